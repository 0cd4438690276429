"""``railcase check --cross-check``: second methods, and what becomes of their outcomes."""

import ast
import json
import random
import sys
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import pytest

from railcase.cli.sphinx_run import evaluate_project
from railcase.model import paths
from railcase.validation import cross_checks
from railcase.validation.cross_checks import _factoring, cross_check, markov, tally
from railcase.validation.reference import reference_cases
from tests.support import ROOT, SAMPLE, codes, evaluate, only, run, sound, verdicts, write_project

KINDS = ("fault-tree", "rbd", "markov", "demonstration")


def directive(kind, name, body):
    lines = "".join(f"   {key}: {json.dumps(value)}\n" for key, value in body.items())
    return f".. rail:{kind}:: {name} A model\n\n{lines}\n"


def tree(events, gate="and", name="FT", **more):
    body = {"mission-time": "1 year", "top": "T", "gates": {"T": {gate: list(events)}}}
    return directive("fault-tree", name, body | {"events": events} | more)


def ring(size, rate="1e-2 /h"):
    names = [f"S{n}" for n in range(size)]
    arcs = [{"from": names[n - 1], "to": x, "rate": rate} for n, x in enumerate(names)]
    body = {"states": dict.fromkeys(names, "A state"), "initial": "S0", "down": names[-1:]}
    return directive("markov", "MK", body | {"transitions": arcs, "mission-time": "5000 h"})


LATENT = {"rate": "1e-4 /h", "test-interval": "730 h"}
TREE = tree({"A": LATENT, "B": {"rate": "1e-3 /h", "repair-time": "8 h"}})
DIAGRAM = directive(
    "rbd",
    "RBD",
    {
        "top": "G",
        "groups": {"G": {"atleast": 2, "of": ["A"], "copies": 3}},
        "blocks": {"A": {"rate": "1e-4 /h", "repair-time": "10 h"}},
        "target-availability": 0.9999,
        "apportionment": "equal",
    },
)
RISKS = {"producer-risk": 0.1, "consumer-risk": 0.1}
MTBFS = {"method": "fixed-duration", "design-mtbf": "2000 h", "minimum-mtbf": "1000 h"}
PLAN = directive("demonstration", "DT", MTBFS | RISKS)
MODELS = TREE + DIAGRAM + ring(3) + PLAN


def assert_all_agree(case):
    found = cross_check(case)
    assert [each.message for each in found if each.code.name != "cross-check-agrees"] == []
    assert 0 < len(found) == len(case.of_kind(*KINDS))
    return {each.item: each.message for each in found}


@pytest.mark.parametrize("project", [ROOT / "example_project", ROOT / "docs", SAMPLE])
def test_every_shipped_model_agrees(project):
    case = evaluate_project(project)
    before = case.verdict
    for name, message in assert_all_agree(case).items():
        left_out = message.partition("Not compared:")[2]
        assert "probability" not in left_out and "frequency" not in left_out, name
    assert case.verdict is before


@pytest.mark.parametrize("kind", KINDS)
def test_the_reference_cases_agree(kind):
    for reference in (each for each in reference_cases() if each.kind == kind):
        assert_all_agree(sound(reference.document, reference.files))


def test_no_solver_code_is_imported_or_run():
    for path in Path(cross_checks.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                for alias in node.names:
                    name = f"{getattr(node, 'module', '')}.{alias.name}".lstrip(".")
                    banned = ("railcase.analysis", "railcase.kinds", "scipy.special", "oxidd")
                    assert not name.startswith(banned), path
    case, called = sound(MODELS), set()
    sys.setprofile(lambda frame, *_: called.add(frame.f_globals.get("__name__", "")))
    try:
        assert_all_agree(case)
    finally:
        sys.setprofile(None)
    assert markov.__name__ in called
    assert not [name for name in called if name.startswith(("railcase.analysis", "railcase.kinds"))]


def slightly_low(states):
    return tuple(0.999 * each if n != 1 else each for n, each in enumerate(states))


#: For each solver: its kind, a function of it, and what is done to that function's answer.
FAULTS = [
    ("fault-tree", "FT", "fault_tree.laws:Unrepaired.state", slightly_low),
    (
        "rbd",
        "RBD",
        "block_diagram:BlockDiagram.steady_state",
        lambda x: replace(x, unavailability=0.999 * x.unavailability),
    ),
    ("markov", "MK", "markov.long_run:stationary", lambda x: x**1.001 / sum(x) * 0.999),
    ("demonstration", "DT", "demonstration.fixed_duration:gammainccinv", lambda x: 0.999 * x),
]


@pytest.mark.parametrize(("kind", "item", "place", "spoil"), FAULTS, ids=[x[0] for x in FAULTS])
def test_both_commands_catch_a_planted_fault(kind, item, place, spoil, tmp_path, monkeypatch):
    project = write_project(tmp_path, MODELS)
    module, _, attribute = place.partition(":")
    owner, (*classes, name) = import_module(f"railcase.analysis.{module}"), attribute.split(".")
    owner = getattr(owner, classes[0]) if classes else owner
    original = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *arguments: spoil(original(*arguments)))

    assert run("selftest", "--kind", kind).code == 1
    assert run("check", project).code == 0
    checked = run("check", project, "--cross-check", "--json")
    found = [x for x in json.loads(checked.out)["findings"] if x["code"].endswith("disagrees")]
    assert checked.code == 1
    assert [(each["item"], each["severity"]) for each in found] == [(item, "error")]


