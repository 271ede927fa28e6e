"""The language of `falsify`, on cases whose values are known."""
import pytest

EXIT = {"holds": 0, "fails": 1, "undefined": 3}


@pytest.fixture
def judge(certmdp, two_states):
    def run(claim, *words, expected="holds", case=two_states):
        result = certmdp.json("falsify", *words, "--replay", certmdp.write("case.json", case), "--", claim,
                              code=EXIT[expected])
        assert bool(result["skipped"]) == (expected == "undefined") and result["undecided"] == 0
        return result
    return run


@pytest.mark.parametrize("claim", [
    "0.1 + 0.2 == 0.3 and 2^-2 == 1/4 and -2^2 == -4 and (-2)^3 == -8 and 2^3^2 == 512",
    "sqrt(16/9) == 4/3 and exp(log(7)) == 7 and log(6) == log(2) + log(3) and abs(1 - 3) == 2",
    "min(3, 1, 2) == 1 and max(3, inf) == inf and log(0) == -inf and exp(-inf) == 0 and 1/inf == 0",
    "0*log(0) == 0 and 0*log(0/0) == 0",
    "r == 1/2 and tau == 0.1 and epsilon == 0.05 and len(states) == 2 and len(actions) == 2 and len(actions(1)) == 1",
    "occupancy[0] == 15/29 and value == 162/29 and sum(occupancy) == 1 and max(reward) == 4 and sum(rate) == 6",
    "rate[0, 1, 1] == 3 and rate[0, 1, 0] == 0 and perturbed_rate[0, 0, 1] == 1.5 and perturbed_reward[0, 0] == 0.95",
    "initial[0] == 1 and policy[0, 1] == 2/3 and reference[0, 0] == 1/2 and reference[1, 0] == 1",
    "r*value == sum(occupancy[s]*policy[s, a]*reward[s, a] for s in states for a in actions)",
    # The unavailable action is left out, whichever loop is the outer one.
    "max(-sum(rate[s, a, t] for t in states) for s in states for a in actions) == -1",
    "max(-sum(rate[s, a, t] for t in states) for a in actions for s in states) == -1",
    "all(sum(policy[s, a] for a in actions(s)) == 1 for s in states) and any(reward[s, 0] > 3 for s in states)",
    "all(s == t or rate[s, 0, t] > 0 for s in states for t in states)",
    "local_constraint(tau=0) == local_constraint_tau0 and local_constraint(tau=2*tau) < local_constraint",
    "reward_bound(epsilon=0, tau=0) == value and local_bound(epsilon=inf) == 0",
    "optimal_value(tau=2) < optimal_value and optimal_policy[0, 1, tau=100] < 0.51 and optimal_policy[0, 1] > 0.99",
    "optimal_value(tau=log(2)) < optimal_value(tau=0.69) and optimal_value(tau=log(2)) > optimal_value(tau=0.7)",
    "sum(regularized_value(tau=s) for s in states) == value + regularized_value(tau=1)",
    "discrete_floor(steps=10) < discrete_constraint(steps=10) and horizon_value(horizon=0) == 0",
    "not 1 > 2 and (1 < 2 or log(-1) > 0) and not (1 > 2 and log(-1) > 0)",
    "((1 + 1e-9)^1000)^1000 > 1.001 and 10^10^10 > 1 and value + 1e-2000 > value",
])
def test_what_holds_and_its_opposite(judge, claim):
    judge(claim)
    judge(f"not ({claim})", expected="fails")


@pytest.mark.parametrize("claim", [
    "1/0 > 0", "log(-1) > 0", "sqrt(-1) > 0", "(-8)^(1/3) < 0", "inf - inf == 0", "inf/inf > 0", "0^-1 > 0",
    "reward[1, 1] > 0", "occupancy[2] > 0", "rate[0, 0, 2] > 0", "local_constraint(tau=-1) > 0", "uniform_bound > 0",
    "discrete_floor(steps=0.5) > 0", "1 < 2 and log(-1) > 0", "not log(-1) > 0", "max(inf, 1/0) > 0",
    "horizon_value(horizon=exp(exp(100))) > 0", "discrete_floor(steps=1e13) > 0",
])
def test_what_has_no_value_neither_holds_nor_fails(judge, claim):
    judge(claim, expected="undefined")


