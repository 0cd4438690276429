- name: Hinzen's table
  source: Mahboob and Zio, Handbook of RAMS, Table 7.3
  document: |
    .. rail:human-error:: A Routine
       :behaviour: skill
       :environment: favourable
       :stress: optimal

    .. rail:human-error:: B By a rule
       :behaviour: rule
       :environment: adverse
       :stress: underload
       :demand-rate: 2 /h

    .. rail:human-error:: C Unfamiliar
       :behaviour: knowledge
       :environment: favourable
       :stress: overload

    .. rail:fault-tree:: FT As basic events

       top: T
       gates: {T: {or: [B, C]}}
  expect:
    FT.probability: 0.55
    A.probability: 1e-3
    B.probability: 0.1
    B.frequency: 0.2
    C.probability: 0.5