def test_the_command_reports_each_item_and_only_when_asked(tmp_path):
    project = write_project(tmp_path, MODELS)
    checked = run("check", project, "--cross-check", "--set", "FT.events.A.rate=2e-4 /h")
    assert checked.code == 0
    assert "Cross-check: 4 agree." in checked.out
    assert checked.out.count("[railcase.cross-check-agrees]") == 4
    assert "ross-check" not in run("check", project).out


def test_each_compared_value_would_be_caught_and_the_others_are_named():
    case = sound(MODELS)
    messages, findings = assert_all_agree(case), case.findings
    for item in case.of_kind(*KINDS):
        left_out, results = messages[item.id].partition("Not compared:")[2], item.results
        for path, value in paths.leaves(results):
            if value and not isinstance(value, str) and path.partition(".")[0] not in left_out:
                item.results = paths.mapped(
                    results, lambda x, v=value: x * 1.00001 if x is v else x
                )
                case.findings = findings
                assert "1 disagree" in tally(cross_check(case)), path
        item.results = results


def test_a_disagreement_fails_the_claims_above_and_the_users_of_its_values():
    claims = (
        ".. rail:goal:: G-TOP Safe\n   :supported-by: G-RATE\n\n"
        ".. rail:goal:: G-RATE Rare\n   :require: P.value < 1 /h\n\n"
        ".. rail:parameter:: P Cited\n   :value: FT.frequency\n\n"
        ".. rail:goal:: G-APART Apart\n   :require: MK.availability > 0.1\n\n"
    )
    case = sound(TREE + ring(3) + claims)
    assert "fail" not in verdicts(case, "FT", "G-RATE", "G-TOP")
    case.items["FT"].results["frequency"] *= 0.99
    cross_check(case)
    assert "frequency is" in only(case, "cross-check-disagrees").message
    assert verdicts(case, "FT", "P", "G-RATE", "G-TOP") == ["fail"] * 4
    assert "fail" not in verdicts(case, "MK", "G-APART")


def test_a_disagreement_cannot_be_waived():
    waiver = ".. rail:waiver:: W Known\n   :code: cross-check-disagrees\n   :items: FT\n\n   Why.\n"
    assert "cannot be waived" in only(evaluate(TREE + waiver), "bad-value").message


def test_too_large_is_not_agreement(monkeypatch):
    monkeypatch.setattr(_factoring, "MAX_STEPS", 20)
    case = sound(TREE)
    assert tally(cross_check(case)) == "Cross-check: 1 too large to check in full."
    assert "more than 20 steps" in only(case, "cross-check-too-large").message
    assert "cross-check-agrees" not in codes(case)


def test_a_large_chain_is_checked_as_far_as_floats_allow():
    assert "Padé" in assert_all_agree(sound(ring(50)))["MK"]
    case = sound(ring(50, "1e-4 /h"))
    assert tally(cross_check(case)) == "Cross-check: 1 too large to check in full."
    assert "unreliability" in only(case, "cross-check-agrees").message.partition("Not compared")[2]


def test_an_input_error_or_a_breakdown_is_not_agreement(monkeypatch):
    monkeypatch.setattr(markov, "recompute", lambda *_: 1 / 0)
    case = evaluate(tree({"A": {"rate": "NOWHERE.value"}}) + ring(3))
    assert tally(cross_check(case)) == "Cross-check: 2 skipped."


def test_very_many_tests_are_sampled():
    case = sound(tree({"A": LATENT, "B": {"rate": "1e-3 /h", "test-interval": "1 s"}}))
    assert "sampled times (seed" in assert_all_agree(case)["FT"]
    case.items["FT"].results["frequency"] *= 0.95
    assert "1 disagree" in tally(cross_check(case))


EVENTS = [
    {"probability": 0.02},
    {"rate": "1e-4 /h"},
    {"rate": "1e-2 /h", "repair-time": "0.1 h"},
    {"rate": "1e-4 /h", "initial-probability": 0.1, "repair-time": "50 h"},
    {"rate": "1e-3 /h", "test-interval": "100 h", "repair-time": "200 h"},
    {"rate": "1e-4 /h", "test-interval": "168 h", "first-test": "300 h", "test-coverage": 0.9},
    {"scale": "2e4 h", "shape": 0.4},
    {"scale": "5e3 h", "shape": 3, "failure-free-time": "1000 h"},
    LATENT,
]
GROUPS = [
    {"beta": 0.1},
    {"mgl": [0.1, 0.4]},
    {"alpha": [0.9, 0.07, 0.03], "divides": "probability"},
]


def random_tree(number):
    draw = random.Random(number)
    events = {f"E{n}": draw.choice(EVENTS) for n in range(4)} | {"H": {"house": "yes"}}
    events |= dict.fromkeys("XYZ", EVENTS[number % len(EVENTS)])
    names, gates = [*events, *([f"FT{number - 1}"] if number % 3 else [])], {}
    for n in range(4):
        inputs = [*draw.sample(names[:-1], 2), names[-1]]
        kinds = [{"or": inputs}, {"and": inputs}, {"atleast": 2, "of": inputs}]
        if number % 3 == 2:
            kinds += [{"xor": inputs[1:]}, {"not": inputs[2:]}]
        gates[f"G{n}"] = draw.choice(kinds)
        names.append(f"G{n}")
    causes = {"CC": {"members": list("XYZ")} | draw.choice(GROUPS)}
    return tree(events, name=f"FT{number}", top="G3", gates=gates, **{"common-causes": causes})


def test_random_trees_with_every_law_agree():
    assert_all_agree(sound("".join(map(random_tree, range(27)))))
