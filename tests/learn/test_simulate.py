"""`simulate` against closed forms and SciPy."""
import json

import numpy as np
import pytest
from scipy.linalg import expm

# From a state that earns 2, the two actions leave at rates 1 and 9 for an absorbing state that earns 1.
RACE = {"discount_rate": 1, "tau": 1, "initial": 0, "policy": "uniform",
        "rates": [[[0, 1], [0, 9]], [[0, 0], [0, 0]]], "rewards": [[2, 2], [1, 1]]}


def assert_estimates(estimate, expected):
    assert abs(estimate["mean"] - expected) < 4.5 * estimate["standard_error"]
    assert estimate["standard_error"] < 0.003 * abs(expected)


def test_event_clock_gives_the_model_and_holding_does_not(certmdp):
    case = certmdp.write("race.json", RACE)
    event = certmdp.json("simulate", case, "--paths", 50000)
    held = certmdp.json("simulate", case, "--paths", 50000, "--clock", "hold")
    assert (event["verdict"], held["verdict"]) == ("agrees", "biased")
    assert_estimates(event["estimates"]["value"], 7 / 6)
    assert_estimates(event["estimates"]["occupancy"][1], 5 / 6)
    assert_estimates(held["estimates"]["value"], 13 / 10)
    assert float(held["estimates"]["value"]["exact"]["lo"]) == pytest.approx(7 / 6)
    assert "This clock is biased" in certmdp("simulate", case, "--clock", "hold").stdout


def test_grid_keeps_the_action_through_jumps(certmdp):
    rates = np.array([[[0, 1], [0, 4]], [[1, 0], [3, 0]]])
    rewards, policy, step = np.array([[0, 1], [5, 2]]), np.array([[0.25, 0.75], [0.875, 0.125]]), 0.5
    case = certmdp.write("lag.json", {**RACE, "rates": rates.tolist(), "rewards": rewards.tolist(),
                                      "policy": policy.tolist()})
    kernel, earned = 0, 0
    for action in (0, 1):
        decay = rates[:, action] - np.diag(rates[:, action].sum(1) + 1)
        kernel += policy[:, [action]] * expm(decay * step)
        earned += policy[:, action] * np.linalg.solve(decay, (expm(decay * step) - np.eye(2)) @ rewards[:, action])
    result = certmdp.json("simulate", case, "--step", step, "--paths", 50000)
    assert_estimates(result["estimates"]["value"], np.linalg.solve(np.eye(2) - kernel, earned)[0])


def test_grid_draws_again_where_its_action_is_unavailable(certmdp):
    case = certmdp.write("masked.json", {**RACE, "rates": [[None, [0, 1]], [[1, 0], None]],
                                         "rewards": [[None, 3], [6, None]]})
    assert_estimates(certmdp.json("simulate", case, "--step", 100, "--paths", 20000)["estimates"]["value"], 4)


def test_horizon_needs_no_discount_rate(certmdp):
    case = certmdp.write("race.json", {**RACE, "discount_rate": None})
    estimates = certmdp.json("simulate", case, "--horizon", 0.5, "--paths", 20000)["estimates"]
    assert list(estimates) == ["horizon_value"]
    assert_estimates(estimates["horizon_value"], 0.5 + (1 - np.exp(-2.5)) / 5)
    assert "--discount-rate" in certmdp.refusal("simulate", case)


@pytest.mark.parametrize("change", [
    {"rates": [[[0, 0], [0, 0]]] * 2, "rewards": [[2, 2], [-1, 1]]},
    {"rewards": [[0, 0], [0, 0]]},
    {"rewards": [["1000000000000001", 1e15], [1e15, 1e15]]},
    {"rates": [[[0, 1e-9], [0, 1e-9]], [[0, 0], [0, 0]]], "rewards": [[0, 0], [1e9, 1e9]]},
    {"rates": [[[0, 1e40], [0, 9e40]], [[0, 0], [0, 0]]], "discount_rate": 1e40, "rewards": [[-1e-60, 0], [0, 0]]},
    {"policy": "optimal", "tau": 0},
    {"policy": "optimal", "tau": 1e-9},
])
def test_no_false_alarm_on_awkward_models(certmdp, change):
    assert certmdp.json("simulate", certmdp.write("case.json", {**RACE, **change}))["verdict"] == "agrees"


def test_bytes_depend_on_the_seed_alone(certmdp, two_states):
    case = certmdp.write("case.json", two_states)
    one, many, other = (certmdp("simulate", case, "--json", "--paths", 3000, *more).stdout
                        for more in (["--threads", 1], ["--threads", 5], ["--seed", 2]))
    assert one == many
    assert json.loads(one)["estimates"] != json.loads(other)["estimates"]
    assert_estimates(json.loads(one)["estimates"]["perturbed_value"], 5.65)


def test_saved_result_gives_the_same_report(certmdp, two_states):
    certmdp("simulate", certmdp.write("case.json", two_states), "--step", 0.25, "--paths", 100, "--out", "first")
    certmdp("report", "first/results.json", "--out", "second")
    report = (certmdp.folder / "first/report.md").read_text()
    assert report == (certmdp.folder / "second/report.md").read_text()
    assert "--clock grid --step 0.25 --paths 100 --seed 1" in report


@pytest.mark.parametrize("words, message", [
    (["--clock", "grid"], "needs --step"),
    (["--clock", "hold", "--step", 1], "only with --clock grid"),
    (["--clock", "evnt"], "event"),
    (["--step", 0], "--step must be between"),
    (["--paths", 1], "--paths"),
    (["--horizon", 0], "the horizon must be between"),
    (["--discount-rate", "1e-200"], "the discount rate must be between"),
    (["--reward-shift", "1e400"], "largest reward"),
    (["--discount-rate", "1e-9"], "fewer --paths"),
])
def test_refusals(certmdp, two_states, words, message):
    assert message in certmdp.refusal("simulate", certmdp.write("case.json", two_states), *words)
