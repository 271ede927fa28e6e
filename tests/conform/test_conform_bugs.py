"""Bugs seeded into the NumPy example are caught by a default run, and traced to their source."""
import json
import sys

import pytest
from conform_support import EXAMPLES, grade, numpy_example

SMAX = "tau * logsumexp(x / tau, b=weights, axis=-1)"
MASK = "    x = np.where(weights > 0, x, -np.inf)\n"
ELL = "kl_div(rates, rates_new).sum(axis=2)"
KL = "rel_entr(pi, mu).sum(axis=1)"
VALUE_ITERATION = """    values, clock = np.zeros(len(mu)), rates.sum(axis=2).max() + r
    for _ in range(400):
        gains = np.where(mu > 0, rewards + rates @ values - rates.sum(axis=2) * values[:, None], -np.inf)
        values = values + (tau * np.logaddexp.reduce(np.log(mu) + gains / tau, axis=1) - r * values) / clock
    return values, policy
"""

# The change, the first wrong quantity, and the mistake that is named.
MISTAKES = [
    (("r * initial)", "initial)"), "occupancy", "unnormalized-occupancy"),
    (("- q).T,", "- q),"), "occupancy", "transposed-generator"),
    (('"sa,sat->st"', '"sa,tas->st"'), "occupancy", "transposed-rates"),
    (("generator(rates_new, pi)", "generator(rates, pi)"), "perturbed_occupancy", "baseline-rates"),
    (('"value": mean(d_pi, rewards) / r', '"value": mean(d_pi, rewards)'), "value", "factor-r"),
    (("mean(d_new[:, None] * pi,", "mean(d_pi,"), "perturbed_value", "baseline-rates"),
    ((KL, "rel_entr(mu, pi).sum(axis=1)"), "policy_kl", "reversed-kl"),
    ((KL, "-rel_entr(pi, 1).sum(axis=1)"), "policy_kl", "entropy-for-kl"),
    ((KL, "rel_entr(pi, 1 / mu.shape[1]).sum(axis=1)"), "policy_kl", "reference-ignored"),
    (("regularized - epsilon / r", "regularized - epsilon"), "reward_bound", "epsilon-not-over-r"),
    (("(tau * kl + epsilon) / r", "(tau * kl + epsilon)"), "local_bound", "penalty-not-over-r"),
    ((ELL, ELL + " - kl_div(rates.sum(2), rates_new.sum(2))"), "entropy_rate", "diagonal-in-entropy-rate"),
    ((ELL, "rel_entr(rates, rates_new).sum(axis=2)"), "entropy_rate", "entropy-rate-without-linear-terms"),
    ((ELL, "kl_div(rates_new, rates).sum(axis=2)"), "entropy_rate", "reversed-entropy-rate"),
    ((ELL, "(kl_div(rates, rates_new) * (rates > 0)).sum(axis=2)"), "entropy_rate", "new-jumps-dropped"),
    (("np.log(rewards_new / rewards)", "np.log(rewards / rewards_new)"), "perturbation_cost", "swapped-rewards"),
    (("entropy_rate - r * log_ratio", "entropy_rate - log_ratio"), "perturbation_cost", "discount-rate-ignored"),
    (("smax(mu, c, tau)", "smax(pi, c, tau)"), "local_constraint", "policy-for-reference"),
    (('"optimal_policy": best_policy', '"optimal_policy": optimum(0 * rates, rewards, mu, r, tau)[1]'),
     "optimal_policy", "myopic"),
    (("initial @ values,", "initial @ values * (1 + 1e-9),"), "optimal_value", "constant-factor"),
]

