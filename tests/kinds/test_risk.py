"""Errors, limits, verdicts and pictures of the risk kinds. Their values are in the reference cases."""

import json
import re

import pytest
from pytest import approx
from risk_support import (
    ALARP,
    BOW_TIE,
    CHANNELS,
    CROSSING,
    DEMAND,
    EVENT_TREE,
    EVIDENCE,
    FMECA,
    IFF,
    LAW,
    LINES,
    MATRIX,
    OPTIONS,
    PAIR,
    SCORE,
    SIRF,
    SOCIETAL,
    THR,
    TREND,
    item,
    tree,
)
from support import ROOT, codes, copy_of, edit, evaluate, only, run, sound, verdicts, write_project

from railcase.kinds.risk._bow_tie_picture import Barrier, BowTiePicture, Line
from railcase.kinds.risk._event_tree_picture import EventTreePicture, Route, Step
from railcase.report.canvas import MAX_HEIGHT, MAX_WIDTH

# The source, an edit, the finding, and text of the line that it must point to.
ERRORS = [
    (EVENT_TREE, "0.7", "0.6", "probability-sum", "branches:"),
    (EVENT_TREE, "0.7", "0.6999", "probability-sum", "branches:"),
    (EVENT_TREE, "0.7", "0.701", "probability-sum", "branches:"),
    (EVENT_TREE, "1e-6 /h", "2.84e-4", "bad-unit", ":initiator-frequency:"),
    (EVENT_TREE, "0.1", "0.1 /h", "bad-unit", "probability: 0.1"),
    (EVENT_TREE, "justification: Survey", "label: A", "unjustified-credit", " A:"),
    (EVENT_TREE, "justification: Record", "evidence: []", "unjustified-credit", " B:"),
    (EVENT_TREE, "if-fails: B", "if-fails: C", "unresolved-reference", "if-fails"),
    (EVENT_TREE, "then: HARM", "then: A", "cycle", "branches:"),
    (EVENT_TREE, "harm: 1, ", "", "missing-field", "HARM: {"),
    (EVENT_TREE, "SAFE: {", "SAFE: {severity: none, ", "missing-field", "HARM: {"),
    (EVENT_TREE.replace("SAFE: {", "SAFE: {severity: Major, "), "HARM: {", "HARM: {severity: major, ", "bad-value", "HARM: {"),
    (LAW, "largest-size: 100", "size: 100", "missing-field", "rail:societal"),
    (CHANNELS, "0.95, sil: 2}", "0.95}", "missing-field", "B: {"),
    (THR, "5e-8 /h", "2.84e-4", "bad-unit", "H: {"),
    (THR + tree("FT", "{or: [A]}", "A: {probability: 0.1}"), "5e-8 /h", "FT.probability", "bad-unit", "H: {"),
    (THR, "justification: Record, ", "", "unjustified-credit", "H: {"),
    (THR, "rate: 5e-8 /h", "share: 0.5", "probability-sum", "hazards:"),
    (THR, "   :uses", "   :principle: mem\n   :uses", "bad-model", ":target-risk:"),
    (THR, "0.01", "0", "bad-model", "rail:thr"),
    (SCORE, "score: 0", "score: 2", "unjustified-credit", "B: {"),
    (SCORE, "score: 0", "score: 2, justification: Rare", "missing-field", "rail:thr"),
    (MATRIX, "credit: 1", "credit: 3", "unjustified-credit", ":credit:"),
    (MATRIX, "critical", "catastrophic", "bad-model", ":severity:"),
    (DEMAND, "1e-4 /h", "1e-4", "bad-unit", ":demand-rate:"),
    (EVENT_TREE + BOW_TIE, "[P]", "[R]", "unresolved-reference", "C: {"),
    (FMECA, "alpha: 1", "alpha: 0.9", "probability-sum", "up:"),
    (FMECA, ", justification: Drill", "", "unjustified-credit", "end:"),
    (FMECA, "classes: S5", "classes: A6", "bad-value", "end:"),
    (FMECA, "classes: S5", "classes: S6", "missing-field", "limits:"),
    (FMECA, "classes: S5", "then: M", "unresolved-reference", "end:"),
    (FMECA, ", then: N", "", "bad-model", "up:"),
    (IFF, "id: A", "id: A, exposure: 0.1", "unjustified-credit", "id: A"),
    (SOCIETAL, "1e-2 /year, slope: 2", "1e-2 /year, slope: 0.5", "bad-value", "tolerable"),
    (SOCIETAL, "reference-system", "description", "missing-field", "rail:societal"),
    (OPTIONS, "5e5 EUR", "5e5 GBP", "bad-unit", "new:"),
    (CROSSING, ":visibility: good", ":accident-probability: 0.001", "unjustified-credit", ":accident"),
    (TREND, "90 h", "101 h", "bad-value", "101 h"),
    (PAIR, "0.1", "0.01", "unjustified-credit", ":beta:"),
    (SIRF, ", independence: EV", "", "missing-field", "T: {"),
]  # fmt: skip


