"""Common causes, house events and uncertainty, as an author meets them."""

import pytest
from support import codes, evaluate, only, sound

PARAMETER = """
.. rail:parameter:: P Rate
   :value: 1e-6 /h
   :distribution: lognormal
   :error-factor: 3

.. rail:failure-mode:: FM Mode
   :item-rate: P.value
   :coverage: 90 %
"""


def tree(events, more="", gates="{T: {and: [A, B]}}", name="FT"):
    return (
        f"\n.. rail:fault-tree:: {name} Tree\n\n   mission-time: 1000 h\n   top: T\n"
        f"   gates: {gates}\n   events: {{{events}}}\n   {more}\n"
    )


PAIR = "A: {rate: 1e-4 /h}, B: {rate: 1e-4 /h}"


def test_uncertainty_passes_through_a_failure_mode_and_a_transfer():
    source = PARAMETER + tree("A: {rate: FM.undetected-rate}", gates="{T: {or: [A]}}")
    limit = "require: uncertainty.hazard-rate.upper-percentile-95 <= 2e-7 /h"
    case = sound(source + tree("", limit, "{T: {or: [FT]}}", "TOP"))
    # The median is the mean over exp(σ²/2), with σ = ln 3 / 1.645.
    assert case.value("TOP.uncertainty.hazard-rate.percentile-95") == pytest.approx(2.4e-7, 0.03)
    assert case.value("TOP.hazard-rate") == pytest.approx(1e-7)
    assert case.items["TOP"].verdict.value == "fail"


def test_uncertainty_that_cannot_be_followed_is_withheld_and_cannot_be_cited():
    source = PARAMETER + tree("A: {rate: P.value}, B: {rate: P.value}")
    cites = "A: {probability: FT.probability}, B: {probability: 0.1}"
    case = evaluate(source + tree(cites, "require: uncertainty.probability.mean <= 1", name="TOP"))
    assert (
        "FT.probability rests on an uncertain input in P"
        in only(case, "uncertainty-withheld").message
    )
    assert case.items["TOP"].verdict.value == "error"


def test_a_distribution_far_outside_its_range_is_withheld():
    wide = "uncertainty: {distribution: normal, standard-deviation: 0.1}"
    case = sound(tree(f"A: {{probability: 0.1, {wide}}}, B: {{probability: 0.1}}"))
    assert "FT.events.A.probability" in only(case, "uncertainty-withheld").message


def test_an_uncertain_beta_factor_is_sampled():
    more = (
        "common-causes: {C: {members: [A, B], beta: FT.parameters.B.value}}\n   "
        "parameters: {B: {value: 0.1, distribution: uniform, lower: 0.05, upper: 0.15}}"
    )
    case = sound(tree("A: {rate: 1e-9 /h}, B: {rate: 1e-9 /h}", more))
    assert case.value("FT.uncertainty.frequency.percentile-95") == pytest.approx(1.45e-10, 0.01)
    assert "independence-unshown" not in codes(case)


def test_a_house_event_that_disables_the_tree_is_pointed_out():
    case = sound(tree("A: {rate: 1e-4 /h}, B: {house: no}"))
    assert "never occurs" in only(case, "constant-top").message


SPREAD = "A: {probability: 0.01, uncertainty: {distribution: uniform, lower: 0, upper: 0.02}}"


def test_a_percentile_that_meets_its_limit_by_luck_stays_open():
    def judged(limit):
        more = f"samples: 100\n   require: uncertainty.probability.percentile-50 <= {limit}"
        return sound(tree(SPREAD, more, "{T: {or: [A]}}"))

    clear = judged(0.015)
    assert clear.items["FT"].verdict.value == "pass"
    close = judged(float(clear.value("FT.uncertainty.probability.percentile-50")) * 1.001)
    assert close.items["FT"].verdict.value == "open"
    assert "more samples" in only(close, "percentile-unsure").message


@pytest.mark.parametrize(
    ("gates", "warned"),
    [
        ("T: {or: [G, C]}, G: {and: [A, B], common-cause: A}", True),
        ("T: {or: [G, C]}, G: {and: [A, B], common-cause: T}", True),
        ("T: {or: [G, C]}, G: {and: [A, B], common-cause: C}", False),
        ("T: {and: [G, H], common-cause: C}, G: {or: [A, C]}, H: {or: [B]}", True),
        ("T: {and: [G, H], common-cause: C}, G: {or: [A, C]}, H: {or: [B, C]}", False),
    ],
)
def test_a_named_common_cause_must_be_common(gates, warned):
    case = sound(tree(PAIR + ", C: {rate: 1e-6 /h}", gates=f"{{{gates}}}"))
    assert ("independence-unshown" in codes(case)) == warned


def test_members_that_only_fail_together_act_as_one():
    case = sound(tree(PAIR, "common-causes: {C: {members: [A, B], beta: 1}}"))
    assert case.value("FT.hazard-rate") == pytest.approx(1e-4)
    assert case.value("FT.cut-set-count") == 1


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (tree(PAIR, "common-causes: {C: {members: [A, X], beta: 0.1}}"), "'X'"),
        (tree(PAIR, "common-causes: {C: {members: [A, B]}}"), "exactly one"),
        (tree(PAIR, "common-causes: {C: {members: [A, B], mgl: [0.1, 0.2]}}"), "Give 1 values"),
        (tree(PAIR, "common-causes: {C: {members: [A, B], alpha: [0.5, 0.1]}}"), "add up to 0.6"),
        (
            tree(PAIR.replace("4", "5", 1), "common-causes: {C: {members: [A, B], beta: 0.1}}"),
            "differ",
        ),
        (tree(SPREAD, "samples: 100\n   percentiles: [99.9]", "{T: {or: [A]}}"), "2995 or more"),
        (tree(PAIR, "samples: 1000"), "no uncertain input"),
        (tree(PAIR, gates="{T: {or: [A, B, G]}, G: {}}"), "exactly one"),
        (tree("A: {rate: 1e-4 /h, first-test: 5 h}, B: {house: yes}"), "rate and first-test"),
        (PARAMETER.replace("   :distribution: lognormal\n", ""), "no distribution"),
    ],
)
def test_bad_models(source, words):
    assert words in only(evaluate(source), "bad-model").message
