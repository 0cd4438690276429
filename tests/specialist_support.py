"""A sound item, X, of each specialist kind."""

from textwrap import dedent

EVIDENCE = """
.. rail:evidence:: EV Report
   :status: accepted

.. rail:evidence:: DRAFT Report
.. rail:parameter:: P-NONE Nothing to judge
   :value: 1 year
"""
GAPS = "1, 2, 1, 3, 2, 5, 4, 7, 6, 11, 9, 16, 21, 19, 35, 44"
SOURCES = {
    "growth": f"""
        .. rail:software-growth:: X Test
           :time-unit: 1 h
           :target-rate: 1 /h
           :times-between-failures: {GAPS}

        .. rail:function:: F Logic
           :sil: 2
           :verified-by: EV
        """,
    "assurance": """
        .. rail:function:: F Logic
           :sil: 3

        .. rail:software-assurance:: X Logic
           :sil: 3
           :functions: F
           :ratings-source: Ours

           ratings: {Test: [HR, HR, M], Proof 1.1: [R, R, HR], Heap: [R, NR, NR], Model: [R, R, R]}
           techniques:
             Test: {used: yes, evidence: EV}
             Proof 1.1: {used: no, justification: Small}
             Heap: {used: no}
           coverage:
             branch: {total: 10, covered: 9, justified: 1, justification: Trap, evidence: EV}
           tools:
             Prover: {class: T2, evidence: EV}
           proofs:
             Safe: {status: proved, tool: Prover, obligations: 4, discharged: 4, evidence: EV}
           roles: {implementers: [Team A], testers: [Team B]}
        """,
    "zone": """
        .. rail:function:: F Logic
           :sil: 1

        .. rail:security-zone:: X Cabinet
           :objects: Controller
           :inventory: Controller, modem
           :functions: F
           :target-level: 2
           :achieved-level: 2, 2, 2, 1, 2, 1, 1
           :evidence: EV

           compensations: {response: EV}

        .. rail:security-zone:: C Link
           :type: conduit
           :connects: X
           :external: yes
           :objects: Modem
           :target-level: 1
        """,
    "threat": """
        .. rail:security-zone:: Z Cabinet
           :objects: Controller
           :target-level: 2
           :achieved-level: 2
           :evidence: EV

        .. rail:security-zone:: C Link
           :type: conduit
           :connects: Z
           :external:
           :target-level: 1

        .. rail:threat:: X Forgery
           :status: closed
           :principle: code-of-practice
           :zones: Z
           :attacker-level: 2
           :affects: integrity
        """,
    "level": """
        .. rail:hazard:: H Barrier falls
        .. rail:performance-level:: X Valve
           :hazards: H
           :severity: S2
           :exposure: F1
           :avoidance: P2
           :claimed-level: d
           :category: 3
           :rate: 5e-7 /h
           :b10d: 2e6 cycles
           :cycle-rate: 200 cycles/day
           :mission-time: 25 years
           :evidence: EV
        """,
    "index": """
        .. rail:structural-reliability:: X Wall
           :stated-index: 4.7
           :stated-period: 1 year
           :reference-period: 10 years
           :target-index: 3.8
           :target-period: 50 years
           :target-source: Ours
        """,
    "state": """
        .. rail:structural-reliability:: X Girder
           :reference-period: 50 years
           :target-index: 3
           :target-period: 1 year
           :target-source: Ours

           resistance: {distribution: normal, mean: 10, standard-deviation: 1}
           permanent-loads: {weight: 2}
           variable-loads:
             snow: {distribution: gumbel, mean: 2, standard-deviation: 0.3, period: 1 year}
           costs: {fixed: 1, per-ratio: 1, failure: 20, discount-rate: 3 %, lower-ratio: 0.5, upper-ratio: 2}
        """,
    "cost": """
        .. rail:life-cycle-cost:: X Ours
           :service-life: 10 years
           :discount-rate: 0
           :yearly-usage: 4380 h
           :labour-rate: 100 EUR/h
           :down-time-rate: 10 EUR/h
           :alternatives: Y
           :require: present-value == 1000 EUR + 10 * 100 EUR + 5 * 200 EUR + 4.38 * 150 EUR

           costs: {unit: {element: equipment, amount: 1000 EUR}}
           tasks:
             look: {interval: 1 year, duration: 1 h}
             oil: {operating-interval: 8760 h, duration: 1 h, people: 2}
             mend: {rate: 1e-4 /h, duration: 1 h, down-time: 5 h}

        .. rail:life-cycle-cost:: Y Theirs
           :service-life: 120 months
           :discount-rate: 0 %
           :alternatives: X

           costs: {rent: {element: non-availability, amount: 500 EUR, interval: 1 year}}
        """,
    "monitor": """
        .. rail:condition-monitoring:: X Pressure
           :faulty-readings: 1, 2, 2, 3, 3, 3
           :healthy-readings: 4, 5, 6
           :threshold: 3
           :alarm: low
           :confidence: 80 %
           :target-true-positive-rate: 0.75
           :warning-time: 40 days
           :response-time: 10 days
           :test-interval: 29 days
        """,
    "plan": """
        .. rail:hazard:: H Dark
        .. rail:fmeca:: FM Signal

           rows:
             - {id: M1, mode: Dark, hazards: H}
             - {id: M2, mode: Dim}

        .. rail:event:: E Shared
           :rate: 1e-7 /h
           :test-interval: P-NONE.value

        .. rail:fault-tree:: FT Dark
           :mission-time: 20 years

           top: T
           gates: {T: {or: [E, A]}}
           events: {A: {rate: 1e-8 /h}}

        .. rail:maintenance-plan:: X Plan
           :fmecas: FM
           :analyses: FT

           tasks:
             - {id: T1, type: failure-finding, consequence: safety, failure-modes: M1, interval: 12 months, covers: P-NONE}
             - {id: T2, type: renewal, consequence: safety, justification: Age, interval: 240 months, covers: FT}
             - {id: T3, type: run-to-failure, consequence: economic, failure-modes: M2}
        """,
    "fuzzy": """
        .. rail:fuzzy-risk:: X Depot
           :target-score: 6

           experts: {Driver: 3, Planner: 1}
           rules:
             - {frequency: [remote, rare], risk: low}
             - {frequency: infrequent, risk: substantial}
           hazards:
             A: {frequency: 0.001 /year, probability: likely, severity: 0.1}
             B: {frequency: {Driver: 0.06 /year}, probability: [0.1, 0.3], severity: 1}
           groups: {G: {members: [A]}, K: {members: [B]}}
           comparisons: [{group: G, over: K, importance: SI}]
        """,
}


def source(name, old="", new=""):
    text = dedent(SOURCES[name])
    assert not old or text.count(old) == 1
    return text.replace(old, new) + EVIDENCE
