"""The kind ``waiver``."""

from __future__ import annotations

from railcase.kinds import Kind, Scope
from railcase.model.codes import catalogue, general
from railcase.model.schema import Field, Link, Name, Text
from railcase.model.wording import suggest


class Waiver(Kind):
    """Sets a finding aside. Its prose is the justification, and is printed."""

    name = "waiver"
    fields = (
        Field("code", Name(), "The code of the finding.", required=True),
        Field("items", Link(back="Waivers"), "The items that have it; none for the whole case."),
        Field("approver", Text(), "Who agreed to it."),
    )

    def validate(self, scope: Scope) -> None:
        name = scope["code"].removeprefix("railcase.")
        code = catalogue().get(name)
        if code is None:
            hint = suggest(name, catalogue()) or " Copy the code from the finding."
            scope.refuse(general.BAD_VALUE, f"No finding has the code '{name}'.{hint}", "code")
        if not code.waivable:
            scope.refuse(general.BAD_VALUE, f"'{name}' cannot be waived. Mend its cause.", "code")
        if not scope.item.text:
            message = "A waiver needs a justification. Write it as the directive's body."
            scope.refuse(general.MISSING_FIELD, message)
        for target in scope.get("items", [""]):
            scope.waive(name, target)


KIND = Waiver()
