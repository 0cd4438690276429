"""What the PDF holds is read back from the file."""

import io
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import matplotlib
import pytest
from pypdf import PdfReader
from support import ROOT, SAMPLE, Run, copy_of, run, write_project

TITLE = "Title\n=====\n\n"
CASE = TITLE + ".. rail:case:: SC A case\n   :stage: design\n\n"
FINAL = CASE.replace("design", "final") + "".join(
    f".. rail:waiver:: W-{code} Waived\n   :code: {code}\n   :items: SC\n\n   A test.\n\n"
    for code in ("case-incomplete", "unassessed")
)


@dataclass
class Built:
    run: Run
    data: bytes

    @cached_property
    def reader(self):
        return PdfReader(io.BytesIO(self.data))

    @cached_property
    def pages(self):
        return [page.extract_text() for page in self.reader.pages]

    @cached_property
    def text(self):
        return " ".join(" ".join(self.pages).split())

    def page_with(self, text):
        return next(n for n, page in reversed(list(enumerate(self.pages))) if text in page)

    def lies_across(self, number):
        box = self.reader.pages[number].mediabox
        return box.width > box.height


def build(project, out):
    result = run("build", project, "--format", "pdf", "--out", out)
    return Built(result, b"".join(path.read_bytes() for path in Path(out, "pdf").glob("*.pdf")))


@pytest.fixture
def pdf(tmp_path):
    def make(source="", files=None, conf=""):
        return build(write_project(tmp_path / "case", source, files, conf), tmp_path / "out")

    return make


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    return build(SAMPLE, tmp_path_factory.mktemp("sample"))


@pytest.fixture(scope="module")
def authoring(tmp_path_factory):
    return build(Path(__file__).parent / "data" / "authoring", tmp_path_factory.mktemp("authoring"))


def placed_text(page):
    """Each run of text, with its left edge, baseline and size in points."""
    found = []

    def note(text, outer, inner, font, size):
        if text.strip():
            scale = abs(outer[0] * inner[0]) + abs(outer[1] * inner[0])
            x, y = inner[4] * outer[0] + outer[4], inner[5] * outer[3] + outer[5]
            found.append((text.strip(), x, y, size * scale))

    page.extract_text(visitor_text=note)
    return found


def test_every_id_and_the_fingerprint_can_be_found(sample):
    from railcase.cli.sphinx_run import evaluate_project

    case = evaluate_project(SAMPLE)
    assert (sample.run.code, sample.run.err) == (0, "")
    assert [name for name in case.items if name not in sample.text] == []
    assert case.fingerprint in sample.pages[0]
    count = len(sample.pages)
    assert all(f"Page {n + 1} of {count}" in sample.pages[n] for n in range(1, count))


