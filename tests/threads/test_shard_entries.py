"""A shard of `verify` keeps its own list of entries, so that the catalogue can grow."""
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


def test_a_shard_of_the_first_release_has_that_release_s_entries(certmdp):
    written = certmdp.root / "tests" / "released" / "1.0" / "written"
    claims = certmdp.json("merge", written / "verify-all-shard", code=1)["claims"]
    assert {claim["id"] for claim in claims} == set(json.loads((written / "verify-all-verdicts.json").read_text()))