@pytest.mark.parametrize(("source", "old", "new", "code", "line"), ERRORS, ids=range(len(ERRORS)))
def test_an_error_names_its_file_and_line(source, old, new, code, line):
    assert old in source
    source = source.replace(old, new)
    finding = only(case := evaluate(source), code)
    assert finding.location.file == "index.rst"
    assert line in source.splitlines()[finding.location.line - 1]
    assert case.items[finding.item].verdict == "error"
    assert "internal-error" not in codes(case)


# The source, an edit, the item's verdict, and the finding that it must have.
JUDGED = [
    (EVENT_TREE, "0.7", "0.7001", "ET", "none", ""),
    (EVENT_TREE, "if-fails: B", "if-fails: HARM", "ET", "none", "unused-node"),
    (THR, "", "", "THR", "pass", ""),
    (THR, "1000 /year", "1e-4 /year", "THR", "pass", "outside-validity"),
    (THR, "5e-8 /h", "THR.thr", "THR", "pass", ""),
    (ALARP, "", "", "THR", "open", "alarp-unshown"),
    (ALARP + EVIDENCE, "   :uses", "   :evidence: EV\n   :uses", "THR", "pass", ""),
    (ALARP, "5e-8 /h", "5e-9 /h", "THR", "pass", ""),
    (ALARP, "5e-8 /h", "1e-7 /h", "THR", "fail", "criterion-missed"),
    (MATRIX, ":credit: 1", ":rate: 1 / 100000 years", "THR", "fail", "criterion-missed"),
    (DEMAND, "1e-4 /h", "1e-3 /h", "OD", "none", ""),
    (DEMAND, "1e-4 /h", "1.1e-3 /h", "OD", "none", "outside-validity"),
    (EVENT_TREE + BOW_TIE, "", "", "BT", "none", ""),
    (EVENT_TREE + BOW_TIE, "barriers: [Q], ", "", "BT", "none", "unguarded-line"),
    (EVENT_TREE + BOW_TIE, "{barriers: Q}", "{}", "BT", "none", "unguarded-line"),
    (EVENT_TREE + BOW_TIE, ", outcomes: HARM", "", "BT", "none", "outcome-unshown"),
    (EVENT_TREE + BOW_TIE + item("mitigation", "M"), "Q: {}", "Q: {mitigations: M}", "BT", "open", ""),
    (FMECA, "", "", "F", "pass", ""),
    (FMECA, "1e-6 /h", "1e-5 /h", "F", "open", "alarp-unshown"),
    (FMECA, "1e-6 /h", "1e-4 /h", "F", "fail", "criterion-missed"),
    (FMECA, "function: LEAF", "function: LEAF\n       interface: expected-wrong", "F", "open", "interface-incomplete"),
    (IFF, "", "", "IFF", "pass", ""),
    (IFF, "1e-10", "1e-8", "IFF", "open", "alarp-unshown"),
    (IFF, "1e-10", "1e-4", "IFF", "fail", "criterion-missed"),
    (SOCIETAL, "", "", "SR", "pass", ""),
    (SOCIETAL, "1e-7 /year", "1e-4 /year", "SR", "open", "alarp-unshown"),
    (SOCIETAL, "1e-7 /year, fatalities: 10", "0.06 /year, fatalities: 0.2", "SR", "fail", "criterion-missed"),
    (IFF, "critical", "catastrophic", "IFF", "open", "outside-validity alarp-unshown"),
    (LAW, "", "", "SR", "pass", ""),
    (LAW, "size: 100", "size: 101", "SR", "fail", "criterion-missed"),
    (LAW, "largest-size", "acceptable: {frequency: 1e-4 /year, slope: 2}\n   largest-size", "SR", "open", "alarp-unshown"),
    (OPTIONS, "", "", "CB", "pass", ""),
    (OPTIONS, "disproportion: 2", "disproportion: 2.5", "CB", "fail", "criterion-missed"),
    (OPTIONS, "   :chosen", "   :population: 10\n   :target-risk: 1e-4 /year\n   :chosen", "CB", "fail", "criterion-missed"),
    (CROSSING, "80 km/h", "200 km/h", "CR", "none", "outside-validity"),
    (TREND, "exponential", "any", "ST", "none", "outside-validity"),
    (PAIR, "1e-6 /h", "2e-5 /h", "SC", "none", "outside-validity"),
    (SIRF, "", "", "SC", "pass", ""),
    (SIRF, "accepted", "draft", "SC", "open", ""),
    (SIRF, "target-sil: 2", "target-sil: 3", "SC", "open", "analysis-needed"),
    (SIRF, "target-sil: 2", "target-sil: 4", "SC", "fail", "criterion-missed"),
]  # fmt: skip


