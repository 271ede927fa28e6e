"""The implementation's side of the conformance protocol."""
from __future__ import annotations

import contextlib
import json
import os
import sys
import traceback
from collections.abc import Callable, Mapping
from typing import Any

from ._encoding import to_json
from ._floats import default_environment
from ._labels import require_positional

Implementation = Callable[[dict[str, Any]], Mapping[str, Any]]


def answer(function: Implementation, line: str | bytes,
           caught: tuple[type[BaseException], ...] = (Exception,)) -> tuple[str, str]:
    """The reply to a request, and the traceback if the function raised one of `caught`."""
    with default_environment():
        request = json.loads(line)
    case = {**request["case"], **{key: request[key] for key in ("horizon", "steps") if key in request}}
    try:
        quantities = function(case)
        if not isinstance(quantities, Mapping):
            raise TypeError(f"the function must return a dict of quantities, not {type(quantities).__name__}")
        require_positional(quantities)
        # A reply is what was computed, so a float32 keeps its binary value, by which the diagnosis can know it.
        return to_json({"id": request["id"], "quantities": quantities}, widen=lambda narrow: narrow), ""
    except caught as error:
        own_frames = error.__traceback__.tb_next if error.__traceback__ else None
        trace = "".join(traceback.format_exception(type(error), error, own_frames))
        return to_json({"id": request["id"], "error": f"{type(error).__name__}: {error}"}), trace


def serve(function: Implementation) -> None:
    """Answers `certmdp conform` on standard input and output, until the input ends.

    `function` takes a case as a dict of floats and nested lists, and returns a dict of any of the quantities.
    An exception becomes an error reply. Whatever the function prints goes to standard error.
    """
    with open(os.dup(1), "w", encoding="utf-8") as replies:
        os.dup2(2, 1)  # Compiled code prints to the descriptor, not to sys.stdout.
        try:
            sys.stdout.flush()
            with contextlib.redirect_stdout(sys.stderr):
                for line in filter(bytes.strip, sys.stdin.buffer):
                    reply, trace = answer(function, line)
                    print(trace, end="", file=sys.stderr, flush=True)
                    print(reply, file=replies, flush=True)
        finally:
            os.dup2(replies.fileno(), 1)
