"""The checker's enclosures and signs, against mpmath at points of random regions."""
import ast
import operator
import random
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from conftest import CHECKER
from intervals import EVERYTHING, Interval
from meaning import Invalid, Scope, TooWide
from regions import Open, Region, Side
from syntax import formula

SHAPES = ["({} + {})", "({} - {})", "({} * {})", "({} / {})", "min({}, {})", "max({}, {})", "abs({})", "exp(-abs({}))",
          "log({})", "sqrt({})", "({})^2", "({})^3", "({})^-2", "abs({})^min(3, {})", "floor(3 * {})",
          "mod(9 * {}, 0.7)", "(x * log(x) + {})",
          "(({0} - 1) * log(2 * {0} - 2))"]
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq,
               "!=": operator.ne}
SHAPES += [f"if({{}} {symbol} {{}}, {{}}, {{}})" for symbol in COMPARISONS]


class Undefined(Exception):
    pass


def real(number):
    return mpmath.mpf(number.numerator) / number.denominator


def exact(tree, point):
    """By docs/families.md, in fractions for as long as that can be."""
    if isinstance(tree, Fraction):
        return tree
    if not tree.operands:
        return point[tree.name]
    if tree.name == "if":
        return exact(tree.operands[1 if exact(tree.operands[0], point) else 2], point)
    values = []
    for operand in tree.operands:
        try:
            values.append(exact(operand, point))
        except Undefined:
            values.append(None)
    if tree.name == "*" and 0 in values:
        return Fraction(0)
    x, y = values[0], Fraction(1, 2) if tree.name == "sqrt" else values[-1]
    is_power = tree.name in ("^", "sqrt")
    if (None in values or (tree.name in ("/", "mod") and y == 0) or (tree.name == "log" and x <= 0)
            or (is_power and ((x == 0 and y < 0) or (x < 0 and y % 1)))):
        raise Undefined
    if tree.name in COMPARISONS:
        return Fraction(COMPARISONS[tree.name](x, y))
    if is_power and y % 1 == 0:
        return x**y
    if is_power or tree.name in ("exp", "log"):
        value = real(x)**real(y) if is_power else getattr(mpmath, tree.name)(real(x))
        return Fraction(mpmath.nstr(value, 70)) if abs(value) > 1e-300 or value == 0 else Fraction(1, 10**300)
    return Fraction({"+": lambda: x + y, "-": lambda: x - y, "*": lambda: x * y, "/": lambda: x / y,
                     "min": lambda: min(x, y), "max": lambda: max(x, y), "abs": lambda: abs(x), "floor": lambda: x // 1,
                     "mod": lambda: x % y}[tree.name]())


def random_formula(draws, depth):
    if depth == 0 or draws.random() < 0.1:
        return draws.choice(["x", "y", "x", "y", "0", "1", "1/3", "0.7"])
    return draws.choice(SHAPES).format(*(random_formula(draws, depth - 1) for _ in range(4)))


def has(side, x):
    return (side.lo < x or (side.has_lo and side.lo == x)) and (x < side.hi or (side.has_hi and side.hi == x))


def outcomes(tree, region):
    """Each case of the region that is not proved empty, with the formula's value there or what it raised."""
    try:
        if not region.is_empty():
            yield region, Scope({}, region.parameters(), region).value(tree)
    except Open as question:
        for part in region.cases(question):
            yield from outcomes(tree, part)
    except (Invalid, TooWide) as fault:
        yield region, fault


def allows(region, value, truth):
    if isinstance(value, Exception):
        return isinstance(value, TooWide) or truth is None
    if truth is None:
        return False
    span, doubt = region.enclosures.of(value).span, abs(truth) / 10**50 + Fraction(1, 10**50)
    signs = {1} if truth > doubt else {-1} if truth < -doubt else {0} if truth == 0 else {-1, 0, 1}
    return span.lo <= truth + doubt and truth - doubt <= span.hi and bool(signs & region.signs(value))


def test_each_point_lies_in_a_case_that_has_its_value_and_its_sign():
    draws, defined, undefined = random.Random(1), 0, 0
    for _ in range(2500):
        text = random_formula(draws, draws.randint(1, 3))
        sides = {}
        for name in "xy":
            lo = Fraction(draws.randint(-3, 6), 3)
            width = Fraction(1, draws.choice([1, 3, 100]))
            sides[name] = Side(lo, lo + width, draws.random() < .7, draws.random() < .7)
        cases = list(outcomes(formula(text, ""), Region(sides)))
        for _ in range(6):
            point = {name: side.lo + (side.hi - side.lo) * draws.choice([0, 1, Fraction(draws.randint(1, 996), 997)])
                     for name, side in sides.items()}
            if not all(has(sides[name], x) for name, x in point.items()):
                continue
            try:
                with mpmath.workdps(80):
                    truth = exact(formula(text, ""), point)
            except Undefined:
                truth = None
            defined, undefined = defined + (truth is not None), undefined + (truth is None)
            assert any(all(has(part.sides[name], x) for name, x in point.items()) and allows(part, value, truth)
                       for part, value in cases), (text, sides, point)
    assert defined > 5000 and undefined > 1000


@pytest.mark.parametrize("operation, reference", [
    (lambda x, y: x + y, lambda x, y: x + y), (lambda x, y: x * y, lambda x, y: x * y),
    (lambda x, y: -x * y, lambda x, y: -x * y), (lambda x, y: x**-3, lambda x, y: x**-3),
    (lambda x, y: x.exp(), lambda x, y: mpmath.exp(x)), (lambda x, y: (x * x).log(), lambda x, y: mpmath.log(x * x))])
def test_the_last_digit_is_rounded_outward(operation, reference):
    draws = random.Random(2)
    with mpmath.workdps(120):
        for _ in range(300):
            x, y = (Fraction(draws.randint(-10**30, 10**30), 10**draws.randint(28, 33)) for _ in range(2))
            span = operation(Interval.of(x), Interval.of(y))
            assert mpmath.mpf(str(span.lo)) - 1e-100 <= reference(real(x), real(y)) <= mpmath.mpf(str(span.hi)) + 1e-100
    assert Interval.of(Fraction(1, 3)).lo < Fraction(1, 3) < Interval.of(Fraction(1, 3)).hi


def test_an_overflow_or_an_underflow_keeps_the_truth_inside():
    huge, tiny = Interval.of(10**40).exp(), Interval.of(-10**40).exp()
    assert huge.lo.is_finite() and (huge * huge).lo.is_finite() and huge.hi == Decimal("Infinity")
    assert tiny.lo == 0 < (tiny * tiny).hi
    assert huge + -huge == EVERYTHING and (huge * tiny).hi == Decimal("Infinity")


def test_it_imports_only_the_standard_library():
    own = {path.stem for path in CHECKER.glob("*.py")}
    nodes = [node for path in CHECKER.glob("*.py") for node in ast.walk(ast.parse(path.read_text()))]
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    assert {name.split(".")[0] for name in imported} - own <= sys.stdlib_module_names
    assert own.isdisjoint(sys.stdlib_module_names)
