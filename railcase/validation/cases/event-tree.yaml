- name: Two independent barriers
  source: The product of the branches
  document: |
    .. rail:event-tree:: ET Two barriers
       :initiator-frequency: 0.01 /year

       barriers:
         A: {probability: 0.1, if-works: B, if-fails: C, justification: Source}
         B: {probability: 0.05, if-works: O1, if-fails: O2, justification: Source}
         C: {probability: 0.05, if-works: O3, if-fails: O4, justification: Source}
       outcomes:
         O1: {harm: 0}
         O2: {harm: 0.1, severity: minor}
         O3: {harm: 0.1, severity: minor}
         O4: {harm: 2, severity: major}
  expect:
    ET.outcomes.O1.frequency: 8.55e-3 /year
    ET.outcomes.O2.frequency: 4.5e-4 /year
    ET.outcomes.O3.frequency: 9.5e-4 /year
    ET.outcomes.O4.frequency: 5e-5 /year
    ET.by-severity.minor.frequency: 1.4e-3 /year
    ET.collective-risk: 2.4e-4 /year
    ET.harm: 0.024

- name: Derailment, and a door
  source: Mahboob, A Bayesian Network Methodology, 2.6 and 5.3
  document: |
    .. rail:fault-tree:: FT Derailment

       top: T
       gates:
         T: {and: [E1, G1, G2]}
         G1: {or: [E2, G3]}
         G2: {or: [E7, G4]}
         G3: {and: [E3, E4]}
         G4: {and: [E5, E6]}
       events:
         E1: {probability: 0.05}
         E2: {probability: 0.05}
         E3: {probability: 1e-5}
         E4: {probability: 1e-3}
         E5: {probability: 0.15}
         E6: {probability: 0.1}
         E7: {probability: 0.1}

    .. rail:event-tree:: ET Accident A5
       :initiator: FT

       barriers:
         B1: {probability: 0.9, if-works: SAFE, if-fails: B2, justification: Source}
         B2: {probability: 0.71, if-works: SAFE, if-fails: B3, justification: Source}
         B3: {probability: 0.125, if-works: SAFE, if-fails: B4, justification: Source}
         B4: {probability: 0.95, if-works: SAFE, if-fails: B5, justification: Source}
         B5: {probability: 0.2, if-works: SAFE, if-fails: B6, justification: Source}
         B6: {probability: 0.05, if-works: SAFE, if-fails: ACCIDENT, justification: Source}
       outcomes: {SAFE: {}, ACCIDENT: {}}

    .. rail:event-tree:: DOOR Door

       barriers:
         B1: {probability: 0.1, if-works: SAFE, if-fails: B2, justification: Source}
         B2: {probability: 0.75, if-works: SAFE, if-fails: B3, justification: Source}
         B3: {probability: 0.8, if-works: SAFE, if-fails: B4, justification: Source}
         B4: {probability: 0.9, if-works: SAFE, if-fails: B5, justification: Source}
         B5: {probability: 0.5, if-works: SAFE, if-fails: B6, justification: Source}
         B6: {probability: 0.5, if-works: SAFE, if-fails: ACCIDENT, justification: Source}
       outcomes: {SAFE: {}, ACCIDENT: {}}
  expect:
    ET.outcomes.ACCIDENT.probability: 2.15313e-7
    DOOR.outcomes.ACCIDENT.probability: 0.0135

- name: Human reliability after the loss of both bus bars
  source: Mahboob and Zio, Handbook of RAMS, 31.6, where the total is rounded down to 0.001
  document: |
    .. rail:event-tree:: HRA Procedure

       barriers:
         A: {probability: 0.01, if-works: S1, if-fails: NOT-STARTED, justification: Source}
         S1: {probability: 0.1, if-works: SUCCESS, if-fails: B, justification: Source}
         B: {probability: 0.05, if-works: C, if-fails: S2, justification: Source}
         C: {probability: 0.05, if-works: D, if-fails: S2, justification: Source}
         D: {probability: 0.05, if-works: SUCCESS, if-fails: S2, justification: Source}
         S2: {probability: 0.1, if-works: SUCCESS, if-fails: FAILURE, justification: Source}
       outcomes: {SUCCESS: {}, NOT-STARTED: {}, FAILURE: {}}
  expect:
    HRA.paths.4.probability: 4.46738e-4
    HRA.paths.6.probability: 4.7025e-4
    HRA.paths.8.probability: 4.95e-4
    HRA.outcomes.FAILURE.probability: 1.41199e-3
    HRA.outcomes.FAILURE.leading-path: 8

- name: Barriers that share an event, and barriers that are tested together
  source: Closed forms; s + (1 - s)ab, and the mean of (1 - exp(-λt))² over an interval
  document: |
    .. rail:event:: POWER Supply
       :probability: 0.01

    .. rail:fault-tree:: F1 Barrier

       top: T
       gates: {T: {or: [POWER, OWN]}}
       events: {OWN: {probability: 0.02}}

    .. rail:fault-tree:: F2 Barrier

       top: T
       gates: {T: {or: [POWER, OWN]}}
       events: {OWN: {probability: 0.03}}

    .. rail:fault-tree:: F3 Barrier
       :mission-time: 5000 h

       top: T
       gates: {T: {or: [OWN]}}
       events: {OWN: {rate: 1e-4 /h, test-interval: 1000 h}}

    .. rail:fault-tree:: F4 Barrier
       :mission-time: 5000 h

       top: T
       gates: {T: {or: [OWN]}}
       events: {OWN: {rate: 1e-4 /h, test-interval: 1000 h}}

    .. rail:event-tree:: SHARED Shared supply

       barriers:
         A: {fault-tree: F1, if-works: FIRST, if-fails: B}
         B: {fault-tree: F2, if-works: SECOND, if-fails: NEITHER}
       outcomes: {FIRST: {}, SECOND: {}, NEITHER: {}}

    .. rail:event-tree:: TESTED Common test

       barriers:
         A: {fault-tree: F3, if-works: FIRST, if-fails: B}
         B: {fault-tree: F4, if-works: SECOND, if-fails: NEITHER}
       outcomes: {FIRST: {}, SECOND: {}, NEITHER: {}}
  expect:
    SHARED.outcomes.NEITHER.probability: 0.010594
    SHARED.outcomes.SECOND.probability: 0.019206
    TESTED.outcomes.NEITHER.probability: 0.0030946
