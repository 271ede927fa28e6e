"""A command's own limits are refused before a family is built."""
import pytest

#: Building this would fail at its last state, with another message.
FAMILY = ('discount_rate = 1\ntau = 1\nreward = "x / (3000000 - q)"\n[parameters]\nx = 1\n'
          '[state]\nq = {from = 1, to = 3000000}\n[action]\na = {from = 1, to = 2}\n')


@pytest.mark.parametrize("words, limit", [
    ("train m.toml", "states × actions is 5000000"),
    ("train m.toml --epochs 10000000 --batch 10000000", "the limit is 1e+11"),
    ("simulate m.toml --horizon 1e200", "the horizon must be between"),
    ("simulate m.toml --discount-rate 1e-200", "the discount rate must be between"),
    ("simulate m.toml --step 1e-12 --paths 2", "the limit for 2 paths"),
    ("sweep m.toml --vary x=1:2:600000 --tau 1,2", "beyond the limit of 1000000"),
    ("vectors --case m.toml", "400 states times actions"),
])
def test_a_limit_comes_before_the_model(certmdp, words, limit):
    certmdp.write("m.toml", FAMILY)
    assert limit in certmdp.refusal(*words.split())


def test_paths_that_are_sure_to_be_too_long_are_not_drawn(certmdp):
    """Drawing them up to the limit would take 1e10 events."""
    model = certmdp.root / "examples" / "two_states.json"
    assert "the limit for 2 paths" in certmdp.refusal("simulate", model, "--paths", 2, "--discount-rate", "1e-12")
