"""The labels of a pandas table decide its order."""
import json

import certmdp
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

STATES, ACTIONS = ["up", "down", "off"], ["wait", "repair"]
RATES = np.array([[[0, 1, 2], [0, 3, 0]], [[4, 0, 0], [5, 0, 6]], [[0, 7, 0], [8, 9, 0]]])
UNNAMED = {"rates": RATES, "rewards": [[10, 1], [2, 3], [4, 5]], "policy": [[1, 0], [0.25, 0.75], [0.4, 0.6]],
           "reference": [[0.1, 0.9], [0.2, 0.8], [0.3, 0.7]], "initial": [0.5, 0.2, 0.3], "discount_rate": 0.1,
           "perturbed_rewards": [[9, 2], [3, 1], [5, 6]], "perturbed_rates": RATES ** 2, "tau": 1}
NAMED = {**UNNAMED, "states": STATES, "actions": ACTIONS}
START = pd.Series(UNNAMED["initial"], STATES)
PAIRS = pd.MultiIndex.from_product([STATES, ACTIONS], names=["state", "action"])


def figures(model, **changes):
    return certmdp.evaluate(model, only=["regularized_value", "perturbed_value"], **changes)


def frame(key):
    return pd.DataFrame(UNNAMED[key], STATES, ACTIONS)


def backwards(table):
    return table.iloc[::-1, ::-1]


def rows_of(table):
    return table.stack().rename_axis(["state", "action"]).reset_index(name="x")


@pytest.mark.parametrize("key, form", [
    *((key, backwards) for key in ("policy", "rewards", "reference", "perturbed_rewards")),
    ("policy", lambda table: rows_of(table).pivot(index="state", columns="action", values="x")),
    ("policy", lambda table: rows_of(table).pivot(index="state", columns="action")),
    ("policy", lambda table: pd.crosstab(*(rows_of(table)[name] for name in ("state", "action", "x")), aggfunc="sum")),
    ("policy", lambda table: table.stack().sort_values()),
    ("policy", lambda table: [row for _, row in backwards(table).iterrows()]),
    ("policy", lambda table: (row.rename(None)[::-1] for _, row in table.iterrows())),
    ("policy", lambda table: pd.Series({name: row for name, row in backwards(table).iterrows()})),
    ("policy", lambda table: table.reset_index(drop=True)[ACTIONS[::-1]]),
    ("policy", lambda table: pd.DataFrame(table.to_numpy(), index=[0, 1, 2])),
    ("rewards", lambda table: backwards(table).astype({"wait": "Float32"})),
])
def test_a_table_by_state_and_action(key, form):
    assert figures(NAMED, **{key: form(frame(key))}) == figures(NAMED)


def test_rates_and_a_start():
    by_pair = backwards(pd.DataFrame(RATES.reshape(6, 3), PAIRS, STATES))
    jumps = by_pair.stack().rename_axis(["state", "action", "next"]).reset_index(name="rate")
    by_action = [sparse.csr_matrix(RATES[:, 0]), backwards(pd.DataFrame(RATES[:, 1], STATES, STATES))]
    expected = figures(NAMED)
    for rates in (by_pair, by_pair.stack(), [by_pair.loc[state] for state in STATES], by_action):
        assert figures(NAMED, rates=rates, initial=START.sort_values()) == expected
    assert figures(NAMED, rates=None, transitions=jumps[["next", "rate", "action", "state"]]) == expected
    assert figures(NAMED, rates=None, transitions=jumps.set_axis(list("saty"), axis=1)) == expected
    model = {key: value for key, value in NAMED.items() if not key.startswith("perturbed")}
    perturbed = {"rates": by_pair ** 2, "rewards": backwards(frame("perturbed_rewards"))}
    assert figures(model, perturbed=perturbed) == expected
    with pytest.raises(certmdp.InputError, match="name them state, action, next and rate"):
        figures(NAMED, rates=None, transitions=jumps.set_axis(["to", "a", "from", "q"], axis=1))


def test_numbers_as_names():
    expected = figures(UNNAMED)
    assert figures(UNNAMED, states=[2, 0, 1], initial=pd.Series([0.2, 0.3, 0.5], [0, 1, 2])) == expected
    assert figures(UNNAMED, states=["2", "0", "1"], initial=pd.Series([0.3, 0.2, 0.5], [1.0, 0.0, 2.0])) == expected
    assert figures(UNNAMED, states=[2, 0, 1], initial=pd.Series(UNNAMED["initial"])) == expected


def test_a_model_without_names_goes_by_position():
    assert figures(UNNAMED, policy=frame("policy"), rewards=frame("rewards"), initial=START) == figures(UNNAMED)


def test_a_start_for_a_file(tmp_path):
    path = tmp_path / "model.json"
    path.write_text(json.dumps({key: np.asarray(value).tolist() for key, value in NAMED.items() if "ed_" not in key}))
    assert certmdp.evaluate(path, initial=START[::-1]) == certmdp.evaluate(path)


@pytest.mark.parametrize("model, changes, message", [
    (NAMED, {"policy": frame("policy").rename(columns={"wait": "Wait"})}, r"policy has .* not among .*\['Wait'\]"),
    (NAMED, {"initial": START[["up", "up", "down", "off"]]}, r"initial has repeated .*\['up'\]"),
    (NAMED, {"initial": START[:2]}, r"no labels for some states: \['off'\]"),
    (NAMED, {"initial": START.reset_index(drop=True).sort_values()}, "not among the model's states"),
    (NAMED, {"policy": frame("policy").T}, "not among the model's states"),
    (NAMED, {"policy": frame("policy").stack()[1:]}, "lacks or repeats"),
    (UNNAMED, {"initial": START.reset_index(drop=True).sort_values()}, "out of order"),
    (UNNAMED, {"initial": START[::-1], "policy": frame("policy")}, "name the model's states"),
    (UNNAMED, {"policy": frame("policy").rename_axis("action")}, "'action' along the axis of the state"),
])
def test_labels_that_do_not_fit_are_refused(model, changes, message):
    with pytest.raises(certmdp.InputError, match=message):
        certmdp.evaluate(model, **changes)


def test_a_reply_that_is_out_of_order_is_an_error():
    with pytest.raises(AssertionError, match="occupancy has the states .* out of order"):
        certmdp.assert_conforms(lambda case: {"occupancy": pd.Series(case["initial"])[::-1]}, case="plain", cases=3)
