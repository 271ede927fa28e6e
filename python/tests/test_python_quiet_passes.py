"""`assert_conforms` does not return unless what was required was compared."""
import sys
import tempfile

import certmdp
import pytest
from scipy.special import rel_entr


def policy_kl(case):
    return {"policy_kl": rel_entr(case["policy"], case["reference"]).sum(axis=1)}


def test_one_answer_does_not_meet_a_requirement():
    answers = [policy_kl]
    with pytest.raises(AssertionError, match=r"policy_kl .* no answer in 19 \(rectangular/0, "):
        certmdp.assert_conforms(lambda case: answers.pop()(case) if answers else {}, cases=1, require="policy_kl")


def test_a_declined_case_counts_only_for_what_it_defines_and_can_be_excused():
    def positive_only(case):
        if min(reward for row in case["rewards"] for reward in row) <= 0:
            raise ValueError("rewards must be positive")
        return {**policy_kl(case), "local_bound": 1}

    options = {"case": ["plain/0", "negative-rewards/0"], "atol": 1e100}
    certmdp.assert_conforms(positive_only, require="local_bound", **options)
    with pytest.raises(AssertionError, match=r"no answer in 1 \(negative-rewards/0\)"):
        certmdp.assert_conforms(positive_only, require="policy_kl", **options)
    certmdp.assert_conforms(positive_only, require="policy_kl", expect_fail=["negative-rewards"], **options)


def test_an_exit_in_the_function_is_a_failure():
    with pytest.raises(AssertionError, match="SystemExit"):
        certmdp.assert_conforms(lambda case: sys.exit(0), case="plain/0")


def test_a_long_temporary_folder_does_no_harm(tmp_path, monkeypatch):
    folder = tmp_path / ("long" * 30)
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    assert certmdp.assert_conforms(policy_kl, case="plain/0")["summary"]["passed"] == 1
