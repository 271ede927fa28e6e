<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
<testsuite name="certmdp verify" tests="2" failures="0" errors="0" skipped="0">
<testcase classname="certmdp.claim" name="global-bound"></testcase>
<testcase classname="certmdp.claim" name="sharp-global-bound"></testcase>
</testsuite>
</testsuites>
