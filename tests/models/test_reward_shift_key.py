"""A file's reward_shift acts as the flag does."""
import json

import jsonschema
import pytest

FAMILY = """discount_rate = 1
tau = 1
initial = "q=0"
reward = "q - 3"
[state]
q = {from = 0, to = 1}
[[transitions]]
rate = 2
to = {q = "1 - q"}
"""
CASE = {"discount_rate": 1, "tau": 1, "initial": 0, "rates": [[[0, 2]], [[2, 0]]], "rewards": [[-3], [-2]]}


@pytest.fixture(params=["m.json", "m.toml"])
def model(request, certmdp):
    def write(shift):
        if request.param == "m.json":
            return certmdp.write("m.json", CASE if shift is None else {**CASE, "reward_shift": shift})
        return certmdp.write("m.toml", ("" if shift is None else f"reward_shift = {json.dumps(shift)}\n") + FAMILY)

    return write


def outcome(certmdp, *words):
    result = certmdp.json("eval", *words, "--only", "value")
    return result["quantities"], result["model"]


@pytest.mark.parametrize("shift", ["auto", 5, 3.1, "10/3", -1])
def test_the_key_acts_as_the_flag_and_survives_conversion(certmdp, model, shift):
    expected = outcome(certmdp, model(None), f"--reward-shift={shift}")
    assert outcome(certmdp, model(shift)) == expected
    converted = certmdp.json("convert", model(shift))
    jsonschema.validate(converted, json.loads((certmdp.root / "schemas" / "case.schema.json").read_text()))
    assert converted["rewards"] == CASE["rewards"]
    assert outcome(certmdp, certmdp.write("converted.json", converted)) == expected


def test_the_flag_replaces_the_key(certmdp, model):
    expected = outcome(certmdp, model(None), "--reward-shift", 4)
    assert outcome(certmdp, model(100), "--reward-shift", 4) == expected
    converted = certmdp.json("convert", model(100), "--reward-shift", 4)
    assert converted["rewards"] == [[1], [2]] and "reward_shift" not in converted


def test_the_key_is_not_among_the_arguments(certmdp, model):
    assert certmdp.json("eval", model(5))["arguments"] == []


@pytest.mark.parametrize("shift", ["often", True, [1]])
def test_a_bad_shift_is_named(certmdp, model, shift):
    assert "reward_shift" in certmdp.refusal("eval", model(shift))
