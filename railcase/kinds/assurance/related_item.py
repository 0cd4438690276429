"""The kind ``related-item``."""

from __future__ import annotations

from railcase.kinds import Kind, Outcome, Result, Scope
from railcase.kinds._registry import Registry
from railcase.model.codes import general
from railcase.model.schema import Choice, Field, Text
from railcase.model.settings import Settings
from railcase.model.verdict import Carry, Verdict


class RelatedItem(Kind):
    """An item of a related case, which generates it. It is no better than that case."""

    name = "related-item"
    fields = (
        Field("original-kind", Text(), "Its kind there.", required=True),
        Field("original-verdict", Choice(*Verdict), "Its verdict there.", required=True),
        Field("original-fingerprint", Text(), "Its fingerprint there.", required=True),
    )
    results = (Result("*", None, "Each of its inputs and results there."),)

    def evaluate(self, scope: Scope) -> Outcome:
        parent = scope.case.items.get(scope.item.parent)
        if parent is None or parent.kind != "related-case":
            message = "A related-item is not written by hand. Add a related-case, which gives it."
            scope.refuse(general.BAD_MODEL, message)
        issue, name = scope.use(parent.id, Carry.PART).detail, scope.item.id[len(parent.id) + 1 :]
        kinds, kind = Registry(Settings()), scope["original-kind"]
        method = issue.evidence["items"][name]["inputs"].get("method")
        known = kind in kinds and kind != self.name
        values = issue.values(name, kinds[kind].variant(method).results if known else ())
        return Outcome({key: x for key, x in values.items() if key not in scope.item.fields})

    def judge(self, scope: Scope) -> None:
        scope.settle(Verdict(scope["original-verdict"]))


KIND = RelatedItem()
