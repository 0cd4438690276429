- name: Two channels with a common cause
  source: Mahboob and Zio, Handbook of RAMS, Table 5.5, with both terms added
  document: |
    .. rail:sil-combination:: S4 Pair
       :method: two-channel
       :rate: 1e-7 /h
       :test-interval: 10000 h
       :beta: 0.1
       :target-sil: 4

    .. rail:sil-combination:: S3 Pair
       :method: two-channel
       :rate: 1e-6 /h
       :test-interval: 10000 h
       :beta: 0.1
       :target-sil: 3

    .. rail:sil-combination:: S2 Pair
       :method: two-channel
       :rate: 1e-5 /h
       :test-interval: 10000 h
       :beta: 0.1
       :target-sil: 2
  expect:
    S4.coincidence-rate: 1e-10
    S4.exact-coincidence-rate: 9.99001e-11
    S4.common-cause-rate: 1e-8
    S4.hazard-rate: 1.0081e-8
    S4.verdict: fail
    S3.coincidence-rate: 1e-8
    S3.exact-coincidence-rate: 9.90058e-9
    S3.common-cause-rate: 1e-7
    S3.hazard-rate: 1.081e-7
    S3.verdict: fail
    S2.coincidence-rate: 1e-6
    S2.exact-coincidence-rate: 9.05592e-7
    S2.common-cause-rate: 1e-6
    S2.hazard-rate: 1.81e-6
    S2.verdict: fail

- name: Rules for parallel branches
  source: Mahboob and Zio, Handbook of RAMS, 5.3 and 5.4
  document: |
    .. rail:evidence:: EV Analysis
       :number: 1
       :revision: A
       :status: accepted

    .. rail:sil-combination:: H33 Pair
       :method: handbook

       top: T
       gates: {T: {and: [A, B], independence: EV}}
       elements: {A: {sil: 3}, B: {sil: 3}}

    .. rail:sil-combination:: H11 Pair
       :method: handbook

       top: T
       gates: {T: {and: [A, B], independence: EV}}
       elements: {A: {sil: 1}, B: {sil: 1}}

    .. rail:sil-combination:: H22 Needs a study
       :method: handbook
       :target-sil: 3

       top: T
       gates: {T: {and: [A, B], independence: EV}}
       elements: {A: {sil: 2}, B: {sil: 2}}

    .. rail:sil-combination:: BYPASS Hardware bypass
       :method: handbook

       top: T
       gates: {T: {and: [A, B], independence: EV}}
       elements: {A: {sil: 4}, B: {sil: 0}}

    .. rail:sil-combination:: SAME The same software in both channels
       :method: handbook

       top: T
       gates:
         T: {and: [C1, C2], independence: EV}
         C1: {or: [A, SW]}
         C2: {or: [B, SW]}
       elements: {A: {sil: 3}, B: {sil: 3}, SW: {sil: 3}}

    .. rail:sil-combination:: D22 Equal
       :method: def-stan

       top: T
       gates: {T: {and: [A, B], independence: EV}}
       elements: {A: {sil: 2}, B: {sil: 2}}

    .. rail:sil-combination:: D31 Unequal
       :method: def-stan

       top: T
       gates: {T: {and: [A, B], independence: EV}}
       elements: {A: {sil: 3}, B: {sil: 1}}

    .. rail:sil-combination:: D00 No SIL
       :method: def-stan

       top: T
       gates: {T: {and: [A, B], independence: EV}}
       elements: {A: {sil: 0}, B: {sil: 0}}

    .. rail:sil-combination:: Y33 Strong combinator
       :method: yellow-book

       top: T
       gates: {T: {and: [A, B], independence: EV, combinator-sil: 4}}
       elements: {A: {sil: 3}, B: {sil: 3}}

    .. rail:sil-combination:: Y22 Weak combinator
       :method: yellow-book

       top: T
       gates: {T: {and: [A, B], independence: EV, combinator-sil: 2}}
       elements: {A: {sil: 2}, B: {sil: 2}}

    .. rail:sil-combination:: S22 Not analysed
       :method: sirf

       top: T
       gates: {T: {and: [A, B], independence: EV}}
       elements: {A: {sil: 2}, B: {sil: 2}}

    .. rail:sil-combination:: S22A Analysed
       :method: sirf
       :target-sil: 4

       top: T
       gates: {T: {and: [A, B], independence: EV, analysis: EV}}
       elements: {A: {sil: 2}, B: {sil: 2}}

    .. rail:sil-combination:: S00 No SIL
       :method: sirf

       top: T
       gates: {T: {and: [A, B], independence: EV, analysis: EV}}
       elements: {A: {sil: 0}, B: {sil: 0}}
  expect:
    H33.sil: 4
    H11.sil: 2
    H22.sil: 2
    H22.verdict: open
    BYPASS.sil: 4
    SAME.sil: 3
    D22.sil: 3
    D31.sil: 3
    D00.sil: 0
    Y33.sil: 4
    Y22.sil: 2
    S22.sil: 3
    S22A.sil: 4
    S22A.verdict: pass
    S00.sil: 0

- name: Architectural constraints of IEC 61508
  source: Mahboob and Zio, Handbook of RAMS, Tables 5.3 and 5.4
  document: |
    .. rail:evidence:: EV Analysis
       :number: 1
       :revision: A
       :status: accepted

    .. rail:sil-combination:: LOW Not allowed
       :method: iec-61508
       :fault-tolerance: 0

       channels:
         C1: {safe-fraction: 59 %}

    .. rail:sil-combination:: EDGE Exactly 99 %
       :method: iec-61508
       :fault-tolerance: 0

       channels:
         C1: {safe-rate: 50 FIT, detected-rate: 49 FIT, undetected-rate: 1 FIT}

    .. rail:sil-combination:: PAIR 1oo2
       :method: iec-61508
       :fault-tolerance: 1
       :independence: EV

       channels:
         C1: {type: A, safe-fraction: 60 %, justification: Source}
         C2: {safe-fraction: 50 %}

    .. rail:sil-combination:: VOTE 2oo3
       :method: iec-61508
       :fault-tolerance: 1
       :independence: EV

       channels:
         C1: {safe-fraction: 99 %}
         C2: {safe-fraction: 80 %}
         C3: {safe-fraction: 80 %}
  expect:
    LOW.sil: 0
    EDGE.channels.C1.sff: 0.99
    EDGE.sil: 3
    PAIR.sil: 3
    VOTE.sil: 2
