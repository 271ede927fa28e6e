<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
<testsuite name="certmdp conform" tests="3" failures="3" errors="0" skipped="0">
<testcase classname="plain" name="plain/0"><failure message="wrong: policy_kl[0] is 0.2430295236027029, and should be 0.255096972833176239: 9.5e+11 times the tolerance of 1.3e-14, with 1.3 correct digits"></failure></testcase>
<testcase classname="plain" name="plain/1"><failure message="wrong: policy_kl[1] is 0.9295520659432421, and should be 0.976935766122153481: 3e+12 times the tolerance of 1.6e-14, with 1.3 correct digits"></failure></testcase>
<testcase classname="plain" name="plain/2"><failure message="wrong: policy_kl[2] is 0.2683846627789984, and should be 0.250556959066080761: 1.1e+12 times the tolerance of 1.6e-14, with 1.1 correct digits"></failure></testcase>
</testsuite>
</testsuites>
