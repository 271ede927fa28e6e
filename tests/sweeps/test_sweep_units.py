"""What `sweep` guarantees, in the file's own units."""
import re
from fractions import Fraction
from pathlib import Path

import pytest

ADMISSION = Path(__file__).resolve().parents[1] / "data" / "faults" / "admission.toml"
GRID = ["--vary", "arrival=4:5:3", "--vary", "holding=1.99:2.01:3"]


def rows_of(result):
    return [dict(zip(result["columns"], row, strict=True)) for row in result["rows"]]


@pytest.mark.parametrize("flags", [[], ["--no-filter"]])
def test_a_row_is_what_check_gives_for_its_cell(certmdp, flags):
    result = certmdp.json("sweep", ADMISSION, *GRID, "--reward-shift", 50, "--epsilon", "0.1", *flags)
    assert {row["reward_applies"] for row in rows_of(result)} == {"yes", "no"}
    for row in rows_of(result):
        checked = certmdp.json("check", ADMISSION, "--reward-shift", 50, "--epsilon", "0.1", "--no-claims",
                               "--perturb", f"arrival={row['arrival']}", "--perturb", f"holding={row['holding']}")
        truth = float(checked["unshifted_quantities"]["perturbed_value"]["lo"])
        assert float(row["unshifted_perturbed_value"]) == pytest.approx(truth, rel=1e-9)
        assert float(row["perturbed_value"]) == pytest.approx(truth + 500, rel=1e-9)
        assert (row["reward_applies"] == "yes") == checked["sets"]["reward"]["applies"]
        best = max(Fraction(checked["sets"][name]["unshifted_guaranteed_value"]["lo"]) for name in ("local", "global")
                   if checked["sets"][name]["membership"] == "in")
        assert 0 <= best - Fraction(row["unshifted_guaranteed"]) < 1e-6


def test_each_count_stands_beside_its_guarantee(certmdp):
    words = ["sweep", certmdp.root / "examples" / "market_making.toml", "--set", "quotes=4", "--policy", "stabilizing",
             "--vary", "alpha=-1.5:-0.5:5", "--tau", "0.01,1000", "--reward-shift", "auto"]
    text = certmdp(*words).stdout
    result = certmdp.json(*words)
    assert text.count(result["model"]["reward_shift"]) == 1
    for tau, counts, guarantees in zip(result["taus"], result["counts"], result["guarantees"], strict=True):
        cells, value, useless = re.search(rf"(?m)^{tau} +local +(\d+) +\S+ +(\S+)( \(useless\))?$", text).groups()
        assert int(cells) == counts["local"]
        assert 0 <= Fraction(guarantees["local"]["unshifted_guaranteed_value"]["lo"]) - Fraction(value) < 1e-4
        assert bool(useless) == guarantees["local"]["useless"] == (tau == "1000")
        assert counts["reward"] > counts["reward_applies"] == 1
    assert "for the 1 cell with unchanged rates; none for the rest" in text


def test_a_shift_in_the_family_is_that_of_the_flag(certmdp):
    family = certmdp.write("m.toml", 'reward_shift = "auto"\n' + ADMISSION.read_text())
    own = certmdp.json("sweep", family, *GRID)
    flagged = certmdp.json("sweep", ADMISSION, *GRID, "--reward-shift", "auto")
    assert own["model"]["reward_shift"] == flagged["model"]["reward_shift"] == "40.20001"
    assert own["rows"] == flagged["rows"]


def test_the_advice_mends_the_whole_grid(certmdp):
    message = certmdp.refusal("sweep", ADMISSION, *GRID, "--reward-shift", "40.1")
    assert "holding=2.01" in message and "--reward-shift auto" in message


def test_a_grid_outside_every_set_is_not_called_certified(certmdp):
    text = certmdp("sweep", ADMISSION, "--vary", "arrival=1", "--reward-shift", "auto", "--discount-rate", 2).stdout
    assert "no cell is in any set" in text
