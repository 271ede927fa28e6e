"""Seeded random families and boxes, against NumPy, against `eval`, and against the checker of certificates."""
import itertools
import math
import random
import shlex
from fractions import Fraction

import numpy as np
import pytest
from certify_support import chain_value, ends

FUNCTIONS = {"exp": math.exp, "log": math.log, "sqrt": math.sqrt, "floor": math.floor, "mod": lambda a, b: a % b,
             "choose": lambda condition, a, b: a if condition else b}
SHAPES = ["({} + {})", "({} - {})", "({} * {})", "({} / (1 + ({})^2))", "min({}, {})", "max({}, {})", "abs({})",
          "exp(-({})^2)", "log(1 + abs({}))", "sqrt(abs({}))", "({})^3", "floor(2 * {})", "mod({}, 0.7)",
          "if({} < {}, {}, {})", "exp(-400 * ({} - 0.4)^2)"]


POWERS = ["(-1)^floor(min(abs({}), 9))", "({})^if({} > 0.5, 3, 2)", "(-1 - abs({}))^mod(floor({}), 3)",
          "(0.5 + abs({}))^min({}, 2)"]


def formula(draws, names, depth, shapes=SHAPES):
    if depth == 0 or draws.random() < 0.15:
        return draws.choice([*names, *names, "s", "a", str(draws.randint(1, 20) / 10)])
    shape = draws.choice(shapes)
    return shape.format(*(formula(draws, names, depth - 1, shapes) for _ in range(shape.count("{}"))))


class RandomFamily:
    shapes = SHAPES
    #: Each parameter is this many times what the formulas see of it.
    scale = 1

    def __init__(self, seed):
        draws = random.Random(seed)
        self.names = ["x", "y", "z"][:draws.choice([1, 1, 2, 2, 3])]
        self.states = draws.randint(2, 5)
        self.discount_rate = draws.choice([0.01, 0.3, 2])
        self.box = {name: sorted(draws.sample(range(-10, 21), 2)) for name in self.names}
        self.reward = formula(draws, self.names, 2, self.shapes) + " + s * " + draws.choice(self.names)
        shapes = ["abs({})", "max(0, {})", "0.5 + ({})^2"]
        self.rates = {step: draws.choice(shapes).format(formula(draws, self.names, 2, self.shapes))
                      for step in (1, draws.randint(2, 4))}
        self.tau = draws.choice([0, 0.05, 2])

    def text(self):
        lines = [f"discount_rate = {self.discount_rate}", f"tau = {self.tau}", 'policy = "tilted"', 'initial = "s=0"',
                 f'reward = "{self.reward}"', "[policies]", 'tilted = "1 + a"', "[parameters]",
                 *(f'{name.upper()} = "{sum(side) * self.scale}/20"' for name, side in self.box.items()),
                 *(f'{name} = "{name.upper()} / {self.scale}"' for name in self.names), "[ranges]",
                 *(f'{name.upper()} = {{ from = "{lo * self.scale}/10", to = "{hi * self.scale}/10" }}'
                   for name, (lo, hi) in self.box.items()),
                 "[state]", f"s = {{ from = 0, to = {self.states - 1} }}", "[action]", "a = { from = 0, to = 1 }"]
        for step, rate in self.rates.items():
            lines += ["[[transitions]]", f'rate = "{rate}"', f'to = {{ s = "mod(s + {step}, {self.states})" }}']
        return "\n".join(lines)

    def jumps(self, state, number):
        return [((state + step) % self.states, number(rate)) for step, rate in self.rates.items()]

    def value(self, point):
        def number(text, state, action):
            python = text.replace("^", "**").replace("if(", "choose(")
            return eval(python, FUNCTIONS, {**point, "s": state, "a": action})

        rates, rewards = np.zeros((self.states, self.states)), np.zeros(self.states)
        for state, action in itertools.product(range(self.states), (0, 1)):
            share = (1 + action) / 3
            rewards[state] += share * number(self.reward, state, action)
            for target, rate in self.jumps(state, lambda text: number(text, state, action)):
                rates[state, target] += share * rate
        return chain_value(rates, rewards, self.discount_rate)

    def sample(self, draws):
        """Often close to a face, but never on one, where doubles could fall on the wrong side of a step."""
        def share():
            return draws.choice([draws.random(), draws.random(), 1e-6 * draws.random(), 1 - 1e-6 * draws.random()])

        return {name: (lo + (hi - lo) * share()) / 10 for name, (lo, hi) in self.box.items()}


