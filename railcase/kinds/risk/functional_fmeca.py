"""The kind ``functional-fmeca``."""

from __future__ import annotations

from typing import Any

from railcase.analysis.risk.event_tree import is_complete
from railcase.analysis.risk.propagation import Effect, paths_from
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import check_name, check_sum
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.risk import _common, _rates
from railcase.kinds.risk._common import AMOUNT, EVIDENCE, JUSTIFICATION
from railcase.kinds.risk._functional_report import CLASSES, functional_report
from railcase.model.case import Case
from railcase.model.codes import general, models, risk
from railcase.model.item import Item
from railcase.model.numeric import DURATION, PROBABILITY, RATE, Number
from railcase.model.precision import holds
from railcase.model.schema import Choice, Field, Group, ListOf, MapOf, Name
from railcase.model.wording import listing
from railcase.report.blocks import Block

_INTERFACE = ("expected-wrong", "expected-missing", "unsolicited-wrong", "unsolicited-missing")
_FUNCTION = Group(
    (
        LABEL,
        Field("parent", Name(), "The function that it serves."),
        Field("rate", RATE, "Its failure rate, if no function serves it."),
        Field("operating-time", DURATION, "Its own, if that differs."),
        Field("round", Number(at_least=1, at_most=3, whole=True), "Of the data: 1 is generic."),
    )
)
_EFFECT = Group(
    (
        LABEL,
        Field("alpha", PROBABILITY, "Its share of the mode.", default="1"),
        Field("beta", PROBABILITY, "That it gets past its provision.", default="1"),
        Field("provision", Name(), "The function that holds it back, with modes of its own."),
        Field("then", Name(), "The mode of a higher function that it causes."),
        Field(
            "classes",
            ListOf(Choice(*CLASSES), ordered=False),
            "Its consequence, on one or both scales.",
        ),
        JUSTIFICATION,
        EVIDENCE,
    )
)
_MODE = Group(
    (
        LABEL,
        Field("function", Name(), "The function that fails.", required=True),
        Field("alpha", PROBABILITY, "Its share of that function's rate.", default="1"),
        Field("interface", Choice(*_INTERFACE), "For an interface: which data fail, and how."),
        Field("effects", MapOf(_EFFECT), "What follows. Their alphas add up to 1.", required=True),
    )
)
_LIMIT = Group(
    (
        Field("tolerable", AMOUNT, "The criticality that may not be exceeded.", required=True),
        Field("acceptable", AMOUNT, "The one above which it must be shown to be ALARP."),
        EVIDENCE,
    )
)
#: Above this, an expected count is no longer close to a probability.
_SMALL = 0.1


class FunctionalFmeca(Model):
    """Follows failures up a hierarchy of functions, to consequences for availability and safety."""

    name = "functional-fmeca"
    fields = (
        Field("operating-time", DURATION, "Over which failures are counted.", required=True),
        Field("functions", MapOf(_FUNCTION), "The hierarchy.", required=True),
        Field("modes", MapOf(_MODE), "The failure modes of all functions.", required=True),
        Field("limits", MapOf(_LIMIT), "By class: A1 to A5, and S2 to S6."),
    )
    results = (
        Result("classes.*.criticality", "", "The sum over a class's paths.", formula=r"\sum p"),
        Result("classes.*.region", "", "acceptable, alarp, tolerable or intolerable."),
        Result("paths.*.mode", "", "Where a path starts."),
        Result("paths.*.share", "", "Of the rate.", formula=r"\prod_i\alpha_i\prod_j\beta_j"),
        Result(
            "paths.*.criticality", "", "Its expected count.", formula=r"p=\lambda t\prod\alpha\beta"
        ),
    )
    method = (
        "Functional FMECA with multiple propagation (Vernez and Vuille, Safety Science 47, 2009, "
        "equations 1 to 3)."
    )
    assumptions = (
        "Failures occur one at a time. Their combinations need a fault tree.",
        "A criticality is an expected count. No path exceeds its class, so the class is judged.",
    )
    shown = ("functions", "modes", "limits", "classes", "paths")

    def evaluate(self, scope: Scope) -> Outcome:
        _common.entries(scope, "modes")
        functions, modes = scope["functions"], scope["modes"]
        above = {name: _ancestors(scope, name) for name in functions}
        for name, mode in modes.items():
            check_name(scope, mode["function"], functions, "function", f"modes.{name}.function")
        for name in functions:
            _check_function(scope, name, is_leaf=not any(name in each for each in above.values()))
        effects = {name: _effects(scope, name, above[x["function"]]) for name, x in modes.items()}
        basic = [name for name, mode in modes.items() if "rate" in functions[mode["function"]]]
        found, rows, by_class = paths_from(basic, effects), [], dict[str, list[float]]()
        for path in found:
            name = path.steps[0][0]
            function, share = functions[modes[name]["function"]], modes[name]["alpha"] * path.share
            time = function.get("operating-time", scope["operating-time"])
            count = _rates.scaled(function["rate"], time * share)
            rows.append({"mode": name, "share": share, "criticality": count})
            for each in path.classes:
                by_class.setdefault(each, []).append(count)
        for name in scope.get("limits", {}):
            check_name(scope, name, CLASSES, "class", f"limits.{name}")
            by_class.setdefault(name, [])
        classes = {name: _class(scope, name, by_class[name]) for name in sorted(by_class)}
        return Outcome({"classes": classes, "paths": rows}, found)

    def judge(self, scope: Scope) -> None:
        for name, found in scope.results["classes"].items():
            if limit := scope.get("limits", {}).get(name):
                sides = found["criticality"], "<=", limit["tolerable"]
                scope.criterion(f"criticality of {name} <= tolerable", *sides, f"limits.{name}")
            if name.startswith("S") and holds(found["criticality"], ">", _SMALL):
                message = (
                    f"The criticality of {name} is no longer a probability. Read it as a count."
                )
                scope.report(general.OUTSIDE_VALIDITY, message, "operating-time")
        reached = {mode for path in scope.detail for mode, _ in path.steps}
        types: dict[str, set[str]] = {}
        for name, mode in scope["modes"].items():
            if name not in reached:
                message = f"No effect leads to the mode {name}, so it is not counted. Connect it."
                scope.report(models.UNUSED_NODE, message, f"modes.{name}")
            if "interface" in mode:
                types.setdefault(mode["function"], set()).add(mode["interface"])
        for name, seen in types.items():
            if missing := [each for each in _INTERFACE if each not in seen]:
                message = f"The interface {name} has no mode for {listing(missing)}. Add each."
                scope.report(risk.INTERFACE_INCOMPLETE, message, f"functions.{name}")

    def conclude(self, scope: Scope) -> None:
        for name, found in scope.results["classes"].items():
            if found.get("region") == "alarp":
                message = f"{name} is not broadly acceptable. Name in 'evidence' what shows ALARP."
                _common.ask_for_evidence(scope, f"limits.{name}.evidence", message)

    def report(self, item: Item, case: Case) -> list[Block]:
        return functional_report(item, case)


