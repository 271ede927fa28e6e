"""eval and check against values that a separate mpmath program computed to 50 digits."""
import json
from fractions import Fraction
from pathlib import Path

import jsonschema
import mpmath
import pytest

CASES = Path(__file__).parent.parent / "data" / "cases"
NAMES = sorted(path.name.removesuffix(".expected.json") for path in CASES.glob("*.expected.json"))


def assert_encloses(enclosure, expected):
    if isinstance(expected, list):
        for pair in zip(enclosure, expected, strict=True):
            assert_encloses(*pair)
    elif expected is None:
        assert enclosure is None
    elif expected in ("0", "inf"):
        assert enclosure == {"lo": expected, "hi": expected}
    else:
        with mpmath.workdps(80):
            low, high, value = map(mpmath.mpf, (enclosure["lo"], enclosure["hi"], expected))
            rounding = abs(value) * mpmath.mpf("1e-49")
            assert low - rounding <= value <= high + rounding
            assert high - low <= abs(value) * mpmath.mpf("1e-45")


@pytest.mark.parametrize("name", NAMES)
def test_every_entry_is_enclosed_to_45_digits(certmdp, name):
    expected = json.loads((CASES / f"{name}.expected.json").read_text())
    result = certmdp.json("eval", CASES / f"{name}.json", "--digits", 45)
    # test_sharp_bounds.py has these two, which the files lack.
    sharp = {"sharp_global_bound", "local_bound_ceiling"} if "global_bound" in expected else set()
    assert result["quantities"].keys() == expected.keys() | sharp
    assert len(result["quantities"]) + len(result["skipped"]) == 29
    for quantity, value in expected.items():
        assert_encloses(result["quantities"][quantity], value)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("policy", [[], ["--policy", "optimal"], ["--policy", "optimal", "--tau", "0"]])
def test_check_decides_everything(certmdp, name, policy):
    result = certmdp.json("check", CASES / f"{name}.json", *policy)
    assert {claim["verdict"] for claim in result["claims"]} <= {"holds", "overlap_only", "not_applicable"}
    assert all(entry["membership"] in ("in", "out") for entry in result["sets"].values())


@pytest.mark.parametrize("name", NAMES)
def test_cases_and_results_fit_their_schemas(certmdp, name):
    def validate(document, schema):
        jsonschema.validate(document, json.loads((certmdp.root / "schemas" / f"{schema}.schema.json").read_text()))

    validate(json.loads((CASES / f"{name}.json").read_text()), "case")
    validate(certmdp.json("convert", CASES / f"{name}.json"), "case")
    validate(certmdp.json("eval", CASES / f"{name}.json", "--exact"), "result")
    validate(certmdp.json("check", CASES / f"{name}.json"), "result")


def test_exact_values_are_fractions(certmdp, two_states):
    quantities = certmdp.json("eval", certmdp.write("m.json", two_states), "--exact")["quantities"]
    # The mixed rates are 7/3 and 2, so d(idle) = (r + 2)/(r + 2 + 7/3).
    idle = Fraction(5, 2) / Fraction(29, 6)
    assert Fraction(quantities["occupancy"][0]["exact"]) == idle
    assert Fraction(quantities["value"]["exact"]) == (idle * Fraction(5, 3) + (1 - idle) * 4) * 2
    assert "exact" not in quantities["local_constraint"]


def test_a_value_that_cancels_is_a_known_zero(certmdp):
    case = {"discount_rate": "1/3", "tau": 1, "initial": ["1/2", "1/2"], "rates": [[[0, "1/7"]], [["1/7", 0]]],
            "rewards": [["1/3"], ["-1/3"]]}
    result = certmdp.json("eval", certmdp.write("m.json", case))
    assert result["quantities"]["value"] == result["quantities"]["optimal_value"] == {"lo": "0", "hi": "0"}


def test_a_low_cap_leaves_sound_enclosures_and_says_so(certmdp, two_states):
    result = certmdp.json("eval", certmdp.write("m.json", two_states), "--max-bits", 16, code=3)
    assert any("local_constraint" in notice for notice in result["notices"])
    enclosure = result["quantities"]["local_constraint"]
    assert float(enclosure["lo"]) < 0.0399067630699 < float(enclosure["hi"])


def test_membership_at_an_exact_tie(certmdp, two_states):
    two_states["perturbed"] = {"rewards": [["2/3", "5/3"], ["11/3", None]]}
    path = certmdp.write("m.json", two_states)
    assert certmdp.json("check", path, "--epsilon", "1/3")["sets"]["reward"]["membership"] == "in"
    just_below = certmdp.json("check", path, "--epsilon", "0." + "3" * 300)["sets"]["reward"]
    assert just_below["membership"] == "out"
    assert just_below["guaranteed_value"] is None
    assert just_below["least_tau"] == {"kind": "none"}


def test_the_least_tau_and_epsilon_that_check_prints_do_admit_the_model(certmdp, two_states):
    path = certmdp.write("m.json", two_states)
    local = certmdp.json("check", path)["sets"]["local"]

    def membership(*flags):
        return certmdp.json("check", path, "--no-claims", *flags)["sets"]["local"]["membership"]

    assert [membership("--tau", local["least_tau"][end]) for end in ("lo", "hi")] == ["out", "in"]
    assert [membership("--epsilon", local["least_epsilon"][end]) for end in ("lo", "hi")] == ["out", "in"]


def test_a_reward_of_zero_skips_the_logarithms_and_names_the_shift(certmdp, two_states):
    two_states["rewards"][0][0] = 0
    path = certmdp.write("m.json", two_states)
    assert "--reward-shift 1e-5" in certmdp.json("eval", path)["skipped"]["local_bound"]
    assert "local_bound" in certmdp.json("eval", path, "--reward-shift", "auto")["quantities"]
