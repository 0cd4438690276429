"""The method ``split``."""

from __future__ import annotations

import math

from railcase.analysis.risk import split_test
from railcase.kinds import Outcome, Result, Scope
from railcase.kinds.risk._trend._records import (
    FIELDS,
    RESULTS,
    Records,
    TrendTest,
    conclusion,
    read_records,
)
from railcase.model.codes import general
from railcase.model.numeric import POSITIVE
from railcase.model.precision import Rounding, holds
from railcase.model.schema import Choice, Field

_NEAREST = Rounding.NEAREST
_HARM_TESTS = {
    "exponential": split_test.exponential_p_value,
    "pareto": split_test.exponential_p_value,
    "normal": split_test.normal_p_value,
    "any": split_test.rank_p_value,
}
_ENOUGH = 5
#: A silence at the end that would hold this many accidents is evidence that the test ignores.
_SILENCE = 5


class SplitTest(TrendTest):
    """Compares the times and the harms apart, and shows a change if either does."""

    name = "split"
    fields = (
        Field("distribution", Choice(*_HARM_TESTS), "Of the harms.", required=True),
        Field("threshold", POSITIVE, "Pareto: the least harm that is recorded."),
        *FIELDS,
    )
    results = (
        Result("time-p-value", "", "For the times between accidents.", _NEAREST),
        Result("harm-p-value", "", "For the harms.", _NEAREST),
        Result("part-significance", "", "The level of each.", _NEAREST, r"1-\sqrt{1-\alpha}"),
        *RESULTS,
    )
    method = (
        "Two-sided F and t tests, or for any distribution those of Kolmogorov-Smirnov and Wilcoxon "
        "(Mahboob and Zio, Handbook of RAMS, 8.3.4, with the statistics corrected)."
    )

    def evaluate(self, scope: Scope) -> Outcome:
        records, distribution = read_records(scope), scope["distribution"]
        if not all(records.values()):
            message = "A record has no accident to compare. Use the method random-walk."
            scope.refuse(general.BAD_MODEL, message, "accidents")
        gaps = (split_test.intervals([time for time, _ in each]) for each in records.values())
        free = distribution == "any"
        times = (split_test.distribution_p_value if free else split_test.exponential_p_value)(*gaps)
        harms = _HARM_TESTS[distribution](*_harms(scope, records))
        results = {
            "time-p-value": times,
            "harm-p-value": harms,
            "part-significance": split_test.part_level(scope["significance"]),
        }
        joint = split_test.joint_p_value(times, harms)
        return Outcome(results | conclusion(scope, records, joint, "different"), records)

    def judge(self, scope: Scope) -> None:
        for name, record in scope.detail.items():
            last = record[-1][0]
            if len(record) < _ENOUGH:
                message = f"With under {_ENOUGH} accidents '{name}', the test shows little."
            elif (scope["time"] - last) * len(record) > _SILENCE * last:
                message = f"The record '{name}' ends in a long silence, which this test ignores."
            else:
                continue
            remedy = " Use longer records, or the method random-walk."
            scope.report(general.OUTSIDE_VALIDITY, message + remedy, "accidents")


def _harms(scope: Scope, records: Records) -> list[list[float]]:
    samples = [[harm for _, harm in record] for record in records.values()]
    if scope["distribution"] != "pareto":
        scope.forbid("threshold", because="unless the distribution is pareto")
        return samples
    scope.need("threshold", because="a Pareto law starts there.")
    if holds(min(map(min, samples)), "<", scope["threshold"]):
        message = "A harm lies under the threshold. Leave that accident out."
        scope.refuse(general.BAD_VALUE, message, "threshold")
    return [[max(0.0, math.log(x / scope["threshold"])) for x in each] for each in samples]


METHOD = SplitTest()
