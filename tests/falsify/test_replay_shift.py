"""A replayed case whose file shifts its rewards."""
import pytest

CASE = {"discount_rate": 1, "tau": 1, "initial": [1], "policy": [[1]], "rates": [[[0]]], "rewards": [[1]]}


@pytest.mark.parametrize("shift", [0, 2])
def test_a_notice_says_that_the_shifted_rewards_are_judged(certmdp, shift):
    case = certmdp.write("case.json", {**CASE, "reward_shift": shift})
    text = certmdp("falsify", f"value == 1 + {shift}", "--replay", case).stdout
    assert ("judged on the shifted rewards" in text) == (shift != 0)
