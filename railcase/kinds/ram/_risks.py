"""What all test plans share: their two risks, their record, and the warning of a weak one."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from railcase.kinds import Scope
from railcase.kinds.ram._pictures import sampled
from railcase.model.codes import general, models
from railcase.model.item import Item
from railcase.model.numeric import LEVEL
from railcase.model.precision import Rounding, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Field
from railcase.model.verdict import Verdict
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Guide, Plot

RISKS = ("producer-risk", "consumer-risk")
#: The greatest risk of any standard plan.
_MOST = 0.3


def risk_fields(*, required: bool = True) -> tuple[Field, Field]:
    """The fields that ``RISKS`` names."""
    return (
        Field(RISKS[0], LEVEL, "The accepted risk of rejecting the design value.", required),
        Field(RISKS[1], LEVEL, "The accepted risk of accepting the worse value.", required),
    )


def check_order(scope: Scope, greater: str, smaller: str) -> None:
    """A test tells two values apart, so they must differ the right way."""
    if not holds(scope[greater], ">", scope[smaller]):
        message = f"{greater} must exceed {smaller}. Correct one of them."
        scope.refuse(general.BAD_VALUE, message, greater)


def warn_of_risks(
    scope: Scope,
    path: str,
    slack: float = 1.1,
    nominal: Mapping[str, float] | None = None,
    hint: str = "",
) -> None:
    """Warn if a true risk exceeds the stated one, or any usual one, by more than *slack*."""
    true = {x: scope.results[f"true-{x}"] for x in RISKS if f"true-{x}" in scope.results}
    stated = {name: scope.get(name, (nominal or {}).get(name, _MOST)) for name in true}
    if any(true[name] > slack * min(stated[name], _MOST) for name in true):
        risks = " and ".join(f"its true {name} is {value}" for name, value in true.items())
        remedy = "Lengthen the test, or lower the risks."
        message = f"The plan discriminates poorly: {risks}. {hint}{remedy}"
        scope.report(models.WEAK_TEST, message, path)


def has_begun(scope: Scope, *fields: str) -> bool:
    """Whether the record, which is all of *fields*, is given. If not, the test is open."""
    if not any(name in scope for name in fields):
        scope.settle(Verdict.OPEN, "The test has not begun.")
        return False
    scope.need(*fields, because=f"the record of the test is {' and '.join(fields)}.")
    return True


def judge_count(scope: Scope, extent: Mapping[str, str]) -> None:
    """Fail on too many failures; else pass once each field has the *extent* of its result."""
    results = scope.results
    short = [name for name, needed in extent.items() if holds(scope[name], "<", results[needed])]
    failures, allowed = scope["failures"], results["allowed-failures"]
    if short and failures <= allowed:
        done = Quantity(scope[short[0]], scope[short[0]].unit, Rounding.DOWN)
        what = "" if done.unit else f" {short[0]}"
        reason = f"The test is running: {done} of {results[extent[short[0]]]}{what}."
        scope.settle(Verdict.OPEN, reason)
    elif scope.criterion(
        "failures <= allowed-failures", failures, "<=", allowed, "failures", has_margin=False
    ):
        for name, needed in extent.items():
            text = f"{name} >= {needed}"
            scope.criterion(text, scope[name], ">=", results[needed], name, has_margin=False)


def characteristic(
    item: Item,
    axis: str,
    acceptance: Callable[[float], float],
    span: tuple[float, float],
    marks: Mapping[str, float],
) -> Block:
    """The probability of acceptance over *span*. *marks* are the worse and the design value."""
    guides = tuple(
        Guide(label_of(name), float(value), colour=colour)
        for (name, value), colour in zip(marks.items(), ("fail", "pass"), strict=False)
    )
    line = sampled("", lambda x: round(acceptance(x), 6), *span)
    plot = Plot(axis, "Probability of acceptance", (line,), guides)
    return Figure(plot, f"Operating characteristic of {item.id}.")
