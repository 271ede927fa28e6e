"""`train`: its policies are scored here by NumPy, apart from the program."""
import json

import numpy as np
import pytest
from scipy.special import logsumexp, rel_entr


def random_case(seed, states=5, actions=3, speed=1, pay=1, offset=0, masked=False, **settings):
    draws = np.random.default_rng(seed)
    rates = draws.uniform(0.2, 5, (states, actions, states)) * (draws.random((states, actions, states)) < 0.6)
    rates[range(states), :, range(states)] = 0
    rewards = offset + pay * draws.uniform(-4, 4, (states, actions))
    case = {"rates": (speed * rates).tolist(), "rewards": rewards.tolist(),
            "discount_rate": 0.5 * speed, "tau": 0.1 * pay, "initial": 0, "policy": "uniform", **settings}
    for state in range(0, states, 2) if masked else ():
        case["rates"][state][state % actions] = case["rewards"][state][state % actions] = None
    return case


def long_chain(states=10):
    """The small sure reward tempts a learner away from the long walk to the large one."""
    rates, rewards = np.zeros((states, 2, states)), np.zeros((states, 2))
    rates[1:, 0, 0], rewards[:, 0], rewards[-1, 1] = 2, 0.05, 1
    rates[range(states - 1), 1, range(1, states)] = 1
    return {"rates": rates.tolist(), "rewards": rewards.tolist(), "discount_rate": 0.1, "tau": 0, "initial": 0,
            "policy": "uniform"}


def relative_gap(case, policy):
    rewards = np.array(case["rewards"], float)
    available, count, tau = ~np.isnan(rewards), len(rewards), case["tau"]
    rewards = np.nan_to_num(rewards - np.nanmean(rewards))
    rates = np.array([[row or [0] * count for row in state] for state in case["rates"]], float)
    uniform = available / available.sum(1, keepdims=True)
    reference = np.array(case.get("reference", uniform))

    def values(shares):
        mixed = np.einsum("sa,sat->st", shares, rates)
        return np.linalg.solve(np.diag(case["discount_rate"] + mixed.sum(1)) - mixed,
                               (shares * rewards - tau * rel_entr(shares, reference)).sum(1))

    best = uniform
    for _ in range(60):
        current = values(best)
        gains = np.where(available, rewards + rates @ current - rates.sum(2) * current[:, None], -np.inf)
        best = (reference * np.exp(gains / tau - logsumexp(gains / tau, 1, reference, True)) if tau
                else np.eye(gains.shape[1])[gains.argmax(1)])
    learned = values(np.nan_to_num(np.array(policy, float)))
    return (values(best)[0] - learned[0]) / (values(best)[0] - values(uniform)[0])


CASES = {
    "plain": random_case(1),
    "masked, τ = 0": random_case(2, masked=True, tau=0),
    "tiny rewards, fast": random_case(3, speed=1e9, pay=1e-12),
    "huge rewards, slow": random_case(4, speed=1e-7, pay=1e15, offset=-1e18),
    "small r": random_case(5, discount_rate=1e-5),
    "large r": random_case(6, discount_rate=1e4),
    "large τ": random_case(7, tau=300),
    "lopsided reference": random_case(8, tau=1, reference=[[0.899999, 0.1, 1e-6]] * 5),
    "long chain": long_chain(),
}


def train(certmdp, case, *words):
    result = certmdp.json("train", certmdp.write("case.json", case), "--out", "policy.json", *words)
    return result, json.loads((certmdp.folder / "policy.json").read_text())["policy"]


@pytest.mark.parametrize("approximator", ["table", "network"])
@pytest.mark.parametrize("method", ["a2c", "pg"])
@pytest.mark.parametrize("name", CASES)
def test_defaults_come_within_one_percent(certmdp, name, method, approximator):
    result, policy = train(certmdp, CASES[name], "--method", method, "--approximator", approximator)
    gap = relative_gap(CASES[name], policy)
    assert gap < 0.01
    assert result["verdict"] == "within"
    assert float(result["quantities"]["relative_gap"]["hi"]) == pytest.approx(gap, rel=1e-3, abs=1e-8)


