"""What the template knows of the document, as ``doc``."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from railcase.model.case import Case
from railcase.model.finding import Severity
from railcase.model.schema import INVALID
from railcase.model.verdict import Verdict
from railcase.model.wording import label_of
from railcase.report.typeface import FAMILY
from railcase.report.typst.context import Context
from railcase.report.typst.flow import MARGINS
from railcase.report.typst.text import Code

from .labels import LABELS

_DECLARED = ("number", "date", "organisation", "classification", "author", "checker", "approver")
#: PDF/A needs a date, and a build reads no clock.
_NO_DATE = "2000-01-01"


def document_facts(context: Context, title: str, language: str, logo: str) -> dict[str, Any]:
    """Call it after the body is rendered, whose findings make the document a draft."""
    case, line, translate = context.case, context.line, context.translate
    facts = _declared(context)
    year, month, day = map(int, (facts["date"] or _NO_DATE).split("-"))
    code = re.match(r"[a-z]{2,3}(?![a-z])", language.lower())
    facts |= {
        "title": line(title or case.title),
        "project": line(case.title),
        "release": line(case.release),
        "stage": line(translate(label_of(case.stage))),
        "verdict": case.verdict.value,
        "verdict-text": line(translate(case.verdict.value)),
        "fingerprint": case.fingerprint,
        "short-fingerprint": case.fingerprint.rpartition(":")[2][:12],
        "revisions": _revisions(context),
        "labels": {key: line(translate(text)) for key, text in LABELS.items()},
        "authors": [facts["author"]] if facts["author"] else [],
        "created": Code(f"datetime(year: {year}, month: {month}, day: {day})"),
        "language": code[0] if code else "en",
        "logo": Code(logo),
        "fonts": [FAMILY, *context.press.families, "DejaVu Sans Mono", "New Computer Modern Math"],
        "paper": [Code(f"{each}pt") for each in context.paper],
        "margins": {side: Code(f"{each}pt") for side, each in MARGINS.items()},
    }
    for kind in ("figure", "table"):
        facts[f"{kind}s"] = [
            {"number": each.number, "title": each.title, "label": Code(each.label)}
            for each in context.listed[kind]
        ]
    return facts | {"draft": not _is_issued(case) or bool(context.findings())}


def _is_issued(case: Case) -> bool:
    clean = all(finding.severity is Severity.NOTE for finding in case.findings)
    return case.stage == "final" and case.verdict in (Verdict.PASS, Verdict.NONE) and clean


def _declared(context: Context) -> dict[str, Any]:
    facts = dict.fromkeys((*_DECLARED, "kind", "subject"), "")
    for item in context.case.of_kind("case")[:1]:
        given = {name: str(x) for name, x in item.inputs.items() if x is not INVALID}
        kind = context.translate(label_of(given["kind"])) if "kind" in given else ""
        given |= {"subject": item.title, "kind": kind}
        with context.at(replace(context.place, location=item.location, item=item.id)):
            facts = {name: context.line(given.get(name, "")) for name in facts}
    return facts


def _revisions(context: Context) -> list[dict[str, str]]:
    keys = ("release", "date", "author", "changes")
    return [
        {key: context.line(str(each.get(key, ""))) for key in keys}
        for item in context.case.of_kind("revision-history")[:1]
        if item.verdict is not Verdict.ERROR
        for each in item.inputs["revisions"]
    ]
