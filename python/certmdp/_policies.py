"""A policy in any ordinary form, as the table of a policy file."""
from __future__ import annotations

import collections
import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from ._enclosure import Enclosure, Table
from ._encoding import is_labelled, plain, table_entries
from ._errors import InputError
from ._listed import Model, label_of
from ._results import Evaluation


def is_plain_table(policy: Any) -> bool:
    """Whether a case can hold it as it is: a row of probabilities for each state, or the name of a built-in policy."""
    if isinstance(policy, str):
        return policy in ("uniform", "optimal")
    if isinstance(policy, (Table, Mapping, os.PathLike)) or callable(policy):
        return False
    if hasattr(policy, "ndim"):
        is_stacked = is_labelled(policy) and policy.ndim == 1 and policy.index.nlevels > 1
        return bool(policy.ndim != 1 or is_stacked or (policy.dtype == object and all(map(_is_row, policy))))
    return not isinstance(policy, Sequence) or all(map(_is_row, policy))


def _is_row(entry: Any) -> bool:
    return isinstance(entry, Iterable) and not isinstance(entry, (str, Mapping))


def states_named(names: list[str]) -> list[Any]:
    """What a function is given for each state of a file: "n=3" is 3, and "w=0,b=1" is a tuple with those fields."""
    if all(name.isascii() and name.isdigit() for name in names):
        return list(map(int, names))
    try:
        values = [dict(part.split("=") for part in name.split(",")) for name in names]
        make_type: Any = collections.namedtuple
        state = make_type("State", values[0], rename=True)
        rows = [state(*map(int, each.values())) for each in values]
    except (ValueError, TypeError):
        return names
    return [row[0] if len(row) == 1 else row for row in rows]


class _Writer:
    """The command matches labels with its names. Only a Python model's own objects are looked up here."""

    def __init__(self, model: Model | None) -> None:
        self._states = dict(zip(model.states, model._names["states"])) if model else {}
        self._actions = dict(zip(model.actions, model._names["actions"])) if model else {}

    def state(self, state: Any) -> str:
        return self._states.get(state) or label_of(state)

    def action(self, action: Any) -> str:
        return self._actions.get(action) or label_of(action)

    def row(self, entry: Any, is_bare: bool = False) -> Any:
        """Probabilities, or one action. In a bare list a number may be an index, and stays a number."""
        if isinstance(entry, Mapping) or (is_labelled(entry) and not _has_default_index(entry.index)):
            return {self.action(action): _share(share) for action, share in entry.items()}
        if _is_row(entry) and not (isinstance(entry, tuple) and self._is_action(entry)):
            return [_share(share) for share in (table_entries(entry) if is_labelled(entry) else entry)]
        value = entry.tolist() if hasattr(entry, "tolist") else entry
        is_number = type(value) in (int, float) and (is_bare or value not in self._actions)
        return value if is_number else self.action(value)

    def _is_action(self, entry: tuple[Any, ...]) -> bool:
        if self._actions:
            return entry in self._actions
        # A family's action of several variables, unless it can only be probabilities.
        return not any(isinstance(each, float) for each in entry) or not math.isclose(sum(map(_number, entry)), 1)

    def of_pandas(self, table: Any, is_family: bool) -> Any:
        if table.ndim == 1 and table.index.nlevels > 1 and table.dtype.kind == "f":
            table = table.unstack()
        entries = table_entries(table)
        if table.ndim == 2 and table.shape[1] == 1 and entries.dtype.kind not in "fiu":
            entries = entries[:, 0]
        elif table.ndim == 2 and not _has_default_index(table.columns):
            entries = [dict(zip(table.columns, row)) for row in entries]
            if not table.columns.is_unique:
                raise InputError("the policy has two columns for one action")
        if _has_default_index(table.index):
            return [self.row(entry, True) for entry in entries]
        labels = list(table.index)
        if is_family and table.index.nlevels > 1 and all(table.index.names):
            labels = [",".join(f"{name}={x}" for name, x in zip(table.index.names, label)) for label in labels]
        return self.by_state(zip(labels, entries))

    def by_state(self, entries: Iterable[tuple[Any, Any]]) -> dict[str, Any]:
        rows: dict[str, Any] = {}
        for state, entry in entries:
            if self.state(state) in rows:
                raise InputError(f"the policy has two rows for the state {state!r}")
            rows[self.state(state)] = self.row(entry)
        return rows


def _has_default_index(index: Any) -> bool:
    return type(index).__name__ == "RangeIndex" and index.name is None and list(index) == list(range(len(index)))


def _number(value: Any) -> float:
    return value if isinstance(value, (int, float)) else math.inf


def _share(value: Any) -> Any:
    """A missing entry counts as 0. The row must still sum to 1."""
    share = max(float(value), 0.0) if isinstance(value, Enclosure) else plain(value)
    return None if isinstance(share, float) and math.isnan(share) else share


def policy_table(policy: Any, model: Model | None, state_names: Callable[[], list[str]]) -> Any:
    writer = _Writer(model)
    if isinstance(policy, Evaluation):
        policy = policy["optimal_policy"]
    if isinstance(policy, Table) and len(policy._labels) == 2:
        states, actions = policy._labels
        return writer.by_state((state, dict(zip(actions, row))) for state, row in zip(states, policy))
    if is_labelled(policy):
        is_named = policy.index.nlevels > 1 and model is None
        return writer.of_pandas(policy, is_named and "=" in state_names()[0])
    if isinstance(policy, Mapping):
        return writer.by_state(policy.items())
    if callable(policy):
        names = model._names["states"] if model else state_names()
        states = model.states if model else states_named(names)
        return {name: writer.row(policy(state)) for name, state in zip(names, states)}
    if not isinstance(policy, Iterable):
        raise InputError(f"{policy!r} is no policy; give a table, a dict, a function, a list of actions or a file")
    return [writer.row(entry, True) for entry in policy]
