"""The bytes of a result depend neither on the threads nor on the shards."""
import os
import subprocess

import pytest

VERIFY = ["verify", "--claim", "*-bound", "--claim", "aggregation", "--cases", 130, "--seed", 5]


@pytest.fixture(params=["verify", "sweep"])
def job(request, certmdp):
    sweep = ["sweep", certmdp.root / "examples" / "market_making_nine.toml", "--vary", "sigma=1:3:9",
             "--vary", "lambda_R=0:3:7", "--tau", "0.01,1", "--reward-shift", "auto"]
    return [str(word) for word in (VERIFY if request.param == "verify" else sweep)]


def files_in(folder):
    files = {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    assert len(files) > 3
    return files


def test_threads_do_not_change_a_byte(certmdp, job):
    for threads in (1, 4):
        certmdp(*job, "--threads", threads, "--out", threads)
    assert files_in(certmdp.folder / "1") == files_in(certmdp.folder / "4")


@pytest.mark.parametrize("words", [["vectors"], ["falsify", "value >= regularized_value", "--cases", 100]])
def test_threads_do_not_change_the_other_commands(certmdp, words):
    assert certmdp.json(*words, "--threads", 1) == certmdp.json(*words, "--threads", 4)


def test_threads_do_not_change_a_search_over_ranges(certmdp):
    words = ["certify", certmdp.root / "examples" / "admission.toml", "--range", "arrival=4:5", "--range",
             "service=0.9:1.1"]
    assert certmdp.json(*words, "--threads", 1) == certmdp.json(*words, "--threads", 4)


def test_shards_under_gnu_parallel_merge_to_the_whole_run(certmdp, job):
    subprocess.run(["parallel", "--will-cite", "--halt", "now,fail=1", "-q", certmdp.binary, *job, "--shard", "{}/3",
                    "--out", "shards", ":::", "1", "2", "3"], cwd=certmdp.folder, check=True,
                   env={**os.environ, "PARALLEL_HOME": str(certmdp.folder)})
    certmdp("merge", "shards", "--out", "merged")
    certmdp(*job, "--out", "whole")
    assert files_in(certmdp.folder / "merged") == files_in(certmdp.folder / "whole")


def test_the_slurm_script_runs_its_task_as_a_shard(certmdp):
    for task in (0, 1):
        slurm = {"SLURM_ARRAY_TASK_ID": str(task), "SLURM_ARRAY_TASK_MIN": "0", "SLURM_ARRAY_TASK_COUNT": "2"}
        subprocess.run(["bash", certmdp.root / "examples" / "slurm_array.sh", *map(str, VERIFY), "--out", "shards"],
                       cwd=certmdp.folder, check=True, env={**os.environ, **slurm, "CERTMDP": certmdp.binary})
    assert certmdp.json("merge", "shards") == certmdp.json(*VERIFY)


def test_merge_names_missing_repeated_and_mismatched_shards(certmdp):
    quick = ["verify", "--claim", "invariance-reward-scale", "--cases", 5]
    certmdp(*quick, "--shard", "1/3", "--out", "a")
    certmdp(*quick, "--shard", "1/3", "--out", "b")
    certmdp(*quick, "--shard", "2/3", "--seed", 2, "--out", "c")
    assert "missing shards 2/3, 3/3" in certmdp.refusal("merge", "a")
    assert "shard 1/3 is repeated" in certmdp.refusal("merge", "a", "b")
    assert "differ in seed" in certmdp.refusal("merge", "a", "c")
    assert "one shard" in certmdp.refusal("report", "a/shard-1-of-3.json")
    assert "1 to 3" in certmdp.refusal(*quick, "--shard", "0/3")
