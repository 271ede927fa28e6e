import json
import os
import shutil
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import certmdp
import mpmath
import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
TWO_STATES = ROOT / "examples" / "two_states.json"
# One jump, at rate 2, from a state that earns 3 to one that earns 1: d = (1/5, 4/5), and the value is 14/5.
CHAIN = {"rates": [[[0, 2]], [[0, 0]]], "rewards": [[3], [1]], "initial": [1, 0], "discount_rate": 0.5, "tau": 1}


@pytest.mark.parametrize("kind", [np.float64, np.float32, np.longdouble, np.int64, Fraction, Decimal, mpmath.mpf, str])
def test_any_kind_of_number_or_array(kind):
    rates = np.array([[[kind(0), kind(2)]], [[kind(0), kind(0)]]])
    found = certmdp.evaluate(**CHAIN | {"rates": rates, "tau": kind(1), "initial": (kind(1), kind(0))}, digits=40)
    assert Fraction(14, 5) in found["value"] and Fraction(14, 5) + Fraction(1, 10**39) not in found["value"]
    assert [float(each) for each in found["occupancy"]] == [0.2, 0.8]


def test_a_file_a_dict_and_overrides_agree():
    case = json.loads(TWO_STATES.read_text())
    changes = {"tau": Fraction(1, 3), "initial": np.array([0.25, 0.75]), "epsilon": -1}
    found = certmdp.evaluate(TWO_STATES, horizon=2, steps=3, **changes)
    assert found == certmdp.evaluate(case, horizon=2, steps=3, **changes) != certmdp.evaluate(case)
    assert found["entropy_rate"][1][1] is None and "discrete_floor" in found and "uniform_bound" not in found
    with pytest.raises(KeyError, match="not available"):
        found["uniform_bound"]


def test_perturbed_parts_and_masked_rewards():
    found = certmdp.evaluate(CHAIN, perturbed_rates=np.zeros((2, 1, 2)), perturbed_rewards=[[4], [1]],
                             only=["perturbed_value", "local_constraint"])
    assert {name: float(each) for name, each in found.items()} == {"perturbed_value": 8, "local_constraint": np.inf}
    rewards = np.ma.masked_invalid([[3, np.nan]])
    assert 6 in certmdp.evaluate(CHAIN, rates=np.zeros((1, 2, 1)), rewards=rewards, initial=[1])["value"]


def test_an_exponent_beyond_a_decimal_is_rounded_outward():
    tiny = certmdp.evaluate(TWO_STATES, tau="1e-30", only="optimal_policy")["optimal_policy"][0][0]
    assert tiny.lo == 0 < tiny.hi < Decimal("1e-999999999")


def test_check(tmp_path):
    result = certmdp.check(TWO_STATES, epsilon=1, out=tmp_path)
    local = result.sets["local"]
    assert local.membership == "in" and local.guaranteed_value.hi < local.true_value.lo and 0 in local.least_tau
    assert result.claims["local-bound"] == "holds" and "uniform" in result.skipped
    assert (tmp_path / "report.html").exists()
    outside = certmdp.check(TWO_STATES, epsilon=0).sets["local"]
    assert (outside.membership, outside.guaranteed_value, outside.least_tau) == ("out", None, None)
    with pytest.raises(TypeError, match="several verdicts"):
        assert result


@pytest.mark.parametrize("changes, message", [
    ({"rewards": np.array([[np.nan], [1]])}, r"rewards\[0\]\[0\].*NaN"), ({"discount": 1}, "discount_rate"),
    ({"digits": 0}, "digits")])
def test_bad_input_names_its_cause(changes, message):
    with pytest.raises(certmdp.InputError, match=message):
        certmdp.evaluate(CHAIN, **changes)


def test_the_binary_is_found_by_variable_and_then_on_the_path(monkeypatch, tmp_path):
    (tmp_path / "certmdp").symlink_to(os.path.abspath(os.environ["CERTMDP_BINARY"]))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("CERTMDP_BINARY", "missing")
    with pytest.raises(certmdp.CertmdpError, match="CERTMDP_BINARY is 'missing'"):
        certmdp.evaluate(CHAIN)
    monkeypatch.delenv("CERTMDP_BINARY")
    assert float(certmdp.evaluate(CHAIN)["value"]) == 2.8


def test_it_installs_offline_and_needs_only_the_standard_library(tmp_path):
    shutil.copytree(ROOT / "python", tmp_path / "source")
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-build-isolation", "--target",
                    tmp_path / "site", tmp_path / "source"], check=True)
    assert (tmp_path / "site/certmdp/py.typed").exists()
    script = f"import certmdp; print(float(certmdp.evaluate({CHAIN})['value']))"
    done = subprocess.run([sys.executable, "-S", "-c", script], env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
                          cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "2.8\n", done.stderr
