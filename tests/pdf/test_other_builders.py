"""Sphinx's own builders show every item too."""

import re

import pytest
from support import SAMPLE

from railcase.cli.sphinx_run import run_sphinx


@pytest.mark.parametrize(
    ("builder", "suffix"), [("latex", "tex"), ("singlehtml", "html"), ("text", "txt")]
)
def test_all_items_and_figures(builder, suffix, tmp_path, capsys):
    out = tmp_path / builder
    case = run_sphinx(SAMPLE, builder, out, tmp_path / "doctrees")
    assert capsys.readouterr().err == ""
    text = "".join(path.read_text("utf-8") for path in out.glob(f"*.{suffix}"))
    shown = text.replace(r"\sphinxhyphen{}", "-")
    assert [name for name in case.items if name not in shown] == []
    if builder == "latex":
        figures = re.findall(r"sphinxincludegraphics\{\{(.*?)\}\.pdf", text)
        assert len(figures) >= 3
        assert all((out / f"{name}.pdf").read_bytes().startswith(b"%PDF") for name in figures)
        links = set(re.findall(r"\\hyperref\[\\detokenize\{(.*?)\}", text))
        assert links and links <= set(re.findall(r"\\label\{\\detokenize\{(.*?)\}", text))
    elif builder == "singlehtml":
        assert text.count("rail-figure") >= 3
        assert set(re.findall('href="#(rail-.*?)"', text)) <= set(re.findall('id="(.*?)"', text))
    else:
        assert text.count("[Figure: ") >= 3
