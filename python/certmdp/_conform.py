"""`assert_conforms`. The function stays in this process, so it may be a closure or live in a notebook."""
from __future__ import annotations

import contextlib
import json
import os
import select
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from ._binary import find_binary, options, require_result
from ._serve import Implementation, answer


class _OutOfTime(BaseException):
    """Not an Exception, so that the function's own handlers let it pass."""


@contextlib.contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """Only the main thread gets signals, and a timer that is running belongs to someone else."""
    if threading.current_thread() is not threading.main_thread() or signal.getitimer(signal.ITIMER_REAL)[0]:
        yield
        return

    def interrupt(*_: object) -> None:
        raise _OutOfTime

    before = signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, signal.SIG_DFL if before is None else before)


def _answer_relay(connection: socket.socket, function: Implementation, timeout: float) -> None:
    # After a timeout the command ends the relay, and starts another.
    with connection, connection.makefile("rb") as requests, contextlib.suppress(ConnectionError):
        for line in requests:
            with contextlib.suppress(_OutOfTime):
                with _time_limit(timeout):
                    reply, trace = answer(function, line)
                connection.sendall(f"{reply}\n{json.dumps(trace)}\n".encode())


def _run_conform(words: list[str], function: Implementation, timeout: float, scratch: Path) -> str:
    """The command's summary."""
    address, output, errors = str(scratch / "socket"), scratch / "output", scratch / "errors"
    relay = [sys.executable, "-I", "-S", str(Path(__file__).with_name("_relay.py")), address]
    with socket.socket(socket.AF_UNIX) as listener, output.open("wb") as stdout, errors.open("wb") as stderr:
        listener.bind(address)
        listener.listen()
        with subprocess.Popen([find_binary(), "conform", *words, "--", *relay], stdin=subprocess.DEVNULL,
                              stdout=stdout, stderr=stderr) as command:
            try:
                while command.poll() is None:
                    if select.select([listener], [], [], 0.02)[0]:
                        _answer_relay(listener.accept()[0], function, timeout)
            finally:
                command.terminate()
    require_result(command.returncode, output.read_bytes(), errors.read_bytes())
    return output.read_text(encoding="utf-8")


def assert_conforms(function: Implementation, *, tier: str = "standard", precision: str = "float64",
                    rtol: float | None = None, atol: float | None = None, seed: int = 1, cases: int | None = None,
                    case: str | Iterable[str] = (), horizon: float | None = None, steps: int | None = None,
                    timeout: float = 30, expect_fail: Iterable[str] | str | os.PathLike[str] | None = None,
                    require: str | Iterable[str] = (), out: str | os.PathLike[str] | None = None) -> dict[str, Any]:
    """Runs `certmdp conform` on a function such as `serve` takes, and returns the result as a dict.

    Raises AssertionError, with the diagnosis, if the run fails or compares none of a quantity in `require`.
    The other arguments are the command's options. `expect_fail` is a file's path, or a list of its lines.
    """
    __tracebackhide__ = True
    with tempfile.TemporaryDirectory(prefix="certmdp-") as name:
        scratch = Path(name)
        if expect_fail is not None and not isinstance(expect_fail, (str, os.PathLike)):
            (scratch / "expect_fail").write_text("\n".join(expect_fail), encoding="utf-8")
            expect_fail = scratch / "expect_fail"
        folder = scratch / "report" if out is None else Path(out)
        words = options(tier=tier, precision=precision, rtol=rtol, atol=atol, seed=seed, cases=cases, horizon=horizon,
                        steps=steps, timeout=timeout, expect_fail=expect_fail, out=folder)
        words += [f"--case={chosen}" for chosen in _listed(case)]
        summary = _run_conform(words, function, timeout, scratch)
        result: dict[str, Any] = json.loads((folder / "results.json").read_bytes())
    if result["verdict"] != "passed":
        raise AssertionError(summary.rpartition("\nReport: ")[0] if out is None else summary)
    if missing := [quantity for quantity in _listed(require) if quantity not in result["quantities"]]:
        raise AssertionError("; ".join(
            f"{quantity} was not compared: {result['not_covered'].get(quantity, 'there is no such quantity')}"
            for quantity in missing))
    return result


def _listed(names: str | Iterable[str]) -> list[str]:
    return [os.fspath(names)] if isinstance(names, (str, os.PathLike)) else list(names)
