- name: Conversion between reference periods
  source: Mahboob and Zio, Handbook of RAMS, equation 20.13 and its examples, recomputed
  document: |
    .. rail:structural-reliability:: A Conversion
       :stated-index: 3.3
       :stated-period: 1 years
       :reference-period: 100 years

    .. rail:structural-reliability:: B Conversion
       :stated-index: 3.6
       :stated-period: 100 years
       :reference-period: 1 years

    .. rail:structural-reliability:: C Conversion
       :stated-index: 4.7
       :stated-period: 1 years
       :reference-period: 50 years
  expect:
    A.index: 1.67259
    B.index: 4.65868
    C.index: 3.82631

- name: Bridge with its cost optimum
  source: >-
    Mahboob and Zio, Handbook of RAMS, 20.4.3 and Table 20.5, recomputed with the printed
    resistance of 0.81 and with the 1.35 that gives the printed index
  document: |
    .. rail:structural-reliability:: A Bridge
       :reference-period: 100 years

       resistance: {distribution: lognormal, mean: 0.81 * 1.23, coefficient-of-variation: 0.13}
       resistance-factors:
         model: {distribution: lognormal, mean: 1, coefficient-of-variation: 0.1}
       load-factors:
         model: {distribution: lognormal, mean: 1, coefficient-of-variation: 0.1}
       permanent-loads:
         weight: {distribution: normal, mean: 0.19, coefficient-of-variation: 0.1}
       variable-loads:
         traffic:
           {distribution: gumbel, mean: 0.57 * 0.8, coefficient-of-variation: 0.1, period: 1 year}

    .. rail:structural-reliability:: B Bridge
       :reference-period: 100 years

       resistance: {distribution: lognormal, mean: 1.35 * 1.23, coefficient-of-variation: 0.13}
       resistance-factors:
         model: {distribution: lognormal, mean: 1, coefficient-of-variation: 0.1}
       load-factors:
         model: {distribution: lognormal, mean: 1, coefficient-of-variation: 0.1}
       permanent-loads:
         weight: {distribution: normal, mean: 0.19, coefficient-of-variation: 0.1}
       variable-loads:
         traffic:
           {distribution: gumbel, mean: 0.57 * 0.8, coefficient-of-variation: 0.1, period: 1 year}
       costs:
         {fixed: 0.97, per-ratio: 0.03, failure: 20, discount-rate: 3 %,
          lower-ratio: 0.66, upper-ratio: 1.75}

    .. rail:structural-reliability:: C Bridge
       :reference-period: 100 years

       resistance: {distribution: lognormal, mean: 1.35 * 1.23, coefficient-of-variation: 0.13}
       resistance-factors:
         model: {distribution: lognormal, mean: 1, coefficient-of-variation: 0.1}
       load-factors:
         model: {distribution: lognormal, mean: 1, coefficient-of-variation: 0.1}
       permanent-loads:
         weight: {distribution: normal, mean: 0.19, coefficient-of-variation: 0.1}
       variable-loads:
         traffic:
           {distribution: gumbel, mean: 0.57 * 0.8, coefficient-of-variation: 0.1, period: 1 year}
       costs:
         {fixed: 0.97, per-ratio: 0.03, failure: 50, discount-rate: 3 %,
          lower-ratio: 0.66, upper-ratio: 1.75}
  expect:
    A.index: 1.00166
    A.annual-index: 2.06475
    B.index: 3.50298
    B.optimum-ratio: 1.03818
    B.optimum-index: 3.50760
    C.optimum-ratio: 1.08280
    C.optimum-index: 3.74127