@pytest.mark.parametrize(
    ("source", "old", "new", "name", "verdict", "code"), JUDGED, ids=range(len(JUDGED))
)
def test_verdicts_and_limits(source, old, new, name, verdict, code):
    assert old in source
    case = sound(source.replace(old, new))
    found = {each.code.name for each in case.findings if each.item == name}
    assert (verdicts(case, name), found) == ([verdict], set(code.split()))


def two_barriers(first, second, **options):
    barriers = (
        f"barriers:\n  A: {{{first}, if-works: SAFE, if-fails: B, justification: Tree}}\n"
        f"  B: {{{second}, if-works: SAFE, if-fails: HARM, justification: Tree}}\n"
    )
    return item("event-tree", "ET", barriers + "outcomes: {SAFE: {}, HARM: {}}", **options)


def test_multiplying_dependent_trees_fails():
    power = item("event", "POWER", probability=0.01) + item(
        "parameter", "P", value="F2.probability"
    )
    shared = power + tree("F1", "{or: [POWER]}") + tree("F2", "{or: [POWER]}")
    latent = "A: {rate: 1e-4 /h, test-interval: 100 h}"
    timed = "".join(tree(x, "{or: [A]}", latent, mission_time="100 h") for x in ("F1", "F2"))
    apart = "".join(tree(x, "{or: [A]}", "A: {probability: 0.1}") for x in ("F1", "F2"))
    means = "probability: F1.mean-probability", "probability: F2.mean-probability"
    cases = [
        shared + two_barriers("fault-tree: F1", "probability: P.value"),
        shared + two_barriers("fault-tree: F1", "probability: POWER.probability"),
        timed + two_barriers(*means),
        apart + two_barriers(*means),
    ]
    assert ["dependent-barriers" in codes(sound(x)) for x in cases] == [True, True, True, False]


def test_the_event_that_starts_an_accident_can_defeat_its_barrier():
    source = (
        item("event", "FIRE", frequency="1e-6 /h")
        + tree("START", "{or: [FIRE, OTHER]}", "OTHER: {frequency: 1e-4 /h}")
        + tree("FANS", "{or: [FIRE, MOTOR]}", "MOTOR: {probability: 0.01}")
    )
    case = sound(source + two_barriers("fault-tree: FANS", "probability: 1", initiator="START"))
    assert case.value("ET.outcomes.HARM.frequency") == approx(1e-6 + 1e-4 * 0.01)
    only(evaluate(source + two_barriers("fault-tree: FANS", "probability: 1")), "unsafe-tree")


