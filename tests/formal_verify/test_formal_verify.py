"""`verify --formal` on small developments. tests/reports/test_reports.py has the one run on all the real proofs."""
import hashlib
import json
import os
import shutil
import signal
import subprocess
import time
from xml.etree import ElementTree

import jsonschema
import pytest

STATEMENTS = """
Definition kl_chain_rule_statement := forall n : nat, n = n.
Definition aggregation_statement := True.
Definition local_monotone_statement := True.
Definition local_union_as_printed_statement := False.
Definition occupancy_well_defined_statement := True.
"""
LEMMA = "Lemma step : forall n : nat, n = n. Proof. reflexivity. Qed."
THEOREMS = """
From Certmdp Require Import Statements Lemmas.
Theorem kl_chain_rule_holds : kl_chain_rule_statement. Proof. exact step. Qed.
Theorem aggregation_holds : aggregation_statement. Proof. exact I. Qed.
Theorem local_monotone_holds : local_monotone_statement. Proof. exact I. Qed.
Theorem local_union_as_printed_refuted : ~ local_union_as_printed_statement. Proof. exact (fun x => x). Qed.
Theorem occupancy_well_defined_holds : occupancy_well_defined_statement. Proof. exact I. Qed.
"""
FORMAL = ["verify", "--formal", "--proofs", "my proofs", "--cases", "3", "--proof-size", "1x1"]
FROM_FALSE = "Lemma step : forall n : nat, n = n. Proof. destruct {}. Qed."


def stand_in(certmdp, lemma=LEMMA, theorems=THEOREMS, options=""):
    """It loads no real numbers, so Coq checks it in about a second."""
    files = {"Theorems.v": theorems, "proofs/Lemmas.v": lemma, "Statements.v": STATEMENTS}
    (certmdp.folder / "my proofs" / "proofs").mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        certmdp.write(f"my proofs/{name}", text + "\n")
    certmdp.write("my proofs/_CoqProject", f"-R . Certmdp\n{options}\n" + "\n".join(files))


def by_id(result):
    return {claim["id"]: claim for claim in result["claims"]}


def test_changed_statements_prove_nothing_and_shard_alike(certmdp):
    stand_in(certmdp, lemma="Require Import Classical_Prop. " + LEMMA.replace("reflexivity", "intro; apply NNPP; auto"))
    words = [*FORMAL, "--claim", "kl-chain-rule,local-union-as-printed,occupancy-well-defined,arrival-equivalence"]
    terminal = " ".join(certmdp(*words, "--out", "whole", code=3).stdout.split())
    saved = (certmdp.folder / "whole" / "results.json").read_text()
    result = json.loads(saved)
    jsonschema.validate(result, json.loads((certmdp.root / "schemas" / "result.schema.json").read_text()))
    assert {name: (claim["verdict"], claim.get("formal")) for name, claim in by_id(result).items()} == {
        "kl-chain-rule": ("undecided", {"theorem": "kl_chain_rule_holds", "axioms": ["Classical_Prop.classic"]}),
        "local-union-as-printed": ("refuted", {"theorem": "local_union_as_printed_refuted", "axioms": []}),
        "occupancy-well-defined": ("undecided", {"theorem": "occupancy_well_defined_holds", "axioms": []}),
        "arrival-equivalence": ("tested", None)}
    assert result["inputs"][0]["name"] == "my proofs"
    assert result["formal"]["files"][0] == {"name": "Theorems.v",
                                            "sha256": hashlib.sha256(f"{THEOREMS}\n".encode()).hexdigest()}
    assert by_id(result)["kl-chain-rule"]["replay"].endswith("--formal --proofs 'my proofs'")

    report = (certmdp.folder / "whole" / "report.md").read_text()
    assert "Statements.v" in result["formal"]["changed_statements"]
    for text in (terminal, report):
        assert "changed statements, which prove none of these claims" in text and "proved by Coq" not in text
        assert "any numbers of states" not in text and "every size" not in text
    certmdp("report", "whole/results.json", "--out", "again")
    assert (certmdp.folder / "again" / "report.md").read_text() == report

    for shard in ("1/2", "2/2"):
        certmdp(*words, "--shard", shard, "--threads", 1, "--out", "shards")
    assert certmdp("merge", "shards", "--json", code=3).stdout == saved
    assert ElementTree.parse(certmdp.folder / "whole" / "junit.xml").find("testsuite").get("errors") == "3"

    # Release 1.1 saved such claims as proved.
    certmdp("report", certmdp.write("old.json", saved.replace('"verdict": "undecided"', '"verdict": "proved"')))
    assert (certmdp.folder / "report.md").read_text() == report


def test_changed_statements_leave_a_refuted_claim_refuted_but_the_run_open(certmdp):
    stand_in(certmdp)
    claim, = certmdp.json(*FORMAL, "--claim", "local-union-as-printed", code=3)["claims"]
    assert claim["verdict"] == "refuted"


