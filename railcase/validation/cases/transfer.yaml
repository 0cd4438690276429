- name: A transferred mitigation leaves the hazard with its owner
  source: The rules of Mahboob and Zio, Handbook of RAMS, Table 13.3 and section 13.11
  document: |
    .. rail:hazard:: H Hazard
       :mitigations: M

    .. rail:mitigation:: M Procedure
       :status: transferred

    .. rail:transfer:: T Handover
       :origin: M
       :destination: Operator
       :acceptance: accepted
       :destination-reference: OP-1
  expect:
    T.type: mitigation
    M.verdict: pass
    H.verdict: open
