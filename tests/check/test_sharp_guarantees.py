"""What `check` says of the sharp bounds."""
import re
from pathlib import Path

import pytest

MASKED = Path(__file__).resolve().parents[1] / "data" / "cases" / "masked.json"


def said(certmdp, *words):
    return " ".join(certmdp("check", *words, "--no-claims").stdout.split())


def test_the_headline_uses_the_sharp_bound_and_names_the_papers(certmdp):
    text = said(certmdp, certmdp.root / "examples" / "two_states.json")
    assert "guaranteed to be at least 5.240282." in text
    assert "the paper's own theorems give 4.704312." in text
    assert "sharp bound 5.240282 at this ε" in text
    assert "could guarantee more than 4.52423." in text


def test_the_sharp_bound_is_a_guarantee_only_inside_the_global_set(certmdp):
    words = [certmdp.root / "examples" / "two_states.json", "--epsilon", "0.001"]
    assert "at least" not in said(certmdp, *words).split("Its true value")[0]
    assert certmdp.json("check", *words)["sets"]["global"]["sharp"]["unshifted_guaranteed_value"] is None


def test_the_printed_epsilon_gives_the_promised_sharp_bound(certmdp):
    words = [MASKED, "--reward-shift", 3]
    offer = certmdp.json("check", *words, "--no-claims")["sets"]["global"]["sharp"]["rounded_epsilon"]
    again = certmdp.json("check", *words, "--no-claims", "--epsilon", offer["epsilon"])
    assert again["sets"]["global"]["sharp"]["unshifted_guaranteed_value"] == offer["unshifted_guaranteed_value"]


def test_the_part_of_the_slack_that_lies_in_the_local_set(certmdp, two_states):
    path = certmdp.write("m.json", two_states)
    local = certmdp.json("check", path, "--no-claims")["sets"]["local"]
    found = certmdp.json("eval", path, "--epsilon", local["least_epsilon"]["lo"])["quantities"]
    ratio = float(found["perturbed_value"]["lo"]) / float(found["local_bound_ceiling"]["lo"])
    printed = float(re.search(r"At least (\S+) of the slack lies in the set itself", said(certmdp, path)).group(1))
    assert 2.718281828459 ** printed == pytest.approx(ratio, rel=1e-3)
    assert printed <= float(local["slack"]["in_set"]["lo"]) < float(local["slack"]["total"]["lo"])


def test_the_ceiling_is_no_guarantee_once_rates_change(certmdp):
    """Raising a tiny reward pays for slowing that action's jump, and the slow jump then costs much more."""
    case = {"discount_rate": 1, "tau": 0.01, "epsilon": 0.001, "initial": [1, 0], "policy": [[0.9, 0.1], [0.5, 0.5]],
            "rates": [[[0, 1], [0, 0]], [[0, 0], [0, 0]]], "rewards": [[0.001, 10], [1, 1]]}
    case["perturbed"] = {"rates": [[[0, 0.5], [0, 0]], [[0, 0], [0, 0]]], "rewards": [[0.002, 8], [1.3, 1.3]]}
    result = certmdp.json("check", certmdp.write("m.json", case), "--no-claims")
    assert result["sets"]["local"]["membership"] == "in"
    values = result["unshifted_quantities"]
    assert float(values["perturbed_value"]["hi"]) < 0.99 * float(values["local_bound_ceiling"]["lo"])
