"""Refusals, thresholds, budgets, the paper's sets, and the report."""
import json
import re
from fractions import Fraction
from pathlib import Path

import pytest
from certify_support import ends, range_flags, two_state_family

SPIKE = [Path(__file__).resolve().parents[1] / "data" / "faults" / "spike.toml", "--range", "x=0:1"]


@pytest.fixture
def queue(certmdp):
    return [certmdp.root / "examples" / "admission.toml", "--range", "arrival=4:5", "--range", "service=0.9:1.1"]


def said(certmdp, *words, **options):
    return " ".join(certmdp("certify", *words, **options).stdout.split())


@pytest.mark.parametrize("rate, ranges, cause", [
    ("x", {"x": "-1:1"}, "cannot be negative"),
    ("1 - 2 * exp(-(2000 * (x - 0.3137))^2)", {"x": "0:1"}, "cannot be negative"),
    ("(x - 1/7)^2 - 1e-14", {"x": "0:1"}, "cannot be negative"),
    ("if(x == 2/7, -1, 1)", {"x": "0:1"}, "cannot be negative"),
    ("x + y - 1e-9", {"x": "0:1", "y": "0:1"}, "cannot be negative"),
    ("1 + 0 / (x - 1/3)", {"x": "0:1"}, "division by zero"),
    ("1 + (x - y) / (x - y)", {"x": "0:0.9", "y": "0.35:0.45"}, "division by zero"),
    ("1 + log(x) - log(x)", {"x": "0:1"}, "logarithm"),
    ("sqrt(x - 0.1)", {"x": "0.0999:1"}, "no real power"),
])
def test_an_invalid_model_is_refused_with_its_point(certmdp, rate, ranges, cause):
    baseline = {name: side.split(":")[1] for name, side in ranges.items()}
    family = certmdp.write("m.toml", two_state_family(rate, baseline))
    message = certmdp.refusal("certify", family, *range_flags(ranges))
    assert cause in message and "line " in message
    point = re.findall(r"\b[xy]=[^,:]+", message)
    assert len(point) == len(ranges)
    assert cause in certmdp.refusal("eval", family, *(word for each in point for word in ("--perturb", each)))


def test_a_negative_rate_counts_where_the_policy_never_goes(certmdp, queue):
    text = queue[0].read_text() + '[[transitions]]\nwhen = "n == K"\nrate = "arrival - 4.2"\nto = { n = "n" }\n'
    assert "cannot be negative" in certmdp.refusal("certify", certmdp.write("m.toml", text), *queue[1:])


def test_validity_that_cannot_be_decided_is_not_passed_over(certmdp):
    family = certmdp.write("m.toml", two_state_family("1 + 0 / (x^2 - 2)", {"x": 1}))
    result = certmdp.json("certify", family, "--range", "x=1:2", "--value-only", code=3)
    assert float(result["validity_open_near"]["x"]) == pytest.approx(2**0.5)
    assert "wherever the model is valid" in said(certmdp, family, "--range", "x=1:2", "--value-only", code=3)


@pytest.mark.parametrize("flags, expected", [
    (["--range", "K=20:30"], "K sets the states or the actions"),
    (["--range", "arival=4:5"], 'did you mean "arrival"'),
    (["--range", "arrival=5:4"], "lower end first"),
    (["--range", "arrival=4:5:11"], "without a count"),
    (["--range", "arrival=4:5", "--range", "arrival=4:6"], "has a range already"),
    (["--range", "arrival=4:5", "--gap", 0], "--gap"),
    (["--range", "arrival=4:5", "--tau", "1,1.0"], "twice"),
    ([], "--range"),
])
def test_a_bad_request_is_named(certmdp, queue, flags, expected):
    assert expected in certmdp.refusal("certify", queue[0], *flags)


def test_a_range_may_not_change_the_actions(certmdp, queue):
    text = queue[0].read_text().replace('"gate == reject or n < K"', '"gate == reject or n < K and fee > 3"')
    family = certmdp.write("m.toml", text)
    certmdp("certify", family, "--range", "fee=4:10", "--value-only")
    assert re.search("at fee=[123].*available actions", certmdp.refusal("certify", family, "--range", "fee=1:10"))
    grid = two_state_family("a", {"top": 2}) + '[action]\na = { from = 1, to = "top", count = 3 }\n'
    assert "top sets the states or the actions" in certmdp.refusal("certify", certmdp.write("m.toml", grid),
                                                                   "--range", "top=2:3")


def test_a_threshold_is_proved_or_broken_and_no_later(certmdp):
    whole, = certmdp.json("certify", *SPIKE)["policies"]
    proved, = certmdp.json("certify", *SPIKE, "--at-least", "0.9")["policies"]
    broken, = certmdp.json("certify", *SPIKE, "--at-least", "1.5", code=1)["policies"]
    assert (proved["at_least"], broken["at_least"]) == ("holds", "fails")
    assert ends(proved["worst_value"])[0] >= Fraction("0.9") and ends(broken["worst_value"])[1] < 1.5
    assert max(proved["pieces"], broken["pieces"]) < whole["pieces"]


def test_a_threshold_closer_than_the_gap_is_still_decided(certmdp, queue):
    assert "never falls below 287.1281831." in said(certmdp, *queue, "--at-least", "287.1281831")
    text = said(certmdp, *queue, "--at-least", "287.1281832", code=1)
    assert Fraction(re.search(r"has at most (\S+)\. ", text).group(1)) < Fraction("287.1281832")


