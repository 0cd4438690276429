- name: The true risks of the standard plans
  source: Mahboob and Zio, Handbook of RAMS, Table 10.5, recomputed
  document: |
    .. rail:demonstration:: B1
       :method: fixed-duration
       :plan: B.1
       :design-mtbf: 1000 h

    .. rail:demonstration:: B2
       :method: fixed-duration
       :plan: B.2
       :design-mtbf: 1000 h

    .. rail:demonstration:: B3
       :method: fixed-duration
       :plan: B.3
       :design-mtbf: 1000 h

    .. rail:demonstration:: B4
       :method: fixed-duration
       :plan: B.4
       :design-mtbf: 1000 h

    .. rail:demonstration:: B5
       :method: fixed-duration
       :plan: B.5
       :design-mtbf: 1000 h

    .. rail:demonstration:: B6
       :method: fixed-duration
       :plan: B.6
       :design-mtbf: 1000 h

    .. rail:demonstration:: B7
       :method: fixed-duration
       :plan: B.7
       :design-mtbf: 1000 h

    .. rail:demonstration:: B8
       :method: fixed-duration
       :plan: B.8
       :design-mtbf: 1000 h

    .. rail:demonstration:: B9
       :method: fixed-duration
       :plan: B.9
       :design-mtbf: 1000 h

    .. rail:demonstration:: B10
       :method: fixed-duration
       :plan: B.10
       :design-mtbf: 1000 h

    .. rail:demonstration:: B11
       :method: fixed-duration
       :plan: B.11
       :design-mtbf: 1000 h

    .. rail:demonstration:: B12
       :method: fixed-duration
       :plan: B.12
       :design-mtbf: 1000 h

    .. rail:demonstration:: B13
       :method: fixed-duration
       :plan: B.13
       :design-mtbf: 1000 h
  expect:
    B1.true-producer-risk: 4.95900e-2
    B1.true-consumer-risk: 4.84412e-2
    B2.true-producer-risk: 4.97365e-2
    B2.true-consumer-risk: 4.99093e-2
    B3.true-producer-risk: 5.35468e-2
    B3.true-consumer-risk: 5.40288e-2
    B4.true-producer-risk: 4.24750e-2
    B4.true-consumer-risk: 4.28778e-2
    B5.true-producer-risk: 10.0035e-2
    B5.true-consumer-risk: 10.1951e-2
    B6.true-producer-risk: 10.0023e-2
    B6.true-consumer-risk: 10.0691e-2
    B7.true-producer-risk: 9.43338e-2
    B7.true-consumer-risk: 9.86498e-2
    B8.true-producer-risk: 9.55892e-2
    B8.true-consumer-risk: 9.47579e-2
    B9.true-producer-risk: 19.4858e-2
    B9.true-consumer-risk: 19.9379e-2
    B10.true-producer-risk: 20.4027e-2
    B10.true-consumer-risk: 20.4400e-2
    B11.true-producer-risk: 18.3661e-2
    B11.true-consumer-risk: 18.3957e-2
    B12.true-producer-risk: 29.9885e-2
    B12.true-consumer-risk: 29.9531e-2
    B13.true-producer-risk: 28.2802e-2
    B13.true-consumer-risk: 28.5433e-2
- name: Fixed plans and bounds for a fleet of 18
  source: Mahboob and Zio, Handbook of RAMS, 18.3 and 18.4, recomputed
  document: |
    .. rail:demonstration:: A
       :method: fixed-duration
       :design-mtbf: 50000 h
       :minimum-mtbf: 50000 h / 2
       :producer-risk: 0.1
       :consumer-risk: 0.1

    .. rail:demonstration:: B
       :method: fixed-duration
       :design-mtbf: 50000 h
       :minimum-mtbf: 50000 h / 1.5
       :producer-risk: 0.2
       :consumer-risk: 0.2

    .. rail:demonstration:: C
       :method: fixed-duration
       :design-mtbf: 50000 h
       :minimum-mtbf: 50000 h / 2
       :planned-time: 450000 h
       :planned-failures: 12

    .. rail:demonstration:: D
       :method: fixed-duration
       :design-mtbf: 50000 h
       :minimum-mtbf: 50000 h / 1.6
       :planned-time: 450000 h
       :planned-failures: 11

    .. rail:demonstration:: E
       :method: confidence-bound
       :time: 450000 h
       :failures: 9
       :confidence: 0.8
       :bounds: two-sided
       :termination: failure

    .. rail:demonstration:: F
       :method: confidence-bound
       :time: 450000 h
       :failures: 13
       :confidence: 0.8
       :bounds: two-sided

    .. rail:demonstration:: G
       :method: confidence-bound
       :time: 450000 h
       :failures: 12
       :confidence: 0.6
       :bounds: two-sided
  expect:
    A.allowed-failures: 14
    A.test-time: 503200
    B.allowed-failures: 17
    B.test-time: 714645
    C.true-producer-risk: 0.124227
    C.true-consumer-risk: 0.0916692
    D.true-producer-risk: 0.196992
    D.true-consumer-risk: 0.227749
    E.lower-mtbf: 34629.5
    E.upper-mtbf: 82835.3
    F.upper-mtbf: 52047.5
    G.upper-mtbf: 49828.9
