"""The calls that run the command of their name."""
from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ._binary import Flags, flags, listed, run_command, typed
from ._display import html_table
from ._enclosure import enclosures, is_enclosure, short_text
from ._encoding import plain
from ._errors import InputError
from ._floats import default_environment
from ._listed import Model
from ._models import eval_output
from ._staging import FilePath, staged

#: Their keys are the user's names, which may well be "lo" and "hi".
_BY_PARAMETER = ("worst_at", "perturbed", "frozen", "validity_open_near", "start", "policy", "certificate")
_MEANINGS = {0: "fine", 1: "a check failed", 3: "undecided"}


def _with_enclosures(saved: Any) -> Any:
    if is_enclosure(saved):
        return enclosures(saved)
    if isinstance(saved, list):
        return [_with_enclosures(item) for item in saved]
    if isinstance(saved, dict):
        return {key: item if key in _BY_PARAMETER else _with_enclosures(item) for key, item in saved.items()}
    return saved


class Result(Mapping[str, Any]):
    """A command's JSON, with an Enclosure for each {"lo", "hi"}. `raw` has it unchanged."""

    def __init__(self, command: str, raw: dict[str, Any], exit_code: int, rows: str | None,
                 columns: Sequence[str]) -> None:
        self.raw = raw
        #: 0 if all is fine, 1 if a check failed, and 3 if something is undecided.
        self.exit_code = exit_code
        self._command = command
        self._entries: dict[str, Any] = _with_enclosures(raw)
        self._columns = columns
        self._rows = [[row.get(name) for name in columns] for row in (self[rows] if rows else [self._entries])]

    def __getitem__(self, key: str) -> Any:
        return self._entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __bool__(self) -> bool:
        raise TypeError("a result has no truth value; test its exit_code, or one of its verdicts")

    def __repr__(self) -> str:
        only_row = zip(self._columns, self._rows[0]) if len(self._rows) == 1 else ()
        details = "".join(f", {name}={short_text(value)}" for name, value in only_row if value is not None)
        return f"<Result of {self._command}: {_MEANINGS[self.exit_code]}{details or f', {len(self._rows)} rows'}>"

    def to_pandas(self) -> Any:
        """A DataFrame of the main figures, whose enclosures stay enclosures."""
        import pandas
        return pandas.DataFrame(self._rows, columns=self._columns)

    def _repr_html_(self) -> str:
        return html_table(self._columns, self._rows, lambda value: "" if value is None else short_text(value))


@default_environment()
def _run(command: str, chosen: Flags, argument: str | None, rows: str | None, columns: Sequence[str]) -> Result:
    done = run_command(command, chosen, argument)
    return Result(command, json.loads(done.stdout), done.returncode, rows, columns)


def _run_on(command: str, family: Model | FilePath, overrides: Mapping[str, Any], chosen: Flags, out: FilePath | None,
            rows: str, columns: Sequence[str]) -> Result:
    if isinstance(family, Mapping):
        raise InputError(f"{command} needs a model with parameters: one from certmdp.model, or a family file")
    with staged(family, overrides, eval_output, out) as (path, own):
        return _run(command, chosen + own + flags(out=out), str(path), rows, columns)


def _repeated(flag: str, values: str | Iterable[str]) -> Flags:
    return [(flag, value) for value in listed(values)]


def _temperatures(tau: Any) -> str | None:
    values = plain(tau)
    return None if values is None else ", ".join(map(typed, values if isinstance(values, list) else [values]))


def _axes(flag: str, axes: Mapping[str, Any], parts: Sequence[str]) -> Flags:
    chosen = []
    for name, given in plain(axes).items():
        if not isinstance(given, list) or len(given) != len(parts):
            raise InputError(f"{name}: give ({', '.join(parts)})")
        chosen.append((flag, f"{name}={':'.join(map(typed, given))}"))
    return chosen


def certify(family: Model | FilePath, ranges: Mapping[str, Any] | None = None, *, tau: Any = None, gap: Any = None,
            at_least: Any = None, value_only: bool = False, max_pieces: int | None = None, out: FilePath | None = None,
            certificate: bool = False, threads: int | None = None, **overrides: Any) -> Result:
    """The least value over ranges such as {"arrival": (4, 5)}, at one τ or several."""
    chosen = _axes("--range", ranges or {}, ("from", "to"))
    chosen += flags(tau=_temperatures(tau), gap=gap, at_least=at_least, value_only=bool(value_only) or None,
                    max_pieces=max_pieces, certificate=bool(certificate) or None, threads=threads)
    return _run_on("certify", family, overrides, chosen, out, "policies",
                   ("tau", "value", "worst_value", "worst_at", "meets_gap", "at_least"))


def recheck(folder: FilePath) -> Result:
    """Checks the certificate that `certify` wrote into a folder. It is confirmed only if `exit_code` is 0."""
    return _run("recheck", [], os.path.abspath(folder), None, ("verdict",))


def sweep(family: Model | FilePath, vary: Mapping[str, Any], *, tau: Any = None, max_bits: int | None = None,
          out: FilePath | None = None, threads: int | None = None, **overrides: Any) -> Result:
    """The robust sets on a grid such as {"arrival": (4, 5, 21)}."""
    chosen = _axes("--vary", vary, ("from", "to", "count"))
    chosen += flags(tau=_temperatures(tau), max_bits=max_bits, threads=threads)
    return _run_on("sweep", family, overrides, chosen, out, "counts",
                   ("tau", "local", "global", "reward", "state_max", "broken_bounds", "undecided"))


def falsify(claim: str, *, let: str | Iterable[str] = (), assume: str | Iterable[str] = (), cases: int | None = None,
            seed: int = 1, max_states: int | None = None, max_actions: int | None = None, max_bits: int | None = None,
            out: FilePath | None = None, threads: int | None = None) -> Result:
    """Searches for a counterexample. Finding none is no proof."""
    chosen = _repeated("--let", let) + _repeated("--assume", assume)
    chosen += flags(cases=cases, seed=seed, max_states=max_states, max_actions=max_actions, max_bits=max_bits, out=out,
                    threads=threads)
    return _run("falsify", chosen, claim, None, ("claim", "verdict", "cases"))


def verify(claim: str | Iterable[str] = (), *, cases: int | None = None, seed: int = 1, formal: bool = False,
           max_bits: int | None = None, out: FilePath | None = None, threads: int | None = None) -> Result:
    """Checks the claims whose ids match, or all of them. Files are kept only with `out`."""
    with tempfile.TemporaryDirectory(prefix="certmdp-") as scratch:
        chosen = _repeated("--claim", claim)
        chosen += flags(cases=cases, seed=seed, formal=bool(formal) or None, max_bits=max_bits, out=out or scratch,
                        threads=threads)
        return _run("verify", chosen, None, "claims", ("id", "source", "verdict", "expected", "cases"))


def vectors(*, tier: str = "standard", precision: str = "float64", rtol: float | None = None,
            atol: float | None = None, seed: int = 1, cases: int | None = None, case: str | Iterable[str] = (),
            tau: float | None = None, horizon: float | None = None, steps: int | None = None,
            out: FilePath | None = None, threads: int | None = None) -> Result:
    """The conformance cases, with their enclosures and tolerances."""
    chosen = _repeated("--case", case) + flags(tier=tier, precision=precision, rtol=rtol, atol=atol, seed=seed,
                                               cases=cases, tau=tau, horizon=horizon, steps=steps, out=out,
                                               threads=threads)
    return _run("vectors", chosen, None, "vectors", ("id", "family"))
