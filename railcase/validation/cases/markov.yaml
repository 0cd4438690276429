- name: Double 2oo2 computer
  source: Mahboob and Zio, Handbook of RAMS, Table 23.3, recomputed
  document: |
    .. rail:markov:: M Double 2oo2

       states: {S0: Sound, S1: One pair, S2: Hazard, S3: Both, S4: Workshop}
       initial: S0
       down: [S2, S4]
       transitions:
       - {from: S0, to: S1, rate: 4 * 7.45e-6 /h}
       - {from: S1, to: S2, rate: 2 * 7.45e-6 /h}
       - {from: S1, to: S3, rate: 7.45e-6 /h}
       - {from: S1, to: S4, rate: 1 / 4 h}
       - {from: S2, to: S4, rate: 1 / 2 h}
       - {from: S3, to: S4, rate: 1 / 2 h}
       - {from: S4, to: S0, rate: 1 / 8 h}
  expect:
    M.states.S0.steady-probability: 0.999643
    M.states.S1.steady-probability: 1.19147e-4
    M.states.S2.steady-probability: 3.55057e-9
    M.states.S3.steady-probability: 1.77529e-9
    M.states.S4.steady-probability: 2.38315e-4
    M.unavailability: 2.38318e-4
- name: A pair with no, partial and full repair
  source: Mahboob and Zio, Handbook of RAMS, 3.2, with chosen rates, recomputed
  document: |
    .. rail:markov:: A10
       :mission-time: 10 h

       states: {1: State 1, 2: State 2, 3: State 3, 4: State 4}
       initial: 1
       down: [4]
       transitions:
       - {from: 1, to: 2, rate: 1e-3 /h}
       - {from: 1, to: 3, rate: 2e-3 /h}
       - {from: 2, to: 4, rate: 2e-3 /h}
       - {from: 3, to: 4, rate: 1e-3 /h}

    .. rail:markov:: A1000
       :mission-time: 1000 h

       states: {1: State 1, 2: State 2, 3: State 3, 4: State 4}
       initial: 1
       down: [4]
       transitions:
       - {from: 1, to: 2, rate: 1e-3 /h}
       - {from: 1, to: 3, rate: 2e-3 /h}
       - {from: 2, to: 4, rate: 2e-3 /h}
       - {from: 3, to: 4, rate: 1e-3 /h}

    .. rail:markov:: B10
       :mission-time: 10 h

       states: {1: State 1, 2: State 2, 3: State 3, 4: State 4}
       initial: 1
       down: [4]
       transitions:
       - {from: 1, to: 2, rate: 1e-3 /h}
       - {from: 1, to: 3, rate: 2e-3 /h}
       - {from: 2, to: 4, rate: 2e-3 /h}
       - {from: 3, to: 4, rate: 1e-3 /h}
       - {from: 2, to: 1, rate: 0.1 /h}
       - {from: 3, to: 1, rate: 0.1 /h}

    .. rail:markov:: B1000
       :mission-time: 1000 h

       states: {1: State 1, 2: State 2, 3: State 3, 4: State 4}
       initial: 1
       down: [4]
       transitions:
       - {from: 1, to: 2, rate: 1e-3 /h}
       - {from: 1, to: 3, rate: 2e-3 /h}
       - {from: 2, to: 4, rate: 2e-3 /h}
       - {from: 3, to: 4, rate: 1e-3 /h}
       - {from: 2, to: 1, rate: 0.1 /h}
       - {from: 3, to: 1, rate: 0.1 /h}

    .. rail:markov:: C10
       :mission-time: 10 h

       states: {1: State 1, 2: State 2, 3: State 3, 4: State 4}
       initial: 1
       down: [4]
       transitions:
       - {from: 1, to: 2, rate: 1e-3 /h}
       - {from: 1, to: 3, rate: 2e-3 /h}
       - {from: 2, to: 4, rate: 2e-3 /h}
       - {from: 3, to: 4, rate: 1e-3 /h}
       - {from: 2, to: 1, rate: 0.1 /h}
       - {from: 3, to: 1, rate: 0.1 /h}
       - {from: 4, to: 2, rate: 0.1 /h}
       - {from: 4, to: 3, rate: 0.1 /h}

    .. rail:markov:: C1000
       :mission-time: 1000 h

       states: {1: State 1, 2: State 2, 3: State 3, 4: State 4}
       initial: 1
       down: [4]
       transitions:
       - {from: 1, to: 2, rate: 1e-3 /h}
       - {from: 1, to: 3, rate: 2e-3 /h}
       - {from: 2, to: 4, rate: 2e-3 /h}
       - {from: 3, to: 4, rate: 1e-3 /h}
       - {from: 2, to: 1, rate: 0.1 /h}
       - {from: 3, to: 1, rate: 0.1 /h}
       - {from: 4, to: 2, rate: 0.1 /h}
       - {from: 4, to: 3, rate: 0.1 /h}
  expect:
    A10.probability: 1.97026e-4
    A10.mttf: 1166.67
    A1000.probability: 0.546572
    B10.probability: 1.453e-4
    B10.mttf: 26125.6
    B1000.probability: 0.0372139
    C10.probability: 7.89209e-5
    C10.unavailability: 1.94137e-4
    C10.frequency: 3.88274e-5
    C10.mtbf: 25750
    C10.mdt: 5
    C1000.probability: 1.94137e-4
    C1000.unreliability: 0.0372139
