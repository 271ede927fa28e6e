"""`evaluate` and `check`: a model goes to the command, and its JSON comes back."""
from __future__ import annotations

import json
import os
import subprocess
from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._binary import InputError, find_binary, options, require_result
from ._encoding import plain, to_json
from ._results import CheckResult, Evaluation, check_result

Model = Union[Mapping[str, Any], str, "os.PathLike[str]", None]
_FILE_OVERRIDES = ("tau", "epsilon", "discount_rate", "policy", "initial")


def _file_overrides(fields: dict[str, Any]) -> list[str]:
    values = {name: plain(value) for name, value in fields.items()}
    for name, value in values.items():
        if name not in _FILE_OVERRIDES or (name == "policy" and not isinstance(value, str)):
            raise InputError(f"{name} cannot be changed like this in a file; pass the case as a dict")
    return options(**{name: to_json(value) if isinstance(value, list) else value for name, value in values.items()})


def _merged(case: Mapping[str, Any], fields: dict[str, Any]) -> dict[str, Any]:
    merged = {**case, **fields}
    for part in ("rates", "rewards"):
        if f"perturbed_{part}" in fields:
            merged["perturbed"] = {**(merged.get("perturbed") or {}), part: merged.pop(f"perturbed_{part}")}
    return merged


def _run(command: str, case: Model, fields: dict[str, Any], words: list[str]) -> dict[str, Any]:
    if isinstance(case, (str, os.PathLike)):
        text, words = "", [*words, *_file_overrides(fields), os.path.abspath(case)]
    else:
        text, words = to_json(_merged(case or {}, fields)), [*words, "-"]
    done = subprocess.run([find_binary(), command, "--json", *words], input=text.encode(), capture_output=True)
    require_result(done.returncode, done.stdout, done.stderr.replace(b"standard input: ", b"", 1))
    result: dict[str, Any] = json.loads(done.stdout)
    return result


def evaluate(case: Model = None, *, digits: int = 20, only: str | Iterable[str] | None = None, horizon: Any = None,
             steps: int | None = None, **fields: Any) -> Evaluation:
    """Encloses the quantities of a model.

    The model is a file's path, a dict with a case file's keys, or those keys as arguments, which also override the
    other two. `perturbed_rates` and `perturbed_rewards` stand for the parts of "perturbed". Tables are lists or arrays.
    A float means the decimal that it prints as; a Fraction or a string such as "1/3" is exact.
    """
    names = only if only is None or isinstance(only, str) else ",".join(only)
    return Evaluation(_run("eval", case, fields, options(digits=digits, only=names, horizon=horizon, steps=steps)))


def check(case: Model = None, *, digits: int = 20, out: str | os.PathLike[str] | None = None,
          **fields: Any) -> CheckResult:
    """Says which robust sets hold the perturbed model, what they guarantee, and which claims hold on it.

    The model is given as for `evaluate`. With `out`, the report is saved in that folder.
    """
    return check_result(_run("check", case, fields, options(digits=digits, out=out)))
