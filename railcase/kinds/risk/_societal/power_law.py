"""The method ``power-law``."""

from __future__ import annotations

from railcase.analysis.risk.fn_curve import PowerLaw
from railcase.kinds import Outcome, Result, Scope
from railcase.kinds.risk import _rates, _societal
from railcase.kinds.risk._societal import _lines
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import POSITIVE_RATE, Number
from railcase.model.schema import Choice, Field
from railcase.report.blocks import Block

_STEEPEST = 2


class FromPowerLaw(_lines.AgainstLines):
    """The risk under an assumed F-N curve, C / N^α."""

    name = "power-law"
    fields = (
        Field("frequency", POSITIVE_RATE, "C: of accidents with a death or more.", required=True),
        Field("slope", Number(above=1), "α, typically 1.5.", required=True),
        Field("sizes", Choice("continuous", "whole"), "The values of N.", default="continuous"),
        Field("size", Number(at_least=1), "An N of interest."),
        *_lines.FIELDS,
        _lines.LARGEST,
        *_societal.EXPOSURES,
    )
    results = (
        Result(
            "fatality-rate",
            units.RATE,
            "Deaths, for continuous or for whole N.",
            formula=r"K=C\,\alpha/(\alpha-1)\ \text{or}\ C\,\zeta(\alpha)",
            yearly=True,
        ),
        Result(
            "size-frequency", units.RATE, "Of that N or more.", formula=r"C/N^\alpha", yearly=True
        ),
        *_societal.BY_EXPOSURE,
        _lines.REGION,
    )
    method = "Mahboob and Zio, Handbook of RAMS, 8.3.1, counting each accident's first death too."
    assumptions = ("The law holds for accidents of any size.",)
    prints_withheld = False

    def evaluate(self, scope: Scope) -> Outcome:
        frequency, unit_law = scope["frequency"], PowerLaw(1, float(scope["slope"]))
        each = unit_law.mean_whole_loss() if scope["sizes"] == "whole" else unit_law.mean_loss()
        deaths = _rates.scaled(frequency, each)
        results: dict[str, object] = {
            "fatality-rate": deaths,
            "region": _lines.region(scope, self.curve(scope)),
            **_societal.by_exposure(scope, deaths),
        }
        if "size" in scope:
            results["size-frequency"] = _rates.scaled(frequency, unit_law.at(scope["size"]))
        withheld = _societal.NO_EXPOSURE | {"size-frequency": "Add 'size'."}
        return Outcome(results, PowerLaw(float(frequency), unit_law.slope), withheld)

    def curve(self, scope: Scope) -> _lines.Curve:
        law = PowerLaw(1, float(scope["slope"]))
        return [(n, _rates.scaled(scope["frequency"], law.at(n))) for n in _lines.ends(scope)]

    def judge(self, scope: Scope) -> None:
        super().judge(scope)
        if scope["slope"] > _STEEPEST:
            message = f"A slope above {_STEEPEST} makes large accidents unusually rare. Check it."
            scope.report(general.OUTSIDE_VALIDITY, message, "slope")

    def report(self, item: Item, case: Case) -> list[Block]:
        sizes = item.inputs.get("largest-size", 1000), item.inputs.get("size", 1), 10
        last = float(max(sizes))
        series = [_societal.line("Law", item.detail, 1, last), *_lines.series(item, last)]
        return [_societal.fn_figure(item, "fatalities", series)]


METHOD = FromPowerLaw()
