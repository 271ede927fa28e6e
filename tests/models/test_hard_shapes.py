"""Models that take each of the solvers for larger systems, against a direct solve."""
import numpy as np
import pytest
from scipy.special import softmax


def grid_case(side, spread, discount_rate):
    draws = np.random.default_rng(side)
    transitions = [[x * side + y, action, (x + dx) * side + y + dy,
                    f"{draws.integers(1, 10)}e{draws.integers(-spread, spread + 1)}"]
                   for x in range(side) for y in range(side) for action in range(2)
                   for dx, dy in ((1, 0), (-1, 0), (0, 1), (0, -1)) if 0 <= x + dx < side and 0 <= y + dy < side]
    return {"discount_rate": discount_rate, "tau": 0.1, "initial": 0, "policy": "uniform", "transitions": transitions,
            "rewards": draws.integers(1, 9, (side * side, 2)).tolist()}


def middle(enclosures):
    return np.array([float(each["lo"]) for each in enclosures])


@pytest.mark.parametrize("digits", [15, 150])
@pytest.mark.parametrize("side, spread, discount_rate", [(6, 0, 0.5), (20, 0, 1e-5), (20, 3, 0.01)])
def test_grids_against_numpy(certmdp, side, spread, discount_rate, digits):
    case, count = grid_case(side, spread, discount_rate), side * side
    found = certmdp.json("eval", certmdp.write("grid.json", case), "--only", "occupancy,optimal_state_value",
                         "--digits", digits)["quantities"]
    generators, rewards = np.zeros((count, 2, count)), np.array(case["rewards"])
    for state, action, target, rate in case["transitions"]:
        generators[state, action, [target, state]] += float(rate) * np.array([1, -1])

    def system(policy):
        return discount_rate * np.eye(count) - np.einsum("sa,sat->st", policy, generators)

    policy = np.full((count, 2), 0.5)
    assert middle(found["occupancy"]) == pytest.approx(
        np.linalg.solve(system(policy).T, discount_rate * np.eye(count)[0]), rel=1e-6)
    for _ in range(60):
        values = np.linalg.solve(system(policy), (policy * (rewards - 0.1 * np.log(2 * policy + 1e-300))).sum(axis=1))
        policy = softmax((rewards + generators @ values) / 0.1, axis=1)
    assert middle(found["optimal_state_value"]) == pytest.approx(values, rel=1e-6)


def test_rates_beyond_the_range_of_doubles_still_get_their_digits(certmdp):
    case = grid_case(6, 330, 1)
    assert certmdp.json("eval", certmdp.write("grid.json", case), "--only", "occupancy")["notices"] == []


def test_the_claims_on_a_dense_kernel_wait_to_be_asked_for(certmdp):
    path = certmdp.write("grid.json", grid_case(6, 0, 0.5))

    def verdicts(*words):
        return {claim["id"]: claim["verdict"] for claim in certmdp.json("check", path, *words)["claims"]}

    assert verdicts()["discrete-degeneracy"] == "not_applicable"
    assert verdicts("--claim", "discrete-degeneracy") == {"discrete-degeneracy": "holds"}
    assert not {"fails", "undecided"} & set(verdicts().values())


def test_the_filter_settles_a_sweep_in_which_only_rates_vary(certmdp):
    words = ["sweep", certmdp.root / "examples" / "admission.toml", "--vary", "arrival=4:5:5", "--vary",
             "service=0.9:1.1:5", "--reward-shift", "auto"]
    filtered, plain = certmdp.json(*words), certmdp.json(*words, "--no-filter")
    assert (filtered["cells_in_arb"], plain["cells_in_arb"]) == (0, 25)
    assert filtered["counts"] == plain["counts"]
