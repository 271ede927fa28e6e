"""Conditions with a part that has no value, and what `falsify` says of its results."""
import json
from decimal import Decimal

import pytest

# State 1 is never visited, and lacks action 1.
UNVISITED = {"discount_rate": 1, "tau": 1, "initial": [1, 0], "policy": [[0.5, 0.5], [1, None]],
             "rates": [[[0, 0], [0, 0]], [[2, 0], None]], "rewards": [[1, 2], [4, None]]}
COST = "occupancy_cost[s, 0] <= inf"
# Both sides are log(1 + e), which neither an enclosure nor exact arithmetic shows.
ZERO = "(log(exp(tau) + 1) - tau - log(1 + exp(-tau)))"
TIED = """
format = "certmdp-family/1"
discount_rate = 1
tau = 0
policy = "optimal"
initial = "x=0"
reward = "if(go == 0, log(exp(1) + 1), 1 + log(1 + exp(-1)))"
state = { x = { from = 0, to = 1 } }
action = { go = { from = 0, to = 1 } }
transitions = [{ when = "x == 0 and go == 0", rate = "1", to = { x = "1" } }]
"""


@pytest.fixture
def replay(certmdp):
    def run(claim, *words, code=0, case=UNVISITED):
        return certmdp("falsify", *words, "--replay", certmdp.write("case.json", case), "--", claim, code=code).stdout
    return run


@pytest.mark.parametrize("claim", [
    f"not all(occupancy[s] > 0 and {COST} for s in states)",
    f"not all({COST} and occupancy[s] > 0 for s in states)",
    f"not all(not (occupancy[s] == 0 or not {COST}) for s in states)",
    "not all(occupancy[s] > 0 and all(occupancy_cost[s, a] <= inf for a in actions) for s in states)",
    "not all(occupancy[s] > 0 and sum(occupancy_cost[s, a] for a in actions) <= inf for s in states)",
    "not all(s + a < 2 and reward[s, a] > 0 for s in states for a in actions)",
    "not all(s + a < 2 and reward[s, a] > 0 for a in actions for s in states)",
    f"any(occupancy[s] == 0 or not {COST} for s in states)",
    "any(s + a == 2 or reward[s, a] < 0 for s in states for a in actions)",
    # A comparison that is left out settles nothing.
    f"all(occupancy[s] > 0 or not {COST} for s in states)",
    f"not any(occupancy[s] == 0 and {COST} for s in states)",
    f"not any(not {COST} for s in states)",
    "all(occupancy[s]*exp(occupancy_cost[s, 0]) > 0 for s in states)",
    "all(any(occupancy_cost[s, a] == 0 for a in actions) for s in states)",
    "not any(all(occupancy_cost[s, a] > 0 for a in actions) for s in states)",
    "all(not any(occupancy_cost[s, a] > 0 for a in actions) for s in states)",
    "any(all(reward[s, a] > 3 for a in actions) for s in states)",
])
def test_a_loop_leaves_out_only_the_comparison_that_has_no_value(replay, claim):
    replay(claim)
    replay(f"not ({claim})", code=1)
    replay("1 > 2", "--assume", claim, code=1)
    assert "does not meet the assumptions" in replay("1 > 2", "--assume", f"not ({claim})", code=3)


def test_an_undefined_conjunct_is_not_dropped_either(replay):
    assert "undefined on this case" in replay(f"all(1/occupancy[s] > 0 and {COST} for s in states)", code=3)


def test_the_search_refutes_a_conjunction_as_it_does_its_half(certmdp):
    claim = f"all(occupancy[s] > 0 and {COST} for s in states)"
    witness = certmdp.json("falsify", claim, "--witness", "w.json", code=1)["witness"]
    assert (witness["states"], witness["comparison"]["column"]) == (2, 18)
    certmdp("falsify", "all(occupancy[s] > 0 for s in states)", "--replay", "w.json", code=1)


