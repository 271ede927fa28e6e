"""Small families whose values are known without certmdp."""
from fractions import Fraction

import numpy as np


def two_state_family(rate, parameters, reward="2 - s", more=""):
    """With the default reward, the value is (4 + rate)/(2 + rate), which falls as the rate rises."""
    values = "\n".join(f'{name} = "{value}"' for name, value in parameters.items())
    return f'''discount_rate = 1
tau = 1
policy = "uniform"
initial = "s=0"
reward = "{reward}"
{more}
[parameters]
{values}
[state]
s = {{ from = 0, to = 1 }}
[[transitions]]
rate = "if(s == 0, {rate}, 1)"
to = {{ s = "1 - s" }}
'''


def value_at_rate(rate):
    return (4 + rate) / (2 + rate)


def range_flags(ranges):
    return [word for name, side in ranges.items() for word in ("--range", f"{name}={side}")]


def ends(interval):
    return Fraction(interval["lo"]), Fraction(interval["hi"])


def assert_encloses(policy, least, gap=1e-6, slack=1e-13):
    """`slack` is for a reference that is itself rounded."""
    lo, hi = ends(policy["worst_value"])
    size = max(abs(least), abs(ends(policy["value"])[0]))
    assert lo <= least + slack * size and least - slack * size <= hi
    assert hi - lo <= gap * size * (1 + 1e-5) and policy["meets_gap"]


def chain_value(rates, rewards, discount_rate):
    """From state 0."""
    rates = rates - np.diag(np.diag(rates))
    return np.linalg.solve(np.diag(discount_rate + rates.sum(axis=1)) - rates, rewards)[0]
