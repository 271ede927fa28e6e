"""Reads the files of a certificate, and refuses anything of another shape."""
from __future__ import annotations

import json
from collections.abc import Collection
from pathlib import Path
from typing import Any

from refusals import Unreadable

MOST_BYTES = 256 << 20


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise Unreadable(f"{path}: there is no such file")
        if path.stat().st_size > MOST_BYTES:
            raise Unreadable(f"{path}: the file is larger than the limit of {MOST_BYTES >> 20} MiB")
        return path.read_bytes()
    except OSError as error:
        raise Unreadable(f"{path}: {error.strerror}") from error


def parse_json(data: bytes, place: str) -> Any:
    """Every number stays the text that it is."""
    def without_repeats(members: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in members:
            if key in found:
                raise Unreadable(f'{place}: the key "{key}" is repeated')
            found[key] = value
        return found

    try:
        return json.loads(data, object_pairs_hook=without_repeats, parse_int=str, parse_float=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"{place} is damaged or cut short: {error}") from error


def table(value: Any, place: str, needed: Collection[str] = (), allowed: Collection[str] | None = None
          ) -> dict[str, Any]:
    """With `allowed`, it has no keys but those and the `needed` ones."""
    if not isinstance(value, dict):
        raise Unreadable(f"{place}: a table of keys is needed here")
    for key in value if allowed is not None else ():
        if key not in needed and key not in (allowed or ()):
            raise Unreadable(f'{place}: the key "{key}" is unknown')
    for key in needed:
        if key not in value:
            raise Unreadable(f'{place}: the key "{key}" is missing')
    return value


def items(value: Any, place: str, count: int | None = None) -> list[Any]:
    if not isinstance(value, list) or count not in (None, len(value)):
        raise Unreadable(f"{place}: a list{'' if count is None else f' of {count} entries'} is needed here")
    return value
