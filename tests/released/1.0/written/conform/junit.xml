<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
<testsuite name="certmdp conform" tests="2" failures="0" errors="0" skipped="1">
<testcase classname="plain" name="plain/0"></testcase>
<testcase classname="plain" name="plain/1"><skipped message="known failure: policy_kl[0] is 10.20142247113843978, and should be 0.201422471138439739: 6.5e+14 times the tolerance of 1.5e-14, with 0.0 correct digits"></skipped></testcase>
</testsuite>
</testsuites>
