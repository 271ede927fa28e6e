"""An enclosure, and a table of them, as numbers and arrays."""
from __future__ import annotations

import decimal
import functools
import math
import numbers
import operator
import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._display import html_table, shortened
from ._floats import default_environment, printed

_SHOWN_DIGITS = 10
# With its "e", an exponent this short is within every Decimal's range.
_SAFE_EXPONENT_LENGTH = 8


def _context(digits: int, rounding: str) -> decimal.Context:
    return decimal.Context(digits, rounding, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[])


def _end(text: str, rounding: str) -> Decimal:
    """Exact, unless the exponent is beyond even a Decimal's; then it is rounded outward."""
    if "/" not in text and "e" not in text[:-_SAFE_EXPONENT_LENGTH]:
        return Decimal(text)
    context = _context(len(text), rounding)
    top, _, bottom = text.partition("/")
    return context.divide(Decimal(top), Decimal(bottom)) if bottom else context.create_decimal(top)


def _float_beside(end: Decimal, side: float) -> float:
    """It is on that side both in binary and as the decimal that it prints as."""
    nearest = float(end)
    readings = (Decimal.from_float(nearest), Decimal(repr(nearest)))
    is_beside = min(readings) >= end if side > 0 else max(readings) <= end
    return nearest if is_beside else math.nextafter(nearest, side)


def _on_midpoints(operation: Callable[[Any, Any], Any]) -> tuple[Callable[..., Any], Callable[..., Any]]:
    """An operator's method, and its reflection."""
    return lambda self, other: operation(float(self), other), lambda self, other: operation(other, float(self))


def _ends(number: Any) -> tuple[Any, Any] | None:
    """Exact ends, or None for what is no number. A float means what it does in a model."""
    if isinstance(number, Enclosure):
        return number.lo, number.hi
    numpy = sys.modules.get("numpy")
    if numpy is not None and type(number) is numpy.ndarray and number.ndim == 0:
        return _ends(number[()])
    if isinstance(number, float) or (numpy is not None and isinstance(number, numpy.floating)):
        number = printed(number)
    elif isinstance(number, numbers.Integral):
        number = int(number)
    return (number, number) if isinstance(number, (numbers.Rational, Decimal)) else None


def _is_below(left: Any, right: Any, or_equal: bool) -> Any:
    left_ends, right_ends = _ends(left), _ends(right)
    if left_ends is None or right_ends is None:
        return NotImplemented
    (left_lo, left_hi), (right_lo, right_hi) = left_ends, right_ends
    if left_lo != left_lo or right_lo != right_lo:
        return False
    if left_hi < right_lo or (or_equal and left_hi == right_lo):
        return True
    if left_lo > right_hi or (not or_equal and left_lo == right_hi):
        return False
    raise ValueError(f"the order of {left!r} and {right!r} is undecided; compare .lo or .hi, or ask for more digits")


@dataclass(frozen=True, eq=False, repr=False)
class Enclosure:
    """The true value lies between `lo` and `hi`.

    In arithmetic and in arrays it is the float at its midpoint. `in`, `==` and the order are exact: an order that the
    ends leave undecided raises ValueError. In them a float means the decimal that it prints as, as in a model.
    """

    lo: Decimal
    hi: Decimal

    __add__, __radd__ = _on_midpoints(operator.add)
    __sub__, __rsub__ = _on_midpoints(operator.sub)
    __mul__, __rmul__ = _on_midpoints(operator.mul)
    __truediv__, __rtruediv__ = _on_midpoints(operator.truediv)
    __pow__, __rpow__ = _on_midpoints(operator.pow)
    # NumPy's scalars would compare with the midpoint.
    __array_priority__ = 100
    # A Fraction asks every registered number for these two, before it leaves == to us.
    imag = 0

    @property
    def real(self) -> Enclosure:
        return self

    def __float__(self) -> float:
        return float(self.lo) if self.lo == self.hi else float(self.lo) / 2 + float(self.hi) / 2

    def __neg__(self) -> float:
        return -float(self)

    def __abs__(self) -> float:
        return abs(float(self))

    def __round__(self, digits: int | None = None) -> float:
        return round(float(self), digits)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        import numpy
        array = numpy.empty((), dtype or float)
        array[()] = self if array.dtype == object else float(self)
        return array

    def __contains__(self, number: int | float | Decimal | Fraction) -> bool:
        lo, hi = _ends(number) or (number, number)
        return bool(lo == lo and self.lo <= lo and hi <= self.hi)

    def __eq__(self, other: object) -> bool:
        if (ends := _ends(other)) is None:
            return NotImplemented
        return (self.lo, self.hi) == ends

    def __hash__(self) -> int:
        return hash(self.lo if self.lo == self.hi else (self.lo, self.hi))

    def __lt__(self, other: Any) -> Any:
        return _is_below(self, other, False)

    def __le__(self, other: Any) -> Any:
        return _is_below(self, other, True)

    def __gt__(self, other: Any) -> Any:
        return _is_below(other, self, False)

    def __ge__(self, other: Any) -> Any:
        return _is_below(other, self, True)

    def __str__(self) -> str:
        return f"[{self.lo}, {self.hi}]"

    def __repr__(self) -> str:
        return "Enclosure" + short_text(self)

    def __format__(self, spec: str) -> str:
        """The midpoint. A float would fill the places beyond its own 15 digits with noise."""
        if not spec:
            return str(self)
        places = re.search(r"\.(\d+)", spec)
        whole_digits = max(self.hi.adjusted() + 1, 0) if spec[-1] in "fF%" else 1
        if places and int(places[1]) + whole_digits > 15 and self.lo.is_finite() and self.hi.is_finite():
            context = _context(len(str(self)) + 2, decimal.ROUND_HALF_EVEN)
            return format(context.divide(context.add(self.lo, self.hi), 2), spec)
        return format(float(self), spec)