def test_same_sources_give_same_bytes_of_pdf_a(sample, tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    assert build(project, tmp_path / "out").data == sample.data
    assert build(project, tmp_path / "out").data == sample.data
    root = sample.reader.root_object
    metadata = root["/Metadata"].get_data().decode()
    assert "<pdfaid:part>2<" in metadata and "<pdfaid:conformance>B<" in metadata
    assert root["/OutputIntents"][0].get_object()["/S"] == "/GTS_PDFA1"


def test_diagrams_are_vectors_whose_nodes_link(sample):
    assert not any(page.images for page in sample.reader.pages)
    page = sample.reader.pages[sample.page_with("The argument for")]
    rectangles = [each.get_object()["/Rect"] for each in page["/Annots"]]
    assert sum(abs(top - bottom) > 20 for _, bottom, _, top in rectangles) >= 3


def test_a_worksheet_of_500_rows_loses_no_cell(pdf):
    texts = ("item", "function", "mode", "cause", "effect", "detection", "action")
    rows = [
        f"     - {{id: FM-LAMP-{n}-X, "
        + "".join(f"{name}: {name[:3]}{n}x, " for name in texts)
        + f"severity: sev{n % 4}x, item-rate: {n} FIT, alpha: 0.5, coverage: 0.75}}\n"
        for n in range(101, 601)
    ]
    built = pdf(TITLE + ".. rail:fmeca:: FMECA Lamps\n\n   rows:\n" + "".join(rows))
    assert built.run.code == 0, built.run.out
    lines = {line.split()[0]: line for x in built.pages for line in x.split("\n") if "x " in line}
    for n in range(101, 601):
        line = lines[f"FM-LAMP-{n}-X"]
        cells = re.findall(r"\S+(?: (?:FIT|/h|%))?", line)
        words = [f"{name[:3]}{n}x" for name in texts]
        assert len(cells) == 14 and {*words, f"sev{n % 4}x", f"{n} FIT"} < set(cells), line
        rates = [float(each.split()[0]) for each in cells if each.endswith("/h")]
        assert rates == pytest.approx([n * 0.5e-9, n * 0.125e-9], rel=1e-3)
    worksheet = [n for n, page in enumerate(built.pages) if "eff" in page and "x det" in page]
    assert len(worksheet) > 10
    assert all(built.lies_across(n) and "Coverage" in built.pages[n] for n in worksheet)
    assert all(len(page) > 80 for page in built.pages)  # none is blank
    assert "FMECA continued" in built.pages[worksheet[3]]


def test_cells_and_cards_taller_than_a_page_break(pdf):
    def filler(name):
        return " ".join(f"{name}{n}" for n in range(1500))

    built = pdf(
        f"{TITLE}.. [#a] Note.\n\nSee head_ [#a]_.\n\n.. list-table::\n   :header-rows: 1\n\n   * - _`head` [#b]_\n     - B\n   * - x\n     - {filler('t')}\n\n"
        f".. [#b] Repeated.\n\nAgain [#b]_.\n\n.. rail:context:: C-1 Long\n\n   {filler('p')}\n\n"
        f".. rail:fmeca:: F Long\n\n   rows:\n     - {{id: FM-1, item: i, mode: m, effect: {filler('e')}}}\n"
    )
    on_paper = {
        word
        for page in built.reader.pages
        for text, _, y, _ in placed_text(page)
        if 55 < y < page.mediabox.height - 60
        for word in text.split()
    }
    assert {f"{name}{n}" for name in "tpe" for n in range(1500)} <= on_paper


def test_a_wide_table_is_cut_into_parts_that_repeat_the_first_column(pdf):
    rows = [",".join(f"row{y}-column{x}" for x in range(40)) for y in range(3)]
    built = pdf(TITLE + ".. csv-table::\n   :header-rows: 1\n\n   " + "\n   ".join(rows))
    assert all(f"row{y}-column{x} " in built.text for y in range(3) for x in range(40))
    assert built.text.count("row2-column0 ") == built.text.count("Columns, part") > 2
    assert min(size for x in built.reader.pages for *_, size in placed_text(x)) >= 7


def test_an_id_is_not_broken_at_its_hyphens_unless_it_exceeds_the_line(pdf):
    endless = "-".join(["LONG"] * 60)
    built = pdf(TITLE + "Word FM-LAMP-DRIVER-OFF " * 40 + endless + " " + "z" * 400)
    assert "\n".join(built.pages).count("FM-LAMP-DRIVER-OFF") == 40
    assert endless + "z" * 400 in built.text.replace(" ", "")
    assert max(len(line) for line in built.pages[-1].split("\n")) < 130


def test_all_that_authors_write_is_printed(authoring):
    assert (authoring.run.code, authoring.run.err) == (0, "")
    assert "railcase." not in authoring.run.out
    sources = (Path(__file__).parent / "data" / "authoring").glob("*.*")
    marked = {
        x for path in sources for x in re.findall(r"[A-Z][a-z]+(?:-\w+)+", path.read_text("utf-8"))
    }
    assert len(marked) > 40
    assert {x for x in marked if x not in authoring.text} == {"Only-on-screen", "Hidden-comment"}
    assert "See Fig. 1.1, Table 1.1, Listing 1.1, equation (1.1)" in authoring.text
    assert "Fig. 1.1 Figure-caption" in authoring.text and "(c) Lettered-three" in authoring.text
    assert "rgb" not in authoring.text


def test_a_toctree_has_its_caption_and_comes_after_the_first_page(authoring):
    assert "Toctree-caption" in authoring.pages[1]
    chapter = authoring.page_with("Toctree-caption")
    assert "Toctree-caption\n1 Prose" in authoring.pages[chapter]
    assert authoring.page_with("After-the-toctrees") == chapter - 1


def test_markdown_keeps_its_alignment_and_its_tags(authoring):
    page = authoring.reader.pages[authoring.page_with("Markdown-cell")]
    placed = {text: x for text, x, *_ in placed_text(page)}
    assert placed["Right"] > 510  # the margin is at 539
    assert "☑ Task-done" in authoring.text and "☐ Task-open" in authoring.text


def test_an_odd_tag_and_an_illegible_formula_are_reported(pdf):
    def formula(terms):
        return "```{math}\n" + "+".join("x" * terms) + "\n```\n\n"

    source = f"# Page\n\nOne <sup>two <b>three</sup>.\n\n{formula(32)}{formula(50)}"
    built = pdf(TITLE, {"page.md": source}, "extensions += ['myst_parser']")
    found = re.findall(r"page.md:(\d+): warning: .*(raw html|too wide)", built.run.out)
    assert found == [("3", "raw html"), ("9", "too wide")]
    assert "three" in built.text


def test_bookmarks_follow_the_toctrees(authoring):
    def titles(entries):
        return [
            x
            for each in entries
            for x in (titles(each) if isinstance(each, list) else [each.title.strip()])
        ]

    assert titles(authoring.reader.outline)[1:] == [
        *("1 Prose", "1.1 Lists", "1.2 Numbered things", "2 Markdown"),
        *("A Annex", "A.1 Annex detail", "B Loose page"),
    ]


def test_text_is_never_markup(pdf):
    typed = r'Größe ß λόγος Ω # $ @ _ < \ * #panic("x") $a$ @b <c> ]] // d ~ `e` "'
    built = pdf(
        f"{TITLE}.. rail:case:: SC {typed}\n   :stage: design\n   :author: {typed}\n\n"
        f".. rail:fault-tree:: FT {typed}\n\n   top: T\n   gates:\n     T: {{or: [A, B], label: '<b>#$@_\\*'}}\n"
        "   events:\n     A: {probability: 0.1}\n     B: {probability: 0.1}\n",
        conf=f"release = {typed!r}",
    )
    assert built.run.code == 0, built.run.out
    assert built.text.count(typed) >= 6
    assert "<b>#$@_\\*" in built.text


def test_a_missing_glyph_is_a_finding_that_a_font_mends(pdf):
    source = TITLE + "First.\n\nAn Armenian ayb, Ա, and a N'Ko a, ߊ.\n"
    built = pdf(source)
    assert re.search(
        r"index.rst:6: warning: .*U\+07CA.*railcase_pdf_fonts.*missing-glyph", built.run.out
    )
    assert "[U+07CA]" in built.text
    assert "[U+E000]" in pdf(TITLE + "Private \ue000 use").text
    font = Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf").read_bytes()
    built = pdf(source, {"fonts/more.ttf": font}, 'railcase_pdf_fonts = ["fonts"]')
    assert "missing-glyph" not in built.run.out and "ߊ" in built.text


def test_what_cannot_be_printed_is_reported_with_its_line(pdf):
    conf = (
        "from docutils import nodes\nfrom docutils.parsers.rst import Directive\n"
        "class Odd(Directive):\n    def run(self):\n"
        "        node = nodes.Element('', nodes.paragraph(text='Inner text'))\n"
        "        node.source, node.line = self.state_machine.get_source_and_line(self.lineno)\n"
        "        return [node]\n"
        "def setup(app):\n    app.add_directive('odd', Odd)\n"
    )
    source = (
        CASE
        + ".. odd::\n\n.. raw:: html\n\n   <b>x</b>\n\n.. image:: broken.png\n\n.. math:: \\frac{1\n"
    )
    built = pdf(source, {"broken.png": b"no picture"}, conf)
    found = re.findall(r"index.rst:(\d+): (warning|error):.*railcase\.([\w-]+)", built.run.out)
    assert sorted(found, key=lambda each: int(each[0])) == [
        *[(line, "warning", "not-printed") for line in ("7", "9", "13")],
        ("15", "error", "bad-formula"),
    ]
    assert built.run.code == 2
    assert (
        built.text.count("Not printed") == 3
        and "Inner text" in built.text
        and r"\frac{1" in built.text
    )


def test_an_item_that_only_hides_is_reported(pdf):
    built = pdf(
        TITLE + ".. only:: html\n\n   .. rail:context:: C-1 Hidden\n\nSee :rail:ref:`C-1`.\n"
    )
    assert re.search("index.rst:6: warning: C-1: .*not in the PDF", built.run.out)
    assert "See C-1" in built.text


@pytest.mark.parametrize(
    ("source", "draft"),
    [
        (FINAL, False),
        (FINAL.replace("final", "design"), True),
        (FINAL + ".. rail:goal:: G1 Undeveloped\n", True),
        (FINAL + "ߊ\n", True),
    ],
)
def test_draft_mark_unless_final_and_clean(pdf, source, draft):
    assert {"DRAFT" in page for page in pdf(source).pages} == {draft}


def test_house_style_and_language(pdf):
    history = (
        ".. rail:revision-history:: REV History\n\n   revisions:\n"
        "     - {release: '0.9', date: 2026-01-31, changes: Erste Fassung}\n"
    )
    files = {
        "style/company.typ": '#import "parts.typ": motto\n#let header(doc) = [#motto #doc.number]',
        "style/parts.typ": "#let motto = [Company header]",
        "logo.svg": (Path(__file__).parent / "data" / "authoring" / "plan.svg").read_bytes(),
        "locales/de/LC_MESSAGES/railcase.po": 'msgid "Signature"\nmsgstr "Handzeichen"\n',
    }
    conf = 'language = "de"\nrailcase_pdf_paper = "letter"\nrailcase_pdf_logo = "logo.svg"\n'
    conf += 'railcase_pdf_template = "style/company.typ"'
    built = pdf(CASE.rstrip() + "\n   :number: N-7\n\n" + history, files, conf)
    assert list(built.reader.pages[0].mediabox)[2:] == [612, 792]
    assert all(each in built.pages[0] for each in ("Drawn-text", "Dokumentnummer", "Handzeichen"))
    assert all(x in built.pages[1] for x in ("Company header N-7", "Erste Fassung", "Seite 2 von"))
    assert "railcase.unlisted-release" in built.run.out


def test_the_german_catalogue_is_complete():
    from railcase.sphinx_ext.pdf.labels import LABELS

    code = [*ROOT.glob("sphinx_ext/pdf/*.py"), *ROOT.glob("railcase/report/typst/*.py")]
    used = {
        x
        for path in code
        for x in re.findall(r"(?:translate|t\.label)\(['\"](.*?)['\"]", path.read_text("utf-8"))
    }
    catalogue = (ROOT / "templates/locale/de/LC_MESSAGES/railcase.po").read_text("utf-8")
    assert used | set(LABELS.values()) <= set(re.findall('msgid "(.*)"', catalogue))


@pytest.mark.parametrize(
    ("setting", "content", "expected"),
    [
        ('paper = "a3"', "", "conf.py:4: .*no paper 'a3'"),
        ('logo = "none.png"', "", "conf.py:4: .*no file none.png"),
        ('logo = "x.typ"', "", "conf.py:4: .*cannot be printed"),
        ('fonts = ["x.typ"]', "", "conf.py:4: .*cannot be read as a font"),
        ('template = "x.typ"', "// one\n#let cover(doc) = unknown", "x.typ:2: .*unknown variable"),
    ],
)
def test_a_bad_setting_is_an_input_error_and_leaves_no_old_pdf(
    pdf, tmp_path, setting, content, expected
):
    (tmp_path / "out" / "pdf").mkdir(parents=True)
    (tmp_path / "out" / "pdf" / "test.pdf").write_bytes(b"old")
    built = pdf(TITLE, {"x.typ": content}, f"railcase_pdf_{setting}")
    assert (built.run.code, built.data) == (2, b"")
    assert re.search(expected, built.run.out), built.run.out


def test_a_template_may_import_no_package(tmp_path):
    from railcase.sphinx_ext.pdf.house_style import template
    from support import evaluate

    from railcase.model.source import Problem

    case = evaluate(TITLE, conf='railcase_pdf_template = "x.typ"')
    case.root = write_project(tmp_path, TITLE, {"x.typ": '// one\n#import "@preview/x:1.0.0"'})
    with pytest.raises(Problem, match="typ:2: A Typst package"):
        template(case, tmp_path / "scratch")


def test_a_large_picture_is_tiled_rather_than_shrunk(pdf):
    kind = """
        from dataclasses import dataclass
        from railcase.kinds import Kind
        from railcase.report.blocks import Figure, Picture
        from railcase.report.canvas import Canvas

        @dataclass(frozen=True)
        class Wide(Picture):
            def draw(self):
                canvas = Canvas()
                for n in range(24):
                    canvas.text((50 + 100 * n, 20), [f"node{n}x"])
                return [canvas.sheet(2400, 300)]

        class Poster(Kind):
            name = "poster"
            def report(self, item, case):
                return [Figure(Wide(), "Wide")]

        KIND = Poster()
    """
    conf = "import sys, os\nsys.path.insert(0, os.getcwd())\nrailcase_kinds = ['poster_kind']"
    built = pdf(TITLE + ".. rail:poster:: P Poster\n", {"poster_kind.py": kind}, conf)
    assert "Part 2 of 3 · ← Part 1 · → Part 3" in built.text
    sizes = [
        size for page in built.reader.pages for text, *_, size in placed_text(page) if text == "x"
    ]
    assert sizes and 7 <= min(sizes) < 7.1
    assert all(f"node{n}x" in built.text for n in range(24))
