"""Guards against a criterion that a point estimate meets only by luck."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from railcase.analysis.demonstration.fixed_duration import Plan
from railcase.kinds import Scope
from railcase.model.codes import models, ram
from railcase.model.criterion import Criterion
from railcase.model.precision import Rounding, holds, settled
from railcase.model.quantity import Quantity


def _criteria_on(scope: Scope, name: str) -> Iterator[Criterion]:
    """Those that compare the result *name* itself, turned so that it stands on the left."""
    value, spellings = scope.results.get(name), (name, f"{scope.item.id}.{name}")
    for each in scope.item.criteria:
        if any(side.strip() in spellings for side in re.split(r"[<>=!]+", each.text)):
            turned = each.operator.translate(str.maketrans("<>", "><"))
            is_left = each.actual == value
            yield each if is_left else Criterion(each.text, each.limit, turned, each.actual)


def warn_of_bare_rule(scope: Scope, estimate: str, time: float) -> None:
    """Warn of each criterion that rests on the point *estimate* T/k, or on the rate k/T."""
    for name in (estimate, "rate"):
        for each in _criteria_on(scope, name):
            if 0 < each.limit < math.inf:
                target = each.limit if name == estimate else 1 / each.limit
                plan = Plan(time, math.floor(settled(time / target)))
                good, bad = (
                    Quantity(risk, rounding=Rounding.UP)
                    for risk in (plan.rejection(target), plan.acceptance(target / 2))
                )
                message = (
                    f"'{each.text}' rests on the bare estimate T/k. It rejects a product that is "
                    f"on target with probability {good}, and accepts one half as good with {bad}. "
                    "Judge a confidence bound, or use a test plan."
                )
                scope.report(models.WEAK_TEST, message, "require")


def check_bounds(scope: Scope, *estimates: str) -> None:
    """A criterion that one of *estimates* meets must hold for its bounds, or pessimistic value."""
    for name in estimates:
        for each in (x for x in _criteria_on(scope, name) if x.met):
            for side in ("lower", "upper", "pessimistic"):
                bound = f"{side}-{name.removeprefix('fitted-')}"
                value = scope.results.get(bound)
                if value is not None and not holds(value, each.operator, each.limit):
                    message = (
                        f"'{each.text}' holds for the estimate, but not for {bound} ({value}). "
                        "Gather more data, or improve the design."
                    )
                    scope.report(ram.BOUND_MISSED, message, "require")