class WildFamily(RandomFamily):
    """Exponents vary, bases are negative, ranges are huge, and a guard and a target are undefined where not needed."""

    shapes = SHAPES + POWERS * 2

    def __init__(self, seed):
        super().__init__(seed)
        draws = random.Random(-seed)
        self.scale = 10**draws.choice([0, 0, 20, 200, 300])
        self.excess = formula(draws, self.names, 1) + " - " + draws.choice(self.names)

    def text(self):
        return super().text() + f"""
[[transitions]]
rate = "max(excess, 0)"
to = {{ s = "floor(min(1, 0.2 + 0.5 / max(excess, 0)))" }}
[[transitions]]
when = "excess > 0 and log(excess) < -1"
rate = "sqrt(excess)"
to = {{ s = 0 }}
[functions]
excess = "{self.excess}"
"""

    def jumps(self, state, number):
        excess = number(self.excess)
        own = [(math.floor(min(1, 0.2 + 0.5 / excess)), excess)] if excess > 0 else []
        return super().jumps(state, number) + own + ([(0, math.sqrt(excess))] if 0 < excess < math.exp(-1) else [])


def run(certmdp, family, *flags):
    """Exit code 3 is allowed here, and counted by the callers."""
    path = certmdp.write("m.toml", family.text())
    return certmdp.json("certify", path, "--max-pieces", 1500, *flags, code=(0, 3))


def check_family(certmdp, seed, kind=RandomFamily):
    family = kind(seed)
    result = run(certmdp, family, "--value-only", "--gap", "1e-4", "--out", "out")
    policy, = result["policies"]
    if result["validity_open_near"] is None and math.isfinite(float(policy["worst_value"]["lo"])):
        assert certmdp.json("recheck", "out")["verdict"] == "confirmed"
    draws = random.Random(seed)
    least = min(family.value(family.sample(draws)) for _ in range(100))
    assert float(policy["worst_value"]["lo"]) <= least + 1e-10 * (1 + abs(least)), family.text()
    for name, (lo, hi) in family.box.items():
        assert Fraction(lo, 10) <= Fraction(policy["worst_at"][name.upper()]) / family.scale <= Fraction(hi, 10)
    replayed = certmdp.json(*shlex.split(policy["replay"])[1:], "--reward-shift", 0, "--max-bits", 512, code=(0, 3))
    value = ends(replayed["unshifted_quantities"]["perturbed_value"])
    assert float(value[1]) == pytest.approx(float(policy["worst_value"]["hi"]), rel=1e-12, abs=1e-30)
    return policy["meets_gap"]


def test_no_sampled_model_is_below_the_bound_and_the_witness_replays(certmdp):
    assert sum(check_family(certmdp, seed) for seed in range(60)) >= 50


def test_the_same_of_wild_families(certmdp):
    assert sum(check_family(certmdp, seed, WildFamily) for seed in range(200, 240)) >= 20


def check_sets(certmdp, seed, kind=RandomFamily):
    family = kind(seed)
    result = run(certmdp, family, "--gap", "0.1")
    sets = result["policies"][0]["sets"]
    draws = random.Random(seed)
    for _ in range(6 if sets else 0):
        point = [f"--perturb={name.upper()}={value!r} * {family.scale}" for name, value in family.sample(draws).items()]
        found = certmdp.json("eval", "m.toml", *point, "--reward-shift", result["model"]["reward_shift"], "--digits", 8,
                             "--max-bits", 512, "--only", "local_constraint,global_constraint",
                             code=(0, 3))["quantities"]
        for name, entry in sets.items():
            assert float(found[f"{name}_constraint"]["lo"]) <= float(entry["least_epsilon"]["hi"]), family.text()
    return sum(math.isfinite(float(entry["least_epsilon"]["hi"])) for entry in sets.values())


def test_no_sampled_model_is_outside_the_sets(certmdp):
    assert sum(check_sets(certmdp, seed) for seed in range(100, 125)) >= 25
    assert sum(check_sets(certmdp, seed, WildFamily) for seed in range(300, 312)) >= 5
