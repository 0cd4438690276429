"""The RAM kinds through a project: agreement between them, verdicts, and bad models."""

import math
import textwrap

import pytest
from support import codes, evaluate, only, sound, verdicts

from railcase.report.block_picture import BlockPicture, Part
from railcase.report.canvas import MAX_HEIGHT, MAX_WIDTH


def item(kind, name, body="", **options):
    lines = [f"   :{key.replace('_', '-')}: {value}\n" for key, value in options.items()]
    body = textwrap.indent(textwrap.dedent(body).strip(), "   ")
    return f".. rail:{kind}:: {name}\n{''.join(lines)}\n{body}\n\n"


def test_five_methods_give_one_answer():
    # A supply in series with a pair; in the tree and the diagram the supply stands twice.
    laws = {"S": (1e-5, 4), "A": (1e-3, 10), "B": (2e-3, 20)}
    units = "".join(f"  {x}: {{rate: {y} /h, repair-time: {z} h}}\n" for x, (y, z) in laws.items())
    states = {n: "".join(x for bit, x in enumerate(laws) if n >> bit & 1) or "OK" for n in range(8)}
    arcs = [
        f"- {{from: {states[n]}, to: {states[n ^ 1 << bit]}, rate: {1 / time if n >> bit & 1 else rate} /h}}\n"
        for n in states
        for bit, (rate, time) in enumerate(laws.values())
    ]
    moves = "".join(
        f"  fail-{x}: {{to: {x}, inhibitors: {x}, rate: {y} /h}}\n  mend-{x}: {{from: {x}, rate: 1 / {z} h}}\n"
        for x, (y, z) in laws.items()
    )
    long = {"mission_time": "5000 h"}
    case = sound(
        item("fault-tree", "FT", "top: T\ngates: {T: {and: [L, R]}, L: {or: [S, A]}, R: {or: [S, B]}}\nevents:\n" + units, **long)
        + item("rbd", "RBD", "top: T\ngroups: {T: {parallel: [L, R]}, L: {series: [S, A]}, R: {series: [S, B]}}\nblocks:\n" + units)
        + item("rbd", "WRAP", "top: T\ngroups: {T: {series: [FT]}}")
        + item("markov", "MK", f"states: {{{', '.join(f'{x}: {x}' for x in states.values())}}}\ninitial: OK\ndown: [S, SA, SB, AB, SAB]\ntransitions:\n" + "".join(arcs), **long)
        + item("petri-net", "PN", "places: {S: 0, A: 0, B: 0}\ndown: [S > 0, A > 0 and B > 0]\ntransitions:\n" + moves)
        + item("bayesian-network", "BN", tree="FT")
    )  # fmt: skip
    s, a, b = (rate * time / (1 + rate * time) for rate, time in laws.values())
    references = [f"{x}.probability" for x in ("FT", "MK", "BN")]
    references += [f"{x}.unavailability" for x in ("RBD", "WRAP", "MK", "PN")]
    assert [case.value(x) for x in references] == pytest.approx(
        [s + (1 - s) * a * b] * 7, rel=1e-11
    )
    for one, other in [
        ("RBD.frequency", "MK.frequency"),
        ("RBD.mdt", "PN.mdt"),
        ("MK.mttf", "PN.mttf"),
        ("FT.mean-probability", "MK.mean-probability"),
        ("FT.events.A.birnbaum", "BN.importance.A.birnbaum"),
        ("RBD.blocks.A.birnbaum", "BN.importance.A.birnbaum"),
    ]:
        assert case.value(one) == pytest.approx(case.value(other), rel=1e-7)


