- name: Eight failures
  source: Mahboob and Zio, Handbook of RAMS, chapter 9, corrected, with chosen times, recomputed
  document: |
    .. rail:reliability-growth:: G
       :failure-times: 10 h, 35 h, 80 h, 150 h, 260 h, 420 h, 640 h, 900 h
       :time: 1000 h
       :confidence: 90 %
  expect:
    G.shape: 0.528170
    G.scale: 19.5053
    G.lower-shape: 0.262819
    G.upper-shape: 0.868054
    G.mtbf: 236.666
    G.trend: growth
