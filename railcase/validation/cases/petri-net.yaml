- name: Two units with two repair crews, and with one
  source: Mahboob and Zio, Handbook of RAMS, 3.4, with chosen rates, recomputed
  document: |
    .. rail:petri-net:: TWO

       places: {UP: 2, DOWN: 0}
       down: DOWN == 2
       transitions:
         fail: {from: [UP], to: [DOWN], rate-per-token: 1e-3 /h}
         repair: {from: [DOWN], to: [UP], rate-per-token: 0.1 /h}

    .. rail:petri-net:: ONE

       places: {UP: 2, DOWN: 0}
       down: DOWN == 2
       transitions:
         fail: {from: [UP], to: [DOWN], rate-per-token: 1e-3 /h}
         repair: {from: [DOWN], to: [UP], rate: 0.1 /h}
  expect:
    TWO.unavailability: 9.80296e-5
    TWO.state-count: 3
    ONE.unavailability: 1.9604e-4