def _ancestors(scope: Scope, name: str) -> list[str]:
    functions, chain = scope.item.fields["functions"], [name]
    while parent := functions[chain[-1]].get("parent"):
        path = f"functions.{chain[-1]}.parent"
        check_name(scope, parent, functions, "function", path)
        if parent in chain:
            scope.refuse(general.CYCLE, f"{parent} serves itself. Correct 'parent'.", path)
        chain.append(parent)
    return chain[1:]


def _check_function(scope: Scope, name: str, *, is_leaf: bool) -> None:
    path = f"functions.{name}"
    own = [key for key, mode in scope.item.fields["modes"].items() if mode["function"] == name]
    alphas = [f"modes.{key}.alpha" for key in own]
    if is_leaf:
        scope.need(f"{path}.rate", because="no function serves it, so it fails by itself.")
        check_sum(scope, map(scope.get, alphas), f"The modes of {name}", path, is_complete)
    else:
        fields = (f"{path}.{each}" for each in ("rate", "operating-time", "round"))
        scope.forbid(*fields, *alphas, because="where failures come from the functions below")


def _effects(scope: Scope, mode: str, above: list[str]) -> list[Effect]:
    modes, functions = scope.item.fields["modes"], scope.item.fields["functions"]
    effects = []
    for name, effect in scope[f"modes.{mode}.effects"].items():
        path, then = f"modes.{mode}.effects.{name}", effect.get("then", "")
        classes = tuple(sorted(effect.get("classes", ())))
        if then and modes.get(then, {}).get("function") not in above:
            higher = [key for key, each in modes.items() if each["function"] in above]
            check_name(scope, then, higher, "mode of a higher function", f"{path}.then")
        if len({each[0] for each in classes}) < len(classes):
            scope.refuse(general.BAD_VALUE, "Give one class on each scale.", f"{path}.classes")
        if effect["beta"] and not (then or classes):
            message = f"The effect {name} leads nowhere. Give 'then' or 'classes', or a beta of 0."
            scope.refuse(general.BAD_MODEL, message, path)
        if holds(effect["beta"], "<", 1):
            _common.need_justification(scope, path, f"The beta of {name}")
        if "provision" in effect:
            leaves = [key for key, each in functions.items() if "rate" in each]
            what = "function with a rate and modes of its own"
            check_name(scope, effect["provision"], leaves, what, f"{path}.provision")
        effects.append(Effect(name, float(effect["alpha"]), float(effect["beta"]), then, classes))
    alphas = (each.alpha for each in effects)
    check_sum(scope, alphas, f"The effects of {mode}", f"modes.{mode}.effects", is_complete)
    return effects


def _class(scope: Scope, name: str, counts: list[float]) -> dict[str, Any]:
    criticality = _rates.total(counts)
    if "limits" not in scope:
        return {"criticality": criticality}
    scope.need(f"limits.{name}", because="a path ends in this class.")
    limit = scope[f"limits.{name}"]
    if holds(limit.get("acceptable", 0), ">", limit["tolerable"]):
        message = "'acceptable' lies above 'tolerable'. Exchange them."
        scope.refuse(general.BAD_VALUE, message, f"limits.{name}")
    worst = _rates.worst_reading(criticality)
    above = [x for x in _common.LIMITS if x in limit and holds(worst, ">", limit[x])]
    return {"criticality": criticality, "region": _common.region(limit, above)}


KIND = FunctionalFmeca()
