import pytest
from support import codes, evaluate, only, page, sound, text_of, verdicts

MATRIX = """
.. rail:risk-matrix:: RM Matrix

   severities: [minor, major]
   categories: {low: acceptable, high: unacceptable}
   frequencies:
     often: {above: 1e-6 /h, risks: [high, high]}
     seldom: {from: 1e-8 /h, risks: [low, high]}
     never: {from: 0 /h, risks: [low, low]}

"""


def hazard(**options):
    lines = "".join(f"   :{key.replace('_', '-')}: {value}\n" for key, value in options.items())
    return f".. rail:hazard:: H Hazard\n{lines}\n"


@pytest.mark.parametrize(
    ("frequency", "band"),
    [("1e-6 /h", "seldom"), ("1.1e-6 /h", "often"), ("3e-8 /h / 3", "seldom"), ("Never", "never")],
)
def test_band_edges(frequency, band):
    assert (
        sound(MATRIX + hazard(severity="minor", frequency=frequency)).value("H.initial-band")
        == band
    )


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[high, high]", "[high, low]", "not monotone"),
        ("[low, low]", "[high, high]", "not monotone"),
        ("[low, low]", "[low]", "one for each"),
        ("[low, low]", "[low, medium]", "medium"),
        ("0 /h", "1e-9 /h", "zero"),
        ("1e-8 /h", "1e-6 /h", "same edge"),
    ],
)
def test_matrix_is_complete_and_monotone(old, new, words):
    case = evaluate(MATRIX.replace(old, new) + hazard())
    assert words in only(case, "bad-matrix").message
    assert verdicts(case, "H") == ["error"]


def test_the_example_matrix_says_so():
    shown = text_of(page(hazard(severity="critical", frequency="occasional")))
    assert "undesirable" in shown
    assert "shipped example" in shown


@pytest.mark.parametrize(("rate", "verdict"), [("3e-8 /h / 3", "pass"), ("1.0001e-8 /h", "fail")])
def test_rate_against_thr(rate, verdict):
    closed = hazard(
        status="closed", severity="minor", residual_frequency="never", thr="1e-8 /h", rate=rate
    )
    assert verdicts(sound(MATRIX + closed), "H") == [verdict]


def test_an_unacceptable_residual_risk_fails():
    case = sound(MATRIX + hazard(severity="major", frequency="never", residual_frequency="seldom"))
    assert codes(case) >= {"criterion-missed", "risk-increased"}


@pytest.mark.parametrize(
    ("validation", "verdict"), [("", "fail"), ("   :validated-by: EV\n", "pass")]
)
def test_closing_needs_validated_mitigations(validation, verdict):
    case = sound(
        MATRIX
        + hazard(status="closed", severity="minor", residual_frequency="never", mitigations="M")
        + ".. rail:evidence:: EV Report\n   :status: accepted\n\n"
        + f".. rail:mitigation:: M Measure\n   :status: implemented\n   :verified-by: EV\n{validation}"
    )
    assert verdicts(case, "H") == [verdict]
    assert ("closure-guard" in codes(case)) == (verdict == "fail")
    assert case.items["M"].sources("mitigations") == ["H"]
