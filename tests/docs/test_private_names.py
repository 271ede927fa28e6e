"""The build joins many files into one unit, where their anonymous namespaces become one. A private name of one file
then hides a public one, or overloads a private one, in the next: silently, if the arguments convert."""
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# clang-format starts every declaration of a namespace in the first column.
TYPE = r"(?:class|struct|enum class|enum|using) (?:alignas\(\w+\) )?(\w+)"
OTHER = r"(?!template|namespace|static_assert)(?:\[\[.*?\]\] )?[\w:][^(=;{\n]*?[ &*](\w+)(?:\(| =|\{|;)"
NOT_CODE = r"""R"(\w*)\(.*?\)\1"|//[^\n]*|'(?:\\.|[^'\\])'|"(?:\\.|[^"\\\n])*\""""


def code_of(text):
    return re.sub(NOT_CODE, "", text, flags=re.DOTALL)


def declared(code):
    return {kind or other for kind, other in re.findall(f"^(?:{TYPE}|{OTHER})", code, re.MULTILINE)} - {"operator"}


def private_names(code):
    return declared("".join(re.findall(r"^namespace \{\n(.*?)^\}  $", code, re.MULTILINE | re.DOTALL)))


def captures(texts, public):
    """`texts` are a unit's files, by name."""
    code = {name: code_of(text) for name, text in texts.items()}
    private = {name: private_names(code[name]) for name in code}
    used = {name: set(re.findall(r"(?<![\w.:])(?<!->)\w+", code[name])) for name in code}
    return [(word, owner, user) for owner in code for user in code if user != owner
            for word in sorted(private[owner] & used[user] & (public | private[user]))]


def test_no_private_name_changes_the_meaning_of_another_file(certmdp):
    units = list(Path(certmdp.binary).parent.rglob("unity_*_cxx.cxx"))
    if not units:
        pytest.skip("the command was not built in units")
    headers = [path for folder in ("src", "app", "proofs_checks", "property_tests", "python", "tests/unit")
               for path in (ROOT / folder).rglob("*.hpp")]
    public = set().union(*(declared(code_of(path.read_text())) for path in headers))
    assert {"product_below", "Ball", "kLanes"} <= public
    found = []
    for unit in units:
        paths = map(Path, re.findall(r'^#include "(.+)"', unit.read_text(), re.MULTILINE))
        found += captures({str(path): path.read_text() for path in paths if path.exists()}, public)
    assert found == []


@pytest.mark.parametrize("user, is_captured", [
    ("long f(long x) { return half(x); }\n", True),
    ("long f(Thing x) { return x.half() + other::half(); }  // half\n", False),
])
def test_a_hidden_function_is_found(user, is_captured):
    owner = "namespace {\n\n/// Why.\ndouble half(double x) { return x / 2; }\n\n}  // namespace\n"
    assert captures({"owner": owner, "user": user}, {"half"}) == [("half", "owner", "user")] * is_captured
