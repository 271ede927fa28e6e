"""Numbers and formulas, from their text."""
from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction

from refusals import Unreadable

DECIMAL = r"(?:[0-9]{1,20000}\.?[0-9]{0,20000}|\.[0-9]{1,20000})(?:[eE][+-]?0*[0-9]{1,5})?"
SPELLINGS = {"**": "^", "&&": "and", "||": "or", "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "×": "*", "·": "*"}
NAME = re.compile(r"(?![0-9])[^\x00-/:-@\[-^`{-\x7f≤≥≠−×·\xa0]+")
TOKEN = re.compile(rf"{DECIMAL}|{NAME.pattern}|\*\*|&&|\|\||[<>=!]=|[^ \t\n\r\f\v\xa0]")
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
STRENGTHS = {"or": 1, "and": 2, **dict.fromkeys(COMPARISONS, 4), "+": 5, "-": 5, "*": 6, "/": 6, "^": 8}
#: What a prefix, and the right side of a power, take in: every operator that is stronger than this.
REACH = {"not": 3, "-": 7, "+": 7, "^": 7}


@dataclass(frozen=True)
class Call:
    """An operator, a function or a name, with its operands."""

    name: str
    operands: tuple[Tree, ...] = ()


Tree = Fraction | Call


def number(text: object, place: str) -> Fraction:
    """A decimal, or a fraction of two."""
    parts = re.fullmatch(rf"(-?{DECIMAL})(?:/({DECIMAL}))?", text) if isinstance(text, str) else None
    if not parts or not Fraction(parts[2] or 1):
        raise Unreadable(f"{place}: a decimal or a fraction is needed here")
    return Fraction(parts[1]) / Fraction(parts[2]) if parts[2] else Fraction(parts[1])


def formula(text: object, place: str) -> Tree:
    if isinstance(text, bool):
        return Fraction(text)
    if not isinstance(text, (int, str)):
        raise Unreadable(f"{place}: a number or a formula is needed here")
    tokens = ["", *(SPELLINGS.get(token, token) for token in reversed(TOKEN.findall(str(text))))]

    def expect(symbol: str) -> None:
        if (found := tokens.pop()) != symbol:
            raise Unreadable(f"{place}: the formula has {found or 'its end'} where {symbol or 'its end'} belongs")

    def operand() -> Tree:
        token = tokens.pop()
        if token in ("not", "-", "+"):
            inner = stronger_than(REACH[token])
            return Call(token, (inner,) if token == "not" else (Fraction(0), inner))
        if token == "(":
            inner = stronger_than(0)
            expect(")")
            return inner
        if re.fullmatch(DECIMAL, token):
            return Fraction(token)
        if not NAME.fullmatch(token) or token in STRENGTHS:
            raise Unreadable(f"{place}: the formula has {token or 'its end'} where a number or a name belongs")
        operands: list[Tree] = []
        if tokens[-1] == "(":
            expect("(")
            while tokens[-1] != ")":
                if operands:
                    expect(",")
                operands.append(stronger_than(0))
            expect(")")
        return Call(token, tuple(operands))

    def stronger_than(strength: int) -> Tree:
        left, has_compared = operand(), False
        while STRENGTHS.get(tokens[-1], 0) > strength:
            symbol = tokens.pop()
            if symbol in COMPARISONS and has_compared:
                raise Unreadable(f"{place}: comparisons do not chain")
            has_compared |= symbol in COMPARISONS
            left = Call(symbol, (left, stronger_than(REACH["^"] if symbol == "^" else STRENGTHS[symbol])))
        return left

    tree = stronger_than(0)
    expect("")
    return tree
