"""Patterns, modules, challenges, and their diagrams."""

import itertools
import random
import re

import pytest
from support import codes, evaluate, page, sound, text_of, verdicts

from railcase.evaluation.argument import modules_of, top_goals
from railcase.report.canvas import MAX_HEIGHT, MAX_WIDTH
from railcase.report.gsn_picture import Element, GsnPicture
from railcase.views._argument import Diagram


def argument_picture(top, case):
    return Diagram(top, case, modules_of(case), None).picture


def item(kind, name, **options):
    lines = "".join(f"   :{key.replace('_', '-')}: {value}\n" for key, value in options.items())
    return f".. rail:{kind}:: {name} Text of {name}\n{lines}\n"


GOOD = item("evidence", "EV", status="accepted") + item("evidence", "DRAFT")


def claim(goal=None, solution=None, context=None):
    return (
        GOOD
        + item("goal", "G", supported_by="Sn", in_context_of="C", **goal or {})
        + item("solution", "Sn", evidence="EV", **solution or {})
        + item("context", "C", **context or {})
    )


def counter(name, evidence="EV", **options):
    return item("solution", name, evidence=evidence, **options)


@pytest.mark.parametrize(
    ("source", "verdict"),
    [
        (claim(), "pass"),
        (claim(context={"uninstantiated": ""}), "open"),
        (claim(goal={"by_contract": ""}), "open"),
        (claim() + counter("X", challenges="Sn"), "open"),
        (claim() + counter("X", challenges="C"), "open"),
        (claim() + counter("X", challenges_link="Sn, G"), "open"),
        (claim(solution={"defeated": ""}) + counter("X", challenges="Sn"), "fail"),
        (claim(context={"defeated": ""}) + counter("X", challenges="C"), "fail"),
        (claim(solution={"defeated_links": "G"}) + counter("X", challenges_link="G, Sn"), "fail"),
        # A challenge is answered only by a rebuttal that holds.
        (claim() + counter("X", challenges="G", defeated=""), "open"),
        (claim() + counter("X", challenges="G") + counter("Y", challenges="X"), "open"),
        (claim() + counter("X", challenges="G", defeated="") + counter("Y", challenges="X"), "pass"),
        (claim() + counter("X", challenges="G", defeated="") + counter("Y", "DRAFT", challenges="X"), "open"),
        (claim() + counter("X", challenges="G", defeated="") + counter("Y", challenges="X") + counter("Z", challenges="Y"), "open"),
        (claim() + counter("X", challenges="G", defeated_links="G") + counter("Y", challenges_link="X, G"), "pass"),
        (claim() + counter("X", challenges="G", defeated="") + counter("Y", challenges="X", defeated="") + counter("Z", challenges="Y"), "open"),
        (claim() + item("claim-point", "ACP", element="G", towards="Sn", undeveloped=""), "open"),
        (claim() + item("claim-point", "ACP", element="C", undeveloped=""), "open"),
        (claim() + item("claim-point", "ACP", element="G", towards="EV", undeveloped=""), "error"),
    ],
    ids=itertools.count(),
)  # fmt: skip
def test_doubt_reaches_the_claim(source, verdict):
    case = evaluate(source + ".. rail:gsn::\n")
    assert verdicts(case, "G") == [verdict]
    assert [goal.id for goal in top_goals(case)] == ["G"]
    assert "internal-error" not in codes(case)


MODULES = (
    GOOD
    + item("goal", "G", supported_by="CT, MB", in_context_of="C", by_contract="")
    + item("context", "C", public="")
    + item("contract", "CT", supported_by="GA")
    + item("module", "MA")
    + item("goal", "GA", module="MA", public="", supported_by="SnA", in_context_of="C")
    + item("solution", "SnA", evidence="EV")
    + item("module", "MB")
    + item("goal", "GB", module="MB", supported_by="SnB")
    + item("solution", "SnB", evidence="DRAFT")
)


def test_modules_are_inherited_and_carry_verdicts():
    case = sound(MODULES)
    assert [modules_of(case)[name] for name in ("C", "SnA", "SnB")] == ["", "MA", "MB"]
    assert verdicts(case, "CT", "MB", "G") == ["pass", "open", "open"]
    assert [goal.id for goal in top_goals(case)] == ["G"]
    assert codes(case) == set()
    away = {x.id: x.away for x in argument_picture(case.items["GA"], case).elements}
    assert away == {"GA": "", "SnA": "", "C": "Main argument"}


