"""The search of `falsify`."""
import json
from fractions import Fraction

import pytest

SHARPEST = ("--let", "epsilon = local_constraint")
PINSKER = "all(policy_kl[s] >= {}*sum(abs(policy[s,a] - reference[s,a]) for a in actions)^2 for s in states)"


def test_a_theorem_survives(certmdp):
    result = certmdp.json("falsify", "perturbed_value >= local_bound", *SHARPEST, "--witness", "none.json")
    assert result["verdict"] == "tested" and result["witness"] is None and not (certmdp.folder / "none.json").exists()
    assert result["search"]["random_cases"] == 3000 and result["search"]["local_cases"] > 3000
    assert result["least_slack"] == "0" and result["exact_ties"] > 0
    assert result["cases"] == result["holds"] + result["undecided"] + sum(result["skipped"].values())


def test_a_witness_is_small_and_other_commands_confirm_it(certmdp):
    words = ("falsify", "perturbed_value >= global_bound", *SHARPEST)
    witness = certmdp.json(*words, "--witness", "w.json", "--out", "report", code=1)["witness"]
    assert (witness["states"], witness["actions"]) == (1, 1)
    assert json.loads((certmdp.folder / "w.json").read_text()) == witness["case"]
    assert certmdp.json(*words, "--replay", "report/witness.json", code=1)["witness"] == witness
    found = certmdp.json("eval", "w.json")["quantities"]
    assert Fraction(found["perturbed_value"]["hi"]) < Fraction(found["global_bound"]["lo"])
    assert Fraction(found["local_constraint"]["lo"]) <= Fraction(witness["case"]["epsilon"])


@pytest.mark.parametrize("claim, more", [
    ("perturbed_value >= local_bound*(1 + 1e-300)", SHARPEST),
    ("perturbed_value > local_bound", SHARPEST),
    ("perturbed_value >= 1.001*local_bound",
     (*SHARPEST, "--assume", "len(states) >= 3 and min(entropy_rate) > 0 and min(policy_kl) > 0.01")),
    (PINSKER.format("0.50001"), ()),
    ("global_constraint <= global_constraint_tauinf + (max(occupancy_cost) - min(occupancy_cost))^2/(8.001*tau)", ()),
    ("abs(value - 3.14159) > 1e-9", ("--assume", "len(states) > 1")),
    ("(r - 2.5371)^2 + (tau - 0.7123*r)^2 > 1e-12", ()),
    ("value < 0", ("--assume", "local_constraint > 1.2345 and local_constraint < 1.2346", "--assume", "r > 100")),
    ("tau != 0.37", ()),
    ("tau < 5", ("--let", "tau = tau/1000", "--let", "r = 7")),
    ("value < 1e6 or tau < 1e3 or len(states) < 5", ()),
])
def test_conjectures_that_are_false_only_rarely(certmdp, claim, more):
    certmdp("falsify", claim, *more, "--witness", "w.json", code=1)
    certmdp("falsify", claim, *more, "--replay", "w.json", code=1)


@pytest.mark.parametrize("claim, more", [
    (PINSKER.format("0.5"), ()),
    ("perturbed_value >= uniform_bound", ("--let", "epsilon = uniform_constraint")),
    ("perturbed_value >= local_bound", ("--assume", "local_constraint <= epsilon")),
    ("optimal_value(tau=2*tau) <= optimal_value", ()),
    ("tau > 0 and epsilon >= 0 and len(states) <= 2", ("--max-states", 2)),
    # π for μ in the constraint looks like a wrong variant, but it is true.
    ("perturbed_value >= local_bound(tau=0)",
     ("--let", "epsilon = sum(occupancy[s]*tau*log(sum(policy[s,a]*exp(perturbation_cost[s,a]/tau) for a in actions))"
               " for s in visited)")),
])
def test_true_conjectures_survive(certmdp, claim, more):
    assert certmdp.json("falsify", claim, *more, "--cases", 300)["holds"] > 300


def test_nothing_tested_is_not_success(certmdp):
    vacuous = certmdp("falsify", "1 > 0", "--assume", "r < 0", "--cases", 60, code=3)
    assert "no case met the assumptions" in vacuous.stdout
    assert "undefined on every case" in certmdp("falsify", "log(-r) > 0", "--cases", 60, code=3).stdout
    ties = certmdp.json("falsify", "log(exp(tau) + 1) == tau + log(1 + exp(-tau))", "--cases", 60, code=3)
    assert ties["undecided"] == ties["cases"] and ties["undecided_case"]["format"] == "certmdp/1"


@pytest.mark.parametrize("claim", [
    "all(r < 0 for s in states if initial[s] > 1)",
    "not any(r > 0 for s in states for a in actions if policy[s,a] > 1)",
    "r > 1 or all(r < 0 for s in states if s != s)",
])
def test_a_loop_that_is_always_empty_tests_nothing(certmdp, claim):
    result = certmdp.json("falsify", claim, "--cases", 60, code=3)
    assert result["vacuous"] == result["holds"] == result["cases"]
    assert "an empty loop makes it so" in certmdp("falsify", claim, "--cases", 60, code=3).stdout


def test_cases_with_an_empty_loop_are_counted(certmdp):
    claim = "all(rate[s,a,t] >= 0 for s in states for a in actions for t in states if s != t)"
    result = certmdp.json("falsify", claim, "--cases", 60)
    assert 0 < result["vacuous"] < result["holds"]
    sentence = f"An empty loop makes it true on {result['vacuous']:,} cases"
    assert sentence in certmdp("falsify", claim, "--cases", 60).stdout
    assert certmdp.json("falsify", claim, "--assume", "len(states) > 1", "--cases", 60)["vacuous"] == 0


def test_a_replay_says_when_an_empty_loop_settles_it(certmdp, tmp_path):
    certmdp("falsify", "r < 0", "--witness", tmp_path / "case.json", code=1)
    replay = certmdp("falsify", "all(r < 0 for s in states if s != s)", "--replay", tmp_path / "case.json")
    assert "holds on this case, because a loop in it is empty" in replay.stdout


def test_infinite_sides_are_counted(certmdp):
    result = certmdp.json("falsify", "local_constraint_tau0 >= local_constraint_tauinf", "--cases", 300)
    assert 0 < result["infinite"] < result["holds"]


@pytest.mark.parametrize("claim, code", [("global_constraint <= global_constraint_tau0", 0),
                                         ("abs(value - 3.14159) > 1e-9", 1)])
def test_the_seed_alone_decides_the_result(certmdp, claim, code):
    def run(*words):
        return certmdp("falsify", claim, "--cases", 600, "--json", *words, code=code).stdout

    assert run("--threads", 1) == run("--threads", 4)
    assert json.loads(run("--seed", 2))["cases"] != json.loads(run())["cases"]


def test_the_report_can_be_made_again(certmdp):
    certmdp("falsify", "value <1 and\nvalue< 2", "--out", "first", code=1)
    certmdp("report", "first/results.json", "--out", "second")
    page = (certmdp.folder / "first" / "report.html").read_text()
    assert page == (certmdp.folder / "second" / "report.html").read_text() and "value &lt;1" in page
