- name: The railway shorthand, compared element by element
  source: Mahboob and Zio, Handbook of RAMS, 22.5
  document: |
    .. rail:security-zone:: Z Interlocking
       :target-level: 3
       :achieved-level: 4, 4, 2, 1, 4, 4, 1
  expect:
    Z.levels.integrity.target: 3
    Z.levels.confidentiality.target: 1
    Z.levels.availability.target: 1
    Z.gap-count: 1
    Z.verdict: fail
