"""Test reports in JUnit XML, as pytest, Surefire, GoogleTest and CTest write it."""

from __future__ import annotations

from dataclasses import dataclass
from xml.etree.ElementTree import Element

from railcase.model.xml_guard import parse_xml

_RUN = ("", "run", "completed", "passed", "pass", "success", "ok")
_FAILED = ("fail", "failed", "failure", "error")


@dataclass(frozen=True)
class Test:
    """*outcome* is ``passed``, ``failed`` or ``skipped``."""

    group: str
    name: str
    outcome: str
    remark: str = ""

    @property
    def full_name(self) -> str:
        """With its class."""
        return f"{self.group}.{self.name}" if self.group else self.name


@dataclass(frozen=True)
class Report:
    """The tests, and how many more the suites say that they have."""

    tests: tuple[Test, ...]
    unlisted: int = 0


def read_report(content: bytes) -> Report | None:
    """``None`` for XML of another kind. Raises ``XmlError``."""
    root = parse_xml(content)
    suites = [x for x in root.iter() if x.tag in ("testsuite", "testsuites")]
    if not suites:
        return None
    tests = {case: _test(case) for case in root.iter("testcase")}
    of_suites: dict[Element, Test] = {}
    unlisted = 0
    for suite in reversed(suites):  # the inner ones first
        inside = [tests[case].outcome for case in suite.iter("testcase")]
        unlisted = max(unlisted, _count(suite, "tests") - len(inside))
        inside += [of_suites[x].outcome for x in suite.iter("testsuite") if x in of_suites]
        # A suite that crashed may say so in its totals alone.
        failed = _count(suite, "failures", "errors") or _fault(suite) is not None
        skipped = _count(suite, "skipped", "disabled")
        for outcome, stated in (("skipped", skipped), ("failed", failed)):
            if stated and outcome not in inside:
                name = suite.get("name", "The suite")
                of_suites[suite] = Test("", name, outcome, "According to the suite's totals.")
    return Report((*tests.values(), *of_suites.values()), unlisted)


def _count(suite: Element, *names: str) -> int:
    values = (suite.get(name, "").strip()[:12] for name in names)
    return sum(int(value) for value in values if value.isdecimal())


def _fault(element: Element) -> Element | None:
    return next((child for child in element if child.tag in ("failure", "error")), None)


def _test(case: Element) -> Test:
    names = case.get("classname", ""), case.get("name", "")
    states = [case.get(name, "").lower() for name in ("status", "result")]
    if (fault := _fault(case)) is not None or any(state in _FAILED for state in states):
        return Test(*names, "failed", "" if fault is None else _remark(fault))
    if any(child.tag.startswith(("flaky", "rerun")) for child in case):
        return Test(*names, "failed", "It passed only when it was run again.")
    if (skipped := case.find("skipped")) is not None:
        return Test(*names, "skipped", _remark(skipped))
    return Test(*names, "passed" if all(state in _RUN for state in states) else "skipped")


def _remark(element: Element) -> str:
    text = " ".join((element.get("message") or element.text or "").split())
    return text if len(text) <= 200 else f"{text[:200]}…"
