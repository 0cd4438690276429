"""The kind ``evidence``."""

from __future__ import annotations

from collections import Counter
from fnmatch import fnmatchcase

from railcase.kinds import Kind, Outcome, Result, Scope
from railcase.kinds.core._junit import Report, read_report
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import exchange
from railcase.model.item import Item
from railcase.model.precision import Rounding
from railcase.model.schema import Choice, Date, Field, ListOf, Text
from railcase.model.source import Location, Problem
from railcase.model.verdict import Verdict
from railcase.model.wording import listing
from railcase.model.xml_guard import XmlError
from railcase.report.blocks import Block, Table

_STATUSES = {
    "planned": (Verdict.OPEN, "The evidence is only planned."),
    "draft": (Verdict.OPEN, "The evidence is in draft."),
    "in-review": (Verdict.OPEN, "The evidence is in review."),
    "accepted": (Verdict.PASS, ""),
    "rejected": (Verdict.FAIL, "The evidence was rejected."),
    "superseded": (Verdict.OPEN, "The evidence is superseded. Cite its successor."),
}


class Evidence(Kind):
    """A document or record outside the case. It passes once it is accepted."""

    name = "evidence"
    fields = (
        Field("number", Text(), "The document number."),
        Field("revision", Text(), "The revision that the case relies on."),
        Field("date", Date(), "The date of that revision."),
        Field("type", Text(), "What it is, such as a design specification or a test report."),
        Field("owner", Text(), "Who answers for it."),
        Field("status", Choice(*_STATUSES), "How far it has come.", default="draft"),
        Field("file", Text(), "The file, relative to the page. Its content is fingerprinted."),
        Field("tests", ListOf(Text(), ordered=False), "Tests that a JUnit file must hold."),
    )
    results = (
        Result("test-count", units.NUMBER, "The tests in a JUnit file.", Rounding.DOWN),
        Result("passed-count", units.NUMBER, "Those that passed.", Rounding.DOWN),
        Result("failed-count", units.NUMBER, "Those with a failure or an error."),
        Result("skipped-count", units.NUMBER, "Those that were not run."),
        Result("missing-count", units.NUMBER, "Tests that are named or counted, but not listed."),
    )

    def evaluate(self, scope: Scope) -> Outcome:
        report = _test_report(scope)
        if report is None:
            scope.forbid("tests", because="unless 'file' is a test report in JUnit XML")
            return Outcome()
        names = {name for test in report.tests for name in (test.name, test.full_name)}
        absent = [x for x in scope.get("tests", []) if not _is_among(x, names)]
        outcomes = Counter(test.outcome for test in report.tests)
        results = {f"{name}-count": outcomes[name] for name in ("passed", "failed", "skipped")}
        results |= {"test-count": len(report.tests), "missing-count": len(absent) + report.unlisted}
        return Outcome(results, (report, absent))

    def judge(self, scope: Scope) -> None:
        scope.settle(*_STATUSES[scope["status"]])
        if scope.results:
            _judge_tests(scope, *scope.detail)

    def report(self, item: Item, case: Case) -> list[Block]:
        if not item.results:
            return []
        report, absent = item.detail
        rows = [[x.full_name, x.outcome, x.remark] for x in report.tests if x.outcome != "passed"]
        rows = sorted(rows, key=lambda row: row[1]) + [[name, "missing", ""] for name in absent]
        return [Table(["Test", "Outcome", "Remark"], rows, "Tests not passed")] if rows else []


def _test_report(scope: Scope) -> Report | None:
    if "file" not in scope or (file := scope.cite("file")).suffix != ".xml":
        return None
    try:
        return read_report(file.content)
    except XmlError as error:
        # A report that was cut short must not pass for some other document.
        message = f"The file {error}. Have it written anew."
        raise Problem("bad-file", message, Location(file.name, error.line)) from None


def _is_among(wanted: str, names: set[str]) -> bool:
    pattern = wanted.replace("[", "[[]")  # brackets belong to the names of parametrised tests
    return wanted in names or any(fnmatchcase(name, pattern) for name in names)


def _judge_tests(scope: Scope, report: Report, absent: list[str]) -> None:
    def named(outcome: str) -> str:
        return listing(test.full_name for test in report.tests if test.outcome == outcome)

    if failed := named("failed"):
        scope.report(exchange.TESTS_FAILED, f"Failed: {failed}. Mend and test again.", "file")
    for gap, message in (
        (named("skipped"), "Skipped: {}. Run them."),
        (listing(absent), "Not in the report: {}. Run them, or correct 'tests'."),
        (report.unlisted, "The report counts {} more than it lists. Run the tests again."),
        (not report.tests, "The report holds no tests. Run them."),
    ):
        if gap:
            scope.settle(Verdict.OPEN)  # also if the finding is waived
            scope.report(exchange.TESTS_INCOMPLETE, message.format(gap), "file")


KIND = Evidence()
