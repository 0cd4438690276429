- name: A metro with 30 platforms
  source: Mahboob and Zio, Handbook of RAMS, Table 18.8, recomputed
  document: |
    .. rail:delay-spectrum:: D
       :period: 1 year

       categories: {C1: {label: Under 5 min}, C2: {label: Up to 20 min}, C3: {label: Longer}}
       modes:
         off-peak:
           platforms: 30
           headway: 10 min
           daily-time: 12 h
           losses: {C1: 0.3, C2: 1.6, C3: 6 /h}
           incidents: {C1: 250, C2: 25, C3: 3 h}
         peak:
           platforms: 30
           headway: 2.5 min
           daily-time: 8 h
           losses: {C1: 1.2, C2: 15, C3: 360 /h}
           incidents: {C1: 350, C2: 35, C3: 3 h}
  expect:
    D.by-mode.off-peak.unavailability: 1.68696e-4
    D.by-mode.peak.unavailability: 9.63185e-4
    D.departures: 2890800
    D.lost-departures: 2158
    D.unavailability: 7.46506e-4
