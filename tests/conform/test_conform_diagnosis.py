"""Bugs of discrete-time solvers get their true cause, or a description and no cause."""
import sys

import pytest
from conform_support import EXAMPLES, grade, numpy_example

SOLVER = """
import numpy as np
cache = {}
def solver(case):
    rates, rewards, mu = (np.array(case[key], float) for key in ("rates", "rewards", "reference"))
    r, tau, (states, actions) = case["discount_rate"], case["tau"], np.indices(mu.shape)
    clock = 1.07 * rates.sum(2).max() + 0.3
    moves = rates / clock
    moves[states, actions, states] = 1 - moves.sum(2)
    gamma, rewards, alpha = clock / (clock + r), np.nan_to_num(rewards) / (clock + r), tau / (clock + r)
    weights = np.log(mu)
    values = np.zeros(len(mu))
    for sweep in range(3000):
        q = rewards + gamma * moves @ values
        new = alpha * np.logaddexp.reduce(q / alpha + weights, axis=1)
        step, values = new - values, new
        if not np.abs(step).max() > 1e-11:
            break
    policy = np.exp((q - values[:, None]) / alpha + weights)
    return {"optimal_state_value": values, "optimal_policy": policy}
"""
SOFT_MAXIMUM = "alpha * np.logaddexp.reduce(q / alpha + weights, axis=1)"
STOP = "np.abs(step).max() > 1e-11"
USUAL_CLOCK = ("1.07 * rates.sum(2).max() + 0.3", "rates.sum(2).max() + 1")
FAMILIES = ["plain", "rectangular", "discount-rate", "uniform-reference", "zero-rates", "absorbing", "cold", "hot",
            "unavailable-actions", "negative-rewards", "last-digits", "unreachable"]
CASES = ["--cases", 4, *(word for name in FAMILIES for word in ("--case", name))]

NAMED = {
    "entropy-for-kl": [("np.log(mu)", "np.log(mu > 0)")],
    "reference-ignored": [("np.log(mu)", "np.log((mu > 0) / (mu > 0).sum(1)[:, None])")],
    "tau-left-out": [(SOFT_MAXIMUM, "np.logaddexp.reduce(q + weights, axis=1)")],
    "tau-not-rescaled": [("tau / (clock + r)", "tau")],
    "rewards-not-rescaled": [("np.nan_to_num(rewards) / (clock + r)", "np.nan_to_num(rewards)")],
    "rescaled-by-clock": [("(rewards) / (clock + r), tau / (clock + r)", "(rewards) / clock, tau / clock")],
    "discount-lost": [("gamma * moves @", "moves @"), ("3000", "500")],
    "wrong-discount": [("clock / (clock + r),", "np.exp(-r / clock),")],
    "discount-twice": [("gamma * moves @", "gamma**2 * moves @")],
    "kl-in-bits": [(SOFT_MAXIMUM, "alpha * np.logaddexp2.reduce(q / alpha + np.log2(mu), axis=1)")],
    "entropy-term-lost": [(SOFT_MAXIMUM,
                           f"(q * np.exp(q / alpha + weights - ({SOFT_MAXIMUM})[:, None] / alpha)).sum(1)")],
    "tau-zero": [(SOFT_MAXIMUM, "np.where(mu > 0, q, -np.inf).max(1)")],
    "float32": [(": values,", ": values.astype(np.float32),")],
    "stops-on-span": [USUAL_CLOCK, (STOP, "np.ptp(step) > 1e-8")],
    "too-few-iterations": [USUAL_CLOCK, ("3000", "25")],
    "loose-stopping-rule": [USUAL_CLOCK, ("1e-11", "1e-4")],
    "stale-state": [("    weights =", "    moves = cache.setdefault(mu.shape, moves)\n    weights =")],
    "constant-offset": [(": values,", ": values + 0.25,")],
    "policy-without-reference": [("values[:, None]) / alpha + weights)", "q.max(1)[:, None]) / alpha) * (mu > 0)\n"
                                  "    policy /= policy.sum(1)[:, None]")],
    "policy-without-tau": [("/ alpha + weights)\n", "+ weights)\n    policy /= policy.sum(1)[:, None]\n")],
}
# The changes, words of the description, and the family that is hinted at.
DESCRIBED = [
    ([(SOFT_MAXIMUM, "alpha * np.log((mu * np.exp(q / alpha)).sum(1))")], "no number", "cold"),
    ([("np.log(mu)", "np.log(np.where(mu > 0, mu, 0.1))")], "with an unavailable action, and in none", None),
    ([("np.nan_to_num(rewards)", "np.abs(np.nan_to_num(rewards))")], "with a negative reward, and in none", None),
    ([("    weights =", "    moves = moves.astype(np.float32)\n    weights =")], "a cast to float32", None),
    ([(STOP, "np.ptp(step) > 1e-8")], "off by the same amount", None),
    ([(": values,", ": values * (1 + 3e-8 * tau),")], "off by the same factor", None),
    ([("1 - moves.sum(2)", "0")], "digits are right", None),
]


