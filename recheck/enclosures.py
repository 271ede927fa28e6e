"""Encloses forms on a box, to second order in its width where they have slopes."""
from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from forms import Atom, Form, Kind, Monomial, Value, add, form_of, subtract
from intervals import EVERYTHING, NOT_NEGATIVE, ONE, ZERO, Interval


@dataclass(slots=True)
class Jet:
    #: Holds the function wherever it is defined.
    span: Interval
    #: Holds it at the middle of the box. It means nothing without `slopes`.
    centre: Interval
    #: None unless the function is defined and continuous on the closed box. Then, for each parameter in it, these hold
    #: every difference quotient along that parameter.
    slopes: dict[str, Interval] | None


def _chained(span: Interval, centre: Interval, parts: Iterable[tuple[Interval, Jet]]) -> Jet:
    """The chain rule. Each part is an operand, with the slope of the function in it."""
    slopes: dict[str, Interval] = {}
    for factor, operand in parts:
        if operand.slopes is None:
            return Jet(span, span, None)
        for name, slope in operand.slopes.items():
            slopes[name] = slopes[name] + factor * slope if name in slopes else factor * slope
    return Jet(span, centre, slopes)


def _applied(function: Callable[[Interval], Interval], slope: Interval | None, x: Jet) -> Jet:
    span = function(x.span)
    return Jet(span, span, None) if slope is None else _chained(span, function(x.centre), [(slope, x)])


def _summed(parts: list[tuple[Interval, Jet]]) -> Jet:
    return _chained(sum((factor * jet.span for factor, jet in parts), ZERO),
                    sum((factor * jet.centre for factor, jet in parts), ZERO), parts)


def _larger(x: Interval, y: Interval) -> Interval:
    return Interval(max(x.lo, y.lo), max(x.hi, y.hi))


class Enclosures:
    """`assumed` gives an interval that is known to hold a form at the points that matter. Only spans of functions
    without slopes use it, so all else is true of the whole box."""

    def __init__(self, box: Mapping[str, tuple[Fraction, Fraction]], assumed: Callable[[Form], Interval]) -> None:
        self.box = box
        self.assumed = assumed
        self.offsets = {name: Interval.of((lo - hi) / 2) | Interval.of((hi - lo) / 2) for name, (lo, hi) in box.items()}
        self.forms: dict[Form, Jet] = {}
        self.monomials: dict[Monomial, Jet] = {}
        self.atoms: dict[Atom, Jet] = {}

    def of(self, value: Value) -> Jet:
        if isinstance(value, Fraction):
            return Jet(Interval.of(value), Interval.of(value), {})
        if value not in self.forms:
            self.forms[value] = self._of_form(value)
        return self.forms[value]

    def _of_form(self, form: Form) -> Jet:
        tame: list[tuple[Interval, Jet]] = []
        wild: list[tuple[Interval, Jet]] = []
        for monomial, factor in form.terms.items():
            if monomial not in self.monomials:
                self.monomials[monomial] = self._of_monomial(monomial)
            jet = self.monomials[monomial]
            is_tame = jet.slopes is not None and all(slope.is_finite() for slope in jet.slopes.values())
            (tame if is_tame else wild).append((Interval.of(factor), jet))
        total = _summed(tame)
        # The mean value theorem.
        total.span &= sum((slope * self.offsets[name] for name, slope in (total.slopes or {}).items()), total.centre)
        return _summed([(ONE, total), *wild]) if wild else total

    def _of_monomial(self, monomial: Monomial) -> Jet:
        product, *others = [self._of_power(base, count) for base, count in monomial] or [Jet(ONE, ONE, {})]
        for jet in others:
            product = _chained(product.span * jet.span, product.centre * jet.centre,
                               [(jet.span, product), (product.span, jet)])
        return product

    def _of_power(self, base: Atom, count: int) -> Jet:
        if base not in self.atoms:
            self.atoms[base] = self._of_atom(base)
        x = self.atoms[base]
        if count == 1:
            return x
        if count < 0 and x.span.lo <= 0 <= x.span.hi:
            divisor = base.operands[0] if base.kind is Kind.BRACKET else form_of(base)
            known = self.assumed(divisor) if isinstance(divisor, Form) else EVERYTHING
            return _applied(lambda each: (each & known)**count, None, x)
        return _applied(lambda each: each**count, Interval.of(count) * x.span**(count - 1), x)

    def _of_atom(self, base: Atom) -> Jet:
        if base.kind is Kind.PARAMETER:
            lo, hi = self.box[base.name]
            return Jet(Interval.of(lo) | Interval.of(hi), Interval.of((lo + hi) / 2), {base.name: ONE})
        x, y = self.of(base.operands[0]), self.of(base.operands[-1])
        is_positive = x.span.lo > 0
        match base.kind:
            case Kind.BRACKET:
                return x
            case Kind.EXP:
                return _applied(Interval.exp, x.span.exp(), x)
            case Kind.LOG:
                return _applied(Interval.log, x.span.reciprocal() if is_positive else None, x)
            case Kind.TIMES_LOG:
                return _applied(Interval.times_log, x.span.log() + ONE if is_positive else None, x)
            case Kind.POWER:
                span = x.span.real_power(y.span)
                if not (is_positive or (x.span.lo == 0 and y.span.lo > 0)):
                    return Jet(span, span, None)
                return _chained(span, x.centre.real_power(y.centre),
                                [(y.span * x.span.real_power(y.span + -ONE), x), (span * x.span.log(), y)])
            case Kind.MAX:
                return self._of_maximum(*base.operands)
        return Jet(ZERO | ONE, ZERO | ONE, None)  # A fractional part.

    def _of_maximum(self, first: Value, second: Value) -> Jet:
        x, y, lead = self.of(first), self.of(second), self.of(subtract(first, second)).span
        # It is at least the mean of the two, which for |z| is 0.
        mean = self.of(add(first, second)).span * Interval.of(Fraction(1, 2))
        span = _larger(x.span, y.span) & (mean + NOT_NEGATIVE)
        winner = x if lead.lo >= 0 else y if lead.hi <= 0 else None
        if x.slopes is None or y.slopes is None:
            return Jet(span & winner.span if winner else span, span, None)
        slopes = {name: x.slopes.get(name, ZERO) | y.slopes.get(name, ZERO) for name in x.slopes | y.slopes}
        return winner or Jet(span, _larger(x.centre, y.centre), slopes)
