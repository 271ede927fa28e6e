"""The greedy policy at τ = 0, where optimal actions tie."""
import math
import re
from fractions import Fraction
from pathlib import Path

import pytest

GRID = Path(__file__).resolve().parents[1] / "data" / "faults" / "grid.toml"

# The two rewards are equal, but neither intervals nor the exact forms can show it.
FORK = """
discount_rate = 1
tau = 0
policy = "optimal"
initial = "s=0"
reward = "if(s == 1, log(1 + exp(1)), if(s == 2, 1 + log(1 + exp(-1)), 1))"
[parameters]
fork = 0
[state]
s = { from = 0, to = 3 }
[action]
to = { values = [1, 2] }
[[transitions]]
when = "s == fork"
rate = 1
to = { s = "to" }
"""


def middle(interval):
    assert float(interval["hi"]) - float(interval["lo"]) < 1e-14
    return float(interval["lo"])


@pytest.mark.parametrize("side, speed, rate", [(17, "1", 1), (1, "sqrt(2)", 2**0.5), (30, "exp(1)", math.e)])
def test_a_symmetric_grid_has_a_policy(certmdp, side, speed, rate):
    found = certmdp.json("eval", GRID, "--set", f"n={side}", "--set", f"speed={speed}",
                         "--only", "value,optimal_policy,occupancy")["quantities"]
    assert middle(found["value"]) == pytest.approx(10 + 10 * (rate / (rate + 0.1)) ** (2 * side), rel=1e-13)
    assert [middle(share) for share in found["optimal_policy"][0]] == [0.5, 0.5]
    assert [middle(share) for share in found["optimal_policy"][side]] == [1, 0]
    assert middle(found["occupancy"][1]) == pytest.approx(0.1 / (rate + 0.1) ** 2 * rate / 2, rel=1e-13)


def test_symmetry_gives_the_policy_that_exact_arithmetic_gives(certmdp):
    words = ["eval", GRID, "--only", "optimal_policy", "--set", "n=12"]
    exact = certmdp.json(*words, "--exact")["quantities"]["optimal_policy"]
    by_symmetry = certmdp.json(*words, "--set", "speed=sqrt(2)")["quantities"]["optimal_policy"]
    assert [[middle(share) for share in row] for row in by_symmetry] == \
        [[float(Fraction(share["exact"])) for share in row] for row in exact]


def test_a_broken_symmetry_is_no_tie(certmdp):
    text = GRID.read_text().replace('reward = "', 'reward = "1e-60 * (x == 3 and y == 0) + ')
    policy = certmdp.json("eval", certmdp.write("m.toml", text), "--only", "optimal_policy", "--set", "speed=sqrt(2)")
    assert [middle(share) for share in policy["quantities"]["optimal_policy"][0]] == [1, 0]


def test_check_and_sweep_answer_on_the_grid(certmdp):
    words = [GRID, "--set", "speed=sqrt(2)", "--set", "n=5"]
    text = certmdp("check", *words, "--perturb", "speed=1.3", "--no-claims").stdout
    assert "guaranteed to be at least" in " ".join(text.split()) and "inf" not in text
    assert certmdp.json("sweep", *words, "--vary", "speed=1:2:3")["counts"][0]["undecided"] == 0


def test_an_open_tie_leaves_what_does_not_depend_on_it(certmdp):
    path = certmdp.write("m.toml", FORK)
    result = certmdp.json("eval", path, "--max-bits", 512, code=3)
    for name in ("value", "perturbed_value", "regularized_value", "reward_bound", "optimal_value"):
        assert middle(result["quantities"][name]) == pytest.approx((1 + math.log(1 + math.e)) / 2, rel=1e-14)
    assert middle(result["quantities"]["local_constraint"]) == 0
    assert result["quantities"]["occupancy"][1] == {"lo": "-inf", "hi": "inf"}
    notice, = result["notices"]
    assert "in state s=0" in notice
    advice = re.search(r"--tau \S+\d", notice).group(0).split()
    assert middle(certmdp.json("eval", path, "--only", "occupancy", *advice)["quantities"]["occupancy"][1]) == 0.25


def test_an_open_tie_that_is_never_reached_does_not_matter(certmdp):
    found = certmdp.json("eval", certmdp.write("m.toml", FORK), "--set", "fork=3", "--only", "occupancy,local_bound")
    assert [middle(share) for share in found["quantities"]["occupancy"]] == [1, 0, 0, 0]


def test_an_open_tie_between_equal_paths_leaves_the_occupancy(certmdp):
    text = FORK.replace("s == 1", "to == 1").replace("s == 2", "to == 2").replace('s = "to"', "s = 1")
    found = certmdp.json("eval", certmdp.write("m.toml", text), "--only", "occupancy,local_bound")["quantities"]
    assert [middle(share) for share in found["occupancy"]] == [0.5, 0.5, 0, 0]
    assert middle(found["local_bound"]) == pytest.approx(math.log(1 + math.e), rel=1e-14)


def test_check_promises_nothing_that_an_open_tie_hides(certmdp):
    text = certmdp("check", certmdp.write("m.toml", FORK), "--perturb", "fork=3", "--no-claims", "--max-bits", 512,
                   code=3).stdout
    assert "inf" not in text and "--tau 1e-9" in " ".join(text.split())
