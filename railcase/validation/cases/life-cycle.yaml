- name: One gate passed, one due later
  source: Counted by the rule of Mahboob and Zio, Handbook of RAMS, section 26.5.1
  document: |
    .. rail:life-cycle:: LC Phases

       phases:
         design: {status: passed, verified-by: EV, reviewers: [design, safety], approver: Manager}
         validation: {due: final}

    .. rail:evidence:: EV Verification report
       :status: accepted
  expect:
    LC.passed-count: 1
    LC.verdict: open
