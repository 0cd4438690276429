"""The method ``individual-risk``."""

from __future__ import annotations

from railcase.analysis.risk.event_tree import is_complete
from railcase.analysis.risk.individual_risk import (
    MEM_RISK,
    Exposure,
    individual_risk,
    tolerable_rates,
)
from railcase.analysis.sil import required_sil
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import check_sum, one_of
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.risk import _common, _rates, _tables
from railcase.kinds.risk._common import EVIDENCE, JUSTIFICATION
from railcase.kinds.risk._dependence import check_factors, check_starts, cited_trees
from railcase.kinds.risk._rates import YEAR
from railcase.kinds.risk._tables import Rows
from railcase.kinds.risk._thr import REQUIRED_SIL
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, risk
from railcase.model.item import Item
from railcase.model.numeric import POSITIVE_RATE, PROBABILITY, RATE, Number
from railcase.model.precision import Rounding, holds
from railcase.model.schema import Choice, Field, Group, Link, MapOf, Text
from railcase.model.verdict import Carry, Verdict
from railcase.report.blocks import Block, Figure, Inline, Paragraph
from railcase.report.parts import cell, given, given_cell, shown
from railcase.report.plot import Guide, Plot, Series

_TIME = Number(units.TIME, at_least=0)
_HAZARD = Group(
    (
        LABEL,
        Field("duration", _TIME, "How long it lasts until it is negated.", required=True),
        Field("exposure", _TIME, "How long one use exposes the person.", required=True),
        Field(
            "event-tree",
            Link(("event-tree",), Carry.PART, "Used in", many=False),
            "What follows when the person meets it.",
        ),
        Field("fatality-probability", PROBABILITY, "Instead: that the person then dies."),
        Field("share", Number(above=0, at_most=1), "Of the risk. Without: one rate for all."),
        Field("rate", RATE, "Its achieved rate."),
        JUSTIFICATION,
        EVIDENCE,
    )
)
#: Each principle with the fields that it needs, and what it says.
_PRINCIPLES = {
    "target": (("target-risk",), ""),
    "mem": (
        (),
        "MEM: the lowest natural death rate, 2e-4 a year, is shared among 20 technical systems. "
        "The criterion is stricter for accidents with many deaths, which this does not cover.",
    ),
    "gamab": (
        ("reference-risk", "reference-system"),
        "GAMAB: the risk must be no higher than that of the reference system.",
    ),
    "alarp": (
        ("target-risk", "acceptable-risk"),
        "ALARP: the THR marks the intolerable limit. Below it, and down to the acceptable risk, "
        "every measure must be taken whose cost is not grossly disproportionate.",
    ),
}
#: Above this, rate times time is no longer close to a probability.
_SMALL = 0.1


