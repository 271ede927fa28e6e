"""The parameters of a model as symbols, whose arithmetic writes formulas."""
from __future__ import annotations

import difflib
import functools
import numbers
import operator
import traceback
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, NoReturn, Union

from ._binary import typed
from ._errors import InputError

Number = Union[int, Fraction]
#: A longer formula gets a name, so that one which is used twice is not written out twice.
_LONGEST = 150


@functools.lru_cache(maxsize=1 << 14)
def _decimal_of(value: float) -> Fraction:
    return Fraction(repr(value))


def exact(value: Any) -> Number:
    """A float means the decimal that it prints as."""
    if type(value) in (int, Fraction):
        return value  # type: ignore[no-any-return]
    if type(value).__name__ in ("bool", "bool_"):
        return int(value)
    try:
        if isinstance(value, (numbers.Real, Decimal)) or getattr(value, "shape", None) == ():
            return _decimal_of(value) if type(value) is float else Fraction(typed(value))
    except ValueError:
        pass
    raise InputError(f"{value!r} is neither a finite number nor a formula of the parameters")


def _misuse(what: str, advice: str) -> NoReturn:
    """Names the line of the model's own code."""
    package = Path(__file__).parent
    frame = next(each for each in reversed(traceback.extract_stack())
                 if Path(each.filename).parent != package and "numpy" not in Path(each.filename).parts
                 and "__array_function__" not in each.filename)
    line = f" ({frame.line})" if frame.line else ""
    raise InputError(f"{frame.filename}, line {frame.lineno}{line}: a parameter stands for all its values, so a "
                     f"formula of it has no {what}; {advice}")


class Book:
    """The named formulas of one model."""

    def __init__(self, parameters: Iterable[str]) -> None:
        self._prefix = "_" * (1 + max((len(name) - len(name.lstrip("_")) for name in parameters), default=0))
        self.names: dict[str, str] = {}

    def short(self, text: str) -> str:
        return text if len(text) <= _LONGEST else self.names.setdefault(text, f"{self._prefix}{len(self.names) + 1}")


def _sum_text(parts: list[str]) -> str:
    # A formula's depth is limited, and a long sum from left to right would be as deep as it is long.
    if len(parts) > 32:
        return f"({_sum_text(parts[:len(parts) // 2])}) + ({_sum_text(parts[len(parts) // 2:])})"
    return " + ".join(parts).replace("+ -", "- ")


def formula_of(value: Any) -> str:
    if not isinstance(value, Symbol):
        return str(exact(value))
    return value.book.short(_sum_text([str(factor) if not term else term if factor == 1 else f"{factor}*{term}"
                                       for term, factor in value.terms.items()]))


def _operand(value: Any) -> str:
    text = formula_of(value)
    return text if text.isidentifier() or text.isdigit() else f"({text})"


def _term(template: str, *operands: Any) -> Symbol:
    book = next(each.book for each in operands if isinstance(each, Symbol))
    return Symbol(book, {book.short(template.format(*map(_operand, operands))): 1})


def _binary(template: str) -> Callable[[Any, Any], Any]:
    return lambda left, right: _term(template, left, right)


