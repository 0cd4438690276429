- name: Verdicts travel up the argument
  source: The rules of the manual, section Verdicts
  document: |
    .. rail:goal:: TOP All
       :supported-by: MET, MISSED, PROVISIONAL

    .. rail:solution:: MET At its limit
       :evidence: A

    .. rail:solution:: MISSED Just over its limit
       :evidence: B

    .. rail:solution:: PROVISIONAL Rests on a provisional value
       :evidence: C

    .. rail:parameter:: A A third of 3e-8
       :value: 3e-8 /h / 3
       :require: value <= 1e-8 /h

    .. rail:parameter:: B Over in the tenth digit
       :value: 1.000000001e-8 /h
       :require: value <= 1e-8 /h

    .. rail:parameter:: C Derived
       :value: D.value
       :require: value <= 1e-8 /h

    .. rail:parameter:: D Provisional
       :value: 1 FIT
       :provisional:
  expect: {MET.verdict: pass, MISSED.verdict: fail, PROVISIONAL.verdict: open, TOP.verdict: fail}
