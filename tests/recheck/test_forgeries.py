"""No change that makes a claim false is confirmed."""
import json
from pathlib import Path

import pytest

FAULTS = Path(__file__).resolve().parents[1] / "data" / "faults"


def setting(*keys_and_value):
    def change(content):
        *keys, last, value = keys_and_value
        for key in keys:
            content = content[key]
        content[last] = value

    return change


@pytest.mark.parametrize("change, cause", [
    (setting("at_least", "287.1281832"), "at arrival=4, service=0.9 the witness does not prove"),
    (setting("at_least", "1e300"), "does not prove"),
    (setting("ranges", "arrival", "from", "3.99999"), "does not prove"),
    (setting("ranges", "holding", {"from": "2", "to": "2.001"}), "does not prove"),
    (setting("ranges", "service", "from", "-1"), "does not prove|negative"),
    (setting("ranges", "arrival", "from", "5.1"), "the range of arrival is empty"),
    (setting("ranges", "K", {"from": "20", "to": "21"}), "depend on a range"),
    (setting("set", "fee", "9.999"), "does not prove"),
    (setting("perturb", "holding", "holding * 1.0001"), "does not prove"),
    (setting("set", "K", "21"), "21 states"),
    (setting("discount_rate", "0.1001"), "does not prove"),
    (setting("discount_rate", "0"), "not positive"),
    (setting("discount_rate", "-0.1"), "not positive"),
    (setting("initial", {"n=5": "1"}), "does not prove"),
    (setting("initial", {"n=0": "2"}), "does not sum"),
    (setting("initial", {"n=0": "2", "n=9": "-1"}), "negative entry"),
    (setting("initial", {}), "does not sum"),
    (lambda content: content["witness"]["tree"].pop(), "lacks a leaf"),
    (lambda content: content["witness"]["tree"].append([0]), "belongs to no part"),
    (setting("witness", "tree", []), "lacks a leaf"),
    (setting("witness", "tree", [[]]), "no guess"),
    (setting("witness", "tree", [{"cut": "arrival", "at": "4"}, [], [], []]), "no guess at arrival=4,"),
    (setting("witness", "tree", [{"halve": "arrival", "at": "9"}, [], []]), "no guess"),
    (setting("witness", "tree", [{"halve": "fee", "at": "9"}, [0], [0]]), "has no range"),
], ids=lambda each: each if isinstance(each, str) else "")
def test_a_changed_claim_or_tree(queue, change, cause):
    queue.edit(change)
    answer = queue.check(1)
    assert any(part in answer for part in cause.split("|")), answer


@pytest.mark.parametrize("change", [
    setting("at_least", "200"), setting("ranges", "arrival", "from", "4.6"),
    setting("ranges", "service", {"from": "1", "to": "1"}), setting("set", "fee", "11")])
def test_a_weaker_claim_is_still_confirmed(queue, change):
    queue.edit(change)
    queue.check(0)


@pytest.mark.parametrize("change, cause", [
    (setting("policy", 0, ["0", "1"]), "does not prove"),
    (setting("policy", 3, ["1", "1e-30"]), "row 3 of the policy does not sum"),
    (setting("policy", 3, ["0.99999999999999999999999999999999999999999", "0"]), "does not sum"),
    (setting("policy", 3, ["2", "-1"]), "negative entry"),
    (setting("policy", 20, ["1", "0"]), "available actions"),
    (setting("policy", 3, ["1", None]), "available actions"),
    (lambda content: content["policy"].pop(), "20 states"),
    (lambda content: content["states"].reverse(), "names other states"),
    (lambda content: content["actions"].reverse(), "names other states or actions"),
], ids=lambda each: each if isinstance(each, str) else "")
def test_a_changed_policy(queue, change, cause):
    queue.edit(change, "policy.json")
    assert cause in queue.check(1)


@pytest.mark.parametrize("loss", [
    "exp(-1e18 * ((arrival - 4.0001234)^2 + (service - 0.9000777)^2)) * 50",
    "50 * (arrival == 4.3137)",
    "50 * (arrival > 4.3137 and arrival < 4.31370000001)",
    "max(0, 50 - 1e12 * abs(arrival - 4.7))",
    "50 * (floor(1e9 * service) == 912345678)",
    "50 * (arrival + service < 4.9000000001)",
])
def test_a_narrow_dip(queue, loss):
    queue.rewrite("- holding * n", f"- holding * n - {loss}")
    assert "does not prove" in queue.check(1)


@pytest.mark.parametrize("rate, target, cause", [
    ("-1e-30", "n", "a rate is negative"),
    ("1e-30 * ((arrival - 4.5)^2 - 1e-20)", "0", "a rate is negative"),
    ("1e-30 / abs(arrival - 4.5)", "n", "division by 0"),
    ("1e-30 * abs(log(arrival - 4))", "n", "logarithm"),
    ("1e-30 * sqrt(service - 0.90000001)", "n", "not a whole number"),
    ("1e-30 * abs((-1)^arrival)", "n", "not a whole number"),
    ("1e-30 * mod(1, arrival - 4)", "n", "division by 0"),
    ("0^(4 - arrival)", "n", "negative power"),
    ("1e-30 * (arrival == 5)", "n + 1", "leaves the states"),
    ("1e-30", "n / 2", "a target is not a whole number"),
])
def test_a_model_that_is_invalid_somewhere(queue, rate, target, cause):
    queue.rewrite("[action]", f'[[transitions]]\nrate = "{rate}"\nto = {{ n = "{target}" }}\n[action]')
    answer = queue.check(1)
    assert "the model is invalid" in answer and cause in answer


