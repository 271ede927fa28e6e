"""Grades Python functions through `vectors --requests` and `conform --answers`, which saves starting a program."""
import functools
import json
import subprocess
from pathlib import Path

import numpy as np

EXAMPLES = Path(__file__).resolve().parents[2] / "examples" / "implementations"


def numpy_example(*replacements):
    """The example's function, after each (old, new) change to its source."""
    source = (EXAMPLES / "with_numpy.py").read_text()
    for old, new in replacements:
        assert old in source
        source = source.replace(old, new)
    names = {"__name__": "example"}
    exec(source, names)
    return names["quantities"]


@functools.cache
def request_lines(binary, *options):
    return subprocess.run([binary, "vectors", "--requests", *options], capture_output=True, text=True,
                          check=True).stdout.splitlines()


def replies_of(certmdp, function, *options):
    replies = []
    for request in map(json.loads, request_lines(certmdp.binary, *map(str, options))):
        try:
            with np.errstate(all="ignore"):
                replies.append({"id": request["id"], "quantities": function(request.pop("case") | request)})
        except (ArithmeticError, ValueError) as error:
            replies.append({"id": request["id"], "error": repr(error)})
    return replies


def grade_replies(certmdp, replies, *options, code=0):
    lines = "".join(json.dumps(reply, default=lambda array: array.tolist()) + "\n" for reply in replies)
    return certmdp.json("conform", "--threads", 1, "--answers", "-", *options, stdin=lines, code=code)


def grade(certmdp, function, *options, code=0):
    return grade_replies(certmdp, replies_of(certmdp, function, *options), *options, code=code)
