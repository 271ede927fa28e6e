"""sharp_global_bound and local_bound_ceiling against their definitions in mpmath, and against known values."""
import json
from fractions import Fraction
from pathlib import Path

import pytest
from mpmath import exp, fsum, log, mpf, workdps

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "data" / "cases"
NAMES = sorted(path.name.removesuffix(".expected.json") for path in CASES.glob("*.expected.json"))
SHARP = ("sharp_global_bound", "local_bound_ceiling")
TAUS = ("0", "1e-30", "1/3", "1e30")


def number(text):
    value = Fraction(str(text))
    return mpf(value.numerator) / value.denominator


def sharp(certmdp, path, *flags):
    quantities = certmdp.json("eval", path, "--only", ",".join(SHARP), *flags)["quantities"]
    return [quantities[name] for name in SHARP]


def definitions(case, d, tau):
    r, epsilon = number(case["discount_rate"]), number(case.get("epsilon", 0))

    def holder_sum(state, k):
        rewards = case["rewards"][state]
        uniform = [Fraction(x is not None, len(rewards) - rewards.count(None)) for x in rewards]
        pi, mu = (case[key][state] if isinstance(case.get(key), list) else uniform for key in ("policy", "reference"))
        return fsum((number(p) * number(x)) ** (1 / (1 + k)) * number(m) ** (k / (1 + k))
                    for p, x, m in zip(pi, rewards, mu) if number(p))

    k = tau / r
    return (fsum(w * holder_sum(s, tau) for s, w in enumerate(d)) ** (1 + tau) * exp(-epsilon) / r,
            exp((1 + k) * fsum(w * log(holder_sum(s, k)) for s, w in enumerate(d)) - epsilon / r) / r)


@pytest.mark.parametrize("name", NAMES)
def test_the_definitions_are_enclosed_at_any_temperature(certmdp, name):
    path = CASES / f"{name}.json"
    if "global_bound" not in json.loads((CASES / f"{name}.expected.json").read_text()):
        assert set(SHARP) <= certmdp.json("eval", path)["skipped"].keys()
        return
    case = json.loads(path.read_text(), parse_float=str)
    occupancy = certmdp.json("eval", path, "--only", "occupancy", "--digits", 140)["quantities"]["occupancy"]
    with workdps(150):
        for tau in (case["tau"], *TAUS):
            expected = definitions(case, [mpf(entry["lo"]) for entry in occupancy], number(tau))
            for found, value in zip(sharp(certmdp, path, "--tau", tau, "--digits", 45), expected):
                low, high, rounding = mpf(found["lo"]), mpf(found["hi"]), value * mpf("1e-90")
                assert low - rounding <= value <= high + rounding
                assert high - low <= value * mpf("1e-45")


@pytest.mark.parametrize("path, expected", [
    (ROOT / "examples" / "two_states.json", ("5.24028262215190674", "4.5242290848574226675")),
    (CASES / "plain.json", ("3.8992536099273067566", "3.6173200299869483778")),
    (CASES / "masked.json", ("4.0295810652131958315", "2.2865481226691823126")),
])
def test_known_values(certmdp, path, expected):
    for found, text in zip(sharp(certmdp, path, "--digits", 30), expected):
        assert round(Fraction(found["lo"]), len(text) - 2) == Fraction(text)


@pytest.mark.parametrize("tau", TAUS)
@pytest.mark.parametrize("weights", [["1"], ["1/3", "2/3"]])
def test_constant_rewards_under_the_reference_give_exactly_the_value(certmdp, tau, weights):
    case = {"discount_rate": "1/2", "tau": tau, "epsilon": 0, "initial": [1, 0], "policy": [weights] * 2,
            "reference": [weights] * 2, "rewards": [["7/3"] * len(weights)] * 2,
            "rates": [[[0, 1]] * len(weights), [[3, 0]] * len(weights)]}
    assert [found.get("exact") for found in sharp(certmdp, certmdp.write("m.json", case), "--exact")] == ["14/3"] * 2


@pytest.mark.parametrize("tau", TAUS)
def test_the_optimal_policy_reaches_its_digits(certmdp, tau):
    for found in sharp(certmdp, CASES / "masked.json", "--policy", "optimal", "--tau", tau, "--digits", 30):
        low, high = Fraction(found["lo"]), Fraction(found["hi"])
        assert 0 < low <= high <= low * (1 + Fraction(1, 10**30))
