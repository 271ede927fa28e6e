"""Plain data for arrays and numbers of any library, without importing one."""
from __future__ import annotations

import json
import math
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ._floats import default_environment, printed, widened

#: Gives an array or a scalar with the meaning that its narrow floats are to have.
Widen = Callable[[Any], Any]


def is_labelled(value: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, (pandas.Series, pandas.DataFrame))


def table_entries(table: Any, widen: Widen = widened) -> Any:
    """A pandas table or index as an array. Its own `to_numpy` would round columns of several types to one."""
    numpy = sys.modules["numpy"]
    if table.ndim == 1:
        is_nullable = table.dtype.kind == "f" and hasattr(table.dtype, "numpy_dtype")
        return widen(table.to_numpy(table.dtype.numpy_dtype, na_value=math.nan) if is_nullable else table.to_numpy())
    if table.empty or (table.dtypes.nunique() == 1 and isinstance(table.dtypes.iloc[0], numpy.dtype)):
        return widen(table.to_numpy())
    return side_by_side([table_entries(column, widen) for _, column in table.items()])


def side_by_side(columns: list[Any]) -> Any:
    """NumPy's columns as one array, in which none is rounded."""
    kind = float if all(map(fits_doubles, columns)) else object
    return sys.modules["numpy"].column_stack([column.astype(kind) for column in columns])


def _one_level(value: Any, widen: Widen) -> Any:
    if isinstance(value, Mapping):
        return {str(key): item for key, item in value.items()}
    if hasattr(value, "toarray"):  # Each row of a sparse matrix is another such matrix.
        return value.toarray()
    if is_labelled(value):
        return table_entries(value, widen)
    if fields := getattr(getattr(value, "dtype", None), "names", None):
        return list(value) if value.ndim > 0 else [value[field] for field in fields]
    if hasattr(value, "tolist"):
        listed = widen(value).tolist()
        return f"{printed(value):e}" if type(listed) is type(value) else listed  # A long double lists as itself.
    if hasattr(value, "to_numpy"):
        return value.to_numpy()
    if isinstance(value, Iterable) and not isinstance(value, (bytes, set, frozenset)):
        return list(value)
    if hasattr(value, "__float__"):
        return str(value)
    raise TypeError(f"a value of type {type(value).__name__} is not a number, a list or an array")


def _plain(value: Any, widen: Widen) -> Any:
    if isinstance(value, float):
        return float(value)
    if value is None or isinstance(value, (str, int)):
        return value
    simpler = _one_level(value, widen)
    if isinstance(simpler, dict):
        return {key: _plain(item, widen) for key, item in simpler.items()}
    return [_plain(item, widen) for item in simpler] if isinstance(simpler, list) else _plain(simpler, widen)


@default_environment()
def plain(value: Any, widen: Widen = widened) -> Any:
    """Lists, dicts, floats and ints. A number that a float would round becomes its text."""
    return _plain(value, widen)


def fits_doubles(array: Any) -> bool:
    """Whether float64 holds every entry of a NumPy array exactly."""
    if array.dtype.kind == "f":
        return bool(array.dtype.itemsize <= 8)
    return array.dtype.kind in "iu" and (array.size == 0 or -2**53 <= int(array.min()) and int(array.max()) <= 2**53)


def simplified(value: Any) -> Any:
    """One step towards what the native module reads, which includes a view of doubles."""
    numpy = sys.modules.get("numpy")
    if numpy is not None and type(value) is numpy.ndarray and fits_doubles(value):
        return memoryview(numpy.require(widened(value), numpy.float64, "A"))
    return _one_level(value, widened)


@default_environment()
def to_json(value: Any, widen: Widen = widened) -> str:
    return json.dumps(plain(value, widen))
