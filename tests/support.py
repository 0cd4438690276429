"""Build small projects through the same path as a user's."""

import contextlib
import html
import io
import re
import shutil
import textwrap
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from railcase.cli import main
from railcase.cli.sphinx_run import evaluate_project

ROOT = Path(__file__).parent.parent
SAMPLE = ROOT / "tests" / "data" / "sample"


def write_project(folder, source="", files=None, conf=""):
    """A project whose index.rst is *source*, line for line. *files* maps names to content."""
    settings = 'project = "Test"\nrelease = "1"\nextensions = ["railcase"]\n'
    content = {"conf.py": settings + conf, "index.rst": source} | (files or {})
    if "index.md" in content:
        del content["index.rst"]
        content["conf.py"] += '\nextensions.append("myst_parser")\n'
    for name, text in content.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        data = text if isinstance(text, bytes) else textwrap.dedent(text).lstrip("\n").encode()
        path.write_bytes(data)
    return Path(folder)


def evaluate(source="", files=None, conf=""):
    """The evaluated case. Its cards and views have been built too, but not drawn."""
    with TemporaryDirectory() as folder:
        return evaluate_project(write_project(folder, source, files, conf))


def sound(source="", files=None, conf=""):
    """As evaluate, for a source that must have no input error."""
    case = evaluate(source, files, conf)
    assert not case.has_input_errors, [each.message for each in case.findings]
    return case


def codes(case):
    return {finding.code.name for finding in case.findings}


def only(case, code):
    """The one finding of that code."""
    found = [finding for finding in case.findings if finding.code.name == code]
    assert len(found) == 1, [(each.code.name, each.message) for each in case.findings]
    return found[0]


def verdicts(case, *names):
    return [case.items[name].verdict.value for name in names]


@dataclass
class Run:
    code: int
    out: str
    err: str


def run(*arguments):
    """The command line, in this process."""
    out, err, code = io.StringIO(), io.StringIO(), 0
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as stop:
            code = stop.code
    return Run(code, out.getvalue(), err.getvalue())


def page(source="", files=None, conf=""):
    """The HTML of the index page, with its pictures drawn."""
    with TemporaryDirectory() as folder:
        built = run("build", write_project(folder, source, files, conf))
        assert built.code == 0, built.out + built.err
        return Path(folder, "_build", "html", "index.html").read_text("utf-8")


def text_of(markup):
    """What a reader sees of the article in *markup*."""
    article = markup.partition("<article")[2].partition("</article>")[0] or markup
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", article)).split())


def copy_of(project, folder):
    target = Path(folder, "case")
    shutil.copytree(project, target, ignore=shutil.ignore_patterns("_build"))
    return target


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")
