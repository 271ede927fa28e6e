"""What `certify --out` leaves, and what `certmdp recheck` makes of it."""
import gzip
import json
import shlex
import shutil
import subprocess
import sys

import jsonschema
import pytest

QUEUE = ["--range=arrival=4:5", "--range=service=0.9:1.1"]


@pytest.fixture
def certify(certmdp):
    model = certmdp.write("m.toml", (certmdp.root / "examples" / "admission.toml").read_bytes())
    return lambda *flags, **options: certmdp.json("certify", model, *QUEUE, "--out", "out", *flags, **options)


def test_the_folder_stands_alone(certmdp, certify):
    result = certify()
    folder = (certmdp.folder / "out" / "certificate").rename(certmdp.folder / "sent")
    claim = json.loads((folder / "certificate.json").read_text())
    jsonschema.validate(claim, json.loads((certmdp.root / "schemas" / "certificate.schema.json").read_text()))
    assert (folder / "model.toml").read_bytes() == (certmdp.folder / "m.toml").read_bytes()
    assert claim["at_least"] == result["certificate"]["at_least"]
    first_sentence = (certmdp.folder / "out" / "report.md").read_text().split("\n\n")[1]
    assert f"guaranteed to be at least {claim['at_least']}." in first_sentence.replace("\\", "")
    answer = subprocess.check_output([sys.executable, "-I", "-S", folder / "recheck", folder], encoding="utf-8")
    assert "There is no results.json" in answer and "The report was not read" in answer
    again = certmdp.json("certify", folder / "model.toml", *QUEUE, "--policy", folder / "policy.json")
    assert float(again["policies"][0]["worst_value"]["hi"]) == pytest.approx(287.128183160, rel=1e-11)


def test_recheck_takes_either_folder_and_runs_no_code_from_it(certmdp, certify):
    certify()
    for name in ("recheck/__main__.py", "recheck/proof.py", "json.py", "proof.py", "../fractions.py"):
        (certmdp.folder / "out" / "certificate" / name).write_text("raise SystemExit(42)")
    certmdp.write("decimal.py", "raise SystemExit(42)")
    for folder in ("out", "out/certificate"):
        result = certmdp.json("recheck", folder)
        assert (result["command"], result["verdict"]) == ("recheck", "confirmed")
        assert "agrees with this claim" in result["answer"][-2]
    assert "there is no such file" in certmdp.refusal("recheck", "elsewhere")


def test_a_second_certificate_cannot_stand_in_for_the_first(certmdp, certify):
    certify()
    folder = certmdp.folder / "out" / "certificate"
    shutil.copytree(folder, certmdp.folder / "copy")
    (certmdp.folder / "copy").rename(folder / "certificate")
    assert "and another in certificate/" in certmdp.refusal("recheck", folder)


def test_a_python_that_gives_no_answer_confirms_nothing(certmdp, certify, monkeypatch):
    certify()
    monkeypatch.setenv("CERTMDP_PYTHON", "true")
    assert "gave no answer" in certmdp("recheck", "out", code=3).stderr
    monkeypatch.setenv("CERTMDP_PYTHON", "no-such-python")
    assert "needs Python 3.11" in certmdp.refusal("recheck", "out")


@pytest.mark.parametrize("change, cause", [
    (lambda saved: saved["policies"][0].update(worst_value={"lo": "300", "hi": "301"}), "guarantees more"),
    (lambda saved: saved["policies"][0].update(worst_value={"lo": "200", "hi": "201"}), "a model below"),
    (lambda saved: saved["certificate"].update(at_least="287.129"), "guarantees more"),
    (lambda saved: saved.update(at_least="290"), "guarantees more"),
    (lambda saved: saved["ranges"]["arrival"].update({"from": "3"}), "other ranges"),
    (lambda saved: saved["model"].update(discount_rate="1"), "another discount rate"),
    (lambda saved: saved.update(start={"n=1": "1"}), "another start"),
    (lambda saved: saved.update(perturbed={"fee": "1"}), "perturbs other parameters"),
    (lambda saved: saved["certificate"]["sha256"].update({"model.toml": "0"}), "another model"),
    (lambda saved: saved.update(command="check"), "wrote no certificate"),
])
def test_results_that_contradict_the_claim(certmdp, certify, change, cause):
    saved = certify()
    change(saved)
    certmdp.write("out/results.json", saved)
    answer = certmdp("recheck", "out", code=1).stdout
    assert answer.startswith("Not confirmed") and cause in answer


def test_a_new_result_replaces_the_certificate_or_removes_it(certmdp, certify):
    folder = certmdp.folder / "out" / "certificate"
    certify()
    (folder / "recheck" / "stale.py").write_text("")
    certify("--at-least=280")
    assert not (folder / "recheck" / "stale.py").exists()
    certmdp("report", "out/results.json")
    assert "at least 280." in certmdp("recheck", "out").stdout
    assert "no guarantee to certify" in certify("--at-least=290", code=1)["notices"][-1]
    assert not folder.exists()
    certify()
    certmdp("eval", "m.toml", "--out", "out")
    assert not folder.exists()


def test_a_run_does_not_overwrite_the_certificate_that_it_reads(certmdp, certify):
    certify()
    assert "model.toml" in certmdp.refusal("certify", "out/certificate/model.toml", *QUEUE, "--out", "out")
    certmdp("recheck", "out")


def test_a_large_certificate_is_written_only_on_request(certmdp):
    words = ["certify", "--range=x=1:2", "--at-least=0.5", certmdp.write("m.toml", """discount_rate = 1
tau = 1
initial = "s=0"
policy = "uniform"
reward = "x"
available = "a == 0"
parameters = { x = 1 }
state = { s = { from = 0, to = 1000 } }
action = { a = { from = 0, to = 999 } }
""")]
    result = certmdp.json(*words, "--out=out")
    assert result["certificate"] is None and "--certificate writes it anyway" in result["notices"][-1]
    assert certmdp.json(*words, "--out=out", "--certificate")["certificate"]["at_least"] == "0.5"
    assert "needs --out" in certmdp.refusal(*words, "--certificate")


def test_a_model_in_any_encoding_is_saved_as_text(certmdp):
    text = (certmdp.root / "examples" / "taxi.toml").read_text()
    packed = gzip.compress(text.replace("\n", "\r\n").encode("utf-16"))
    certmdp("certify", certmdp.write("m.toml.gz", packed), "--out=out")
    assert (certmdp.folder / "out" / "certificate" / "model.toml").read_text() == text
    certmdp("recheck", "out")


def test_the_report_says_what_was_certified(certmdp, certify):
    certmdp.write("mine.json", [[1, 0]] * 9 + [[0, 1]] * 12)
    result = certify("--policy=mine.json", "--range=fee=9:11", "--max-pieces=5000")
    report = (certmdp.folder / "out" / "report.md").read_text().replace("\\", "")
    places = [report.index(part) for part in (
        "For every model in the 3 ranges below", "| fee", "A call centre", "n=0", "discounted by exp(−rt)",
        "The policy is the one in mine.json", "n=0 to n=8", "figures/effects.svg", "certmdp recheck .",
        "--max-pieces 5000", "The paper's sets")]
    assert places == sorted(places)
    replayed = certmdp(*shlex.split(result["policies"][0]["replay"])[1:])
    assert replayed.stdout.startswith("The perturbed model's value is")
