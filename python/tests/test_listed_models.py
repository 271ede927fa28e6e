"""`certmdp.model`, against the same models as families."""
import json
import math
import random
import runpy
from fractions import Fraction
from pathlib import Path

import certmdp
import jsonschema
import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
ADMISSION = ROOT / "examples" / "admission.toml"


def threshold(n):
    return "admit" if n < 9 else "reject"


def centre(**changes):
    return certmdp.model(**{
        "start": 0, "actions": lambda n: ["admit", "reject"] if n < 20 else ["reject"],
        "jumps": lambda n, gate, p: [(n + 1, p.arrival * (gate == "admit")), (n - 1, p.service * min(n, 5))],
        "reward": lambda n, gate, p: 10 * p.arrival * (gate == "admit") - 2 * n,
        "parameters": {"arrival": 4.5, "service": 1}, "discount_rate": 0.1, **changes})


def overlap(one, other):
    return one.lo <= other.hi and other.lo <= one.hi


def test_it_gives_the_guarantee_of_the_family_and_a_certificate_that_is_confirmed(tmp_path):
    result = certmdp.certify(centre(), {"arrival": (4, 5)}, policy=threshold, out=tmp_path)
    family = certmdp.certify(ADMISSION, {"arrival": (4, 5)}, policy=threshold)
    assert result.raw["policies"][0]["worst_value"] == family.raw["policies"][0]["worst_value"]
    assert certmdp.recheck(tmp_path)["verdict"] == "confirmed"
    assert all(Path(each["name"]).is_file() for each in result["inputs"])
    (tmp_path / "results.json").unlink()
    saved = tmp_path / "certificate" / "model.json"
    text = saved.read_text()
    for old, new, cause in (('"10*arrival"', '"9*arrival"', "does not prove"), ('"2*service"', '"-1e-9"', "negative")):
        saved.write_text(text.replace(old, new))
        assert cause in certmdp.recheck(tmp_path)["answer"][0]


def test_every_call_takes_it_and_what_it_saves(tmp_path):
    model = centre(tau=0.1, epsilon=0.05)
    model.save(tmp_path / "centre.json")
    jsonschema.validate(json.loads((tmp_path / "centre.json").read_text()),
                        json.loads((ROOT / "schemas" / "model.schema.json").read_text()))
    options = {"policy": "optimal", "perturb": {"arrival": 4}, "reward_shift": "auto"}
    for each in (model, tmp_path / "centre.json"):
        assert overlap(certmdp.evaluate(each, **options)["local_bound"],
                       certmdp.evaluate(ADMISSION, **options)["local_bound"])
        assert certmdp.check(each, claims=False, **options).sets["local"].membership == "in"
        grid = {"arrival": (4, 5, 3), "service": (0.5, 1.5, 3)}
        assert certmdp.sweep(each, grid, policy="optimal", reward_shift="auto").raw["rows"] == \
            certmdp.sweep(ADMISSION, grid, reward_shift="auto").raw["rows"]


def test_tables_have_its_own_states_and_actions():
    model = certmdp.model(start=("up", 1), actions=[None, 2.5], jumps=lambda s, a, p: {("up", 0): 1, ("down", 0): 2},
                          reward=lambda s, a, p: s[1] + (a is None), discount_rate=1, tau=1)
    assert (model.states, model.actions) == ((("down", 0), ("up", 0), ("up", 1)), (None, 2.5))
    result = certmdp.evaluate(model, policy=lambda s: None, initial=("down", 0))
    assert result["occupancy"].to_pandas()[("down", 0)] == pytest.approx(0.75)
    assert result["optimal_policy"].to_pandas().loc[("up", 1), 2.5] == pytest.approx(1 / (1 + math.e))


SHAPES = [("({} + {})",) * 2, ("({} - {})",) * 2, ("({} * {})",) * 2, ("(-{})",) * 2, ("abs({})",) * 2,
          ("({} / (1 + {}**2))",) * 2, ("np.minimum({}, {})", "min({}, {})"), ("np.maximum({}, {})", "max({}, {})"),
          ("np.exp(x - abs({}))", "exp(x - abs({}))"), ("np.log(x + abs({}))", "log(x + abs({}))"),
          ("np.sqrt(y + abs({}))", "sqrt(y + abs({}))"), ("(x + abs({}))**y",) * 2,
          ("2**(y * np.minimum({}, x))", "2^(y * min({}, x))"), ("((x + {}) % 0.7)", "mod(x + {}, 0.7)"),
          ("((x + {}) // 0.3)", "floor((x + {}) / 0.3)"),
          ("certmdp.where({} < y, {}, {})", "if({} < y, {}, {})"), ("((x >= {}) & ~(y == 1))", "(x >= {} and y != 1)")]


def both_ways(draws, depth):
    """Every leaf has a parameter in it, or Python would round what the family keeps exact."""
    if depth == 0:
        return (draws.choice(["x", "y", "(s * x + y)", "(0.1 * x + a)", "(np.float64(0.3) * y)"]),) * 2
    python, family = draws.choice(SHAPES)
    parts = [both_ways(draws, depth - 1) for _ in range(python.count("{}"))]
    return python.format(*(part[0] for part in parts)), family.format(*(part[1] for part in parts))


