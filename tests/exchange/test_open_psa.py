import itertools
import json
import math
import re
import shutil
import subprocess
import sys

import pytest
from support import evaluate, run, sound, write_project

ITEM = ".. rail:fault-tree:: FT Loaded\n   :file: m.xml\n   :mission-time: 8760 h\n"
Q = {"a": 0.1, "b": 0.25, "c": 0.4}
ABC = "<event name='a'/><event name='b'/><event name='c'/>"
AB = "<event name='a'/><event name='b'/>"
TIME = "<system-mission-time/>"


def floats(*values):
    return "".join(f"<float value='{value}'/>" for value in values)


def model(formula, more="", **expressions):
    events = {name: floats(q) for name, q in Q.items()} | expressions
    defined = "".join(
        f"<define-basic-event name='{x}'>{q}</define-basic-event>" for x, q in events.items()
    )
    return (
        f"<opsa-mef><define-fault-tree name='t'>\n<define-gate name='top'>{formula}</define-gate>\n"
        f"{defined}\n{more}</define-fault-tree></opsa-mef>"
    )


def solve(folder, text, *flags):
    (folder / "m.xml").write_text(text, "utf-8")
    return run("solve", folder / "m.xml", "--json", *flags)


@pytest.mark.parametrize(
    ("formula", "truth"),
    [
        (f"<nand>{ABC}</nand>", lambda a, b, c: not (a and b and c)),
        (f"<nor>{AB}</nor>", lambda a, b, c: not (a or b)),
        (f"<xor>{ABC}</xor>", lambda a, b, c: a ^ b ^ c),
        (f"<iff>{AB}</iff>", lambda a, b, c: a == b),
        (f"<imply>{AB}</imply>", lambda a, b, c: b or not a),
        (f"<cardinality min='1' max='2'>{ABC}</cardinality>", lambda *x: 1 <= sum(x) <= 2),
        (
            f"<and><atleast min='2'>{ABC}</atleast><not><event name='c'/></not><constant value='true'/></and>",
            lambda a, b, c: a and b and not c,
        ),
    ],
)
def test_connectives(tmp_path, formula, truth):
    expected = sum(
        math.prod(q if x else 1 - q for x, q in zip(state, Q.values(), strict=True))
        for state in itertools.product((0, 1), repeat=3)
        if truth(*state)
    )
    top = json.loads(solve(tmp_path, model(formula)).out)[0]
    assert top["probability"] == pytest.approx(expected, 1e-12)
    assert sound(ITEM, {"m.xml": model(formula)}).value("FT.probability") == pytest.approx(expected)


def test_parameters_keep_their_uncertainty_and_correlation():
    law = f"<exponential><mul><parameter name='r'/><int value='2'/></mul>{TIME}</exponential>"
    rate = f"<define-parameter name='r'><lognormal-deviate>{floats(1e-9, 2, 0.95)}</lognormal-deviate></define-parameter>"
    case = sound(ITEM, {"m.xml": model(f"<and>{AB}</and>", rate, a=law, b=law)})
    assert case.value("FT.probability") == pytest.approx((2e-9 * 8760) ** 2, 1e-4)
    spread = case.items["FT"].results["uncertainty"]["probability"]
    assert spread["percentile-95"] / spread["percentile-50"] == pytest.approx(4, 0.05)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (model(f"<or>{AB}</or>", "<define-substitution/>"), 4, "<define-substitution>"),
        (model(f"<pand>{AB}</pand>"), 2, "<pand>"),
        (model(f"<or>{AB}</or>", c="<extern-function name='f'/>"), 3, "<extern-function>"),
        (model(f"<or>{AB}</or>", a=floats(1.5)), 3, "no probability"),
        (model(f"<or>{AB}</or>", a=floats("nan")), 3, "no finite value"),
        (model("<or><event name='aa'/></or>"), 2, "'aa' is not defined"),
        (model("<or><gate name='top'/></or>"), 2, "feeds itself"),
        (
            model(
                f"<or>{AB}</or>",
                f"<define-parameter name='p' unit='fit'>{floats(3)}</define-parameter>",
            ),
            4,
            "'fit'",
        ),
        (
            model(
                f"<or>{AB}</or>",
                "<define-parameter name='p'><parameter name='p'/></define-parameter>",
            ),
            4,
            "rests on itself",
        ),
        ("<!DOCTYPE x [<!ENTITY e 'e'>]>" + model(f"<or>{AB}</or>"), 1, "entity"),
        (model(f"<or>{AB}</and>"), 2, "well-formed"),
    ],
)
def test_errors_name_the_construct_and_its_line(tmp_path, text, line, words):
    solved = solve(tmp_path, text)
    assert (solved.code, solved.out) == (2, "")
    assert f"m.xml:{line}:" in solved.err
    assert words in solved.err


def test_an_error_in_a_loaded_file_has_its_line():
    case = evaluate(ITEM, {"m.xml": model(f"<or>{AB}</or>", "<define-substitution/>")})
    assert [str(each.location) for each in case.findings] == ["m.xml:4"]


