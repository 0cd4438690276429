"""The kind ``hazard``."""

from __future__ import annotations

from collections.abc import Iterable

from railcase.evaluation.hazard_log import RETIRED
from railcase.kinds import Kind, Outcome, Result, Scope
from railcase.kinds._claims import evidence_field
from railcase.kinds._support import VALIDATED_BY, VERIFIED_BY, check_date_order, guard, support
from railcase.kinds.hazards import _guards
from railcase.kinds.hazards._log_fields import LOG_FIELDS
from railcase.kinds.hazards._matrix import EXAMPLE_NOTICE, Matrix
from railcase.kinds.hazards.risk_matrix import MATRIX, matrix_for
from railcase.model.case import Case
from railcase.model.codes import general, hazards, models
from railcase.model.item import Item
from railcase.model.numeric import Number, WordOrNumber
from railcase.model.schema import Choice, Field, Text, choose
from railcase.model.verdict import Verdict
from railcase.report.blocks import Block, Cell, Inline, Paragraph, Table
from railcase.report.parts import given, link

STATUSES = ("identified", "resolved", "closed", "transferred", "obsolete", "deleted")
_RATE = Number(None, at_least=0, noun="a rate")


class Hazard(Kind):
    """An entry of the hazard log. It is open until it is closed."""

    name = "hazard"
    fields = (
        Field("status", Choice(*STATUSES), "Its state in the log.", default="identified"),
        Field("owner", Text(), "Who answers for it.", synonyms=("hazard leader",)),
        Field("cause", Text(), "What leads to it."),
        Field("effect", Text(), "The accident that it can lead to."),
        MATRIX,
        Field("severity", Text(), "A severity level of the matrix."),
        Field("frequency", WordOrNumber(_RATE), "The accident's initial frequency: band or rate."),
        Field("residual-severity", Text(), "With all mitigations; if not given, the initial one."),
        Field("residual-frequency", WordOrNumber(_RATE), "With all mitigations: band or rate."),
        Field("stated-risk", Text(), "The initial risk as a log states it. It is checked."),
        Field("stated-residual-risk", Text(), "The same for the residual risk."),
        Field("thr", _RATE, "The tolerable hazard rate."),
        Field("rate", _RATE, "The achieved hazard rate, which is judged against the THR."),
        Field(
            "accident-probability",
            Number(above=0, at_most=1, noun="a probability"),
            "That the hazard leads to the accident; 1 if not given. It relates rate and band.",
        ),
        support(
            "existing-mitigations", "mitigation", "Mitigates", "Those in the initial risk already."
        ),
        support("subsystem-hazards", "hazard", "Part of", "The hazards into which it breaks down."),
        support("mitigations", "mitigation", "Mitigates", "The measures that control it."),
        support("requirements", "requirement", "Controls", "The safety requirements it leads to."),
        support("functions", "function", "Guards against", "The functions that guard against it."),
        evidence_field("Its analyses."),
        VERIFIED_BY,
        VALIDATED_BY,
        *LOG_FIELDS,
    )
    results = tuple(
        Result(f"{state}-{name}", "", f"The {state} {meaning}.")
        for state in ("initial", "residual")
        for name, meaning in (
            ("band", "frequency band"),
            ("risk", "risk category"),
            ("acceptance", "category's meaning for acceptance"),
        )
    )
    shown = (
        *("severity", "frequency", "residual-severity", "residual-frequency"),
        *(result.name for result in results),
    )

    def evaluate(self, scope: Scope) -> Outcome:
        matrix = matrix_for(scope)
        results = {}
        for state, prefix in (("initial", ""), ("residual", "residual-")):
            if f"{prefix}severity" in scope:
                _level(scope, f"{prefix}severity", matrix.severities)
            if f"{prefix}frequency" in scope:
                scope.need("severity", because="a frequency alone gives no risk.")
                band = _band(scope, f"{prefix}frequency", matrix)
                risk = matrix.risk(band, matrix.severity(scope.item, state))
                results[f"{state}-band"], results[f"{state}-risk"] = band, risk
                results[f"{state}-acceptance"] = matrix.categories[risk]
        return Outcome(results, matrix)

    def judge(self, scope: Scope) -> None:
        for name in ("thr", "rate"):
            if name in scope and not scope[name].unit.startswith("1/"):
                message = f"'{name}' is {scope[name]}, not a rate. Write it as in 1e-8 /h, or "
                scope.refuse(general.BAD_UNIT, message + "cite a tree's frequency.", name)
        check_date_order(scope, "date-identified", "date-updated")
        status = scope["status"]
        if status in RETIRED:
            if "reason" not in scope and scope.case.of_kind("case"):
                message = f"The hazard is {status}, so it is not judged. Say why in 'reason'."
                scope.report(hazards.REASON_MISSING, message, "status")
            return
        if status == "closed":
            scope.settle(Verdict.PASS)
        elif status == "transferred":
            _guards.rest_on_transfers(scope)
        else:
            scope.settle(Verdict.OPEN, f"The hazard is {status}, not closed.")
        _judge_rate(scope)
        _judge_risk(scope)
        _check_stated(scope)

    def conclude(self, scope: Scope) -> None:
        if scope["status"] == "closed":
            guard(scope, _guards.lacks_for_closure(scope))
        elif scope["status"] == "transferred":
            guard(scope, _guards.lacks_for_transfer(scope))
        elif scope["status"] == "resolved" and scope.case.of_kind("case"):
            guard(scope, _guards.lacks_for_resolution(scope))

    def report(self, item: Item, case: Case) -> list[Block]:
        matrix: Matrix = item.detail
        rows = []
        for state, prefix in (("initial", ""), ("residual", "residual-")):
            if {f"{prefix}severity", f"{prefix}frequency"} & item.fields.keys():
                frequency = given(item, case, f"{prefix}frequency")
                if isinstance(item.inputs.get(f"{prefix}frequency"), float):
                    frequency = (item.results[f"{state}-band"], ": ", frequency)
                severity = matrix.severity(item, state)
                meaning = item.results.get(f"{state}-acceptance", "").replace("-", " ")
                rows.append([state.title(), frequency, severity, risk_cell(item, state), meaning])
        if not rows:
            return []
        corner: Inline = ("Matrix ", link(case, matrix.id)) if matrix.id else "Example matrix"
        table = Table([corner, "Frequency", "Severity", "Risk", "Acceptance"], rows, grid=True)
        return [table] if matrix.id else [table, Paragraph(EXAMPLE_NOTICE, "open")]


