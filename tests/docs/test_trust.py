"""Holds the lists in docs/trust.md against the tree."""
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "src" / "certmdp"
OUTSIDE = ("app/", "proofs_checks/", "property_tests/", "python/certmdp/", "python/native/", "recheck/")


def rows(heading):
    table = (ROOT / "docs" / "trust.md").read_text().split(f"| {heading} |")[1].split("\n\n")[0]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()[2:]]


def places(row):
    return re.findall(r"`([^`]+)`", row[1])


def code_in(folder):
    return [path for path in folder.rglob("*") if path.suffix in (".cpp", ".hpp", ".py", ".v")]


PLACES = [place for row in rows("Part") + rows("Not trusted") for place in places(row)]
FILES = [path.relative_to(LIBRARY).as_posix() for path in code_in(LIBRARY)]
FILES += [path.relative_to(ROOT).as_posix() for folder in OUTSIDE for path in code_in(ROOT / folder)]


def place_of(name):
    """The longest listed folder or file stem that holds the file."""
    return max((place for place in PLACES if name.startswith(place.removesuffix("*"))), key=len, default=None)


def test_every_file_is_in_one_of_the_lists():
    assert [name for name in FILES if place_of(name) is None] == []


def test_every_listed_place_exists_and_is_listed_once():
    assert sorted(PLACES) == sorted({place_of(name) for name in FILES} - {None})


def test_every_part_is_needed_for_some_verdict():
    before, after = (ROOT / "docs" / "trust.md").read_text().split("| Part |")
    assert set(re.findall(r"\*\*(\w+)\*\*", before)) == set(re.findall(r"\| \*\*(\w+)\*\*", after))
