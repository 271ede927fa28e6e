"""JSON for arrays and numbers of any library, without importing one."""
from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import Any


def plain(value: Any) -> Any:
    """Lists, dicts, floats and ints. A number that a float would round becomes its text."""
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if hasattr(value, "tolist"):
        listed = value.tolist()
        return str(value) if type(listed) is type(value) else plain(listed)  # A long double lists as itself.
    if hasattr(value, "to_numpy"):  # Iterating over a data frame would give its labels.
        return plain(value.to_numpy())
    if isinstance(value, Iterable) and not isinstance(value, (bytes, set, frozenset)):
        return [plain(item) for item in value]
    if hasattr(value, "__float__"):
        return str(value)
    raise TypeError(f"a value of type {type(value).__name__} is not a number, a list or an array")


def to_json(value: Any) -> str:
    return json.dumps(plain(value))