CHAIN = "states: {A: a, B: b, C: c}\ninitial: A\ndown: C\n"
FORK = CHAIN + "transitions: [{from: A, to: B, rate: 1 /h}, {from: A, to: C, rate: 1 /h}] #!"
NODES = "nodes:\n  A: {probability: 0}\n"
NET = "places: {P: 1, Q: 0}\ndown: Q > 0\n"
BLOCKS = "top: T\nblocks: {A: {rate: 1e-5 /h}, B: {rate: 1e-5 /h}}\ngroups:\n"
FLEET = "fleet: [{operating-time: 100 h}]\nrecords:\n"
NORMAL = "variables:\n  x: {distribution: normal, mean: 1, standard-deviation: 1}\n"
#: Each kind, the code, a word of the message, and a body whose faulty line ends in "#!".
BAD = [
    ("markov", "no-steady-state", "B, C", FORK),
    ("markov", "bad-model", "Nothing leads to C", "states: {A: a, B: b, C: c} #!\ninitial: A\ndown: C\ntransitions: [{from: A, to: B, rate: 1 /h}]"),
    ("markov", "probability-sum", "1.2", CHAIN + "transitions:\n- {from: A, to: B, probability: 0.6}\n- {from: A, to: C, probability: 0.6} #!"),
    ("markov", "bad-model", "rate only", CHAIN + "transitions:\n- {from: A, to: B, rate: 1 /h}\n- {from: B, to: C, probability: 0.6} #!"),
    ("markov", "unresolved-reference", "no state", CHAIN + "transitions:\n- {from: A, to: D, rate: 1 /h} #!"),
    ("markov", "withheld-result", "ends up in C", CHAIN + "transitions: [{from: A, to: B, rate: 1 /h}, {from: B, to: C, rate: 1 /h}]\nrequire: frequency <= 1e-9 /h #!"),
    ("petri-net", "too-large", "50 markings", NET + "state-limit: 50\ntransitions: {t: {to: Q, rate: 1 /h}} #!"),
    ("petri-net", "bad-model", "for ever", NET + "transitions: {t: {from: P, to: Q, weight: 1}, u: {from: Q, to: P, weight: 1}} #!"),
    ("petri-net", "bad-model", "no marking", "places: {P: 1, Q: 0}\ndown: Q > 1 #!\ntransitions: {t: {from: P, to: Q, rate: 1 /h}}"),
    ("bayesian-network", "probability-sum", "0.9", NODES + "  B:\n    parents: A\n    table:\n      yes: 0.5\n      no: [0.5, 0.4] #!"),
    ("bayesian-network", "impossible-evidence", "probability 0", NODES + "  B: {or: [A]}\nobserved: {B: yes} #!"),
    ("bayesian-network", "missing-field", "no row 'no'", NODES + "  B: {parents: A, table: {yes: 0.5}} #!"),
    ("bayesian-network", "duplicate-key", "overlaps", NODES + "  B: {parents: A, table: {yes: 0.5, any: 0.1}} #!"),
    ("bayesian-network", "cycle", "B → C → B", NODES + "  B: {or: [A, C]} #!\n  C: {not: B}"),
    ("bayesian-network", "bad-model", "yes and no", "nodes:\n  A: {states: [ok, failed], probability: 0.9}\n  B: {or: [A]} #!"),
    ("bayesian-network", "too-large", "rows", "nodes:\n" + "".join(f"  N{n}: {{probability: 0.5}}\n" for n in range(17)) + f"  B: {{parents: [{', '.join(f'N{n}' for n in range(17))}], table: {{x: 1}}}} #!"),
    ("influence-diagram", "bad-model", "not yet decided", "decisions: {D: {options: [a, b], observes: N}} #!\nnodes: {N: {parents: D, table: {any: 0.5}}}\nutilities: {U: {parents: N, table: {any: 1}}}"),
    ("influence-diagram", "bad-unit", "EUR", "top: T\nbranches:\n  T:\n    a: {utility: 1 EUR}\n    b: {utility: 1 GBP} #!"),
    ("rbd", "bad-model", "Nothing leads to B", "top: T\ngroups: {T: {series: [A]}}\nblocks: {A: {rate: 1e-5 /h}, B: {rate: 1e-5 /h}} #!"),
    ("rbd", "bad-model", "stands outside", BLOCKS + "  T: {series: [A, G]}\n  G: {parallel: [A, B], copies: 2} #!"),
    ("rbd", "bad-model", "dead end", BLOCKS + "  T: {network: [[in, A, out], [A, B]]} #!"),
    ("rbd", "bad-model", "at least so many", BLOCKS + "  T: {atleast: 3, of: [A, B]} #!"),
    ("rbd", "too-large", "5000", "top: T\nblocks: {A: {rate: 1e-5 /h}}\ngroups: {T: {series: [G], copies: 100}, G: {series: [A], copies: 100}} #!"),
    ("rbd", "withheld-result", "no repair-time", BLOCKS + "  T: {series: [A, B]}\ntarget-availability: 0.9 #!"),
    ("fracas", "missing-field", "no reason", FLEET + "- {id: R1, ruling: excluded} #!"),
    ("fracas", "duplicate-key", "twice", FLEET + "- {id: R1}\n- {id: R1} #!"),
    ("fracas", "bad-value", "after", FLEET + "- {id: R1, time: 200 h} #!"),
    ("life-data", "bad-unit", "km", "method: exponential\nconfidence: 0.9\nrecords:\n- {time: 1 h, status: failed}\n- {time: 1 km, status: failed} #!"),
    ("life-data", "bad-model", "two different ages", "method: weibull\nconfidence: 0.9\nrecords: [{time: 1 h, status: failed}] #!"),
    ("monte-carlo", "bad-model", "finite", NORMAL + "expression: x ^ 0.5 #!"),
    ("monte-carlo", "bad-unit", "a time", NORMAL + "failure: x > 1 h #!"),
    ("monte-carlo", "withheld-result", "No sample", NORMAL + "failure: x > 9\nrequire: probability <= 1e-9 #!"),
    ("reliability-growth", "bad-value", "after the end", "confidence: 0.9\ntime: 5 h\nfailure-times: [1 h, 9 h] #!"),
    ("reliability-growth", "withheld-result", "does not show", "confidence: 0.9\ntime: 10 h\nprojection-time: 99 h\nfailure-times: [1 h, 6 h]\nrequire: projected-mtbf >= 1 h #!"),
    ("demonstration", "bad-model", "new count", "method: proven-in-use\ntarget-sil: 1\ninstallations:\n- {version: 1, time: 1 h, failures: 0}\n- {version: 2, time: 1 h, failures: 0} #!"),
    ("demonstration", "bad-value", "25000 h", "method: fixed-duration\nplan: B.6\ndesign-mtbf: 50000 h\nminimum-mtbf: 30000 h #!"),
    ("demonstration", "bad-model", "without target-mtbf", "method: confidence-bound\ntime: 1 h\nfailures: 0\nconfidence: 0.9\nrule: consistent #!"),
    ("markov", "duplicate-key", "count twice", CHAIN + "transitions:\n- {from: A, to: B, rate: 1 /h}\n- {from: A, to: B, rate: 1 /h} #!"),
    ("petri-net", "bad-model", "'H > 0' holds in no", "places: {P: 1, Q: 0, H: 0}\ndown: [Q > 0, H > 0] #!\ntransitions: {t: {from: P, to: H, rate: 1 /h}, u: {from: H, to: Q, weight: 1}}"),
    ("delay-spectrum", "bad-model", "per hour", "period: 1 year\ncategories: {C: {duration: 5 h}} #!\nmodes: {M: {platforms: 1, headway: 1 h, daily-time: 9 h, losses: {C: 2}, incidents: {C: 1}}}"),
]  # fmt: skip