- name: Plans of a given length, and one that only Table 10.4 lists
  source: Mahboob and Zio, Handbook of RAMS, 18.4.2, 12.5.1 and Table 10.4, recomputed
  document: |
    .. rail:demonstration:: A
       :method: fixed-duration
       :design-mtbf: 50000 h
       :minimum-mtbf: 25000 h
       :planned-time: 450000 h
       :producer-risk: 0.2

    .. rail:demonstration:: B
       :method: fixed-duration
       :design-mtbf: 50000 h
       :minimum-mtbf: 25000 h
       :planned-time: 450000 h
       :producer-risk: 0.1

    .. rail:demonstration:: C
       :method: fixed-duration
       :design-mtbf: 50000 h
       :minimum-mtbf: 25000 h
       :planned-time: 450000 h
       :planned-failures: 9

    .. rail:demonstration:: D
       :method: fixed-duration
       :design-mtbf: 50000 h
       :minimum-mtbf: 25000 h
       :planned-time: 450000 h
       :planned-failures: 10

    .. rail:demonstration:: E
       :method: fixed-duration
       :design-mtbf: 100000 h
       :minimum-mtbf: 39257.2 h
       :planned-time: 8760 h
       :planned-failures: 0

    .. rail:demonstration:: F
       :method: fixed-duration
       :design-mtbf: 3000 h
       :minimum-mtbf: 1000 h
       :planned-time: 0.92 * 3000 h
       :planned-failures: 1
  expect:
    A.allowed-failures: 11
    A.true-producer-risk: 0.196992 # 1 - 0.803008
    B.allowed-failures: 13
    B.true-producer-risk: 0.0738508
    C.true-producer-risk: 0.412592
    D.true-producer-risk: 0.294012 # 1 - 0.705988
    E.true-producer-risk: 0.0838727 # 1 - 0.916127
    E.true-consumer-risk: 0.8
    F.true-producer-risk: 23.4843e-2
    F.true-consumer-risk: 23.7977e-2
- name: Sequential test, in calendar hours
  source: Mahboob and Zio, Handbook of RAMS, 18.4.3, recomputed
  document: |
    .. rail:demonstration:: A
       :method: sequential
       :design-mtbf: 50000 h / 18
       :minimum-mtbf: 25000 h / 18
       :reject-line: wald
       :producer-risk: 0.2
       :consumer-risk: 0.2

    .. rail:demonstration:: B
       :method: sequential
       :design-mtbf: 50000 h / 18
       :minimum-mtbf: 25000 h / 18
       :reject-line: corrected
       :producer-risk: 0.2
       :consumer-risk: 0.2

    .. rail:demonstration:: C
       :method: sequential
       :design-mtbf: 50000 h / 18
       :minimum-mtbf: 25000 h / 18
       :reject-line: wald
       :producer-risk: 0.1
       :consumer-risk: 0.1
  expect:
    A.slope: 5.19370e-4
    A.accept-intercept: -2
    A.reject-intercept: 2
    A.earliest-acceptance: 3850.82
    A.truncation-failures: 7
    A.truncation-time: 13149.1
    A.verdict: open
    B.reject-intercept: 1.58496
    C.reject-intercept: 3.16993
    C.truncation-failures: 15
    C.truncation-time: 28610.0
- name: Proven in use
  source: Mahboob and Zio, Handbook of RAMS, chapter 19, recomputed
  document: |
    .. rail:demonstration:: A
       :method: proven-in-use
       :failures: 0
       :target-sil: 1
       :time: 299574 h
       :hardware-rate: 0 /h

    .. rail:demonstration:: B
       :method: proven-in-use
       :failures: 0
       :target-sil: 4
       :time: 50000 h
       :hardware-rate: 0 /h

    .. rail:demonstration:: C
       :method: proven-in-use
       :failures: 0
       :target-sil: 1
       :time: 599146 h
       :hardware-rate: 6e-6 /h

    .. rail:demonstration:: D
       :method: proven-in-use
       :failures: 0
       :target-sil: 1
       :time: 748933 h
       :hardware-rate: 3e-6 /h

    .. rail:demonstration:: E
       :method: proven-in-use
       :failures: 0
       :demands: 116
       :target-probability: 1e-3

    .. rail:demonstration:: F
       :method: proven-in-use
       :failures: 0
       :target-sil: 1
       :time: 116 h
       :hardware-rate: 0 /h
  expect:
    A.required-time: 299573
    A.verdict: open
    B.required-time: 2.99573e8
    B.upper-rate: 5.99146e-5
    B.verdict: fail
    C.total-rate: 1.1e-5
    C.verdict: fail
    D.total-rate: 7e-6
    D.verdict: open
    E.upper-probability: 0.0254947
    F.upper-rate: 0.0258253