def test_no_element_is_left_out_of_the_diagrams():
    source = MODULES + item("goal", "X", challenges="SnA", supported_by="SnX") + counter("SnX")
    source += item("claim-point", "ACP", element="GB", supported_by="GC") + item(
        "goal", "GC", undeveloped=""
    )
    markup = page(source + ".. rail:gsn::\n\n.. rail:gsn-modules::\n")
    drawn = set(re.findall(r">([\w]+)</text>", markup))
    assert drawn >= {"G", "C", "CT", "GA", "SnA", "MB", "GB", "SnB", "X", "SnX", "ACP", "GC"}
    assert "Interfaces" in text_of(markup)


def test_each_hazard_gets_a_goal_with_its_verdict_worst_first():
    case = sound(
        item("goal", "G", supported_by="S")
        + item("strategy", "S", for_each="hazard", supported_by="OWN", claim="No {title}")
        + item("goal", "OWN", addresses="H3", supported_by="Sn")
        + GOOD
        + counter("Sn")
        + item("hazard", "H1", severity="marginal", frequency="rare", residual_frequency="improbable", status="closed")
        + item("hazard", "H2", severity="catastrophic", frequency="probable")
        + item("hazard", "H3", severity="critical", frequency="rare")
        + item("hazard", "H4", status="obsolete")
    )  # fmt: skip
    (strategy,) = (x for x in argument_picture(case.items["G"], case).elements if x.id == "S")
    assert strategy.support == ("S.H2", "OWN", "S.H1")
    assert verdicts(case, *strategy.support, "G") == ["open", "open", "pass", "open"]
    assert case.items["S.H2"].title == "No Text of H2"


@pytest.mark.parametrize("options", [{"claim": "{id}"}, {"for_each": "hazard", "claim": "{name}"}])
def test_a_claim_that_cannot_be_filled_in_is_refused(options):
    assert verdicts(evaluate(item("strategy", "S", **options)), "S") == ["error"]


def divided(*filters, kind="hazard"):
    closed = {"severity": "marginal", "frequency": "rare", "residual_frequency": "improbable"}
    source = item("hazard", "H1", subsystems="Mast, Cabinet", status="closed", **closed)
    source += item("hazard", "H2", category="Fire, smoke")
    source += item("requirement", "R1", type="local") + item("requirement", "R2")
    for n, text in enumerate(filters, 1):
        source += item("strategy", f"S{n}", for_each=kind, filter=text)
    return evaluate(source)


@pytest.mark.parametrize(
    ("text", "chosen"),
    [
        ("subsystems = cabinet | Roof", ["H1"]),
        ("subsystems != Mast", ["H2"]),
        ("subsystems = none", ["H2"]),
        ("status = Identified", ["H2"]),
        ("category = Fire, smoke", ["H2"]),
        ("title ~ of h, id != H2", ["H1"]),
        ("category = Flood", []),
    ],
)
def test_a_filter_chooses_the_goals(text, chosen):
    assert list(divided(text).items["S1"].targets("supported-by")) == [f"S1.{x}" for x in chosen]


def test_no_hazard_is_lost_between_filters():
    assert verdicts(divided("subsystems = Mast"), "S1.H1", "S1") == ["pass", "open"]
    assert verdicts(divided("subsystems = Mast", "subsystems != Mast"), "S1") == ["pass"]
    assert divided("type = local", kind="requirement").items["S1"].children == ["S1.R1", "S1.R1.Sn"]


@pytest.mark.parametrize(
    "text", ["status = shut", "subsystem = Mast", "rate > 1e-9 /h", "verdict = pass", "Mast"]
)
def test_a_filter_that_cannot_be_applied_is_refused(text):
    case = divided(text)
    assert (verdicts(case, "S1"), "bad-value" in codes(case)) == (["error"], True)


