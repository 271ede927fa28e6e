"""What cannot be right fails at any tolerance, and a pass counts all that it did not judge."""
import json
import math

import numpy as np
import pytest
from conform_support import grade, grade_replies, numpy_example, replies_of

FLOAT32 = ("--precision", "float32")


def policy_of(entry):
    return lambda case: {"optimal_policy": [[entry for _ in row] for row in case["policy"]]}


def only(name):
    example = numpy_example()
    return lambda case: {name: example(case)[name]}


def summary_text(certmdp, replies, *options):
    lines = "".join(json.dumps(reply, default=np.ndarray.tolist) + "\n" for reply in replies)
    return " ".join(certmdp("conform", "--answers", "-", *options, stdin=lines).stdout.split())


@pytest.mark.parametrize("entry", [math.nan, "nan", math.inf, "-inf", None, True, "", "half", {}, [0.5]], ids=repr)
def test_what_is_no_number_fails_in_every_case(certmdp, entry):
    result = grade(certmdp, policy_of(entry), *FLOAT32, code=1)
    assert result["summary"]["failed"] == result["quantities"]["optimal_policy"]["wrong"] == 120


@pytest.mark.parametrize("options", [("--tier", "strict", "--precision", "digits:4"), ("--tier", "strict", *FLOAT32),
                                     ("--rtol", "1e100", "--atol", "1e100")], ids=str)
def test_nan_fails_in_every_quantity_at_the_widest_tolerances(certmdp, options):
    options += ("--cases", 2, "--horizon", 2, "--steps", 10)
    replies = [{"id": vector["id"], "quantities": {name: np.full(np.shape(entries), math.nan)
                                                   for name, entries in vector["quantities"].items()}}
               for vector in certmdp.json("vectors", *options)["vectors"]]
    tallies = grade_replies(certmdp, replies, *options, code=1)["quantities"]
    assert len(tallies) == 32
    assert all(tally["wrong"] == tally["compared"] and tally["unjudged"] == 0 for tally in tallies.values())


def test_infinity_is_allowed_only_for_what_overflows(certmdp):
    case = certmdp.write("huge.json", {
        "discount_rate": "1/1024", "tau": 1, "epsilon": 0, "initial": [1], "rates": [[[0]]], "rewards": [[2 ** 126]],
        "policy": [[1]], "reference": [[1]], "perturbed": {"rates": [[[0]]], "rewards": [[2 ** 126]]}})
    for value, options, code in [("inf", FLOAT32, 0), ("-inf", FLOAT32, 1), ("nan", FLOAT32, 1), ("inf", (), 1)]:
        reply = {"id": "file/huge.json", "quantities": {"occupancy": [1], "value": value}}
        result = grade_replies(certmdp, [reply], "--case", case.name, *options, code=code)
        assert result["summary"]["unjudged"] == 1 - code


def test_a_tolerance_that_admits_any_probability_judges_nothing(certmdp):
    result = grade(certmdp, policy_of(-1), *FLOAT32, code=1)
    assert result["summary"]["passed"] == 0
    assert result["summary"]["unjudged"] == result["quantities"]["optimal_policy"]["unjudged"] >= 15


def test_a_pass_counts_the_answers_without_a_digit(certmdp):
    replies = replies_of(certmdp, only("optimal_policy"), *FLOAT32)
    result = grade_replies(certmdp, replies, *FLOAT32)
    tally = result["quantities"]["optimal_policy"]
    assert tally["unjudged"] >= 15 and tally["partly_judged"] > 0
    assert result["summary"]["unjudged"] == tally["unjudged"] + tally["partly_judged"]
    assert f"Not judged: {result['summary']['unjudged']} answers" in summary_text(certmdp, replies, *FLOAT32)


def test_a_pass_counts_the_answers_that_were_not_given(certmdp):
    replies = replies_of(certmdp, lambda case: {**only("value")(case), **only("occupancy")(case)}, "--cases", 1)
    assert "Not judged" not in summary_text(certmdp, replies, "--cases", 1)
    for reply in replies:
        reply["quantities"]["regularized_value"] = None
        if reply["id"] == "cold/0":
            del reply["quantities"]["value"]
        if reply["id"] == "negative-rewards/0":
            reply["error"] = "declined"
    result = grade_replies(certmdp, replies, "--cases", 1)
    assert result["quantities"]["value"]["unanswered"] == ["negative-rewards/0", "cold/0"]
    assert result["quantities"]["occupancy"]["unanswered"] == ["negative-rewards/0"]
    assert result["summary"]["unanswered"] == 2 + 1 + 20
    assert "Not judged: 23 answers" in summary_text(certmdp, replies, "--cases", 1)


def test_a_quantity_that_only_ever_failed_is_not_called_within_tolerance(certmdp):
    replies = replies_of(certmdp, lambda case: {**only("occupancy")(case), "value": math.nan}, "--cases", 1)
    known = certmdp.write("known.txt", "*/* value")
    assert "Passed: 1 quantity is" in summary_text(certmdp, replies, "--cases", 1, "--expect-fail", known)