@pytest.mark.parametrize("changes, cause", [
    ({"lemma": "Lemma step : forall n : nat, n = n. Admitted."}, "Lemmas.step is admitted or an axiom"),
    ({"lemma": "Axiom wish : False. " + FROM_FALSE.format("wish")}, "Lemmas.wish is admitted or an axiom"),
    ({"lemma": "Require Import JMeq. Lemma step : forall n : nat, n = n. intro. exact (JMeq_eq JMeq_refl). Qed."},
     "is admitted or an axiom"),
    ({"lemma": LEMMA + " Lemma unused : False. Admitted."}, "Certmdp.proofs.Lemmas.unused is admitted"),
    ({"lemma": "Module Classical_Prop. Axiom classic : False. End Classical_Prop. "
               + FROM_FALSE.format("Classical_Prop.classic")}, "Classical_Prop.classic is admitted or an axiom"),
    ({"lemma": "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking. "
               + FROM_FALSE.format("(loop 0)")}, "turned off: Lemmas.loop is assumed to be guarded"),
    ({"lemma": LEMMA + " Unset Positivity Checking. Inductive bad := make : (bad -> False) -> bad."}, "positivity"),
    ({"lemma": LEMMA + " Unset Universe Checking. Definition U := Type. Definition u : U := U."}, "type-in-type"),
    ({"lemma": LEMMA + " Definition U := Type. Definition u : U := U.", "options": "-arg -type-in-type"},
     "universe inconsistency"),
    ({"lemma": LEMMA.replace("n = n", "n = 0")}, 'Lemmas.v does not compile: File "./formal/proofs/Lemmas.v", line 1'),
    ({"theorems": THEOREMS.replace("kl_chain_rule_holds", "other")}, "kl_chain_rule_holds was not found"),
    ({"theorems": "Definition kl_chain_rule_statement := True. "
                  "Theorem kl_chain_rule_holds : kl_chain_rule_statement. Proof. exact I. Qed."},
     "is no proof of kl_chain_rule_statement"),
])
def test_a_flaw_fails_the_run_and_is_named(certmdp, changes, cause):
    stand_in(certmdp, **changes)
    terminal = " ".join(certmdp(*FORMAL, "--claim", "kl-chain-rule", "--out", "out", code=1).stdout.split())
    claim, = json.loads((certmdp.folder / "out" / "results.json").read_text())["claims"]
    assert (claim["verdict"], "formal" in claim) == ("undecided", False)
    assert cause in claim["formal_fault"]["cause"]
    assert "Coq did not accept kl_chain_rule_holds" in terminal and cause in terminal


def test_no_other_evidence_hides_a_flaw(certmdp):
    stand_in(certmdp, lemma="Not Coq.")
    certmdp(*FORMAL, "--claim", "aggregation,local-union-as-printed", "--shard", "1/1", "--out", "shards")
    claims = certmdp.json("merge", "shards", "--out", "out", code=1)["claims"]
    assert [(claim["verdict"], "formal" in claim) for claim in claims] == [("undecided", False), ("refuted", False)]
    assert ElementTree.parse(certmdp.folder / "out" / "junit.xml").find("testsuite").get("failures") == "2"


def test_coq_does_not_overrule_an_undecided_case(certmdp):
    stand_in(certmdp)
    shard = certmdp.json(*FORMAL[:4], "--claim", "local-monotone", "--cases", 30, "--proof-size", "1x1",
                         "--max-bits", 24, "--shard", "1/1")
    claim, = certmdp.json("merge", certmdp.write("changed.json", shard), code=3)["claims"]
    assert "Only tested" in dict(claim["evidence"]["facts"])
    shard["formal"]["changed_statements"] = []  # As if the statements were ours.
    claim, = certmdp.json("merge", certmdp.write("ours.json", shard), code=3)["claims"]
    assert (claim["verdict"], claim["formal"]["theorem"]) == ("undecided", "local_monotone_holds")
    assert "Only tested" not in dict(claim["evidence"]["facts"])


def real_proofs(certmdp, added=None):
    """The files that the occupancy's theorem needs, and the `added` ones."""
    added = added or {}
    folder = shutil.copytree(certmdp.root / "proofs_checks" / "formal", certmdp.folder / "my proofs")
    order = subprocess.run(["coqdep", "-R", ".", "Certmdp", "-sort", "proofs/Occupancy.v"], cwd=folder, check=True,
                           capture_output=True, text=True).stdout.split()
    (folder / "_CoqProject").write_text("\n".join([*map(os.path.normpath, order), *added, "Theorems.v"]))
    (folder / "Theorems.v").write_text("From Certmdp Require Import Occupancy.\n"
                                       "Definition occupancy_well_defined_holds := occupancy_well_defined_proof.\n")
    for name, text in added.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