- name: Discrete chains
  source: Mahboob and Zio, Handbook of RAMS, 3.2.4; Mahboob, A Bayesian Network Methodology (2014), 2.8; recomputed
  document: |
    .. rail:markov:: D10
       :steps: 10

       states: {1: State 1, 2: State 2, 3: State 3, 4: State 4}
       initial: {1: 0.96, 2: 0.02, 3: 0.01, 4: 0.01}
       down: [3, 4]
       transitions:
       - {from: 1, to: 2, probability: 0.05}
       - {from: 2, to: 3, probability: 0.05}
       - {from: 2, to: 4, probability: 0.05}
       - {from: 3, to: 2, probability: 0.1}
       - {from: 3, to: 4, probability: 0.1}

    .. rail:markov:: D50
       :steps: 50

       states: {1: State 1, 2: State 2, 3: State 3, 4: State 4}
       initial: {1: 0.96, 2: 0.02, 3: 0.01, 4: 0.01}
       down: [3, 4]
       transitions:
       - {from: 1, to: 2, probability: 0.05}
       - {from: 2, to: 3, probability: 0.05}
       - {from: 2, to: 4, probability: 0.05}
       - {from: 3, to: 2, probability: 0.1}
       - {from: 3, to: 4, probability: 0.1}

    .. rail:markov:: Y
       :steps: 25

       states: {1: State 1, 2: State 2, 3: State 3, 4: State 4}
       initial: {1: 0.95, 2: 0.03, 3: 0.02}
       down: [3, 4]
       transitions:
       - {from: 1, to: 2, probability: 0.15}
       - {from: 2, to: 3, probability: 0.05}
       - {from: 2, to: 4, probability: 0.05}
       - {from: 3, to: 2, probability: 0.1}
       - {from: 3, to: 4, probability: 0.1}
  expect:
    D10.probability: 0.161227
    D10.states.1.probability: 0.574787
    D10.states.2.probability: 0.263986
    D10.states.3.probability: 0.0467617
    D10.states.4.probability: 0.114465
    D50.probability: 0.810593
    Y.probability: 0.74118
    Y.states.1.probability: 0.0163379
    Y.states.2.probability: 0.242482
    Y.states.3.probability: 0.0791129
    Y.states.4.probability: 0.662067
