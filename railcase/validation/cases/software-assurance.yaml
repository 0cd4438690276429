- name: One table at two SILs
  source: Constructed, with ratings that Mahboob and Zio quote in Handbook of RAMS, chapter 17
  document: |
    .. rail:evidence:: EV Report
       :status: accepted

    .. rail:software-assurance:: LOW Diagnostics
       :sil: 2
       :ratings-source: Example

       ratings: {Functional test: [HR, HR, M], Formal proof: [unknown, R, HR]}
       techniques: {Functional test: {evidence: EV}, Formal proof: {used: no}}
       coverage:
         statement: {total: 200, covered: 197, justified: 3, justification: Traps, evidence: EV}

    .. rail:software-assurance:: HIGH Logic
       :sil: 3
       :ratings-from: LOW

       techniques: {Functional test: {evidence: EV}, Formal proof: {used: no}}
  expect:
    LOW.coverage.statement.share: 0.985
    LOW.unmet-count: 0
    LOW.verdict: pass
    HIGH.unmet-count: 1
    HIGH.verdict: fail
