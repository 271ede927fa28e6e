<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
<testsuite name="certmdp verify" tests="1" failures="0" errors="0" skipped="0">
<testcase classname="certmdp.claim" name="local-bound"></testcase>
</testsuite>
</testsuites>