def test_lets_rebind_what_the_quantities_use(judge):
    judge("local_bound == local_bound(tau=0.2, epsilon=local_constraint(tau=0.2)) and tau == 0.2 and twice == 0.4",
          "--let", "tau = 2*tau", "--let", "epsilon = local_constraint", "--let", "twice = 2*tau")
    judge("abs(optimal_value - optimal_value(tau=3)) < 1e-30 and optimal_value < optimal_value(tau=0.1)",
          "--let", "tau=3")
    judge("tau == local_constraint(tau=0.1) and local_constraint != tau", "--let", "tau = local_constraint")
    judge("r == 2 and occupancy[0] == 12/19", "--let", "r = 4/2")
    judge("abs(discrete_floor - discrete_floor(steps=4)) < 1e-30", "--let", "steps = 4")


def test_states_that_are_never_visited(judge, two_states):
    case = dict(two_states, rates=[[[0, 0], [0, 0]], [[2, 0], None]], perturbed={"rewards": [[1, 1], [1, None]]})
    judge("len(visited) == 1 and max(occupancy_cost) == log(2) and sum(log(occupancy[s]) for s in visited) == 0",
          case=case)
    judge("occupancy_cost[1, 0] > 0", case=case, expected="undefined")


def test_a_reward_of_zero_has_no_logarithm(judge, two_states):
    result = judge("local_bound > 0", case=dict(two_states, rewards=[[0, 2], [4, None]]), expected="undefined")
    assert result["skipped"] == {"log R needs positive rewards": 1}


def test_a_witness_names_the_comparison_that_fails(judge):
    sides = judge("r > 0 and all(reward[s, a] < 4 for s in states for a in actions)", expected="fails")["witness"]
    assert {key: sides["comparison"][key] for key in ("column", "relation", "where")} == {
        "column": 28, "relation": "<", "where": "s = 1, a = 0"}


@pytest.mark.parametrize("claim, column, cause", [
    ("value >= ", 10, "found the end"),
    ("value = 1", 7, "equality is written =="),
    ("valeu > 0", 1, "value"),
    ("1 + value", 3, "expected a condition"),
    ("(1 < 2) + 1 > 0", 4, "expected a number"),
    ("occupancy > 0", 1, "write occupancy[s]"),
    ("policy[0] > 0", 1, "write policy[s, a]"),
    ("value[0] > 0", 1, "value is a number"),
    ("tau(1) > 0", 1, "not a function"),
    ("states > 0", 1, "not a number"),
    ("value(tau=1) > 0", 7, "does not depend on tau"),
    ("local_bound(tau=1, tau=2) > 0", 20, "twice"),
    ("horizon_value > 0", 1, "--let 'horizon = 10'"),
    ("sum(occupancy[a] for a in actions) > 0", 15, "loop over states"),
    ("sum(1 for s in 3) > 0", 16, "expected states"),
    ("sum(1 for r in states) > 0", 11, "has a meaning already"),
    ("sum(1 for s in states) > s", 26, 'no name "s"'),
    ("sum(value) > 0", 1, "a loop such as"),
    ("exp(1, 2) > 0", 1, "takes 1 argument, not 2"),
    ("exp(1 for s in states) > 0", 11, "a loop must be"),
    ("all(1 > 0)", 1, "takes a loop"),
])
def test_a_fault_is_refused_at_its_column(certmdp, claim, column, cause):
    message = certmdp.refusal("falsify", claim)
    assert f"the claim: column {column}: " in message and cause in message
    assert message.splitlines()[-1] == " " * (column + 1) + "^"


@pytest.mark.parametrize("words, cause", [
    (["--let", "x"], "NAME = VALUE"),
    (["--let", "x = 1 +"], "--let: column 8"),
    (["--let", "value = 1"], "has a meaning already"),
    (["--let", "x = 1", "--let", "x = 2"], "set twice"),
    (["--let", "epsilon = local_constraint", "--let", "tau = 1"], "set tau first"),
    (["--let", "r = tau"], "positive rational"),
    (["--let", "r = 0"], "positive rational"),
    (["--assume", "tau"], "--assume: column 1"),
    (["--assume", "1 > " + "0" * 20000], "limit of 20000"),
    (["--let", "x = sum(1" + "".join(f" for s{i} in states" for i in range(7)) + ")"], "limit of 6"),
    (["--cases", "0"], "--cases"),
    (["--max-states", "13"], "--max-states"),
    (["--replay", "missing.json"], "missing.json"),
    (["--replay", "missing.json", "--cases", "5"], "is for a search"),
    (["--witness", "-", "--json"], "standard output"),
    (["--witness", "."], "."),
])
def test_bad_options_are_refused(certmdp, words, cause):
    assert cause in certmdp.refusal("falsify", "value > 0", *words)
