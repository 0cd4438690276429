"""The kind ``change``."""

from __future__ import annotations

from railcase.kinds import Kind
from railcase.model.schema import Field, ListOf, Name, Text


class ChangeRecord(Kind):
    """The reason for a change, which the diff prints beside it. Its prose is the reason."""

    name = "change"
    fields = (
        # Names, not links: a removed item has a reason too, and the record outlives its items.
        Field(
            "items",
            ListOf(Name(), ordered=False),
            "The items that were edited, added or removed. A worksheet stands for its rows.",
            required=True,
        ),
        Field("safety-relevance", Text(), "What the change means for safety."),
        Field("approver", Text(), "Who agreed to it."),
    )


KIND = ChangeRecord()
