"""Formulas whose first enclosure has no correct digit, in each place where a number becomes a decision."""
from fractions import Fraction

import pytest

# 100 + 5e-39, 1 - 5e-41 and 1. At the first precision the first is about 0 ± 1e6, and the second is not finite.
HUNDRED = "((exp(1e-40) - 1) * 1e42)"
NEARLY_ONE = "(1e-40 / (exp(1e-40) - 1))"
BLURRED_ONE = "(exp(exp(1) + 1e45 - 1e45 - exp(1)))"


def family(certmdp, reward="1 + s", rate="1", target="1 - s", last="1", more=""):
    return certmdp.write("m.toml", f"""discount_rate = 1
tau = 1
policy = "uniform"
initial = "s=0"
reward = "{reward}"
[parameters]
p = 1
[state]
s = {{ from = 0, to = "{last}" }}
[[transitions]]
rate = "{rate}"
to = {{ s = "{target}" }}
{more}""")


def figure(certmdp, file, name, *flags):
    ends = certmdp.json("eval", file, "--only", name, *flags)["quantities"][name]
    return (Fraction(ends["lo"]) + Fraction(ends["hi"])) / 2


@pytest.mark.parametrize("formula, value", [
    (f"1 + floor({HUNDRED})", 101), (f"floor(-{HUNDRED})", -101), (f"floor({NEARLY_ONE})", 0),
    (f"floor(mod({HUNDRED}, 7))", 2), ("floor(exp(1) + 1e60 - 1e60)", 2), ("floor(sqrt(2)^2)", 2),
    ("floor(exp(50))", 5184705528587072464087), ("floor(-exp(-1e7))", -1),
    ("floor(exp(1) + exp(30000) - exp(30000))", 2),
])
def test_a_whole_part_is_exact(certmdp, formula, value):
    found = certmdp.json("eval", family(certmdp, reward=formula), "--only", "value", "--exact")
    assert found["quantities"]["value"]["exact"] == str(value)


@pytest.mark.parametrize("rate", [NEARLY_ONE, f"{HUNDRED} / 100", BLURRED_ONE, "exp((exp(1e-46) - 1) * 1e46 - 1)"])
@pytest.mark.parametrize("name, flags", [("horizon_value", ["--horizon", 1]), ("discrete_floor", ["--steps", 10])])
def test_a_rate_without_digits_raises_the_precision(certmdp, rate, name, flags):
    expected = figure(certmdp, family(certmdp), name, *flags)
    assert figure(certmdp, family(certmdp, rate=rate), name, "--digits", 3, *flags) == pytest.approx(expected, rel=1e-3)


def test_a_wide_rate_does_not_pass_for_a_fast_one(certmdp):
    ring = {"last": "600", "target": "mod(s + 1, 601)"}
    file = family(certmdp, rate="(exp(1e-60) - 1) * 1e60", **ring)
    assert figure(certmdp, file, "horizon_value", "--horizon", 1, "--digits", 5) == pytest.approx(1.5, rel=1e-5)
    assert "the limit is 5000000" in certmdp.refusal(
        "eval", family(certmdp, rate="1e7", **ring), "--only", "horizon_value", "--horizon", 1)


def test_a_claim_is_not_set_aside_for_a_rate_without_digits(certmdp):
    result = certmdp.json("check", family(certmdp, rate=f"p * {NEARLY_ONE}"), "--perturb", "p=2", "--epsilon", 1,
                          "--claim", "discrete-degeneracy")
    assert result["claims"][0]["verdict"] == "holds"


def test_a_simulation_runs_the_rates_and_rewards_of_the_file(certmdp):
    file = family(certmdp, reward=f"s * {HUNDRED}", rate=f"{HUNDRED} / 100")
    result = certmdp.json("simulate", file, "--paths", 4000)
    assert result["verdict"] == "agrees"
    assert result["estimates"]["value"]["mean"] == pytest.approx(100 / 3, rel=0.1)


def test_a_whole_number_may_be_written_with_roots(certmdp):
    file = family(certmdp, last="sqrt(2)^2 - 1", target="sqrt(2)^2 - 1 - s")
    assert figure(certmdp, file, "value") == pytest.approx(4 / 3)


def test_the_root_of_a_hidden_zero_is_zero(certmdp):
    assert certmdp.json("convert", family(certmdp, reward="1 + sqrt(log(4) - 2 * log(2))"))["rewards"] == [[1], [1]]


def test_an_action_is_named_by_its_value(certmdp):
    file = family(certmdp, more=f'[action]\na = {{ values = ["{HUNDRED} / 8", "{NEARLY_ONE} / 3"] }}')
    assert certmdp.json("eval", file, "--only", "occupancy")["actions"] == ["a=12.5", "a=0.333333333"]


@pytest.mark.parametrize("parts, expected", [
    ({"reward": "9^9^9^9"}, ["line 5", "limit of about 1e12000"]),
    ({"reward": "-exp(exp(exp(10)))"}, ["line 5", "limit of about 1e12000"]),
    ({"reward": "floor(9^9^9^9)"}, ["line 5", "limit of about 1e12000"]),
    ({"reward": "(" * 60 + "3" + "^1024)" * 60}, ["line 5", "limit of about 1e12000"]),
    ({"reward": f"{NEARLY_ONE} * exp(30000)"}, ["line 5", "limit of about 1e12000"]),
    ({"rate": "9^9^9^9"}, ["line 11", "limit of about 1e12000"]),
    ({"rate": f"1 - {HUNDRED}"}, ["line 11", "the rate is -99,"]),
    ({"target": NEARLY_ONE}, ["line 12", "not whole"]),
    ({"more": '[[transitions]]\nwhen = "9^9^9^9"\nrate = 1\nto = { s = 0 }'}, ["line 14", "limit"]),
])
def test_a_bad_value_is_refused_with_its_line(certmdp, parts, expected):
    message = certmdp.refusal("eval", family(certmdp, **parts), "--only", "value")
    for part in expected:
        assert part in message


def test_a_value_within_the_limit_is_taken_however_it_cancels(certmdp):
    file = family(certmdp, reward="(exp(1e-9000) - 1) * 1e9000 * (exp(1e-9000) - 1) * 1e9000")
    assert figure(certmdp, file, "value") == pytest.approx(1)


@pytest.mark.parametrize("reward, least", [
    ("-1e60/3", Fraction(-10**60, 3)), ("-1e400/7", Fraction(-10**400, 7)), (f"-{HUNDRED}", -100),
    (f"-{NEARLY_ONE}", -1), ("sqrt(2)^2 - 2", 0),
])
@pytest.mark.parametrize("command", [["eval", "--only", "value"], ["sweep", "--vary", "p=1/3:1:3"]])
def test_the_automatic_shift_lifts_the_least_reward_to_1e_5(certmdp, reward, least, command):
    file = family(certmdp, reward=f"p * ({reward})")
    result = certmdp.json(command[0], file, *command[1:], "--reward-shift", "auto")
    assert least + Fraction(result["model"]["reward_shift"]) == pytest.approx(1e-5, rel=1e-4)


def test_the_automatic_shift_adds_nothing_to_a_barely_positive_reward(certmdp):
    result = certmdp.json("eval", family(certmdp, reward="exp(1e-40) - 1"), "--only", "value", "--reward-shift", "auto")
    assert result["model"]["reward_shift"] == "0"


def test_a_rounded_value_is_not_padded_with_zeros(certmdp):
    assert "1.23e5" in certmdp("eval", family(certmdp, reward="123456"), "--only", "value", "--digits", 3).stdout
