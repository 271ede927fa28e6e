"""How the time and memory of `eval`, `check` and `sweep` grow with a model's size, for each shape."""
import os
from pathlib import Path

from measure import product
from shapes import SHAPES, SIZES

COMMANDS = {"eval": ["eval", "--only", "value,perturbed_value,local_constraint,global_constraint,optimal_value"],
            "check": ["check"],
            "sweep": ["sweep", "--vary", "load=0.9:1.1:5"]}
# A size is left out once the one before it has taken this long.
PATIENCE = float(os.environ.get("CERTMDP_BENCH_SECONDS", "4"))


def scaling(scratch: Path) -> None:
    print(f"\n| Shape | Command | {' | '.join(f'{size:,}' for size in SIZES)} |\n{'|---' * (len(SIZES) + 2)}|")
    steepest = (0.0, "")
    for shape, (text, largest) in SHAPES.items():
        for command, words in COMMANDS.items():
            cells, seconds = [], [0.0]
            for size in SIZES:
                if size > largest or seconds[-1] > PATIENCE:
                    cells.append("")
                    continue
                path = scratch / "shape.toml"
                path.write_text(text(size), encoding="utf-8")
                run = product([*words, str(path)])()
                steepest = max(steepest, (max(seconds) / run.seconds, f"`{command}`, {shape}, size {size:,}"))
                seconds.append(run.seconds)
                cells.append(f"{run.seconds:.2g} s, {run.megabytes:.0f} MB")
            print(f"| {shape} | `{command}` | {' | '.join(cells)} |", flush=True)
    print(f"\nAt worst, a smaller model takes {steepest[0]:.1f} times as long as a larger one: {steepest[1]}.")
