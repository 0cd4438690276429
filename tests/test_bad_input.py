"""Bad input names file, line, cause and remedy, and nothing that rests on it passes."""

import textwrap

import pytest
from support import codes, evaluate, only, run, sound, verdicts, write_project

TREE = ".. rail:fault-tree:: X Tree\n   :mission-time: 1 year\n\n   top: T\n   gates:\n     T: {}\n"


def tree(gate, *events):
    return TREE.format(gate) + "   events:\n" + "".join(f"     {event}\n" for event in events)


def mode(*options):
    return ".. rail:failure-mode:: X Mode\n" + "".join(f"   {option}\n" for option in options)


ROWS = ".. rail:fmeca:: X Sheet\n\n   rows:\n     - id: R\n       mode: Fails\n       {}\n"
CASES = {
    "yaml syntax": (tree("{or: [A, B}", "A: {rate: 1 FIT}"), "yaml-syntax", 6, "brackets"),
    "unknown option": (mode(":item-rat: 1 FIT"), "unknown-key", 2, "Did you mean 'item-rate'"),
    "unknown key": (tree("{or: [A]}", "A: {rate: 1 FIT, test: 1 h}"), "unknown-key", 8, "events.A"),
    "duplicate option": (mode(":alpha: 1", ":alpha: 0.5"), "duplicate-key", 3, "twice"),
    "duplicate key": (
        tree("{or: [A]}", "A: {rate: 1 FIT}", "A: {rate: 2 FIT}"), "duplicate-key", 9, "twice"
    ),
    "duplicate id": (mode() + "\n" + mode(), "duplicate-id", 3, "index.rst:1"),
    "unresolved link": (mode(":hazards: H-9"), "unresolved-reference", 2, "H-9"),
    "wrong link": (mode(":hazards: G"), "wrong-link-target", 2, "kind hazard"),
    "unresolved value": (mode(":item-rate: P.value"), "unresolved-reference", 2, "'P'"),
    "unresolved input": (tree("{or: [AB1]}", "AB: {rate: 1 FIT}"), "unresolved-reference", 6, "'AB'"),
    "value cycle": (mode(":item-rate: X.rate"), "cycle", 2, "X.item-rate → X → X.item-rate"),
    "gate cycle": (tree("{or: [T, A]}", "A: {rate: 1 FIT}"), "cycle", 5, "T → T"),
    "transfer cycle": (tree("{or: [X, A]}", "A: {rate: 1 FIT}"), "cycle", 5, "T → X → T"),
    "missing unit": (mode(":item-rate: 1e-6"), "bad-unit", 2, "no unit"),
    "wrong unit": (mode(":item-rate: 24 h"), "bad-unit", 2, "takes a rate"),
    "unknown unit": (mode(":item-rate: 3 FITT"), "bad-value", 2, "Did you mean"),
    "rate as probability": (
        tree("{or: [A]}", "A: {probability: 1e-6 /h}"), "bad-unit", 8, "not a probability"
    ),
    "negative rate": (mode(":item-rate: -1e-6 /h"), "bad-value", 2, "at least 0"),
    "probability above 1": (mode(":coverage: 99"), "bad-value", 2, "99 %"),
    "nan": (mode(":item-rate: nan /h"), "bad-value", 2, "finite"),
    "division by zero": (mode(":item-rate: 1 / 0 h"), "bad-value", 2, "zero"),
    "one colon": (".. rail:hazard: X Hazard\n   :thr: 1e-9 /h\n", "markup", 1, "comment"),
    "no space": (".. rail:hazard::X Hazard\n   :thr: 1e-9 /h\n", "markup", 1, "comment"),
    "no space after dots": ("..rail:hazard:: X Hazard\n", "markup", 1, "plain text"),
    "no blank line": ("Text.\n.. rail:hazard:: X Hazard\n", "markup", 1, "blank line"),
    "option joins title": (".. rail:hazard:: X Hazard\n   :thr:1e-9 /h\n", "markup", 2, "space"),
    "option lacks colon": (".. rail:hazard:: X Hazard\n   thr: 1e-9 /h\n", "markup", 2, "title"),
    "late option": (".. rail:hazard:: X Hazard\n\n   :thr: 1e-9 /h\n", "markup", 3, "blank line"),
    "misspelt kind": (".. rail:hazrad:: X Hazard\n", "unknown-kind", 1, "Did you mean 'hazard'"),
    "no domain": (".. hazard:: X Hazard\n", "unknown-kind", 1, "rail:hazard"),
    "misspelt role": ("See :rail:valeu:`X.thr`.\n", "unknown-kind", 1, "Did you mean 'value'"),
    "hash in text": (ROWS.format("effect: Relay #2 welds"), "yaml-syntax", 6, "#2 welds"),
    "two initiators": (
        tree("{and: [A, B]}", "A: {frequency: 1 /h}", "B: {frequency: 1 /h}"),
        "unsafe-tree", 1, "two initiators",
    ),
    "short mission": (
        tree("{or: [A]}", "A: {rate: 1 FIT, test-interval: 2 years}"), "unsafe-tree", 1, "shorter"
    ),
    "two event models": (tree("{or: [A]}", "A: {rate: 1 FIT, probability: 0.1}"), "bad-model", 8, "one of"),
    "vote too high": (tree("{atleast: 2, of: [A]}", "A: {rate: 1 FIT}"), "bad-model", 6, "inputs"),
    "missing file": (".. rail:fmeca:: X Sheet\n   :file: gone.yaml\n", "bad-file", 2, "gone.yaml"),
    "bad formula": (mode() + "\n   It is :math:`\\frac{1`.\n", "bad-formula", 3, "LaTeX"),
}  # fmt: skip
ARGUMENT = """
.. rail:goal:: G Claim
   :supported-by: Sn

.. rail:solution:: Sn Evidence
   :evidence: X, EV

.. rail:evidence:: EV Report
   :status: accepted
"""