def test_common_causes_reach_barriers_and_bow_ties():
    pair = tree("F", "{and: [A, B]}", "A: {probability: 0.1}, B: {probability: 0.1}").rstrip()
    pair += "\n   common-causes: {G: {members: [A, B], beta: 0.5}}\n\n"
    lines = "causes: {C: {gate: A}}\nconsequences: {X: {}}"
    twice = two_barriers("fault-tree: F", "fault-tree: F")
    case = sound(pair + twice + item("bow-tie", "BT", lines, fault_tree="F"))
    assert case.value("ET.outcomes.HARM.probability") == approx(0.05 + 0.95 * 0.05**2)
    assert case.value("BT.causes.C.probability") == approx(1 - 0.95**2)


def found_on(case, code):
    return {each.item for each in case.findings if each.code.name == code}


def test_dependence_is_found_wherever_trees_are_multiplied():
    trees = (
        item("event", "POWER", rate="1e-6 /h", repair_time="10 h")
        + tree("START", "{or: [POWER]}", mission_time="1 year")
        + tree("FANS", "{or: [POWER]}", mission_time="1 year")
        + item("human-error", "HE", behaviour="rule", environment="adverse", stress="optimal")
    )

    def second(name, *barriers, **options):
        return two_barriers(*barriers, **options).replace(":: ET", f":: {name}")

    fans = EVENT_TREE.replace("probability: 0.1", "fault-tree: FANS")
    risk = THR.replace("fatality-probability: 0.01", "event-tree: ET")
    lines = "causes: {C: {}}\nconsequences: {X: {}}"
    source = (
        trees
        + fans
        + risk.replace("5e-8 /h", "START.frequency")
        + DEMAND.replace("1e-4 /h", "START.frequency").replace("1e-6 /h", "FANS.frequency")
        + second("NEXT", "fault-tree: FANS", "probability: 1", initiator_frequency="ET.outcomes.HARM.frequency")
        + second("TWICE", "probability: HE.probability", "probability: HE.probability")
        + second("CITED", "probability: FANS.probability", "probability: 1")
        + item("bow-tie", "BT", lines, fault_tree="START", event_tree="CITED")
    )  # fmt: skip
    assert found_on(sound(source), "dependent-barriers") == {"THR", "OD", "NEXT", "TWICE", "BT"}
    joined = fans.replace("initiator-frequency: 1e-6 /h", "initiator: START")
    case = sound(trees + joined + risk.replace("5e-8 /h", "START.frequency"))
    assert "dependent-barriers" not in codes(case)
    assert case.value("ET.fatality-probability") == approx(0.3 * 0.5)


EVENT_MODELS = [
    "scale: 3000 h, shape: 2.5",
    "scale: 3e4 h, shape: 0.6, failure-free-time: 100 h",
    "rate: 1e-3 /h, initial-probability: 0.1, repair-time: 200 h",
    "rate: 1e-3 /h, test-interval: 300 h, first-test: 100 h, test-coverage: 0.8, repair-time: 20 h",
]


@pytest.mark.parametrize("model", EVENT_MODELS, ids=range(len(EVENT_MODELS)))
def test_every_event_model_can_start_an_accident_and_defeat_its_barrier(model):
    """The barrier has failed whenever START occurs, and the house event switches N out."""
    pair = "{rate: 1e-4 /h, test-interval: 500 h}"
    start = f"""
        top: T
        gates: {{T: {{and: [X, G, ON]}}, G: {{or: [P, N]}}, P: {{and: [A, B]}}, N: {{not: [ON]}}}}
        events: {{A: {pair}, B: {pair}, ON: {{house: yes}}}}
        common-causes: {{C: {{members: [A, B], beta: 0.1}}}}
        """
    case = sound(
        item("event", "X", **dict(each.split(": ") for each in model.split(", ")))
        + item("fault-tree", "START", start, mission_time="2000 h")
        + tree("FANS", "{or: [X, M]}", "M: {probability: 0.01}", mission_time="2000 h")
        + two_barriers("fault-tree: FANS", "probability: 1", initiator="START")
    )
    assert case.value("ET.outcomes.HARM.frequency") == approx(case.value("START.frequency"))
    assert case.value("ET.outcomes.HARM.conditional-probability") == approx(1)


