"""What each release wrote still opens whole. test_released_runs.py reads the cases, policy, witnesses and failures."""
import re
import shutil

import pytest
import released_support as released
from released_comparison import assert_kept, assert_table_kept, read_json
from released_support import FIRST, RELEASES

RESULTS = [path.parent for release in RELEASES for path in sorted(release.stored.glob("*/results.json"))]


def figures_in(text):
    """The numbers of four digits or more."""
    numbers = re.findall(r"(?<![\w.])(\d+\.\d+)(e[-+]?\d+)?(?![\w]|\.\d)", text)
    return {float(mantissa + exponent) for mantissa, exponent in numbers if len(mantissa.lstrip("0.")) > 4}


def subjects_of(result):
    """The names that its report cannot do without."""
    names = [claim["id"] for claim in result.get("claims", [])] + list(result.get("sets", []))
    names += [axis["name"] for axis in result.get("axes", [])] + list(result.get("estimates", []))
    names += [part["title"] for part in result.get("parts", [])] + list(result.get("families", []))
    names += list(result["quantities"]) if result["command"] in ("eval", "conform") else []
    names += list(result.get("ranges", []))
    names += re.findall(r"\w+", result.get("claim", ""))
    return names or [source["name"] for source in result["inputs"]]


@pytest.mark.parametrize("stored", RESULTS, ids=lambda path: f"{path.parents[1].name}-{path.name}")
def test_a_result_is_rendered_with_its_content(certmdp, stored):
    certmdp("report", stored / "results.json", "--out", "again")
    again = certmdp.folder / "again"
    subjects = subjects_of(read_json(stored / "results.json"))
    old_report = stored / "report.md"
    old_figures = figures_in(old_report.read_text(encoding="utf-8")) if old_report.exists() else set()
    assert subjects
    for page in ("report.md", "report.html"):
        text = (again / page).read_text(encoding="utf-8").replace("\\", "")
        assert [subject for subject in subjects if subject not in text] == []
        figures = figures_in(text)
        assert [old for old in old_figures if not any(abs(new - old) <= 1e-3 * old for new in figures)] == []
    for pattern in ("witnesses/*", "failures/*"):
        for attached in stored.glob(pattern):
            assert read_json(again / attached.relative_to(stored)) == read_json(attached)
    for pattern in ("figures/*", "junit.xml"):
        assert all((again / path.relative_to(stored)).is_file() for path in stored.glob(pattern))
    if stored.name == "sweep":
        assert_table_kept(stored / "sweep.csv", again / "sweep.csv")


@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_shards_of_verify_merge_to_the_whole_run(certmdp, release):
    merged = certmdp.json("merge", release.stored / "verify-shard-1", release.stored / "verify-shard-2")
    assert_kept(read_json(release.stored / "verify/results.json"), merged, "merged")


def test_a_shard_of_the_whole_catalogue_keeps_each_outcome_with_its_claim(certmdp):
    # It exits with 1, since one case is too few to refute every wrong variant.
    claims = certmdp.json("merge", FIRST.stored / "verify-all-shard", code=1)["claims"]
    verdicts = {claim["id"]: claim["verdict"] for claim in claims}
    assert verdicts == read_json(FIRST.stored / "verify-all-verdicts.json")


@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_shards_of_sweep_merge_to_the_same_rows(certmdp, release):
    merged = certmdp.json("merge", release.stored / "sweep-shard-1", release.stored / "sweep-shard-2",
                          "--csv", "rows.csv", "--out", "merged")
    assert_kept(read_json(release.stored / "sweep/results.json"), merged, "merged")
    assert_table_kept(release.stored / "sweep/rows.csv", certmdp.folder / "rows.csv")


def test_a_run_resumes_from_a_checkpoint(certmdp):
    [saved] = shutil.copytree(FIRST.stored / "checkpoints", certmdp.folder / "full/checkpoints").iterdir()
    before = saved.stat()
    certmdp(*released.RESUMED_RUN)
    # Had its key changed there would be one more, and had it been refused it would have been replaced.
    assert len(list(saved.parent.iterdir())) == 21 * 21 + 1
    assert (saved.stat().st_ino, saved.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)