# The changes, the first wrong quantity, and a family that must fail.
EDGE_BUGS = [
    ([(SMAX, "tau * np.log((weights * np.exp(x / tau)).sum(axis=-1))")], "reward_constraint", "cold"),
    ([(MASK, "    top = np.nan_to_num(x).max(axis=-1)\n    if tau and np.isfinite(x).all():\n"
       "        return top + tau * np.log((weights * np.exp((x.T - top).T / tau)).sum(axis=-1))\n" + MASK)],
     "reward_constraint", "zero-weight"),
    ([("if tau == 0 else", "if tau < 1e-3 else")], "reward_constraint", "cold"),
    ([(SMAX, "(mean(weights, x) if tau > 50 and x.ndim == 1 else " + SMAX + ")")], "reward_constraint", "hot"),
    ([(KL, "np.where(mu > 0, pi * np.log(pi / mu), 0).sum(axis=1)")], "policy_kl", "zero-log-zero"),
    ([(KL, "(pi * np.log((pi + 1e-12) / (mu + 1e-300) + 1e-300)).sum(axis=1)")], "policy_kl", "last-digits"),
    ([(ELL, "np.minimum(" + ELL + ", 1e30)")], "entropy_rate", "lost-jump"),
    ([(ELL, "kl_div(rates * (rates > 1e-12), rates_new).sum(axis=2)")], "entropy_rate", "tiny-numbers"),
    ([(ELL, "np.where(np.isclose(rates, rates_new, 1e-3, 0), 0, kl_div(rates, rates_new)).sum(axis=2)")],
     "entropy_rate", "near-equal"),
    ([('"value": mean(d_pi, rewards)', '"value": mean(d_pi, abs(rewards))')], "value", "negative-rewards"),
    ([("f[d_mu > 0].max()", "max(0, f[d_mu > 0].max())")], "global_constraint_tau0", "unavailable-actions"),
    ([("f[d_mu > 0].max()", "f[mu > 0].max()")], "global_constraint_tau0", "unreachable"),
    ([("by_state.max()", "by_state[d > 0].max()")], "state_max_constraint", "unreachable"),
    ([("/ mu.size", "/ len(mu) ** 2")], "uniform_constraint", "uniform-reference"),
    ([("np.diag(jumps.sum(axis=1))", "np.diag(jumps.sum(axis=1) + (jumps.sum(axis=1) == 0))")],
     "occupancy", "absorbing"),
    ([("    return values, policy\n", VALUE_ITERATION)], "optimal_state_value", "slow-discount"),
]


@pytest.mark.parametrize("change, quantity, mistake", MISTAKES, ids=[f"{each[1]}-{each[2]}" for each in MISTAKES])
def test_a_known_mistake_is_named(certmdp, change, quantity, mistake):
    first = grade(certmdp, numpy_example(change), code=1)["findings"][0]
    assert (first["quantity"], first["mistake"]["id"]) == (quantity, mistake)


@pytest.mark.parametrize("changes, quantity, family", EDGE_BUGS, ids=[f"{each[1]}-{each[2]}" for each in EDGE_BUGS])
def test_an_edge_bug_is_caught_by_its_family(certmdp, changes, quantity, family):
    first = grade(certmdp, numpy_example(*changes), code=1)["findings"][0]
    assert first["quantity"] == quantity
    assert any(case.startswith(family + "/") for case in first["cases"])


def test_a_mistake_is_traced_through_quantities_that_were_not_replied(certmdp):
    wrong = numpy_example((ELL, "rel_entr(rates, rates_new).sum(axis=2)"))
    result = grade(certmdp, lambda case: {"local_constraint": wrong(case).get("local_constraint")}, code=1)
    assert result["findings"][0]["mistake"]["id"] == "entropy-rate-without-linear-terms"


def test_independent_bugs_are_listed_and_their_consequences_are_not(certmdp):
    result = grade(certmdp, numpy_example(("r * initial)", "initial)"), (ELL, "2 * " + ELL)), "--cases", 2, code=1)
    assert [each["quantity"] for each in result["findings"]] == ["occupancy", "entropy_rate"]
    assert {"value", "perturbed_occupancy", "local_bound"} <= set(result["findings"][0]["consequences"])
    assert result["findings"][1]["mistake"]["description"].endswith("times 2")


def test_a_failure_is_shrunk_saved_and_can_be_replayed(certmdp, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(certmdp.root / "python"))
    wrong = ("--", sys.executable, EXAMPLES / "with_a_bug.py")
    summary = certmdp("conform", "--out", "out", *wrong, code=1).stdout
    assert "occupancy is wrong" in summary and "the generator is transposed" in summary
    saved = "out/failures/occupancy.json"
    case = json.loads((certmdp.folder / saved).read_text())
    assert (len(case["rewards"]), len(case["rewards"][0])) == (2, 1)
    assert "occupancy" in certmdp.json("eval", saved)["quantities"]
    certmdp("conform", "--case", saved, *wrong, code=1)
    certmdp("conform", "--case", saved, "--", sys.executable, EXAMPLES / "with_numpy.py")
    certmdp("report", "out/results.json", "--out", "again")
    for name in ("report.html", "report.md", "junit.xml", "failures/occupancy.json"):
        assert (certmdp.folder / "again" / name).read_bytes() == (certmdp.folder / "out" / name).read_bytes()
    assert certmdp.json("conform", "--threads", 1, *wrong, code=1) == json.loads(
        (certmdp.folder / "out/results.json").read_text())
