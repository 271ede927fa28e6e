"""Exact functions of the ranged parameters.

A value is a fraction, or a form: a sum of products of whole powers of atoms, with exact coefficients. Each function
here gives a value that equals the plain formula wherever that is defined. Whoever calls it sees to that domain.
"""
from __future__ import annotations

import enum
import functools
import itertools
import math
import weakref
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import TypeAlias

from intervals import UP, Interval

#: A whole power with more bits than this is enclosed, and not multiplied out.
MOST_BITS = 50_000
Kind = enum.Enum("Kind", "PARAMETER BRACKET EXP LOG TIMES_LOG POWER MAX FRACTIONAL")


class Atom:
    """Equal atoms are one object, which `atom` makes."""

    serials = itertools.count()

    def __init__(self, kind: Kind, operands: tuple[Value, ...], name: str) -> None:
        self.kind, self.operands, self.name = kind, operands, name
        self.axes = frozenset([name]) if kind is Kind.PARAMETER else frozenset().union(*map(axes_of, operands))
        self.serial = next(Atom.serials)

    def __hash__(self) -> int:
        return self.serial  # Not the address, so that every run goes the same way.


Monomial: TypeAlias = frozenset[tuple[Atom, int]]
UNIT: Monomial = frozenset()


class Form:
    def __init__(self, terms: dict[Monomial, Fraction]) -> None:
        self.terms = terms

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and self.terms == other.terms

    def __hash__(self) -> int:
        return self.digest

    @functools.cached_property
    def digest(self) -> int:
        return hash(frozenset((monomial, factor.numerator) for monomial, factor in self.terms.items()))

    @functools.cached_property
    def axes(self) -> frozenset[str]:
        return frozenset().union(*(base.axes for monomial in self.terms for base, _ in monomial))


Value: TypeAlias = Fraction | Form
_ATOMS: weakref.WeakValueDictionary[object, Atom] = weakref.WeakValueDictionary()


def atom(kind: Kind, *operands: Value, name: str = "") -> Atom:
    return _ATOMS.setdefault((kind, operands, name), Atom(kind, operands, name))


def form_of(base: Atom, exponent: int = 1) -> Form:
    return Form({frozenset([(base, exponent)]): Fraction(1)})


def parameter(name: str) -> Form:
    return form_of(atom(Kind.PARAMETER, name=name))


def axes_of(value: Value) -> frozenset[str]:
    """The parameters in it."""
    return value.axes if isinstance(value, Form) else frozenset()


def terms_of(value: Value) -> dict[Monomial, Fraction]:
    return value.terms if isinstance(value, Form) else {UNIT: value}


def bits_of(value: Value) -> int:
    return max(factor.numerator.bit_length() + factor.denominator.bit_length() for factor in terms_of(value).values())


def _collected(terms: dict[Monomial, Fraction]) -> Value:
    terms = {monomial: factor for monomial, factor in terms.items() if factor}
    return terms.get(UNIT, Fraction(0)) if terms.keys() <= {UNIT} else Form(terms)


def combination(parts: Iterable[tuple[Fraction | int, Value]]) -> Value:
    """Σ weight·value"""
    total: dict[Monomial, Fraction] = {}
    for weight, value in parts:
        is_plain = weight == 1
        for monomial, factor in terms_of(value).items() if weight else ():
            term = factor if is_plain else factor * weight
            total[monomial] = total[monomial] + term if monomial in total else term
    return _collected(total)


def add(x: Value, y: Value) -> Value:
    return x + y if isinstance(x, Fraction) and isinstance(y, Fraction) else combination([(1, x), (1, y)])


def subtract(x: Value, y: Value) -> Value:
    return x - y if isinstance(x, Fraction) and isinstance(y, Fraction) else combination([(1, x), (-1, y)])


def negate(x: Value) -> Value:
    return subtract(Fraction(0), x)


def normalized(form: Form) -> tuple[Fraction, Form]:
    """A scale, and a form that is the same for all multiples of this one."""
    scale = form.terms[min(form.terms, key=hash)]
    return scale, Form({monomial: factor / scale for monomial, factor in form.terms.items()})


def _factored(value: Value) -> tuple[Fraction, dict[Atom, int]]:
    """As a single term. A sum goes into brackets, which keeps the sign of a product plain to see."""
    if isinstance(value, Form) and len(value.terms) > 1:
        scale, unit = normalized(value)
        return scale, {atom(Kind.BRACKET, unit): 1}
    (monomial, scale), = terms_of(value).items()
    return scale, dict(monomial)


