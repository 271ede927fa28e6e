"""A shard of `verify` keeps its own list of entries and its budgets, so that those can change."""
import json

WORDS = ["verify", "--claim", "invariance-re*", "--cases", 2]


def test_a_shard_is_merged_by_its_own_entries(certmdp):
    shard = certmdp.json(*WORDS, "--shard", "1/1")
    assert shard["entries"] == ["invariance-relabelling", "invariance-reward-scale"]
    # As if the catalogue had gained every other entry since.
    merged = certmdp.json("merge", certmdp.write("older.json", shard | {"selection": ["*"]}))
    assert merged["claims"] == certmdp.json(*WORDS)["claims"]
    unknown = shard | {"entries": ["invariance-relabelling", "invariance-future"]}
    assert "invariance-future" in certmdp.refusal("merge", certmdp.write("later.json", unknown))


def test_the_wrong_variants_have_a_budget_of_their_own(certmdp):
    words = ["verify", "--claim", "wrong-local-*,invariance-reward-scale", "--cases", 1, "--seed", 2]
    whole = certmdp.json(*words)
    invariance, *variants = whole["claims"]
    assert invariance["cases"] == 1
    assert {variant["verdict"] for variant in variants} == {"refuted"}
    assert max(variant["cases"] for variant in variants) > 100
    for shard in ("1/2", "2/2"):
        certmdp(*words, "--shard", shard, "--out", "shards")
    assert certmdp.json("merge", "shards") == whole
    assert "of a sweep" in certmdp.refusal("merge", "shards", "--csv", "rows.csv")


def test_a_shard_of_the_first_release_has_that_release_s_entries(certmdp):
    written = certmdp.root / "tests" / "released" / "1.0" / "written"
    claims = certmdp.json("merge", written / "verify-all-shard", code=1)["claims"]
    assert {claim["id"] for claim in claims} == set(json.loads((written / "verify-all-verdicts.json").read_text()))
