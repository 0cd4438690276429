- name: Cells and band edges of the example matrix
  source: Mahboob and Zio, Handbook of RAMS, Tables A.6 and A.14
  document: |
    .. rail:hazard:: H On the edges
       :severity: critical
       :frequency: 1 /year
       :residual-frequency: 0.99e-3 /year
  expect:
    H.initial-band: probable
    H.initial-risk: intolerable
    H.residual-band: improbable
    H.residual-risk: tolerable
    H.verdict: open
