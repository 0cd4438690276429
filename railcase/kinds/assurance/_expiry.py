"""Temporary conditions are judged against the case's own date, never the clock."""

from __future__ import annotations

from railcase.kinds import Scope
from railcase.model.codes import assurance


def check_expiry(scope: Scope, what: str, last_day: str, field: str = "") -> None:
    """Report *what* if the case is dated after its *last_day*, or is not dated."""
    today = next((case.fields.get("date") for case in scope.case.of_kind("case")), None)
    if not isinstance(today, str):
        message = f"{what} expires on {last_day}, but the case has no date. Give the case a 'date'."
        scope.report(assurance.EXPIRY_UNJUDGED, message, field)
    elif today > last_day:
        message = (
            f"{what} expired on {last_day}, before this issue of {today}. Have it extended, or "
            "show that it no longer applies."
        )
        scope.report(assurance.SRAC_EXPIRED, message, field)
