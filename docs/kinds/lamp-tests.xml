<testsuite name="lamp driver" tests="3" failures="0" errors="0" skipped="0">
  <testcase classname="driver" name="test_flashing"/>
  <testcase classname="driver" name="test_detects_open_circuit"/>
  <testcase classname="driver" name="test_detects_short_circuit"/>
</testsuite>
