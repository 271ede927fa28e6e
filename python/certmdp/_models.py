"""`evaluate` and `check`, in this process if the package has its native module, and otherwise through the command."""
from __future__ import annotations

import functools
import importlib
import json
import os
import resource
from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._binary import Flags, flags, listed, run_command
from ._encoding import simplified, to_json
from ._errors import CertmdpError, InputError
from ._listed import Model
from ._results import CheckResult, Evaluation, check_result
from ._staging import FilePath, Source, staged

AnyModel = Union[Model, Mapping[str, Any], FilePath, None]


@functools.cache
def _native_module() -> Any:
    # Not find_spec, which raises while another thread is importing the module.
    try:
        return importlib.import_module(f"{__package__}._native")
    except ModuleNotFoundError:
        return None


@functools.cache
def _system_refuses_memory() -> bool:
    try:
        with open("/proc/sys/vm/overcommit_memory", "rb") as setting:
            return setting.read().strip() == b"2"
    except OSError:
        return False


def _allocations_may_fail() -> bool:
    """GMP and FLINT cannot go on after a failed allocation, so the work then needs a process that can be lost."""
    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return any(limit != resource.RLIM_INFINITY for limit in limits) or _system_refuses_memory()


def _output(command: str, model: Source, chosen: Flags, threads: int | None = None) -> bytes:
    """The native module works on the caller's thread alone."""
    native = None if os.environ.get("CERTMDP_BINARY") or _allocations_may_fail() else _native_module()
    if native is None:
        argument, text = (model, "") if isinstance(model, str) else ("-", to_json(model))
        return run_command(command, chosen + flags(threads=threads), argument, text).stdout
    try:
        return bytes(getattr(native, command)(os.fsencode(model) if isinstance(model, str) else model,
                                              [(flag, os.fsencode(value)) for flag, value in chosen], simplified))
    except native.Refusal as refusal:
        raise InputError(str(refusal)) from None
    except native.Undecided as question:
        raise CertmdpError(str(question)) from None


def eval_output(model: Source, chosen: Flags) -> bytes:
    return _output("eval", model, chosen)


def _run(command: str, case: AnyModel, fields: dict[str, Any], chosen: Flags, threads: int | None,
         optional: Iterable[str] = (), out: FilePath | None = None) -> dict[str, Any]:
    with staged({} if case is None else case, fields, eval_output, out) as (model, overrides):
        if not isinstance(model, str):
            model |= {key: None for key in optional if key not in model}
        result: dict[str, Any] = json.loads(_output(command, model, chosen + overrides, threads))
    return result


def evaluate(case: AnyModel = None, *, digits: int = 20, only: str | Iterable[str] | None = None, horizon: Any = None,
             steps: int | None = None, max_bits: int | None = None, threads: int | None = None,
             **fields: Any) -> Evaluation:
    """Encloses the quantities of a model.

    The model is a `Model`, a file's path, a dict with a case file's keys, or those keys as arguments, which also
    override the others. `perturbed_rates` and `perturbed_rewards` stand for the parts of "perturbed".
    Tables are lists or arrays, and rates may be sparse. The labels of a pandas table decide its order.
    A float means the decimal that it prints as; a Fraction or a string such as "1/3" is exact.
    Without a policy or a start, the quantities that need one are skipped.
    """
    names = None if only is None else ",".join(listed(only))
    chosen = flags(digits=digits, only=names, horizon=horizon, steps=steps, max_bits=max_bits)
    raw = _run("eval", case, fields, chosen, threads, optional=("policy", "initial"))
    return Evaluation(raw, (case.states, case.actions) if isinstance(case, Model) else None)


def check(case: AnyModel = None, *, digits: int = 20, out: FilePath | None = None, max_bits: int | None = None,
          claims: bool = True, horizon: Any = None, steps: int | None = None, threads: int | None = None,
          **fields: Any) -> CheckResult:
    """Says which robust sets hold the perturbed model, what they guarantee, and which claims hold on it.

    The model is given as for `evaluate`. With `out`, the report is saved in that folder.
    `claims=False` assesses only the sets.
    """
    chosen = flags(digits=digits, out=out, max_bits=max_bits, no_claims=not claims or None, horizon=horizon,
                   steps=steps)
    return check_result(_run("check", case, fields, chosen, threads, out=out))
