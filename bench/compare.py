"""Runs certmdp and its peers on the same work, checks that they agree, and prints the ratios."""
import csv
import json
import random
import subprocess
import sys
import tempfile
from decimal import Decimal, getcontext
from pathlib import Path
from typing import Any

from measure import Run, in_turns, native, peer, product, with_native_module
from scaling import scaling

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
    ours, theirs = in_turns(11, product(words), peer("market_making_sweep.py", "21"))
    counts = json.loads(theirs.output)
    with open(scratch / "sweep.csv", newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    if counts != {name: [sum(row[name] == "in" for row in rows[tau::4]) for tau in range(4)] for name in counts}:
        sys.exit(f"The peer counts {counts}, and certmdp does not.")
    show("Sweep of 441 cells at four τ", ours, "NumPy", theirs)
    large = [*SWEEP, *grid(201)]
    two, one = in_turns(5, product(large, threads=2), product(large))
    show("Sweep of 40,401 cells at four τ", one, "NumPy", peer("market_making_sweep.py", "201")())
    show("The same on two threads", two, "one thread", one)
    rates = ["sweep", "examples/admission.toml", "--vary", "arrival=4:5:21", "--vary", "service=0.9:1.1:21",
             "--reward-shift", "auto"]
    filtered, plain = in_turns(3, product(rates), product([*rates, "--no-filter"]))
    show("Sweep of 441 cells in which only rates vary", filtered, "`--no-filter`", plain)


def as_long(ours: Run, other: Run) -> str:
    return f"{ours.seconds / other.seconds:.2f}× as long"


def claims(scratch: Path) -> None:
    draws, states = random.Random(1), 200

    def model() -> dict[str, Any]:
        return {"rewards": [[1 + draws.random() for _ in range(2)] for _ in range(states)],
                "transitions": [[state, action, target, 0.5 + draws.random()] for state in range(states)
                                for action in range(2) for target in (state - 1, state + 1) if 0 <= target < states]}

    path = scratch / "chain.json"
    shares = [draws.randint(100, 900) for _ in range(states)]
    path.write_text(json.dumps({"discount_rate": 0.1, "tau": 0.5, "epsilon": 0.1, "initial": "uniform", **model(),
                                "policy": [[f"{share}/1000", f"{1000 - share}/1000"] for share in shares],
                                "perturbed": model()}), encoding="utf-8")
    whole, sets = in_turns(11, product(["check", str(path)]), product(["check", str(path), "--no-claims"]))
    show("`check` with its claims, 200 states", whole, "`--no-claims`", sets, as_long(whole, sets))


def optimum(_: Path) -> None:
    words = ["eval", "bench/queue.toml", "--only", "optimal_value", "--digits", "15", "--json"]
    ours, theirs = in_turns(11, product(words), peer("queue_policy_iteration.py"))
    require_agreement(json.loads(ours.output)["quantities"]["optimal_value"], json.loads(theirs.output), "1e-9")
    show("Optimal value of a queue of 5,001 states, 15 digits", ours, "SciPy", theirs, as_long(ours, theirs))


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
    ours, theirs = in_turns(5, native(scratch, "in_process.py", str(path)), peer("dense_quantities.py", str(path)))
    values = json.loads(theirs.output)
    for name, enclosure in json.loads(product(words)().output)["quantities"].items():
        require_agreement(enclosure, values[name], "1e-47")
    show("All quantities, 30 states × 8 actions, 50 digits, in process", ours, "mpmath", theirs)


def network(_: Path) -> None:
    ours, theirs = in_turns(3, product(OCCUPANCY), peer("queue_occupancy.py"))
    require_agreement(json.loads(ours.output)["quantities"]["occupancy"], json.loads(theirs.output), "1e-11")
    show("Occupancy of 132,651 states, 15 digits", ours, "SciPy", theirs)
    moved = ["examples/queueing.toml", "--perturb", "lambda_1=0.55", "--reward-shift", "auto"]
    sets, both = in_turns(3, product(["check", *moved, "--no-claims"]),
                          product(["eval", *moved, "--only", "occupancy,perturbed_occupancy", "--json"]))
    show("`check --no-claims` on that network", sets, "its two occupancies", both, as_long(sets, both))


def threads(scratch: Path) -> None:
    words = ["verify", "--out", str(scratch)]
    show("`verify`, two threads", product(words, threads=2)(), "one thread", product(words)())


def campaign(scratch: Path) -> None:
    words = ["verify", "--claim", "reward-bound,global-bound,local-bound", "--cases", "10000",
             "--proof-size", "1x1", "--out", str(scratch)]
    show("Three bounds on 10,000 cases each", product(words)(), "`--no-filter`", product([*words, "--no-filter"])())


def python_calls(scratch: Path) -> None:
    def timed(binary: str) -> Any:
        variables = {**with_native_module(scratch), "CERTMDP_BINARY": binary}
        return json.loads(subprocess.check_output([sys.executable, "bench/python_calls.py"], env=variables))

    direct, piped = timed(""), timed("build/certmdp")
    for work, seconds in direct.items():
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


def recheck(scratch: Path) -> None:
    boxes = {"admission": ranges(arrival="4:5", service="0.9:1.1"), "taxi": ranges(), "maintenance": ranges(),
             "market_making": ranges(alpha="-1.5:-0.5", beta="7.5:12.5")}
    for name, sides in boxes.items():
        words = ["certify", f"examples/{name}.toml", *sides, "--value-only"]
        saved, plain = in_turns(21, product([*words, "--out", str(scratch / name)]), product(words))
        show(f"`certify --value-only --out` on {name}.toml", saved, "without `--out`", plain, as_long(saved, plain))
        checked = product(["recheck", str(scratch / name)])()
        show("`recheck` of its certificate", checked, "writing it", saved, as_long(checked, saved))


if __name__ == "__main__":
    getcontext().prec = 80
    print("| Work | certmdp | Against | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in (claims, optimum, network, dense, sweep, threads, campaign, certify, recheck, python_calls,
                          scaling):
            if len(sys.argv) == 1 or benchmark.__name__ in sys.argv:
                benchmark(Path(folder))
