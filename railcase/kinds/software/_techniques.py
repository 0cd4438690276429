"""Techniques against their ratings by SIL."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.kinds import Scope
from railcase.kinds._claims import evidence_field
from railcase.model.codes import general, specialist
from railcase.model.finding import Code
from railcase.model.schema import Choice, Field, Flag, Group, Link, ListOf, MapOf, Text
from railcase.model.verdict import Carry
from railcase.model.wording import suggest_or_list

_MEANINGS = {
    "M": "mandatory",
    "HR": "highly recommended",
    "R": "recommended",
    "none": "neither recommended nor advised against",
    "NR": "not recommended",
    "unknown": "not rated",
}
_TECHNIQUE = Group(
    (
        Field("used", Flag(), "Whether it is applied.", default="yes"),
        evidence_field("What shows that it is applied."),
        Field("justification", Text(), "Why an HR technique is left out, or an NR one used."),
    )
)
FIELDS = (
    Field(
        "ratings",
        MapOf(ListOf(Choice(*_MEANINGS))),
        "The project's table: each technique's ratings at SIL 0, 1-2 and 3-4, or at each SIL.",
    ),
    Field("ratings-source", Text(), "Where the project has taken its table from."),
    Field(
        "ratings-from",
        Link(("software-assurance",), Carry.CONTEXT, "Ratings used by", many=False),
        "The item that holds the table, in place of 'ratings'.",
    ),
    Field("techniques", MapOf(_TECHNIQUE), "What the project does about each technique."),
)


@dataclass(frozen=True)
class Standing:
    """A technique's rating at the SIL, the project's position on it, and any finding."""

    rating: str
    position: str
    code: Code | None = None
    message: str = ""


def standings(scope: Scope) -> dict[str, Standing]:
    """Of every technique in the table."""
    ratings, techniques = _ratings(scope), scope.get("techniques", {})
    unrated = [name for name in techniques if name not in ratings]
    for name in unrated:
        message = f"'{name}' has no rating. Add it to the table.{suggest_or_list(name, ratings)}"
        scope.report(general.UNRESOLVED, message, f"techniques.{name}")
    if unrated:
        scope.abandon()
    sil = int(scope["sil"])
    return {name: _standing(name, x, sil, techniques.get(name)) for name, x in ratings.items()}


def _ratings(scope: Scope) -> dict[str, str]:
    holder = scope
    if "ratings-from" in scope:
        scope.forbid("ratings", "ratings-source", because="beside 'ratings-from'")
        holder = scope.use(scope["ratings-from"], Carry.CONTEXT)
        if "ratings" not in holder:
            message = f"{holder.item.id} has no 'ratings'. Name the item that holds the table."
            scope.refuse(general.BAD_MODEL, message, "ratings-from")
    holder.need("ratings", "ratings-source", because="railcase ships no table of ratings.")
    if not holder["ratings"]:
        holder.refuse(general.BAD_VALUE, "'ratings' is empty. Give the table.", "ratings")
    sil, ratings = int(scope["sil"]), {}
    for name, row in holder["ratings"].items():
        if len(row) not in (3, 5):
            message = f"'{name}' has {len(row)} ratings. Give 3 (SIL 0, 1-2, 3-4) or 5 (each SIL)."
            holder.refuse(general.BAD_VALUE, message, f"ratings.{name}")
        ratings[name] = row[sil if len(row) == 5 else (sil + 1) // 2]
    return ratings


def _standing(name: str, rating: str, sil: int, entry: dict[str, Any] | None) -> Standing:
    used = bool(entry and entry["used"])
    position = "used" if used else "not used" if entry else "not stated"

    def finding(code: Code, rest: str) -> Standing:
        return Standing(
            rating, position, code, f"'{name}' is {_MEANINGS[rating]} at SIL {sil}{rest}"
        )

    if rating == "unknown":
        return finding(specialist.TECHNIQUE_UNDECIDED, ". Complete the table of ratings.")
    if entry is None:
        rest = ", and is not under 'techniques'. Say whether it is used."
        expected = rating in ("M", "HR")
        return (
            finding(specialist.TECHNIQUE_UNDECIDED, rest)
            if expected
            else Standing(rating, position)
        )
    if rating == "M" and not used:
        return finding(specialist.TECHNIQUE_DEVIATION, ", but is not used. Apply it.")
    if rating == ("NR" if used else "HR"):
        if "justification" not in entry:
            return finding(specialist.TECHNIQUE_DEVIATION, f", but is {position}. Justify that.")
        return Standing(rating, f"{position}, justified")
    return Standing(rating, position)
