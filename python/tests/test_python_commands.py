from pathlib import Path

import certmdp
import numpy as np
import pytest

ADMISSION = Path(__file__).resolve().parents[2] / "examples" / "admission.toml"
RANGES = {"arrival": (4, 5), "service": np.array([0.9, 1.1])}


def test_certify():
    result = certmdp.certify(ADMISSION, RANGES, tau=[0, 1], value_only=True)
    worst = result["policies"][0]["worst_value"]
    assert worst > 287.128 and worst == pytest.approx(287.129204842) and result["best_tau"] == "0"
    assert result.exit_code == 0 and "worst_value" in result._repr_html_()
    below = certmdp.certify(ADMISSION, RANGES, at_least=300)
    assert below.exit_code == 1 and "at_least=fails" in repr(below)
    with pytest.raises(TypeError, match="no truth value"):
        assert below
    with pytest.raises(certmdp.InputError, match=r"arrival: give \(from, to\)"):
        certmdp.certify(ADMISSION, {"arrival": 4})


def test_sweep_and_a_family_with_parameters():
    result = certmdp.sweep(ADMISSION, {"arrival": (4, 5, 3)}, set={"service": "9/10"}, reward_shift="auto")
    row = dict(zip(result["columns"], result["rows"][0]))
    found = certmdp.evaluate(ADMISSION, set={"service": 0.9}, perturb={"arrival": 4}, reward_shift="auto")
    assert len(result["rows"]) == 3 and float(row["perturbed_value"]) == pytest.approx(found["perturbed_value"])


def test_falsify():
    refuted = certmdp.falsify("-value >= 0", cases=50)
    assert (refuted.exit_code, refuted["verdict"]) == (1, "refuted")
    assert certmdp.falsify("value >= 0", assume="min(reward) >= 0", cases=20).exit_code == 0


def test_verify_leaves_no_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = certmdp.verify("aggregation", cases=20)
    assert [each["verdict"] for each in result["claims"]] == ["proved"] and list(tmp_path.iterdir()) == []


def test_vectors():
    vector, = certmdp.vectors(case="plain/0", tau=0)["vectors"]
    assert vector["case"]["tau"] == 0
    assert vector["quantities"]["value"] == pytest.approx(certmdp.evaluate(vector["case"])["value"], rel=1e-15)


def test_parameters_named_lo_and_hi_are_no_enclosure(tmp_path):
    family = tmp_path / "m.toml"
    family.write_text("discount_rate = 1\ntau = 1\ninitial = 's=0'\nreward = 'lo + hi'\n"
                      "parameters = { lo = 1, hi = 2 }\nstate = { s = { from = 0, to = 0 } }")
    result = certmdp.certify(family, {"lo": (1, 2), "hi": (2, 3)}, value_only=True)
    assert result["policies"][0]["worst_at"] == {"lo": "1", "hi": "2"}
