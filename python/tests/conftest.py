"""Tests the package in this checkout against the command that was built here."""
import os
import sys
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
# tests/install runs some of these tests again, on an installed wheel.
if not os.environ.get("CERTMDP_TEST_INSTALLED"):
    sys.path.insert(0, str(PACKAGE))
    os.environ["PYTHONPATH"] = str(PACKAGE)
    os.environ.setdefault("CERTMDP_BINARY", str(PACKAGE.parent / "build" / "certmdp"))
