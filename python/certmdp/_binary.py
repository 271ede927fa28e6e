"""Finds the command, and turns its exit codes into exceptions."""
from __future__ import annotations

import os
import shutil

_BAD_INPUT = 2
_HAS_RESULT = (0, 1, 3)


class CertmdpError(RuntimeError):
    """The command could not be found, or gave no result."""


class InputError(CertmdpError, ValueError):
    """The command refused its input. The message names the place and the cause."""


def find_binary() -> str:
    named = os.environ.get("CERTMDP_BINARY")
    path = shutil.which(named or "certmdp")
    if path is None:
        raise CertmdpError(f"CERTMDP_BINARY is {named!r}, which is not a program" if named else
                           "the certmdp command is not on the PATH; install it, or set CERTMDP_BINARY to its path")
    return path


def options(**values: object) -> list[str]:
    """Command-line words for the values that are not None."""
    return [f"--{name.replace('_', '-')}={os.fspath(value) if isinstance(value, os.PathLike) else value}"
            for name, value in values.items() if value is not None]


def require_result(code: int, output: bytes, errors: bytes) -> None:
    if code in _HAS_RESULT and output:
        return
    message = errors.decode(errors="replace").strip().removeprefix("certmdp: ")
    raise (InputError if code == _BAD_INPUT else CertmdpError)(message or f"certmdp ended with code {code}")