@pytest.fixture(scope="module")
def bad_case():
    source = "".join(item(kind, f"X{n}", body) for n, (kind, _, _, body) in enumerate(BAD))
    marked = [n for n, line in enumerate(source.splitlines(), 1) if line.endswith("#!")]
    return evaluate(source.replace(" #!", "")), marked


@pytest.mark.parametrize("number", range(len(BAD)), ids=[f"{x[0]}: {x[2]}" for x in BAD])
def test_a_bad_model_is_an_error_at_its_line(bad_case, number):
    (case, lines), (_, code, words, _) = bad_case, BAD[number]
    (finding,) = (each for each in case.findings if each.item == f"X{number}")
    place = (finding.code.name, finding.location.file, finding.location.line)
    assert (place, verdicts(case, f"X{number}")) == ((code, "index.rst", lines[number]), ["error"])
    assert words in finding.message


@pytest.mark.parametrize("how", ["proportional", "equal"])
def test_apportioned_rates_just_meet_the_target(how):
    def diagram(name, a, b, **options):
        blocks = (
            f"blocks: {{A: {{rate: {a}, repair-time: 5 h}}, B: {{rate: {b}, repair-time: 9 h}}}}"
        )
        groups = "groups: {T: {series: [A, P]}, P: {parallel: [B], copies: 2}}"
        return item("rbd", name, f"top: T\n{groups}\n{blocks}", **options)

    targets = {"target_availability": 0.9999, "target_mtbf": "1000 h"}
    case = sound(
        diagram("R", "1e-4 /h", "1e-3 /h", apportionment=how, **targets)
        + diagram("S", "R.blocks.A.target-rate", "R.blocks.B.target-rate", **targets)
    )
    assert verdicts(case, "R", "S") == ["fail", "pass"]
    assert case.value("S.unavailability") == pytest.approx(1e-4, rel=1e-9)
    ratio = case.value("S.blocks.B.rate") / case.value("S.blocks.A.rate")
    assert ratio == pytest.approx(10 if how == "proportional" else 1)


