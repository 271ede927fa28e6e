"""Exported vectors, answers made offline, and lists of known failures."""
import hashlib
import json
from fractions import Fraction

import jsonschema
import numpy as np
import pytest
from conform_support import grade_replies, numpy_example, replies_of

FEW = ("--case", "plain", "--case", "cold", "--cases", 2)
PUBLISHED = "0ad6c5d3b15e2ddc7bfb736ca9febe45812e4fc9198be129083792b5041a0920"


def leaves(tree):
    if isinstance(tree, (dict, list)):
        return [leaf for item in (tree.values() if isinstance(tree, dict) else tree) for leaf in leaves(item)]
    return [] if tree is None else [tree]


def test_requests_follow_the_protocol(certmdp):
    for line in certmdp("vectors", "--requests", "--tier", "strict", "--cases", 12, "--seed", 5).stdout.splitlines():
        request = json.loads(line, parse_float=Fraction)
        case = request["case"]
        assert list(request) == ["id", "case"] and list(case["perturbed"]) == ["rates", "rewards"]
        assert all(type(x) is Fraction and Fraction(float(np.float32(float(x)))) == x for x in leaves(case))
        assert all(sum(row) == 1 for row in [case["initial"], *case["policy"], *case["reference"]])
        for side in (case, case["perturbed"]):
            assert all(row[state] == 0 for state, rows in enumerate(side["rates"]) for row in rows)


def test_an_id_means_the_same_case_in_every_release_and_selection(certmdp):
    """A change that alters this hash breaks published vectors. Add a new family instead, and leave it out here."""
    lines = certmdp("vectors", "--requests", "--tier", "strict").stdout
    assert hashlib.sha256(lines.encode()).hexdigest() == PUBLISHED
    assert certmdp("vectors", "--requests", "--case", "cold/4").stdout in lines
    other_seed = certmdp("vectors", "--requests", "--case", "cold/4@9").stdout
    assert other_seed in certmdp("vectors", "--requests", "--seed", 9).stdout
    assert other_seed.replace("@9", "") not in lines


def test_vectors_fit_their_schema_and_agree_with_eval(certmdp):
    certmdp("vectors", "--tier", "strict", "--cases", 1, "--horizon", 2, "--steps", 4, "--out", "out")
    saved = json.loads((certmdp.folder / "out/vectors.json").read_text())
    jsonschema.validate(saved, json.loads((certmdp.root / "schemas/vectors.schema.json").read_text()))
    request = json.loads((certmdp.folder / "out/requests.jsonl").read_text().splitlines()[0])
    vector = saved["vectors"][0]
    assert vector.items() >= request.items()
    direct = certmdp.json("eval", certmdp.write("case.json", vector["case"]), "--digits", 40)["quantities"]["value"]
    assert Fraction(vector["quantities"]["value"]["lo"]) <= Fraction(direct["lo"])
    assert Fraction(direct["hi"]) <= Fraction(vector["quantities"]["value"]["hi"])


@pytest.mark.parametrize("tier", ["standard", "strict"])
def test_the_exported_tolerance_is_the_one_that_is_applied(certmdp, tier):
    vectors = certmdp.json("vectors", *FEW, "--tier", tier)["vectors"]
    for share, code in ((0.99, 0), (-0.99, 0), (1.01, 1), (-1.01, 1)):
        replies = [{"id": each["id"], "quantities": {"value": str(
            Fraction(each["quantities"]["value"]["lo"]) + Fraction(share * each["tolerances"]["value"]))}}
            for each in vectors]
        result = grade_replies(certmdp, replies, *FEW, "--tier", tier, code=code)
        assert result["summary"]["failed"] == 4 * code
        assert result["quantities"]["value"]["worst_error"] == abs(share)


@pytest.fixture
def replies(certmdp):
    return json.loads(json.dumps(replies_of(certmdp, numpy_example(), *FEW), default=lambda array: array.tolist()))


def test_replies_fit_their_schema(certmdp, replies):
    schema = json.loads((certmdp.root / "schemas/reply.schema.json").read_text())
    for reply in [*replies, {"id": "plain/0", "error": "no"}]:
        jsonschema.validate(reply, schema)
    assert not jsonschema.Draft202012Validator(schema).is_valid({"id": "plain/0"})


@pytest.mark.parametrize("encoding, end", [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\n\n")])
def test_answers_as_people_save_them(certmdp, replies, encoding, end):
    path = certmdp.write("my answers.jsonl", end.join(map(json.dumps, replies[::-1])).encode(encoding))
    assert certmdp.json("conform", *FEW, "--answers", path)["summary"]["passed"] == 4


def test_a_missing_answer_fails(certmdp, replies):
    assert [case["status"] for case in grade_replies(certmdp, replies[1:], *FEW, code=1)["cases"]] == [
        "missing", "passed", "passed", "passed"]


@pytest.mark.parametrize("line, message", [
    ('{"id": "plain/0", "quantities": {}}', "answered twice"), ('{"id": "plain/0@2", "quantities": {}}', "--seed"),
    ('{"id": "plain/0", "quanti', "whole object"), ('{"id": "a", "id": "b"}', "appears twice")])
def test_a_bad_line_of_answers_is_refused(certmdp, replies, line, message):
    refusal = certmdp.refusal("conform", *FEW, "--answers", certmdp.write("a", json.dumps(replies[0]) + "\n" + line))
    assert "line 2" in refusal and message in refusal


@pytest.mark.parametrize("listed, failed, unexpected", [
    ("cold  # overflows", 0, []), ("cold/0\r\ncold/1", 0, []), ("c*/? occupancy", 0, []), ("cold\nhot", 0, []),
    ("cold/0", 1, []), ("cold value", 2, []), ("cold\nplain/1", 0, ["plain/1"]),
    ("cold\ncold policy_kl", 0, ["cold policy_kl"])])
def test_known_failures(certmdp, replies, listed, failed, unexpected):
    for reply in replies[1::2]:
        reply["quantities"]["occupancy"][0] = reply["quantities"]["value"] = 99
    result = grade_replies(certmdp, replies, *FEW, "--expect-fail", certmdp.write("known.txt", listed),
                           code=int(bool(failed or unexpected)))
    assert (result["summary"]["failed"], result["summary"]["expected_failures"]) == (failed, 2 - failed)
    assert result["unexpected_passes"] == unexpected
    assert result["untried_known_failures"] == ["hot"] * ("hot" in listed)


def test_a_misspelt_known_failure_is_refused(certmdp):
    refusal = certmdp.refusal("conform", "--expect-fail", certmdp.write("known", "# mine\ncold valeu"), "--", "true")
    assert "line 2" in refusal and '"value"' in refusal


def test_a_case_file_is_rounded_unless_no_float32_is_near(certmdp, two_states):
    vector, = certmdp.json("vectors", "--case", certmdp.write("near.json", two_states))["vectors"]
    assert vector["case"]["tau"] == 13421773 / 2**27
    assert "float32" in certmdp.refusal("vectors", "--case", certmdp.write("far.json", two_states | {"tau": 1e39}))
    assert "--tau" in certmdp.refusal("vectors", "--tau", "0.1")


def test_the_manual_lists_every_family(certmdp):
    manual = (certmdp.root / "docs/conformance.md").read_text()
    for name, family in certmdp.json("vectors", "--tier", "strict", "--cases", 1)["families"].items():
        assert f"| `{name}` | {family['tier']} | " + family["cause"].replace("|", "\\|") in manual