def source_with(changes):
    source = SOLVER
    for old, new in changes:
        assert old in source
        source = source.replace(old, new)
    return source


def solver_with(changes):
    names = {}
    exec(source_with(changes), names)
    return names["solver"]


def first_finding(certmdp, changes):
    return grade(certmdp, solver_with(changes), *CASES, code=1)["findings"][0]


def test_the_solver_itself_passes(certmdp):
    assert grade(certmdp, solver_with([]), *CASES)["summary"]["passed"] == 48


@pytest.mark.parametrize("cause", NAMED)
def test_a_cause_is_named_with_its_evidence(certmdp, cause):
    finding = first_finding(certmdp, NAMED[cause])
    assert (finding["mistake"] or {}).get("id") == cause and finding["hint"] is None, finding["observations"]


@pytest.mark.parametrize("changes, words, hint", DESCRIBED, ids=[each[1] for each in DESCRIBED])
def test_any_other_bug_is_only_described(certmdp, changes, words, hint):
    finding = first_finding(certmdp, changes)
    assert (finding["mistake"], finding["hint"]) == (None, hint)
    assert words in " ".join(finding["observations"])


def said_of_program(certmdp, monkeypatch, changes, *words, code=1):
    monkeypatch.setenv("PYTHONPATH", str(certmdp.root / "python"))
    program = certmdp.write("mine.py", source_with(changes) + "import certmdp\ncertmdp.serve(solver)\n")
    return " ".join(certmdp("conform", *words, "--", sys.executable, program, code=code).stdout.split())


def test_experiments_say_how_the_error_moves(certmdp, monkeypatch):
    said = said_of_program(certmdp, monkeypatch, [(": values,", ": values + tau**2 / r,")], "--case", "plain")
    assert "doubling τ multiplies it by 4; doubling r multiplies it by 0.5;" in said
    assert "doubling the rates multiplies it by 1;" in said
    assert "too high" in said and "Likely cause" not in said and "Hint" not in said and "swapped" not in said


def test_a_fresh_start_shows_a_stale_cache(certmdp, monkeypatch):
    first_tau = ('case["tau"]', 'cache.setdefault(0, case["tau"])')
    said = said_of_program(certmdp, monkeypatch, [first_tau], "--case", "plain")
    assert "stale cache" in said and "freshly started" in said and "shrunk" not in said


def test_what_is_not_covered_takes_one_line_unless_asked(certmdp, monkeypatch):
    short = said_of_program(certmdp, monkeypatch, [], "--case", "plain/0", "--out", "out", code=0)
    assert short.count("Not covered") == 1 and "30 of 32 quantities" in short and "local_bound" not in short
    assert "local_bound" in (certmdp.folder / "out" / "report.html").read_text()
    assert "local_bound" in said_of_program(certmdp, monkeypatch, [], "--case", "plain/0", "--verbose", code=0)


ITERATED = """
def occupancy(q, initial, r):
    clock = 1 - np.diag(q).min()
    d, step = initial, 1
    while np.abs(step).max() > 1e-10:
        step = (r * initial - r * d + d @ q) / (clock + r)
        d = d + step
    return d
"""


@pytest.mark.parametrize("seed", [1, 2])
def test_an_occupancy_by_iteration_passes_with_all_that_is_built_from_it(certmdp, seed):
    assert "def occupancy(q" in (EXAMPLES / "with_numpy.py").read_text()
    iterating = numpy_example(("\ndef quantities(", ITERATED + "\ndef quantities("))
    result = grade(certmdp, iterating, "--seed", seed, "--cases", 3)
    assert result["summary"]["passed"] == 60 and result["quantities"]["occupancy"]["median_digits"] < 12
