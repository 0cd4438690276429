"""What belongs to an item's head and options, and what does not."""

import pytest
from support import evaluate, only, sound


@pytest.mark.parametrize("line", ["THR: 1 FIT", "thr:1 FIT", "thr = 1 FIT", ";thr: 1 FIT"])
def test_a_mistyped_option_does_not_join_the_title(line):
    assert only(evaluate(f".. rail:hazard:: H Hazard\n   {line}\n"), "markup").location.line == 2


def test_items_nest_in_markdown():
    source = "````{rail:context} C Line\n```{rail:parameter} P T\n:value: 2\n:require: value < 1\n```\n````\n"
    assert sound(files={"index.md": source}).items["P"].verdict == "fail"


def test_a_page_that_is_included_too():
    case = evaluate(".. include:: b.rst\n", {"b.rst": ".. rail:hazard:: H Hazard\n"})
    assert "exclude_patterns" in only(case, "duplicate-id").message
