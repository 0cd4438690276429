"""An item that fails must not vanish, or lose its criterion, through a slip in the markup."""

from textwrap import indent

import pytest
from support import edit, evaluate, run, sound, write_project

RST = ".. rail:parameter:: P T\n   :value: 2\n   :require: value < 1\n"
MD = "```{rail:parameter} P T\n:value: 2\n:require: value < 1\n```\n"
HEADS = [
    ".. parameter:", ".. rial:parameter:", ".. rail-parameter::", ".. rail parameter::",
    ".. rail:parameter", ".. :rail:parameter::", "… rail:parameter::", ".. paramter::",
]  # fmt: skip
SLIPS = [
    *(("rst", RST.replace(".. rail:parameter::", head), 1) for head in HEADS),
    ("rst", ".. only:: html\n" + indent(RST, "   "), 2),
    ("rst", ".. _label:\n" + indent(RST, "   "), 2),
    ("rst", RST.replace("   :require", ":require"), 3),
    ("rst", RST.replace("   :require", "\n   Prose.\n\n     :require"), 6),
    ("rst", RST + "\nSee :rail:value: `P.value`.\n", 5),
    ("rst", RST + "\nSee :value:`P.value`.\n", 5),
    ("rst", ".. include:: gone.inc\n", 1),
    ("rst", ".. toctree::\n\n   gone\n", 1),
    ("md", MD.replace("{", "{ "), 1),
    ("md", MD.replace("```", "``"), 1),
    ("md", f"<div>\n{MD}</div>\n", 1),
    ("md", MD.replace(":require: value < 1\n```", "```\n:require: value < 1"), 4),
    ("md", "```{include} gone.inc\n```\n", 1),
]


@pytest.mark.parametrize(("suffix", "source", "line"), SLIPS)
def test_a_slip_is_an_input_error(suffix, source, line):
    case = evaluate(files={f"index.{suffix}": source})
    assert [x.location.line for x in case.findings if x.code.is_input_error] == [line]


def test_an_item_may_be_quoted_or_commented_out():
    for start in ("..\n", "Like this::\n\n", ".. note: hazard: to do\n\n"):
        assert not sound(start + indent(RST, "   ")).items
    assert not sound(files={"index.md": f"<!--\n{MD}-->\n"}).items


def test_rail_as_the_default_domain():
    source = ".. default-domain:: rail\n\n.. note:: :math:`x` is :value:`P.value`.\n\n"
    assert sound(source + RST.replace("rail:", "")).verdict == "fail"


def test_deleting_a_listed_page_is_noticed_by_the_next_build(tmp_path):
    project = write_project(tmp_path, "T\n=\n\n.. toctree::\n\n   a\n", {"a.rst": f"A\n=\n\n{RST}"})
    assert run("check", project).code == 1
    (project / "a.rst").unlink()
    assert run("check", project).code == 2
    edit(project / "index.rst", "   a\n", "")
    assert run("check", project).code == 0
