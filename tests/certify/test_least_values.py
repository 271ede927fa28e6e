"""The least value over a box, against references and closed forms."""
import math
import shlex
from fractions import Fraction
from pathlib import Path

import pytest
from certify_support import assert_encloses, ends, range_flags, two_state_family, value_at_rate

SPIKE = Path(__file__).resolve().parents[1] / "data" / "faults" / "spike.toml"
QUEUE = ["--range", "arrival=4:5", "--range", "service=0.9:1.1"]


def test_the_admission_queue_at_four_temperatures(certmdp):
    result = certmdp.json("certify", certmdp.root / "examples" / "admission.toml", *QUEUE, "--tau", "0,0.1,1,10")
    for policy, least in zip(result["policies"], [287.129204842, 287.128183160, 286.985136494, 276.232301962]):
        assert_encloses(policy, least, slack=2e-12)
        assert policy["worst_at"] == {"arrival": "4", "service": "0.9"}
    assert float(result["policies"][1]["value"]["lo"]) == pytest.approx(330.216859, abs=1e-6)
    assert (result["best_tau"], result["entropy"]) == ("0", "does_not_help")
    assert 287.1288 < float(result["best_possible"]["lo"]) <= float(result["best_possible"]["hi"]) < 290


def test_the_market_maker(certmdp):
    policy, = certmdp.json("certify", certmdp.root / "examples" / "market_making.toml", "--range", "alpha=-1.5:-0.5",
                           "--range", "beta=7.5:12.5", "--value-only")["policies"]
    assert_encloses(policy, 0.0283948874438, slack=1e-12)
    assert policy["worst_at"] == {"alpha": "-0.5", "beta": "12.5"}


def test_a_spike_that_a_grid_misses(certmdp):
    policy, = certmdp.json("certify", SPIKE, "--range", "x=0:1")["policies"]
    assert_encloses(policy, Fraction(55, 53), slack=0)
    assert float(policy["worst_at"]["x"]) == pytest.approx(0.3137, abs=1e-4)
    replayed = certmdp.json(*shlex.split(policy["replay"])[1:])["unshifted_quantities"]["perturbed_value"]
    assert ends(policy["worst_value"])[0] <= ends(replayed)[0] <= ends(policy["worst_value"])[1]


@pytest.mark.parametrize("rate, ranges, largest", [
    ("x * (1 - x)", {"x": "0:1"}, 1 / 4),
    ("x - x^2", {"x": "0:1"}, 1 / 4),
    ("(x - 1/3)^2", {"x": "0:1"}, 4 / 9),
    ("x^2 - 2*x + 1", {"x": "0:3"}, 4),
    ("0.09 - x^2", {"x": "0:0.3"}, 0.09),
    ("sqrt(x - 0.1)", {"x": "0.1:1"}, 0.9**0.5),
    ("1 - exp(-x)", {"x": "0:1"}, 1 - math.exp(-1)),
    ("3 - abs(x - 1/7)", {"x": "0:1"}, 3),
    ("min(x, 2 - 3*x + 1, sqrt(2) - x)", {"x": "0:1"}, 2**0.5 / 2),
    ("max(0, x - 0.5)^1.5", {"x": "0:1"}, 0.5**1.5),
    ("if(x < 0.37, 1 + x, 0.2)", {"x": "0:1"}, 1.37),
    ("if(x == 1/3, 9, 1)", {"x": "0:1"}, 9),
    ("if(x < 0.5, 1, 0) + if(2*x > 1, 1, 0) + x", {"x": "0:1"}, 2),
    ("if(x*x < 2, x, 1) * if(x*x > 2, 0.5, 1)", {"x": "1:2"}, 2**0.5),
    ("if(x*x > 0.25, 9, x)", {"x": "0:0.5"}, 0.5),
    ("if(x > 0.3 and x < 0.3000001, 7, 1)", {"x": "0:1"}, 7),
    ("if(x > 0, exp(-1/x), 0)", {"x": "0:1"}, math.exp(-1)),
    ("mod(7*x, 1) + x", {"x": "0:0.99"}, 0.93 + 0.99),
    ("floor(1000*x) / 1000 * (1 - x)", {"x": "0:1"}, 1 / 4),
    ("floor(x*x) / x^2", {"x": "1.1:1.9"}, 1),
    ("-x * log(x)", {"x": "0:1"}, math.exp(-1)),
    ("-x * log(x) - (1 - x) * log(1 - x)", {"x": "0:1"}, math.log(2)),
    ("1 + x + 0 * log(x - 0.5)", {"x": "0:1"}, 2),
    ("1 + max(0, x - 0.5) * sqrt(x - 0.5)", {"x": "0:1"}, 1 + 0.5**1.5),
    ("x^x", {"x": "0.1:0.9"}, 0.9**0.9),
    ("x^x", {"x": "0:0.9"}, 1),
    ("2 - x^x", {"x": "0:1"}, 2 - math.exp(-1 / math.e)),
    ("2 - x * log(x)", {"x": "0.01:2"}, 2 + math.exp(-1)),
    ("x * y * (2 - x - y)", {"x": "0:1", "y": "0:1"}, 8 / 27),
    ("if(x + y <= 1, x * y, 0)", {"x": "0:1", "y": "0:1"}, 1 / 4),
    ("if(x^2 + y^2 < 1, x + y, 0)", {"x": "0:1", "y": "0:1"}, 2**0.5),
    ("2 - (x - y)^2", {"x": "0:1", "y": "0:1"}, 2),
    ("1 + 9 * exp(-1e6 * ((x - 0.123)^2 + (y - 0.789)^2))", {"x": "0:1", "y": "0:1"}, 10),
    ("1 + x + 0 * y", {"x": "0.5:0.5", "y": "0:1"}, 1.5),
    ("9 - (a - 0.1)^2 - (b - 0.2)^2 - (c - 0.3)^2 - (d - a)^2 - (e - 0.5)^2", dict.fromkeys("abcde", "0:1"), 9),
])
def test_a_family_with_a_closed_form(certmdp, rate, ranges, largest):
    family = two_state_family(rate, {name: side.split(":")[1] for name, side in ranges.items()})
    policy, = certmdp.json("certify", certmdp.write("m.toml", family), *range_flags(ranges), "--value-only")["policies"]
    assert_encloses(policy, value_at_rate(largest))


