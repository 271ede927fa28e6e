"""`report` refuses a result whose parts contradict each other, by the place, and no result that a run wrote."""
import copy
import sys

import pytest

CERTIFY = ["certify", "examples/admission.toml", "--range", "arrival=4:5", "--range", "service=0.9:1.1"]
WRONG_PROGRAM = """import json, sys
for line in sys.stdin:
    print(json.dumps({"id": json.loads(line)["id"], "quantities": {"value": -1}}), flush=True)
"""


def exactly(number):
    return {"lo": str(number), "hi": str(number)}


# For each run: its words, its exit code, and edits by path with the place that must be named.
RUNS = {
    "certify": (CERTIFY, 0, [
        ({"policies.0.worst_value.lo": "300"}, "policies[0].worst_value"),
        ({"policies.0.worst_value": exactly(320)}, "policies[0].worst_value"),
        ({"policies.0.worst_value.lo": "200"}, "policies[0].meets_gap"),
        ({"policies.0.worst_at.arrival": "3.9"}, "policies[0].worst_at"),
        ({"policies.0.worst_at": {"arrival": "4"}}, "policies[0].worst_at"),
        ({"policies.0.at_least": "holds"}, "policies[0].at_least"),
        ({"policies.0.sets.local.guaranteed_value": exactly(288)}, "policies[0].sets.local"),
        ({"best_possible.lo": "287.2", "best_possible.hi": "300"}, "best_possible")]),
    "value only": ([*CERTIFY, "--value-only"], 0, [
        ({"policies.0.worst_value": exactly(400)}, "policies[0].worst_value")]),
    "holds": ([*CERTIFY, "--at-least", 280], 0, [
        ({"at_least": "290"}, "policies[0].at_least"), ({"policies.0.at_least": "fails"}, "policies[0].at_least"),
        ({"policies.0.at_least": "undecided"}, "policies[0].at_least")]),
    "fails": ([*CERTIFY, "--at-least", 290], 1, [({"policies.0.at_least": "holds"}, "policies[0].at_least")]),
    "taus": (["certify", "examples/taxi.toml", "--tau", "0,3,30", "--value-only"], 0, [
        ({"best_tau": "3"}, "best_tau"), ({"entropy": "does_not_help"}, "entropy")]),
    "eval": (["eval", "examples/two_states.json", "--exact", "--only", "value,occupancy"], 0, [
        ({"quantities.value": {"lo": "1.00000000000000000002", "hi": "1.00000000000000000001"}}, "quantities.value"),
        ({"quantities.occupancy.1.lo": "inf"}, "quantities.occupancy[1]"),
        ({"quantities.value.exact": "1/3"}, "quantities.value")]),
    "check": (["check", "examples/two_states.json"], 0, [
        ({"model.epsilon": "-1"}, "sets.reward.membership"),
        ({"sets.global.constraint": exactly(9)}, "sets.global.membership"),
        ({"sets.global.membership": "out"}, "sets.global.membership"),
        ({"sets.global.guaranteed_value": exactly(99)}, "sets.global"),
        ({"sets.global.sharp.unshifted_guaranteed_value": exactly(99)}, "sets.global"),
        ({"unshifted_quantities.perturbed_value": exactly(1)}, "sets.global"),
        ({"unshifted_quantities.local_bound_ceiling": exactly(1)}, "sets.local"),
        ({"sets.reward.applies": True}, "sets.reward"),
        ({"claims.0.verdict": "fails"}, "claims[0].verdict")]),
    "sweep": (["sweep", "examples/repair_shop.toml", "--vary", "failure_rate=0.35:3.35:2", "--epsilon", "1/3"], 0, [
        ({"rows.1.2": "in"}, "rows[1]"), ({"rows.0.2": "out"}, "rows[0]"), ({"rows.0.6": "none"}, "rows[0]"),
        ({"rows.0.9": "1000"}, "rows[0]"), ({"counts.0.local": 2}, "counts[0].local"),
        ({"guarantees.0.local.unshifted_guaranteed_value": exactly(1000)}, "rows[0]")]),
    "refuted": (["falsify", "value < tau", "--cases", 20], 1, [
        ({"witness": None, "verdict": "tested", "holds": 1, "cases": 99999}, "cases"),
        ({"witness.comparison.difference": exactly(-12345)}, "witness.comparison.difference")]),
    "tested": (["falsify", "value > 0", "--replay", "examples/two_states.json"], 0, [
        ({"undecided": 1}, "cases"), ({"exact_ties": 2}, "holds")]),
    "verify": (["verify", "--claim", "wrong-local-inflated", "--cases", 70, "--seed", 3], 0, [
        ({"claims.0.verdict": "proved"}, "claims[0].verdict")]),
    "simulate": (["simulate", "examples/two_states.json", "--paths", 100], 0, [
        ({"verdict": "disagrees"}, "verdict"),
        ({"estimates.value.safe_interval.lo": 1e9}, "estimates.value.safe_interval")]),
    "train": (["train", "examples/two_states.json", "--epochs", 2], 0, [
        ({"verdict": "within"}, "verdict"),
        ({"quantities.regularized_value": exactly(99)}, "quantities.regularized_value")]),
    "conform": (["conform", "--case", "plain/0", "--", sys.executable, "-c", WRONG_PROGRAM], 1, [
        ({"verdict": "passed", "summary.failed": 0}, "summary"), ({"cases.0.status": "passed"}, "summary")]),
}


def edited(result, edits):
    result = copy.deepcopy(result)
    for path, value in edits.items():
        place = result
        *parents, last = (int(step) if step.isdigit() else step for step in path.split("."))
        for step in parents:
            place = place[step]
        place[last] = value
    return result


def result_of(certmdp, words, code):
    return certmdp.json(*(certmdp.root / word if str(word).startswith("examples/") else word for word in words),
                        code=code)


@pytest.mark.parametrize("name", RUNS)
def test_a_contradiction_is_refused_by_its_place(certmdp, name):
    words, code, contradictions = RUNS[name]
    result = result_of(certmdp, words, code)
    certmdp("report", certmdp.write("results.json", result))
    for edits, place in contradictions:
        message = certmdp.refusal("report", certmdp.write("results.json", edited(result, edits)))
        assert f"$.{place} is " in message and "inconsistent" in message, edits


@pytest.mark.parametrize("verdict, end, threshold", [("holds", "lo", "280.00000000000000001"),
                                                     ("fails", "hi", "289.99999999999999999")])
def test_a_verdict_may_be_finer_than_the_saved_digits(certmdp, verdict, end, threshold):
    result = result_of(certmdp, *RUNS[verdict][:2])
    edits = {"at_least": threshold, f"policies.0.worst_value.{end}": result["at_least"], "policies.0.meets_gap": False,
             "best_possible.lo": "-inf"}
    certmdp("report", certmdp.write("results.json", edited(result, edits)))


def test_a_result_of_certify_may_lack_the_newer_keys(certmdp):
    result = result_of(certmdp, [*CERTIFY, "--value-only"], 0)
    del result["frozen"], result["interrupted"]
    certmdp("report", certmdp.write("results.json", result))
