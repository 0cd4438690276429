- name: Planned against assumed test intervals
  source: Constructed. Six months are 4380 h, so they keep 4380 h and miss 180 days
  document: |
    .. rail:event:: E1 Relay welded
       :rate: 1e-7 /h
       :test-interval: 4380 h

    .. rail:event:: E2 Lamp dark
       :rate: 1e-6 /h
       :test-interval: 180 days

    .. rail:maintenance-plan:: KEPT Relay
       :analyses: E1

       tasks:
         - {id: T1, type: failure-finding, consequence: safety, interval: 6 months, covers: E1}

    .. rail:maintenance-plan:: LATE Lamp
       :analyses: E2

       tasks:
         - {id: T2, type: failure-finding, consequence: safety, interval: 6 months, covers: E2}
  expect:
    KEPT.verdict: pass
    LATE.verdict: fail
