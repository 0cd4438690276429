- name: Derailment, with importance measures
  source: Mahboob, A Bayesian Network Methodology for Railway Risk, Safety and Decision Support, 2014
  document: |
    .. rail:fault-tree:: FT Derailment

       top: T
       gates:
         T: {and: [E1, A, B]}
         A: {or: [E2, C]}
         C: {and: [E3, E4]}
         B: {or: [E7, D]}
         D: {and: [E5, E6]}
       events:
         E1: {probability: 0.05}
         E2: {probability: 0.05}
         E3: {probability: 1e-5}
         E4: {probability: 1e-3}
         E5: {probability: 0.15}
         E6: {probability: 0.1}
         E7: {probability: 0.1}
  expect:
    FT.probability: 2.8375e-4
    FT.cut-set-count: 4
    FT.events.E5.birnbaum: 2.25e-4
    FT.events.E5.conditional-probability: 4.75e-4
    FT.events.E5.risk-achievement-worth: 1.67401
    FT.events.E5.risk-reduction-worth: 1.135
    FT.events.E5.diagnostic: 0.251101
    FT.events.E7.fussell-vesely: 0.867841
    FT.events.E7.improvement-potential: 2.4625e-4

- name: Two channels, tested together and staggered; wear-out
  source: >-
    Closed forms for λτ = 1e-6. Together: mean (λτ)²/3, peak (λτ)², frequency λ²τ. Staggered by
    τ/2: mean 5(λτ)²/24, peak (λτ)²/2. Weibull: Q = 1 − exp(−(t/η)^β), hazard rate (t/η)^β / t
  document: |
    .. rail:fault-tree:: TOGETHER Tested together
       :mission-time: 1e8 h

       top: T
       gates: {T: {and: [A, B]}}
       events:
         A: {rate: 1e-8 /h, test-interval: 100 h}
         B: {rate: 1e-8 /h, test-interval: 100 h}

    .. rail:fault-tree:: STAGGERED Tested in turn
       :mission-time: 1e8 h

       top: T
       gates: {T: {and: [A, B]}}
       events:
         A: {rate: 1e-8 /h, test-interval: 100 h}
         B: {rate: 1e-8 /h, test-interval: 100 h, first-test: 50 h}

    .. rail:fault-tree:: WEAR Wear-out
       :mission-time: 1000 h

       top: T
       gates: {T: {and: [A, ON]}}
       events: {A: {scale: 4000 h, shape: 1.5}, ON: {house: yes}}
  expect:
    TOGETHER.mean-probability: 3.33333e-13
    TOGETHER.peak-probability: 1e-12
    TOGETHER.frequency: 1e-14
    STAGGERED.mean-probability: 2.08333e-13
    STAGGERED.peak-probability: 5e-13
    WEAR.probability: 0.117503
    WEAR.hazard-rate: 1.25e-4
    WEAR.single-points: A

- name: Common-cause groups
  source: >-
    NUREG/CR-5485, appendix A, worked by formula. Beta: 0.001 + 0.999 × 0.009². With Q1, Q2 and Q3
    for one, two and three members, two of three fail with
    1 − (1 − Q3)(1 − Q2)³(1 − 3 Q1² + 2 Q1³)
  document: |
    .. rail:fault-tree:: BETA Beta factor

       top: T
       gates: {T: {and: [A, B]}}
       events: {A: {probability: 0.01}, B: {probability: 0.01}}
       common-causes: {C: {members: [A, B], beta: 10 %}}

    .. rail:fault-tree:: MGL Multiple Greek letters

       top: T
       gates: {T: {atleast: 2, of: [A, B, C]}}
       events: {A: {probability: 0.01}, B: {probability: 0.01}, C: {probability: 0.01}}
       common-causes: {G: {members: [A, B, C], mgl: [0.1, 0.3]}}

    .. rail:fault-tree:: ALPHA Alpha factors

       top: T
       gates: {T: {atleast: 2, of: [A, B, C]}}
       events: {A: {probability: 0.01}, B: {probability: 0.01}, C: {probability: 0.01}}
       common-causes: {G: {members: [A, B, C], alpha: [0.95, 0.04, 0.01]}}
  expect:
    BETA.probability: 1.080919e-3
    BETA.single-points: C
    MGL.probability: 1.590534e-03
    MGL.cut-set-count: 7
    ALPHA.probability: 1.653535e-03

- name: One uncertain parameter under two events
  source: >-
    The square of a lognormal value with median 1e-3 and error factor 2 is lognormal with median
    1e-6 and error factor 4. Independent events would give an error factor of 2.67
  tolerance: 0.03
  document: |
    .. rail:parameter:: P Uncertain
       :value: 1e-3
       :distribution: lognormal
       :median: 1e-3
       :error-factor: 2

    .. rail:fault-tree:: FT Correlated
       :samples: 50000

       top: T
       gates: {T: {and: [A, B]}}
       events: {A: {probability: P.value}, B: {probability: P.value}}
  expect:
    FT.uncertainty.probability.percentile-5: 2.5e-7
    FT.uncertainty.probability.percentile-50: 1e-6
    FT.uncertainty.probability.percentile-95: 4e-6
    FT.uncertainty.probability.mean: 1.426e-6
