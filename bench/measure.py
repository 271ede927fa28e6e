"""Times whole processes."""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str


def run_once(words: list[str]) -> Run:
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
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


def product(words: list[str], repeats: int, threads: int = 1) -> Run:
    """The whole process, from its start to its last byte of output."""
    command = [str(ROOT / "build" / "certmdp"), *words, "--threads", str(threads)]
    return median_of([run_once(command) for _ in range(repeats)])


def peer(script: str, words: list[str], repeats: int) -> tuple[Run, Any]:
    """The time that the peer reports for its computation alone, and its answer."""
    runs = [run_once([sys.executable, str(ROOT / "bench" / "peers" / script), *words]) for _ in range(repeats)]
    for run in runs:
        run.seconds = json.loads(run.output)["seconds"]
    return median_of(runs), json.loads(runs[0].output)["answer"]
