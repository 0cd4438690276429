- name: A wearing part under renewal
  source: Mahboob and Zio, Handbook of RAMS, 15.4, recomputed
  document: |
    .. rail:life-data:: W10
       :method: weibull
       :shape: 1.3
       :scale: 50000 h
       :renewal-interval: 10 years

    .. rail:life-data:: W2
       :method: weibull
       :shape: 1.3
       :scale: 50000 h
       :renewal-interval: 2 years
  expect:
    W10.average-rate: 20.6175e-6
    W10.end-rate: 30.7633e-6
    W10.b10: 8854.90
    W10.mttf: 46178.8
    W2.average-rate: 14.3577e-6
    W2.end-rate: 18.9820e-6
- name: Six units with no repair
  source: Mahboob and Zio, Handbook of RAMS, 18.3.3, recomputed
  document: |
    .. rail:life-data:: E
       :method: exponential
       :confidence: 90 %
       :termination: failure

       records:
       - {time: 12350 h, status: failed}
       - {time: 22875 h, status: failed}
       - {time: 30250 h, status: failed}
       - {time: 30250 h, status: survived, quantity: 3}
  expect:
    E.time: 156225
    E.mttf: 52075
    E.lower-mttf: 29352.8
    E.upper-mttf: 141757
- name: Bayesian updating of a rate and of a mean
  source: Mahboob, A Bayesian Network Methodology (2014), 2.9.1, recomputed
  document: |
    .. rail:life-data:: R
       :method: bayesian-rate
       :time: 100 h
       :failures: 2

       prior:
       - {rate: 0.015 /h, probability: 0.1}
       - {rate: 0.02 /h, probability: 0.35}
       - {rate: 0.03 /h, probability: 0.25}
       - {rate: 0.2 /h, probability: 0.15}
       - {rate: 0.04 /h, probability: 0.15}

    .. rail:life-data:: M
       :method: bayesian-mean
       :prior-mean: 80000
       :prior-deviation: 1200
       :sample-mean: 75000
       :standard-deviation: 15000
       :samples: 5
  expect:
    R.rate: 0.0244189
    R.observed-probability: 0.197826
    R.posterior.1: 0.12689
    R.posterior.2: 0.478879
    R.posterior.3: 0.28313
    R.posterior.4: 3.1257e-7
    R.posterior.5: 0.111101
    M.mean: 79845
    M.mean-deviation: 1181.25
