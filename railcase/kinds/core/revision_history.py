"""The kind ``revision-history``."""

from __future__ import annotations

from railcase.kinds import Model, Scope
from railcase.model.case import Case
from railcase.model.codes import general, pdf
from railcase.model.item import Item
from railcase.model.schema import Date, Field, Group, ListOf, Text
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Table

_REVISION = (
    Field("release", Text(), "The release, as in conf.py.", required=True),
    Field("date", Date(), "When it was issued.", required=True),
    Field("author", Text(), "Who made the changes."),
    Field("changes", Text(), "What changed, and why.", required=True),
)


class RevisionHistory(Model):
    """The issues of the document so far. The PDF prints them behind its cover."""

    name = "revision-history"
    fields = (Field("revisions", ListOf(Group(_REVISION)), "One entry an issue.", required=True),)
    shown = ("revisions",)

    def validate(self, scope: Scope) -> None:
        first = scope.case.of_kind(self.name)[0]
        if first is not scope.item:
            message = f"A revision history already stands at {first.location}. Merge the two."
            scope.report(general.BAD_MODEL, message)

    def judge(self, scope: Scope) -> None:
        release = scope.case.release
        if release and release not in [each["release"] for each in scope["revisions"]]:
            message = f"conf.py gives the release {release}, which has no entry here. Add one."
            scope.report(pdf.UNLISTED_RELEASE, message)

    def report(self, item: Item, case: Case) -> list[Block]:
        rows = [[str(each.get(x.name, "")) for x in _REVISION] for each in item.inputs["revisions"]]
        return [Table([label_of(each.name) for each in _REVISION], rows)]


KIND = RevisionHistory()