RISKS = {"producer_risk": 0.2, "consumer_risk": 0.2}
WALD = {"method": "sequential", "design_mtbf": "200 h", "minimum_mtbf": "100 h", "reject_line": "wald", **RISKS}  # fmt: skip
REPAIRS = {"method": "maintainability", "design_mttr": "1.75 h", "maximum_mttr": "2.25 h", "log_variance": 0.5, **RISKS}  # fmt: skip
UPTIME = {"method": "availability", "design_availability": 0.999, "minimum_availability": 0.994, **RISKS}  # fmt: skip
TRIALS = {"method": "binomial", "minimum_reliability": 0.9, "consumer_risk": 0.1}
WEAR = {"method": "weibull", "shape": 1.5, "target_mttf": "75 h", "confidence": 0.95, "planned_time": "60 h"}  # fmt: skip
PROVEN = {"method": "proven-in-use", "target_sil": 1, "hardware_rate": "0 /h", "time": "1e6 h"}
SHOWN = "preconditions: {definition: EV, profile: EV, unchanged: EV, recording: EV, service-time: EV, no-dangerous-failure: EV, constant-rate: %s}"
CYCLE = "- {up-time: 1000 h, repair-time: 1 h}\n"


def test_verdicts_of_the_demonstrations():
    tests = [
        ("open", "", WALD | {"time": "277 h", "failure_times": "276 h"}),
        ("pass", "failure-times: []", WALD | {"time": "278 h"}),
        ("pass", "", WALD | {"time": "290 h", "failure_times": "280 h, 281 h, 282 h, 283 h, 284 h"}),
        ("fail", "", WALD | {"time": "9000 h", "failure_times": "3 h, 1 h, 2 h"}),
        ("open", "", REPAIRS | {"repair_times": "1 h, " * 29}),
        ("pass", "", REPAIRS | {"repair_times": "1 h, 2 h, " * 15}),
        ("fail", "", REPAIRS | {"repair_times": "1.5 h, 2.5 h, " * 15}),
        ("fail", "", REPAIRS | {"producer_risk": 0.1, "repair_times": "1 h, " * 59 + "900 h"}),
        ("open", "cycles:\n" + CYCLE * 2, UPTIME),
        ("pass", "cycles:\n" + CYCLE * 3, UPTIME),
        ("fail", "cycles:\n" + CYCLE * 3 + "- {up-time: 1 h, repair-time: 90 h}", UPTIME),
        ("open", "", TRIALS | {"trials": 21, "failures": 0}),
        ("pass", "", TRIALS | {"trials": 22, "failures": 0}),
        ("fail", "", TRIALS | {"trials": 5, "failures": 1}),
        ("open", "", WEAR | {"units": 5, "time": "59 h", "failures": 0}),
        ("pass", "", WEAR | {"units": 5, "time": "60 h", "failures": 0}),
        ("fail", "", WEAR | {"planned_units": 4, "units": 4, "time": "60 h", "failures": 0}),
        ("pass", SHOWN % "EV", PROVEN | {"failures": 0}),
        ("open", SHOWN % "DRAFT", PROVEN | {"failures": 0}),
        ("open", SHOWN % "[]", PROVEN | {"failures": 0}),
        ("fail", SHOWN % "EV", PROVEN | {"failures": 1}),
        ("fail", SHOWN % "EV", PROVEN | {"failures": 0, "software_share": 0.1}),
    ]  # fmt: skip
    source = item("evidence", "EV", status="accepted") + item("evidence", "DRAFT", status="draft")
    source += "".join(item("demonstration", f"D{n}", x[1], **x[2]) for n, x in enumerate(tests))
    found = verdicts(sound(source), *(f"D{n}" for n in range(len(tests))))
    assert found == [each[0] for each in tests]


@pytest.mark.parametrize(
    ("row", "verdict"),
    [("", "pass"), ("R3,20,,", "open"), ("R3,20,chargeable,\nR4,30,chargeable,", "fail")],
)
def test_a_verdict_follows_the_failure_records(row, verdict):
    records = f"ID,Time [h],Ruling,Reason\nR1,10,Chargeable,\nR2,,excluded,Vandalism\n{row}\n"
    source = item("fracas", "F", "fleet: [{quantity: 5, operating-time: 100 h}]", file="f.csv")
    case = sound(source + item("demonstration", "D", fracas="F", **WALD), {"f.csv": records})
    assert verdicts(case, "D") == [verdict]


