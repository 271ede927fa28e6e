"""`if`, `floor`, `mod` and 0·log 0, in claims and in families."""
import re

import pytest

# State 1 lacks action 1.
CASE = {"discount_rate": 1, "tau": 1, "initial": [1, 0], "policy": [[0.5, 0.5], [1, None]],
        "rates": [[[0, 1], [0, 1]], [[2, 0], None]], "rewards": [[1, 2], [4, None]]}
# It is 0, which neither an enclosure nor exact arithmetic shows.
ZERO = "(log(exp(tau) + 1) - tau - log(1 + exp(-tau)))"
PAIRS = "for s in states for a in actions"
FAMILY = """
format = "certmdp-family/1"
discount_rate = 1
tau = 1
policy = "uniform"
initial = "x=0"
reward = "3 + %s"
parameters = { sum = 1 }
state = { x = { from = 0, to = 2 } }
action = { go = { from = 0, to = 1 } }
transitions = [{ when = "x < 2", rate = "sum + go", to = { x = "x + 1" } }]
"""


@pytest.mark.parametrize("claim, code", [
    ("floor(-7/2) == -4 and floor(3 * (1/3)) == 1 and floor(exp(3)) == 20 and floor(-exp(-1e9)) == -1", 0),
    ("floor(1 - 1e-100) == 1", 1),
    ("mod(-7, 3) == 2 and mod(7, -3) == -2 and mod(7/2, 1) == 1/2", 0),
    ("if(tau > 0, 2, 1/0) == 2 and if(tau - 1, 1/0, 3) == 3", 0),
    ("mod(1, 0) == 1", 3), ("floor(inf) > 0", 3), ("if(1/0 > 0, 1, 1) == 1", 3),
    (f"floor({ZERO}) == 0", 3), (f"floor({ZERO}) == -1", 3), (f"if({ZERO} >= 0, 1, 2) == 1", 3),
    (f"sum(if(reward[s, a] > 1, 1, 0) {PAIRS}) == 2", 0),
    (f"all(if(not reward[s, a] > 0, 0, 1) == 1 {PAIRS})", 0),
    (f"any(if(reward[s, a] > 0, 0, 1) == 1 {PAIRS})", 1),
    (f"any(reward[s, a] + if(s > 5, 1, 0) > 4 {PAIRS})", 1),
    (f"not all(if(reward[s, a] > 0, 1, 0) == 1 {PAIRS})", 1),
    ("all(if(all(reward[s, a] > 3 for a in actions), 1, 0) == s for s in states)", 0),
])
def test_claims(certmdp, claim, code):
    certmdp("falsify", claim, "--replay", certmdp.write("case.json", CASE), code=code)


@pytest.mark.parametrize("name", ["floor", "mod", "if"])
def test_a_let_may_have_the_name_of_a_function(certmdp, name):
    certmdp("falsify", f"{name} == if(1, floor(mod(7.5, 5)), 0)", "--let", f"{name} = 2",
            "--replay", certmdp.write("case.json", CASE))


@pytest.mark.parametrize("reward", ["x * log(x)", "log(x) * x", "sum * x * log(x / sum)"])
def test_zero_log_zero_in_a_family(certmdp, reward):
    def value(formula):
        return certmdp.json("eval", certmdp.write("f.toml", FAMILY % formula), "--only", "value")["quantities"]
    assert value(reward) == value("if(x == 2, 2 * log(2), 0)")


def test_log_zero_is_an_error_beside_any_other_factor(certmdp):
    assert "the logarithm of 0" in certmdp.refusal("eval", certmdp.write("f.toml", FAMILY % "(x + 1) * log(x)"))


@pytest.mark.parametrize("term", ["sum * log(sum)", "x * log(x * sum + x)", "(sum + x) * log(sum + x)"])
def test_a_sweep_through_zero_log_zero(certmdp, term):
    def rows(formula):
        certmdp("sweep", certmdp.write("f.toml", FAMILY % formula), "--vary", "sum=0:2:5", "--csv", "rows.csv")
        fields = re.split("[,\n]", (certmdp.folder / "rows.csv").read_text())
        return [float(field) if re.match(r"-?\d", field) else field for field in fields]
    # The words must be equal. A figure has the digits that its enclosure gives, so its last one may be missing.
    assert rows(term) == pytest.approx(rows(f"if({term.split(' * log')[0]} == 0, 0, {term})"), rel=1e-9)
