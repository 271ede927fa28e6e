"""Certificates, from Python."""
from pathlib import Path

import certmdp
import pytest

TAXI = Path(__file__).resolve().parents[2] / "examples" / "taxi.toml"


def test_a_certificate_is_confirmed_until_it_is_changed(tmp_path):
    figure = certmdp.certify(TAXI, out=tmp_path, certificate=True)["certificate"]["at_least"]
    result = certmdp.recheck(tmp_path)
    assert (result.exit_code, result["verdict"]) == (0, "confirmed") and figure in result["answer"][0]
    claim = tmp_path / "certificate" / "certificate.json"
    claim.write_text(claim.read_text().replace(figure, "200"))
    assert certmdp.recheck(tmp_path / "certificate").exit_code == 1
    claim.unlink()
    with pytest.raises(certmdp.InputError, match="no such file"):
        certmdp.recheck(tmp_path)
