"""Case files as people save them, and as they get them wrong."""
import json

import pytest


def quantities(certmdp, content, name="m.json"):
    return certmdp.json("eval", certmdp.write(name, content))["quantities"]


def edited(case, path, value):
    *parents, last = path
    target = case
    for key in parents:
        target = target[key]
    target[last] = value
    return case


@pytest.mark.parametrize("path, value, expected", [
    (["rates", 0, 1], [0, 3, 1], ["$.rates[0][1] is [0, 3, 1]", "2 entries"]),
    (["rates", 0, 0, 1], -1.5, ["$.rates[0][0][1] is -1.5", "negative"]),
    (["rates", 0, 0, 0], 0.5, ["$.rates[0][0][0] is 0.5", "diagonal"]),
    (["rates", 1, 1], [1, 0], ["$.rates[1][1][0] is 1", "not available"]),
    (["policy", 0], [0.5, 0.4], ["$.policy[0]", "0.9", "sum to 1"]),
    (["policy", 1], [0.5, 0.5], ["$.policy[1][1] is 0.5", "fast is not available in state busy"]),
    (["reference"], [[1, 0], [1, 0]], ["$.reference[0][1] is 0", "positive"]),
    (["initial"], [1.5, -0.5], ["$.initial[1] is -0.5", "negative"]),
    (["initial"], "bussy", ['did you mean "busy"']),
    (["discount_rate"], 0, ["$.discount_rate is 0", "positive"]),
    (["tau"], -1, ["$.tau is -1", "negative"]),
    (["tau"], "0,5", ["$.tau", "decimal point"]),
    (["tau"], float("nan"), ["$.tau", "NaN"]),
    (["tau"], True, ["$.tau is true", "a number"]),
    (["tau"], "1e999999999", ["$.tau", "limit"]),
    (["discount"], 1, ["$.discount is 1", 'did you mean "discount_rate"']),
    (["perturbed", "reward"], [], ["$.perturbed.reward", 'did you mean "rewards"']),
    (["perturbed", "rewards", 1, 1], 3, ["$.perturbed.rewards[1][1] is 3", "same available actions"]),
    (["rewards", 1], [None, None], ["$.rewards[1]", "available action"]),
    (["states"], ["a", "a"], ["$.states[1]", "twice"]),
    (["format"], "certmdp/2", ["$.format", "certmdp/1"]),
])
def test_a_fault_is_named_with_file_path_value_and_rule(certmdp, two_states, path, value, expected):
    message = certmdp.refusal("eval", certmdp.write("my model.json", edited(two_states, path, value)))
    for part in ["my model.json", *expected]:
        assert part in message


@pytest.mark.parametrize("old, new, expected", [
    ('"tau": 0.1', '"tau": 0.1, "tau": 0.2', '"tau" appears twice'),
    ('"tau": 0.1', '"tau": 0,1', "decimal comma"),
    ("[0, 1.5]", "[0, 1,5]", "decimal comma"),
    ('"discount_rate": 0.5,', "", "$.discount_rate is missing"),
    ('"tau": 0.1', '"tau": 1e999999999', "limit"),
    ('"tau"', "'tau'", "double quotes"),
    ('"tau": 0.1', '"tau": ' + "[" * 5000, "nested deeper"),
])
def test_a_fault_in_the_text_is_named(certmdp, two_states, old, new, expected):
    text = json.dumps(two_states)
    assert old in text
    assert expected in certmdp.refusal("eval", certmdp.write("m.json", text.replace(old, new)))


@pytest.mark.parametrize("save", [
    lambda text: text.encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: text.encode("utf-16-be"),
    lambda text: text.encode("utf-32"),
    lambda text: text.replace("\n", "\r\n"),
    lambda text: "// saved by hand\n" + text.replace('"tau"', '/* it\'s "warm", [really] */ "tau"'),
    lambda text: text.replace("\n ]", ",\n ]").replace("\n}", ", // last\n}"),
    lambda text: text.replace("0.1", "1E-1").replace("0.95", '" 19/20 "'),
    lambda text: text.replace("idle", "überlastet 待機").encode(),
])
def test_other_ways_of_saving_give_the_same_result(certmdp, two_states, save):
    assert quantities(certmdp, save(json.dumps(two_states, indent=1)), "a b.json") == quantities(certmdp, two_states)