@pytest.mark.parametrize(("shape", "diluted"), [(0.5, True), (1, False), (2, False)])
def test_a_longer_mission_may_not_flatter_a_tree(shape, diluted):
    case = sound(
        tree("START", "{or: [A]}", f"A: {{scale: 1e7 h, shape: {shape}}}", mission_time="1 year")
        + tree("FANS", "{or: [A]}", "A: {rate: 1e-7 /h}", mission_time="25 years")
        + two_barriers("fault-tree: FANS", "probability: 1", initiator="START")
    )
    assert verdicts(case, "ET") == ["fail" if diluted else "none"]


def test_a_bow_tie_does_not_count_a_demand_as_zero():
    mixed = tree("F", "{or: [A, B]}", "A: {frequency: 1 /h}, B: {probability: 1e-9}")
    lines = "causes: {C: {}}\nconsequences: {X: {}}"
    assert only(evaluate(mixed + item("bow-tie", "BT", lines, fault_tree="F")), "unsafe-tree")


def test_uncertainty_is_never_dropped_in_silence():
    bound = IFF.replace("1e-10 /h", "FT.uncertainty.frequency.upper-percentile-95")
    case = sound(
        item("parameter", "P", value="1e-9 /h", distribution="lognormal", error_factor=3)
        + item("parameter", "TWICE", value="2 * P.value")
        + tree("FT", "{or: [A]}", "A: {frequency: P.value}", samples=100)
        + two_barriers("probability: 0.1", "probability: 1", initiator="FT")
        + item("bow-tie", "BT", "causes: {C: {}}\nconsequences: {X: {}}", fault_tree="FT")
        + IFF.replace("1e-10 /h", "FT.frequency")
        + bound.replace(":: IFF", ":: BOUND")
        + DEMAND.replace("1e-6 /h", "TWICE.value")
        + PAIR
    )
    assert found_on(case, "point-value") == {"ET", "BT", "IFF", "OD"}


def test_a_fitted_law_is_judged_by_its_upper_curve():
    """From tables: χ² is 5.226 at 5 % of 12 degrees, and 23.685 at 95 % of 14."""
    body = "harms: [0.1, 0.1, 0.2, 0.3, 1, 2]\n" + LINES
    options = {"threshold": 0.1, "time": "1 year", "confidence": 0.9}
    case = sound(item("societal-risk", "SR", body, method="pareto-fit", **options))
    (criterion,) = case.items["SR"].criteria
    expected = 23.685 / 2 * 1000 ** -(0.846253 * 5.226 / 12)
    assert criterion.actual * 8760 == approx(expected, rel=1e-4)
    assert (case.value("SR.region"), *verdicts(case, "SR")) == ("intolerable", "fail")


def test_a_tree_that_has_probably_failed_gives_no_pass():
    """Its mean frequency is 1e-5 /h, a hundredth of its hazard rate."""
    source = (
        tree("FT", "{or: [A]}", "A: {rate: 1e-3 /h}", mission_time="100000 h")
        + two_barriers(
            "probability: 0.1",
            "probability: 1",
            initiator="FT",
            require="outcomes.HARM.frequency <= 1e-5 /h",
        )
        + THR.replace("5e-8 /h", "FT.frequency / 1000")
        + DEMAND.replace(":rate: 1e-6 /h", ":rate: FT.frequency\n   :thr: 1e-7 /h")
        + IFF.replace("1e-10 /h", "FT.frequency")
    )
    missed = {x.item for x in sound(source).findings if x.code.name == "hazard-rate-missed"}
    assert missed == {"ET", "THR", "OD", "IFF"}


def test_too_many_paths_are_refused():
    steps = (
        f"  B{n}: {{probability: 1, if-works: B{n + 1}, if-fails: B{n + 1}}}\n" for n in range(40)
    )
    source = item("event-tree", "ET", f"barriers:\n{''.join(steps)}outcomes: {{B40: {{}}}}")
    assert "2000 paths" in only(evaluate(source), "too-large").message


