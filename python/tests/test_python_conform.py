import json
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import certmdp
import numpy as np
import pytest
from scipy.special import rel_entr


def policy_kl(case):
    return {"policy_kl": rel_entr(case["policy"], case["reference"]).sum(axis=1)}


def test_a_closure_runs_in_this_process():
    seen = []

    def counting(case):
        seen.append(case["horizon"])
        print("noise")
        return policy_kl(case)

    result = certmdp.assert_conforms(counting, horizon=2, require="policy_kl")
    assert seen == [2] * result["summary"]["passed"] == [2] * 120


def test_it_works_outside_the_main_thread():
    with ThreadPoolExecutor() as pool:
        assert pool.submit(certmdp.assert_conforms, policy_kl, case="cold/3").result()["summary"]["passed"] == 1


def test_a_failure_carries_the_diagnosis(tmp_path):
    with pytest.raises(AssertionError, match="(?s)policy_kl is wrong.*KL is reversed.*1 state and 2 actions"):
        certmdp.assert_conforms(lambda case: policy_kl({"policy": case["reference"], "reference": case["policy"]}),
                                out=tmp_path)
    assert (tmp_path / "failures/policy-kl.json").exists()


def test_an_exception_is_shown_with_its_traceback_and_can_be_expected():
    def fragile(case):
        return policy_kl(case) if np.all(case["policy"]) else {"policy_kl": 1 / 0}

    with pytest.raises(AssertionError, match="(?s)ZeroDivisionError.*in fragile"):
        certmdp.assert_conforms(fragile, cases=1)
    result = certmdp.assert_conforms(fragile, cases=1, expect_fail=["zero-log-zero", "unavailable-actions"])
    assert result["summary"]["expected_failures"] == 2


def test_an_endless_loop_is_interrupted():
    def stuck(case):
        while len(case["initial"]) == 3:
            time.sleep(1)
        return policy_kl(case)

    with pytest.raises(AssertionError, match="(?s)Failed: 1 of 3 cases.*did not reply in time"):
        certmdp.assert_conforms(stuck, case="plain", cases=3, timeout=2)


def test_a_required_quantity_must_be_compared():
    with pytest.raises(AssertionError, match="value was not compared: not in any reply"):
        certmdp.assert_conforms(policy_kl, cases=1, require=["policy_kl", "value"])


def test_a_bad_option_is_no_failed_assertion():
    with pytest.raises(certmdp.InputError, match="strict"):
        certmdp.assert_conforms(policy_kl, tier="stric")


def test_serve_keeps_prints_and_exceptions_out_of_the_protocol():
    script = """import certmdp, os
print("a banner")
def halve(case):
    print("from Python"), os.write(1, b"from C")
    return {"value": 1 / case["tau"]}
certmdp.serve(halve)"""
    requests = '{"id": "a", "case": {"tau": 0}}\n\n{"id": "b", "case": {"tau": 2}}\n'
    done = subprocess.run([sys.executable, "-E", "-c", f"import sys; sys.path[:] = {sys.path}\n{script}"],
                          input=requests, capture_output=True, text=True, check=True)
    assert list(map(json.loads, done.stdout.splitlines())) == [
        {"id": "a", "error": "ZeroDivisionError: division by zero"}, {"id": "b", "quantities": {"value": 0.5}}]
    assert all(text in done.stderr for text in ("a banner", "from Python", "from C", "in halve"))
