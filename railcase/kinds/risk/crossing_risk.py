"""The kind ``crossing-risk``."""

from __future__ import annotations

from railcase.analysis.risk import level_crossing as figures
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import one_of
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.risk import _common, _rates, _tables
from railcase.kinds.risk._common import EVIDENCE, JUSTIFICATION
from railcase.kinds.risk._dot_plot import Marks, dot_figure
from railcase.kinds.risk._rates import YEAR
from railcase.kinds.risk._tables import Rows
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import POSITIVE, POSITIVE_RATE, PROBABILITY, Number
from railcase.model.precision import holds
from railcase.model.schema import Choice, Field, Group, MapOf
from railcase.report.blocks import Block
from railcase.report.parts import cell, given_cell

_MEASURE = Group(
    (
        LABEL,
        Field("share", PROBABILITY, "Of the hazards, those that it acts on.", required=True),
        Field("reduction", PROBABILITY, "Of these, those that it prevents.", required=True),
        JUSTIFICATION,
        EVIDENCE,
    )
)
_TYPES = figures.HAZARD_PROBABILITY
_HAZARDS = Group(
    tuple(Field(name, PROBABILITY, "H for this type.", required=True) for name in _TYPES)
)


class CrossingRisk(Model):
    """The risk from road users' errors at a level crossing, for each type of protection."""

    name = "crossing-risk"
    fields = (
        Field("strikings", POSITIVE_RATE, "E: the collisions if nobody reacted.", required=True),
        Field("protection", Choice(*_TYPES), "What the crossing has.", required=True),
        Field("visibility", Choice(*figures.ACCIDENT_PROBABILITY), "Of the line. It gives U."),
        Field("accident-probability", PROBABILITY, "Instead: U, the accidents for each hazard."),
        Field("speed", Number("km/h", above=0), "The mean speed of trains. It gives S."),
        Field("road-users", Choice(*figures.HARM_BY_SPEED), "Who is struck.", default="all"),
        Field("accident-harm", POSITIVE, "Instead of both: S, the FWI of an accident."),
        Field("hazard-probabilities", _HAZARDS, "H, the hazards for each striking, if known."),
        Field("measures", MapOf(_MEASURE), "Further measures, with the chosen protection."),
        Field("target-risk", POSITIVE_RATE, "The tolerable FWI of one crossing."),
        JUSTIFICATION,
        EVIDENCE,
    )
    results = (
        Result("hazard-probability", "", "For each striking, with the measures.", formula="H"),
        Result("frequency", units.RATE, "Of accidents.", formula=r"E\,H\,U", yearly=True),
        Result("harm", "", "The FWI of an accident.", formula="S"),
        Result(
            "collective-risk",
            units.RATE,
            "In FWI: an estimate.",
            formula=r"E\,H\,U\,S",
            yearly=True,
        ),
        Result("least-protection", "", "The first type that meets the target with no measure."),
        Result("protections.*.frequency", units.RATE, "For a type, with no measure.", yearly=True),
        Result(
            "protections.*.collective-risk", units.RATE, "For a type, with no measure.", yearly=True
        ),
    )
    method = "Mahboob and Zio, Handbook of RAMS, 30.3."
    assumptions = (
        "A single track and one direction of the road. The figures are orders of magnitude.",
        "Equipment failures, staff errors and vehicles that stand on the crossing are left out.",
        "Several measures act on the same hazards as far as their shares allow.",
    )
    shown = ("protections",)

    def evaluate(self, scope: Scope) -> Outcome:
        hazards = scope.get("hazard-probabilities", _TYPES)
        accident, harm = _accident_probability(scope), _harm(scope)
        for field in ("hazard-probabilities", "accident-probability", "accident-harm"):
            if field in scope:
                _common.need_justification(scope, "", f"The figure in '{field}'", field)
        measures = scope.get("measures", {})
        for name in measures:
            _common.need_justification(scope, f"measures.{name}", f"The measure {name}")
        left = figures.remaining_share((x["share"], x["reduction"]) for x in measures.values())

        def risk_at(hazard: float) -> dict[str, float]:
            frequency = _rates.scaled(scope["strikings"], hazard * accident)
            return {"frequency": frequency, "collective-risk": _rates.scaled(frequency, harm)}

        types = {name: risk_at(hazards[name]) for name in _TYPES}
        hazard = hazards[scope["protection"]] * left
        results = {"hazard-probability": hazard, "harm": harm, "protections": types}
        if "target-risk" in scope:
            target = scope["target-risk"]
            enough = (name for name, x in types.items() if _meets(x, target))
            results["least-protection"] = next(enough, "none")
        return Outcome(results | risk_at(hazard), accident)

    def judge(self, scope: Scope) -> None:
        low, high = figures.SPEEDS
        if not low <= round(scope.get("speed", low), 9) <= high:
            message = f"The harm is fitted for {low} to {high} km/h. Give 'accident-harm' instead."
            scope.report(general.OUTSIDE_VALIDITY, message, "speed")
        if "target-risk" in scope:
            sides = scope.results["collective-risk"], "<=", scope["target-risk"]
            scope.criterion("collective-risk <= target-risk", *sides, "target-risk")

    def report(self, item: Item, case: Case) -> list[Block]:
        types, target = item.results["protections"], item.inputs.get("target-risk")
        rows: Rows = []
        for name, each in types.items():
            hazard = cell(_TYPES[name])
            if "hazard-probabilities" in item.fields:
                hazard = given_cell(item, case, f"hazard-probabilities.{name}")
            meets = cell(target and _meets(each, target))
            amounts = (cell(x) for x in (item.detail, each["frequency"], each["collective-risk"]))
            rows.append([name, hazard, *amounts, meets])
        columns = ["Protection", "H", "U", "Accidents", "Risk (FWI)", "Meets the target"]
        blocks: list[Block] = [_tables.table(columns, rows, "Types of protection, with no measure")]
        chosen = ((item.inputs["protection"], item.results["collective-risk"] * YEAR),)
        marks = [
            Marks(
                "With no measure",
                tuple((name, x["collective-risk"] * YEAR) for name, x in types.items()),
            ),
            Marks("This crossing", chosen, "D", "second"),
            Marks("Target", tuple((name, target * YEAR) for name in types if target), "|", "fail"),
        ]
        caption = f"The risk of {item.id} for each type of protection."
        blocks += dot_figure("Risk (FWI/year)", list(types), marks, caption)
        looked_up = {"visibility", "speed"} & item.fields.keys()
        if looked_up or "hazard-probabilities" not in item.fields:
            origin = "German statistics in Mahboob and Zio, Handbook of RAMS, 30.3"
            blocks.append(_tables.example_notice(origin, "Give the railway's own where known."))
        return blocks


def _meets(found: dict[str, float], target: float) -> bool:
    return holds(_rates.worst_reading(found["collective-risk"]), "<=", target)


def _accident_probability(scope: Scope) -> float:
    if one_of(scope, "visibility", "accident-probability") == "visibility":
        return figures.ACCIDENT_PROBABILITY[scope["visibility"]]
    return float(scope["accident-probability"])


def _harm(scope: Scope) -> float:
    if one_of(scope, "speed", "accident-harm") == "speed":
        return float(figures.HARM_BY_SPEED[scope["road-users"]] * scope["speed"])
    scope.forbid("road-users", because="beside 'accident-harm'")
    return float(scope["accident-harm"])


KIND = CrossingRisk()
