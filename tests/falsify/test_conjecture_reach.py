"""The search on conjectures that need many states, symmetry, several assumptions or a case of equality."""
import pytest
from conjectures import FALSE, TRUE

SLOW = ["fast rates", "small changes"]


@pytest.mark.parametrize("name", [name for name in FALSE if name not in SLOW])
def test_a_hard_conjecture_is_refuted_by_a_case_that_replays(certmdp, name):
    certmdp("falsify", "--witness", "witness.json", *FALSE[name], code=1)
    certmdp("falsify", "--replay", "witness.json", *FALSE[name], code=1)


@pytest.mark.parametrize("seed", range(1, 11))
@pytest.mark.parametrize("name", ["uniform law", "ladder", "fast rates"])
def test_the_seed_does_not_matter(certmdp, name, seed):
    certmdp("falsify", "--seed", seed, "--max-states", 6, "--max-actions", 4, *FALSE[name], code=1)


@pytest.mark.parametrize("name", TRUE)
def test_a_true_conjecture_survives(certmdp, name):
    assert certmdp("falsify", "--cases", 200, *TRUE[name]).stdout.startswith("No counterexample was found.")


def test_no_case_is_larger_than_the_limits(certmdp):
    certmdp("falsify", "--cases", 200, "--max-states", 3, "--max-actions", 2, "len(states) <= 3 and len(actions) <= 2",
            "--assume", "tau < 5")
