- name: Six nodes
  source: Mahboob, A Bayesian Network Methodology (2014), Figures 3.2 and 3.3, recomputed
  document: |
    .. rail:bayesian-network:: A

       nodes:
         X1: {probability: 0.1}
         X2: {probability: 0.15}
         X3:
           parents: [X2, X1]
           table: {"yes, yes": 0.9, "yes, no": 0.6, "no, yes": 0.5, "no, no": 0.05}
         X4: {parents: [X2], table: {yes: 0.6, no: 0.2}}
         X6: {parents: [X4], table: {yes: 0.75, no: 0.1}}
         X5:
           parents: [X2, X3, X4]
           table:
             yes, yes, yes: 0.9
             yes, yes, no: 0.6
             yes, no, yes: 0.35
             yes, no, no: 0.2
             no, yes, yes: 0.3
             no, yes, no: 0.05
             no, no, yes: 0.01
             no, no, no: 0
       observed: {X3: yes}

    .. rail:bayesian-network:: B

       nodes:
         X1: {probability: 0.1}
         X2: {probability: 0.15}
         X3:
           parents: [X2, X1]
           table: {"yes, yes": 0.9, "yes, no": 0.6, "no, yes": 0.5, "no, no": 0.05}
         X4: {parents: [X2], table: {yes: 0.6, no: 0.2}}
         X6: {parents: [X4], table: {yes: 0.75, no: 0.1}}
         X5:
           parents: [X2, X3, X4]
           table:
             yes, yes, yes: 0.9
             yes, yes, no: 0.6
             yes, no, yes: 0.35
             yes, no, no: 0.2
             no, yes, yes: 0.3
             no, yes, no: 0.05
             no, no, yes: 0.01
             no, no, no: 0
       observed: {X5: yes}
  expect:
    A.prior.X4.yes: 0.26
    A.prior.X6.yes: 0.269
    A.posterior.X6.yes: 0.3702
    A.observed-probability: 0.17525
    B.prior.X5.yes: 0.0994185
    B.posterior.X2.yes: 0.903303
- name: Derailment, from its fault tree, and patterns beyond a tree
  source: Mahboob, A Bayesian Network Methodology (2014), 5.2 and 5.7, recomputed
  document: |
    .. rail:fault-tree:: FT

       top: TOP
       gates:
         TOP: {and: [E1, PASS, OFF]}
         PASS: {or: [E2, BOTH]}
         BOTH: {and: [E3, E4]}
         OFF: {or: [E7, CURVE]}
         CURVE: {and: [E5, E6]}
       events:
         E1: {probability: 0.05}
         E2: {probability: 0.05}
         E3: {probability: 1e-5}
         E4: {probability: 1e-3}
         E5: {probability: 0.15}
         E6: {probability: 0.1}
         E7: {probability: 0.1}

    .. rail:bayesian-network:: N
       :tree: FT

    .. rail:bayesian-network:: X
       :tree: FT
       :query: BOTH, OFF, SPEED

       nodes:
         BOTH:
           parents: [E3, E4]
           table: {"yes, yes": 1, "yes, no": 0.05, "no, any": 0}
         OFF: {xor: [CURVE, E7]}
         EXPERT: {states: [first, second], probability: [0.55, 0.45]}
         SPEED: {parents: [EXPERT], table: {first: 0.1, second: 0.2}}
  expect:
    N.probability: 2.8375e-4
    N.prior.CURVE.yes: 0.015
    N.importance.E5.risk-achievement-worth: 1.67401
    N.importance.E5.risk-reduction-worth: 1.135
    N.importance.E6.diagnostic: 0.207048
    N.importance.E7.fussell-vesely: 0.867841
    N.importance.E7.birnbaum: 2.4625e-3
    N.importance.E3.birnbaum: 5.39125e-6
    N.importance.E4.improvement-potential: 5.39125e-11
    N.importance.E2.risk-reduction-worth: 5e6
    X.prior.BOTH.yes: 5.095e-7
    X.prior.OFF.yes: 0.112
    X.prior.SPEED.yes: 0.145
- name: Causes of a failure of ETCS on board
  source: Mahboob and Zio, Handbook of RAMS, Tables 23.1 and 23.2, recomputed
  document: |
    .. rail:fault-tree:: FT
       :mission-time: 10000 h

       top: TOP
       gates:
         TOP: {or: [DMI, BTM, ANTENNA, TIU, BUS, RTM, RADIO, EVC, ODO]}
         TIU: {and: [TIU1, TIU2]}
         BUS: {and: [BUS1, BUS2]}
         RTM: {and: [RTM1, RTM2]}
         RADIO: {and: [RADIO1, RADIO2]}
         EVC: {and: [EVC1, EVC2]}
         ODO: {and: [ODO1, ODO2]}
       events:
         DMI: {rate: 0.5e-5 /h}
         BTM: {rate: 0.2e-5 /h}
         ANTENNA: {rate: 0.07e-5 /h}
         TIU1: {rate: 2.1e-5 /h}
         TIU2: {rate: 2.1e-5 /h}
         BUS1: {rate: 0.6e-5 /h}
         BUS2: {rate: 0.6e-5 /h}
         RTM1: {rate: 1.8e-5 /h}
         RTM2: {rate: 1.8e-5 /h}
         RADIO1: {rate: 1.2e-5 /h}
         RADIO2: {rate: 1.2e-5 /h}
         EVC1: {rate: 1.49e-5 /h}
         EVC2: {rate: 1.49e-5 /h}
         ODO1: {rate: 0.003e-5 /h}
         ODO2: {rate: 0.003e-5 /h}

    .. rail:bayesian-network:: N
       :tree: FT

       observed: {TOP: yes}
  expect:
    N.prior.TOP.yes: 0.161939
    N.prior.DMI.yes: 0.0487706
    N.prior.BTM.yes: 0.0198013
    N.prior.ANTENNA.yes: 0.00697556
    N.prior.TIU.yes: 0.0358783
    N.prior.BUS.yes: 0.00339137
    N.prior.RTM.yes: 0.0271359
    N.prior.RADIO.yes: 0.0127870
    N.prior.EVC.yes: 0.0191631
    N.prior.ODO.yes: 8.99730e-8
    N.posterior.DMI.yes: 0.301166
    N.posterior.BTM.yes: 0.122276
    N.posterior.ANTENNA.yes: 0.0430752
    N.posterior.TIU.yes: 0.221555
    N.posterior.BUS.yes: 0.0209423
    N.posterior.RTM.yes: 0.167569
    N.posterior.RADIO.yes: 0.0789617
    N.posterior.EVC.yes: 0.118335
    N.posterior.ODO.yes: 5.55598e-7
