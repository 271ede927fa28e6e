"""Quantities at another r or under another policy, values by state, filters, products and lets with indices."""
import numpy as np
import pytest
from scipy.special import logsumexp, softmax

CASE = {"discount_rate": 0.5, "tau": 0.25, "epsilon": 0.1, "initial": [0.25, 0.75], "policy": [[0.2, 0.8], [1, 0]],
        "reference": [[0.4, 0.6], [0.5, 0.5]], "rates": [[[0, 1], [0, 3]], [[2, 0], [0.5, 0]]],
        "rewards": [[1, 2], [3, 0.5]],
        "perturbed": {"rates": [[[0, 2], [0, 1]], [[1, 0], [4, 0]]], "rewards": [[2, 1], [1, 4]]}}
POLICY, REFERENCE = np.array(CASE["policy"]), np.array(CASE["reference"])


def generators(model):
    rates = np.array(model["rates"], dtype=float)
    return rates - np.eye(2)[:, None, :] * rates.sum(axis=2, keepdims=True)


def values(model=CASE, policy=POLICY, r=0.5, tau=0):
    earned = policy * (np.array(model["rewards"]) - tau * np.log(policy / REFERENCE + (policy == 0)))
    return np.linalg.solve(r * np.eye(2) - np.einsum("sa,sat->st", policy, generators(model)), earned.sum(axis=1))


def optimal(model=CASE, r=0.5, tau=0.25):
    policy = REFERENCE
    for _ in range(50):
        gains = model["rewards"] + generators(model) @ values(model, policy, r, tau)
        policy = softmax(gains / tau + np.log(REFERENCE), axis=1)
    return policy


def start(by_state):
    return CASE["initial"] @ by_state


@pytest.fixture
def number(certmdp):
    def evaluate(text, *lets, case=CASE):
        result = certmdp.json("falsify", f"{text} == inf", *(f"--let={let}" for let in lets), "--replay",
                              certmdp.write("case.json", case), code=1)
        return float(result["witness"]["comparison"]["left"]["lo"])

    return evaluate


MOVED = CASE["perturbed"]


@pytest.mark.parametrize("text, expected", [
    ("value(r=2)", start(values(r=2))),
    ("perturbed_value(r=sqrt(r))", start(values(MOVED, r=0.5**0.5))),
    ("value(policy=reference)", start(values(policy=REFERENCE))),
    ("value(policy=optimal)", start(values(policy=optimal()))),
    ("value(policy=optimal, tau=2)", start(values(policy=optimal(tau=2)))),
    ("value(policy=optimal, r=3)", start(values(policy=optimal(r=3), r=3))),
    ("regularized_value(policy=optimal(tau=2), tau=1)", start(values(policy=optimal(tau=2), tau=1))),
    ("perturbed_value(policy=perturbed_optimal)", start(values(MOVED, optimal(MOVED)))),
    ("policy[1, 0, policy=optimal, r=3]", optimal(r=3)[1, 0]),
    ("optimal_value(r=3)", start(values(policy=optimal(r=3), r=3, tau=0.25))),
    ("perturbed_optimal_value", start(values(MOVED, optimal(MOVED), tau=0.25))),
    ("perturbed_optimal_state_value[1, tau=1]", values(MOVED, optimal(MOVED, tau=1), tau=1)[1]),
    ("perturbed_optimal_policy[0, 1]", optimal(MOVED)[0, 1]),
    ("state_value[1]", values()[1]),
    ("perturbed_state_value[0, r=2]", values(MOVED, r=2)[0]),
    ("max(regularized_state_value)", max(values(tau=0.25))),
    ("prod(reward)", 3),
    ("prod(2, 3, r)", 3),
    ("prod(reward[s,a] for s in states for a in actions if reward[s,a] > 9)", 1),
    ("sum(reward[s,a] for s in states if s > 0 for a in actions)", 3.5),
    ("min(log(policy[s,a]) for s in states for a in actions if policy[s,a] > 0)", np.log(0.2)),
])
def test_against_numpy(number, text, expected):
    assert number(text) == pytest.approx(expected, rel=1e-9)


def test_another_r_keeps_the_policy_that_is_optimal_for_the_case(number):
    found = number("value(r=3)", case={**CASE, "policy": "optimal"})
    assert found == pytest.approx(start(values(policy=optimal(), r=3)))


def test_a_let_with_indices(number):
    gain = "gain[s, a] = reward[s,a] + sum(rate[s,a,t]*(state_value[t] - state_value[s]) for t in states)"
    soft = "soft[s] = log(sum(exp(gain[s,a]) for a in actions))"
    gains = CASE["rewards"] + generators(CASE) @ values()
    assert number("sum(soft[t]*t for t in states) + gain[0, 1]", gain, soft) == pytest.approx(
        logsumexp(gains[1]) + gains[0, 1])
    assert number("min(gain)", gain) == pytest.approx(gains.min())


def test_loops_leave_out_what_a_let_lacks(number):
    masked = {"discount_rate": 1, "tau": 1, "initial": 0, "policy": "uniform", "rewards": [[1, None], [2, 4]],
              "transitions": []}
    assert number("sum(twice[s,a] for a in actions for s in states)", "twice[x, y] = 2*reward[x,y]", case=masked) == 14


@pytest.mark.parametrize("claim, code", [
    ("all(log(policy[s,a]) > -2 for s in states for a in actions if policy[s,a] > 0)", 0),
    ("all(reward[s,a] > 1 for s in states for a in actions if policy[s,a] > 0)", 1),
    ("any(reward[s,a] < 1 for s in states for a in actions if policy[s,a] > 0)", 1),
    ("not any(reward[s,a] < 1 for s in states if s == 0 for a in actions)", 0),
    ("all(r > 9 for s in states if log(-1) > 0)", 3),
    ("sum(1 for s in states if log(-1) > 0) >= 0", 3),
    ("value(r=-1) > 0", 3),
])
def test_filters_and_undefined_choices(certmdp, claim, code):
    certmdp("falsify", claim, "--replay", certmdp.write("case.json", CASE), code=code)


def test_a_claim_may_still_use_a_newer_name_for_its_own(number):
    assert number("prod + state_value + optimal", "prod = 1", "state_value = 2", "optimal = 4") == 7


@pytest.mark.parametrize("words, message", [
    (["value(policy=greedy) > 0"], "expected reference, optimal"),
    (["optimal_value(policy=reference) > 0"], "does not depend on policy"),
    (["entropy_rate[0, 0, r=1] > 0"], "does not depend on r"),
    (["value(policy=optimal(tau=1), tau=2) > 0"], "does not depend on tau"),
    (["x[0] > 0", "--let", "x[s, a] = reward[s,a]"], "write x[s, a]"),
    (["sum(x[a] for a in actions) > 0", "--let", "x[s] = initial[s]"], "a loop over states"),
    (["x[0] > 0", "--let", "x[s] = x[s]"], "x"),
    (["x[0] > 0", "--let", "x[0] = 1"], "expected the name of an index"),
    (["tau > 0", "--let", "tau[s] = 1"], "takes no index"),
])
def test_faults_are_named(certmdp, words, message):
    assert message in certmdp.refusal("falsify", *words)
