"""What each connection carries, the argument's checks, and waivers."""

import pytest
from support import codes, evaluate, only, sound, verdicts

ARGUMENT = """
.. rail:goal:: G Claim
   :supported-by: Sn

.. rail:solution:: Sn Evidence
   :evidence: X

"""


@pytest.mark.parametrize(
    ("status", "verdict"), [("accepted", "pass"), ("draft", "open"), ("rejected", "fail")]
)
def test_support_carries_every_verdict(status, verdict):
    case = sound(ARGUMENT + f".. rail:evidence:: X Report\n   :status: {status}\n")
    assert verdicts(case, "G", "Sn") == [verdict, verdict]
    assert case.items["G"].verdict_from == ["Sn"]


def test_a_solution_that_cites_nothing_judged_is_open():
    case = sound(ARGUMENT + ".. rail:parameter:: X Value\n   :value: 1\n")
    assert verdicts(case, "G", "X") == ["open", "none"]
    assert only(case, "no-evidence").item == "Sn"


def test_a_value_carries_open_but_not_fail():
    case = sound("""
        .. rail:parameter:: P Provisional, and failing too
           :value: 2
           :provisional:
           :require: value < 1

        .. rail:failure-mode:: FM Uses it
           :item-rate: P.value * 1 FIT

        .. rail:parameter:: Q Uses only that input
           :value: FM.item-rate
           :require: value < 1e-6 /h

        .. rail:hazard:: H Open
           :thr: 1e-8 /h
           :rate: R.value

        .. rail:parameter:: R Cites the THR of the hazard that cites it
           :value: H.thr / 2
           :require: value <= H.thr
        """)
    assert verdicts(case, "P", "FM", "Q", "H", "R") == ["fail", "open", "open", "open", "pass"]


def test_context_carries_only_errors():
    source = (
        ARGUMENT.replace("Sn\n\n", "Sn\n   :in-context-of: C\n\n", 1)
        + ".. rail:evidence:: X Report\n   :status: accepted\n\n"
        + ".. rail:parameter:: P Speed\n   :value: {}\n   :provisional:\n\n"
        + ".. rail:context:: C Line\n\n   Up to :rail:value:`P.value`.\n"
    )
    assert verdicts(sound(source.format("80 km/h")), "G") == ["pass"]
    assert verdicts(evaluate(source.format("80 kmh")), "G") == ["error"]


@pytest.mark.parametrize(
    ("source", "code"),
    [
        (".. rail:goal:: G Claim\n", "undeveloped"),
        (".. rail:context:: C Loose\n", "unattached"),
        (".. rail:goal:: G A\n   :undeveloped:\n\n.. rail:goal:: G2 B\n   :undeveloped:\n", "several-roots"),
        (".. rail:goal:: G A\n   :supported-by: G2\n\n.. rail:goal:: G2 B\n   :supported-by: G\n", "cycle"),
        (".. rail:goal:: G A\n   :undeveloped:\n   :supported-by: S\n\n.. rail:solution:: S B\n", "undeveloped-supported"),
        (".. rail:strategy:: S A\n   :supported-by: Sn\n\n.. rail:solution:: Sn B\n", "wrong-link-target"),
    ],
)  # fmt: skip
def test_well_formedness(source, code):
    case = evaluate(source)
    assert code in codes(case)
    assert "pass" not in verdicts(case, *case.items)


WAIVER = "\n.. rail:waiver:: W Waiver\n   :code: {}\n   :items: X\n\n   {}\n"
MECHANICAL = ".. rail:function:: X Lock\n   :technology: mechanical\n   :sil: 2\n"


def test_a_waiver_sets_a_finding_aside():
    assert sound(MECHANICAL).verdict == "fail"
    case = sound(MECHANICAL + WAIVER.format("sil-not-applicable", "The contract asks for it."))
    assert (case.verdict, only(case, "sil-not-applicable").waiver) == ("none", "W")


