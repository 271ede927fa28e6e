"""A damaged result or shard of `verify` is refused by the path of the damage."""
import json
from pathlib import Path

import pytest

WRITTEN = Path(__file__).resolve().parents[1] / "released" / "1.0" / "written"
GONE = object()


def damage(saved, path, value):
    *parents, last = path
    for key in parents:
        saved = saved[key]
    if value is GONE:
        del saved[last]
    else:
        saved[last] = value


@pytest.mark.parametrize("key, value", [
    ("seed", -1), ("cases", "many"), ("cases", 0), ("selection", GONE), ("filter", 1), ("max_bits", "64"),
    ("proof_size", 5), ("claims", {}), ("claims", []), ("libraries", []),
    ("proof_size", "5"), ("formal", True), ("inputs", []), ("coq_version", 8),
])
def test_a_damaged_head(certmdp, key, value):
    result = json.loads((WRITTEN / "verify" / "results.json").read_text())
    damage(result, [key], value)
    assert f"$.{key} is" in certmdp.refusal("report", certmdp.write("results.json", result))


@pytest.mark.parametrize("claim, path, value", [
    ("local-bound", "id", GONE), ("local-bound", "kind", "lemma"), ("local-bound", "verdict", "true"),
    ("local-bound", "expected", None), ("local-bound", "cases", -1), ("local-bound", "undecided", GONE),
    ("local-bound", "outcomes", []), ("local-bound", "outcomes.guessed", 1), ("local-bound", "outcomes.fails", "1"),
    ("local-bound", "cases_by_family.dense", 0.5), ("local-bound", "slack_histogram.1e-6", GONE),
    ("local-bound", "least_positive_slack.family", GONE), ("local-bound", "evidence.verdict", "sure"),
    ("local-bound", "evidence.facts", [["label"]]), ("local-bound", "replay", 1),
    ("wrong-local-inflated", "witness", None), ("wrong-local-inflated", "witness.case", "text"),
    ("wrong-local-inflated", "witness.states", GONE), ("local-bound", "formal", {"theorem": "local_bound_holds"}),
    ("local-bound", "formal_fault", "admitted"),
])
def test_a_damaged_claim(certmdp, claim, path, value):
    result = json.loads((WRITTEN / "verify" / "results.json").read_text())
    index = [each["id"] for each in result["claims"]].index(claim)
    damage(result["claims"][index], path.split("."), value)
    assert f"$.claims[{index}].{path}" in certmdp.refusal("report", certmdp.write("results.json", result))


@pytest.mark.parametrize("path, value, named", [
    (["shard", "outcomes", 0, "verdict"], "sure", "$[0].verdict"),
    (["shard", "outcomes", 0], None, "$[0]"),
    (["shard", "outcomes", -1, "cases"], GONE, ".cases is missing"),
    (["shard", "outcomes", -1], {"verdict": "proved", "summary": "", "facts": [], "witness": None}, "another kind"),
    (["shard", "tasks"], 3, "shard.tasks"),
    (["cases"], 500, "shard.tasks"),
    (["formal"], {"files": [], "changed_statements": []}, "shard.tasks"),
    (["entries"], [], "$.entries"),
])
def test_a_damaged_shard(certmdp, path, value, named):
    shard = json.loads((WRITTEN / "verify-all-shard" / "shard-1-of-1.json").read_text())
    damage(shard, path, value)
    assert named in certmdp.refusal("merge", certmdp.write("shard.json", shard))
