"""Puts pandas tables in the model's order, by their labels."""
from __future__ import annotations

import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._display import shortened
from ._encoding import is_labelled, plain, table_entries
from ._errors import InputError
from ._floats import widened

_FIELDS = ("state", "action", "next state", "rate")
_FIELD_OF_TITLE = {**dict.fromkeys(("state", "states", "from", "source"), "state"),
                   **dict.fromkeys(("action", "actions"), "action"),
                   **dict.fromkeys(("next", "next state", "next_state", "to", "target"), "next state"),
                   **dict.fromkeys(("rate", "rates"), "rate")}
_BY_PAIR = ("state", "action")
_AXES = {"initial": ("state",), "rewards": _BY_PAIR, "policy": _BY_PAIR, "reference": _BY_PAIR,
         "rates": (*_BY_PAIR, "next state"), "transitions": ("row", "field")}


def _text(label: Any) -> str:
    """Names are text, so 1, 1.0 and "1" are one label."""
    value = widened(label).tolist() if hasattr(label, "tolist") else label
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _numbered(count: int) -> list[str]:
    return [str(number) for number in range(count)]


def _field(title: Any) -> str | None:
    return _FIELD_OF_TITLE.get(str(title).lower())


class _Names:
    """A model's states or its actions. Each `order` gives the place in a table of each, or None to keep the table."""

    def __init__(self, what: str, names: Any) -> None:
        self._what = what
        self._names = [_text(name) for name in names] if isinstance(names, list) else None
        self._first_seen: dict[frozenset[str], tuple[list[str], str]] = {}

    def order(self, labels: list[str], place: str, is_default: bool) -> list[int] | None:
        if self._names is None:
            self._require_one_order(labels, place)
            return None
        known = set(self._names)
        if labels == _numbered(len(labels)) and (is_default or known.isdisjoint(labels)):
            return None
        places = {label: index for index, label in enumerate(labels)}
        for fault, wrong in (("labels that are not among the model's", [each for each in places if each not in known]),
                             ("repeated labels of", [each for at, each in enumerate(labels) if places[each] != at]),
                             ("no labels for some", [name for name in self._names if name not in places])):
            if wrong:
                raise InputError(f"{place} has {fault} {self._what}: {shortened(wrong, repr)}. The model's are "
                                 f"{shortened(self._names, repr)}; to go by position, pass .to_numpy()")
        return [places[name] for name in self._names]

    def are_all(self, labels: list[str]) -> bool:
        return sorted(labels) == sorted(self._names or _numbered(len(labels)))

    def _require_one_order(self, labels: list[str], place: str) -> None:
        """Without names a table goes by position, unless its labels speak against that."""
        advice = f"name the model's {self._what} to go by label, or pass .to_numpy() to go by position"
        if self.are_all(labels) and labels != _numbered(len(labels)):
            raise InputError(f"{place} has the {self._what} {shortened(labels, str)}, which are out of order; "
                             f"sort them with .sort_index(), {advice}")
        first, other = self._first_seen.setdefault(frozenset(labels), (labels, place))
        if first != labels and len(first) == len(labels):
            raise InputError(f"{place} has the {self._what} {shortened(labels, repr)}, but {other} has "
                             f"{shortened(first, repr)}; {advice}")


def _field_order(labels: list[str], place: str) -> list[int] | None:
    """Columns with titles of the caller's own go by position."""
    fields = [_field(label) for label in labels]
    if len(fields) == len(_FIELDS) and set(fields) == set(_FIELDS):
        return [fields.index(field) for field in _FIELDS]
    if any(found not in (None, field) for found, field in zip(fields, _FIELDS)):
        raise InputError(f"{place} has the columns {shortened(labels, repr)}; name them state, action, next and rate")
    return None


def _without_constant_levels(index: Any, spare: int) -> Any:
    """A `pivot` without `values` puts that column's name above the labels."""
    constant = [level for level in range(index.nlevels - 1) if index.get_level_values(level).nunique() == 1]
    return index.droplevel(constant[:spare]) if constant and spare > 0 else index


def _unstacked(entries: Any, indexes: Sequence[Any], place: str) -> tuple[Any, list[Any]]:
    """The entries with an axis for each level of a MultiIndex, and the labels along each."""
    import numpy

    levels: list[Any] = []
    for index in indexes:
        if index.nlevels == 1:
            levels.append(index)
            continue
        own = [index.get_level_values(level) for level in range(index.nlevels)]
        distinct = [level.unique() for level in own]
        shape = tuple(map(len, distinct))
        if not index.is_unique or len(index) != math.prod(shape):
            raise InputError(f"{place} has a MultiIndex that lacks or repeats some combination of its labels")
        order = numpy.lexsort([labels.get_indexer(level) for labels, level in zip(distinct, own)][::-1])
        axis = len(levels)
        entries = entries.take(order, axis).reshape(entries.shape[:axis] + shape + entries.shape[axis + 1:])
        levels += distinct
    return entries, levels


