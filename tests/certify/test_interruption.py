"""Ctrl-C in each phase. The signal waits for the phase's progress line, and the phase would go on for hours."""
import json
import os
import pty
import signal
import subprocess
from decimal import Decimal

import pytest
from certify_support import range_flags, two_state_family

ENDLESS = ["--max-pieces", "1000000000"]
BOX = range_flags(dict.fromkeys("abcdef", "0:0.5"))
SQUARES = "(a - b)^2 + (c - d)^2 + (e - f)^2"
# Its least value, 3/2, is taken on a whole plane, and so is its largest constraint.
FLAT = two_state_family(f"2 - ({SQUARES})", {**dict.fromkeys("ace", 0.5), **dict.fromkeys("bdf", 0)})
SEARCH = [*BOX, *ENDLESS, "--gap", "1e-12"]


def interrupted(certmdp, words, phase):
    """The exit code and the standard output."""
    screen, terminal = pty.openpty()
    with subprocess.Popen([certmdp.binary, "certify", *map(str, words)], cwd=certmdp.folder, stdout=subprocess.PIPE,
                          stderr=terminal, encoding="utf-8") as running:
        try:
            os.close(terminal)
            shown = b""
            while phase.encode() not in shown:
                more = os.read(screen, 4096)
                assert more, shown
                shown += more
            running.send_signal(signal.SIGINT)
            printed = running.communicate(timeout=300)[0]
        finally:
            running.kill()
            os.close(screen)
    return running.returncode, printed


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("copies", [1, 200_000])
def test_the_search_leaves_true_bounds_and_names_the_cause(certmdp, copies):
    """The large model's witness is usually not waited for, and the upper end is then infinite."""
    text = FLAT.replace("[state]", f"[state]\ncopy = {{ from = 1, to = {copies} }}").replace('"s=0"', '"copy=1,s=0"')
    code, printed = interrupted(certmdp, [certmdp.write("m.toml", text), *SEARCH, "--json", "--out", "new"],
                                "the least value is from 1.")
    result = json.loads(printed)
    assert code == 3 and result["cut_short"] and result["interrupted"]
    worst = result["policies"][0]["worst_value"]
    assert 1 < Decimal(worst["lo"]) <= Decimal("1.5") <= Decimal(worst["hi"])
    assert (certmdp.folder / "new" / "results.json").read_text() == printed
    certmdp("report", "new/results.json", "--out", "again")
    report = (certmdp.folder / "again" / "report.md").read_text()
    assert "The run was interrupted." in report and "more room" not in report


def test_the_sets_leave_an_earlier_report_as_it_was(certmdp):
    family = certmdp.write("m.toml", FLAT)
    certmdp("certify", family, "--range", "a=0:0.5", "--out", "saved")
    before = contents(certmdp.folder / "saved")
    code, printed = interrupted(certmdp, [family, *BOX, *ENDLESS, "--gap", 1, "--out", "saved"], "set needs")
    said = " ".join(printed.split())
    assert code == 3 and contents(certmdp.folder / "saved") == before
    assert "is guaranteed to be at least" in said and "the run was interrupted" in said
    assert "was not saved" in said and "Report:" not in said


def test_the_check_of_the_formulas_blames_no_model(certmdp):
    touching = "a^2 - 2*a*b + b^2 + c^2 - 2*c*d + d^2 + e^2 - 2*e*f + f^2"
    family = certmdp.write("m.toml", two_state_family(touching, dict.fromkeys("abcdef", 0)))
    code, printed = interrupted(certmdp, [family, *BOX, *ENDLESS, "--at-least", 1, "--json"], "checking the formulas")
    result = json.loads(printed)
    assert code == 3 and result["validity_open_near"] is None
    assert [(policy["at_least"], policy["worst_value"]) for policy in result["policies"]] == [
        ("undecided", {"lo": "-inf", "hi": "inf"})]
    certmdp("report", certmdp.write("results.json", result))


def test_a_model_below_the_threshold_still_fails_the_run(certmdp):
    # At τ = 1 the policy earns less than at τ = 0, whose least value is the threshold itself.
    text = FLAT.replace('"uniform"', '"optimal"').replace('"2 - s"', '"2 - s - rest"')
    family = certmdp.write("m.toml", text + "[action]\nrest = { from = 0, to = 1 }\n")
    code, printed = interrupted(certmdp, [family, *BOX, *ENDLESS, "--tau", 1, "--tau", 0, "--at-least", 1.5, "--json"],
                                "the least value is from 1.4")
    assert code == 1
    assert [policy["at_least"] for policy in json.loads(printed)["policies"]] == ["fails", "undecided"]


@pytest.mark.parametrize("waits_for", ["model", "policy"])
def test_work_that_never_looks_up_is_ended_too(certmdp, waits_for):
    pipe = certmdp.folder / "pipe"
    os.mkfifo(pipe)
    words = [pipe] if waits_for == "model" else [certmdp.write("m.toml", FLAT), "--policy", pipe]
    with subprocess.Popen([certmdp.binary, "certify", *words, *BOX], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          encoding="utf-8") as running, pipe.open("w"):
        running.send_signal(signal.SIGINT)
        printed, message = running.communicate(timeout=300)
    assert (running.returncode, printed) == (3, "") and "interrupted while the model was loaded" in message
