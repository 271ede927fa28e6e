"""Programs that misbehave get a verdict for the case, and leave nothing behind."""
import os
import signal
import subprocess
import sys
import xml.etree.ElementTree as ElementTree

import pytest

PROGRAM = """
import json, math, os, subprocess, sys, time
def linger(**options):
    sleeper = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(120)"], **options)
    with open("pids", "a") as pids:
        print(sleeper.pid, os.getpid(), file=pids)
for line in sys.stdin:
    request = json.loads(line)
    case = request["case"]
    kl = [sum(p * math.log(p / m) for p, m in zip(*rows) if p) for rows in zip(case["policy"], case["reference"])]
    reply = {"id": request["id"], "quantities": {"policy_kl": kl}}
    if %s:
        print("last words", file=sys.stderr, flush=True)
        %s
    print(json.dumps(reply), flush=True)
"""
THREE_CASES = ("--case", "plain", "--cases", 3)


def program(certmdp, action, when='request["id"] == "plain/1"'):
    return "--", sys.executable, "-S", certmdp.write("my program.py", PROGRAM % (when, action))


def assert_all_ended(certmdp):
    pids = (certmdp.folder / "pids").read_text().split()
    assert pids
    for pid in pids:
        with pytest.raises(ProcessLookupError):
            os.kill(int(pid), 0)


@pytest.mark.parametrize("action, status, words", [
    ("sys.exit(3)", "crashed", "exited with code 3"),
    ("os.kill(os.getpid(), 9)", "crashed", "killed by signal 9"),
    ("os.close(1); time.sleep(120)", "crashed", "closed its standard output"),
    ("linger(); sys.exit(0)", "crashed", "exited with code 0"),
    ("while True: print('x' * 1000)", "flooded", "more than 1048576 bytes"),
    ("while True: sys.stdout.write('x' * 1000)", "flooded", "more than 1048576 bytes"),
    ("print('Welcome!')", "stray_output", '"Welcome!"'),
    ("print('> ', end='')", "stray_output", '"> "'),
    ("print(reply); sys.stdout.flush()", "malformed", "double quotes"),
    ("del reply['quantities']", "malformed", "$.quantities is missing"),
    ("kl *= 7000", "malformed", "limit of 20000 values"),
    ("reply['id'] = 'other'", "wrong_id", '"other"'),
    ("kl.pop()", "wrong_shape", "policy_kl is an array of 2, and should be an array of 3"),
    ("kl[0] = [kl[0]]", "wrong_shape", "should be one number"),
    ("kl[0] = math.nan", "wrong", "policy_kl[0] is NaN"),
    ("kl[0] = None", "wrong", "policy_kl[0] is null"),
    ("kl[0] = '1e999999999999'", "wrong", "policy_kl[0] is 1e999999999999"),
    ("reply = {'id': request['id'], 'error': 'no'}", "error", "no"),
])
def test_a_fault_fails_its_own_case_only(certmdp, action, status, words):
    before, faulty, after = certmdp.json("conform", *THREE_CASES, *program(certmdp, action), code=1)["cases"]
    assert (before["status"], faulty["status"], after["status"]) == ("passed", status, "passed")
    assert words in faulty["message"]
    assert faulty["stderr"] == "last words\n"


@pytest.mark.parametrize("action, words", [
    ("linger(); linger(start_new_session=True); time.sleep(120)", "no reply came within 2 s"),
    ("linger(); print(json.dumps(reply)); continue", "it may not flush"),
])
def test_a_hang_is_ended_with_all_that_it_started(certmdp, action, words, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    cases = certmdp.json("conform", *THREE_CASES, "--timeout", 2, *program(certmdp, action), code=1)["cases"]
    assert [case["status"] for case in cases] == ["passed", "timeout", "passed"]
    assert words in cases[1]["message"]
    assert_all_ended(certmdp)


def test_a_passing_run_leaves_nothing_and_takes_any_amount_of_standard_error(certmdp):
    certmdp("conform", *THREE_CASES, *program(certmdp, "linger(); sys.stderr.write('x' * 5_000_000)"))
    assert_all_ended(certmdp)


def test_an_interruption_ends_the_program_and_keeps_the_earlier_report(certmdp):
    earlier = certmdp.write("results.json", "earlier")
    words = program(certmdp, "linger(); os.kill(os.getppid(), 15); time.sleep(120)")
    done = subprocess.run([certmdp.binary, "conform", "--out", ".", *words], cwd=certmdp.folder)
    assert done.returncode == -signal.SIGTERM
    assert earlier.read_text() == "earlier"
    assert_all_ended(certmdp)


def test_the_run_gives_up_on_a_program_that_never_replies(certmdp):
    result = certmdp.json("conform", "--", sys.executable, "-c", "import no_such_module", code=1)
    assert [case["status"] for case in result["cases"]] == ["crashed"] * 3 + ["not_run"] * 117
    assert "No module named" in result["findings"][0]["example"]["stderr"]


@pytest.mark.parametrize("quantities", ["{}", "{'policy_lk': kl}", "{'value': None}"])
def test_a_run_that_compared_nothing_fails(certmdp, quantities):
    words = program(certmdp, f"reply['quantities'] = {quantities}", when="True")
    summary = certmdp("conform", *THREE_CASES, "--out", "out", *words, code=1).stdout
    assert "nothing was compared" in summary
    assert ('did you mean "policy_kl"' in summary) == ("policy_lk" in quantities)
    assert ElementTree.parse(certmdp.folder / "out/junit.xml").find("testsuite").get("failures") == "1"


def test_a_programs_output_stays_text(certmdp):
    text = r"b'<script>alert(1)</script> ]]> ``` \x1b[2J \x00 \xff\n'"
    words = program(certmdp, f"os.write(1, {text}); os.write(2, {text})")
    summary = certmdp("conform", *THREE_CASES, "--out", "out", *words, code=1).stdout
    assert "<script>" in summary and "\x1b" not in summary and "\0" not in summary
    assert "<script>" not in (certmdp.folder / "out/report.html").read_text()
    assert "<script>" in ElementTree.parse(certmdp.folder / "out/junit.xml").find(".//error").text


def test_arguments_reach_the_program_untouched(certmdp):
    arguments = ["$HOME; *", "", "--json", "a,b", '"quoted"', "[x,y]", "--", "-"]
    words = program(certmdp, "json.dump(sys.argv[1:], open('arguments', 'w'))")
    certmdp("conform", *THREE_CASES, *words, *arguments)
    assert (certmdp.folder / "arguments").read_text() == str(arguments).replace('"', '\\"').replace("'", '"')


@pytest.mark.parametrize("words, message", [
    ((), "give either a program"),
    (("--", "no-such-program"), 'no program "no-such-program"'),
    (("--", "python3 mine.py"), "no shell is used"),
    (("--", "/"), "cannot be started"),
    (("--precision", "half", "--", "true"), "float64, float32 or digits:N"),
    (("--precision", "digits:999", "--", "true"), "200"),
    (("--case", "clod/1", "--", "true"), '"cold"'),
    (("--rtol", "-1", "--", "true"), "--rtol"),
    (("--timeout", "0", "--", "true"), "--timeout"),
    (("--horizon", "0.1", "--", "true"), "float32"),
    (("--out", "/dev/null/x", "--", "true"), "/dev/null"),
])
def test_bad_usage_is_refused(certmdp, words, message):
    assert message in certmdp.refusal("conform", *words)
