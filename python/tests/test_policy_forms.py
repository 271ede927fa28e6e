"""One policy in every form, for each kind of model."""
import collections
import json
from pathlib import Path

import certmdp
import numpy as np
import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[2]
ACTIONS = ["slow", "fast"]
CHOICES = ["slow", "fast", "fast"]
TABLE = np.array([[1., 0.], [0., 1.], [0., 1.]])
FRAME = pd.DataFrame(TABLE, pd.Index([0, 1, 2], name="n"), ACTIONS)
FAMILY = '''discount_rate = 1
initial = "n=0"
reward = "n * (1 + speed)"
state = { n = { from = 0, to = 2 } }
action = { speed = { names = ["slow", "fast"] } }
transitions = [{ rate = "1 + speed", to = { n = "mod(n + 1, 3)" } }]
'''
FORMS = {
    "array": TABLE, "lists": TABLE.tolist(), "names": CHOICES, "indices": np.array([0, 1, 1]), "tuple": tuple(CHOICES),
    "dict": {2: "fast", 0: "slow", 1: "fast"}, "rows": {n: list(row) for n, row in enumerate(TABLE)},
    "dict of dicts": {n: {action: 1} for n, action in enumerate(CHOICES)}, "function": lambda n: CHOICES[n],
    "function of shares": lambda n: {CHOICES[n]: 1.0}, "function of rows": lambda n: TABLE[n],
    "frame": FRAME.iloc[::-1, ::-1], "bare frame": pd.DataFrame(TABLE), "series": pd.Series(CHOICES),
    "labelled series": FRAME.idxmax(axis=1).iloc[::-1], "stacked": FRAME.stack().iloc[::-1],
    "list of dicts": [collections.Counter([action]) for action in CHOICES],
}


@pytest.fixture(params=["model", "family", "case"])
def model(request, tmp_path):
    if request.param == "family":
        (tmp_path / "m.toml").write_text(FAMILY)
        return tmp_path / "m.toml"
    if request.param == "model":
        return certmdp.model(start=0, actions=ACTIONS, jumps=lambda n, a, p: {(n + 1) % 3: 1 + ACTIONS.index(a)},
                             reward=lambda n, a, p: n * (1 + ACTIONS.index(a)), discount_rate=1)
    return {"states": [0, 1, 2], "actions": ACTIONS, "rewards": [[0, 0], [1, 2], [2, 4]], "discount_rate": 1,
            "initial": 0, "transitions": [[n, a, (n + 1) % 3, 1 + a] for n in range(3) for a in range(2)]}


def value(model, policy, **more):
    return certmdp.evaluate(model, policy=policy, only="value", **more)["value"]


@pytest.mark.parametrize("form", FORMS)
def test_a_form(model, form):
    assert value(model, FORMS[form]) == 1


def test_a_file(model, tmp_path):
    FRAME.to_csv(tmp_path / "p.csv")
    np.save(tmp_path / "p.npy", TABLE)
    (tmp_path / "p.json").write_text(json.dumps(CHOICES))
    for name in ("p.csv", "p.npy", "p.json"):
        assert value(model, tmp_path / name) == value(model, str(tmp_path / name)) == 1


def test_a_result_of_ours(model):
    best = certmdp.evaluate(model, tau=1)
    expected = float(value(model, "optimal", tau=1))
    for policy in (best, best["optimal_policy"], best["optimal_policy"].to_pandas()):
        assert float(value(model, policy)) == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize("policy, cause", [
    ({0: "slow", 1: "fast"}, "no row for the state"), ({0: "slow", 1: "fast", 2: "fast", 3: "fast"}, 'no state "3"'),
    (lambda n: "fsat", 'no action "fsat"'), (CHOICES[:2], "has 2 rows"), ([0, 1, 2], 'no action "0"'),
    (lambda n: {"slow": 0.5, "fast": 0.4}, "the sum is 0.9"), (lambda n: {"slow": 2, "fast": -1}, "negative"),
    (lambda n: None, 'no action "None"')])
def test_a_wrong_policy(model, policy, cause):
    with pytest.raises(certmdp.InputError, match=cause):
        value(model, policy)


def test_a_function_gets_the_variables_of_a_family():
    path = ROOT / "examples" / "maintenance.toml"
    rule = {(w, b): "replace" if w > 2 and b > 0 else "run" for w in range(5) for b in range(4)}
    swapped = pd.Series(rule).rename_axis(["w", "b"]).swaplevel()
    values = [value(path, policy) for policy in (rule, lambda state: rule[state.w, state.b], swapped)]
    assert values[0].lo == values[1].lo == values[2].lo


def test_what_the_command_can_do():
    path = ROOT / "examples" / "admission.toml"
    assert certmdp.check(path, claims=False, threads=1).claims == {}
    assert certmdp.certify(path, {"arrival": (4, 5)}, at_least=280, threads=1).exit_code == 0
    shifted = certmdp.evaluate(path, reward_shift=100, only="value")
    assert "shifted by 100" in shifted.notices[-1] and "shifted by 100" in repr(shifted)
    with pytest.raises(certmdp.InputError, match="no argument 'polcy'; did you mean 'policy'"):
        certmdp.evaluate(path, polcy="uniform")
    with pytest.raises(certmdp.InputError, match=r"set=\{'arrival'"):
        certmdp.certify(path, {"service": (1, 2)}, arrival=4)