- name: Binomial and Weibull plans
  source: Mahboob and Zio, Handbook of RAMS, 12.2 and 12.4.5, recomputed
  tolerance: 1e-05
  document: |
    .. rail:demonstration:: N
       :method: binomial
       :design-reliability: 0.95
       :minimum-reliability: 0.85
       :producer-risk: 0.1
       :consumer-risk: 0.1

    .. rail:demonstration:: A
       :method: weibull
       :shape: 1.5
       :target-mttf: 75 h
       :confidence: 95 %
       :planned-time: 60 h

    .. rail:demonstration:: B
       :method: weibull
       :shape: 1.5
       :target-mttf: 75 h
       :confidence: 95 %
       :planned-units: 5

    .. rail:demonstration:: C
       :method: weibull
       :shape: 1.5
       :target-mttf: 75 h
       :confidence: 95 %
       :planned-units: 5
       :planned-failures: 1
  expect:
    N.trial-count: 60
    N.allowed-failures: 5
    N.true-producer-risk: 0.0787193
    N.true-consumer-risk: 0.0967985
    A.scale: 83.0799
    A.test-reliability: 0.541324
    A.unit-count: 5
    A.true-consumer-risk: 0.046482
    B.test-time: 59.0452
    C.test-time: 86.9789
- name: Maintainability
  source: Mahboob and Zio, Handbook of RAMS, 10.5 and Table 10.7, recomputed
  document: |
    .. rail:demonstration:: A
       :method: maintainability
       :design-mttr: 1.75 h
       :maximum-mttr: 2.25 h
       :log-variance: 0.5
       :producer-risk: 0.2
       :consumer-risk: 0.2

    .. rail:demonstration:: B
       :method: maintainability
       :design-mttr: 1.75 h
       :maximum-mttr: 2.25 h
       :log-variance: 0.66
       :producer-risk: 0.2
       :consumer-risk: 0.2

       units:
         U1: {rate: 1.80e-04 /h, quantity: 355}
         U2: {rate: 1.85e-04 /h, quantity: 183}
         U3: {rate: 3.95e-05 /h, quantity: 538}
         U4: {rate: 3.63e-05 /h, quantity: 538}
         U5: {rate: 1.42e-05 /h, quantity: 858}
         U6: {rate: 8.60e-06 /h, quantity: 858}
         U7: {rate: 1.25e-05 /h, quantity: 538}
         U8: {rate: 2.05e-05 /h, quantity: 286}
         U9: {rate: 2.85e-05 /h, quantity: 178}
         U10: {rate: 3.50e-06 /h, quantity: 1076}
  expect:
    A.task-count: 30
    A.planned-limit: 1.96658
    B.task-count: 43
    B.units.U1.task-count: 15
    B.units.U2.task-count: 8
    B.units.U3.task-count: 5
    B.units.U4.task-count: 5
    B.units.U5.task-count: 3
    B.units.U6.task-count: 2
    B.units.U7.task-count: 2
    B.units.U8.task-count: 1
    B.units.U9.task-count: 1
    B.units.U10.task-count: 1
- name: Availability tests, and a distribution-free bound
  source: Mahboob and Zio, Handbook of RAMS, Table 10.6 and equations 10.15 to 10.19, recomputed
  document: |
    .. rail:demonstration:: A1
       :method: availability
       :design-availability: 1 / 1.001
       :minimum-availability: 1 / 1.002
       :producer-risk: 0.1
       :consumer-risk: 0.1

    .. rail:demonstration:: A2
       :method: availability
       :design-availability: 1 / 1.001
       :minimum-availability: 1 / 1.004
       :producer-risk: 0.1
       :consumer-risk: 0.1

    .. rail:demonstration:: A3
       :method: availability
       :design-availability: 1 / 1.001
       :minimum-availability: 1 / 1.006
       :producer-risk: 0.1
       :consumer-risk: 0.1

    .. rail:demonstration:: A4
       :method: availability
       :design-availability: 1 / 1.001
       :minimum-availability: 1 / 1.002
       :producer-risk: 0.2
       :consumer-risk: 0.2

    .. rail:demonstration:: A5
       :method: availability
       :design-availability: 1 / 1.001
       :minimum-availability: 1 / 1.004
       :producer-risk: 0.2
       :consumer-risk: 0.2

    .. rail:demonstration:: A6
       :method: availability
       :design-availability: 1 / 1.001
       :minimum-availability: 1 / 1.006
       :producer-risk: 0.2
       :consumer-risk: 0.2

    .. rail:demonstration:: B
       :method: availability-bound
       :mttf: 1000 h
       :mttr: 2 h
       :up-deviation: 1000 h
       :repair-deviation: 2 h
       :operating-time: 1e5 h
       :confidence: 90 %
  expect:
    A1.cycle-count: 28
    A1.limit: 1.41183e-3
    A2.cycle-count: 8
    A2.limit: 1.92808e-3
    A3.cycle-count: 5
    A3.limit: 2.3226e-3
    A4.cycle-count: 13
    A4.limit: 1.39663e-3
    A5.cycle-count: 4
    A5.limit: 1.85638e-3
    A6.cycle-count: 3
    A6.limit: 2.06187e-3
    # The form for quick repairs, with λ/μ for λ/(λ + μ), gives 0.002894.
    B.upper-unavailability: 0.00288776
