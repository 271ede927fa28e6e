"""Fixtures for the tests that drive the built command."""
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


class Certmdp:
    """Runs the command in a scratch folder."""

    root = ROOT
    binary = os.environ.get("CERTMDP_BINARY", str(ROOT / "build" / "certmdp"))

    def __init__(self, folder):
        self.folder = folder

    def __call__(self, *words, code=0, stdin=None):
        done = subprocess.run([self.binary, *map(str, words)], cwd=self.folder, input=stdin, capture_output=True,
                              encoding="utf-8", timeout=900)
        allowed = code if isinstance(code, tuple) else (code,)
        assert done.returncode in allowed, done.stdout[-3000:] + done.stderr[-3000:]
        return done

    def json(self, command, *words, **options):
        return json.loads(self(command, "--json", *words, **options).stdout)

    def refusal(self, *words, **options):
        """The message of a run that must exit with code 2 and print nothing else."""
        done = self(*words, code=2, **options)
        assert done.stdout == ""
        assert done.stderr.count("certmdp: ") == 1
        return done.stderr

    def write(self, name, content):
        """Saves bytes, text or JSON in the scratch folder."""
        path = self.folder / name
        if not isinstance(content, (str, bytes)):
            content = json.dumps(content)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path


@pytest.fixture
def certmdp(tmp_path):
    return Certmdp(tmp_path)


@pytest.fixture
def two_states():
    return json.loads((ROOT / "examples" / "two_states.json").read_text())
