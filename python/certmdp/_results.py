"""What `evaluate` and `check` return."""
from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ._display import html_table, shortened
from ._enclosure import Enclosure as Enclosure  # Pickles of release 1.0 look for it here.
from ._enclosure import enclosures, midpoint_text, short_text


class Evaluation(Mapping[str, Any]):
    """By name: an Enclosure, or a Table of them by state or by state and action."""

    #: What was added to every reward, as exact text. It is None if no shift was asked for.
    reward_shift: str | None = None

    def __init__(self, raw: dict[str, Any], labels: Sequence[Sequence[Any]] | None = None) -> None:
        self.raw = raw
        self.skipped: dict[str, str] = raw["skipped"]
        self.notices: list[str] = list(raw["notices"])
        self.reward_shift = raw.get("model", {}).get("reward_shift")
        if self.reward_shift not in (None, "0"):
            self.notices.append(f"these are the quantities of the rewards shifted by {self.reward_shift}: a discounted "
                                "value includes that shift over r, and reward_shift=0 gives the model's own")
        labels = labels or [raw[axis] for axis in ("states", "actions") if raw.get(axis)]
        self._quantities = {name: enclosures(saved, labels) for name, saved in raw["quantities"].items()}

    def __getitem__(self, name: str) -> Any:
        if name in self.skipped:
            raise KeyError(f"{name} was skipped: {self.skipped[name]}")
        return self._quantities[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._quantities)

    def __len__(self) -> int:
        return len(self._quantities)

    def __repr__(self) -> str:
        shift = "" if self.reward_shift in (None, "0") else f"; rewards shifted by {self.reward_shift}"
        return f"Evaluation({shortened(list(self), lambda name: f'{name}={midpoint_text(self[name])}')[1:-1]}{shift})"

    def _repr_html_(self) -> str:
        # A list for two states looks like an enclosure, so the two never share a column.
        rows = [[name, midpoint_text(entry), f'by state: see ["{name}"]' if isinstance(entry, list) else entry]
                for name, entry in self.items()]
        rows += [[name, f"skipped: {reason}"] for name, reason in self.skipped.items()]
        rows += [["notice", notice] for notice in self.notices]
        return html_table(["quantity", "value, rounded", "enclosure"], rows, short_text)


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
    #: The same by the sharp bound, which only the global set has.
    sharp_guaranteed_value: Enclosure | None = None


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

    def __repr__(self) -> str:
        sets = [f"{name}: {each.membership}" for name, each in self.sets.items()]
        return f"<CheckResult {', '.join(sets) or 'with no set'}; claims: {self._claim_counts()}>"

    def _claim_counts(self) -> str:
        return ", ".join(f"{count} {verdict}" for verdict, count in Counter(self.claims.values()).items())

    def _repr_html_(self) -> str:
        rows: list[list[Any]] = [
            [name, each.membership, each.constraint, _best_guarantee(each)] for name, each in self.sets.items()]
        rows += [[name, "not tried", reason, "none"] for name, reason in self.skipped.items()]
        notes = [["claims", self._claim_counts()], *(["notice", notice] for notice in self.notices)]
        return html_table(["set", "membership", "least ε", "guaranteed value"], rows + notes, short_text)


def _best_guarantee(found: RobustSet) -> Enclosure | str:
    if not found.applies:
        return "none: the set covers no change in rates"
    return found.sharp_guaranteed_value or found.unshifted_guaranteed_value or "none"


def _robust_set(saved: dict[str, Any]) -> RobustSet:
    numbers = {key: enclosures(saved.get(key))
               for key in ("constraint", "guaranteed_value", "true_value", "least_tau", "unshifted_guaranteed_value")}
    # The command of release 1.0 does not say whether a set applies, and only the reward set may not.
    applies = saved.get("applies", saved["source"] != "Theorem 3.1")
    sharp = enclosures(saved.get("sharp", {}).get("unshifted_guaranteed_value"))
    return RobustSet(saved["membership"], applies=applies, sharp_guaranteed_value=sharp, **numbers)


def check_result(raw: dict[str, Any]) -> CheckResult:
    sets = {name: _robust_set(saved) for name, saved in raw["sets"].items()}
    claims = {claim["id"]: claim["verdict"] for claim in raw["claims"]}
    return CheckResult(sets, claims, raw["skipped"], raw["notices"], raw)
