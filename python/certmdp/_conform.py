"""`assert_conforms`. The function stays in this process, so it may be a closure or live in a notebook."""
from __future__ import annotations

import contextlib
import json
import os
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from ._binary import find_binary, flags, listed, require_result, words_of
from ._cases import merged_case
from ._discrete import DiscreteAdapter
from ._encoding import to_json
from ._errors import CertmdpError
from ._listed import Model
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
                    # A sys.exit() in the function would end the caller's script, with the code of a pass.
                    reply, trace = answer(function, line, (Exception, SystemExit))
                connection.sendall(f"{reply}\n{json.dumps(trace)}\n".encode())


def _scratch_folder() -> tempfile.TemporaryDirectory[str]:
    """The path of the socket in it may have only about 100 bytes, which a long TMPDIR would use up."""
    is_short = len(os.fsencode(tempfile.gettempdir())) <= 70
    return tempfile.TemporaryDirectory(prefix="certmdp-", dir=None if is_short else "/tmp")


def _run_conform(words: list[str], function: Implementation, timeout: float, scratch: Path) -> str:
    """The command's summary."""
    address, output, errors = str(scratch / "socket"), scratch / "output", scratch / "errors"
    relay = [sys.executable, "-I", "-S", str(Path(__file__).with_name("_relay.py")), address]
    with socket.socket(socket.AF_UNIX) as listener, output.open("wb") as stdout, errors.open("wb") as stderr:
        listener.bind(address)
        listener.listen()
        listener.settimeout(0.02)
        with subprocess.Popen([find_binary(), "conform", *words, "--", *relay], stdin=subprocess.DEVNULL,
                              stdout=stdout, stderr=stderr) as command:
            try:
                while command.poll() is None:
                    try:
                        connection, _ = listener.accept()
                    except socket.timeout:
                        continue
                    connection.settimeout(None)
                    _answer_relay(connection, function, timeout)
            finally:
                command.terminate()
    require_result(command.returncode, output.read_bytes(), errors.read_bytes())
    return output.read_text(encoding="utf-8")


def assert_conforms(function: Implementation, *, tier: str = "standard", precision: str = "float64",
                    rtol: float | None = None, atol: float | None = None, seed: int = 1, cases: int | None = None,
                    case: Any = (), tau: float | None = None, horizon: float | None = None, steps: int | None = None,
                    timeout: float = 30, expect_fail: Iterable[str] | str | os.PathLike[str] | None = None,
                    require: str | Iterable[str] = (), out: str | os.PathLike[str] | None = None) -> dict[str, Any]:
    """Runs `certmdp conform` on a function such as `serve` takes, and returns the result as a dict.

    Raises AssertionError, with the diagnosis, if the run fails, or if a quantity in `require` has no answer in some
    case that defines it and that `expect_fail` does not excuse.
    The other arguments are the command's options. `expect_fail` is a file's path, or a list of its lines.
    A `case` may also be a model of your own, as a dict.
    """
    __tracebackhide__ = True
    with _scratch_folder() as name:
        scratch = Path(name)
        if expect_fail is not None and not isinstance(expect_fail, (str, os.PathLike)):
            (scratch / "expect_fail").write_text("\n".join(expect_fail), encoding="utf-8")
            expect_fail = scratch / "expect_fail"
        folder = scratch / "report" if out is None else Path(out)
        if tau is None and isinstance(function, DiscreteAdapter) and function.regularizer is None:
            tau = 0
        words = words_of(flags(tier=tier, precision=precision, rtol=rtol, atol=atol, seed=seed, cases=cases, tau=tau,
                               horizon=horizon, steps=steps, timeout=timeout, expect_fail=expect_fail, out=folder))
        words += [f"--case={name}" for name in _case_names(case, scratch)]
        summary = _run_conform(words, function, timeout, scratch)
        result: dict[str, Any] = json.loads((folder / "results.json").read_bytes())
    if result["verdict"] != "passed":
        raise AssertionError(summary.rpartition("\nReport: ")[0] if out is None else summary)
    if gaps := [gap for quantity in listed(require) if (gap := _gap(result, quantity))]:
        raise AssertionError("; ".join(gaps))
    return result


def _gap(result: dict[str, Any], quantity: str) -> str | None:
    """Why the run does not meet the requirement of a quantity."""
    if quantity not in result["quantities"]:
        return f"{quantity} was not compared: {result['not_covered'].get(quantity, 'there is no such quantity')}"
    tally = result["quantities"][quantity]
    if "unanswered" not in tally:
        raise CertmdpError(f"require needs a newer certmdp command than {result['version']}")
    if ids := tally["unanswered"]:
        return (f"{quantity} was not compared in every case that defines it: it has no answer in {len(ids)} "
                f"({', '.join(ids[:5])}{', …' if len(ids) > 5 else ''}); expect_fail can excuse cases")
    return None


def _case_names(chosen: Any, scratch: Path) -> Iterator[str]:
    """A model that is not a file yet is saved first."""
    for index, each in enumerate([chosen] if isinstance(chosen, (str, os.PathLike, Mapping, Model)) else chosen):
        if isinstance(each, Model):
            each.save(scratch / f"model-{index}.json")
            each = scratch / f"model-{index}.json"
        if isinstance(each, Mapping):
            model = {"policy": None, "initial": None, **merged_case(each)}
            each = scratch / f"model-{index}.json"
            each.write_text(to_json(model), encoding="utf-8")
        yield os.fspath(each)