def risk_cell(item: Item, state: str) -> Cell:
    """The ``initial`` or ``residual`` risk of a hazard."""
    risk = item.results.get(f"{state}-risk")
    if risk is None:
        return Cell("not assessed")
    meaning, place = item.detail.rank(risk)
    return Cell(risk, item.detail.tone(risk), order=-(100 * meaning + place))


def principal_first(hazard_items: Iterable[Item]) -> list[Item]:
    """Failing hazards first, then by present risk, severity and initial risk."""

    def weight(item: Item) -> tuple[object, ...]:
        retired = item.fields.get("status") in RETIRED
        failing = item.verdict in (Verdict.ERROR, Verdict.FAIL)
        matrix: Matrix | None = item.detail
        if matrix is None or "initial-risk" not in item.results:
            return not retired, failing, (9, 0), 0, (0, 0)
        initial = item.results["initial-risk"]
        severity = matrix.severities.index(matrix.severity(item, "initial"))
        present = matrix.rank(item.results.get("residual-risk", initial))
        return not retired, failing, present, severity, matrix.rank(initial)

    return sorted(hazard_items, key=weight, reverse=True)


def _level(scope: Scope, field: str, levels: Iterable[str]) -> str:
    try:
        return choose(scope[field], levels)
    except ValueError as error:
        scope.refuse(
            general.BAD_VALUE, f"'{field}' takes a level of the risk matrix: {error}", field
        )


def _band(scope: Scope, field: str, matrix: Matrix) -> str:
    value = scope[field]
    if isinstance(value, str):
        return _level(scope, field, [band.name for band in matrix.bands])
    if value.unit != matrix.unit:
        message = f"'{field}' is {value}, but the matrix counts in {matrix.unit}. Give such a rate."
        scope.refuse(general.BAD_UNIT, message, field)
    return matrix.band_of(max(value, value.twin or 0)).name


def _judge_rate(scope: Scope) -> None:
    if "thr" in scope and "rate" in scope:
        scope.criterion("rate <= thr", scope["rate"], "<=", scope["thr"], "rate")
    elif "thr" in scope:
        scope.report(models.TARGET_UNCHECKED, "No rate is set against the THR. Add 'rate'.", "thr")
    elif "rate" in scope:
        scope.report(models.TARGET_UNCHECKED, "The rate has no THR to meet. Add 'thr'.", "rate")


def _judge_risk(scope: Scope) -> None:
    results, matrix = scope.results, scope.detail
    initial, residual = results.get("initial-risk"), results.get("residual-risk")
    if results.get("residual-acceptance") == "unacceptable":
        message = f"The residual risk is {residual}, which is unacceptable. Add mitigations."
        scope.report(general.CRITERION_MISSED, message, "residual-frequency")
    if initial and residual and matrix.rank(residual) > matrix.rank(initial):
        message = f"The residual risk ({residual}) is worse than the initial ({initial}). Reassess."
        scope.report(hazards.RISK_INCREASED, message, "residual-frequency")


def _check_stated(scope: Scope) -> None:
    for state, field in (("initial", "stated-risk"), ("residual", "stated-residual-risk")):
        if field in scope:
            stated = _level(scope, field, scope.detail.categories)
            if stated != (risk := scope.results.get(f"{state}-risk", "not assessed")):
                message = f"The {state} risk is stated as {stated}, but is {risk}. Correct one."
                scope.report(hazards.RISK_MISSTATED, message, field)
    rated = [x for x in ("rate", "frequency", "residual-frequency") if _is_number(scope, x)]
    if rated and scope.get("security-threat"):
        message = "An attack is no random event, so it has no rate. Rate it by a band's name."
        scope.report(hazards.THREAT_RATED, message, rated[0])
    if "rate" not in scope:
        scope.forbid("accident-probability", because="without 'rate'")


def _is_number(scope: Scope, field: str) -> bool:
    return isinstance(scope.get(field), float)


KIND = Hazard()
