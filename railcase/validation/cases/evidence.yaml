- name: A test report with a pass, a failure, an error and a skip
  source: Counted in the report
  files:
    report.xml: |
      <testsuite tests="4">
        <testcase name="a"/>
        <testcase name="b"><failure/></testcase>
        <testcase name="c"><error/></testcase>
        <testcase name="d"><skipped/></testcase>
      </testsuite>
  document: |
    .. rail:evidence:: E Tests
       :status: accepted
       :file: report.xml
       :tests: a, e
  expect:
    E.test-count: 4
    E.passed-count: 1
    E.failed-count: 2
    E.skipped-count: 1
    E.missing-count: 1
    E.verdict: fail