# pytest.approx compares only what is registered as a number.
numbers.Real.register(Enclosure)


def short_text(entry: Any) -> str:
    """An enclosure's ends are rounded outward."""
    if not isinstance(entry, Enclosure):
        return shortened(entry, short_text) if isinstance(entry, list) else "None" if entry is None else str(entry)
    lo = _context(_SHOWN_DIGITS, decimal.ROUND_FLOOR).plus(entry.lo)
    return f"[{lo}, {_context(_SHOWN_DIGITS, decimal.ROUND_CEILING).plus(entry.hi)}]"


def midpoint_text(entry: Any) -> str:
    """Six digits of an enclosure that has them, and otherwise its ends."""
    if isinstance(entry, list):
        return shortened(entry, midpoint_text)
    if not isinstance(entry, Enclosure):
        return str(entry)
    is_narrow = float(entry.hi) - float(entry.lo) <= 1e-6 * abs(entry) and (float(entry) != 0 or entry == 0)
    return f"{entry:.6g}" if is_narrow and math.isfinite(float(entry)) else short_text(entry)


class Table(list[Any]):
    """Enclosures by state, or tables of them by state and action. None is an undefined entry, and NaN in an array."""

    def __init__(self, entries: Any = (), labels: Sequence[Sequence[Any]] = ()) -> None:
        super().__init__(entries)
        self._labels = labels

    def _nested(self, convert: Callable[[Any], Any]) -> list[Any]:
        return [entry._nested(convert) if isinstance(entry, Table) else
                math.nan if entry is None else convert(entry) for entry in self]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        import numpy
        if dtype is not None and numpy.dtype(dtype) == object:
            array = numpy.empty(numpy.shape(self._nested(float)), object)
            for place in numpy.ndindex(array.shape):
                array[place] = functools.reduce(operator.getitem, place, self)
            return array
        return numpy.array(self._nested(float), dtype or float)

    @default_environment()
    def _floats_beside(self, side: float) -> Any:
        import numpy
        return numpy.array(self._nested(lambda entry: _float_beside(entry.hi if side > 0 else entry.lo, side)))

    @property
    def lo(self) -> Any:
        """An array of floats, each at or below its true value."""
        return self._floats_beside(-math.inf)

    @property
    def hi(self) -> Any:
        """An array of floats, each at or above its true value."""
        return self._floats_beside(math.inf)

    def to_pandas(self) -> Any:
        """The midpoints, as a Series by state or a DataFrame by state and action."""
        import pandas
        values = self.__array__()
        axes = [pandas.Index(list(labels)) for labels in self._labels[:values.ndim]] or [None] * values.ndim
        return (pandas.Series if values.ndim == 1 else pandas.DataFrame)(values, *axes)

    def __repr__(self) -> str:
        return f"Table({midpoint_text(self)})"

    def _repr_html_(self) -> str:
        rows = [entry if isinstance(entry, list) else [entry] for entry in self]
        states = self._labels[0] if self._labels else range(len(rows))
        actions = self._labels[1] if len(self._labels) > 1 else ["enclosure"] * max(map(len, rows), default=0)
        labelled = [[str(state), *row] for state, row in zip(states, rows)]
        return html_table(["", *map(str, actions)], labelled, short_text)


def is_enclosure(saved: Any) -> bool:
    return isinstance(saved, dict) and isinstance(saved.get("lo"), str) and isinstance(saved.get("hi"), str)


def enclosures(saved: Any, labels: Sequence[Sequence[Any]] = ()) -> Any:
    """The same nesting, with an Enclosure for each {"lo", "hi"}. `labels` name the entries along each axis."""
    if is_enclosure(saved):
        return Enclosure(_end(saved["lo"], decimal.ROUND_FLOOR), _end(saved["hi"], decimal.ROUND_CEILING))
    if not isinstance(saved, list):
        return None
    inner = labels[1:]
    return Table([enclosures(item, inner) for item in saved], labels if list in map(type, saved) else labels[:1])
