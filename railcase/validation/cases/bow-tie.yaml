- name: Numbers from both trees
  source: Mahboob, A Bayesian Network Methodology, 5.3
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

       barriers:
         B1: {probability: 0.9, if-works: SAFE, if-fails: B2, justification: Source}
         B2: {probability: 0.71, if-works: SAFE, if-fails: B3, justification: Source}
         B3: {probability: 0.125, if-works: SAFE, if-fails: B4, justification: Source}
         B4: {probability: 0.95, if-works: SAFE, if-fails: B5, justification: Source}
         B5: {probability: 0.2, if-works: SAFE, if-fails: B6, justification: Source}
         B6: {probability: 0.05, if-works: SAFE, if-fails: ACCIDENT, justification: Source}
       outcomes: {SAFE: {}, ACCIDENT: {}}

    .. rail:bow-tie:: BT Derailment
       :fault-tree: FT
       :event-tree: ET

       causes: {ROUTE: {gate: G2}}
       consequences: {A5: {outcomes: ACCIDENT, barriers: B}}
       barriers: {B: {}}
  expect:
    BT.probability: 2.8375e-4
    BT.causes.ROUTE.probability: 0.1135
    BT.consequences.A5.probability: 2.15313e-7
    BT.unguarded-count: 1