class IndividualRisk(Model):
    """The rate at which one person's risk of death just meets its target."""

    name = "individual-risk"
    fields = (
        Field("principle", Choice(*_PRINCIPLES), "Where the target comes from.", default="target"),
        Field("target-risk", POSITIVE_RATE, "The tolerable risk. ALARP: the intolerable limit."),
        Field("acceptable-risk", POSITIVE_RATE, "ALARP: the broadly acceptable limit."),
        Field("reference-risk", POSITIVE_RATE, "GAMAB: the risk of the reference system."),
        Field("reference-system", Text(), "GAMAB: which system that is."),
        Field("safety-factor", Number(at_least=1), "Divides the target.", default="1"),
        Field("uses", POSITIVE_RATE, "How often the person uses the system.", required=True),
        Field("hazards", MapOf(_HAZARD), "What the person can meet.", required=True),
        Field("evidence", EVIDENCE.type, "What backs it. ALARP: that no measure is left."),
    )
    results = (
        Result(
            "tolerable-risk",
            units.RATE,
            "The target, divided by the safety factor.",
            Rounding.DOWN,
            r"\text{TIR}",
            yearly=True,
        ),
        Result(
            "thr",
            units.RATE,
            "For each hazard, from N uses, duration D, exposure E and fatality probability S.",
            Rounding.DOWN,
            r"\frac{\text{TIR}}{N\sum_j (D_j+E_j)\,S_j}",
        ),
        REQUIRED_SIL,
        Result(
            "individual-risk",
            units.RATE,
            "From the achieved rates.",
            formula=r"N\sum_j \lambda_j\,(D_j+E_j)\,S_j",
            yearly=True,
        ),
        Result("hazards.*.thr", units.RATE, "The THR of one hazard.", Rounding.DOWN),
        Result("hazards.*.sil", "", "Its SIL."),
    )
    method = (
        "The reversed event tree of Braband and Griebel, Advances in risk analysis in railway "
        "signalling, 2.5 and 2.6."
    )
    assumptions = (
        "The result holds for this one profile of use.",
        "Uses and hazards are independent, and a hazard is present a small share of the time.",
    )
    shown = ("hazards",)

    def evaluate(self, scope: Scope) -> Outcome:
        hazards = {name: _exposure(scope, name) for name in _common.entries(scope, "hazards")}
        target, shares = _target(scope) / scope["safety-factor"], None
        if _common.all_or_none(scope, "hazards", "share", "the shares must cover every hazard."):
            shares = {name: scope[f"hazards.{name}.share"] for name in hazards}
            check_sum(scope, shares.values(), "The shares", "hazards", is_complete)
        rates = tolerable_rates(target, scope["uses"], hazards, shares)
        by_hazard = {name: {"thr": x, "sil": required_sil(x)} for name, x in rates.items()}
        results: dict[str, object] = {"tolerable-risk": target, "hazards": by_hazard}
        withheld = {"individual-risk": "It needs the achieved rate of each hazard."}
        if shares and len(shares) > 1:
            withheld |= dict.fromkeys(("thr", "sil"), "Each hazard has its own: hazards.NAME.thr.")
        else:
            results |= next(iter(by_hazard.values()))

        def achieved() -> float | None:
            if not _common.all_or_none(scope, "hazards", "rate", "the risk is the sum over all."):
                return None
            given = {name: scope[f"hazards.{name}.rate"] for name in hazards}
            return _rates.twinned(
                lambda read: individual_risk(
                    scope["uses"], hazards, {name: read(x) for name, x in given.items()}
                )
            )

        return Outcome(results, hazards, withheld, later={"individual-risk": achieved})

    def judge(self, scope: Scope) -> None:
        results = scope.results
        for name, hazard in scope.detail.items():
            _check_dependence(scope, f"hazards.{name}")
            rate = max(results["hazards"][name]["thr"], scope.get(f"hazards.{name}.rate", 0))
            if rate * (hazard.duration + hazard.exposure) > _SMALL:
                message = (
                    f"{name} may be present in more than {_SMALL:.0%} of uses, where the formula "
                    "is only a loose bound. Check the units of its times and of 'uses'."
                )
                scope.report(general.OUTSIDE_VALIDITY, message, f"hazards.{name}")
        if "individual-risk" in results:
            operator = "<" if scope["principle"] == "alarp" else "<="
            sides = results["individual-risk"], operator, results["tolerable-risk"]
            scope.criterion(f"individual-risk {operator} tolerable-risk", *sides, "hazards")

    def conclude(self, scope: Scope) -> None:
        if scope["principle"] != "alarp" or scope.item.own_verdict is Verdict.FAIL:
            return
        achieved = scope.results.get("individual-risk")
        if achieved is None:
            message = "Meeting the THR does not show ALARP. Give each hazard its achieved 'rate'."
            scope.report(risk.ALARP_UNSHOWN, message, "principle")
        elif holds(_rates.worst_reading(achieved), ">=", scope["acceptable-risk"]):
            message = (
                f"The risk of {achieved} is not broadly acceptable. Name in 'evidence' what shows "
                "that it is as low as reasonably practicable, such as a cost-benefit."
            )
            _common.ask_for_evidence(scope, "evidence", message)

    def report(self, item: Item, case: Case) -> list[Block]:
        meaning = _PRINCIPLES[item.inputs["principle"]][1]
        blocks: list[Block] = [Paragraph(meaning)] if meaning else []
        return [*blocks, _hazard_table(item, case), _figure(item)]