def _reflected(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda right, left: operation(left, right)


def _unary(template: str) -> Callable[[Any], Any]:
    return lambda value: _term(template, value)


class Symbol:
    """A sum of terms with exact factors, of which the term "" is the constant. A sum that is constant is a number."""

    __slots__ = ("book", "terms")

    def __init__(self, book: Book, terms: dict[str, Number]) -> None:
        self.book, self.terms = book, terms

    def _with(self, terms: dict[str, Number]) -> Any:
        terms = {term: factor for term, factor in terms.items() if factor}
        return terms.get("", 0) if terms.keys() <= {""} else Symbol(self.book, terms)

    def __add__(self, other: Any) -> Any:
        if getattr(other, "ndim", 0):
            return NotImplemented
        terms = dict(self.terms)
        for term, factor in (other.terms if isinstance(other, Symbol) else {"": exact(other)}).items():
            terms[term] = terms.get(term, 0) + factor
        return self._with(terms)

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Symbol):
            return _term("{}*{}", self, other)
        if getattr(other, "ndim", 0):
            return NotImplemented
        number = exact(other)
        return self._with({term: factor * number for term, factor in self.terms.items()})

    def __truediv__(self, other: Any) -> Any:
        if getattr(other, "ndim", 0):
            return NotImplemented
        return _term("({}/{})", self, other) if isinstance(other, Symbol) else self * (1 / Fraction(exact(other)))

    def __sub__(self, other: Any) -> Any:
        return self + -1 * other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Symbol:
        return self

    __radd__, __rmul__ = __add__, __mul__
    __rtruediv__ = _reflected(_binary("({}/{})"))
    __pow__, __mod__, __floordiv__ = _binary("{}^{}"), _binary("mod({}, {})"), _binary("floor({}/{})")
    __rpow__, __rmod__, __rfloordiv__ = _reflected(__pow__), _reflected(__mod__), _reflected(__floordiv__)
    __lt__, __le__, __gt__, __ge__ = (_binary(f"({{}} {sign} {{}})") for sign in ("<", "<=", ">", ">="))
    __eq__, __ne__ = _binary("({} == {})"), _binary("({} != {})")
    __and__, __or__, __invert__ = _binary("({} and {})"), _binary("({} or {})"), _unary("(not {})")
    __rand__, __ror__ = _reflected(__and__), _reflected(__or__)
    __abs__, __floor__, __ceil__ = _unary("abs({})"), _unary("floor({})"), _unary("(-floor(-{}))")
    # NumPy calls these on the entries of an array of objects.
    exp, log, sqrt = _unary("exp({})"), _unary("log({})"), _unary("sqrt({})")

    def __array_ufunc__(self, function: Any, method: str, *operands: Any, **options: Any) -> Any:
        import numpy

        name = function.__name__
        if name not in _OF_NUMPY or method != "__call__" or options:
            _misuse(f"np.{name}", "use arithmetic, np.exp, np.log, np.sqrt, abs, np.minimum and np.maximum")

        def on_entries(*entries: Any) -> Any:
            return _OF_NUMPY[name](*(each if isinstance(each, Symbol) else exact(each) for each in entries))

        if not any(getattr(each, "ndim", 0) or isinstance(each, (list, tuple)) for each in operands):
            return on_entries(*operands)
        # In boxes, or NumPy would hand them back to this method.
        boxed = [numpy.array([each], object) if isinstance(each, Symbol) else each for each in operands]
        return numpy.frompyfunc(on_entries, len(operands), 1)(*boxed)

    def __bool__(self) -> bool:
        _misuse("truth value", "write certmdp.where(condition, a, b) for `if`, np.minimum and np.maximum for min and "
                "max, and &, | and ~ for and, or and not")

    def __float__(self, *_: Any) -> NoReturn:
        _misuse("one number", "write np.exp, np.log and np.sqrt for math's, and keep formulas in lists, not in "
                "arrays of floats")

    __round__ = __trunc__ = __complex__ = __float__

    def __index__(self) -> NoReturn:
        _misuse("whole number", "parameters may change the rates and the rewards, but not the states or the actions")

    __int__ = __hash__ = __index__

    def __repr__(self) -> str:
        return formula_of(self)


_OF_NUMPY: dict[str, Callable[..., Any]] = {
    "add": operator.add, "subtract": operator.sub, "multiply": operator.mul, "divide": operator.truediv,
    "true_divide": operator.truediv, "power": operator.pow, "remainder": operator.mod,
    "floor_divide": operator.floordiv, "negative": operator.neg, "absolute": abs, "fabs": abs, "less": operator.lt,
    "less_equal": operator.le, "greater": operator.gt, "greater_equal": operator.ge, "equal": operator.eq,
    "not_equal": operator.ne, "bitwise_and": operator.and_, "bitwise_or": operator.or_, "logical_and": operator.and_,
    "logical_or": operator.or_, "logical_not": operator.invert, "exp": Symbol.exp, "log": Symbol.log,
    "sqrt": Symbol.sqrt, "floor": Symbol.__floor__, "ceil": Symbol.__ceil__, "square": lambda x: x**2,
    "expm1": lambda x: x.exp() - 1, "log1p": lambda x: (1 + x).log(), "minimum": _binary("min({}, {})"),
    "maximum": _binary("max({}, {})")}


def where(condition: Any, if_true: Any, if_false: Any) -> Any:
    """`if_true if condition else if_false`, for a condition that may depend on the parameters."""
    if isinstance(condition, Symbol):
        return _term("if({}, {}, {})", condition, if_true, if_false)
    return if_true if condition else if_false


class Parameters:
    """Gives each parameter as `p.name` or `p["name"]`."""

    def __init__(self, book: Book, names: Iterable[str]) -> None:
        self.__dict__.update({name: Symbol(book, {name: 1}) for name in names})

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("__"):
            raise AttributeError(name)
        near = difflib.get_close_matches(name, list(self), 1)
        advice = f"did you mean {near[0]!r}?" if near else f"it has {', '.join(self) or 'none'}"
        raise InputError(f"the model has no parameter {name!r}; {advice}")

    def __getitem__(self, name: str) -> Any:
        return getattr(self, name)

    def __iter__(self) -> Iterator[str]:
        return iter(self.__dict__)