def large_argument(seed):
    """170 goals, with 90 solutions and 40 contexts that they share."""
    rng = random.Random(seed)
    solutions, contexts = [f"Sn{n}" for n in range(90)], [f"C{n}" for n in range(40)]
    support = {f"G{n}": [] for n in range(170)}
    for n in range(1, 170):
        support[f"G{rng.randrange(n)}"].append(f"G{n}")
    leaves = [name for name, below in support.items() if not below]
    for n, solution in enumerate(solutions * 2):
        support[leaves[n % len(leaves)]].append(solution)

    def text():
        return " ".join(["interlocking", "is", "shown"] * rng.randint(1, 5))

    elements = [Element(x, "solution", text()) for x in solutions]
    elements += [Element(x, rng.choice(("context", "assumption")), text()) for x in contexts]
    for n, (name, below) in enumerate(support.items()):
        beside = {contexts[n % 40], *rng.sample(contexts, 14 if n == 7 else n % 2)}
        points = (("ACP1", below[0]),) if below and n % 11 == 0 else ()
        elements.append(
            Element(
                name,
                "goal",
                text(),
                support=(*dict.fromkeys(below),),
                context=(*sorted(beside),),
                claim_points=points,
            )
        )
    return GsnPicture("G0", tuple(elements))


def _sharing_a_sheet(sheets):
    return {(a.ref, b.ref) for sheet in sheets for a in sheet.hotspots for b in sheet.hotspots}


@pytest.mark.parametrize("seed", range(2))
def test_300_elements_neither_overlap_nor_are_crossed(seed):
    picture, seen = large_argument(seed), set()
    linked = GsnPicture("G0", tuple(Element(**vars(x) | {"ref": x.id}) for x in picture.elements))
    sheets = linked.draw()
    assert len(sheets) <= 70
    assert _sharing_a_sheet(sheets) >= {
        (x.id, name) for x in picture.elements for name in x.context
    }
    for sheet in sheets:
        assert sheet.width <= MAX_WIDTH
        assert sheet.height <= MAX_HEIGHT
        seen |= {spot.ref for spot in sheet.hotspots}
        boxes = [(s.x, s.y, s.x + s.width, s.y + s.height) for s in sheet.hotspots]
        for a, b in itertools.combinations(boxes, 2):
            assert not (a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3])
        # Every drawn line, from the SVG itself. It may enter only the element at which it starts.
        for path in re.findall(r'<path d="(M[\d. L]+)" style="fill:none', sheet.svg):
            points = [tuple(map(float, each.split())) for each in path[1:].split("L")]
            for box in boxes:
                if not (box[0] < points[0][0] < box[2] and box[1] < points[0][1] < box[3]):
                    for p, q in itertools.pairwise(points):
                        across = min(p[0], q[0]) < box[2] - 0.5 and max(p[0], q[0]) > box[0] + 0.5
                        assert not (
                            across
                            and min(p[1], q[1]) < box[3] - 0.5
                            and max(p[1], q[1]) > box[1] + 0.5
                        )
    assert len(seen) == 300


def test_statistics_reproduce_the_handbook():
    """Mahboob and Zio, Handbook of RAMS, Table 13.5, with its last total corrected."""
    table = {
        "systems": (188, 44, 136, 39),
        "contractor": (38, 32, 2, 31),
        "external": (25, 10, 15, 10),
        "operator": (60, 15, 42, 12),
        "none": (243, 220, 11, 204),
    }
    source = ".. rail:hazard-statistics::\n   :by: category\n\n" + item(
        "hazard", "OLD", status="obsolete"
    )
    for name, (total, verified, transferred, validated) in table.items():
        statuses = (
            ["closed"] * validated
            + ["resolved"] * (verified - validated)
            + ["transferred"] * transferred
        )
        for n, status in enumerate(statuses + ["identified"] * (total - len(statuses))):
            source += item("hazard", f"{name}-{n}", category=name, status=status)
    shown = text_of(re.sub("<t[dh]", r" \g<0>", page(source)))
    assert "All hazards 554 321 206 296" in shown
    assert "systems 188 44 136 39" in shown
    assert "1 obsolete, 0 deleted" in shown


def test_a_goal_with_one_solution_takes_no_sheet_of_its_own():
    goals = [Element(f"G{n}", "goal", "It is controlled", support=(f"Sn{n}",)) for n in range(60)]
    solutions = [Element(f"Sn{n}", "solution", "Record") for n in range(60)]
    top = Element("S", "strategy", "Each", support=tuple(x.id for x in goals))
    sheets = GsnPicture("S", (top, *goals, *solutions)).draw()
    assert len(sheets) <= 4
    assert sum(len(re.findall(r">Sn\d+<", sheet.svg)) for sheet in sheets) == 60
