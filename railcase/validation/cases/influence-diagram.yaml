- name: The size of a station, as a diagram and as a tree
  source: Mahboob and Zio, Handbook of RAMS, 2.8.1
  document: |
    .. rail:influence-diagram:: D

       decisions:
         SIZE: {options: [large, small]}
       nodes:
         DEMAND: {states: [high, low], probability: 0.7}
       utilities:
         COST: {parents: [SIZE], table: {large: -100, small: -50}}
         REVENUE:
           parents: [SIZE, DEMAND]
           table: {"large, high": 200, "small, high": 150, "any, low": 120}

    .. rail:influence-diagram:: T

       top: SIZE
       branches:
         SIZE: {large: {utility: -100, then: L}, small: {utility: -50, then: S}}
         L: {high: {probability: 0.7, utility: 200}, low: {probability: 0.3, utility: 120}}
         S: {high: {probability: 0.7, utility: 150}, low: {probability: 0.3, utility: 120}}
  expect:
    D.options.SIZE.large: 76
    D.options.SIZE.small: 91
    D.expected-utility: 91
    D.decision: small
    T.options.SIZE.large: 76
    T.options.SIZE.small: 91
    T.expected-utility: 91
    T.decision: small
