- name: Coverage of two elements by three guide words
  source: Counted by the rule of Mahboob and Zio, Handbook of RAMS, section 29.1.3
  document: |
    .. rail:hazop:: HZ Study
       :guide-words: no, early, late

       elements: {command: Command, status: Status message}
       deviations:
         - {element: command, guide-words: [no, late], hazards: H}
         - {element: command, guide-words: no, hazards: H, cause: Another cause}
         - {element: status, guide-words: early, no-hazard: It is ignored}

    .. rail:hazard:: H No warning
  expect:
    HZ.pair-count: 6
    HZ.judged-count: 3
    HZ.coverage: 0.5
    HZ.hazard-count: 1
    HZ.verdict: open