- name: One of two channels, with imperfect detection
  source: Mahboob and Zio, Handbook of RAMS, 24.3.3, recomputed
  document: |
    .. rail:parameter:: L1
       :value: 1 / 80000 h + 1 / 659330 h + 1 / 893857 h

    .. rail:parameter:: L2
       :value: 1 / 659330 h

    .. rail:markov:: A

       states: {OK: State OK, SEEN: State SEEN, HIDDEN: State HIDDEN, LOST: State LOST}
       initial: OK
       down: [LOST]
       transitions:
       - {from: OK, to: SEEN, rate: 2 * L1.value}
       - {from: OK, to: HIDDEN, rate: 0 * L1.value}
       - {from: HIDDEN, to: SEEN, rate: 1 / 500 h}
       - {from: SEEN, to: OK, rate: 1 / 3 h}
       - {from: SEEN, to: LOST, rate: L1.value}
       - {from: HIDDEN, to: LOST, rate: L1.value}
       - {from: LOST, to: OK, rate: 1 / 3 h}

    .. rail:markov:: B

       states: {OK: State OK, SEEN: State SEEN, HIDDEN: State HIDDEN, LOST: State LOST}
       initial: OK
       down: [LOST]
       transitions:
       - {from: OK, to: SEEN, rate: 2 * L2.value}
       - {from: OK, to: HIDDEN, rate: 0 * L2.value}
       - {from: HIDDEN, to: SEEN, rate: 1 / 500 h}
       - {from: SEEN, to: OK, rate: 1 / 3 h}
       - {from: SEEN, to: LOST, rate: L2.value}
       - {from: HIDDEN, to: LOST, rate: L2.value}
       - {from: LOST, to: OK, rate: 1 / 3 h}

    .. rail:markov:: C

       states: {OK: State OK, SEEN: State SEEN, HIDDEN: State HIDDEN, LOST: State LOST}
       initial: OK
       down: [LOST]
       transitions:
       - {from: OK, to: SEEN, rate: 1.98 * L1.value}
       - {from: OK, to: HIDDEN, rate: 0.02 * L1.value}
       - {from: HIDDEN, to: SEEN, rate: 1 / 500 h}
       - {from: SEEN, to: OK, rate: 1 / 3 h}
       - {from: SEEN, to: LOST, rate: L1.value}
       - {from: HIDDEN, to: LOST, rate: L1.value}
       - {from: LOST, to: OK, rate: 1 / 3 h}

    .. rail:markov:: P

       states: {BOTH: State BOTH, A: State A, B: State B, NONE: State NONE}
       initial: BOTH
       down: [NONE]
       transitions:
       - {from: BOTH, to: A, rate: 1e-4 /h}
       - {from: BOTH, to: B, rate: 2e-4 /h}
       - {from: A, to: NONE, rate: 2e-4 /h}
       - {from: B, to: NONE, rate: 1e-4 /h}
       - {from: A, to: BOTH, rate: 0.1 /h}
       - {from: B, to: BOTH, rate: 0.05 /h}
       - {from: NONE, to: B, rate: 0.1 /h}
       - {from: NONE, to: A, rate: 0.05 /h}
  expect:
    A.hazard-rate: 1.37430e-9
    A.unavailability: 4.12291e-9
    B.hazard-rate: 1.38019e-11
    B.unavailability: 4.14058e-11
    C.hazard-rate: 3.64705e-9
    C.unavailability: 1.09412e-8
    P.unavailability: 3.98008e-6
- name: A driver's error over six slices of time
  source: Mahboob, A Bayesian Network Methodology (2014), 5.7, recomputed
  document: |
    .. rail:markov:: M Driver
       :steps: 6

       states: {ALERT: No error, ERROR: Error}
       initial: {ALERT: 0.999, ERROR: 1e-3}
       down: ERROR
       transitions: [{from: ALERT, to: ERROR, probability: 0.005}]
  expect:
    M.probability: 0.0305979
    M.mean-steps: 199.8
- name: The hazard function of two out of three
  source: Mahboob, A Bayesian Network Methodology (2014), 2.9.2, recomputed
  document: |
    .. rail:markov:: M
       :mission-time: 5 h

       states: {THREE: All work, TWO: Two work, LOST: Too few work}
       initial: THREE
       down: LOST
       transitions:
       - {from: THREE, to: TWO, rate: 0.6 /h}
       - {from: TWO, to: LOST, rate: 0.4 /h}

    .. rail:parameter:: H
       :value: 0.4 /h * M.states.TWO.probability / M.reliability
  expect:
    M.mttf: 4.16667
    M.reliability: 0.306432
    H.value: 0.335011