def test_a_code_page_is_named_and_not_guessed(certmdp, two_states):
    text = json.dumps(two_states).replace("idle", "müde").encode("cp1252")
    assert "UTF-8" in certmdp.refusal("eval", certmdp.write("m.json", text))


def test_sparse_dense_and_generator_forms_agree(certmdp, two_states):
    clean = quantities(certmdp, two_states)
    assert quantities(certmdp, {**two_states, "rates": [[[-1, 1], [-3.0000001, 3]], [[2, -2], [0, 0]]]}) == clean
    del two_states["rates"]
    two_states["transitions"] = [["idle", "slow", "busy", 1], [0, 1, 1, 1], [0, 1, 1, 2], ["busy", 0, 0, 2]]
    assert quantities(certmdp, two_states) == clean


def test_rows_are_exact_and_float32_rows_are_normalized_with_a_notice(certmdp, two_states):
    def notices(case):
        return certmdp.json("eval", certmdp.write("m.json", case), "--only", "value")["notices"]

    assert notices(edited(two_states, ["policy", 0], [0.06, 0.94])) == []
    assert "$.policy[0]" in notices(edited(two_states, ["policy", 0], [0.3333333432674408, 0.6666666865348816]))[0]
    assert notices({"discount_rate": 1, "tau": 1, "initial": [0.001] * 1000, "transitions": [],
                    "rewards": [[1]] * 1000}) == []


@pytest.mark.parametrize("states", [2, 3])
def test_the_other_order_of_axes_is_named(certmdp, states):
    rates = [[[0 if s == t else a + 1 for t in range(states)] for s in range(states)] for a in range(2)]
    case = {"discount_rate": 1, "tau": 1, "initial": 0, "policy": "uniform", "rates": rates,
            "rewards": [[1, 1]] * states}
    assert "[action][state][next]" in certmdp.refusal("eval", certmdp.write("m.json", case))


def test_standard_input_and_overrides(certmdp, two_states):
    expected = quantities(certmdp, {**two_states, "tau": 2, "policy": "uniform", "initial": "busy"})
    del two_states["tau"]
    flags = ["--tau", 2, "--policy", "uniform", "--initial", "busy"]
    assert certmdp.json("eval", "-", *flags, stdin=json.dumps(two_states))["quantities"] == expected


def test_a_policy_file_must_be_for_this_model(certmdp, two_states):
    model = certmdp.write("m.json", two_states)
    policy = {"format": "certmdp-policy/1", "states": ["idle", "busy"], "policy": [[0.5, 0.5], [1, None]]}
    assert (certmdp.json("eval", model, "--policy", certmdp.write("p.json", policy))["quantities"]
            == certmdp.json("eval", model, "--policy", "uniform")["quantities"])
    policy["states"].reverse()
    assert "p.json: $.states[0]" in certmdp.refusal("eval", model, "--policy", certmdp.write("p.json", policy))


@pytest.mark.parametrize("flags, expected", [
    (["--digits", 10001], "1 to 10000"), (["--only", "valeu"], 'did you mean "value"'), (["--steps", 0], "--steps"),
    (["--horizon", -1], "negative"), (["--set", "a=1"], "family"), (["--frobnicate"], "--frobnicate"),
])
def test_a_bad_flag_is_named(certmdp, two_states, flags, expected):
    assert expected in certmdp.refusal("eval", certmdp.write("m.json", two_states), *flags)


def test_an_oversized_file_is_refused_unread(certmdp):
    with open(certmdp.folder / "big.json", "wb") as file:
        file.truncate(1 << 40)
    assert "limit of 256 MiB" in certmdp.refusal("eval", "big.json")
