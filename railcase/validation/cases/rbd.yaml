- name: Traction system, which equation 36.7 puts at 0.999593
  source: Mahboob and Zio, Handbook of RAMS, 36.6, recomputed by enumeration
  document: |
    .. rail:rbd:: A

       top: TRAIN
       groups:
         TRAIN: {parallel: [MODULE], copies: 3}
         MODULE: {series: [T, CONVERTERS, F, I, BOGIES]}
         CONVERTERS: {parallel: [Q], copies: 2}
         BOGIES: {parallel: [BOGIE], copies: 2}
         BOGIE: {series: [MOTORS, B]}
         MOTORS: {series: [M], copies: 2}
       blocks:
         T: {reliability: 0.9}
         Q: {reliability: 0.9}
         F: {reliability: 0.9}
         I: {reliability: 0.9}
         M: {reliability: 0.9}
         B: {reliability: 0.9}

    .. rail:rbd:: B
       :mission-time: 5000 h

       top: TRAIN
       groups:
         TRAIN: {parallel: [MODULE], copies: 3}
         MODULE: {series: [T, CONVERTERS, F, I, BOGIES]}
         CONVERTERS: {parallel: [Q], copies: 2}
         BOGIES: {parallel: [BOGIE], copies: 2}
         BOGIE: {series: [MOTORS, B]}
         MOTORS: {series: [M], copies: 2}
       blocks:
         T: {rate: 2e-5 /h}
         Q: {rate: 5e-5 /h}
         F: {rate: 1e-5 /h}
         I: {rate: 4e-5 /h}
         M: {rate: 3e-5 /h}
         B: {rate: 1e-5 /h}
  expect:
    A.reliability: 0.963639
    B.reliability: 0.94148
- name: Series, parallel, voting and network diagrams
  source: Mahboob and Zio, Handbook of RAMS, 2.3 and 18.5, with chosen values, recomputed
  document: |
    .. rail:rbd:: PAR

       top: S
       groups:
         S: {parallel: [A, B]}
       blocks:
         A: {rate: 1e-3 /h, repair-time: 10 h}
         B: {rate: 2e-3 /h, repair-time: 10 h}

    .. rail:rbd:: SER

       top: S
       groups:
         S: {series: [A, B]}
       blocks:
         A: {rate: 1e-3 /h, repair-time: 10 h}
         B: {rate: 2e-3 /h, repair-time: 10 h}

    .. rail:rbd:: VOTE

       top: S
       groups:
         S: {atleast: 2, of: [A], copies: 3}
       blocks:
         A: {reliability: 0.9}

    .. rail:rbd:: NEST

       top: S
       groups:
         S: {series: [D, P]}
         P: {parallel: [L], copies: 2}
         L: {series: [A, B, C]}
       blocks:
         A: {reliability: 0.9}
         B: {reliability: 0.9}
         C: {reliability: 0.9}
         D: {reliability: 0.9}

    .. rail:rbd:: NET

       top: S
       groups:
         S: {network: [[in, B1, C1, out], [in, B2, C2, out], [in, A, C1], [A, C2]]}
       blocks:
         A: {reliability: 0.9}
         B1: {reliability: 0.9}
         B2: {reliability: 0.9}
         C1: {reliability: 0.9}
         C2: {reliability: 0.9}

    .. rail:rbd:: TMR
       :mission-time: 5 h

       top: S
       groups:
         S: {atleast: 2, of: [A], copies: 3}
       blocks:
         A: {rate: 0.2 /h}

    .. rail:rbd:: TMR2

       top: S
       groups:
         S: {atleast: 2, of: [A], copies: 3}
       blocks:
         A: {rate: 1e-4 /h, repair-time: 2 h}

    .. rail:rbd:: ONE

       top: S
       groups:
         S: {series: [A]}
       blocks:
         A: {mttf: 5000 h, repair-time: 4 h}
  expect:
    PAR.mtbf: 25750
    PAR.mdt: 5
    PAR.mttf: 1166.67
    SER.availability: 0.970685
    SER.mtbf: 333.333
    SER.mdt: 10.0667
    VOTE.reliability: 0.972
    NEST.reliability: 0.833903
    NET.reliability: 0.98739
    TMR.mttf: 4.16667
    TMR.reliability: 0.306432
    # Exactly 6λU/(1 + 2U). The approximation of section 18.5.2 gives 1.19936e-7.
    TMR2.hazard-rate: 1.19928e-7
    ONE.unavailability: 7.99361e-4
