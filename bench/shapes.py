"""Families of eight shapes, at any size. Each has a parameter `load` that changes some of its rates."""
import math
from collections.abc import Callable


def family(state: str, transitions: list[tuple[str, str, str]], reward: str, discount_rate: str = "0.1",
           actions: int = 2) -> str:
    """Each transition is a condition, a rate and a target."""
    rules = "".join(f'[[transitions]]\nwhen = "{when}"\nrate = "{rate}"\nto = {{ {to} }}\n'
                    for when, rate, to in transitions)
    return (f'format = "certmdp-family/1"\ndiscount_rate = {discount_rate}\ntau = 0.1\nepsilon = 0.001\n'
            f'policy = "optimal"\ninitial = "uniform"\nreward = "{reward}"\n[parameters]\nload = 1\n'
            f'[perturbed]\nload = 1.05\n[state]\n{state}\n[action]\na = {{ from = 0, to = {actions - 1} }}\n{rules}')


def line(size: int) -> str:
    return f"q = {{ from = 0, to = {size - 1} }}"


def chain(size: int) -> str:
    return family(line(size), [(f"q < {size - 1}", "load", 'q = "q + 1"'), ("q > 0", "0.8 + a", 'q = "q - 1"')],
                  f"10 - 5*q/{size} - a/10")


def grid(size: int, discount_rate: str = "0.1", scale: str = "1") -> str:
    side = math.isqrt(size)
    return family(f"x = {{ from = 0, to = {side - 1} }}\ny = {{ from = 0, to = {side - 1} }}",
                  [(f"x < {side - 1}", f"load * {scale}", 'x = "x + 1"'), (f"y < {side - 1}", "1", 'y = "y + 1"'),
                   ("x > 0", "0.8 + a/2", 'x = "x - 1"'), ("y > 0", f"(1.3 - a/2) * {scale}", 'y = "y - 1"')],
                  f"10 - (3*x + 2*y)/{side} - a/10", discount_rate)


def random_sparse(size: int) -> str:
    targets = ("q + 1", "7*q*q + 3*q + a + 2", "31*q*q*q + 11*a + 5")
    rates = ("load", "1 + mod(q, 5)", "(1 + a) * load")
    jumps = [("1", rate, f'q = "mod({target}, {size})"') for rate, target in zip(rates, targets)]
    return family(line(size), jumps, "1 + mod(13*q + 5*a, 17)/4")


def dense(size: int) -> str:
    jumps = [("1", f"(1 + mod({target + 3}*q + 5*a, 11)) * {'load' if target % 2 else 1}/{size}", f'q = "{target}"')
             for target in range(size)]
    return family(line(size), jumps, "1 + mod(13*q + 5*a, 17)/4")


def many_actions(size: int) -> str:
    """Ten states, and `size` actions."""
    return family(line(10), [("q < 9", "load", 'q = "q + 1"'), ("q > 0", f"0.5 + 2*a/{size}", 'q = "q - 1"')],
                  f"12 - q - (a/{size})^2", actions=size)


SIZES = (10, 30, 60, 100, 300, 1000, 3000, 10_000, 30_000, 100_000)
SHAPES: dict[str, tuple[Callable[[int], str], int]] = {
    "chain": (chain, 100_000),
    "grid": (grid, 100_000),
    "random sparse": (random_sparse, 100_000),
    "dense": (dense, 300),
    "stiff": (lambda size: grid(size, "0.001", "10^(mod(7*x + 3*y, 13) - 6)"), 100_000),
    "huge rates": (lambda size: grid(size, "0.1", "10^(100 * (mod(7*x + 3*y, 13) - 6))"), 1000),
    "slow discount": (lambda size: grid(size, "1e-6"), 100_000),
    "many actions": (many_actions, 10_000),
}
