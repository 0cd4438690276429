- name: Hazards of a depot
  source: >-
    Mahboob and Zio, Handbook of RAMS, Table 25.8, recomputed. The Handbook states two of the
    rules; the others are fitted to its printed scores
  document: |
    .. rail:fuzzy-risk:: FR Depot

       rules:
         - {frequency: [rare, infrequent], probability: definite, severity: negligible, risk: possible}
         - {frequency: occasional, probability: definite, severity: negligible, risk: substantial}
         - frequency: [rare, infrequent]
           probability: [highly-unlikely, unlikely]
           severity: [negligible, marginal, moderate]
           risk: low
         - {frequency: rare, probability: unlikely, severity: critical, risk: low}
         - {frequency: infrequent, probability: [unlikely, likely], severity: critical, risk: possible}
         - {frequency: infrequent, probability: highly-likely, severity: critical, risk: substantial}
         - {frequency: occasional, probability: likely, severity: critical, risk: substantial}
       hazards:
         R1: {frequency: 0.0333 /year, probability: 0.99, severity: 0.005}
         R2: {frequency: 0.0333 /year, probability: 0.01, severity: 0.125}
         R3: {frequency: 0.03 /year, probability: 0.2, severity: 0.625}
         R5: {frequency: 0.12 /year, probability: 0.99, severity: 0.005}
         R8: {frequency: 0.0571 /year, probability: 0.75, severity: 0.625}
         R9: {frequency: 0.0571 /year, probability: 0.25, severity: 0.125}
         R13: {frequency: 0.0143 /year, probability: 0.15, severity: 0.005}
         R17: {frequency: 0.1 /year, probability: 0.5, severity: 0.625}
       groups:
         A: {members: [R1, R2]}
         B: {members: [R8, R9]}
         C: {members: [R3, R5, R13, R17]}
       comparisons:
         - {group: A, over: B, importance: 1}
         - {group: B, over: C, importance: 1}
  expect:
    FR.hazards.R1.score: 3
    FR.hazards.R2.score: 0.804612
    FR.hazards.R3.score: 2.52362
    FR.hazards.R5.score: 4.03416
    FR.hazards.R8.score: 6
    FR.hazards.R9.score: 0.800797
    FR.hazards.R13.score: 0.751613
    FR.hazards.R17.score: 3.54357
    FR.groups.A.score: 2.30928
    FR.groups.B.score: 4.46651
    FR.groups.B.worst-score: 6
    FR.worst-member: R8

- name: Fuzzy AHP roll-up of a depot
  source: Mahboob and Zio, Handbook of RAMS, Tables 25.9 to 25.13, recomputed
  document: |
    .. rail:fuzzy-risk:: FA Depot

       experts: {E1: 2.1, E2: 2.4, E3: 2.1, E4: 1.8, E5: 1.6}
       groups:
         G1: {stated-score: 2.31}
         G2: {stated-score: 3.30}
         G3: {stated-score: 3.00}
         G4: {stated-score: 4.47}
         G5: {stated-score: 2.40}
         G6: {stated-score: 2.17}
         G7: {stated-score: 3.54}
       comparisons:
         - {group: G1, over: G2, importance: [2.94, 4, 5]}
         - {group: G2, over: G3, importance: [2.38, 3.18, 3.99]}
         - {group: G3, over: G4, importance: EQ}
         - {group: G4, over: G5, importance: {E1: BWS, E2: BWS, E3: WI, E4: BWS, E5: BEW}}
         - {group: G5, over: G6, importance: {E1: BWS, E2: BWS, E3: SI, E4: WI, E5: BWS}}
         - {group: G7, over: G6, importance: [4.55, 5.56, 6.67]}
  expect:
    FA.groups.G1.weight: 0.305421
    FA.groups.G2.weight: 0.194253
    FA.groups.G3.weight: 0.133483
    FA.groups.G4.weight: 0.128137
    FA.groups.G5.weight: 0.086264
    FA.groups.G6.weight: 0.0554288
    FA.groups.G7.weight: 0.0970135
    FA.score: 2.99052
    FA.worst-member: G4