def test_rewards_of_any_sign_need_no_shift(certmdp):
    family = certmdp.write("m.toml", two_state_family("1", {"x": 0}, reward="(x - 0.3)^2 - 5 - s"))
    for flags in ([], ["--reward-shift", 100]):
        policy, = certmdp.json("certify", family, "--range", "x=-1:1", *flags)["policies"]
        assert_encloses(policy, Fraction(-16, 3), slack=0)


def test_a_step_that_many_states_share_is_not_mixed(certmdp):
    """Faster arrivals with slower service would be far worse than either side of the step."""
    text = (certmdp.root / "examples" / "admission.toml").read_text().replace("holding = 2", "holding = 2\nx = 0")
    text = text.replace('rate = "arrival"', 'rate = "arrival * if(x^3 < 2, 1, 2)"')
    text = text.replace('"service * min', '"if(x^3 < 2, 1, 2) * service * min')
    family = certmdp.write("m.toml", text)
    sides = [certmdp.json("eval", family, "--perturb", f"x={x}", "--only", "perturbed_value") for x in (0, 2)]
    policy, = certmdp.json("certify", family, "--range", "x=0:2", "--value-only")["policies"]
    assert_encloses(policy, min(Fraction(side["quantities"]["perturbed_value"]["lo"]) for side in sides))


def test_a_target_and_a_derived_parameter_may_follow_a_range(certmdp):
    family = certmdp.write("m.toml", '''discount_rate = 1
tau = 1
policy = "uniform"
initial = "s=0"
reward = "abs(s - 2)"
[parameters]
x = 1
speed = "if(x < 2.5, x, 1)"
[ranges]
x = { from = "x", to = "3.5 * x" }
[state]
s = { from = 0, to = 3 }
[[transitions]]
when = "s == 0"
rate = "speed"
to = { s = "floor(x)" }
''')
    policy, = certmdp.json("certify", family)["policies"]
    assert_encloses(policy, Fraction(2) / Fraction(7, 2), slack=0)


def test_entropy_helps_a_taxi(certmdp):
    result = certmdp.json("certify", certmdp.root / "examples" / "taxi.toml", "--tau", "0,1,3,10,30")
    cold, *_, hot = result["policies"]
    rate = 4 * Fraction(3, 10)
    assert_encloses(cold, (-5 * Fraction(21, 10) + 40 * rate) / (Fraction(21, 10) + rate) * 10, slack=0)
    assert (result["best_tau"], result["entropy"]) == ("30", "helps")
    assert ends(hot["worst_value"])[0] > ends(cold["worst_value"])[1]
    assert ends(hot["value"])[1] < ends(cold["value"])[0]
    # At an even split every policy finds fares at the rate 2, and a fair coin does so at every split.
    assert float(result["best_possible"]["hi"]) == pytest.approx((-5 * 2.1 + 80) / 4.1 * 10, rel=1e-9)


def test_a_best_tau_is_named_only_if_the_enclosures_separate(certmdp):
    words = ["certify", certmdp.root / "examples" / "admission.toml", *QUEUE, "--tau", "0,1e-4", "--value-only"]
    result = certmdp.json(*words)
    assert (result["best_tau"], result["entropy"]) == (None, "undecided")
    assert "no τ is shown to be the best" in " ".join(certmdp(*words).stdout.split())


def test_a_model_that_is_solved_by_iterating(certmdp):
    words = [certmdp.root / "examples" / "queueing.toml", "--set", "cap=9"]
    policy, = certmdp.json("certify", *words, "--range", "lambda_1=0.4:0.6", "--range", "mu_3=1.8:2.2", "--gap", "1e-3",
                           "--value-only")["policies"]
    corner = certmdp.json("eval", *words, "--perturb", "lambda_1=0.6", "--perturb", "mu_3=1.8", "--only",
                          "perturbed_value")["quantities"]["perturbed_value"]
    assert_encloses(policy, Fraction(corner["lo"]), gap=1e-3)
