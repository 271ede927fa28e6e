"""A fresh run keeps every flag, key, column, file and vector that a release had."""
import json

import pytest
import released_support as released
from released_comparison import assert_kept, assert_table_kept, losses, read_json
from released_support import FIRST, RELEASES


@pytest.fixture
def folder(certmdp, release):
    return release.prepare(certmdp.folder)


@pytest.mark.parametrize("release, name", [(release, name) for release in RELEASES for name in release.runs
                                           if "shard" not in name], ids=str)
def test_a_run_keeps_its_files_and_all_that_was_in_them(certmdp, release, folder, name):
    """Some of the runs read what the release wrote: a case, a policy, a witness or a failure."""
    stored, fresh = release.stored / name, release.run(certmdp.binary, name, folder)
    files = [path.relative_to(stored) for path in stored.rglob("*") if path.is_file()]
    assert files and [file for file in files if not (fresh / file).is_file()] == []
    for file in files:
        old, new = stored / file, fresh / file
        if file.name in ("results.json", "vectors.json", "case.json"):
            assert_kept(read_json(old), read_json(new), name)
        elif file.suffix == ".json":  # A search or a training made it.
            assert read_json(new)["format"] == read_json(old)["format"]
        elif file.suffix == ".csv":
            assert_table_kept(old, new)
        elif file.suffix == ".jsonl":
            assert list(map(json.loads, new.open())) == list(map(json.loads, old.open()))


@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_every_flag_is_kept(certmdp, release):
    assert_kept(read_json(release.folder / "flags.json"), released.flags_of(certmdp.binary), "flags")


def test_every_vector_id_means_the_same_case(certmdp):
    assert read_json(FIRST.folder / "draws.json").items() <= released.digests_of_draws(certmdp.binary).items()


@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_the_cpp_interface_is_kept(certmdp, release, folder):
    output = release.cpp_program_output(certmdp.binary, certmdp.root, folder)
    assert_kept(read_json(release.folder / "programs/interface.cpp.json"), output, "cpp")


@pytest.mark.parametrize("is_native", [False, True], ids=["command", "native"])
@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_the_python_interface_is_kept(certmdp, release, folder, is_native):
    module = released.native_module_beside(certmdp.binary) if is_native else None
    if is_native and not module:
        pytest.skip("this build has no native module")
    output = release.python_program_output(certmdp.binary, certmdp.root, folder, module)
    stored = read_json(release.folder / "programs/interface.py.json")
    if is_native and release is FIRST:
        # 1.0 had no native module, and sent arrays as text on standard input.
        del stored["evaluate"]["raw"]["inputs"]
    assert_kept(stored, output, "python")


@pytest.mark.parametrize("change, is_kept", [
    ({"added": 1, "notices": ["reworded"], "columns": ["a", "b", "c"], "value": {"lo": "1.001", "hi": "1.002"}}, True),
    ({"value": {"lo": "1.003", "hi": "1.004"}}, False), ({"value": {"lo": "0", "hi": "2"}}, False),
    ({"value": {"lo": "1"}}, False), ({"columns": ["a", "c", "b"]}, False), ({"columns": ["a"]}, False),
    ({"count": "3"}, False), ({"count": 4}, False), ({"notices": None}, False), ({"claims": []}, False),
    ({"claims": [{"id": "x", "verdict": "fails"}]}, False)], ids=str)
def test_the_comparison_allows_additions_and_nothing_else(change, is_kept):
    old = {"value": {"lo": "1", "hi": "1.002"}, "columns": ["a", "b"], "count": 3, "notices": [],
           "claims": [{"id": "x", "verdict": "holds"}]}
    assert (list(losses(old, old | change, "/result")) == []) == is_kept
