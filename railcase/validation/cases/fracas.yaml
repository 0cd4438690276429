- name: The records of a fleet feed a bound
  source: Mahboob and Zio, Handbook of RAMS, chapter 18, recomputed
  document: |
    .. rail:fracas:: F

       fleet:
       - {quantity: 18, operating-time: 50000 h, working-share: 50 %}
       records:
       - {id: R1, ruling: chargeable}
       - {id: R2, ruling: chargeable}
       - {id: R3, ruling: chargeable}
       - {id: R4, ruling: chargeable}
       - {id: R5, ruling: chargeable}
       - {id: R6, ruling: chargeable}
       - {id: R7, ruling: chargeable}
       - {id: R8, ruling: chargeable}
       - {id: R9, ruling: chargeable}
       - {id: R10, ruling: excluded, reason: Vandalism}
       - {id: R11}

    .. rail:demonstration:: D
       :method: confidence-bound
       :time: F.time
       :failures: F.failures
       :confidence: 90 %
       :target-mtbf: 30000 h
  expect:
    F.time: 450000
    F.failures: 9
    F.worst-case-failures: 10
    F.mtbf: 50000
    F.verdict: open
    D.lower-mtbf: 31676.8
    D.verdict: open
