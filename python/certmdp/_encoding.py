"""Plain data for arrays and numbers of any library, without importing one."""
from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Mapping
from typing import Any


def _one_level(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {str(key): item for key, item in value.items()}
    if hasattr(value, "toarray"):  # Each row of a sparse matrix is another such matrix.
        return value.toarray()
    if hasattr(value, "tolist"):
        listed = value.tolist()
        return str(value) if type(listed) is type(value) else listed  # A long double lists as itself.
    if hasattr(value, "to_numpy"):  # Iterating over a data frame would give its labels.
        return value.to_numpy()
    if isinstance(value, Iterable) and not isinstance(value, (bytes, set, frozenset)):
        return list(value)
    if hasattr(value, "__float__"):
        return str(value)
    raise TypeError(f"a value of type {type(value).__name__} is not a number, a list or an array")


def plain(value: Any) -> Any:
    """Lists, dicts, floats and ints. A number that a float would round becomes its text."""
    if value is None or isinstance(value, (str, int, float)):
        return value
    simpler = _one_level(value)
    if isinstance(simpler, dict):
        return {key: plain(item) for key, item in simpler.items()}
    return [plain(item) for item in simpler] if isinstance(simpler, list) else plain(simpler)


def fits_doubles(array: Any) -> bool:
    """Whether float64 holds every entry of a NumPy array exactly."""
    if array.dtype.kind == "f":
        return bool(array.dtype.itemsize <= 8)
    return array.dtype.kind in "iu" and (array.size == 0 or -2**53 <= int(array.min()) and int(array.max()) <= 2**53)


def simplified(value: Any) -> Any:
    """One step towards what the native module reads, which includes a view of doubles."""
    numpy = sys.modules.get("numpy")
    if numpy is not None and type(value) is numpy.ndarray and fits_doubles(value):
        return memoryview(numpy.require(value, numpy.float64, "A"))
    return _one_level(value)


def to_json(value: Any) -> str:
    return json.dumps(plain(value))
