- name: Detection indicators, ROC and residual life
  source: >-
    Constructed, and computed independently. The area is 10.5 of 12 pairs in order, and the bound
    for 29 faults all found is 0.05 to the power of 1/29
  document: |
    .. rail:condition-monitoring:: CM Counts
       :true-positives: 45
       :false-negatives: 5
       :false-positives: 19
       :true-negatives: 931

       life: {shape: 1.3, scale: 50000 h, age: 17520 h}

    .. rail:condition-monitoring:: CR Readings
       :faulty-readings: 3, 5, 6
       :healthy-readings: 1, 2, 3, 4
       :threshold: 4

    .. rail:condition-monitoring:: CB Bound
       :true-positives: 29
       :false-negatives: 0
       :false-positives: 1
       :true-negatives: 50
       :confidence: 95 %
       :target-true-positive-rate: 90 %
       :warning-time: 100 days
       :response-time: 10 days
       :test-interval: 30 days
  expect:
    CM.true-positive-rate: 0.9
    CM.false-positive-rate: 0.02
    CM.accuracy: 0.976
    CM.positive-likelihood-ratio: 45
    CM.negative-likelihood-ratio: 0.102041
    CM.odds-ratio: 441
    CM.residual-life: 39336.8
    CR.auc: 0.875
    CR.gini: 0.75
    CR.true-positive-rate: 0.666667
    CB.lower-true-positive-rate: 0.901855
    CB.inspection-count: 2
    CB.verdict: pass