@pytest.mark.parametrize("unsettled", ["log(-1) > 0", f"{ZERO} == 0", f"optimal_policy[0, 0, tau={ZERO}^2] > 0.1"])
def test_one_side_settles_whatever_the_other_is(replay, unsettled):
    replay(unsettled, code=3)
    for first, second in ((unsettled, "{}"), ("{}", unsettled)):
        replay(f"{first} and {second}".format("1 > 2"), code=1)
        replay(f"{first} or {second}".format("1 < 2"))
        assumptions = ("--assume", first.format("1 > 2"), "--assume", second.format("1 > 2"))
        assert "does not meet" in replay("1 > 2", *assumptions, code=3)


@pytest.mark.parametrize("unsettled", ["occupancy[0] > 0.7", "all(s < 1 for s in visited)", "len(visited) > 1"])
def test_a_false_conjunct_counts_while_a_greedy_policy_is_undecided(certmdp, unsettled):
    model = certmdp.write("tied.toml", TIED)
    certmdp("falsify", unsettled, "--replay", model, code=3)
    text = certmdp("falsify", f"{unsettled} and 1 > 2", "--replay", model, code=1).stdout
    assert "irrational numbers rounded" in " ".join(text.split())


@pytest.mark.parametrize("claim, cause", [
    ("value(discount_rate=1) > 0", "discount_rate is not a setting"),
    ("local_bound(reward=1) > 0", "reward is not a setting"),
    ("0 < value < 1", "do not chain"),
])
def test_no_refusal_denies_a_true_dependence(certmdp, claim, cause):
    message = certmdp.refusal("falsify", claim)
    assert cause in message and "does not depend" not in message


def test_a_value_is_free_of_tau_only_for_a_fixed_policy(certmdp):
    assert "with the policy fixed" in certmdp.refusal("falsify", "value(tau=1) > 0")


def test_a_slack_without_digits_is_not_printed(replay):
    for claim in (f"{ZERO} + 3e-38 > 0", f"{ZERO} + 3e-38 > 0 and 2 > 1"):
        result = json.loads(replay(claim, "--max-bits", 128, "--json"))
        assert (result["possible_ties"], result["infinite"]) == (1, 0)
        assert result["least_slack"] is result["least_positive_slack"] is None
        assert "not known to three digits" in replay(claim, "--max-bits", 128)


def test_the_least_positive_slack_of_a_search_is_a_positive_number(certmdp):
    result = certmdp.json("falsify", "perturbed_value >= local_bound", "--let", "epsilon = local_constraint",
                          "--cases", 300)
    assert Decimal(result["least_positive_slack"]) > 0


def test_a_positive_slack_has_three_digits(replay):
    """The first precision shows that these are positive, but not how large they are."""
    for slack in ("1e-37", "3e-38", "1.23e-36", "1.23e-35"):
        assert float(json.loads(replay(f"{ZERO} + {slack} > 0", "--json"))["least_positive_slack"]) == float(slack)


def test_the_first_line_accounts_for_every_case(certmdp):
    words = ("falsify", "sqrt(r - 1) >= 0", "--assume", "len(states) > 1", "--cases", 60)
    result = certmdp.json(*words)
    text = " ".join(certmdp(*words).stdout.split())
    assert (f"not a proof: the claim is true on {result['holds']:,} of {result['cases']:,} cases tried, with "
            f"{sum(result['skipped'].values()):,} skipped as undefined, "
            f"{result['unmet_assumptions']:,} outside the assumptions.") in text
    assert "holds" not in text


@pytest.mark.parametrize("claim, assumption, sentence", [
    ("1 > 0", "log(-r) > 0", "the assumptions are undefined or undecided"),
    ("1 > 0", f"{ZERO} == 0", "the assumptions are undefined or undecided"),
    ("log(-r) > 0", "r > 1", "undefined on every case tried that met the assumptions"),
])
def test_an_untested_claim_says_why(certmdp, claim, assumption, sentence):
    text = certmdp("falsify", claim, "--assume", assumption, "--cases", 20, code=3).stdout
    assert sentence in " ".join(text.split())
