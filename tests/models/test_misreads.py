"""Files with two possible readings. Each gets the right one, a notice, or a refusal."""
from pathlib import Path

import numpy as np
import pytest

FAULTS = Path(__file__).resolve().parent.parent / "data" / "faults"
SETTINGS = ["--discount-rate", 1, "--tau", 1, "--exact"]
START = ["--policy", "uniform", "--initial", 0]


def words_for(command):
    return [FAULTS / word if (FAULTS / word).exists() else word for word in command.split()] + SETTINGS


def exact(entry):
    return [exact(part) for part in entry] if isinstance(entry, list) else entry["exact"]


@pytest.mark.parametrize("command, flags, quantity, expected", [
    ("parallel.tra --rewards parallel_both.trew", [], "value", "40/3"),
    ("available_no_rewards.npz", START, "occupancy", ["1/2", "1/2"]),
    ("quoted_label.drn", [], "value", "1/2"),
    ("quoted_init.drn", [], "value", "1/2"),
    ("number_names.json", ["--initial", 1], "value", "4"),
    ("unnamed_and_named.drn --rewards cost", [], "value", "3"),
    ("unnamed_and_named.drn", ["--rewards", ""], "value", "1/2"),
    ("ctmdp.tra --rewards ctmdp.srew", START, "value", "4/11"),
    ("storm_style.tra", START, "occupancy", ["1/2", "1/2"]),
    ("scipy_sparse.npz", START, "occupancy", ["1/2", "1/2"]),
    ("minus_inf_reward.npz --as-rates", START, "value", "18/7"),
    ("transitions_state_rewards.npz", START, "value", "2"),
    ("probabilities_zero_diagonal.npz --as-rates", START, "value", "2"),
])
def test_the_right_reading(certmdp, command, flags, quantity, expected):
    result = certmdp.json("eval", *words_for(command), *flags, "--only", quantity)
    assert exact(result["quantities"][quantity]) == expected
    assert result["notices"] == []


@pytest.mark.parametrize("command, flags, value, expected", [
    ("number_names.json", [], "0", ['index from 0: the state named "2"', 'For the state named "1"']),
    ("probabilities_zero_diagonal.npz", START, "2", ["sums to 1", "read as rates"]),
])
def test_a_reading_that_may_surprise_gets_a_notice(certmdp, command, flags, value, expected):
    result = certmdp.json("eval", *words_for(command), *flags, "--only", "value")
    assert exact(result["quantities"]["value"]) == value
    [notice] = result["notices"]
    assert all(part in notice for part in expected)


@pytest.mark.parametrize("command, expected", [
    ("parallel.tra --rewards parallel_one.trew", "line 4: the model has 2 jumps from state 0 to state 1"),
    ("plain.tra --rewards plain.tra", "transitions, not rewards"),
    ("unnamed_and_named.drn", "one of '', cost"),
    ("reward_axes_swapped.npz", "the rewards are [action][state]"),
])
def test_an_ambiguous_file_is_refused(certmdp, command, expected):
    assert expected in certmdp.refusal("eval", *words_for(command))


def test_numbers_in_transitions_get_a_notice_only_if_all_could_be_names(certmdp):
    def notices(transitions):
        case = {"states": [1, 2, 3], "transitions": transitions, "rewards": [[1]] * 3, "initial": "1"}
        return certmdp.json("eval", certmdp.write("m.json", case), *SETTINGS, "--only", "value")["notices"]

    assert "$.transitions[0][0] is the number 1" in notices([[1, 0, 2, 5]])[0]
    assert notices([[1, 0, 2, 5], [0, 0, 1, 5]]) == notices([["1", 0, "2", 5]]) == []


def test_transposed_rewards_are_blamed_in_a_case_file_too(certmdp):
    case = {"rates": [[[0] * 3] * 2] * 3, "rewards": [[1] * 3] * 2}
    assert "$.rewards is" in certmdp.refusal("eval", certmdp.write("m.json", case), *SETTINGS, *START)


def drn(first_state, names="r "):
    return f"@type: CTMC\n@reward_models\n{names}\n@nr_states\n2\n@model\n{first_state}\nstate 1\naction 0\n0 : 1\n"


@pytest.mark.parametrize("first_state, reward, initial", [
    ('state 0 init\naction "go fast" [3]\n1 : 2', 6, [1, 0]),
    ('state 0 "a [1] b" [3]\naction 0\n1 : 2', 3, None),
    ("state 0 [3] // not init\naction 0 // [4]\n1 : 2", 3, None),
    ("state 0 [3] init", 3, [1, 0]),
])
def test_drn_rewards_and_labels(certmdp, first_state, reward, initial):
    case = certmdp.json("convert", certmdp.write("m.drn", drn(first_state)))
    assert (case["rewards"], case["initial"]) == ([[reward], [0]], initial)


