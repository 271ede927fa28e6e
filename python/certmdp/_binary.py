"""Finds and runs the command, and turns its exit codes into exceptions."""
from __future__ import annotations

import errno
import os
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

from ._encoding import plain
from ._errors import CertmdpError as CertmdpError  # Pickles of earlier releases look for these two here.
from ._errors import InputError as InputError
from ._errors import OutOfMemory
from ._floats import default_environment

BUNDLED_BINARY = Path(__file__).with_name("bin") / "certmdp"
_BAD_INPUT = 2
_HAS_RESULT = (0, 1, 3)

#: Each flag with its value, as they would be typed.
Flags = list[tuple[str, str]]


def find_binary() -> str:
    named = os.environ.get("CERTMDP_BINARY")
    path = shutil.which(named) if named else shutil.which(str(BUNDLED_BINARY)) or shutil.which("certmdp")
    if path is None:
        raise CertmdpError(f"CERTMDP_BINARY is {named!r}, which is not a program" if named else
                           "the certmdp command is not on the PATH; install it, or set CERTMDP_BINARY to its path")
    return path


@default_environment()
def typed(value: object) -> str:
    """As it would be on a command line."""
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    return str(plain(value) if hasattr(value, "dtype") else value)


def flags(**values: object) -> Flags:
    """For the values that are not None."""
    return [(f"--{name.replace('_', '-')}", typed(value)) for name, value in values.items() if value is not None]


def words_of(chosen: Flags) -> list[str]:
    return [f"{flag}={value}" for flag, value in chosen]


def listed(names: str | os.PathLike[str] | Iterable[str]) -> list[str]:
    return [os.fspath(names)] if isinstance(names, (str, os.PathLike)) else list(names)


def _lacked_memory(code: int, message: str) -> bool:
    """No exit code says so. Before the command has started, it is the loader or the C++ runtime that speaks."""
    if code == _BAD_INPUT:
        return message.startswith(("out of memory", "a thread cannot be started"))
    return any(words in message.lower() for words in ("failed to map segment", "cannot allocate", "bad_alloc"))


def require_result(code: int, output: bytes, errors: bytes) -> None:
    if code in _HAS_RESULT and output:
        return
    message = errors.decode(errors="replace").strip().removeprefix("certmdp: ")
    if _lacked_memory(code, message):
        raise OutOfMemory(message)
    raise (InputError if code == _BAD_INPUT else CertmdpError)(message or f"certmdp ended with code {code}")


def run_command(command: str, chosen: Flags, argument: str | None = None,
                text: str = "") -> subprocess.CompletedProcess[bytes]:
    """A run with --json that gave a result. `text` is its standard input."""
    words = [find_binary(), command, "--json", *words_of(chosen), *([] if argument is None else ["--", argument])]
    try:
        # The checker of certificates may run on this Python, which need not be on the PATH.
        own = {"CERTMDP_PYTHON": sys.executable} if sys.version_info >= (3, 11) else {}
        done = subprocess.run(words, input=text.encode(), capture_output=True, env={**own, **os.environ})
    except OSError as error:
        if error.errno == errno.ENOMEM:
            raise OutOfMemory("out of memory: the command cannot be started") from error
        raise
    require_result(done.returncode, done.stdout, done.stderr.replace(b"standard input: ", b"", 1))
    return done
