"""A small sound item of each risk kind, for tests to edit."""

import textwrap


def item(kind, name, body="", **options):
    lines = [f"   :{key.replace('_', '-')}: {value}\n" for key, value in options.items()]
    body = textwrap.indent(textwrap.dedent(body).strip("\n"), "   ")
    return f".. rail:{kind}:: {name} Title\n{''.join(lines)}\n{body}\n\n"


def tree(name, gate, events="", **options):
    body = f"top: T\ngates: {{T: {gate}}}\n" + (f"events: {{{events}}}" if events else "")
    return item("fault-tree", name, body, **options)


EVIDENCE = item("evidence", "EV", number=1, revision="A", status="accepted")
EVENT_TREE = item(
    "event-tree",
    "ET",
    """
    barriers:
      A:
        probability: 0.1
        if-works: SAFE
        if-fails: B
        justification: Survey
      B:
        branches: {x: {probability: 0.7, then: SAFE}, y: {probability: 0.3, then: HARM}}
        justification: Record
    outcomes:
      SAFE: {harm: 0, fatality-probability: 0}
      HARM: {harm: 1, fatality-probability: 0.5}
    """,
    initiator_frequency="1e-6 /h",
)
THR = item(
    "thr",
    "THR",
    "hazards:\n  H: {duration: 1 h, exposure: 0 h, fatality-probability: 0.01, justification: Record, rate: 5e-8 /h}",
    method="individual-risk",
    target_risk="1e-6 /year",
    uses="1000 /year",
)
ALARP = THR.replace("   :uses", "   :principle: alarp\n   :acceptable-risk: 1e-7 /year\n   :uses")
SCORE = item(
    "thr",
    "THR",
    "barriers:\n  A: {type: human, score: 1, justification: Rule}\n  B: {type: demand, score: 0}",
    method="risk-score",
    severity="E",
)
MATRIX = item("thr", "THR", method="matrix", severity="critical", credit=1)
DEMAND = item("on-demand", "OD", demand_rate="1e-4 /h", rate="1e-6 /h", test_interval="10 h")
BOW_TIE = item(
    "bow-tie",
    "BT",
    """
    causes:
      C: {barriers: [P]}
    consequences:
      X: {barriers: [Q], outcomes: HARM}
    barriers:
      P: {escalation-factors: [E]}
      Q: {}
    escalation-factors:
      E: {barriers: Q}
    """,
    event_tree="ET",
)
FMECA = item(
    "functional-fmeca",
    "F",
    """
    functions:
      TOP: {}
      LEAF: {parent: TOP, rate: 1e-6 /h}
    modes:
      M:
        function: LEAF
        effects: {up: {alpha: 1, then: N}}
      N:
        function: TOP
        effects: {end: {beta: 0.5, classes: S5, justification: Drill}}
    limits:
      S5: {tolerable: 1e-2, acceptable: 1e-3}
    """,
    operating_time="1000 h",
)
IFF = item(
    "iff-meca", "IFF", "rows:\n  - {id: A, rate: 1e-10 /h, situation-count: 2, severity: critical}"
)
SOCIETAL = item(
    "societal-risk",
    "SR",
    """
    reference-system: A tunnel
    scenarios: {A: {frequency: 1e-7 /year, fatalities: 10}}
    tolerable: {frequency: 1e-2 /year, slope: 2}
    acceptable: {frequency: 1e-4 /year, slope: 2}
    """,
    method="scenarios",
)
OPTIONS = item(
    "cost-benefit",
    "CB",
    """
    options:
      old: {investment: 0 EUR, running-cost: 0 EUR/year, fatality-rate: 0.01 /year}
      new: {investment: 5e5 EUR, running-cost: 0 EUR/year, fatality-rate: 0 /year}
    """,
    chosen="old",
    service_life="10 years",
    discount_rate=0,
    value_of_life="2e6 EUR",
    disproportion=2,
)
CROSSING = item(
    "crossing-risk",
    "CR",
    strikings="72 /year",
    protection="lights",
    visibility="good",
    speed="80 km/h",
)
TREND = item(
    "safety-trend",
    "ST",
    "accidents:\n  - {record: before, time: 90 h, harm: 1}\n  - {record: after, time: 80 h, harm: 2}",
    method="split",
    distribution="exponential",
    time="100 h",
    significance=0.1,
)
PAIR = item(
    "sil-combination", "SC", method="two-channel", rate="1e-6 /h", test_interval="1 year", beta=0.1
)
SIRF = EVIDENCE + item(
    "sil-combination",
    "SC",
    "top: T\ngates:\n  T: {and: [A, B], independence: EV}\nelements: {A: {sil: 1}, B: {sil: 1}}",
    method="sirf",
    target_sil=2,
)
CHANNELS = EVIDENCE + item(
    "sil-combination",
    "SC",
    "channels:\n  A: {safe-fraction: 0.9, sil: 2}\n  B: {safe-fraction: 0.95, sil: 2}",
    method="iec-61508",
    fault_tolerance=1,
    independence="EV",
)
LINES = (
    "reference-system: A tunnel\ntolerable: {frequency: 1e-2 /year, slope: 2}\nlargest-size: 100"
)
LAW = item("societal-risk", "SR", LINES, method="power-law", frequency="1e-3 /year", slope=1.5)