@pytest.mark.parametrize(
    ("code", "reason", "raised"),
    [
        ("criterion-missed", "Because.", "bad-value"),
        ("bad-unit", "Because.", "bad-value"),
        ("sil-not-applicable", "", "missing-field"),
        ("single-point", "Because.", "unused-waiver"),
    ],
)
def test_waivers_that_do_not_count(code, reason, raised):
    case = evaluate(MECHANICAL + WAIVER.format(code, reason))
    assert only(case, raised).item == "W"
    assert verdicts(case, "X") == ["fail"]


def test_waiving_the_finding_does_not_pass_an_unsupported_goal():
    assert verdicts(
        sound(".. rail:goal:: X Claim\n" + WAIVER.format("undeveloped", "Later.")), "X"
    ) == ["open"]


def test_a_value_near_its_limit_is_printed_on_its_side():
    case = sound("""
        .. rail:failure-mode:: FM Mode
           :item-rate: 1.23401e-8 /h
           :require: rate <= 1.23402e-8 /h
        """)
    assert str(case.value("FM.rate")) == "1.23401e-8 /h"


def test_a_project_adds_a_kind_a_unit_and_a_field(tmp_path, monkeypatch):
    (tmp_path / "spares_kind.py").write_text(
        "from railcase.kinds import Model, Outcome, Result\n"
        "from railcase.model.numeric import ANY_NUMBER\n"
        "from railcase.model.schema import Field\n"
        "class Spares(Model):\n"
        "    name = 'spares'\n"
        "    fields = (Field('use', ANY_NUMBER, 'Use.', required=True),)\n"
        "    results = (Result('cover', '', 'Cover.'),)\n"
        "    def evaluate(self, scope):\n"
        "        return Outcome({'cover': 12 / scope['use']})\n"
        "KIND = Spares()\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    conf = (
        'railcase_kinds = ["spares_kind"]\nrailcase_units = {"lamp": "base"}\n'
        'railcase_extra_fields = {"spares": ["depot"]}\n'
    )
    source = (
        ".. rail:spares:: S Lamps\n   :depot: North\n   :require: cover > 2\n\n   use: {} lamp\n"
    )
    assert verdicts(sound(source.format(4), conf=conf), "S") == ["pass"]
    assert only(evaluate(source.format(0), conf=conf), "internal-error").item == "S"


def test_a_link_in_prose_must_resolve():
    source = ".. rail:evidence:: X Report\n   :status: accepted\n\n   See :rail:ref:`{}`.\n"
    assert [evaluate(source.format(name)).verdict for name in "XY"] == ["pass", "error"]


def test_circular_support_is_reported_at_one_of_its_links():
    ring = ["G1", "G2", "G3", "G1"]
    source = "".join(
        f".. rail:goal:: {ring[n]} A\n   :supported-by: {ring[n + 1]}\n\n" for n in range(3)
    )
    assert only(evaluate(source), "cycle").location.line in (2, 5, 8)


def test_the_case_gives_its_title_and_stage():
    case = sound(".. rail:case:: C Crossing\n   :stage: final\n")
    assert (case.title, case.stage) == ("Crossing", "final")


def test_both_sides_of_a_criterion_are_printed_in_one_unit():
    case = sound(".. rail:parameter:: P P\n   :value: 1 /year\n   :require: value < 1e-4 /h\n")
    actual, limit = case.items["P"].criteria[0].sides()
    assert actual.split()[1] == limit.split()[1]


def test_a_transfer_and_a_shared_event_carry_open():
    tree = ".. rail:fault-tree:: {} Tree\n   :require: probability < 1\n\n   top: T\n   gates: {{T: {{or: [{}]}}}}\n\n"
    case = sound(
        ".. rail:parameter:: P Guess\n   :value: 0.1\n   :provisional:\n\n"
        ".. rail:event:: E Shared\n   :probability: P.value\n\n"
        "   About :rail:value:`P.value`.\n\n" + tree.format("A", "E") + tree.format("B", "A")
    )
    assert verdicts(case, "A", "B") == ["open", "open"]
    assert case.prose(case.items["E"]) == "About 0.1."
