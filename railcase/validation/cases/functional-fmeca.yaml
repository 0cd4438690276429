- name: A point misses its end position
  source: Vernez and Vuille, Safety Science 47, Table 3, with an assumed rate and time
  document: |
    .. rail:functional-fmeca:: F Point
       :operating-time: 8760 h

       functions: {POINT: {rate: 1e-5 /h}}
       modes:
         NO-END:
           function: POINT
           effects:
             locked: {alpha: 0.2, beta: 0, justification: Source}
             blocked: {alpha: 0.1, classes: A2}
             slow: {alpha: 0.699, beta: 0.005, classes: S5, justification: Source}
             fast: {alpha: 0.001, beta: 0.02, classes: S6, justification: Source}
  expect:
    F.paths.1.criticality: 0
    F.paths.3.share: 0.003495
    F.paths.4.share: 2e-5
    F.classes.A2.criticality: 0.00876
    F.classes.S5.criticality: 3.06162e-4
    F.classes.S6.criticality: 1.752e-6

- name: Two functions that reach one consequence
  source: Equations 2 and 3 of Vernez and Vuille; (1e-3 x 0.4 x 0.1 + 2e-3) x 0.5
  document: |
    .. rail:functional-fmeca:: F Two levels
       :operating-time: 1000 h

       functions:
         TOP: {}
         A: {parent: TOP, rate: 1e-6 /h}
         B: {parent: TOP, rate: 2e-6 /h}
       modes:
         A1: {function: A, alpha: 0.4, effects: {up: {beta: 0.1, then: LOST, justification: Source}}}
         A2: {function: A, alpha: 0.6, effects: {local: {classes: A1}}}
         B1: {function: B, effects: {up: {then: LOST}}}
         LOST: {function: TOP, effects: {stop: {beta: 0.5, classes: [A4, S3], justification: Source}}}
  expect:
    F.classes.A4.criticality: 1.02e-3
    F.classes.S3.criticality: 1.02e-3
    F.classes.A1.criticality: 6e-4