def _target(scope: Scope) -> float:
    principle = scope["principle"]
    needed = _PRINCIPLES[principle][0]
    others = {name: None for names, _ in _PRINCIPLES.values() for name in names}
    scope.forbid(*(x for x in others if x not in needed), because=f"under '{principle}'")
    scope.need(*needed, because=f"the principle '{principle}' takes its limit from there.")
    if principle == "alarp" and holds(scope["acceptable-risk"], ">", scope["target-risk"]):
        message = "'acceptable-risk' lies above 'target-risk'. Exchange them."
        scope.refuse(general.BAD_VALUE, message, "acceptable-risk")
    return float(scope[needed[0]]) if needed else MEM_RISK


def _exposure(scope: Scope, name: str) -> Exposure:
    path = f"hazards.{name}"
    if one_of(scope, "event-tree", "fatality-probability", path=path) == "event-tree":
        tree = scope.use(scope[f"{path}.event-tree"])
        if "fatality-probability" not in tree.results:
            message = f"The outcomes of {tree.item.id} have no 'fatality-probability'. Add it."
            scope.refuse(general.MISSING_FIELD, message, f"{path}.event-tree")
        fatal = tree.results["fatality-probability"]
    elif holds(fatal := scope[f"{path}.fatality-probability"], "<", 1):
        _common.need_justification(scope, path, f"The fatality probability of {name}")
    return Exposure(scope[f"{path}.duration"], scope[f"{path}.exposure"], fatal)


def _check_dependence(scope: Scope, path: str) -> None:
    check_factors(scope, f"{path}.rate", f"{path}.fatality-probability")
    if name := scope.get(f"{path}.event-tree"):
        starts = cited_trees(scope.case, scope.item, f"{path}.rate")
        check_starts(scope, starts, scope.case.items[name], f"{path}.event-tree")


def _hazard_table(item: Item, case: Case) -> Block:
    rows: Rows = []
    for name, hazard in item.inputs["hazards"].items():
        path, target = f"hazards.{name}", item.results["hazards"][name]
        fatal: Inline = given(item, case, f"{path}.fatality-probability")
        if "event-tree" in hazard:
            tree = given(item, case, f"{path}.event-tree")
            fatal = (shown(item.detail[name].fatality_probability), " from ", tree)
        duration, exposure, share, rate = (
            given_cell(item, case, f"{path}.{x}") for x in ("duration", "exposure", "share", "rate")
        )
        row = [_tables.named(name, hazard), duration, exposure, fatal, share]
        rows.append([*row, cell(target["thr"]), cell(target["sil"]), rate])
        rows[-1].append(_tables.basis(item, case, path))
    columns = ["Hazard", "Duration", "Exposure", "Fatality probability", "Share", "THR", "SIL"]
    return _tables.table([*columns, "Achieved rate", "Justification"], rows, "Hazards")


def _figure(item: Item) -> Figure:
    lines, limits, achieved = [], [], []
    for name, hazard in item.detail.items():
        slope = item.inputs["uses"] * hazard.weight * YEAR
        limit, rate = float(item.results["hazards"][name]["thr"]), item.inputs["hazards"][name]
        rate = float(rate["rate"]) if isinstance(rate.get("rate"), float) else 0
        ends = (min(limit, rate or limit) / 10, max(limit, rate) * 10)
        lines.append(Series(name, ends, (ends[0] * slope, ends[1] * slope)))
        limits.append((limit, limit * slope))
        achieved += [(rate, rate * slope)] if rate else []
    for label, points, colour in (("THR", limits, "fail"), ("Achieved", achieved, "pass")):
        if points:
            x, y = zip(*points, strict=True)
            lines.append(Series(label, x, y, "points", colour))
    target = Guide("Tolerable risk of all", y=item.results["tolerable-risk"] * YEAR, colour="fail")
    plot = Plot("Hazard rate (/h)", "Risk (/year)", tuple(lines), (target,), log_x=True, log_y=True)
    return Figure(plot, f"Individual risk against hazard rate, in {item.id}.")


METHOD = IndividualRisk()
