<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
<testsuite name="certmdp verify" tests="3" failures="0" errors="0" skipped="0">
<testcase classname="certmdp.claim" name="local-bound"></testcase>
<testcase classname="certmdp.erratum" name="local-union-as-printed"></testcase>
<testcase classname="certmdp.wrong_variant" name="wrong-local-inflated"></testcase>
</testsuite>
</testsuites>
