"""Intervals of decimals, rounded outward. No float and no function of the C library takes part."""
from __future__ import annotations

import decimal
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

# An operation that would give a NaN raises instead. An overflow is rounded outward like any other result.
DOWN, UP = (decimal.Context(prec=30, rounding=way, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX,
                            traps=[decimal.InvalidOperation]) for way in (decimal.ROUND_FLOOR, decimal.ROUND_CEILING))
NOUGHT, INFINITY = Decimal(0), Decimal("Infinity")


@dataclass(slots=True)
class Interval:
    """Holds real numbers only, so `lo` is never +∞, `hi` is never −∞, and 0 times an infinite end is 0."""

    lo: Decimal
    hi: Decimal

    @staticmethod
    def of(number: Fraction | int) -> Interval:
        above, below = Decimal(number.numerator), Decimal(number.denominator)
        return Interval(DOWN.divide(above, below), UP.divide(above, below))

    def __add__(self, other: Interval) -> Interval:
        return Interval(DOWN.add(self.lo, other.lo), UP.add(self.hi, other.hi))

    def __neg__(self) -> Interval:
        return Interval(self.hi.copy_negate(), self.lo.copy_negate())

    def __mul__(self, other: Interval) -> Interval:
        if self is ONE or other is ONE:
            return other if self is ONE else self
        if self.lo > 0 and self.hi.is_finite():
            return Interval(DOWN.multiply(self.lo if other.lo > 0 else self.hi, other.lo),
                            UP.multiply(self.hi if other.hi > 0 else self.lo, other.hi))
        if self.hi < 0 and self.lo.is_finite():
            return Interval(DOWN.multiply(self.lo if other.hi > 0 else self.hi, other.hi),
                            UP.multiply(self.hi if other.lo > 0 else self.lo, other.lo))
        corners = [(x, y) if x and y else (NOUGHT, NOUGHT) for x in (self.lo, self.hi) for y in (other.lo, other.hi)]
        return Interval(min([DOWN.multiply(x, y) for x, y in corners]), max([UP.multiply(x, y) for x, y in corners]))

    def __and__(self, other: Interval) -> Interval:
        """What two enclosures of the same numbers have in common. If that is nothing, there are no such numbers."""
        lo, hi = max(self.lo, other.lo), min(self.hi, other.hi)
        return Interval(lo, max(lo, hi))

    def __or__(self, other: Interval) -> Interval:
        return Interval(min(self.lo, other.lo), max(self.hi, other.hi))

    def __pow__(self, whole: int) -> Interval:
        if whole < 0:
            return self.reciprocal() ** -whole
        if self.lo < 0 and self.hi > 0:
            return Interval(self.lo, NOUGHT) ** whole | Interval(NOUGHT, self.hi) ** whole
        result, square = ONE, self
        while whole:
            result, square, whole = result * square if whole % 2 else result, square * square, whole // 2
        return result

    def reciprocal(self) -> Interval:
        """Of the numbers that are not 0."""
        if self.lo >= 0 and self.hi > 0:
            return Interval(DOWN.divide(1, self.hi), UP.divide(1, self.lo) if self.lo else INFINITY)
        return -(-self).reciprocal() if self.lo < 0 and self.hi <= 0 else EVERYTHING

    # The decimal module rounds exp and ln correctly, but to the nearest. The next decimal lies beyond the truth.
    def exp(self) -> Interval:
        return Interval(max(NOUGHT, DOWN.next_minus(DOWN.exp(self.lo))) if self.lo else ONE.lo,
                        UP.next_plus(UP.exp(self.hi)) if self.hi else ONE.hi)

    def log(self) -> Interval:
        """Of the positive numbers."""
        part = self & NOT_NEGATIVE
        return Interval(DOWN.next_minus(DOWN.ln(part.lo)) if part.lo != 1 else NOUGHT,
                        UP.next_plus(UP.ln(part.hi)) if part.hi != 1 else NOUGHT)

    def real_power(self, exponent: Interval) -> Interval:
        """Of the numbers that are not negative."""
        return (exponent * self.log()).exp()

    def times_log(self) -> Interval:
        """x·log x of the positive numbers. It is convex, tends to 0 at 0, and is least at 1/e."""
        part, turn = self & NOT_NEGATIVE, (-ONE).exp()
        if not part.is_finite():
            return Interval((-turn).lo, INFINITY)
        at_lo, at_hi = (Interval(end, end) * Interval(end, end).log() for end in (part.lo, part.hi))
        return at_lo | at_hi | -turn if part.lo <= turn.hi and turn.lo <= part.hi else at_lo | at_hi

    def is_finite(self) -> bool:
        return self.lo.is_finite() and self.hi.is_finite()

    def width(self) -> Decimal:
        return UP.subtract(self.hi, self.lo)


ZERO, ONE = Interval.of(0), Interval.of(1)
NOT_NEGATIVE = Interval(NOUGHT, INFINITY)
EVERYTHING = NOT_NEGATIVE | -NOT_NEGATIVE