def _term(scale: Fraction, powers: Mapping[Atom, int]) -> Value:
    factors = [(base, exponent) for base, exponent in powers.items() if exponent]
    if len(factors) == 1 and factors[0][0].kind is Kind.BRACKET and factors[0][1] == 1:
        return combination([(scale, factors[0][0].operands[0])])
    return _collected({frozenset(factors): scale})


def multiply(x: Value, y: Value) -> Value:
    if isinstance(x, Fraction):
        return x * y if isinstance(y, Fraction) else combination([(x, y)])
    if isinstance(y, Fraction):
        return combination([(y, x)])
    (scale, powers), (other_scale, others) = _factored(x), _factored(y)
    for base, exponent in others.items():
        powers[base] = powers.get(base, 0) + exponent
    # z·log z stays bounded near 0, which its two factors do not show.
    for base in [base for base, exponent in powers.items() if base.kind is Kind.LOG and exponent == 1]:
        inner_scale, inner = _factored(base.operands[0])
        if powers[base] == 1 and inner and all(powers.get(each, 0) >= count > 0 for each, count in inner.items()):
            scale /= inner_scale
            for each, count in [*inner.items(), (base, 1), (atom(Kind.TIMES_LOG, *base.operands), -1)]:
                powers[each] = powers.get(each, 0) - count
    return _term(scale * other_scale, powers)


def whole_power(base: Value, exponent: int) -> Value:
    scale, powers = _factored(base)
    if abs(scale) not in (0, 1) and bits_of(scale) * abs(exponent) > MOST_BITS:
        return form_of(atom(Kind.BRACKET, base), exponent)
    return _term(scale**exponent, {each: count * exponent for each, count in powers.items()})


def _whole_root(number: int, degree: int) -> int | None:
    guess = int(UP.to_integral_value(Interval.of(number).real_power(Interval.of(Fraction(1, degree))).lo))
    return guess if (guess <= 1 or degree <= number.bit_length()) and guess**degree == number else None


def power(base: Value, exponent: Value) -> Value:
    """Of a base that is not negative, unless the exponent is a whole number."""
    if isinstance(exponent, Fraction) and exponent.denominator == 1:
        return whole_power(base, exponent.numerator)
    if isinstance(base, Fraction) and isinstance(exponent, Fraction):
        above, below = (_whole_root(part, exponent.denominator) for part in (base.numerator, base.denominator))
        if above is not None and below is not None:
            return whole_power(Fraction(above, below), exponent.numerator)
    return form_of(atom(Kind.POWER, base, exponent))


def exp(x: Value) -> Value:
    return Fraction(1) if x == 0 else form_of(atom(Kind.EXP, x))


def log(x: Value) -> Value:
    return Fraction(0) if x == 1 else form_of(atom(Kind.LOG, x))


def maximum(x: Value, y: Value) -> Value:
    lead = subtract(x, y)
    if isinstance(lead, Fraction):
        return x if lead >= 0 else y
    return form_of(atom(Kind.MAX, *sorted([x, y], key=hash)))


def fractional(x: Value) -> Value:
    """x − floor(x)"""
    return Fraction(x - math.floor(x)) if isinstance(x, Fraction) else form_of(atom(Kind.FRACTIONAL, x))


_MAKERS: dict[Kind, Callable[..., Value]] = {
    Kind.BRACKET: functools.partial(add, Fraction(0)), Kind.EXP: exp, Kind.LOG: log,
    Kind.TIMES_LOG: lambda x: multiply(x, log(x)), Kind.POWER: power, Kind.MAX: maximum, Kind.FRACTIONAL: fractional}


def substituted(value: Value, point: Mapping[str, Fraction]) -> Value:
    """With some parameters at these values, where every atom of it must be defined."""
    @functools.cache
    def of_atom(base: Atom) -> Value:
        if base.axes.isdisjoint(point):
            return form_of(base)
        return point[base.name] if base.kind is Kind.PARAMETER else _MAKERS[base.kind](*map(of_value, base.operands))

    def of_monomial(monomial: Monomial) -> Value:
        powers = (of_atom(base) if count == 1 else whole_power(of_atom(base), count) for base, count in monomial)
        return functools.reduce(multiply, powers) if monomial else Fraction(1)

    def of_value(each: Value) -> Value:
        return combination((factor, of_monomial(monomial)) for monomial, factor in terms_of(each).items())

    return of_value(value)
