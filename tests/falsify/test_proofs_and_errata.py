"""What `verify` proves, refutes and catches."""
import json
import re

import mpmath
import pytest

PROVED = {"reward-bound", "global-bound", "local-bound", "uniform-bound", "reward-monotone", "global-monotone",
          "local-monotone", "aggregation", "donsker-varadhan", "path-entropy", "soft-optimality"}
CORRECTIONS = {
    "global-union-as-printed": "global-union-corrected",
    "local-union-as-printed": "local-union-corrected",
    "discrete-expansion-sparse": "discrete-expansion-corrected",
    "hard-maximum-as-printed": "hard-maximum-corrected",
    "myopic-softmax-optimal": "myopic-softmax-corrected",
    "monotone-with-retraining": "monotone-with-frozen-policy",
    "hold-action-equivalence": "hold-action-corrected",
    "perturbed-weights-as-printed": "perturbed-weights-corrected",
    "variational-attainment": "variational-infimum",
    "worst-case-optimal-positive": "worst-case-optimal",
}


def witness_file(certmdp, name):
    return certmdp.root / "reports" / "paper" / "witnesses" / f"{name}.json"


def undocumented(certmdp, claims):
    pages = "".join((certmdp.root / "docs" / name).read_text()
                    for name in ("claims.md", "errata.md", "simulate-and-train.md"))
    return {claim["id"] for claim in claims} - set(re.findall(r"`([a-z0-9-]+)`", pages))


def test_verdicts_and_their_pages(certmdp):
    claims = certmdp.json("verify", "--cases", 31, "--claim", "[!w]*,worst-*", "--out", "all")["claims"]

    def ids(kind, verdict):
        return {claim["id"] for claim in claims if (claim["kind"], claim["verdict"]) == (kind, verdict)}

    assert ids("claim", "proved") == PROVED
    assert len(ids("proof_step", "proved")) == 10
    assert ids("erratum", "refuted") == set(CORRECTIONS)
    assert ids("correction", "tested") == set(CORRECTIONS.values())
    for claim in claims:
        if claim["id"] in PROVED:
            facts = dict(claim["evidence"]["facts"])
            assert "5 states × 3 actions" in facts["Proved"]
            assert "> 0" in facts["For all values with"] and "GiNaC" in facts["Trusted"]
        if claim["kind"] == "erratum":
            assert claim["witness"]["case"] == json.loads(witness_file(certmdp, claim["id"]).read_text())
    assert "<merror>" not in (certmdp.folder / "all" / "report.html").read_text()
    assert undocumented(certmdp, claims) == set()


@pytest.mark.parametrize("erratum", CORRECTIONS)
def test_a_witness_refutes_its_erratum_but_not_the_correction(certmdp, erratum):
    def verdict(name, code):
        [claim] = certmdp.json("check", witness_file(certmdp, erratum), "--claim", name, code=code)["claims"]
        return claim["verdict"]

    assert verdict(erratum, 1) == "fails"
    assert verdict(CORRECTIONS[erratum], 0) in ("holds", "overlap_only")


@pytest.mark.parametrize("erratum", CORRECTIONS)
def test_an_erratum_holds_where_it_is_true(certmdp, erratum):
    """With one action, constant rewards and nothing perturbed, none of the slips makes a difference."""
    case = {"discount_rate": 1, "tau": 1, "initial": [1, 0], "rates": [[[0, 1]], [[2, 0]]], "rewards": [[1], [1]]}
    [claim] = certmdp.json("check", certmdp.write("plain.json", case), "--claim", erratum)["claims"]
    assert claim["verdict"] not in ("fails", "undecided", "not_applicable")


def test_the_witnesses_against_closed_forms(certmdp):
    def sides(erratum):
        text = json.dumps(certmdp.json("check", witness_file(certmdp, erratum), "--claim", erratum, code=1))
        return [float(side) for side in re.search(r"the sides are (\S+) and (\S+),", text).groups()]

    def go_probability(tau):
        value = mpmath.findroot(lambda v: 2 + tau * mpmath.log((1 + mpmath.exp(-v / tau)) / 2) - v, 2)
        return 1 / (1 + mpmath.exp(value / tau))

    retrained = [float(mpmath.log(2) * p / (1 + p)) for p in map(go_probability, (mpmath.mpf(1) / 10, mpmath.mpf(1)))]
    assert sides("monotone-with-retraining") == pytest.approx(retrained, rel=1e-10, abs=0)
    assert sides("hold-action-equivalence") == pytest.approx([13 / 10, 7 / 6], rel=1e-10)
    assert sides("discrete-expansion-sparse") == pytest.approx([mpmath.log(13 / 8), mpmath.log(3 / 2)], rel=1e-10)
    assert sides("perturbed-weights-as-printed") == pytest.approx([1.3, 2], rel=1e-10)
    # The adversary pays 0 for going and ∞ for staying, and lowers the last reward as far as the budget allows.
    earned, floor = sides("worst-case-optimal-positive")
    assert earned == 0.001 and 0.01 < floor <= (3 - mpmath.log(2 * mpmath.exp(mpmath.mpf(7) / 3) - mpmath.e / 2)) / 2
    assert sides("hard-maximum-as-printed") == pytest.approx([mpmath.log(5 / 4), mpmath.log(2)], rel=1e-10)


@pytest.mark.parametrize("seed", range(1, 11))
def test_every_wrong_variant_is_refuted_by_a_small_witness(certmdp, seed):
    claims = certmdp.json("verify", "--claim", "wrong-*", "--seed", seed, "--out", "variants")["claims"]
    assert len(claims) >= 30 and undocumented(certmdp, claims) == set()
    for claim in claims:
        assert claim["verdict"] == "refuted"
        assert claim["witness"]["states"] <= 3 and claim["witness"]["actions"] <= 3
    for claim in claims[seed - 1::10]:
        witness = f"variants/witnesses/{claim['id']}.json"
        certmdp("check", witness, "--claim", claim["id"], code=1)
        certmdp("check", witness, "--claim", claim["source"].split()[0])


def test_check_splits_the_slack_into_its_terms(certmdp, two_states):
    path = certmdp.write("case.json", two_states)
    local = certmdp.json("check", path, "--no-claims")["sets"]["local"]
    terms = [float(local["slack"][name]["lo"]) for name in ("jensen", "path", "tilt")]
    slack = "log(perturbed_value/local_bound(epsilon=local_constraint))"
    witness = certmdp.json("falsify", f"{slack} < 0", "--replay", path, code=1)["witness"]
    assert min(terms) > 0 and sum(terms) == pytest.approx(float(witness["comparison"]["left"]["lo"]), rel=1e-5)


def test_a_larger_proof_size_survives_shards(certmdp):
    words = ("verify", "--claim", "local-bound,step-series", "--cases", 5, "--proof-size", "6x4")
    whole = certmdp.json(*words, "--out", "whole")
    assert all("6 states × 4 actions" in claim["evidence"]["summary"] for claim in whole["claims"])
    assert all(claim["replay"].endswith("--proof-size 6x4") for claim in whole["claims"])
    for shard in (1, 2):
        certmdp(*words, "--shard", f"{shard}/2", "--out", "parts")
    assert certmdp.json("merge", "parts/shard-1-of-2.json", "parts/shard-2-of-2.json", "--out", "merged") == whole


@pytest.mark.parametrize("size", ["5", "0x3", "5x", "17x1", "2x9", "2x2x2", "ax2"])
def test_a_bad_proof_size_is_refused(certmdp, size):
    assert "--proof-size" in certmdp.refusal("verify", "--proof-size", size)