@pytest.mark.parametrize("seed", range(40))
def test_a_random_model_has_the_same_enclosures_both_ways(tmp_path, seed):
    draws = random.Random(seed)
    count, rate, reward = draws.randint(2, 5), both_ways(draws, 2), both_ways(draws, 3)

    def value(text, s, a, p):
        return eval(text, {"np": np, "certmdp": certmdp, "s": s, "a": a, "x": p.x, "y": p["y"]})

    model = certmdp.model(
        start=0, actions=range(2), reward=lambda s, a, p: value(reward[0], s, a, p), discount_rate="1/3", tau=0.5,
        jumps=lambda s, a, p: [((s + 1) % count, 0.5), ((s + 1 + a) % count, abs(value(rate[0], s, a, p)))],
        parameters={"x": 0.713, "y": "x / 3 + 0.0109"})
    (tmp_path / "m.toml").write_text(f'''discount_rate = "1/3"
tau = 0.5
initial = "0"
reward = "{reward[1]}"
parameters = {{ x = 0.713, y = "x / 3 + 0.0109" }}
state = {{ s = {{ from = 0, to = {count - 1} }} }}
action = {{ a = {{ from = 0, to = 1 }} }}
transitions = [{{ rate = 0.5, to = {{ s = "mod(s + 1, {count})" }} }},
               {{ rate = "abs({rate[1]})", to = {{ s = "mod(s + 1 + a, {count})" }} }}]
'''.replace("np.float64", ""))
    names = ["value", "perturbed_value", "optimal_value"]
    ours, theirs = (certmdp.evaluate(each, policy="uniform", perturb={"x": 0.9137}, only=names, digits=30)
                    for each in (model, tmp_path / "m.toml"))
    for name in names:
        assert overlap(ours[name], theirs[name]) and ours[name].hi - ours[name].lo < 1e-20


def test_formulas_that_are_long_shared_or_in_arrays():
    def reward(s, a, p):
        doubled = p.x
        for _ in range(60):
            doubled = np.maximum(doubled, doubled)
        return (doubled + sum(np.minimum(p.x, k) for k in range(1, 1001)) + np.arange(3) @ np.array([p.x, 1, p.x])
                + np.exp(np.array([1, 2]) * p.x - 4)[1] + np.sum(np.minimum(np.array([1, 5]), p.x)))

    model = certmdp.model(start=0, actions=[0], jumps=lambda s, a, p: [], reward=reward, parameters={"x": 2},
                          discount_rate=1)
    assert certmdp.evaluate(model, only="value")["value"] == 2 + 1999 + 5 + 1 + 3


@pytest.mark.parametrize("rate, advice", [
    (lambda n, p: math.exp(p.service), "np.exp"), (lambda n, p: 1 if p.service > 1 else 2, "certmdp.where"),
    (lambda n, p: max(p.service, 1), "np.maximum"), (lambda n, p: np.where(p.service > 1, 1, 2), "certmdp.where"),
    (lambda n, p: [1, 2][p.service], "not the states"), (lambda n, p: np.sin(p.service), "np.sin"),
    (lambda n, p: np.array([p.service], float)[0], "arrays of floats")])
def test_a_symbol_is_never_taken_for_a_number(rate, advice):
    with pytest.raises(certmdp.InputError, match=rf"action 'admit': .*{Path(__file__).name}, line \d+") as error:
        centre(jumps=lambda n, gate, p: [(0, rate(n, p))])
    assert advice in str(error.value)


@pytest.mark.parametrize("changes, cause", [
    ({"actions": ["admit"], "max_states": 500}, "more than 500 states, such as 500, by a jump from 499"),
    ({"actions": lambda n: []}, "state 0 has no action"), ({"actions": "admit"}, "must give a list"),
    ({"jumps": lambda n, gate, p: [(1, -2)]}, "cannot be negative"), ({"start": [0]}, "must be hashable"),
    ({"jumps": lambda n, gate, p: (1, 2)}, "pairs of a next state"), ({"jumps": lambda n, gate, p: None}, "gave None"),
    ({"jumps": lambda n, gate, p: {1: p.arival}}, "did you mean 'arrival'"),
    ({"parameters": {"a b": 1}}, "cannot be the"),
    ({"reward": lambda n, gate, p: math.nan}, "the reward in state 0, action 'admit': nan is neither"),
    ({"reward": lambda n, gate, p: None}, "None is neither")])
def test_a_mistake_is_named(changes, cause):
    with pytest.raises(certmdp.InputError, match=cause):
        centre(**changes)


def test_a_rate_that_is_negative_in_a_range_is_refused_with_its_state():
    with pytest.raises(certmdp.InputError, match="at service=-1.*cannot be negative, in state 1, action admit"):
        certmdp.certify(centre(), {"service": (-1, 1)}, policy="uniform")


def test_a_formula_of_its_own_for_each_of_many_states():
    model = certmdp.model(
        start=0, actions=[0], jumps=lambda n, a, p: {min(n + 1, 19_999): np.minimum(n + 1, p.x) + abs(p.x - n - 0.5)},
        reward=lambda n, a, p: np.maximum(p.x * n, n + 0.25) * np.minimum(p.x + n, 1 / p.x) + abs(p.x - 3 * n),
        parameters={"x": 1}, discount_rate=1)
    assert certmdp.evaluate(model, only="value", digits=8)["value"] > 0


def test_the_examples_give_guarantees():
    examples = runpy.run_path(str(ROOT / "examples" / "own_models.py"))
    for name in ("call_centre", "batch_arrivals", "reordering", "tandem_line"):
        result = examples[name]()
        row = result.to_pandas().iloc[0]
        assert result.exit_code == 0 and row["worst_value"] < Fraction(row["value"].lo)