@pytest.mark.parametrize("method", ["a2c", "pg"])
def test_a_fine_grid_learns_and_a_coarse_one_is_biased(certmdp, method):
    # At events it pays to leave state 0 at once. An action that is kept for long then also leaves state 1.
    case = {"rates": [[[0, 0], [0, 5]], [[0, 0], [50, 0]]], "rewards": [[1, 0], [3, 0]], "discount_rate": 2,
            "tau": 0, "initial": 0, "policy": "uniform"}
    assert relative_gap(case, train(certmdp, case, "--method", method, "--step", 0.01)[1]) < 0.01
    coarse, policy = train(certmdp, case, "--method", method, "--step", 2, "--epochs", 100, "--batch", 100)
    assert coarse["verdict"] == "short" and policy[0][0] > 0.9


@pytest.mark.parametrize("model", [["two_states.json"], ["market_making_nine.toml", "--reward-shift", "auto"],
                                   ["queueing.toml", "--set", "cap=1", "--reward-shift", 7]])
def test_other_commands_take_the_policy_and_find_the_same_value(certmdp, model):
    model = [certmdp.root / "examples" / model[0], *model[1:]]
    result = certmdp.json("train", *model, "--out", "policy.json")
    assert result["verdict"] == "within"
    again = certmdp.json("eval", *model, "--policy", "policy.json", "--only", "regularized_value", "--digits", 30)
    ours, theirs = (each["quantities"]["regularized_value"] for each in (result, again))
    assert float(ours["lo"]) <= float(theirs["lo"]) <= float(ours["hi"])
    certmdp("check", *model, "--policy", "policy.json")
    assert certmdp.json("simulate", *model, "--policy", "policy.json", "--paths", 500)["verdict"] == "agrees"


def test_sweep_takes_the_policy(certmdp):
    model = certmdp.root / "examples" / "market_making_nine.toml"
    certmdp("train", model, "--approximator", "network", "--epochs", 20, "--out", "policy.json")
    swept = certmdp.json("sweep", model, "--policy", "policy.json", "--vary", "beta=9:11:3", "--tau", 1,
                         "--reward-shift", "auto")
    assert "policy.json" in [source["name"] for source in swept["inputs"]]


def test_a_run_is_repeated_by_its_seed_and_batch(certmdp):
    first, policy = train(certmdp, CASES["long chain"], "--threads", 1)
    batch = first["runs"][first["kept_run"]]["batch"]
    assert train(certmdp, CASES["long chain"], "--batch", batch, "--threads", 3)[1] == policy
    assert train(certmdp, CASES["long chain"], "--batch", batch, "--seed", 2)[1] != policy


def test_too_little_training_is_reported_as_short(certmdp):
    assert train(certmdp, CASES["plain"], "--epochs", 1)[0]["verdict"] == "short"
    assert "not shown to be within 1 %" in certmdp("train", "case.json", "--epochs", 1).stdout


@pytest.mark.parametrize("change", [{"rewards": [[2, 2], [2, None]]}, {"rewards": [[0, 0], [0, None]], "tau": 0}])
def test_nothing_to_learn(certmdp, two_states, change):
    result, policy = train(certmdp, {**two_states, **change})
    assert result["quantities"]["relative_gap"] is None
    assert float(result["quantities"]["gap"]["hi"]) < 1e-12
    assert policy == [[0.5, 0.5], [1, None]]


def test_policy_on_standard_output(certmdp, two_states):
    case = certmdp.write("case.json", two_states)
    assert json.loads(certmdp("train", case, "--out", "-").stdout)["format"] == "certmdp-policy/1"


@pytest.mark.parametrize("words, message", [
    (["--method", "ppo"], "--method"),
    (["--step", -1], "--step must be between"),
    (["--learning-rate", 0], "--learning-rate must be between"),
    (["--epochs", 0], "--epochs"),
    (["--epochs", 1e7, "--batch", 1e7], "the limit is"),
    (["--step", 1e9], "the limit is"),
    (["--out", "case.json"], "the model's own file"),
    (["--out", "."], "folder"),
    (["--out", "-", "--json"], "standard output"),
])
def test_train_refusals(certmdp, two_states, words, message):
    case = certmdp.write("case.json", two_states)
    assert message in certmdp.refusal("train", case, *words)
    assert json.loads(case.read_text()) == two_states
