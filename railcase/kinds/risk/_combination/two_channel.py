"""The method ``two-channel``."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from railcase.analysis.risk.sil_combination import HIGHEST, TwoChannels
from railcase.analysis.sil import BEYOND_4, LOWER_EDGES, required_sil
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.risk import _common, _rates
from railcase.kinds.risk._combination import NECESSARY, TARGET
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import DURATION, POSITIVE_RATE, PROBABILITY
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Field
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Guide, Plot, Series

#: The share of common causes that needs no justification, and the largest small λT.
_WORST_BETA, _SMALL = 0.1, 0.1
_MEASURES: dict[str, Callable[[TwoChannels], float]] = {
    "coincidence-rate": lambda pair: pair.coincidence_rate,
    "exact-coincidence-rate": lambda pair: pair.exact_coincidence_rate,
    "common-cause-rate": lambda pair: pair.common_cause_rate,
    "hazard-rate": lambda pair: pair.rate,
}


class TwoChannel(Model):
    """The dangerous rate of two inspected channels, with their common cause."""

    name = "two-channel"
    fields = (
        TARGET,
        Field("rate", POSITIVE_RATE, "The dangerous rate of a channel.", required=True),
        Field("second-rate", POSITIVE_RATE, "That of the other, if it differs."),
        Field("test-interval", DURATION, "The time between inspections.", required=True),
        Field("beta", PROBABILITY, "The common causes' share. Justify under 0.1.", required=True),
        _common.JUSTIFICATION,
        _common.EVIDENCE,
    )
    results = (
        Result("coincidence-rate", units.RATE, "If independent.", formula=r"\lambda_1\lambda_2 T"),
        Result(
            "exact-coincidence-rate",
            units.RATE,
            "The same, exactly.",
            formula=r"(1-e^{-\lambda_1 T})(1-e^{-\lambda_2 T})/T",
        ),
        Result("common-cause-rate", units.RATE, "Alone.", formula=r"\beta\max_i\lambda_i"),
        Result(
            "hazard-rate",
            units.RATE,
            "Of the pair.",
            formula=r"\beta\max_i\lambda_i+(1-\beta)^2\lambda_1\lambda_2 T",
        ),
        Result("sil", "", "The highest whose rate the pair meets."),
    )
    method = "Mahboob and Zio, Handbook of RAMS, 5.3.5, with both terms added."
    assumptions = (NECESSARY, "Nothing joins the channels, and an inspection renews them.")

    def evaluate(self, scope: Scope) -> Outcome:
        if holds(scope["beta"], "<", _WORST_BETA):
            _common.need_justification(scope, "", f"A beta under {_WORST_BETA}", "beta")

        def pair(read: Callable[[float], float]) -> TwoChannels:
            rates = read(scope["rate"]), read(scope.get("second-rate", scope["rate"]))
            return TwoChannels(*rates, float(scope["test-interval"]), float(scope["beta"]))

        def measured(name: str) -> float:
            return _rates.twinned(lambda read: _MEASURES[name](pair(read)))

        results = {name: measured(name) for name in _MEASURES}
        band = required_sil(_rates.worst_reading(results["hazard-rate"]))
        return Outcome({**results, "sil": HIGHEST if band == BEYOND_4 else band}, pair(float))

    def judge(self, scope: Scope) -> None:
        pair: TwoChannels = scope.detail
        if holds(max(pair.first, pair.second) * pair.test_interval, ">", _SMALL):
            message = (
                f"A channel fails within one interval more than {_SMALL:.0%} of the time, where "
                "the formula is only a loose bound. Inspect more often, or use a fault tree."
            )
            scope.report(general.OUTSIDE_VALIDITY, message, "test-interval")
        if "target-sil" in scope:
            sil = int(scope["target-sil"])
            sides = scope.results["hazard-rate"], "<", Quantity(LOWER_EDGES[sil - 1], units.RATE)
            scope.criterion(f"hazard-rate < the limit of SIL {sil}", *sides, "target-sil")

    def report(self, item: Item, case: Case) -> list[Block]:
        pair: TwoChannels = item.detail
        times = tuple(pair.test_interval * 10 ** (step / 8) for step in range(-16, 9))
        pairs = [replace(pair, test_interval=time) for time in times]
        series = (
            Series("With common cause", times, tuple(each.rate for each in pairs)),
            Series("If independent", times, tuple(each.coincidence_rate for each in pairs)),
        )
        guides = [Guide("Test interval", x=pair.test_interval)]
        if isinstance(target := item.inputs.get("target-sil"), float):
            sil = int(target)
            guides.append(Guide(f"Limit of SIL {sil}", y=LOWER_EDGES[sil - 1], colour="fail"))
        plot = Plot("Test interval (h)", "Rate (/h)", series, tuple(guides), log_x=True, log_y=True)
        return [Figure(plot, f"The rate of {item.id} against its test interval.")]


METHOD = TwoChannel()