@pytest.mark.parametrize("rule", ["mtbf >= 50000 h", "50000 h <= mtbf"])
def test_a_bare_rule_is_warned_of_with_its_risks(rule):
    record = {"time": "450000 h", "failures": 9, "confidence": 0.9, "require": rule}
    case = sound(item("demonstration", "D", method="confidence-bound", **record))
    assert "0.4126" in only(case, "weak-test").message


def test_retries_weaken_a_sequential_test():
    assert "weak-test" not in codes(sound(item("demonstration", "D", **WALD)))
    assert only(sound(item("demonstration", "D", attempts=3, **WALD)), "weak-test")


def test_an_estimate_that_meets_a_limit_by_luck():
    source = item("monte-carlo", "M", NORMAL, failure="x > 1", samples=1000, require="probability <= 0.53")  # fmt: skip
    case = sound(source)
    assert case.items["M"].criteria[0].met
    assert only(case, "bound-missed") and verdicts(case, "M") == ["fail"]
    assert sound(source).value("M.probability") == case.value("M.probability")


def test_a_gamma_prior_and_a_record_that_contradicts_it():
    prior = {"prior_rate": "1e-6 /h", "prior_shape": 2}
    case = sound(item("life-data", "L", method="bayesian-rate", time="1e6 h", failures=9, **prior))
    assert case.value("L.rate") == pytest.approx(11 / 3e6)
    assert "optimistic" in only(case, "outside-validity").message


def test_predicted_delays_and_a_field_test_that_starts_again():
    body = """
    categories: {C1: {allowed-incidents: 10}, C3: {duration: 2 h}}
    modes: {day: {platforms: 1, headway: 1 h, daily-time: 24 h, losses: {C1: 2, C3: 3 /h}}}
    rows: [{quantity: 10, mtbf: 1 year, categories: {C1: 0.9, C3: 0.1}, modes: {day: 1}, share: 0.5}]
    trials:
    - {time: 1 year, incidents: {C1: 10}}
    - {time: 1 month, incidents: {C1: 11}}
    - {time: 1 year, incidents: {C1: 3}}
    - {time: 1 month, incidents: {C1: 0}}
    """
    case = sound(item("delay-spectrum", "D", body, period="1 year", required_trials=2))
    assert case.value("D.unavailability") == pytest.approx(0.5 * (9 * 2 + 1 * 2 * 3) / 8760)
    assert (case.value("D.passed-trials"), verdicts(case, "D")) == (1, ["open"])


def test_a_large_block_diagram_splits_into_sheets_that_hold_every_block():
    def group(name, count, needed):
        return Part(name, (), tuple(Part(f"{name}<{n}>") for n in range(count)), needed)

    top = Part("TOP", (), (group("S", 70, 0), group("P", 60, 1), group("V", 5, 3)))
    sheets = BlockPicture(top).draw()
    assert all(each.width <= MAX_WIDTH and each.height <= MAX_HEIGHT for each in sheets)
    assert sum(each.svg.count("&lt;") for each in sheets) == 135


def test_a_cited_parameter_brings_its_distribution():
    case = evaluate(
        item("parameter", "P", value="10 h", distribution="normal", standard_deviation="2 h")
        + item("monte-carlo", "M", "variables: {x: P.value}", expression="x")
        + item("monte-carlo", "N", "variables: {x: 2 * P.value}", expression="x")
    )
    assert case.value("M.standard-deviation") == pytest.approx(2, rel=0.01)
    assert only(case, "bad-model").item == "N"


def test_growth_and_wear_that_only_the_estimate_shows():
    growth = {"failure_times": "1 h, 6 h", "time": "100 h", "confidence": 0.99}
    lives = "records: [{time: 1 h, status: failed}, {time: 2 h, status: failed}, {time: 3 h, status: failed}]"
    rules = ["shape < 1", "mtbf > 150 h", "rate < 0.01 /h", "mtbf > 40 h"]
    case = sound(
        "".join(item("reliability-growth", f"G{n}", require=x, **growth) for n, x in enumerate(rules))
        + item("life-data", "L", lives, method="weibull", confidence=0.9, require="fitted-scale >= 2.2 h")
    )  # fmt: skip
    assert all(case.items[x].criteria[0].met for x in ("G0", "G1", "G2", "L"))
    assert verdicts(case, "G0", "G1", "G2", "L", "G3") == ["fail"] * 4 + ["pass"]


