"""What `evaluate` and `check` return."""
from __future__ import annotations

import decimal
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any


def _end(text: str, rounding: str) -> Decimal:
    """Exact, unless the exponent is beyond even a Decimal's; then it is rounded outward."""
    context = decimal.Context(len(text), rounding, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[])
    top, _, bottom = text.partition("/")
    return context.divide(Decimal(top), Decimal(bottom)) if bottom else context.create_decimal(top)


@dataclass(frozen=True)
class Enclosure:
    """The true value lies between `lo` and `hi`. `float()` gives the midpoint, and `in` compares exactly."""

    lo: Decimal
    hi: Decimal

    def __float__(self) -> float:
        return float(self.lo) if self.lo == self.hi else float(self.lo) / 2 + float(self.hi) / 2

    def __contains__(self, number: int | float | Decimal | Fraction) -> bool:
        return number == number and self.lo <= number <= self.hi

    def __str__(self) -> str:
        return f"[{self.lo}, {self.hi}]"


def enclosures(saved: Any) -> Any:
    """The same nesting, with an Enclosure for each {"lo", "hi"}."""
    if isinstance(saved, list):
        return [enclosures(item) for item in saved]
    if saved is None or "lo" not in saved:
        return None
    return Enclosure(_end(saved["lo"], decimal.ROUND_FLOOR), _end(saved["hi"], decimal.ROUND_CEILING))


class Evaluation(Mapping[str, Any]):
    """By name: an Enclosure, a list of them by state, or lists by state and action with None where undefined."""

    def __init__(self, raw: dict[str, Any]) -> None:
        self.raw = raw
        self.skipped: dict[str, str] = raw["skipped"]
        self.notices: list[str] = raw["notices"]
        self._quantities = {name: enclosures(saved) for name, saved in raw["quantities"].items()}

    def __getitem__(self, name: str) -> Any:
        if name in self.skipped:
            raise KeyError(f"{name} was skipped: {self.skipped[name]}")
        return self._quantities[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._quantities)

    def __len__(self) -> int:
        return len(self._quantities)

    def __repr__(self) -> str:
        return f"Evaluation({self._quantities})"


@dataclass(frozen=True)
class RobustSet:
    """Where the perturbed model stands in one robust set."""

    #: "in", "out" or "undecided".
    membership: str
    #: Also the least ε that admits the model.
    constraint: Enclosure
    #: What the theorem guarantees for `true_value`; None unless the model is certainly in the set.
    #: Both include any reward shift, and for the reward set they are values on the baseline's rates.
    guaranteed_value: Enclosure | None
    true_value: Enclosure
    #: The least τ that admits the model; None if no τ does, or if that is undecided.
    least_tau: Enclosure | None
    #: Whether the guarantee is about the perturbed model's own value. The reward set's is not, if rates change.
    applies: bool = True
    #: What is guaranteed for the perturbed model, in the file's own units; None unless the set holds it and applies.
    unshifted_guaranteed_value: Enclosure | None = None


@dataclass(frozen=True)
class CheckResult:
    sets: dict[str, RobustSet]
    #: By claim: "holds", "fails", "undecided" or "not_applicable".
    claims: dict[str, str]
    #: The sets that do not apply, with the reason.
    skipped: dict[str, str]
    notices: list[str]
    raw: dict[str, Any] = field(repr=False)

    def __bool__(self) -> bool:
        raise TypeError('a check has several verdicts; test one, as in result.sets["local"].membership == "in"')


def _robust_set(saved: dict[str, Any]) -> RobustSet:
    numbers = {key: enclosures(saved.get(key))
               for key in ("constraint", "guaranteed_value", "true_value", "least_tau", "unshifted_guaranteed_value")}
    # The command of release 1.0 does not say whether a set applies, and only the reward set may not.
    applies = saved.get("applies", saved["source"] != "Theorem 3.1")
    return RobustSet(saved["membership"], applies=applies, **numbers)


def check_result(raw: dict[str, Any]) -> CheckResult:
    sets = {name: _robust_set(saved) for name, saved in raw["sets"].items()}
    claims = {claim["id"]: claim["verdict"] for claim in raw["claims"]}
    return CheckResult(sets, claims, raw["skipped"], raw["notices"], raw)
