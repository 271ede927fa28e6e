"""The filter changes no outcome: the same refusal, or the same verdicts and values, as --no-filter."""
import json
import random
import subprocess
from collections import Counter

import pytest

VERDICTS = {"local", "global", "reward", "state_max", "bound_check"}

FAMILY = """
discount_rate = {discount_rate}
tau = 0.5
epsilon = 0.5
policy = "{policy}"
initial = "s=0"
reward = "{reward}"
available = "{available}"
[parameters]
p = 0.5
q = 1
unused = "{unused}"
[state]
s = {{ from = 0, to = 2 }}
[action]
a = {{ {action} }}
[policies]
first = "a == 0"
[[transitions]]
when = "s < 2"
rate = 4
to = {{ s = "1 - s" }}
[[transitions]]
when = "{when}"
rate = "{rate}"
to = {{ s = "{target}" }}
"""
PLAIN = {"discount_rate": 1, "policy": "uniform", "reward": "3 + s + p/10", "available": "1", "unused": "1",
         "action": "from = 0, to = 1", "when": "s < 2", "rate": "1", "target": "1 - s"}

# Each is positive at the baseline. The risky ones are zero, negative, undefined or too large in some cells.
SAFE = ["q", "1 + p^2", "exp(p)", "max(p, 1/4)", "2 / (3 + p)", "if(p > 0, 1, 2)", "1 + 1e-30 * p", "3 + floor(p)"]
RISKY = ["p", "1 - p", "p * q", "p^2", "max(p, 0)", "1 / p", "sqrt(p)", "p^q", "log(2 + 2 * p)", "1 + log(p) - log(p)",
         "1 + 1/p - 1/p", "(p + 1) / (p + 1)", "1 + 0 / (p - 1)", "min(1, 1 / p^2)", "p^0", "p + 1e-30", "p - 1e-30",
         "exp(60000 * (p - 1/2)^2)", "1 + mod(1, p)", "(exp(1e-30 * p) - 1) * 1e30"]


def outcome(certmdp, words):
    done = subprocess.run([certmdp.binary, "sweep", "--json", *words], cwd=certmdp.folder, capture_output=True,
                          encoding="utf-8", timeout=300)
    return done.returncode, done.stderr, json.loads(done.stdout) if done.stdout else None


def compare(certmdp, parts, flags):
    """Returns the message of a refusal, and otherwise the filter's result."""
    text = FAMILY.format(**{**PLAIN, **parts})
    words = [certmdp.write("m.toml", text).name, *flags]
    (code, message, fast), (slow_code, slow_message, slow) = (
        outcome(certmdp, words + extra) for extra in ([], ["--no-filter"]))
    context = f"{text}\n{flags}"
    assert (code, message) == (slow_code, slow_message), context
    assert code in (0, 2), context
    if code == 2:
        return message
    assert fast["model"] == slow["model"], context
    for row, slow_row in zip(fast["rows"], slow["rows"], strict=True):
        for column, one, other in zip(fast["columns"], row, slow_row, strict=True):
            if one != other:
                assert column not in VERDICTS, context
                assert float(one) == pytest.approx(float(other), rel=1e-6, abs=1e-9), context
    return fast


@pytest.mark.parametrize("parts, expected", [
    ({"rate": "p"}, "the rate is -1"),
    ({"rate": "p", "target": "s"}, "the rate is -1"),
    ({"rate": "p * a", "policy": "first"}, "the rate is -1"),
    ({"rate": "p", "when": "s == 2", "target": "s"}, "the rate is -1"),
    ({"rate": "(p + 1) * 1e10000 * 1e1990 * 1e100^(2 * p - 1)", "target": "s"}, "beyond the limit"),
    ({"rate": "1 + log(p) - log(p)"}, "logarithm"),
    ({"unused": "1 / p"}, "division by zero"),
    ({"reward": "if(s == 2, p, 1)"}, "positive rewards"),
    ({"action": 'values = [0, "p"]'}, "same value twice"),
    ({"action": 'from = 0, to = "p", count = 3'}, "same value twice"),
])
def test_a_hidden_fault_is_refused_either_way(certmdp, parts, expected):
    assert expected in compare(certmdp, parts, ["--vary", "p=-1:1:5"])


@pytest.mark.parametrize("parts", [
    {"rate": "max(p, 0)"},
    {"rate": "p^2", "target": "s"},
    {"rate": "p * (a == 1)", "available": "a == 0"},
    {"action": 'values = [0, "p + 2"]'},
])
def test_a_doubt_that_proves_harmless_keeps_the_filter(certmdp, parts):
    assert compare(certmdp, parts, ["--vary", "p=-1:1:5"])["cells_in_arb"] == 0


def random_family(draws):
    def formula():
        return draws.choice(RISKY if draws.random() < 0.25 else SAFE)

    usual = "2 + s + a / 3 + p / 7"
    choices = {
        "discount_rate": [0.5, 1, 2],
        "policy": ["uniform", "first", "optimal"],
        "reward": [f"{usual} + {formula()}", f"if(s == 2, {formula()}, {usual})", f"{usual} + 0 * ({formula()})"],
        "available": ["1", "1", "a == 0 or s == 1", "a == 0 or p > -1"],
        "unused": ["1", formula()],
        "action": ["from = 0, to = 1"] * 3 + ['values = [0, "p"]', 'from = 0, to = "q", count = 2'],
        "when": ["1", "s == 2", "a != 0", "p < 1"],
        "rate": [formula(), f"({formula()}) * (a != 0)", f"({formula()}) * ({formula()})"],
        "target": ["s", "abs(1 - s)", "mod(s + 1, 3)", "0"],
    }
    flags = draws.choice([["--vary", "p=-1:1:5"], ["--vary", "p=0:1:3"], ["--vary", "p=1/4:3/4:3", "--vary", "q=0:2:3"],
                          ["--vary", "p=1/2:-1/2:3", "--perturb", "q=2"], ["--vary", "p=1/4:3/4:3"]])
    flags += draws.choice([[], ["--tau", "0.01,3"], ["--reward-shift", "auto"], ["--epsilon", "0"]])
    return {key: draws.choice(options) for key, options in choices.items()}, flags


def test_random_families_valid_and_invalid(certmdp):
    draws = random.Random(11)
    kinds = Counter()
    for _ in range(150):
        result = compare(certmdp, *random_family(draws))
        if isinstance(result, str):
            kinds["refused in a cell" if ": at p=" in result else "refused at the baseline"] += 1
        else:
            kinds["filtered" if result["cells_in_arb"] < result["cells"] else "all in Arb"] += 1
    assert kinds["refused in a cell"] >= 30 and kinds["filtered"] >= 50, kinds
