"""A call's model and its overrides, as the command and the native module take them."""
from __future__ import annotations

import hashlib
import json
import os
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, Union

from ._binary import Flags, flags
from ._cases import file_overrides, merged_case
from ._floats import default_environment
from ._labels import start_in_order
from ._listed import Model
from ._policies import is_plain_table, policy_table

FilePath = Union[str, "os.PathLike[str]"]
#: A file's path, or the keys of a case.
Source = Union[str, dict[str, Any]]
#: Runs `eval`, and gives its JSON.
Evaluator = Callable[[Source, Flags], bytes]


@contextmanager
def staged(given: Model | FilePath | Mapping[str, Any], fields: Mapping[str, Any], evaluator: Evaluator,
           out: FilePath | None = None) -> Iterator[tuple[Source, Flags]]:
    """A model or a policy that needs a file gets a temporary one, or one in `out` for the report to name."""
    with ExitStack() as stack:
        def saved(kind: str, text: str) -> str:
            folder = Path(out) / "inputs" if out else Path(stack.enter_context(tempfile.TemporaryDirectory()))
            path = folder / f"{kind}-{hashlib.sha256(text.encode()).hexdigest()[:12]}.json"
            folder.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
            return os.path.abspath(path)

        model = given if isinstance(given, Model) else None
        rest = {**given, **fields} if isinstance(given, Mapping) else dict(fields)
        policy = rest.get("policy")
        is_kept = isinstance(given, Mapping) and is_plain_table(policy)
        if not is_kept:
            rest.pop("policy", None)
        source: Source = (merged_case(rest) if isinstance(given, Mapping) else
                          saved("model", given._text) if isinstance(given, Model) else os.path.abspath(given))

        def state_names() -> list[str]:
            # Only the model knows them, and this quantity is the cheapest that lists them.
            needed = ("set", "rewards", "layout", "as_rates") if isinstance(source, str) else ()
            sizes = file_overrides({name: rest[name] for name in needed if name in rest})
            chosen = flags(initial="uniform", policy="uniform", only="policy_kl", digits=1)
            return list(json.loads(evaluator(source, sizes + chosen))["states"])

        chosen: Flags = []
        if isinstance(source, str):
            if "initial" in rest:
                rest["initial"] = _start(rest["initial"], model, state_names)
            chosen = file_overrides(rest)
        if not is_kept and policy is not None:
            if not isinstance(policy, (str, os.PathLike)):
                with default_environment():
                    policy = saved("policy", json.dumps({"policy": policy_table(policy, model, state_names)}))
            chosen += flags(policy=policy)
        yield source, chosen


def _start(initial: Any, model: Model | None, state_names: Callable[[], list[str]]) -> Any:
    if hasattr(initial, "iloc"):
        return start_in_order(initial, model._names["states"] if model else state_names())
    if model and not isinstance(initial, list) and not hasattr(initial, "ndim") and initial in model.states:
        return model._names["states"][model.states.index(initial)]
    return initial