- name: Service and asset availability
  source: Mahboob and Zio, Handbook of RAMS, Tables 24.2 to 24.7, recomputed
  document: |
    .. rail:rbd:: PROP
       :logistic-delay: 3 h

       top: S
       groups:
         S: {series: [A, B, C]}
       blocks:
         A: {mttf: 36000 h, repair-time: 1 h}
         B: {mttf: 893857 h, repair-time: 1 h}
         C: {rate: 4.5038e-9 /h, repair-time: 1 h}

    .. rail:rbd:: DISPLAY
       :logistic-delay: 3 h

       top: S
       groups:
         S: {series: [A, B, C, D]}
       blocks:
         A: {mttf: 60000 h, repair-time: 1 h}
         B: {mttf: 105000 h, repair-time: 1 h}
         C: {mttf: 893857 h / 2, repair-time: 1 h}
         D: {rate: 3.0117e-9 /h, repair-time: 1 h}

    .. rail:parameter:: PROP-LOSS
       :value: 1 - PROP.service-availability

    .. rail:parameter:: DISPLAY-LOSS
       :value: 1 - DISPLAY.service-availability

    .. rail:rbd:: MVB
       :logistic-delay: 0 h

       top: S
       groups:
         S: {series: [A]}
       blocks:
         A: {mttf: 59511 h, repair-time: 72.5 h}

    .. rail:rbd:: ETH
       :logistic-delay: 0 h

       top: S
       groups:
         S: {parallel: [A], copies: 2}
       blocks:
         A: {mttf: 23010 h, repair-time: 4 h}
  expect:
    PROP.mtbf: 34600.8
    PROP-LOSS.value: 8.66956e-5
    DISPLAY.mtbf: 35172.9
    DISPLAY-LOSS.value: 8.52857e-5
    MVB.asset-availability: 0.998783
    ETH.asset-availability: 0.999652
- name: Single blocks
  source: Mahboob and Zio, Handbook of RAMS, 18.2, Table 18.6 and 23.4.2, recomputed
  document: |
    .. rail:rbd:: A

       top: S
       groups:
         S: {series: [A]}
       blocks:
         A: {mttf: 100 h, repair-time: 0.5 h}

    .. rail:rbd:: CARD

       top: S
       groups:
         S: {series: [A]}
       blocks:
         A: {mttf: 350000 h, repair-time: 0.75 h}

    .. rail:rbd:: DMI

       top: S
       groups:
         S: {series: [A]}
       blocks:
         A: {rate: 0.5e-5 /h, repair-time: 12 h}
  expect:
    A.availability: 0.995025
    CARD.unavailability: 2.14286e-6
    DMI.unavailability: 5.99964e-5
- name: Time shares of ETCS on board, against first-order sums
  source: Mahboob and Zio, Handbook of RAMS, 23.4.2, recomputed with rates in place of F(t)/t
  # The sums count overlapping down times twice, and so exceed the exact values by up to 0.06 %.
  tolerance: 7e-4
  document: |
    .. rail:rbd:: SINGLE

       top: S
       groups:
         S: {series: [DMI, BTM, ANTENNA]}
       blocks:
         DMI: {rate: 0.5e-5 /h, repair-time: 4 h}
         BTM: {rate: 0.2e-5 /h, repair-time: 4 h}
         ANTENNA: {rate: 0.07e-5 /h, repair-time: 4 h}

    .. rail:rbd:: PAIR

       top: S
       groups:
         S: {parallel: [TIU], copies: 2}
       blocks:
         TIU: {rate: 2.1e-5 /h, repair-time: 4 h}

    .. rail:rbd:: ALL

       top: S
       groups:
         S: {series: [DMI, BTM, ANTENNA, PAIRS]}
         PAIRS: {series: [TIU, BUS, RTM, RADIO, EVC, ODO], copies: 2}
       blocks:
         DMI: {rate: 0.5e-5 /h, repair-time: 12 h}
         BTM: {rate: 0.2e-5 /h, repair-time: 12 h}
         ANTENNA: {rate: 0.07e-5 /h, repair-time: 12 h}
         TIU: {rate: 2.1e-5 /h, repair-time: 8 h}
         BUS: {rate: 0.6e-5 /h, repair-time: 8 h}
         RTM: {rate: 1.8e-5 /h, repair-time: 8 h}
         RADIO: {rate: 1.2e-5 /h, repair-time: 8 h}
         EVC: {rate: 1.49e-5 /h, repair-time: 8 h}
         ODO: {rate: 0.003e-5 /h, repair-time: 8 h}
  expect:
    SINGLE.unavailability: 3.08000e-5
    PAIR.unavailability: 7.05600e-9
    ALL.unavailability: 0.124313e-2
