"""Times whole processes."""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str


def run_once(words: list[str], variables: dict[str, str] | None = None) -> Run:
    environment = {**(variables or os.environ), "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    with tempfile.NamedTemporaryFile("r") as memory, tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        # A child of this process would start with this process's peak memory, so GNU time measures it.
        subprocess.run(["/usr/bin/time", "-f", "%M", "-o", memory.name, *words], cwd=ROOT, env=environment,
                       stdout=output, check=True)
        seconds = time.perf_counter() - started
        output.seek(0)
        return Run(seconds, int(memory.read()) / 1024, output.read())


def median_of(runs: list[Run]) -> Run:
    return Run(statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs), runs[0].output)


def product(words: list[str], threads: int = 1) -> Callable[[], Run]:
    """The whole process, from its start to its last byte of output."""
    return lambda: run_once([str(ROOT / "build" / "certmdp"), *words, "--threads", str(threads)])


def peer(script: str, *words: str) -> Callable[[], Run]:
    """The time that the peer reports for its computation alone. The output is its answer, as JSON."""
    def run() -> Run:
        whole = run_once([sys.executable, str(ROOT / "bench" / "peers" / script), *words])
        reported = json.loads(whole.output)
        return Run(reported["seconds"], whole.megabytes, json.dumps(reported["answer"]))

    return run


def with_native_module(scratch: Path) -> dict[str, str]:
    """The environment in which Python finds the package. The first call installs it under `scratch`."""
    if not (scratch / "site").exists():
        subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--target", scratch / "site",
                        "--config-settings=build-dir=build", "."], cwd=ROOT, check=True, stdout=sys.stderr)
    return {**os.environ, "PYTHONPATH": str(scratch / "site"), "CERTMDP_BINARY": ""}


def native(scratch: Path, script: str, *words: str) -> Callable[[], Run]:
    """The time that a script on the Python package reports."""
    def run() -> Run:
        whole = run_once([sys.executable, str(ROOT / "bench" / script), *words], with_native_module(scratch))
        return Run(json.loads(whole.output), whole.megabytes, "")

    return run


def in_turns(repeats: int, one: Callable[[], Run], other: Callable[[], Run]) -> tuple[Run, Run]:
    """The medians. Taking turns spreads any drift in the machine's speed over both sides."""
    pairs = [(one(), other()) for _ in range(repeats)]
    return median_of([pair[0] for pair in pairs]), median_of([pair[1] for pair in pairs])
