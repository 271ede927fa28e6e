"""No output destroys an input or another output, and a folder holds one run's report."""
import fcntl
import os
import shutil
import subprocess

import pytest

SWEEP = "sweep m.toml --vary arrival=4:5:2 --set K=3 --reward-shift auto"
FALSE_CLAIM = ["falsify", "perturbed_value >= value", "--cases", 30]
VARIANT = ["verify", "--claim", "wrong-reward-lost-kl,invariance-reward-scale", "--cases", 2]
EVAL = ["eval", "m.json", "--only", "value"]
PLAIN_REPORT = {"results.json", "report.md", "report.html"}


@pytest.fixture(autouse=True)
def models(certmdp):
    shutil.copy(certmdp.root / "examples" / "admission.toml", certmdp.folder / "m.toml")
    shutil.copy(certmdp.root / "examples" / "two_states.json", certmdp.folder / "m.json")
    (certmdp.folder / "out").mkdir()


def shell(certmdp, script):
    return subprocess.run(["sh", "-c", 'c() { "$0" "$@"; }; ' + script, certmdp.binary], cwd=certmdp.folder,
                          capture_output=True, text=True, timeout=300)


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def assert_refused_with_nothing_lost(certmdp, setup, command, cause):
    assert shell(certmdp, setup).returncode == 0
    before = contents(certmdp.folder)
    done = shell(certmdp, "c " + command)
    assert done.returncode == 2 and cause in done.stderr, done.stderr
    assert contents(certmdp.folder) == before


@pytest.mark.parametrize("setup, command", [
    ("", f"{SWEEP} --csv m.toml"),
    ("", "convert m.toml --out out/../m.toml"),
    ("ln -s m.toml link", f"{SWEEP} --svg link"),
    ("ln m.toml twin", "convert m.toml --out twin"),
    ("", "convert - --out m.toml < m.toml"),
    ("", "convert m.toml >> m.toml"),
    ("", "train m.json --epochs 10000000 --out m.json"),
    ("echo '[[1, 0], [1, 0]]' > p", "convert m.json --policy p --out p"),
    ("printf '2 1\\n0 1 2\\n' > c.tra; printf '2 1\\n0 1\\n' > c.srew", "convert c.tra --rewards c.srew --out c.srew"),
    ("printf '2 1\\n0 1 2\\n' > c.tra; printf '0=\"init\"\\n0: 0\\n' > c.lab", "convert c.tra --out c.lab"),
    ("", "falsify 'value < 0' --replay m.json --witness m.json"),
    ("cp m.json out/witness.json", "falsify 'value < 0' --replay out/witness.json --out out"),
    ("cp m.json out/results.json", "check out/results.json --out out"),
    ("ln -s ../m.toml out/report.md", "certify m.toml --range arrival=4:5 --out out"),
    ("echo plain > out/junit.xml", "conform --expect-fail out/junit.xml --out out -- sleep 100"),
    ("cp m.json out/vectors.json", "vectors --case out/vectors.json --out out"),
    (f"c {SWEEP} --shard 1/1 --out out", "merge out --csv out/shard-1-of-1.json"),
    ("c eval m.json --json > out/report.md", "report out/report.md"),
])
def test_an_input_is_never_overwritten(certmdp, setup, command):
    assert_refused_with_nothing_lost(certmdp, setup, command, "would overwrite what this run reads")


@pytest.mark.parametrize("setup, options", [
    ("", "--csv x --svg ./x"),
    ("ln -s x link", "--csv x --svg link"),
    ("echo old > x; ln x y", "--csv x --svg y"),
    ("", "--csv x --svg x/map.svg"),
    ("touch x", "--csv x --json >> x"),
    ("", "--csv new/results.json --out new"),
    ("", "--svg out/sweep.csv --out out"),
    ("", "--csv out/figures/regions.svg --out out"),
    ("", "--csv out/figures --out out"),
])
def test_two_outputs_never_share_a_file(certmdp, setup, options):
    # The unknown parameter shows that the refusal comes before the model is read.
    assert_refused_with_nothing_lost(certmdp, setup, f"{SWEEP} --set unknown=1 {options}", "in the same place")


