- name: Risk priority numbers of a door
  source: Mahboob and Zio, Handbook of RAMS, Figure 2.1
  document: |
    .. rail:failure-mode:: DRIVE Door drive
       :occurrence-score: 4
       :severity-score: 7
       :detection-score: 2

    .. rail:failure-mode:: BUTTON Door button
       :occurrence-score: 3
       :severity-score: 7
       :detection-score: 2
  expect: {DRIVE.rpn: 56, BUTTON.rpn: 42}

- name: Rates of a lamp driver
  source: Worked out from the definitions of MIL-STD-1629A, task 102
  document: |
    .. rail:failure-mode:: FM Output stays off
       :item-rate: 500 FIT
       :quantity: 2
       :alpha: 0.4
       :coverage: 99 %
  expect: {FM.rate: 4e-7 /h, FM.detected-rate: 3.96e-7 /h, FM.undetected-rate: 4e-9 /h}
