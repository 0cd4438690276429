- name: A rate is cited under the prefix
  source: The values in the file, by inspection
  files:
    product.json: |
      {"format": 1, "tool": {"name": "railcase", "version": "0.1.0"}, "case": {"title": "Product",
      "release": "A", "stage": "final", "verdict": "pass", "fingerprint":
      "fp1:f00c1edf39cd73946c1fd7b8bb5eac4e7076860965ebc47b64f00f8105a33781", "checksum":
      "fp1:4747720f14b1cccfa7d34163d0ade1e7efbfc6b85b80e2c615301b7f2ab083a1"}, "findings": [],
      "items": {"P": {"kind": "parameter", "title": "Rate", "verdict": "pass", "fingerprint":
      "fp1:0", "source": {"file": "index.rst", "line": 1}, "inputs": {"value": {"value": 2e-06,
      "unit": "1/h"}}, "links": {}, "results": {}, "criteria": []}}}
  document: |
    .. rail:related-case:: R Product
       :file: product.json
       :fingerprint: fp1:f00c1edf39cd7394
       :checksum: fp1:4747720f14b1cccf

    .. rail:parameter:: P Two units
       :value: 2 * R.P.value
  expect:
    P.value: 4e-6 /h
    R.P.verdict: pass
