"""What users write is confirmed, and the same claim a little above the least value is not."""
from fractions import Fraction
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = {
    "admission": ["--range=arrival=4:5", "--range=service=0.9:1.1", "--tau=0,1,10"],
    "criss_cross": ["--set=cap=3", "--range=arrival_rate=0.2:0.4"],
    "inventory": [],
    "maintenance": [],
    "market_making": ["--set=quotes=4", "--range=alpha=-1.5:-0.5", "--range=beta=7.5:12.5", "--perturb=sigma=2*sigma"],
    "market_making_exponential": ["--set=quotes=3", "--range=kappa=1:2"],
    "market_making_nine": ["--range=alpha=-1.5:-0.5", "--range=sigma=2:3"],
    "pricing": [],
    "queueing": ["--set=cap=3", "--range=mu_1=1.8:2.2"],
    "repair_shop": ["--range=failure_rate=0.3:0.5"],
    "seven_classes": ["--range=arrival=0.1:0.1001", "--gap=1e-5"],
    "taxi": ["--policy=uniform", "--initial=uniform", "--discount-rate=1/3"],
}


def assert_sharp(certificate):
    certificate.check(0)
    least = max(Fraction(policy["worst_value"]["hi"]) for policy in certificate.result["policies"])
    certificate.edit(lambda content: content.update(at_least=str(least + abs(least) / 10**4 + Fraction(1, 10**12))))
    certificate.check(1)


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.toml")), ids=lambda path: path.stem)
def test_an_example(certificate, path):
    assert_sharp(certificate(path, *EXAMPLES[path.stem]))


@pytest.mark.parametrize("name, flags", [("spike", ["--range=x=0:1"]), ("whole_power", ["--range=x=1:3"]),
                                         ("remainder", [])])
def test_a_family_that_once_went_wrong(certificate, name, flags):
    assert_sharp(certificate(ROOT / "tests" / "data" / "faults" / f"{name}.toml", *flags))


@pytest.mark.parametrize("rate, ranges", [
    ("x - x^2", {"x": "0:1"}), ("3 * x^2 - x", {"x": "1/3:1"}), ("exp(x) - 1 + log(1 + x)", {"x": "0:1"}),
    ("2 - sqrt(x)", {"x": "0:4"}), ("-x * log(x)", {"x": "0:1"}), ("x^x", {"x": "0:2"}),
    ("x^y + 2^-y", {"x": "0.5:2", "y": "-1:1"}), ("min(x, y, 0.7) * abs(x - 2 * y)", {"x": "0:1", "y": "0:1"}),
    ("max(x, 1 - x, y)", {"x": "0:1", "y": "0:0.5"}), ("mod(7 * x, 1.5)", {"x": "0:1"}),
    ("2 + mod(x, -1)", {"x": "-1:1"}), ("floor(1000 * x) / 1000", {"x": "0:0.9995"}),
    ("(x < 0.3) + 2 * (x <= 0.3) + 4 * (x >= 0.3) + (x != 0.3)", {"x": "0:1"}), ("1 + (x == 1/3)", {"x": "0:1"}),
    ("if(x + y < 1, 1 + x, 0.5)", {"x": "0:0.9", "y": "0.2:1"}),
    ("x + (not x > 0.5 or y and x)", {"x": "0:1", "y": "0:1"}),
    ("if(x < sqrt(0.5), 3 - x, 1)", {"x": "0:1"}), ("2 + (-1)^floor(x)", {"x": "1:2.5"}),
    ("9 - (x - 3)^if(x < 1.5, 1, 3)", {"x": "0:2"}), ("if(x == floor(x), 9 + (-2)^x, 1)", {"x": "0.5:3"}),
    ("1 + (x > 0) * log(1 + 1 / x) * x", {"x": "-1:1"}), ("0^x + 1", {"x": "0:1"}),
    ("1 + (x > y) * floor(min(3, 1 / (x - y)))", {"x": "0:1", "y": "0:1"}),
    ("1 + 9 * exp(-(x - 7)^2)", {"x": "0:1e100"}), ("x * 0.999^100000 + x", {"x": "0:1"}),
    ("-2^2 + 5 + 2^3^2 / 512 − 2**-1 × .5e1 · x + +3 * (x ≥ 0 && x ≠ 9 || x ≤ 0)", {"x": "0:1"}),
])
def test_an_operation(two_states_with, rate, ranges):
    assert_sharp(two_states_with(rate, **ranges))


def test_functions_are_lazy_in_their_arguments_and_names_are_numbered(certmdp, certificate):
    assert_sharp(certificate(certmdp.write("m.toml", '''discount_rate = 0.5
tau = 1
policy = "tilted"
initial = "tilted"
reward = "pick(n > 0, 1 / n, λ) + a + 2 * b + c - derived() + low"
parameters = { "λ" = 1_000.5e-3, derived = "λ^2 / sqrt(3)" }
ranges = { "λ" = { from = 0.5, to = "2 * λ" } }
state = { n = { from = -1, to = 1 }, m = { from = 0, to = 1 } }
functions = { "pick(λ, x, y)" = "if(λ, x, y)" }
policies = { tilted = "exp(a + b * c)" }
initials = { tilted = "exp(n)" }
transitions = [{ when = true, rate = "λ * (n >= 0)", to = { n = "m", m = "n" } },
               { when = "n < 1", rate = "c", to = { n = "n + 1" } }]
[action]
a = { names = ["high", "mid"] }
b = { names = ["low", "high"] }
c = { from = "1/3", to = "sqrt(2)", count = 3 }
''')))


def test_a_threshold_is_the_claim(two_states_with):
    assert "at least 4/3." in two_states_with("x", "--at-least=4/3", x="0:3").check(0)


def test_what_is_set_or_perturbed_is_evaluated_once_and_named(certmdp, certificate):
    family = (ROOT / "examples" / "admission.toml").read_text() + '[perturbed]\nholding = "holding + service"\n'
    made = certificate(certmdp.write("m.toml", family), "--range=arrival=4:5", "--set=service=arrival/5",
                       "--set=arrival=4.2", "--perturb=fee=2*arrival")
    answer = made.check(0)
    for held in ("service = 0.9 (not", "fee = 8.4 (not", "holding = 2.9 (not", "c = 5,", "gives arrival no range"):
        assert held in answer
    assert_sharp(made)