PAIR = "top: T\ngates: {T: {and: [FRONT, REAR]}}\nevents: {FRONT: {probability: 1e-3}, REAR: {probability: 1e-3}}\n"


def test_observing_a_member_of_a_common_cause_group_implicates_the_other():
    tree = item(
        "fault-tree", "FT", PAIR + "common-causes: {G: {members: [FRONT, REAR], beta: 0.1}}"
    )
    case = sound(tree + item("bayesian-network", "N", "observed: {FRONT: yes}", tree="FT"))
    alone, common = 9e-4, 1e-4
    either, both = common + (1 - common) * alone, common + (1 - common) * alone**2
    assert case.value("N.prior.FRONT.yes") == pytest.approx(either)
    assert case.value("N.probability") == pytest.approx(both / either)


def test_a_misspelt_replacement_does_not_leave_the_tree_as_it_was():
    node = "nodes: {%s: {parents: %s, table: {yes: 0.5, no: 1e-3}}}"
    case = evaluate(
        item("fault-tree", "FT", PAIR)
        + item("bayesian-network", "TYPO", node % ("REARR", "FRONT"), tree="FT")
        + item("bayesian-network", "AFTER", node % ("CRASH", "T"), tree="FT")
    )
    finding = only(case, "unresolved-reference")
    assert finding.item == "TYPO" and "'REAR'" in finding.message


@pytest.mark.parametrize(("mission", "warned"), [("8001 h", True), ("8000 h", False)])
def test_a_network_just_after_a_periodic_test(mission, warned):
    body = "top: T\ngates: {T: {or: [A]}}\nevents: {A: {rate: 1e-5 /h, test-interval: 1000 h}}"
    tree = item("fault-tree", "FT", body, mission_time=mission)
    case = sound(tree + item("bayesian-network", "N", tree="FT"))
    assert ("outside-validity" in codes(case)) == warned


def test_a_safe_end_that_dilutes_the_hazard_rate():
    restored = FORK.replace("] #!", ", {from: B, to: A, rate: 1 /h}]")
    case = sound(
        item("markov", "M", FORK.replace(" #!", ""), mission_time="1 year")
        + item("markov", "RESTORED", restored, mission_time="1 year")
    )
    finding = only(case, "outside-validity")
    assert finding.item == "M" and "probability 0.5 " in finding.message


def test_apportionment_beside_a_fixed_block():
    body = "top: T\ngroups: {T: {series: [A, B]}}\nblocks: {A: {reliability: 0.99}, B: {rate: 1e-5 /h}}"
    options = {"mission_time": "100 h", "target_reliability": 0.9, "apportionment": "equal"}
    case = sound(item("rbd", "R", body, **options))
    assert case.value("R.blocks.B.target-rate") == pytest.approx(math.log(0.99 / 0.9) / 100)


def test_a_plan_that_cannot_discriminate_says_what_it_can():
    plan = {"design_mtbf": "1e5 h", "minimum_mtbf": "8e4 h", "planned_time": "16 * 25000 h"}
    case = sound(item("demonstration", "D", method="fixed-duration", producer_risk=0.2, **plan))
    message = only(case, "weak-test").message
    assert "expects 4 failures" in message and "about 2.25" in message


def test_extreme_inputs_keep_their_limits():
    times = {"mttf": "1e300 h", "up_deviation": "1e300 h", "mttr": "1 h", "repair_deviation": "0 h"}
    belief = {"prior_mean": 80, "prior_deviation": 1e300, "sample_mean": 75, "samples": 4}
    case = sound(
        item("demonstration", "D", method="availability-bound", operating_time="1e302 h", confidence=0.75, **times)
        + item("life-data", "L", method="bayesian-mean", standard_deviation=10, **belief)
    )  # fmt: skip
    assert case.value("D.upper-unavailability") * 1e300 == pytest.approx(1.2)
    assert (case.value("L.mean"), case.value("L.mean-deviation")) == pytest.approx((75, 5))


def test_a_block_diagram_keeps_to_the_node_budget():
    names = [f"B{n}" for n in range(60)]
    blocks = "".join(f"  {name}: {{reliability: 0.9}}\n" for name in names)
    groups = f"groups:\n  T: {{atleast: 30, of: [{', '.join(names)}]}}"
    source = item("rbd", "R", f"top: T\n{groups}\nblocks:\n{blocks}")
    assert "too-large" not in codes(sound(source))
    assert "too-large" in codes(evaluate(source, conf="railcase_node_budget = 100"))
