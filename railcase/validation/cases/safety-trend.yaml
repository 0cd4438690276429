- name: Three accidents
  source: The statistics of Mahboob and Zio, Handbook of RAMS, 8.3, corrected; F(2, 4) in closed form
  document: |
    .. rail:safety-trend:: WALK Random walk
       :method: random-walk
       :direction: worse
       :time: 100 h
       :significance: 0.1

       accidents:
         - {record: before, time: 60 h, harm: 1}
         - {record: after, time: 10 h, harm: 2}
         - {record: after, time: 20 h, harm: 4}

    .. rail:safety-trend:: SPLIT Split
       :method: split
       :distribution: exponential
       :time: 100 h
       :significance: 0.1

       accidents:
         - {record: before, time: 60 h, harm: 1}
         - {record: after, time: 10 h, harm: 2}
         - {record: after, time: 20 h, harm: 4}
  expect:
    WALK.gap: 6
    WALK.critical-gap: 7.9454
    WALK.p-value: 0.214193
    WALK.change: not-shown
    SPLIT.part-significance: 0.0513167
    SPLIT.time-p-value: 0.125
    SPLIT.harm-p-value: 0.530612
