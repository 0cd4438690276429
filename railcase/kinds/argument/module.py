"""The kind ``module``."""

from __future__ import annotations

from railcase.evaluation.argument import module_tops
from railcase.kinds import Kind, Scope
from railcase.model.schema import Field, Text
from railcase.model.verdict import Carry, Verdict


class Module(Kind):
    """A part of the argument with an owner of its own. It takes the verdict of its top goals."""

    name = "module"
    fields = (Field("owner", Text(), "Who answers for it."),)

    def judge(self, scope: Scope) -> None:
        tops = module_tops(scope.item, scope.case)
        for goal in tops:
            scope.use(goal.id, Carry.SUPPORT)
        if not tops:
            scope.settle(Verdict.OPEN, "The module holds no goal yet.")


KIND = Module()