def test_a_spent_budget_gives_wide_but_true_bounds(certmdp):
    policy, = certmdp.json("certify", *SPIKE, "--max-pieces", 2, code=3)["policies"]
    lo, hi = ends(policy["worst_value"])
    assert lo <= Fraction(55, 53) <= hi and hi - lo > 0.1 and not policy["meets_gap"]
    assert "stopped early" in said(certmdp, *SPIKE, "--max-pieces", 2, code=3)


@pytest.mark.parametrize("tau", ["0", "0.001", "0.1", "10"])
def test_the_sets_hold_the_box_at_the_least_epsilon(certmdp, queue, tau):
    result = certmdp.json("certify", *queue, "--tau", tau)
    policy, = result["policies"]
    common = [queue[0], "--tau", tau, "--reward-shift", result["model"]["reward_shift"]]
    swept = certmdp.json("sweep", *common, "--vary", "arrival=4:5:5", "--vary", "service=0.9:1.1:5")
    for name, bound in (("local", "local_bound"), ("global", "sharp_global_bound")):
        entry = policy["sets"][name]
        lo, hi = ends(entry["least_epsilon"])
        largest = max(Fraction(row[swept["columns"].index(f"{name}_constraint")]) for row in swept["rows"])
        assert lo - Fraction(1, 10**6) <= largest <= hi and hi - lo <= hi / 1000
        at_hi = certmdp.json("eval", *common, "--epsilon", entry["least_epsilon"]["hi"])["quantities"]
        for key, quantity in (("guaranteed_value", bound), ("paper_bound", f"{name}_bound")):
            assert float(entry[key]["lo"]) == pytest.approx(float(at_hi[quantity]["lo"]) - 400.0001, abs=1e-8)
        assert ends(entry["guaranteed_value"])[1] < ends(policy["worst_value"])[0]


def test_the_largest_constraint_may_lie_inside_or_be_infinite(certmdp):
    sets = certmdp.json("certify", *SPIKE)["policies"][0]["sets"]
    peak = certmdp.json("eval", SPIKE[0], "--perturb", "x=0.3137")["quantities"]
    for name, entry in sets.items():
        lo, hi = ends(entry["least_epsilon"])
        assert lo <= Fraction(peak[f"{name}_constraint"]["lo"]) <= hi <= lo * Fraction(1001, 1000)
    lost = certmdp.json("certify", certmdp.write("m.toml", two_state_family("x", {"x": 1})), "--range", "x=0:1")
    for entry in lost["policies"][0]["sets"].values():
        assert entry["least_epsilon"] == {"lo": "inf", "hi": "inf"} and entry["guaranteed_value"] is None


def test_any_number_of_threads_gives_the_same_bytes_and_so_does_report(certmdp, queue):
    def files(folder):
        folder = certmdp.folder / folder
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    for threads in (1, 5):
        certmdp("certify", *queue, "--tau", "0,10", "--threads", threads, "--out", f"by-{threads}")
    certmdp("report", "by-1/results.json", "--out", "again")
    saved = {path: data for path, data in files("by-1").items() if path.parts[0] in ("results.json", "certificate")}
    assert files("by-1") == files("by-5") == files("again") | saved
    assert {path.stem for path in files("by-1") if path.suffix == ".svg"} == \
        {"value-against-tau", "effects", "value-along-range-1", "value-along-range-2", "value-map"}
    result = json.loads(files("by-1")[Path("results.json")])
    result["sketch"]["map"].pop()
    assert "$.sketch.map" in certmdp.refusal("report", certmdp.write("damaged.json", result))


def test_the_first_sentence_answers_the_question(certmdp, queue):
    first = said(certmdp, *queue).split(". ")[0]
    promised = re.fullmatch(r"For arrival from 4 to 5 and service from 0.9 to 1.1, the value is guaranteed to be at "
                            r"least (\S+)", first).group(1)
    assert 287.1277 < float(promised) <= 287.12818316


@pytest.mark.parametrize("table, flags", [("[perturbed]\nservice = 2\narrival = 9\n", []),
                                          ("", ["--perturb", "service=2", "--perturb", "arrival=9"])])
def test_a_change_beside_the_ranges_is_named(certmdp, table, flags):
    family = certmdp.write("m.toml", (certmdp.root / "examples" / "admission.toml").read_text() + table)
    words = [family, *flags, "--set", "fee=11"]
    ranged = [*words, "--range", "arrival=4:5"]
    opening = "For arrival from 4 to 5 and service perturbed to 2, the value"
    assert said(certmdp, *ranged, "--out", "saved").startswith(opening + " is guaranteed")
    assert said(certmdp, *ranged, "--at-least", 300).startswith(opening + " never falls")
    assert json.loads((certmdp.folder / "saved" / "results.json").read_text())["perturbed"] == {"service": "2"}
    assert said(certmdp, *ranged, "--range", "service=1:2", "--value-only").startswith(
        "For arrival from 4 to 5 and service from 1 to 2, the value")
    swept = certmdp.json("sweep", *words, "--vary", "arrival=4:5:2", "--reward-shift", "auto")
    ignored = "arrival=9 of the family's [perturbed]" if table else "--perturb arrival=9"
    assert swept["notices"] == [f"{ignored} is ignored, since arrival has a range",
                                "in every cell, service is also perturbed to 2"]


@pytest.mark.parametrize("typed, shown", [("4/3", "4/3"), ("sqrt(2)", "about 1.41421")])
def test_a_standing_change_is_exact_or_says_that_it_is_not(certmdp, queue, typed, shown):
    assert f"and fee perturbed to {shown}, the value" in said(certmdp, *queue, "--perturb", f"fee={typed}")