def test_solve_imports_nothing_heavy(tmp_path):
    (tmp_path / "m.xml").write_text(model(f"<or>{AB}</or>"), "utf-8")
    command = [sys.executable, "-X", "importtime", "-m", "railcase", "solve", tmp_path / "m.xml"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "probability 0.325" in done.stdout
    assert not re.search(r"\| +(sphinx|scipy|matplotlib)", done.stderr)


EVERYTHING = """
.. rail:fault-tree:: FT Every law
   :mission-time: 8760 h

   top: T
   gates:
     T: {or: [VOTE, PAIR, ODD, GREEK, TWO], label: A <b> & c}
     VOTE: {atleast: 2, of: [A, B, C]}
     PAIR: {and: [D, E, F.1, ON]}
     ODD: {xor: [G, H]}
     GREEK: {atleast: 2, of: [I, J, K]}
     TWO: {and: [L, M]}
   events:
     A: &like {rate: 1e-5 /h}
     B: *like
     C: *like
     D: {rate: 1e-3 /h, test-interval: 700 h, first-test: 100 h, repair-time: 90 h, test-coverage: 0.9}
     E: {scale: 9000 h, shape: 2, failure-free-time: 100 h}
     F.1: {rate: 2e-4 /h, test-interval: 1000 h}
     ON: {house: yes}
     G: {rate: 1e-4 /h, repair-time: 50 h}
     H: {rate: 1e-6 /h, initial-probability: 0.01, uncertainty: {distribution: gamma, shape: 2}}
     I: &fixed {probability: 0.05}
     J: *fixed
     K: *fixed
     L: *like
     M: *like
   common-causes:
     CA: {members: [A, B, C], alpha: [0.9, 0.07, 0.03], divides: probability}
     CG: {members: [I, J, K], mgl: [0.2, 0.4]}
     CB: {members: [L, M], beta: 0.1}
"""
CERTAIN = EVERYTHING.replace(", uncertainty: {distribution: gamma, shape: 2}", "")


@pytest.fixture(scope="module", params=[EVERYTHING, CERTAIN], ids=["uncertain", "certain"])
def exported(request, tmp_path_factory):
    folder = write_project(tmp_path_factory.mktemp("case"), request.param)
    done = run("export", folder, "--format", "open-psa", "--out", folder / "out")
    assert done.code == 0, done.out + done.err
    return next((folder / "out").rglob("FT.xml")), sound(request.param).value("FT.probability")


def test_an_export_solves_to_the_same_probability(exported):
    path, expected = exported
    assert json.loads(run("solve", path, "--json").out)[0]["probability"] == pytest.approx(
        expected, 1e-12
    )


def test_an_export_with_groups_loads_again(tmp_path):
    folder = write_project(tmp_path, CERTAIN)
    run("export", folder, "--format", "open-psa", "--out", folder / "out")
    content = next((folder / "out").rglob("FT.xml")).read_bytes()
    assert content.count(b"<define-CCF-group") == 2
    again = sound(ITEM, {"m.xml": content})
    assert again.value("FT.mean-probability") == pytest.approx(
        sound(CERTAIN).value("FT.mean-probability"), 1e-3
    )


@pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")
def test_scram_agrees_with_an_export(exported):
    path, expected = exported
    assert by_scram(path) == pytest.approx(expected, 5e-6)


def by_scram(path, time=8760):
    command = ["scram", "--probability", "true", "--ccf", "true", "--mission-time", str(time), path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return float(re.search(r'<sum-of-products [^>]*probability="([^"]+)"', done.stdout)[1])


@pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")
@pytest.mark.parametrize("available", ["true", "false"])
@pytest.mark.parametrize("time", [50, 825, 8760])
def test_tests_that_take_time_agree_with_scram(tmp_path, available, time):
    numbers = f"{floats(3e-4, 2e-3, 0.01, 120, 100, 0.01, 20)}<bool value='{available}'/>{floats(0.9, 0.02)}"
    text = model(f"<and>{AB}</and>", a=f"<periodic-test>{numbers}{TIME}</periodic-test>")
    ours = json.loads(solve(tmp_path, text, "--mission-time", time).out)[0]["probability"]
    assert ours == pytest.approx(by_scram(tmp_path / "m.xml", time), 5e-6)


DEMAND = """
.. rail:fault-tree:: FT A demand on a failed barrier
   :mission-time: 8760 h

   top: T
   gates: {T: {or: [G, C]}, G: {and: [D, B]}}
   events: {D: {frequency: 2 /h, label: A train}, B: {probability: 1e-6}, C: {rate: 1e-9 /h}}
"""


def test_an_initiator_survives_an_export(tmp_path):
    done = run(
        "export", write_project(tmp_path, DEMAND), "--format", "open-psa", "--out", tmp_path / "out"
    )
    assert "initiator D has probability 0" in done.out + done.err
    path = next((tmp_path / "out").rglob("FT.xml"))
    again = sound(ITEM, {"m.xml": path.read_bytes()})
    assert again.value("FT.frequency") == pytest.approx(2e-6 + 1e-9, 1e-4)
    if shutil.which("scram"):
        assert by_scram(path) == pytest.approx(8.76e-6, 1e-4)


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on the address space")
@pytest.mark.parametrize(("spare", "code"), [(2**30, 0), (2**26, 2)])
def test_scarce_memory_does_not_end_the_process(tmp_path, spare, code):
    (tmp_path / "m.xml").write_text(model(f"<atleast min='2'>{ABC}</atleast>"), "utf-8")
    script = (
        "import resource, numpy, oxidd.bcdd, railcase.cli\n"
        "used = int(open('/proc/self/statm').read().split()[0]) * resource.getpagesize()\n"
        f"resource.setrlimit(resource.RLIMIT_AS, (used + {spare},) * 2)\n"
        "railcase.cli.main(['solve', 'm.xml'])"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, cwd=tmp_path
    )
    assert done.returncode == code, done.stderr
    assert ("more memory" if code else "probability 0.145") in done.stdout + done.stderr
