"""Boxes on which a bound is easily false: undefined parts that are not needed, powers of negative numbers, overflow."""
import math
from fractions import Fraction
from pathlib import Path

import pytest
from certify_support import assert_encloses, ends, range_flags, two_state_family, value_at_rate

FAULTS = Path(__file__).resolve().parents[1] / "data" / "faults"


@pytest.mark.parametrize("name, ranges, least", [
    # At (0.13, 0.71) the value is 1.58, and the slopes of −x + y move the least by 2/(4·9·200) less a trifle.
    ("lazy_target", {"x": "0:1", "y": "0:1"}, 1.5797222136),
    ("wide_range", {"x": "0:1e200", "y": "0:1"}, -10),
    ("parity", {"x": "0:3"}, Fraction(7, 5)),
    ("whole_power", {"x": "1:3"}, -76),
])
def test_the_least_value_and_a_threshold_above_it(certmdp, name, ranges, least):
    words = ["certify", FAULTS / f"{name}.toml", *range_flags(ranges)]
    assert_encloses(certmdp.json(*words)["policies"][0], least, slack=1e-9)
    assert certmdp.json(*words, f"--at-least={float(least) + 0.1}", code=1)["policies"][0]["at_least"] == "fails"
    assert certmdp.json(*words, f"--at-least={float(least) - 0.1}")["policies"][0]["at_least"] == "holds"


@pytest.mark.parametrize("service", ["1:1e200", "1:1e300", "1:1e400"])
def test_a_huge_range_of_a_rate_has_an_answer(certmdp, service):
    policy, = certmdp.json("certify", certmdp.root / "examples" / "admission.toml", "--range", f"service={service}",
                           "--range", "holding=2:20", "--at-least", 280, code=1)["policies"]
    assert ends(policy["worst_value"])[1] < 280


@pytest.mark.parametrize("rate, ranges, largest", [
    ("2 + (-1)^floor(x)", {"x": "1:2.5"}, 3),
    ("9 + (-2)^floor(x)", {"x": "-3:3"}, 13),
    ("9 - (x - 3)^if(x < 1.5, 1, 3)", {"x": "0:2"}, 12.375),
    ("2 - (x - 1)^if(y < 0.5, 2, 4)", {"x": "0:2", "y": "0:1"}, 2),
    ("if(x == floor(x), 9 + (-2)^x, 1)", {"x": "0.5:3"}, 13),
    ("(x - 2)^(sqrt(2)^2)", {"x": "0:1"}, 4),
    ("if(x > y and log(x - y) > -1, 2 + y, 1)", {"x": "0:1", "y": "0:1"}, 3 - math.exp(-1)),
    ("1 + (x > y) * floor(min(3, 1 / (x - y)))", {"x": "0:1", "y": "0:1"}, 4),
    ("x * abs(x - 2 * y)", {"x": "0:1", "y": "0:0.9"}, 1),
    ("1 + 9 * exp(-(x - 7)^2)", {"x": "0:1e100"}, 10),
    ("1 + 9 * exp(-(x + 7)^2)", {"x": "-1e100:1e100"}, 10),
])
def test_a_rate_with_a_closed_form(certmdp, rate, ranges, largest):
    family = two_state_family(rate, {name: side.split(":")[1] for name, side in ranges.items()})
    policy, = certmdp.json("certify", certmdp.write("m.toml", family), *range_flags(ranges), "--value-only")["policies"]
    assert_encloses(policy, value_at_rate(largest))


@pytest.mark.parametrize("rate, ranges, largest", [
    ("2 - (x - 2)^(2^41 + 1)", {"x": "1:2"}, 3),
    ("1 + x / 1e200 * y / 1e200", {"x": "0:1e200", "y": "0:1e200"}, 2),
    ("1 + 9 * exp(-(x / 1e300 - 0.3)^2 * 1e4) * y^2", {"x": "0:1e300", "y": "0:1"}, 10),
])
def test_a_bound_beyond_doubles_may_be_wide_but_is_true(certmdp, rate, ranges, largest):
    family = two_state_family(rate, {name: side.split(":")[1] for name, side in ranges.items()})
    family = certmdp.write("m.toml", family)
    policy, = certmdp.json("certify", family, *range_flags(ranges), "--max-pieces", 300, code=(0, 3))["policies"]
    assert float(policy["worst_value"]["lo"]) <= value_at_rate(largest) <= float(policy["worst_value"]["hi"])


@pytest.mark.parametrize("rate, side, cause", [
    ("9 + (-2)^x", "1:2", "has no real power"), ("9 + (-2)^(floor(x) / 2)", "0:2", "has no real power"),
    ("1 + (x - 1)^if(x < 1.5, -2, 2)", "0:2", "division by zero"), ("1 + 0^(x - 1)", "0:2", "division by zero"),
])
def test_a_power_without_a_value_is_refused(certmdp, rate, side, cause):
    family = certmdp.write("m.toml", two_state_family(rate, {"x": 2}))
    assert cause in certmdp.refusal("certify", family, "--range", f"x={side}")


def test_what_sets_the_states_must_be_defined_on_the_whole_range(certmdp):
    family = two_state_family("1", {"x": 0}).replace("to = 1 }", 'to = "1 + (log(1 - x) - log(1 - x))" }')
    assert "logarithm" in certmdp.refusal("certify", certmdp.write("m.toml", family), "--range", "x=0:2")
