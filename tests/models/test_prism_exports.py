"""What PRISM leaves out of its DRN export and of its row form."""
from fractions import Fraction
from pathlib import Path

import pytest

FAULTS = Path(__file__).resolve().parents[1] / "data" / "faults"
DRN = (FAULTS / "from_prism.drn").read_text()
SETTINGS = ("--discount-rate", 1, "--tau", 1, "--only", "value", "--exact")
STATE_REWARDS = DRN.replace("action 0 [1]", "action 0 [0]").replace("!4.0 [0]", "!4.0 [5]")


def value_and_notices(certmdp, *words):
    result = certmdp.json("eval", *words, *SETTINGS)
    return Fraction(result["quantities"]["value"]["exact"]), " ".join(result["notices"])


@pytest.mark.parametrize("text", [DRN, STATE_REWARDS.replace("[0]\n\t\t2 : 1", "[1]\n\t\t2 : 1")])
def test_jump_rewards_that_a_drn_has_lost_are_refused(certmdp, text):
    assert "those of state 0 cannot be known" in certmdp.refusal("eval", certmdp.write("m.drn", text), *SETTINGS)


def test_the_export_that_the_refusal_advises_is_read(certmdp):
    words = (FAULTS / "from_prism.tra", "--rewards", FAULTS / "from_prism.trew", "--initial", 0)
    assert value_and_notices(certmdp, *words) == (Fraction(1, 5), "")


@pytest.mark.parametrize("text, flags, value", [
    (DRN.replace("by prism", "by storm"), [], Fraction(4, 5)),
    (DRN.replace("1 : 1\n\t\t2 : 3", "2 : 4"), [], Fraction(4, 5)),
    (DRN.replace("CTMC", "MDP"), ["--as-rates"], Fraction(4, 5)),
])
def test_a_drn_that_has_lost_nothing_is_read(certmdp, text, flags, value):
    assert value_and_notices(certmdp, certmdp.write("m.drn", text), *flags) == (value, "")


def test_what_a_drn_leaves_in_doubt_is_noticed(certmdp):
    value, notices = value_and_notices(certmdp, certmdp.write("m.drn", STATE_REWARDS))
    assert value == 1 and "taken to be 0" in notices and "alphabetical" not in notices
    two_models = STATE_REWARDS.replace("\nr\n", "\nr q\n").replace("]", ", 1]")
    value, notices = value_and_notices(certmdp, certmdp.write("m.drn", two_models), "--rewards", "r")
    assert value == 1 and "alphabetical" in notices


def test_a_drn_without_rewards_has_empty_brackets(certmdp):
    text = STATE_REWARDS.replace("\nr\n", "\n\n").replace("action 0 [0]", "action 0 []")
    case = certmdp.json("convert", certmdp.write("m.drn", text.replace(" [5]", "").replace(" [0]", "")))
    assert (case["rewards"], case["rates"][0]) == (None, [[0, 1, 3]])


def test_a_bare_state_is_a_row_without_rewards(certmdp):
    words = (FAULTS / "rows.tra", "--initial", 0, "--rewards")
    assert value_and_notices(certmdp, *words, FAULTS / "rows.trew")[0] == Fraction(15, 2)
    assert "line 2: a row is" in certmdp.refusal("eval", *words, certmdp.write("cut.srew", "2 2\n0\n1 5\n"))
    assert "promises 1 rows" in certmdp.refusal("eval", *words, certmdp.write("cut.trew", "2 1\n0\n1\n"))


def test_rows_of_rewards_follow_the_choices(certmdp):
    certmdp.write("m.tra", "# Transitions (CTMDP)\n2 3 3\n0 2:1 slow\n0 5:1 fast\n1 1:0\n")
    case = certmdp.json("convert", "m.tra", "--rewards", certmdp.write("r", "2 3 1\n0\n0 3:1\n1\n"))
    assert case["rewards"] == [[0, 15], [0, None]]
    assert "has 2 choices" in certmdp.refusal("convert", "m.tra", "--rewards", certmdp.write("r", "2 3 1\n0 3:1\n1\n"))