@pytest.mark.parametrize(("source", "code", "line", "words"), CASES.values(), ids=CASES)
def test_input_error(source, code, line, words):
    case = evaluate(source + ARGUMENT)
    found = [x for x in case.findings if x.code.name == code and words in x.message]
    assert [str(x.location) for x in found] == [f"index.rst:{line}"], case.findings
    assert verdicts(case, "G") == ["error"]


def test_all_errors_come_in_one_run(tmp_path):
    files = {f"p{n}.rst": case[0].replace("X", f"X{n}") for n, case in enumerate(CASES.values())}
    project = write_project(tmp_path, ARGUMENT, files)
    for command in ("check", "build"):
        result = run(command, project)
        assert result.code == 2
        assert "Traceback" not in result.out + result.err
        assert "internal-error" not in result.out
        for number, (_, code, line, _) in enumerate(CASES.values()):
            lines = [x for x in result.out.splitlines() if f"p{number}.rst:{line}:" in x]
            assert any(code in each for each in lines), (number, code)


@pytest.mark.parametrize(
    ("body", "code", "line"),
    [
        (":thrr: 1e-9 /h", "unknown-key", 4),
        (":owner: A\n:owner: B", "duplicate-key", 5),
        (":thr:1e-9 /h", "markup", 4),
        (":owner: A\n\n:thr: 1e-9 /h", "markup", 6),
        ("---\nowner: A\nthr: 1e-9\n---", "bad-unit", 6),
    ],
)
def test_slips_in_markdown(body, code, line):
    case = evaluate(files={"index.md": f"# T\n\n```{{rail:hazard}} H Hazard\n{body}\n```\n"})
    assert only(case, code).location.line == line
    assert verdicts(case, "H") == ["error"]


def test_markdown_gives_the_same_items():
    markdown = textwrap.dedent("""\
        # T

        ```{rail:fault-tree} X Tree
        :mission-time: 1 year

        top: T
        gates:
          T: {or: [A]}
        events:
          A: {rate: 1 FIT}
        ```

        ```{rail:hazard} H Hazard
        :owner: "Signalling"

        It is **bad**: {rail:value}`X.frequency`.
        ```
        """)
    rst = tree("{or: [A]}", "A: {rate: 1 FIT}") + (
        "\n.. rail:hazard:: H Hazard\n   :owner: Signalling\n\n"
        "   It is **bad**: :rail:value:`X.frequency`.\n"
    )
    case = sound(files={"index.md": markdown})
    assert case.fingerprint == sound(rst).fingerprint
    assert case.items["X"].at("events.A").line == 10


def test_options_may_run_over_lines():
    case = sound("""
        .. rail:hazard:: H A title that
           goes on
           :cause: A cause that
              goes on
           :owner: Signalling
        """)
    hazard = case.items["H"]
    assert (hazard.title, hazard.inputs["cause"]) == (
        "A title that goes on",
        "A cause that goes on",
    )
    assert hazard.at("owner").line == 5


def test_a_long_chain_and_a_long_cycle():
    def chain(last):
        links = [f".. rail:parameter:: P{n} P\n   :value: P{n + 1}.value\n\n" for n in range(400)]
        return "".join(links) + f".. rail:parameter:: P400 P\n   :value: {last}\n"

    assert sound(chain("2 h")).value("P0.value") == 2
    assert codes(evaluate(chain("P0.value"))) == {"cycle"}


@pytest.mark.parametrize(
    "conf",
    ['railcase_units = {"h": "base"}', "railcase_units = 3", 'railcase_kinds = ["not_there"]'],
)
def test_bad_setting(conf):
    assert str(only(evaluate("Text", conf=conf), "bad-setting").location) == "conf.py:4"


def test_a_folder_that_is_no_project(tmp_path):
    result = run("check", tmp_path)
    assert (result.code, "conf.py" in result.err) == (2, True)
    (tmp_path / "conf.py").write_text("")
    assert 'extensions = ["railcase"]' in run("check", tmp_path).err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_pages_as_windows_saves_them(encoding):
    source = ".. rail:hazard:: H Störung – 5 €\r\n   :owner: Straße\r\n"
    case = sound(files={"index.rst": source.encode(encoding)})
    assert (case.items["H"].title, case.items["H"].inputs["owner"]) == ("Störung – 5 €", "Straße")
    assert ("encoding-guessed" in codes(case)) == (encoding == "cp1252")


def test_a_page_that_is_not_text():
    assert (
        only(evaluate(files={"index.rst": b"\x81\x8d\xff"}), "bad-file").location.file
        == "index.rst"
    )