@pytest.mark.parametrize("names, rewards", [("cost  ", "6, 1"), ("a  cost ", "1, 2, 6"), ("  cost  ", "6")])
def test_drn_reward_models_without_a_name_keep_their_place(certmdp, names, rewards):
    certmdp.write("m.drn", drn(f"state 0 [{rewards}]", names))
    assert certmdp.json("convert", "m.drn", "--rewards", "cost")["rewards"] == [[6], [0]]


@pytest.mark.parametrize("text, expected", [
    (drn("state 0\naction 0[3]\n1 : 2"), "put a blank before"),
    (drn("state 0 !2 [3]"), "exit rate"),
    (drn("state 0 [1,5]"), "decimal points"),
    (drn('state 0 "init'), "never closed"),
    ("@type: DTMC\n" + drn("state 0"), "@type appears twice"),
])
def test_a_doubtful_drn_is_refused(certmdp, text, expected):
    assert expected in certmdp.refusal("eval", certmdp.write("m.drn", text), "--as-rates")


@pytest.mark.parametrize("rewards, expected", [
    ("# Transitions (CTMC)\n2 1\n0 1 2\n", "its header says that it holds transitions"),
    ("ctmc\n0 1 2\n", "its header says that it holds transitions"),
    ("", "the file is empty"),
    ("# State rewards\n1 1\n0 5\n", "these rewards are for 1 states"),
    ("2 2\n0 5\n0 5\n", "line 3: state 0 has a reward already"),
    ("2 2\n0 1 5\n0 1 5\n", "more rewards than jumps"),
    ("2 2\n0 1 5\n1 0", "line 3: the file holds transition rewards"),
    ("# State rewards\n2 1\n0 1 500\n", "the file holds state rewards"),
    ("2 1\n0 0 5\n", "line 2: the model has no jump from state 0 to state 0"),
])
def test_doubtful_prism_rewards_are_refused(certmdp, rewards, expected):
    assert expected in certmdp.refusal("eval", FAULTS / "storm_style.tra", "--rewards", certmdp.write("r", rewards))


def test_rows_with_a_choice_are_not_read_as_a_chain_with_labels(certmdp):
    assert "no choices" in certmdp.refusal("eval", certmdp.write("m.tra", "2 2\n0 0 1 3\n1 0 0 4\n"))


def test_probabilities_with_an_absorbing_state_get_a_notice(certmdp):
    assert "read as rates" in certmdp("convert", certmdp.write("m.tra", "3 2\n0 1 0.5\n0 2 0.5\n")).stderr


RATES = [[[0, 2], [0, 3]], [[1, 0], [0, 0]]]


@pytest.mark.parametrize("arrays, flags, expected", [
    ({"rates": RATES, "available": [[0, 1], [1, 2]]}, [], "true or false"),
    ({"rates": RATES, "available": [[True, True]]}, [], "shape"),
    ({"rates": RATES, "available": [[True, False], [True, True]]}, [], "not available"),
    ({"rates": RATES, "perturbed_rewards": [1, 2]}, [], "no rewards to perturb"),
    ({"rates": RATES, "states": ["a", "b", "c"]}, [], "3 names"),
    ({"rates": RATES, "rewards": [[1, np.inf], [1, 1]]}, [], "not finite"),
    ({"rates": np.zeros((3, 3, 2))}, [], "[state][next][action]"),
    ({"arr_0": RATES}, [], "has no name"),
    ({"transitions": [[0, 1, 1, 2]]}, ["--layout", "action-state-next"], "always state, action"),
    ({"transitions": [[0, 0, 0, 0.5], [0, 0, 1, 0.5]]}, [], "--as-rates"),
])
def test_a_doubtful_npz_is_refused(certmdp, arrays, flags, expected):
    np.savez(certmdp.folder / "m.npz", **arrays)
    assert expected in certmdp.refusal("eval", "m.npz", *flags)


def test_as_rates_drops_the_loops_of_listed_transitions(certmdp):
    np.savez(certmdp.folder / "m.npz", transitions=[[0, 0, 0, 0.75], [0, 0, 1, 0.25]])
    assert certmdp.json("convert", "m.npz", "--as-rates")["rates"] == [[[0, "0.25"]], [[0, 0]]]
