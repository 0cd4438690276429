- name: Load against strength, within sampling error
  source: Mahboob, A Bayesian Network Methodology (2014), 2.9.3; exact by the normal distribution
  tolerance: 0.05
  document: |
    .. rail:monte-carlo:: MC
       :failure: strength <= load
       :expression: strength - load
       :samples: 1000000

       variables:
         strength: {distribution: normal, mean: 100, standard-deviation: 10}
         load: {distribution: normal, mean: 70, standard-deviation: 5}
  expect:
    MC.probability: 3.64518e-3
    MC.mean: 30
    MC.standard-deviation: 11.1803
