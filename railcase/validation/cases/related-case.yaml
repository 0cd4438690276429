- name: A condition with no disposition keeps the reliance open
  source: The values in the file, by inspection
  files:
    product.json: |
      {"format": 1, "tool": {"name": "railcase", "version": "0.1.0"}, "case": {"title": "Product",
      "release": "A", "stage": "final", "verdict": "pass", "fingerprint":
      "fp1:360813c9fddf63edc7ee5bfe8218609ed686618b793e1bb654751db434025dfe", "checksum":
      "fp1:9617094c957b531c6dd0b14f56f824e7cd68a519ac2d07d83b3cfa4eeb389276"}, "findings": [],
      "items": {"C": {"kind": "srac", "title": "Inspect", "verdict": "pass", "fingerprint": "fp1:0",
      "source": {"file": "index.rst", "line": 1}, "inputs": {"disposition": "passed-on"}, "links":
      {}, "results": {}, "criteria": []}, "D": {"kind": "srac", "title": "Met", "verdict": "pass",
      "fingerprint": "fp1:0", "source": {"file": "index.rst", "line": 1}, "inputs": {"disposition":
      "fulfilled"}, "links": {}, "results": {}, "criteria": []}}}
  document: |
    .. rail:related-case:: R Product
       :file: product.json
       :fingerprint: fp1:360813c9fddf63ed
       :checksum: fp1:9617094c957b531c
  expect:
    R.srac-count: 1
    R.case-verdict: pass
    R.verdict: open
