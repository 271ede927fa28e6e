"""A caller's model as the keys of a case file, and its overrides as flags."""
from __future__ import annotations

import difflib
import os
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ._binary import Flags, flags, listed, typed
from ._encoding import plain, side_by_side, to_json
from ._errors import InputError
from ._floats import default_environment, widened
from ._labels import in_model_order

_SETTINGS = ("tau", "epsilon", "discount_rate", "initial", "reward_shift", "layout", "as_rates")
_ASSIGNMENTS = ("set", "perturb")
_TABLES = ("rates", "transitions", "rewards", "reference", "perturbed", "perturbed_rates", "perturbed_rewards",
           "states", "actions")


def _refusal(name: str) -> InputError:
    if name in _ASSIGNMENTS:
        return InputError(f"{name} must be a dict of parameters")
    if name in _TABLES:
        return InputError(f"{name} cannot be changed like this in a file; pass the case as a dict")
    known = ["policy", *_SETTINGS, *_ASSIGNMENTS]
    near = difflib.get_close_matches(name, [*known, "threads", "digits", "at_least", "max_bits", "value_only"], 1)
    hint = f"did you mean {near[0]!r}? " if near and near[0] != name else ""
    return InputError(f"this call has no argument {name!r}; {hint}Beside its own it takes {', '.join(known)}. To "
                      f"change a parameter, pass set={{{name!r}: …}}")


def file_overrides(fields: Mapping[str, Any]) -> Flags:
    chosen: Flags = []
    for name, given in fields.items():
        value = plain(given) if name in _SETTINGS or name in _ASSIGNMENTS else None
        if name in _ASSIGNMENTS and isinstance(value, dict):
            chosen += [(f"--{name}", f"{parameter}={typed(number)}") for parameter, number in value.items()]
        elif name == "rewards" and all(isinstance(each, (str, os.PathLike)) for each in listed(given)):
            chosen += [("--rewards", typed(each)) for each in listed(given)]
        elif name in _SETTINGS:
            chosen += flags(**{name: to_json(value) if isinstance(value, list) else value})
        else:
            raise _refusal(name)
    return chosen


def _is_sparse(value: Any) -> bool:
    return hasattr(value, "tocoo")


def _entries(matrix: Any) -> tuple[Any, Any, Any]:
    """Rows, columns and values of a COO matrix. An entry is the sum of its repeats, and only that sum need be a rate.

    So a negative repeat is added to its fellows here, and exactly. The others add up as any transitions do.
    """
    import numpy

    rows, columns, values = matrix.row, matrix.col, widened(matrix.data)
    if values.dtype.kind not in "if" or not (values < 0).any() or not numpy.isfinite(values).all():
        return rows, columns, values
    _, entry, repeats = numpy.unique(rows.astype("int64") * matrix.shape[1] + columns, return_inverse=True,
                                     return_counts=True)
    mixed = numpy.flatnonzero(numpy.isin(entry, entry[values < 0]) & (repeats[entry] > 1))
    if mixed.size > 0:
        values = values.astype(object)
        first: dict[int, int] = {}
        for at in mixed:
            repeat, values[at] = Fraction(typed(values[at])), 0
            values[first.setdefault(entry[at], at)] += repeat
    return rows, columns, values


def _transitions(rates: Any, states: int, actions: int, name: str) -> Any:
    """Rows of state, action, next state and rate."""
    import numpy
    import scipy.sparse

    is_stacked = _is_sparse(rates)
    matrices = [scipy.sparse.coo_matrix(each) for each in ([rates] if is_stacked else rates)]
    shapes = [each.shape for each in matrices]
    if shapes != ([(states * actions, states)] if is_stacked else [(states, states)] * actions):
        raise InputError(
            f"{name} has the shape {shapes[0] if is_stacked else shapes}. The rewards have {states} states and "
            f"{actions} actions, so give a {states} × {states} matrix for each action, or one matrix with "
            f"{states * actions} rows, in which state s and action a have the row {actions}·s + a")
    blocks = []
    for action, each in enumerate(matrices):
        rows, columns, values = _entries(each)
        where = divmod(rows, actions) if is_stacked else (rows, numpy.full_like(rows, action))
        blocks.append(side_by_side([*where, columns, values]))
    return numpy.concatenate(blocks)


def _with_sparse_rates(side: Mapping[str, Any], rewards: Any, name: str) -> Mapping[str, Any]:
    rates = side.get("rates")
    if not (_is_sparse(rates) or (isinstance(rates, (list, tuple)) and any(map(_is_sparse, rates)))):
        return side
    table = plain(rewards)
    if side.get("transitions") is not None or not (isinstance(table, list) and table and isinstance(table[0], list)):
        raise InputError(f"sparse {name} need rewards by state and action, and no transitions beside them")
    return {**side, "rates": None, "transitions": _transitions(rates, len(table), len(table[0]), name)}


@default_environment()
def merged_case(case: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(case)
    for part in ("rates", "rewards"):
        if f"perturbed_{part}" in merged:
            merged["perturbed"] = {**(merged.get("perturbed") or {}), part: merged.pop(f"perturbed_{part}")}
    merged = in_model_order(merged)
    if isinstance(merged.get("perturbed"), Mapping):
        merged["perturbed"] = _with_sparse_rates(merged["perturbed"], merged.get("rewards"), "perturbed rates")
    return dict(_with_sparse_rates(merged, merged.get("rewards"), "rates"))
