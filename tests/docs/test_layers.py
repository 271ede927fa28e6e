"""Holds the code against the layout in docs/architecture.md."""
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "src" / "certmdp"


def levels():
    table = (ROOT / "docs" / "architecture.md").read_text().split("| Folder |")[1].split("\n\n")[0]
    return {folder: index for index, line in enumerate(table.splitlines()[2:])
            for folder in re.findall(r"`([\w/]+/)`", line.split("|")[1])}


def sources(folder):
    paths = sorted((LIBRARY / folder).rglob("*.?pp"))
    assert paths
    return {path.relative_to(LIBRARY).as_posix(): path.read_text() for path in paths}


def test_a_folder_includes_only_those_above_it():
    level = levels()
    assert all((LIBRARY / folder).is_dir() for folder in level)

    def folder_of(path):
        folder, = (folder for folder in level if path.startswith(folder))
        return folder

    for path, text in sources(".").items():
        for included in re.findall(r'#include "(\w+/[^"]+)"', text):
            assert included.startswith("certmdp/"), path
            used = included.removeprefix("certmdp/")
            if "/" in used:
                assert folder_of(used) == folder_of(path) or level[folder_of(used)] < level[folder_of(path)], path


@pytest.mark.parametrize("folder, forbidden", [
    ("propose", r"\bVerdict\b|verdict\.hpp"),
    ("search", r"\bVerdict\b|verdict\.hpp|\bLowerBound ?[({]|\bof_empty_set"),
    ("core", r"nlohmann|\bJson\b|<filesystem>|<fstream>|<iostream>|\bDocument\b"),
    ("render", r"certmdp/(core|language|generate)/|formats/(?!files/|json/)"),
])
def test_a_folder_keeps_to_its_job(folder, forbidden):
    assert [path for path, text in sources(folder).items() if re.search(forbidden, text)] == []


def test_raw_arb_stays_in_one_folder():
    users = [path for path, text in sources(".").items() if re.search(r"arb_access\.hpp|\barb_\w+\(", text)]
    assert {path.rpartition("/")[0] for path in users} == {"core/numeric"}


def test_a_command_touches_json_only_where_it_reads_or_writes_a_file():
    users = [path for folder in ("commands", "render") for path, text in sources(folder).items()
             if re.search(r"\bJson\b", text)]
    assert [path for path in users if not re.search(r"_(json|file)\.[ch]pp$", path)] == []


def test_no_two_headers_define_the_same_type():
    """Two folders are never compiled together, so the linker would silently mix such types up."""
    headers = [path.read_text() for folder in ("src", "app", "proofs_checks", "property_tests")
               for path in (ROOT / folder).rglob("*.hpp")]
    names = [(re.search(r"(?m)^namespace (\S+)", text).group(1), name) for text in headers
             for name in re.findall(r"(?m)^(?:struct|class|enum class) (\w+) [:{]", text)]
    assert len(names) > 100
    assert {name for name in names if names.count(name) > 1} == set()
