"""The kind ``outline``."""

from __future__ import annotations

from railcase.kinds import Model, Scope
from railcase.model.codes import assurance, general
from railcase.model.schema import Choice, Field, Group, MapOf, Text
from railcase.model.verdict import Verdict
from railcase.model.wording import listing

_STANDARDS = {
    "en-50129": (
        *("definition", "quality", "safety-management", "technical-introduction"),
        *("functional-operation", "effects-of-faults", "external-influences", "conditions"),
        *("qualification-tests", "related-cases", "conclusion"),
    ),
    "own": (),
}
_PART = Group(
    (
        Field("page", Text(), "Its page, from the project's folder and without a suffix."),
        Field(
            "status",
            Choice("draft", "written", "not-applicable"),
            "Whether it says all that it must.",
            default="draft",
        ),
        Field("justification", Text(), "Why it does not apply."),
    )
)


class Outline(Model):
    """The parts that the case must have, where each stands, and whether it is written."""

    name = "outline"
    fields = (
        Field(
            "standard",
            Choice(*_STANDARDS),
            f"With en-50129, the parts must include {', '.join(_STANDARDS['en-50129'])}.",
            default="en-50129",
        ),
        Field("parts", MapOf(_PART, ordered=True), "The parts, by name.", required=True),
    )

    def judge(self, scope: Scope) -> None:
        parts = scope["parts"]
        if not parts:
            scope.refuse(general.BAD_MODEL, "There is no part. Add one.", "parts")
        for name, part in parts.items():
            needed = "justification" if part["status"] == "not-applicable" else "page"
            scope.need(f"parts.{name}.{needed}", because=f"the part is {part['status']}.")
            if "page" in part and not _page_exists(scope, part["page"]):
                message = f"There is no page '{part['page']}'. Write it, or correct its name."
                scope.report(general.UNRESOLVED, message, f"parts.{name}.page")
        if missing := [name for name in _STANDARDS[scope["standard"]] if name not in parts]:
            message = (
                f"The outline lacks {listing(missing, 11)}. Add each, if need be as "
                "not-applicable, or set 'standard' to own."
            )
            scope.report(assurance.PART_MISSING, message, "parts")
        if drafts := [name for name, part in parts.items() if part["status"] == "draft"]:
            scope.settle(Verdict.OPEN, f"Parts still in draft: {listing(drafts, 11)}.")
        scope.settle(Verdict.PASS)


def _page_exists(scope: Scope, page: str) -> bool:
    name = page.replace("\\", "/").lstrip("/")
    return any(
        (scope.case.root / f"{name}{suffix}").is_file() for suffix in (".rst", ".md", ".txt")
    )


KIND = Outline()
