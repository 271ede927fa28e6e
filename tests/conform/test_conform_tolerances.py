"""Correct implementations pass, however they are written, and small errors do not."""
import functools
import sys

import numpy as np
import pytest
from careful_style import with_care
from conform_support import EXAMPLES, grade, grade_replies, numpy_example, replies_of
from other_styles import in_arrays, in_loops


@pytest.mark.parametrize("seed", range(1, 21))
def test_the_numpy_example_passes_with_room_to_spare(certmdp, seed):
    result = grade(certmdp, numpy_example(), "--seed", seed)
    assert result["summary"]["passed"] == result["summary"]["cases"] == 120
    assert set(result["not_covered"]) == {"horizon_value", "discrete_constraint", "discrete_floor"}
    assert max(tally["worst_error"] for tally in result["quantities"].values()) < 0.25
    assert not any(tally["unjudged"] for tally in result["quantities"].values())


@pytest.mark.parametrize("style, precision", [
    ({}, "float64"), ({"solver": "solve", "undefined": None}, "float64"), ({"undefined": 0, "stop": 1e-10}, "float64"),
    ({"dtype": np.float32}, "float32"), ({"dtype": np.float32, "solver": "solve"}, "float32")], ids=str)
def test_other_styles_pass(certmdp, style, precision):
    result = grade(certmdp, functools.partial(in_arrays, **style), "--precision", precision, "--seed", 2)
    assert result["summary"]["passed"] == 120
    assert len(result["quantities"]) == 29


def test_one_quantity_is_enough_and_rewards_may_be_declined(certmdp):
    result = grade(certmdp, in_loops)
    assert list(result["quantities"]) == ["local_constraint"]
    assert (result["summary"]["passed"], result["summary"]["declined"]) == (114, 6)
    assert result["not_covered"]["value"] == "not in any reply"


def test_a_relative_error_of_1e_9_is_caught_in_each_quantity_alone(certmdp):
    options = ("--horizon", 2, "--steps", 10)
    replies = replies_of(certmdp, numpy_example(), *options)
    right = grade_replies(certmdp, replies, *options)
    assert len(right["quantities"]) == 32 and not right["not_covered"]
    for name in right["quantities"]:
        scaled = [{"id": each["id"], "quantities": {name: each["quantities"].get(name, 0) * (1 + 1e-9)}}
                  for each in replies]
        [finding] = grade_replies(certmdp, scaled, *options, code=1)["findings"]
        assert finding["quantity"] == name


def test_float32_fails_as_float64_with_a_hint(certmdp):
    result = grade(certmdp, functools.partial(in_arrays, dtype=np.float32), "--cases", 2, code=1)
    assert result["findings"][0]["mistake"]["id"] == "float32"


def test_float32_still_catches_an_error_in_the_fourth_digit(certmdp):
    def slightly_off(case):
        return {"value": in_arrays(case, np.float32)["value"] * 1.0002}
    assert grade(certmdp, slightly_off, "--precision", "float32", code=1)["findings"][0]["quantity"] == "value"


def test_rtol_and_atol_replace_the_rule(certmdp):
    replies = replies_of(certmdp, lambda case: {"value": in_arrays(case)["value"] * (1 + 1e-7)}, "--cases", 1)
    for options, code in [((), 1), (("--rtol", "2e-7"), 0), (("--rtol", "5e-8", "--atol", 0), 1), (("--atol", 1), 0),
                          (("--atol", "1e-9"), 1)]:
        result = grade_replies(certmdp, replies, "--cases", 1, *options, code=code)
        assert result["quantities"]["value"]["median_digits"] == 7


def test_the_strict_tier_sees_what_plain_float64_loses(certmdp):
    result = grade(certmdp, numpy_example(), "--tier", "strict", "--cases", 2, code=1)
    failed = {name for name, family in result["families"].items() if family["failed"]}
    assert {"near-equal", "huge-tau", "stiff"} <= failed


def test_careful_float64_passes_the_strict_tier(certmdp):
    assert grade(certmdp, with_care, "--tier", "strict")["summary"]["passed"] == 162


def test_mpmath_passes_the_strict_tier_at_30_digits_and_not_at_45(certmdp):
    program = ("--", sys.executable, EXAMPLES / "with_mpmath.py")
    result = certmdp.json("conform", "--tier", "strict", "--precision", "digits:30", *program)
    assert result["summary"]["passed"] == result["summary"]["cases"] == 162
    assert len(result["quantities"]) == 29
    certmdp("conform", "--precision", "digits:45", "--case", "plain/0", *program, code=1)


def test_the_javascript_example_passes(certmdp):
    result = certmdp.json("conform", "--", "node", EXAMPLES / "with_node.js")
    assert result["summary"]["passed"] == 120
    assert list(result["quantities"]) == ["occupancy", "value", "entropy_rate", "local_constraint"]
