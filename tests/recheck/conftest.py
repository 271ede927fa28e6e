"""Makes certificates, and forges them."""
import json
import subprocess
import sys
from pathlib import Path

import pytest

CHECKER = Path(__file__).resolve().parents[2] / "recheck"
sys.path.insert(0, str(CHECKER))


class Certificate:
    """Without its results.json, so that only the proof can reject it."""

    def __init__(self, certmdp, model, *flags):
        self.result = certmdp.json("certify", model, *flags, "--value-only", "--out", "out", code=(0, 3))
        self.folder = certmdp.folder / "out" / "certificate"
        (self.folder.parent / "results.json").unlink()

    def edit(self, change, name="certificate.json"):
        content = json.loads((self.folder / name).read_text())
        change(content)
        (self.folder / name).write_text(json.dumps(content))

    def rewrite(self, old, new, name="model.toml"):
        text = (self.folder / name).read_text()
        assert old in text
        (self.folder / name).write_text(text.replace(old, new))

    def check(self, code):
        done = subprocess.run([sys.executable, "-I", "-S", CHECKER, self.folder], capture_output=True, encoding="utf-8")
        assert (done.returncode, done.stderr) == (code, ""), done.stdout
        assert done.stdout.startswith("Confirmed: ") == (code == 0)
        return done.stdout


@pytest.fixture
def certificate(certmdp):
    return lambda *words: Certificate(certmdp, *words)


@pytest.fixture
def queue(certmdp, certificate):
    return certificate(certmdp.root / "examples" / "admission.toml", "--range=arrival=4:5", "--range=service=0.9:1.1")


@pytest.fixture
def two_states_with(certmdp, certificate):
    """The value is (4 + rate)/(2 + rate)."""
    def make(rate, *flags, **ranges):
        parameters = ", ".join(f'{name} = "{side.split(":")[1]}"' for name, side in ranges.items())
        return certificate(certmdp.write("m.toml", f'''discount_rate = 1
tau = 1
initial = "s=0"
reward = "2 - s"
parameters = {{ {parameters} }}
state = {{ s = {{ from = 0, to = 1 }} }}
transitions = [{{ rate = "if(s == 0, {rate}, 1)", to = {{ s = "1 - s" }} }}]
'''), *(f"--range={name}={side}" for name, side in ranges.items()), *flags)

    return make
