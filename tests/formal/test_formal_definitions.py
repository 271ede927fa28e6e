"""The Coq theorems are about the quantities that `eval` prints, and real cases meet their hypotheses."""
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from coq_case import CLOSED_FORMS, STEPS, CoqCase

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
FORMAL = ROOT / "proofs_checks" / "formal"


class Coq:
    """A scratch copy of the development, with the tests' own Coq files beside it."""

    def __init__(self, folder):
        self.folder = folder

    def run(self, file):
        return subprocess.run(["coqc", "-q", "-noglob", "-R", "formal", "Certmdp", "-R", "checks", "Checks", file],
                              cwd=self.folder, capture_output=True, encoding="utf-8", timeout=900)

    def compile(self, file):
        done = self.run(file)
        assert done.returncode == 0, done.stderr[-3000:]

    def rejected(self, lines):
        """The first line that Coq does not accept, followed by its message; or None."""
        (self.folder / "Case.v").write_text("\n".join(lines) + "\n", encoding="utf-8")
        done = self.run("Case.v")
        if done.returncode == 0:
            return None
        numbers = re.findall(r'File "./Case.v", line (\d+)', done.stderr)
        assert numbers, done.stderr[-3000:]
        return lines[int(numbers[-1]) - 1] + "\n" + done.stderr[-1000:]


def project_files():
    return [line for line in (FORMAL / "_CoqProject").read_text().splitlines() if line.endswith(".v")]


@pytest.fixture(scope="module")
def coq(tmp_path_factory):
    coq = Coq(tmp_path_factory.mktemp("coq"))
    shutil.copytree(FORMAL, coq.folder / "formal")
    (coq.folder / "checks").mkdir()
    for file in project_files():
        coq.compile(f"formal/{file}")
    for file in ("Enclosure.v", "Evaluate.v", "Solutions.v"):
        coq.compile(shutil.copy(HERE / file, coq.folder / "checks"))
    return coq


def read_case(name):
    folder = ROOT / "examples" if name == "two_states" else ROOT / "tests" / "data" / "cases"
    return json.loads((folder / f"{name}.json").read_text(), parse_float=str)


def added_jump():
    """At τ = 0 and a negative ε, with a jump that only the perturbed model has, into a state that only it visits."""
    case = read_case("unreachable")
    case["perturbed"]["rates"][1][0][2] = "5/2"
    return {**case, "tau": 0, "epsilon": "-3/10"}


def evaluated(certmdp, case):
    return CoqCase(case, certmdp.json("eval", certmdp.write("case.json", case), "--digits", 8, "--exact",
                                      "--steps", STEPS))


def value_guess(certmdp, case):
    result = certmdp.json("eval", certmdp.write("case.json", case), "--digits", 20, "--only", "optimal_state_value")
    return [entry["lo"] for entry in result["quantities"]["optimal_state_value"]]


@pytest.mark.parametrize("case", [
    pytest.param(read_case("two_states"), id="two_states"),
    pytest.param(read_case("masked"), id="zeros_and_an_unavailable_action"),
    pytest.param(read_case("unreachable"), id="unreachable_state"),
    pytest.param(added_jump(), id="added_jump"),
    pytest.param(read_case("lost_edge"), id="lost_jump"),
    pytest.param(read_case("signed_rewards"), id="negative_rewards"),
])
def test_the_hypotheses_hold_and_the_definitions_lie_inside_the_enclosures(certmdp, coq, case):
    written = evaluated(certmdp, case)
    closed_forms = [line for name in CLOSED_FORMS for line in written.closed_form(name)]
    assert coq.rejected([*written.setting(), *closed_forms, *written.hypotheses(),
                         *written.optimum(value_guess(certmdp, case)), *written.discrete_time()]) is None


@pytest.mark.parametrize("right, wrong, quantity, rejected", [
    ("r * d t - Σ s", "r * d t + Σ s", "occupancy", "Definition θ "),
    ("- q t + q' t", "+ q t - q' t", "entropy_rate", "Lemma entropy_rate_s0_a0_inside"),
    ("exp (x i / τ)", "exp (- x i / τ)", "reward_constraint", "Lemma reward_constraint_inside"),
    ("s) - ln (reward θ'", "s) + ln (reward θ'", "global_constraint", "Lemma global_constraint_inside"),
    ("mean_kl θ + ε) / r", "mean_kl θ - ε) / r", "local_bound", "Lemma local_bound_inside"),
    ("(1 + τ) * exp (- ε)", "(1 + τ) * exp ε", "sharp_global_bound", "Lemma sharp_global_bound_inside"),
])
def test_a_changed_sign_in_a_definition_is_caught(certmdp, coq, tmp_path, right, wrong, quantity, rejected):
    changed = Coq(shutil.copytree(coq.folder, tmp_path / "changed"))
    definitions = changed.folder / "formal" / "Definitions.v"
    text = definitions.read_text(encoding="utf-8")
    assert text.count(right) == 1
    definitions.write_text(text.replace(right, wrong), encoding="utf-8")
    changed.compile(definitions)
    written = evaluated(certmdp, read_case("masked"))
    assert (changed.rejected([*written.setting(), *written.closed_form(quantity)]) or "").startswith(rejected)


@pytest.mark.parametrize("quantity", ["optimal_value", "discrete_constraint"])
def test_a_wrong_enclosure_of_a_solution_is_caught(certmdp, coq, quantity):
    """The checks of these two rest on the proofs, which a changed definition would stop from compiling."""
    case = read_case("two_states")
    written = evaluated(certmdp, case)
    top = written.printed[quantity]["hi"]
    written.printed[quantity] = {"lo": top, "hi": float(top) + 1}
    checks = written.optimum(value_guess(certmdp, case)) if quantity == "optimal_value" else written.discrete_time()
    assert (coq.rejected([*written.setting(), *checks]) or "").startswith(f"Lemma {quantity}_inside")


def test_the_project_lists_every_file():
    assert sorted(project_files()) == sorted(str(path.relative_to(FORMAL)) for path in FORMAL.rglob("*.v"))


def test_each_statement_has_the_theorem_of_its_name_and_a_place_in_the_manual():
    statements = re.findall(r"^Definition (\w+)_statement\b", (FORMAL / "Statements.v").read_text("utf-8"), re.M)
    expected = [f"{name}_refuted : ~ {name}_statement" if name.endswith("_as_printed") else
                f"{name}_holds : {name}_statement" for name in statements]
    assert re.findall(r"^Theorem (.*)\.$", (FORMAL / "Theorems.v").read_text("utf-8"), re.M) == expected
    manual = (ROOT / "docs" / "formal.md").read_text("utf-8")
    assert [theorem for theorem in expected if f"`{theorem.split()[0]}`" not in manual] == []
