"""Shards and checkpoints of an earlier release stay readable."""
import released_support as released
from released_comparison import read_json

STORED = released.FIRST.stored


def with_version(certmdp, path, version):
    return certmdp.write(f"{version}-{path.name}", read_json(path) | {"version": version})


def test_shards_of_an_earlier_release_merge_but_not_with_others(certmdp):
    shards = sorted(STORED.glob("sweep-shard-*/*.json"))
    others = [with_version(certmdp, shard, "0.9.0") for shard in shards]
    assert certmdp.json("merge", *others) == certmdp.json("merge", *shards) | {"version": "0.9.0"}
    assert "differ in version" in certmdp.refusal("merge", others[0], shards[1])
    assert "99.0.0" in certmdp.refusal("merge", *(with_version(certmdp, shard, "99.0.0") for shard in shards))
    assert "certmdp-result/1" in certmdp.refusal(
        "merge", certmdp.write("later.json", read_json(shards[0]) | {"format": "certmdp-result/2"}))


def test_a_checkpoint_of_another_release_is_used(certmdp):
    [stored] = (STORED / "checkpoints").iterdir()
    (certmdp.folder / "full/checkpoints").mkdir(parents=True)
    saved = certmdp.write(f"full/checkpoints/{stored.name}", read_json(stored) | {"version": "0.9.0"})
    certmdp(*released.RESUMED_RUN)
    assert read_json(saved)["version"] == "0.9.0"
