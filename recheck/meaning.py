"""What a formula means on a region. A step that may go either way there raises `Open`."""
from __future__ import annotations

import functools
import math
from collections.abc import Mapping
from fractions import Fraction

import forms
from forms import Value, multiply, negate, subtract
from refusals import Beyond, Unreadable
from regions import NEGATIVE, NIL, POSITIVE, Region
from syntax import Call, Tree

#: By name: the names of the arguments, and the formula.
Definitions = Mapping[str, tuple[tuple[str, ...], Tree]]
TRUE_WHERE = {"<": NEGATIVE, "<=": NEGATIVE | NIL, ">": POSITIVE, ">=": POSITIVE | NIL, "==": NIL,
              "!=": NEGATIVE | POSITIVE}
BUILT_IN = {"exp", "log", "sqrt", "abs", "min", "max", "floor", "mod", "if"}
#: A floor with more values than this on a region is enclosed, and not taken case by case.
FEW_STEPS = 4


class Invalid(Exception):
    """The model is invalid at every point of the region."""


class TooWide(Exception):
    """Only a narrower region can tell."""


class Scope:
    """`values` gives names a value. The names of `outer` are evaluated there, where they cannot see these."""

    def __init__(self, definitions: Definitions, values: Mapping[str, Value], region: Region,
                 outer: Scope | None = None, outer_names: frozenset[str] = frozenset(), may_blur: bool = True) -> None:
        self.definitions, self.values, self.region = definitions, values, region
        self.outer, self.outer_names, self.may_blur = outer, outer_names, may_blur
        self.known: dict[object, Value | Invalid] = {}

    def holds(self, tree: Tree, local: Mapping[str, Value | Invalid] = {}) -> bool:
        return not self.region.has_sign(self.value(tree, local), NIL)

    def value(self, tree: Tree, local: Mapping[str, Value | Invalid] = {}) -> Value:
        if not isinstance(tree, Call):
            return tree
        name, operands = tree.name, tree.operands
        if not operands and name in local:
            return _defined(local[name])
        if not operands and name in self.values:
            return self.values[name]
        if self.outer and name in self.outer_names and not operands:
            return self.outer.value(tree)
        if name in self.definitions and name not in local:
            return self._defined_by(name, tuple(self._attempt(operand, local) for operand in operands))
        match name, operands:
            case "if", (condition, if_so, if_not):
                return self.value(if_so if self.holds(condition, local) else if_not, local)
            case "and", (left, right):
                return Fraction(self.holds(left, local) and self.holds(right, local))
            case "or", (left, right):
                return Fraction(self.holds(left, local) or self.holds(right, local))
            case "not", (condition,):
                return Fraction(not self.holds(condition, local))
            case "*", (left, right):
                return self._product(left, right, local)
        return self._strict(name, [self.value(operand, local) for operand in operands])

    def _attempt(self, tree: Tree, local: Mapping[str, Value | Invalid]) -> Value | Invalid:
        try:
            return self.value(tree, local)
        except Invalid as fault:
            return fault

    def _defined_by(self, name: str, arguments: tuple[Value | Invalid, ...]) -> Value:
        names, tree = self.definitions[name]
        if len(names) != len(arguments):
            raise Unreadable(f"{name} takes {len(names)} arguments, and is given {len(arguments)}")
        if (name, arguments) not in self.known:
            self.known[name, arguments] = self._attempt(tree, dict(zip(names, arguments)))
        value = _defined(self.known[name, arguments])
        if forms.bits_of(value) > 20 * forms.MOST_BITS:
            raise Beyond(f"the exact value of {name} is too long")
        return value

    def _product(self, left: Tree, right: Tree, local: Mapping[str, Value | Invalid]) -> Value:
        """An exact zero times anything is 0."""
        x = self._attempt(left, local)
        y = Fraction(0) if x == 0 else self._attempt(right, local)
        if not isinstance(x, Invalid) and not isinstance(y, Invalid):
            return multiply(x, y)
        fault, other = (x, y) if isinstance(x, Invalid) else (y, x)
        return Fraction(0) if self.region.has_sign(_defined(other), NIL) else _defined(fault)

    def _strict(self, name: str, operands: list[Value]) -> Value:
        match name, operands:
            case "+", [x, y]:
                return forms.add(x, y)
            case "-", [x, y]:
                return subtract(x, y)
            case "/", [x, y]:
                return multiply(x, self._power(y, Fraction(-1)))
            case "^", [x, y]:
                return self._power(x, y)
            case _, [x, y] if name in TRUE_WHERE:
                return Fraction(self.region.has_sign(subtract(x, y), TRUE_WHERE[name]))
            case "exp", [x]:
                return forms.exp(x)
            case "log", [x]:
                if not self.region.has_sign(x, POSITIVE):
                    raise Invalid("a logarithm is taken of a number that is not positive")
                return forms.log(x)
            case "sqrt", [x]:
                return self._power(x, Fraction(1, 2))
            case "abs", [x]:
                return self._maximum(x, negate(x))
            case "max", [_, _, *_]:
                return functools.reduce(self._maximum, operands)
            case "min", [_, _, *_]:
                return negate(functools.reduce(self._maximum, map(negate, operands)))
            case "floor", [x]:
                steps = self._floor(x, FEW_STEPS)
                return subtract(x, self._blurred(x)) if steps is None else Fraction(steps)
            case "mod", [x, y]:
                ratio = self._strict("/", [x, y])
                steps = self._floor(ratio, FEW_STEPS)
                return multiply(y, self._blurred(ratio)) if steps is None else forms.combination([(1, x), (-steps, y)])
        raise Unreadable(f"{name} has no meaning with {len(operands)} arguments")

    def _maximum(self, x: Value, y: Value) -> Value:
        lead = self.region.signs(subtract(x, y))
        return x if -1 not in lead else y if 1 not in lead else forms.maximum(x, y)

    def _power(self, base: Value, exponent: Value) -> Value:
        has_sign = self.region.has_sign
        if self.region.signs(exponent) != POSITIVE and exponent != 0 and has_sign(base, NIL):
            if has_sign(exponent, NEGATIVE):
                raise Invalid("there is a division by 0, or a negative power of it")
            return Fraction(has_sign(exponent, NIL))
        if isinstance(exponent, Fraction) and exponent.denominator == 1 or not has_sign(base, NEGATIVE):
            return forms.power(base, exponent)
        return forms.whole_power(base, self.whole(exponent, "the exponent of a negative number"))

    def _floor(self, x: Value, most_steps: int) -> int | None:
        if isinstance(x, Fraction):
            return math.floor(x)
        span = self.region.enclosures.of(x).span
        if not (-10**25 < span.lo and span.hi < 10**25 and span.width() <= most_steps):
            return None
        least, most = math.floor(span.lo), math.floor(span.hi)
        while least < most:
            middle = (least + most + 1) // 2
            is_below = self.region.has_sign(subtract(x, Fraction(middle)), NEGATIVE)
            least, most = (least, middle - 1) if is_below else (middle, most)
        return least

    def _blurred(self, x: Value) -> Value:
        if not self.may_blur:
            raise TooWide
        return forms.fractional(x)

    def whole(self, x: Value, what: str) -> int:
        steps = self._floor(x, 10**25)
        if steps is None:
            raise TooWide
        if not self.region.has_sign(subtract(x, Fraction(steps)), NIL):
            raise Invalid(f"{what} is not a whole number")
        return steps


def _defined(value: Value | Invalid) -> Value:
    if isinstance(value, Invalid):
        raise value.with_traceback(None)
    return value
