- name: A valve that wears, with a rate on the edge of a band
  source: Mahboob and Zio, Handbook of RAMS, Table 15.2; the B10d values are constructed
  document: |
    .. rail:performance-level:: PL Valve
       :target-level: d
       :claimed-level: d
       :rate: 1e-6 /h
       :b10d: 2e6 cycles
       :cycle-rate: 200 cycles/day
  expect:
    PL.rate-level: c
    PL.achieved-level: c
    PL.comparable-sil: 1
    PL.t10d: 240000 # 27.3973 years
    PL.mttfd: 2400000 # 273.973 years
    PL.verdict: fail
