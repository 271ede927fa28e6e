"""Parts of the ranges, and the sign of a value on one of them."""
from __future__ import annotations

import functools
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from enclosures import Enclosures
from forms import UNIT, Atom, Form, Kind, Monomial, Value, form_of, negate, normalized, parameter, substituted
from intervals import EVERYTHING, NOT_NEGATIVE, Interval

Signs = frozenset[int]
NEGATIVE, NIL, POSITIVE = frozenset([-1]), frozenset([0]), frozenset([1])
ANY = NEGATIVE | NIL | POSITIVE


def _times(signs: Signs, others: Signs) -> Signs:
    return frozenset(sign * other for sign in signs for other in others)


def _sign(number: Fraction) -> Signs:
    return frozenset([(number.numerator > 0) - (number.numerator < 0)])


@dataclass(frozen=True)
class Side:
    lo: Fraction
    hi: Fraction
    has_lo: bool = True
    has_hi: bool = True

    def is_empty(self) -> bool:
        return self.lo > self.hi or (self.lo == self.hi and not (self.has_lo and self.has_hi))

    def up_to(self, end: Fraction, has_end: bool) -> Side:
        return self if end > self.hi else replace(self, hi=end, has_hi=has_end and (end < self.hi or self.has_hi))

    def down_to(self, end: Fraction, has_end: bool) -> Side:
        return self if end < self.lo else replace(self, lo=end, has_lo=has_end and (end > self.lo or self.has_lo))


class Open(Exception):
    """It may differ from point to point of the region whether the form's sign is among these."""

    def __init__(self, form: Form, signs: Signs) -> None:
        self.form, self.signs = form, signs


class Region:
    """The points within the sides at which each assumed form has one of its signs.

    Every value that it is asked about must be defined at all of these points.
    """

    def __init__(self, sides: Mapping[str, Side], assumptions: Mapping[Form, Signs] | None = None) -> None:
        self.sides = dict(sides)
        self.assumptions = dict(assumptions or {})
        self.known: dict[Form, Signs] = {}

    @functools.cached_property
    def enclosures(self) -> Enclosures:
        return Enclosures({name: (side.lo, side.hi) for name, side in self.sides.items()}, self._assumed_span)

    def parameters(self) -> dict[str, Value]:
        return {name: side.lo if side.lo == side.hi else parameter(name) for name, side in self.sides.items()}

    def is_empty(self) -> bool:
        """True only if that is proved."""
        return any(side.is_empty() for side in self.sides.values()) or not all(map(self.signs, self.assumptions))

    def halves(self, name: str, seam: Fraction) -> list[Region]:
        side = self.sides[name]
        return self._with_each(name, [side.up_to(seam, True), side.down_to(seam, True)])

    def cut(self, name: str, threshold: Fraction) -> list[Region]:
        side = self.sides[name]
        on = side.up_to(threshold, True).down_to(threshold, True)
        return self._with_each(name, [side.up_to(threshold, False), on, side.down_to(threshold, False)])

    def _with_each(self, name: str, sides: list[Side]) -> list[Region]:
        return [Region(self.sides | {name: side}, self.assumptions) for side in sides]

    def cases(self, question: Open) -> list[Region]:
        """Parts that together have every point, and on each of which the question is settled."""
        scale, unit = normalized(question.form)
        for name in unit.axes:
            line, = parameter(name).terms
            if unit.terms.keys() <= {UNIT, line}:
                return self.cut(name, -unit.terms.get(UNIT, Fraction(0)) / unit.terms[line])
        possible, wanted = _times(self.signs(question.form), _sign(scale)), _times(question.signs, _sign(scale))
        return [Region(self.sides, self.assumptions | {unit: part}) for part in (possible & wanted, possible - wanted)]

    def has_sign(self, value: Value, wanted: Signs) -> bool:
        """True or false at every point, or else it raises `Open`."""
        possible = self.signs(value)
        if isinstance(value, Form) and possible & wanted and possible - wanted:
            raise Open(value, wanted)
        return possible <= wanted

    def signs(self, value: Value) -> Signs:
        """Every sign that the value has at some point, and perhaps others."""
        if isinstance(value, Fraction):
            return _sign(value)
        if value not in self.known:
            least = self.least_sign(value)[0]
            most = 1 if least > 0 else -self.least_sign(negate(value))[0]
            enclosed = frozenset(range(least, most + 1))
            self.known[value] = enclosed & self._assumed(value) & (self._by_shape(value) if len(enclosed) > 1 else ANY)
        return self.known[value]

    def least_sign(self, value: Value) -> tuple[int, Value, dict[str, Fraction]]:
        """A sign that the value's is never below. Where it is monotone in a parameter, only one end matters. The other
        two results are hints: those ends, and the value at them."""
        if isinstance(value, Fraction):
            return min(_sign(value)), value, {}
        jet = self.enclosures.of(value)
        sign = (jet.span.lo > 0) - (jet.span.lo < 0)
        ends, is_strict = {}, False
        for name, slope in (jet.slopes or {}).items() if sign < 1 and jet.span.hi >= 0 else ():
            side = self.sides[name]
            if slope.lo >= 0 or slope.hi <= 0:
                ends[name] = side.lo if slope.lo >= 0 else side.hi
                is_strict |= (slope.lo > 0 and not side.has_lo) or (slope.hi < 0 and not side.has_hi)
        if not ends:
            return sign, value, {}
        sign_at_ends, rest, more_ends = self.least_sign(substituted(value, ends))
        return max(sign, 1 if sign_at_ends == 0 and is_strict else sign_at_ends), rest, ends | more_ends

    def _assumed(self, form: Form) -> Signs:
        if not self.assumptions:
            return ANY
        scale, unit = normalized(form)
        return _times(self.assumptions.get(unit, ANY), _sign(scale))

    def _assumed_span(self, form: Form) -> Interval:
        signs = self._assumed(form)
        return NOT_NEGATIVE if -1 not in signs else -NOT_NEGATIVE if 1 not in signs else EVERYTHING

    def _by_shape(self, form: Form) -> Signs:
        terms = [_times(_sign(factor), self._of_monomial(monomial)) for monomial, factor in form.terms.items()]
        some = frozenset().union(*terms)
        if len(terms) > 1 and some >= NEGATIVE | POSITIVE:
            return ANY
        return some if all(0 in signs for signs in terms) else some - NIL

    def _of_monomial(self, monomial: Monomial) -> Signs:
        signs = POSITIVE
        for base, count in monomial:
            own = self._of_atom(base) & self._assumed(form_of(base))
            signs = _times(signs, frozenset(sign if count % 2 else abs(sign) for sign in own if sign or count > 0))
        return signs

    def _of_atom(self, base: Atom) -> Signs:
        if base.kind is Kind.BRACKET:
            return self.signs(base.operands[0])
        if base.kind is Kind.EXP or (base.kind is Kind.POWER and self.signs(base.operands[0]) == POSITIVE):
            return POSITIVE
        if base.kind is Kind.MAX:
            first, second = map(self.signs, base.operands)
            return frozenset(max(x, y) for x in first for y in second)
        alone = form_of(base)
        return frozenset(range(self.least_sign(alone)[0], 1 - self.least_sign(negate(alone))[0]))