def test_rows_and_accidents_come_from_spreadsheets():
    files = {
        "rows.csv": "ID,Rate,Situation count,Severity\nA,1e-10 /h,2,critical\n",
        "accidents.csv": "Record,Time,Severity\nbefore,90 h,1\nafter,80 h,2\n",
    }
    trend = TREND.partition("\n\n")[0] + "\n   :file: accidents.csv\n\n"
    case = sound(item("iff-meca", "IFF", file="rows.csv") + trend, files)
    assert case.value("IFF.subsystems.A.accident-rate") == approx(2e-10, rel=1e-9, abs=0)
    assert case.value("ST.records.after.harm") == 2


def drawn_text(picture):
    sheets = picture.draw()
    assert len(sheets) > 1
    assert all(x.width <= MAX_WIDTH and x.height <= MAX_HEIGHT + 20 for x in sheets)
    assert not any("<b>" in each.svg for each in sheets)
    return set(re.findall(r">([^<>]+)</text>", "".join(each.svg for each in sheets)))


def test_large_pictures_split_into_sheets_and_lose_nothing():
    routes = tuple(Route((Step(1, f"b{n}", "0.1"),), f"O{n}", "<b>") for n in range(60))
    text = drawn_text(EventTreePicture((("I", ""), ("A", "<b>")), "1", routes))
    assert text >= {f"{letter}{n}" for letter in "bO" for n in range(60)}
    lines = [
        Line(f"L{n}", "<b>", "", tuple(Barrier(f"B{n}x{k}", "") for k in range(n % 8)))
        for n in range(40)
    ]
    text = drawn_text(BowTiePicture("H", (), None, tuple(lines[:30]), tuple(lines[30:])))
    assert text >= {"no barrier", *(x.name for line in lines for x in (line, *line.barriers))}


def test_each_kind_takes_require_and_appears_in_the_diff(tmp_path):
    human = item("human-error", "HE", behaviour="rule", environment="adverse", stress="optimal")
    edits = {
        "ET": (EVENT_TREE, "1e-6 /h", "2e-6 /h"),
        "BT": (BOW_TIE, "", ""),
        "THR": (THR, "1000 /year", "2000 /year"),
        "OD": (DEMAND, "10 h", "20 h"),
        "SC": (PAIR, "1 year", "2 years"),
        "F": (FMECA, "0.5", "0.6"),
        "IFF": (IFF, "count: 2", "count: 3"),
        "SR": (SOCIETAL, "fatalities: 10", "fatalities: 20"),
        "ST": (TREND, "harm: 2", "harm: 3"),
        "CB": (OPTIONS, "5e5", "6e5"),
        "CR": (CROSSING, "lights", "passive"),
        "HE": (human, "optimal", "overload"),
    }
    old = write_project(tmp_path / "old", "".join(text for text, _, _ in edits.values()))
    new = write_project(tmp_path / "new", "".join(x.replace(a, b) for x, a, b in edits.values()))
    changes = json.loads(run("diff", old, new, "--format", "json").out)["changes"]
    moved = {x["item"] for x in changes if any(key.startswith("results.") for key in x["fields"])}
    assert moved == set(edits)
    results = "harm frequency thr pfd hazard-rate paths.1.share accident-rate fatality-rate p-value"
    results += " annuity-factor collective-risk probability"
    source = ""
    for (text, _, _), result in zip(edits.values(), results.split(), strict=True):
        source += text.replace("Title\n", f"Title\n   :require: {result} > 2 * {result}\n", 1)
    assert found_on(sound(source), "criterion-missed") == set(edits)


def test_doubling_the_crossings_reaches_the_top_claim(tmp_path):
    project = copy_of(ROOT / "example_project", tmp_path)
    before = tmp_path / "before.json"
    before.write_text(run("check", project, "--json").out, "utf-8")
    edit(project / "management" / "criteria.rst", "1000 /year", "2000 /year")
    compared = run("diff", before, project, "--format", "json")
    changes = {each["item"]: each for each in json.loads(compared.out)["changes"]}
    target = changes["SA-WARN"]["fields"]["results.functions.F-ON.tffr"]
    assert compared.code == 1
    assert target["new"]["value"] == approx(target["old"]["value"] / 2)
    for name in ("F-ON", "SA-WARN", "G1"):
        assert changes[name]["verdict"]["new"] == "fail"
        assert changes[name]["causes"] == ["P-CROSSINGS.value"]
