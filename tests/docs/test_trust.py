"""Holds the lists in docs/trust.md against the tree."""
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "src" / "certmdp"
OUTSIDE = ("app/", "proofs_checks/", "property_tests/")


def rows(heading):
    table = (ROOT / "docs" / "trust.md").read_text().split(f"| {heading} |")[1].split("\n\n")[0]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()[2:]]


def places(row):
    return re.findall(r"`([^`]+)`", row[1])


TRUSTED = rows("Trusted")
PLACES = [place for row in TRUSTED + rows("Not trusted") for place in places(row)]
# The two headers at the top of the library only declare its interface.
FILES = {path.relative_to(LIBRARY).as_posix(): path for path in LIBRARY.glob("*/**/*.?pp")}
FILES |= {path.relative_to(ROOT).as_posix(): path for folder in OUTSIDE for path in (ROOT / folder).rglob("*.?pp")}


def place_of(name):
    """The longest listed folder or file stem that holds the file."""
    return max((place for place in PLACES if name.startswith(place.removesuffix("*"))), key=len, default=None)


def lines_in(row):
    return sum(path.read_text().count("\n") for name, path in FILES.items() if place_of(name) in places(row))


def test_every_file_is_in_one_of_the_lists():
    assert [name for name in FILES if place_of(name) is None] == []


def test_every_listed_place_exists_and_is_listed_once():
    assert sorted(PLACES) == sorted({place_of(name) for name in FILES} - {None})


@pytest.mark.parametrize("row", TRUSTED, ids=lambda row: places(row)[0])
def test_a_size_is_within_a_tenth(row):
    assert int(row[2].replace(",", "")) == pytest.approx(lines_in(row), rel=0.1)
