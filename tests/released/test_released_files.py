"""The files that 1.0 wrote still open whole. test_released_runs.py reads its cases, policy, witnesses and failures."""
import re
import shutil

import pytest
import released_support as released
from released_comparison import assert_kept, assert_table_kept, read_json
from released_support import STORED

RESULTS = sorted(path.parent.name for path in STORED.glob("*/results.json"))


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
    names += re.findall(r"\w+", result.get("claim", ""))
    return names or [source["name"] for source in result["inputs"]]


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_is_rendered_with_its_content(certmdp, name):
    certmdp("report", STORED / name / "results.json", "--out", "again")
    again = certmdp.folder / "again"
    subjects = subjects_of(read_json(STORED / name / "results.json"))
    old_report = STORED / name / "report.md"
    old_figures = figures_in(old_report.read_text(encoding="utf-8")) if old_report.exists() else set()
    assert subjects
    for page in ("report.md", "report.html"):
        text = (again / page).read_text(encoding="utf-8").replace("\\", "")
        assert [subject for subject in subjects if subject not in text] == []
        figures = figures_in(text)
        assert [old for old in old_figures if not any(abs(new - old) <= 1e-3 * old for new in figures)] == []
    for pattern in ("witnesses/*", "failures/*"):
        for attached in (STORED / name).glob(pattern):
            assert read_json(again / attached.relative_to(STORED / name)) == read_json(attached)
    for pattern in ("figures/*", "junit.xml"):
        assert all((again / path.relative_to(STORED / name)).is_file() for path in (STORED / name).glob(pattern))
    if name == "sweep":
        assert_table_kept(STORED / name / "sweep.csv", again / "sweep.csv")


def test_shards_of_verify_merge_to_the_whole_run(certmdp):
    merged = certmdp.json("merge", STORED / "verify-shard-1", STORED / "verify-shard-2")
    assert_kept(read_json(STORED / "verify/results.json"), merged, "merged")


def test_a_shard_of_the_whole_catalogue_keeps_each_outcome_with_its_claim(certmdp):
    # It exits with 1, since one case is too few to refute every wrong variant.
    claims = certmdp.json("merge", STORED / "verify-all-shard", code=1)["claims"]
    assert {claim["id"]: claim["verdict"] for claim in claims} == read_json(STORED / "verify-all-verdicts.json")


def test_shards_of_sweep_merge_to_the_same_rows(certmdp):
    merged = certmdp.json("merge", STORED / "sweep-shard-1", STORED / "sweep-shard-2", "--csv", "rows.csv",
                          "--out", "merged")
    assert_kept(read_json(STORED / "sweep/results.json"), merged, "merged")
    assert_table_kept(STORED / "sweep/rows.csv", certmdp.folder / "rows.csv")


def test_a_run_resumes_from_a_checkpoint(certmdp):
    [saved] = shutil.copytree(STORED / "checkpoints", certmdp.folder / "full/checkpoints").iterdir()
    before = saved.stat()
    certmdp(*released.RESUMED_RUN)
    # Had its key changed there would be one more, and had it been refused it would have been replaced.
    assert len(list(saved.parent.iterdir())) == 21 * 21 + 1
    assert (saved.stat().st_ino, saved.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)
