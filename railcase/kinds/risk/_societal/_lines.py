"""The criterion lines of an F-N diagram, and the judgement of a curve against them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from railcase.analysis.risk.fn_curve import PowerLaw
from railcase.kinds import Model, Result, Scope
from railcase.kinds.risk import _common, _rates, _societal
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import POSITIVE_RATE, Number
from railcase.model.precision import Rounding, format_number, holds
from railcase.model.schema import Field, Group, Text
from railcase.report.plot import Series

#: Sizes, each with the frequency of accidents of that size or more.
Curve = list[tuple[float, float]]
_COLOURS = {"tolerable": "fail", "acceptable": "pass"}
_SLOPE = Number(at_least=1, at_most=10)
_LINE = Group(
    (
        Field("frequency", POSITIVE_RATE, "a: the limit at N = 1.", required=True),
        Field("slope", _SLOPE, "k: 1 is neutral, and more is averse.", required=True),
    )
)
FIELDS = (
    Field("tolerable", _LINE, "The line above which the risk is intolerable."),
    Field("acceptable", _LINE, "The line under which it is broadly acceptable."),
    Field("reference-system", Text(), "What the lines apply to, such as one tunnel."),
    Field("evidence", _common.EVIDENCE.type, "Between the lines: what shows the risk is ALARP."),
)
LARGEST = Field(
    "largest-size", Number(at_least=1, at_most=1e6), "The N up to which the lines are judged."
)
REGION = Result("region", "", "acceptable, alarp or intolerable; with one line, tolerable.")


class AgainstLines(Model):
    """A source of an F-N curve, which is judged against the lines that are given."""

    def curve(self, scope: Scope) -> Curve:
        """The points at which the evaluated curve comes closest to any line."""
        raise NotImplementedError

    def judge(self, scope: Scope) -> None:
        if law := read(scope).get("tolerable"):
            size, frequency = max(
                self.curve(scope),
                key=lambda point: _rates.worst_reading(point[1]) / law.at(point[0]),
                default=(1.0, 0.0),
            )
            text = f"frequency <= the tolerable line, at its tightest (N = {format_number(size)})"
            limit = _rates.per_year(law.at(size), Rounding.DOWN)
            scope.criterion(text, _rates.per_year(frequency), "<=", limit, "tolerable")

    def conclude(self, scope: Scope) -> None:
        if scope.results.get("region") == "alarp":
            message = (
                "The curve lies between the lines. Name in 'evidence' what shows that the risk is "
                "as low as reasonably practicable, such as a cost-benefit."
            )
            _common.ask_for_evidence(scope, "evidence", message)


def given(inputs: Mapping[str, Any]) -> dict[str, PowerLaw]:
    """The lines among an item's *inputs*."""
    stated = {name: inputs[name] for name in _common.LIMITS if name in inputs}
    return {name: PowerLaw(float(x["frequency"]), float(x["slope"])) for name, x in stated.items()}


def read(scope: Scope) -> dict[str, PowerLaw]:
    """The lines, checked."""
    lines = given({name: scope[name] for name in _common.LIMITS if name in scope})
    if lines:
        scope.need("reference-system", because="lines for different systems lie decades apart.")
        scope.need("tolerable", because="it is the line that the curve is judged against.")
    if len(lines) > 1 and holds(lines["acceptable"].frequency, ">", lines["tolerable"].frequency):
        message = "The acceptable line lies above the tolerable one. Exchange them."
        scope.refuse(general.BAD_VALUE, message, "acceptable")
    return lines


def ends(scope: Scope, smallest: float = 1.0) -> list[float]:
    """The sizes at which a power law is judged. It is straight, so its two ends suffice."""
    if not read(scope):
        scope.forbid(LARGEST.name, because="without a line")
        return []
    scope.need(LARGEST.name, because="a law has no largest accident, and may cross the line late.")
    if holds(scope[LARGEST.name], "<", smallest):
        message = f"'{LARGEST.name}' lies under the threshold. Give the worst credible accident."
        scope.refuse(general.BAD_VALUE, message, LARGEST.name)
    return [max(1.0, smallest), float(scope[LARGEST.name])]


def region(scope: Scope, curve: Curve) -> str | None:
    """Where *curve* lies, if there are lines."""
    lines = read(scope)
    worst = [(size, _rates.worst_reading(frequency)) for size, frequency in curve]
    above = [x for x, law in lines.items() if any(holds(f, ">", law.at(n)) for n, f in worst)]
    return _common.region(lines, above) if lines else None


def series(item: Item, last: float) -> list[Series]:
    """The lines as drawn, up to the size *last*."""
    return [
        _societal.line(f"{name.title()} line", law, 1, last, _COLOURS[name])
        for name, law in given(item.inputs).items()
    ]
