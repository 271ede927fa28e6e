"""Finds and runs the command, and turns its exit codes into exceptions."""
from __future__ import annotations

import os
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path

BUNDLED_BINARY = Path(__file__).with_name("bin") / "certmdp"
_BAD_INPUT = 2
_HAS_RESULT = (0, 1, 3)

#: Each flag with its value, as they would be typed.
Flags = list[tuple[str, str]]


class CertmdpError(RuntimeError):
    """The command could not be found, or gave no result."""


class InputError(CertmdpError, ValueError):
    """The input was refused. The message names the place and the cause."""


def find_binary() -> str:
    named = os.environ.get("CERTMDP_BINARY")
    path = shutil.which(named) if named else shutil.which(str(BUNDLED_BINARY)) or shutil.which("certmdp")
    if path is None:
        raise CertmdpError(f"CERTMDP_BINARY is {named!r}, which is not a program" if named else
                           "the certmdp command is not on the PATH; install it, or set CERTMDP_BINARY to its path")
    return path


def flags(**values: object) -> Flags:
    """For the values that are not None."""
    return [(f"--{name.replace('_', '-')}", os.fsdecode(value) if isinstance(value, os.PathLike) else str(value))
            for name, value in values.items() if value is not None]


def words_of(chosen: Flags) -> list[str]:
    return [f"{flag}={value}" for flag, value in chosen]


def listed(names: str | os.PathLike[str] | Iterable[str]) -> list[str]:
    return [os.fspath(names)] if isinstance(names, (str, os.PathLike)) else list(names)


def require_result(code: int, output: bytes, errors: bytes) -> None:
    if code in _HAS_RESULT and output:
        return
    message = errors.decode(errors="replace").strip().removeprefix("certmdp: ")
    raise (InputError if code == _BAD_INPUT else CertmdpError)(message or f"certmdp ended with code {code}")


def run_command(command: str, chosen: Flags, argument: str | None = None,
                text: str = "") -> subprocess.CompletedProcess[bytes]:
    """A run with --json that gave a result. `text` is its standard input."""
    words = [find_binary(), command, "--json", *words_of(chosen), *([] if argument is None else ["--", argument])]
    done = subprocess.run(words, input=text.encode(), capture_output=True)
    require_result(done.returncode, done.stdout, done.stderr.replace(b"standard input: ", b"", 1))
    return done