@pytest.mark.parametrize("changed, name, old, new", [
    ("Statements.v", "Statements.v", "Implicit Types", "Notation is_distribution := True.\nImplicit Types"),
    ("Definitions.v", "Definitions.v", "Definition full_support", "Definition full_support := 0 = 0.\nDefinition old"),
    ("Finite.v", "Finite.v", "fold_right Rplus 0", "fold_right Rplus 1"),
    ("Definitions.v", "_CoqProject", "Theorems.v", "other/Definitions.v\nTheorems.v"),
    ("Finite.v", "_CoqProject", "Finite.v", "")])
def test_each_file_that_gives_the_statements_their_meaning_is_compared(certmdp, changed, name, old, new):
    path = real_proofs(certmdp) / name
    (path.parent / "other").mkdir()
    shutil.copy(path.parent / "Definitions.v", path.parent / "other")
    assert old in path.read_text(encoding="utf-8")
    path.write_text(path.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")
    # This claim has no theorem, so Coq need not run.
    assert certmdp.json(*FORMAL, "--claim", "step-hessian")["formal"]["changed_statements"] == [changed]


def test_other_proofs_are_accepted_and_cannot_shadow_what_the_statements_mean(certmdp):
    folder = real_proofs(certmdp, {"Coq/Reals.v": "", "List.v": "",
                                   "Coq/Init/Logic.v": "Definition not (P : Prop) := True.",
                                   "Certmdp.v": "Module Statements. Definition kl_chain_rule_statement := True. "
                                                "End Statements."})
    with (folder / "Theorems.v").open("a") as theorems:
        theorems.write("From Certmdp Require Export Coq.Init.Logic Certmdp.\n"
                       "Module Export Fake. Module Certmdp. Module Statements.\n"
                       "Definition kl_chain_rule_statement := True. End Statements. End Certmdp. End Fake.\n"
                       "Definition kl_chain_rule_holds := Coq.Init.Logic.I.\n"
                       "Definition local_union_as_printed_refuted := Coq.Init.Logic.I.\n")
    claims = by_id(certmdp.json(*FORMAL, "--claim", "occupancy-well-defined,kl-chain-rule,local-union-as-printed",
                                code=1))
    assert claims.pop("occupancy-well-defined")["verdict"] == "proved"
    assert ["is no proof of" in claim["formal_fault"]["cause"] for claim in claims.values()] == [True, True]


def test_a_real_proof_with_an_admitted_step(certmdp):
    sums = real_proofs(certmdp) / "proofs" / "Sums.v"
    sums.write_bytes(sums.read_bytes().replace(b"Qed.", b"Admitted.", 1))
    result = certmdp.json(*FORMAL, "--claim", "occupancy-well-defined", code=1)
    assert result["formal"]["changed_statements"] == []
    claim, = result["claims"]
    assert claim["verdict"] == "undecided"
    assert claim["formal_fault"]["cause"].startswith("Sums.")
    assert claim["formal_fault"]["cause"].endswith("is admitted or an axiom")


def test_only_a_formal_run_needs_coq(certmdp, monkeypatch):
    monkeypatch.setenv("PATH", str(certmdp.folder))
    words = ["verify", "--claim", "aggregation", "--cases", 3, "--proof-size", "2x1", "--out", "out"]
    assert "package coq" in certmdp.refusal(*words, "--formal")
    terminal = " ".join(certmdp(*words).stdout.split())
    for text in (terminal, (certmdp.folder / "out" / "report.md").read_text()):
        assert "up to 2 × 1 (states × actions), with every action available and π and d positive" in text
        assert "certmdp verify --formal" in text
    assert "formal" not in (certmdp.folder / "out" / "results.json").read_text()
    assert "Coq was not run" in certmdp("verify", "--formal", "--claim", "step-hessian", "--proof-size", "1x1").stdout


def test_bad_requests(certmdp):
    assert "needs --formal" in certmdp.refusal("verify", "--proofs", ".")
    assert "--formal" in certmdp.refusal("verify", "--claim", "occupancy-well-defined")
    assert "_CoqProject" in certmdp.refusal(*FORMAL)
    for line, named in [("../Outside.v", "within the folder"), ("Absent.v", "Absent.v")]:
        stand_in(certmdp, options=line)
        assert named in certmdp.refusal(*FORMAL)
    certmdp.write("my proofs/_CoqProject", "Statements.v")
    assert "does not list Theorems.v" in certmdp.refusal(*FORMAL)


def test_an_interrupt_leaves_no_scratch_folder(certmdp):
    stand_in(certmdp, lemma="Goal True. do 1000000 (do 1000 idtac). exact I. Qed.")
    scratch = certmdp.folder / "scratch"
    scratch.mkdir()
    with subprocess.Popen([certmdp.binary, *FORMAL, "--claim", "aggregation"], cwd=certmdp.folder,
                          env=os.environ | {"TMPDIR": str(scratch)}) as running:
        while running.poll() is None and not list(scratch.glob("*/formal/proofs/Lemmas.glob")):
            time.sleep(0.02)
        running.terminate()
    assert running.returncode == -signal.SIGTERM
    assert list(scratch.iterdir()) == []
