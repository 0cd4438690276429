- name: Level crossing, where the printed 7e-8 /h misses the target
  source: Braband and Griebel, Advances in risk analysis in railway signalling, 2.6
  document: |
    .. rail:event-tree:: ET Road user

       barriers:
         TRAIN: {probability: 0.1, if-works: SAFE, if-fails: NOTICE, justification: Source}
         NOTICE: {probability: 0.5, if-works: SAFE, if-fails: EVADE, justification: Source}
         EVADE: {probability: 0.2, if-works: SAFE, if-fails: TYPE, justification: Source}
         TYPE:
           branches: {a: {probability: 0.7, then: STRUCK}, b: {probability: 0.3, then: HITS}}
           justification: Source
       outcomes:
         SAFE: {fatality-probability: 0}
         STRUCK: {fatality-probability: 0.2}
         HITS: {fatality-probability: 0.05}

    .. rail:thr:: THR Crossing
       :method: individual-risk
       :principle: mem
       :safety-factor: 10
       :uses: 1000 /year

       hazards: {H: {duration: 10 h, exposure: 0 h, event-tree: ET, rate: 7e-8 /h}}
  expect:
    ET.fatality-probability: 0.00155
    THR.tolerable-risk: 1e-6 /year
    THR.thr: 6.45161e-8
    THR.sil: 3
    THR.individual-risk: 1.085e-6 /year
    THR.verdict: fail

- name: Platform screen doors, and a derailment
  source: Mahboob, A Bayesian Network Methodology, 5.5 and 6.2.6
  document: |
    .. rail:thr:: PSD Doors
       :method: individual-risk
       :target-risk: 1e-7 /year
       :uses: 300 /year

       hazards:
         A:
           {duration: 0.09 h, exposure: 0.09 h, fatality-probability: 0.0173 / 3,
            rate: 1 /year, justification: Source}
         B:
           {duration: 0.09 h, exposure: 0.09 h, fatality-probability: 0.0173 / 3,
            rate: 1 /year, justification: Source}
         C:
           {duration: 0.09 h, exposure: 0.09 h, fatality-probability: 0.0173 / 3,
            rate: 1 /year, justification: Source}

    .. rail:thr:: THIRDS With shares
       :method: individual-risk
       :target-risk: 1e-7 /year
       :uses: 300 /year

       hazards:
         A:
           {duration: 0.09 h, exposure: 0.09 h, fatality-probability: 0.0173 / 3,
            share: 1 / 3, justification: Source}
         B:
           {duration: 0.09 h, exposure: 0.09 h, fatality-probability: 0.0173 / 3,
            share: 1 / 3, justification: Source}
         C:
           {duration: 0.09 h, exposure: 0.09 h, fatality-probability: 0.0173 / 3,
            share: 1 / 3, justification: Source}

    .. rail:sil-allocation:: SA Three equal parts
       :thr: PSD.thr

       top: T
       gates: {T: {or: [F1, F2, F3]}}

    .. rail:function:: F1 First
    .. rail:function:: F2 Second
    .. rail:function:: F3 Third

    .. rail:thr:: DERAIL Derailment
       :method: individual-risk
       :principle: gamab
       :reference-risk: 1e-3 /year
       :reference-system: The old line
       :uses: 600 /year

       hazards:
         H:
           {duration: 5 h, exposure: 0.05 h, fatality-probability: 0.1078 * 0.01,
            rate: 2.84e-4 /h, justification: Source}
  expect:
    PSD.thr: 1.07043e-7
    PSD.sil: 2
    SA.functions.F1.tffr: 3.56812e-8
    PSD.individual-risk: 1.06644e-4 /year
    THIRDS.hazards.A.thr: 1.07043e-7
    DERAIL.individual-risk: 9.27641e-4 /year
    DERAIL.verdict: pass

- name: From a matrix, with a credit factor
  source: Mahboob and Zio, Handbook of RAMS, 30.4 and Table 30.6
  document: |
    .. rail:risk-matrix:: RM Table 30.6

       severities: [insignificant, marginal, critical, catastrophic]
       categories: {A: acceptable, U: unacceptable}
       frequencies:
         probable: {above: 1e-6 /h, risks: [U, U, U, U]}
         occasional: {above: 1e-7 /h, risks: [A, U, U, U]}
         rare: {above: 1e-8 /h, risks: [A, A, U, U]}
         improbable: {above: 1e-9 /h, risks: [A, A, A, U]}
         incredible: {from: 0 /h, risks: [A, A, A, A]}

    .. rail:thr:: T1 Insignificant
       :method: matrix
       :severity: insignificant

    .. rail:thr:: T2 Marginal
       :method: matrix
       :severity: marginal

    .. rail:thr:: T3 Critical
       :method: matrix
       :severity: critical

    .. rail:thr:: T4 Catastrophic
       :method: matrix
       :severity: catastrophic

    .. rail:thr:: LC Crossing
       :method: matrix
       :severity: critical
       :credit: 10 ^ 0.5
       :justification: Source
  expect:
    T1.thr: 1e-6
    T2.thr: 1e-7
    T3.thr: 1e-8
    T4.thr: 1e-9
    LC.thr: 3.16228e-8
    LC.sil: 3

- name: Risk Score Matrix
  source: The rule of Braband and Griebel, Advances in risk analysis in railway signalling, 3.2
  document: |
    .. rail:thr:: NONE No barrier
       :method: risk-score
       :severity: E

    .. rail:thr:: TWO Two barriers
       :method: risk-score
       :severity: E
       :deduction: 0

       barriers:
         B1: {type: human, score: 2, justification: Source}
         B2: {type: human, score: 1, justification: Source}

    .. rail:thr:: THREE Dependent barriers
       :method: risk-score
       :severity: E
       :deduction: 1

       barriers:
         B1: {type: human, score: 2, justification: Source}
         B2: {type: human, score: 2, justification: Source}
         B3: {type: human, score: 1, justification: Source}

    .. rail:thr:: EDGE On an edge
       :method: risk-score
       :harm: 0.2
  expect:
    NONE.thr: 1e-9
    NONE.sil: 4
    TWO.thr: 3.16228e-8
    TWO.sil: 3
    THREE.thr: 1e-7
    THREE.sil: 2
    EDGE.severity-class: D
