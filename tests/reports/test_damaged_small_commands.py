"""`certmdp report` names the place where a result of falsify, eval, simulate or train is damaged."""
import copy

import pytest

MODEL = "examples/two_states.json"
MISSING = object()
RUNS = {
    "search": (["falsify", "value < tau", "--cases", 20], 1),
    "replay": (["falsify", "value > 0", "--replay", MODEL], 0),
    "eval": (["eval", MODEL, "--only", "value,occupancy,entropy_rate"], 0),
    "simulate": (["simulate", MODEL, "--paths", 100], 0),
    "train": (["train", MODEL, "--epochs", 2], 0),
}
# A path, and what is put there.
DAMAGES = {
    "search": [("verdict", "tested"), ("search.max_states", -1), ("witness.comparison.relation", "=>"),
               ("witness.case", []), ("witness.comparison.left.lo", "x"), ("witness.values", 1)],
    "replay": [("verdict", "refuted"), ("inputs", []), ("skipped", []), ("let", [1])],
    "eval": [("digits", 0), ("quantities.occupancy", []), ("quantities.occupancy", [None]),
             ("quantities.entropy_rate", [[None], [None]]), ("quantities.value.hi", MISSING)],
    "simulate": [("clock", "sundial"), ("step", 1), ("estimates.occupancy", []), ("estimates.value.mean", None)],
    "train": [("kept_run", 1), ("method", "guess"), ("quantities.gap", None), ("runs", {})],
}
# Results of falsify from an earlier release lack these.
NEWER_COUNTS = ["possible_ties", "vacuous"]
# These may be absent, or follow from the other keys.
NOT_NEEDED = {"format", "command", "least_slack", "states", *NEWER_COUNTS}


def result_of(certmdp, name):
    words, code = RUNS[name]
    return certmdp.json(*(certmdp.root / word if word == MODEL else word for word in words), code=code)


@pytest.mark.parametrize("name", RUNS)
def test_damage_is_refused_by_its_path(certmdp, name):
    result = result_of(certmdp, name)
    certmdp("report", certmdp.write("results.json", result))
    keys = [key for key in result if key not in NOT_NEEDED]
    for path, value in DAMAGES[name] + [(key, MISSING) for key in keys] + [(key, True) for key in keys]:
        damaged = place = copy.deepcopy(result)
        *parents, last = path.split(".")
        for key in parents:
            place = place[key]
        if value is MISSING:
            del place[last]
        else:
            place[last] = value
        assert f"damaged: $.{path}" in certmdp.refusal("report", certmdp.write("results.json", damaged))


@pytest.mark.parametrize("name", ["search", "replay"])
@pytest.mark.parametrize("key", NEWER_COUNTS)
def test_a_newer_count_may_be_absent_but_not_damaged(certmdp, name, key):
    result = result_of(certmdp, name)
    assert f"damaged: $.{key}" in certmdp.refusal("report", certmdp.write("results.json", {**result, key: True}))
    del result[key]
    certmdp("report", certmdp.write("results.json", result))
