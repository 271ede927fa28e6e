"""What `check` says must be true in the file's own units, with the figures as they are printed."""
import re
from fractions import Fraction
from pathlib import Path

import pytest

FAULTS = Path(__file__).resolve().parents[1] / "data" / "faults"
ADMISSION = [FAULTS / "admission.toml", "--perturb", "arrival=4", "--perturb", "service=0.9"]
NUMBER = r"(-?[\d.]+(?:e-?\d+)?)"


def said(certmdp, *words, **options):
    return " ".join(certmdp("check", *words, **options).stdout.split())


def section(text, name):
    return text.split(f"The {name} set (")[1].split("slack at")[0]


def encloses(interval, value):
    return Fraction(interval["lo"]) <= value <= Fraction(interval["hi"])


def test_the_shift_is_taken_off_and_named_once(certmdp):
    text = said(certmdp, *ADMISSION, "--reward-shift", "auto")
    assert "guaranteed to be at least -183.7253. Its true value is 287.1282, against 330.2169" in text
    assert text.count("40.00001") == 1
    assert "687.1" not in text and "216.27" not in text


def test_the_keys_of_1_0_keep_the_shift_and_new_ones_lose_it(certmdp):
    result = certmdp.json("check", *ADMISSION, "--reward-shift", "auto", "--no-claims")
    plain = certmdp.json("check", *ADMISSION, "--no-claims")["quantities"]
    for name in ("value", "perturbed_value", "reward_only_value"):
        interval = result["unshifted_quantities"][name]
        assert float(interval["lo"]) == pytest.approx(float(plain[name]["lo"]), rel=1e-15)
        assert float(result["quantities"][name]["lo"]) == pytest.approx(float(interval["lo"]) + 400.0001, rel=1e-15)
    inside, = (entry for entry in result["sets"].values() if entry["unshifted_guaranteed_value"])
    assert float(inside["guaranteed_value"]["lo"]) == pytest.approx(216.2748, abs=1e-4)
    assert float(inside["unshifted_guaranteed_value"]["lo"]) == pytest.approx(-183.7252, abs=1e-4)


def test_a_huge_shift_costs_no_digits(certmdp, two_states):
    path = certmdp.write("m.json", two_states)
    value = certmdp.json("check", path, "--reward-shift", "1e80", "--no-claims")["unshifted_quantities"]["value"]
    assert encloses(value, Fraction(162, 29))
    assert Fraction(value["hi"]) - Fraction(value["lo"]) < Fraction(1, 10**19)


def test_sets_that_were_not_tried_are_not_called_empty(certmdp):
    text = said(certmdp, *ADMISSION)
    assert "the global, local and uniform sets were not tried" in text
    assert "in no robust set" not in text
    assert text.count("log R needs positive rewards") == 1


def test_the_advised_shift_replaces_one_that_was_too_small(certmdp):
    reason = certmdp.json("check", *ADMISSION, "--reward-shift", 10, "--no-claims")["skipped"]["local"]
    advised = re.search("--reward-shift " + NUMBER, reason).group(1)
    assert "local" in certmdp.json("check", *ADMISSION, "--reward-shift", advised, "--no-claims")["sets"]


def test_the_reward_set_guarantees_nothing_when_rates_change(certmdp):
    words = [certmdp.root / "examples" / "repair_shop.toml", "--perturb", "failure_rate=0.5", "--no-claims"]
    text = said(certmdp, *words)
    assert "The reward set (Theorem 3.1): does not apply" in text
    assert "11.44" not in text and "11.01236" in text
    sets = certmdp.json("check", *words)["sets"]
    assert {name: entry["applies"] for name, entry in sets.items()} == {"reward": False, "global": True, "local": True}
    assert sets["reward"]["unshifted_guaranteed_value"] is None
    assert sets["reward"]["guaranteed_value"] is not None


def test_the_reward_set_gives_the_headline_when_only_rewards_change(certmdp, two_states):
    del two_states["perturbed"]["rates"]
    path = certmdp.write("m.json", two_states)
    reward = certmdp.json("check", path, "--no-claims")["sets"]["reward"]
    assert reward["applies"]
    promised = re.search("at least " + NUMBER + r"\. ", said(certmdp, path, "--no-claims")).group(1)
    assert 0 <= Fraction(reward["guaranteed_value"]["lo"]) - Fraction(promised) < Fraction(1, 10**6)


@pytest.mark.parametrize("epsilon, is_useless", [("0.05", False), ("5", True)])
def test_a_guarantee_below_the_least_reward_is_useless(certmdp, two_states, epsilon, is_useless):
    words = [certmdp.write("m.json", two_states), "--epsilon", epsilon, "--no-claims"]
    result = certmdp.json("check", *words)
    assert encloses(result["unshifted_least_possible_value"], Fraction(19, 10))
    assert [result["sets"][name]["useless"] for name in ("global", "local")] == [is_useless] * 2
    assert ("That is useless" in said(certmdp, *words)) == is_useless


@pytest.mark.parametrize("words", [
    [FAULTS / "tight.json", "--policy", "uniform"],
    [FAULTS / "tight.json", "--policy", "uniform", "--discount-rate", "1e-9", "--digits", 3],
    [*ADMISSION, "--reward-shift", "auto"],
    [FAULTS / "retrain.json", "--policy", "uniform"],
])
def test_a_printed_epsilon_gives_what_was_promised(certmdp, words):
    text = said(certmdp, *words, "--no-claims")
    for name in ("global", "local"):
        epsilon, promised = re.search(f"least ε {NUMBER}, which would guarantee {NUMBER}", section(text, name)).groups()
        again = certmdp.json("check", *words, "--no-claims", "--epsilon", epsilon)["sets"][name]
        assert again["membership"] == "in"
        assert Fraction(promised) <= Fraction(again["unshifted_guaranteed_value"]["lo"])
        assert float(promised) == pytest.approx(float(again["unshifted_guaranteed_value"]["lo"]), rel=2e-4)


def test_a_printed_tau_admits_the_model(certmdp, two_states):
    words = [certmdp.write("m.json", two_states), "--no-claims", "--epsilon", "0.035"]
    tau = re.search(f"least τ {NUMBER},", section(said(certmdp, *words), "local")).group(1)
    assert certmdp.json("check", *words)["sets"]["local"]["membership"] == "out"
    assert certmdp.json("check", *words, "--tau", tau)["sets"]["local"]["membership"] == "in"


def test_no_tau_is_said_of_the_frozen_policy_only(certmdp):
    words = [FAULTS / "retrain.json", "--policy", "optimal", "--no-claims", "--tau"]
    assert certmdp.json("check", *words, "0.1")["sets"]["local"]["membership"] == "in"
    local = section(said(certmdp, *words, 1), "local")
    assert "none, with this ε and this policy held fixed" in local
    assert "--tau also changes the policy" in local
    assert "--tau also" not in said(certmdp, FAULTS / "retrain.json", "--policy", "uniform", "--no-claims")
