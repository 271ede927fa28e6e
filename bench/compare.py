"""Runs certmdp and its peers on the same work, checks that they agree, and prints the ratios."""
import csv
import json
import os
import random
import subprocess
import sys
import tempfile
from decimal import Decimal, getcontext
from pathlib import Path
from typing import Any

from measure import Run, in_turns, peer, product

SWEEP = ["sweep", "examples/market_making.toml", "--policy", "uniform", "--tau", "0.001,0.01,0.1,1",
         "--reward-shift", "auto"]
OCCUPANCY = ["eval", "examples/queueing.toml", "--only", "occupancy", "--digits", "15", "--json"]


def grid(points: int) -> list[str]:
    return ["--vary", f"alpha=-1.5:-0.5:{points}", "--vary", f"beta=7.5:12.5:{points}"]


def show(work: str, ours: Run, other_name: str, other: Run, outcome: str = "") -> None:
    def figures(run: Run) -> str:
        return f"{run.seconds:.3g} s, {run.megabytes:.0f} MB"

    outcome = outcome or f"{other.seconds / ours.seconds:.2f}× as fast"
    print(f"| {work} | {figures(ours)} | {other_name}: {figures(other)} | {outcome} |", flush=True)


def require_agreement(enclosure: Any, value: Any, relative: str) -> None:
    if isinstance(enclosure, list):
        for pair in zip(enclosure, value, strict=True):
            require_agreement(pair[0], pair[1], relative)
    elif abs(Decimal(enclosure["lo"]) - Decimal(value)) > abs(Decimal(value)) * Decimal(relative):
        sys.exit(f"The peer has {value}, and certmdp {enclosure}.")


def sweep(scratch: Path) -> None:
    words = [*SWEEP, *grid(21), "--csv", str(scratch / "sweep.csv")]
    ours, theirs = in_turns(21, product(words), peer("market_making_sweep.py"))
    counts = json.loads(theirs.output)
    with open(scratch / "sweep.csv", newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    if counts != {name: [sum(row[name] == "in" for row in rows[tau::4]) for tau in range(4)] for name in counts}:
        sys.exit(f"The peer counts {counts}, and certmdp does not.")
    show("Sweep of 441 cells at four τ", ours, "NumPy", theirs)
    show("The same", ours, "`--no-filter`", product([*SWEEP, *grid(21), "--no-filter"])())


def dense_case(states: int, actions: int) -> dict[str, Any]:
    draws = random.Random(1)

    def numbers(count: int, zero_at: int = -1) -> list[float]:
        return [0 if index == zero_at else draws.randint(1, 9999) / 1000 for index in range(count)]

    def distribution(count: int) -> list[str]:
        weights = [draws.randint(1, 9) for _ in range(count)]
        return [f"{weight}/{sum(weights)}" for weight in weights]

    def model() -> dict[str, Any]:
        return {"rates": [[numbers(states, state) for _ in range(actions)] for state in range(states)],
                "rewards": [numbers(actions) for _ in range(states)]}

    return {"discount_rate": 0.5, "tau": 0.3, "epsilon": 0.01, "initial": distribution(states), **model(),
            "policy": [distribution(actions) for _ in range(states)], "perturbed": model()}


def dense(scratch: Path) -> None:
    path = scratch / "dense.json"
    path.write_text(json.dumps(dense_case(30, 8)), encoding="utf-8")
    words = ["eval", str(path), "--digits", "50", "--json"]
    ours, theirs = in_turns(11, product(words), peer("dense_quantities.py", str(path)))
    values = json.loads(theirs.output)
    for name, enclosure in json.loads(ours.output)["quantities"].items():
        require_agreement(enclosure, values[name], "1e-47")
    show("All quantities, 30 states × 8 actions, 50 digits", ours, "mpmath", theirs)


def network(_: Path) -> None:
    ours, theirs = in_turns(3, product(OCCUPANCY), peer("queue_occupancy.py"))
    require_agreement(json.loads(ours.output)["quantities"]["occupancy"], json.loads(theirs.output), "1e-11")
    show("Occupancy of 132,651 states, 15 digits", ours, "SciPy", theirs)
    larger = product([*OCCUPANCY, "--set", "cap=109"])()
    show("The same with 1,331,000 states", larger, "132,651 states", ours,
         f"{larger.megabytes / ours.megabytes:.1f}× the memory, {larger.seconds / ours.seconds:.1f}× the time")


def threads(scratch: Path) -> None:
    for work, words in (("`verify`", ["verify", "--out", str(scratch)]),
                        ("Sweep of 40,401 cells", [*SWEEP, *grid(201)])):
        show(f"{work}, two threads", product(words, threads=2)(), "one thread", product(words)())


def campaign(scratch: Path) -> None:
    words = ["verify", "--claim", "reward-bound,global-bound,local-bound", "--cases", "10000",
             "--proof-size", "1x1", "--out", str(scratch)]
    show("Three bounds on 10,000 cases each", product(words)(), "`--no-filter`", product([*words, "--no-filter"])())


def python_calls(scratch: Path) -> None:
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--target", scratch / "site",
                    "--config-settings=build-dir=build", "."], check=True, stdout=sys.stderr)

    def timed(binary: str) -> Any:
        variables = {**os.environ, "PYTHONPATH": str(scratch / "site"), "CERTMDP_BINARY": binary}
        return json.loads(subprocess.check_output([sys.executable, "bench/python_calls.py"], env=variables))

    native, piped = timed(""), timed("build/certmdp")
    for work, seconds in native.items():
        print(f"| {work} | {seconds:.3g} s | through the command: {piped[work]:.3g} s | "
              f"{piped[work] / seconds:.2f}× as fast |", flush=True)


def ranges(**sides: str) -> list[str]:
    return [word for name, side in sides.items() for word in ("--range", f"{name}={side}")]


def certify(_: Path) -> None:
    market = ["certify", "examples/market_making.toml", *ranges(alpha="-1.5:-0.5", beta="7.5:12.5"), "--json"]
    ours, theirs = in_turns(21, product([*market, "--value-only"]), peer("market_making_search.py"))
    require_agreement(json.loads(ours.output)["policies"][0]["worst_value"], json.loads(theirs.output), "1e-5")
    show("Least value of the market maker over two ranges, to 1e-6", ours, "SciPy's `differential_evolution`", theirs)
    queue = ["examples/queueing.toml", "--set", "cap=20", "--gap", "1e-4",
             *ranges(lambda_1="0.3:0.7", lambda_2="0.3:0.7", lambda_3="0.3:0.7")]
    centre = ["examples/admission.toml",
              *ranges(arrival="4:5", service="0.9:1.1", fee="9:11", holding="1.5:2.5", c="4.5:5.5")]
    for work, words in (("The same with the paper's sets and the plots", market[1:-1]),
                        ("Three ranges on 9,261 states, to 1e-4", queue),
                        ("Five ranges on 21 states, to 1e-6", centre)):
        whole = product(["certify", *words, "--json"])()
        pieces = json.loads(whole.output)["policies"][0]["pieces"]
        show(work, whole, "`--value-only`", product(["certify", *words, "--value-only"])(), f"{pieces} pieces")


if __name__ == "__main__":
    getcontext().prec = 80
    print("| Work | certmdp | Against | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in (sweep, dense, network, threads, campaign, certify, python_calls):
            if len(sys.argv) == 1 or benchmark.__name__ in sys.argv:
                benchmark(Path(folder))
