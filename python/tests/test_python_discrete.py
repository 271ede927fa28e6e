"""Right discrete-time solvers pass through the adapter, in every style."""
import json
import runpy
from pathlib import Path

import certmdp
import numpy as np
import pytest
from scipy.special import logsumexp, softmax, xlogy

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def policy_iteration(mdp, regularizer, layout, dtype=np.float64):
    moves = (mdp.P if layout == "state-action-next" else mdp.P.transpose(1, 0, 2)).astype(dtype)
    weights = {"entropy": mdp.mask, "kl": mdp.reference, "uniform-kl": mdp.mask / mdp.mask.sum(1)[:, None]}[regularizer]
    weights, rewards, gamma, tau = weights.astype(dtype), mdp.R.astype(dtype), dtype(mdp.gamma), dtype(mdp.tau)

    def resolvent(policy):
        return np.linalg.inv(np.eye(len(moves), dtype=dtype) - gamma * np.einsum("sa,sat->st", policy, moves))

    def worth(policy):
        return resolvent(policy) @ (policy * rewards - tau * (xlogy(policy, policy) - xlogy(policy, weights))).sum(1)

    policy = given = mdp.policy.astype(dtype)
    for _ in range(15):
        values = worth(policy)
        with np.errstate(divide="ignore"):
            policy = softmax((rewards + gamma * moves @ (values - values.mean())) / tau + np.log(weights), axis=1)
    return {"values": values, "policy": policy, "policy_values": worth(given),
            "occupancy": (1 - gamma) * mdp.initial.astype(dtype) @ resolvent(given)}


@pytest.mark.parametrize("regularizer, layout, masks", [
    ("entropy", "state-action-next", True), ("kl", "action-state-next", True), ("kl", "state-action-next", False),
    ("uniform-kl", "action-state-next", False), ("uniform-kl", "state-action-next", True)])
def test_direct_solvers(regularizer, layout, masks):
    adapter = certmdp.discrete_time(lambda mdp: policy_iteration(mdp, regularizer, layout), regularizer=regularizer,
                                    layout=layout, masks=masks)
    result = certmdp.assert_conforms(adapter, cases=3)
    assert result["summary"]["passed"] == 60 and len(result["quantities"]) == 5


def test_a_float32_solver():
    adapter = certmdp.discrete_time(lambda mdp: policy_iteration(mdp, "kl", "state-action-next", np.float32),
                                    regularizer="kl")
    assert certmdp.assert_conforms(adapter, precision="float32", cases=3)["summary"]["passed"] == 60


def test_the_example_of_value_iteration():
    solve = runpy.run_path(str(EXAMPLES / "implementations" / "soft_value_iteration.py"))["solve"]
    adapter = certmdp.discrete_time(solve, regularizer="entropy")
    assert certmdp.assert_conforms(adapter, cases=2)["summary"]["passed"] == 40


def test_a_log_domain_solver_that_gives_only_q():
    def solve(mdp):
        q = np.zeros_like(mdp.R)
        while True:
            q, old = mdp.R + mdp.gamma * mdp.P @ (mdp.tau * logsumexp(q / mdp.tau, axis=1)), q
            if np.abs(q - old).max() < 1e-10:
                return {"q_values": q}

    result = certmdp.assert_conforms(certmdp.discrete_time(solve, regularizer="entropy"), cases=2,
                                     case=["plain", "cold", "unavailable-actions", "absorbing"])
    assert set(result["quantities"]) == {"optimal_state_value", "optimal_policy", "optimal_value"}


def hard_policy_iteration(mdp):
    states, chosen = np.arange(len(mdp.R)), mdp.R.argmax(axis=1)
    for _ in range(20):
        values = np.linalg.solve(np.eye(len(states)) - mdp.gamma * mdp.P[states, chosen], mdp.R[states, chosen])
        chosen = (mdp.R + mdp.gamma * mdp.P @ values).argmax(axis=1)
    return {"values": values, "policy": chosen}


def test_a_hard_maximum_runs_every_family_at_tau_zero():
    adapter = certmdp.discrete_time(hard_policy_iteration, regularizer=None)
    result = certmdp.assert_conforms(adapter)
    assert (result["tau"], result["summary"]["passed"], len(result["families"])) == ("0", 120, 20)
    with pytest.raises(AssertionError, match="needs cases with τ = 0"):
        certmdp.assert_conforms(adapter, tau=1, case="plain/0")


def test_a_users_own_models_are_rounded_and_sent():
    seen = []
    adapter = certmdp.discrete_time(lambda mdp: policy_iteration(mdp, "kl", "state-action-next"), regularizer="kl")

    def recording(case):
        seen.append(case)
        return adapter(case)

    own = {"rates": np.array([[[0, 0.1], [0, 1e-50]], [[1 / 3, 0], [0, 0]]]), "rewards": [[0.7, -1], [2, 1]],
           "discount_rate": 0.3, "tau": 0.2, "reference": [["1/3", "2/3"], [1e-12, 1 - 1e-12]]}
    result = certmdp.assert_conforms(recording, case=[own, EXAMPLES / "repair_shop.toml", EXAMPLES / "two_states.json"])
    assert result["summary"]["passed"] == 3 and all("rounded" in notice for notice in result["notices"])
    assert "uniform policy" in result["notices"][0] and len(result["notices"]) == 3
    assert seen[0]["rates"][0][0][1] == float(np.float32(0.1)) and seen[0]["rates"][0][1][1] > 0
    assert seen[0]["reference"] == [[5592405 / 2**24, 11184811 / 2**24], [2**-24, 1 - 2**-24]]
    optimal = certmdp.evaluate(EXAMPLES / "repair_shop.toml")["optimal_policy"]
    assert np.allclose(seen[1]["policy"], np.nan_to_num(np.asarray(optimal)), atol=1e-6)
    assert seen[2]["rewards"] == json.loads((EXAMPLES / "two_states.json").read_text())["rewards"]


@pytest.mark.parametrize("answer, message", [({"V": 0}, "some of the keys"), ({"values": [0]}, "should have")])
def test_a_wrong_answer_is_named(answer, message):
    with pytest.raises(AssertionError, match=message):
        certmdp.assert_conforms(certmdp.discrete_time(lambda mdp: answer, regularizer="kl"), case="plain/0")
    with pytest.raises(certmdp.InputError, match="'entropy'"):
        certmdp.discrete_time(print, regularizer="shannon")