@pytest.mark.parametrize("script", [
    f"c {SWEEP} --csv out/sweep.csv --svg out/figures/mine.svg --out out",
    f"c {SWEEP} --csv /dev/null --svg /dev/null",
    f"c {SWEEP} --csv - > rows.csv",
    "c eval m.json --json --out out > out/results.json && c report out/results.json --out out",
    "c eval m.json --out . && c eval m.json --out .",
    "touch uniform; c convert m.json --policy uniform --out uniform",
])
def test_what_loses_nothing_is_allowed(certmdp, script):
    done = shell(certmdp, script)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("is_listed", [True, False], ids=["listed", "as 1.1 left it"])
@pytest.mark.parametrize("earlier", [SWEEP.split(), FALSE_CLAIM, VARIANT, ["check", "m.json"],
                                     ["conform", "--case", "plain/0", "--", "true"]], ids=lambda words: words[0])
def test_nothing_is_left_of_an_earlier_report(certmdp, earlier, is_listed):
    out = certmdp.folder / "out"
    certmdp(earlier[0], "--out", "out", *earlier[1:], code=(0, 1))
    assert set(contents(out)) > PLAIN_REPORT
    if not is_listed:
        (out / "report.html").unlink()
    certmdp(*EVAL, "--out", "out")
    assert set(os.listdir(out)) == PLAIN_REPORT


def test_a_user_s_files_and_shards_stay(certmdp):
    out = certmdp.folder / "out"
    certmdp(*SWEEP.split(), "--shard", "1/1", "--out", "out")
    certmdp("merge", "out", "--csv", "out/rows.csv", "--out", "out")
    own = ["figures/mine.svg", "figures/regions.svg", "junit.xml", "witness.json"]
    for name in own:
        certmdp.write(f"out/{name}", "mine")
    certmdp(*EVAL, "--out", "out")
    assert set(contents(out)) == {*PLAIN_REPORT, *own, "rows.csv", "shard-1-of-1.json"}


def test_a_witness_stays_for_as_long_as_it_is_the_input(certmdp):
    witness = certmdp.folder / "out" / "witness.json"
    certmdp(*FALSE_CLAIM, "--witness", witness, "--out", "out", code=1)
    saved = witness.read_bytes()
    certmdp(*FALSE_CLAIM[:2], "--replay", witness, "--out", "out", code=1)
    certmdp("eval", witness, "--only", "value", "--out", "out")
    assert witness.read_bytes() == saved
    certmdp(*EVAL, "--out", "out")
    assert not witness.exists()


def test_an_older_witness_elsewhere_is_named(certmdp):
    older = certmdp.write("w.json", "older")
    assert "not from this run" in certmdp("falsify", "tau >= 0", "--cases", 2, "--witness", older).stderr
    assert older.read_text() == "older"


def test_a_report_is_not_put_beside_another_run_s_results(certmdp):
    assert_refused_with_nothing_lost(certmdp, "c check m.json --out out && c eval m.json --json > out/saved.json",
                                     "report out/saved.json", "another run")
    shutil.copy(certmdp.folder / "out" / "results.json", certmdp.folder / "copy.json")
    for result in ("copy.json", "out/saved.json"):
        certmdp("report", result, "--out", "pages")
        certmdp("report", result, "--out", "out")
    assert set(os.listdir(certmdp.folder / "pages")) == {"report.md", "report.html"}
    files = contents(certmdp.folder / "out")
    assert set(files) == {*PLAIN_REPORT, "saved.json"} and files["results.json"] == files["saved.json"]


def test_a_run_waits_while_another_writes(certmdp):
    folder = os.open(certmdp.folder / "out", os.O_RDONLY)
    fcntl.flock(folder, fcntl.LOCK_EX)
    with subprocess.Popen([certmdp.binary, *EVAL, "--out", "out"], cwd=certmdp.folder) as run:
        with pytest.raises(subprocess.TimeoutExpired):
            run.wait(0.5)
        assert not PLAIN_REPORT & set(os.listdir(folder))
        os.close(folder)
    assert run.returncode == 0 and set(os.listdir(certmdp.folder / "out")) == PLAIN_REPORT
