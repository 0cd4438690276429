- name: Totals of a worksheet
  source: Worked out from the definitions of MIL-STD-1629A, task 102
  document: |
    .. rail:fmeca:: F Door
       :operating-time: 1000 h

       rows:
         - {id: A, mode: Stalls, item-rate: 2 FPMH, quantity: 3, alpha: 0.25, coverage: 90 %}
         - {id: B, mode: Runs away, item-rate: 2 FPMH, alpha: 0.75, beta: 0.5}
  expect:
    F.rate: 3e-6 /h
    F.undetected-rate: 1.65e-6 /h
    F.criticality: 2.25e-3