class Arranger:
    """For the tables of one model. `states` and `actions` are its lists of names, if it has them."""

    def __init__(self, states: Any = None, actions: Any = None) -> None:
        by_state = _Names("states", states)
        self._names = {"state": by_state, "next state": by_state, "action": _Names("actions", actions)}

    def arranged(self, value: Any, axes: Sequence[str], place: str) -> Any:
        if not axes:
            return value
        if is_labelled(value):
            value = self._table(value, axes, place)
        if len(axes) == 1 or not _may_hold_tables(value):
            return value
        items = self._by_own_names(list(value), axes[0], place)
        # Beside a sparse matrix of rates, each item is that of an action.
        is_by_action = len(axes) == 3 and any(hasattr(item, "tocoo") for item in items)
        inner = ("state", "next state") if is_by_action else axes[1:]
        return [self.arranged(item, inner, f"{place}[{index}]") for index, item in enumerate(items)]

    def _by_own_names(self, items: list[Any], axis: str, place: str) -> list[Any]:
        """A row that was taken out of a DataFrame has its label as its name."""
        if axis not in self._names or not all(is_labelled(item) and item.ndim == 1 for item in items):
            return items
        labels = [_text(item.name) for item in items]
        order = self._names[axis].order(labels, place, False) if self._names[axis].are_all(labels) else None
        return items if order is None else [items[index] for index in order]

    def _table(self, table: Any, axes: Sequence[str], place: str) -> Any:
        entries, indexes = table_entries(table), list(table.axes)
        for at in reversed(range(len(indexes))):
            indexes[at] = _without_constant_levels(indexes[at], sum(each.nlevels for each in indexes) - len(axes))
        if sum(each.nlevels for each in indexes) <= len(axes):
            entries, indexes = _unstacked(entries, indexes, place)
        for at, (axis, index) in enumerate(zip(axes, indexes)):
            if (order := self._order(axis, index, place)) is not None:
                entries = entries.take(order, at)
        return entries

    def _order(self, axis: str, index: Any, place: str) -> list[int] | None:
        if axis == "row":
            return None
        labels = [_text(label) for label in (index if index.nlevels > 1 else table_entries(index)).tolist()]
        if axis == "field":
            return _field_order(labels, place)
        is_titled = str(index.name).lower().startswith(("state", "action", "next"))
        if is_titled and _field(index.name) not in (None, axis, axis.removeprefix("next ")):
            raise InputError(f"{place} has {index.name!r} along the axis of the {axis}; transpose or reorder it")
        is_default = isinstance(index, sys.modules["pandas"].RangeIndex) and index.name is None
        return self._names[axis].order(labels, place, is_default)


def _may_hold_tables(value: Any) -> bool:
    if hasattr(value, "dtype"):
        return bool(type(value) is sys.modules["numpy"].ndarray and value.dtype == object and value.ndim > 0)
    is_array = hasattr(value, "tolist") or hasattr(value, "to_numpy")
    return isinstance(value, Iterable) and not is_array and not isinstance(value, (str, bytes, Mapping, set, frozenset))


def in_model_order(case: Mapping[str, Any]) -> dict[str, Any]:
    """The same case, with arrays in place of its pandas tables."""
    if sys.modules.get("pandas") is None:
        return dict(case)
    names = {key: plain(case[key]) for key in ("states", "actions") if key in case}
    arranger = Arranger(**names)

    def arranged(side: Mapping[str, Any], prefix: str) -> dict[str, Any]:
        return {key: arranger.arranged(value, _AXES.get(key, ()), f"{prefix}{key}") for key, value in side.items()}

    ordered = arranged(case, "") | names
    if isinstance(case.get("perturbed"), Mapping):
        ordered["perturbed"] = arranged(case["perturbed"], "perturbed ")
    return ordered


def start_in_order(initial: Any, states: list[str]) -> Any:
    """For a file's model, whose states are numbered if it has no names."""
    return Arranger(None if states == _numbered(len(states)) else states).arranged(initial, ("state",), "initial")


def require_positional(answers: Mapping[str, Any]) -> None:
    """A conformance case has no names, so labels in a reply may only agree with their positions."""
    for name, answer in answers.items():
        if is_labelled(answer) or (isinstance(answer, list) and any(map(is_labelled, answer))):
            Arranger().arranged(answer, _BY_PAIR, name)