def test_a_parameter_that_no_formula_uses_must_be_defined(queue):
    queue.rewrite("[parameters]", '[parameters]\nunused = "1 / (arrival - 4.25)"')
    assert "at arrival=4.25" in queue.check(1)


def test_actions_that_come_and_go(queue):
    queue.rewrite("n < K", "n < K and arrival != 4.75")
    assert "available actions" in queue.check(1)


@pytest.mark.parametrize("name, ranges, false_guarantee", [
    ("lazy_target", ["x=0:1", "y=0:1"], "8.999999"), ("wide_range", ["x=0:1e200", "y=0:1"], "-8"),
    ("parity", ["x=0:3"], "1.6")])
def test_the_false_guarantees_of_release_1_1(certificate, name, ranges, false_guarantee):
    forged = certificate(FAULTS / f"{name}.toml", *(f"--range={side}" for side in ranges))
    forged.check(0)
    forged.edit(setting("at_least", false_guarantee))
    forged.check(1)


def test_one_guess_cannot_serve_some_states_and_another_the_rest(two_states_with):
    forged = two_states_with("x", x="1:1")
    guesses = [{"values": values, "about": {}, "slopes": {}} for values in ([0, 1000], [1000, 0])]
    forged.edit(lambda content: content.update(at_least="50", witness={"tree": [[0, 1]], "guesses": guesses}))
    forged.check(1)


@pytest.mark.parametrize("dip", ["x > 1.7", "x < 1.2", "x * x > 3"])
def test_a_leaf_with_several_guesses_is_checked_in_every_case(two_states_with, dip):
    forged = two_states_with("1 + 0 * x", x="1:2")
    forged.edit(setting("witness", "tree", [[0, 0]]))
    forged.check(0)
    forged.rewrite("0 * x", f"9 * ({dip})")
    forged.check(1)


@pytest.mark.parametrize("side, old, new", [
    ("1:2", "0 * x", "9 * (x * x == 2)"),
    ("1:1", '"1 - s"', '"exp(100)"'),
    ("1:1", "0 * x", " + ".join(f"1e-20 * (sqrt({k}.1)^2 == {k}.1)" for k in range(1, 12))),
], ids=["a step at an irrational point", "a target too large to place", "too many cases"])
def test_what_cannot_be_settled_is_beyond_the_checker(two_states_with, side, old, new):
    forged = two_states_with("1 + 0 * x", x=side)
    forged.rewrite(old, new)
    assert "Beyond this checker" in forged.check(3)


@pytest.mark.parametrize("old, new, cause", [
    ('"at_least"', '"at_least": "1", "at_least"', 'the key "at_least" is repeated'),
    ('"at_least"', '"trust_me": true, "at_least"', 'the key "trust_me" is unknown'),
    ('"from": "4"', '"step": "1", "from": "4"', 'the key "step" is unknown'),
    ('"from": "4"', '"from": NaN', "a decimal or a fraction"),
    ('"from": "4"', '"from": true', "a decimal or a fraction"),
    ('"from": "4"', '"from": "4/0"', "a decimal or a fraction"),
    ('"from": "4"', '"from": "1e999999999"', "a decimal or a fraction"),
    ('"values": [', '"values": [Infinity, ', "21 entries"),
    ("[0]", "[-1]", "a guess that is not there"),
    ("certificate/1", "certificate/2", "the format is not"),
    ('"model.toml"', '"../../m.toml"', "the file must be"),
    ('"n=0"', '"n=0\\nConfirmed: yes"', "n=0\\nConfirmed"),
])
def test_a_malformed_certificate(queue, old, new, cause):
    queue.rewrite(old, new, "certificate.json")
    assert cause in queue.check(2)


@pytest.mark.parametrize("old, new, code, cause", [
    ("epsilon =", "bonus = 1\nepsilon =", 2, 'the key "bonus" is unknown'),
    ("c = 5", "c = 5\nn = 0", 2, "n has a meaning already"),
    ("holding * n", "holding * m", 2, "m has no meaning"),
    ("holding * n", "holding * (n", 2, "its end where ) belongs"),
    ("holding * n", "(0 < n < 3)", 2, "do not chain"),
    ("c = 5", 'c = "c + 1"', 3, "too deep"),
    ("K = 20", "K = 1e18", 1, "21 states"),
    ("[state]", '[functions]\n"f(x)" = "x^9 + 3"\n[state]\nm = { from = 0, to = "f(f(f(f(f(f(f(f(2))))))))" }', 3,
     "Beyond"),
])
def test_a_model_that_cannot_be_read(queue, old, new, code, cause):
    queue.rewrite(old, new)
    assert cause in queue.check(code)


@pytest.mark.parametrize("name", ["certificate.json", "model.toml", "policy.json"])
def test_a_file_that_is_cut_damaged_oversized_or_missing(queue, name):
    path = queue.folder / name
    whole = path.read_bytes()
    for damaged in (b"", whole[:len(whole) // 4], b"\xff\xfe\x00" + whole, b"[" * 100_000, json.dumps([1]).encode()):
        path.write_bytes(damaged)
        assert name in queue.check(2)
    with path.open("wb") as file:
        file.truncate(257 << 20)
    assert "larger than the limit" in queue.check(2)
    path.unlink()
    assert "no such file" in queue.check(2)
