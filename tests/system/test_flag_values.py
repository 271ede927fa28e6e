"""A flag with a value, as a script writes it: --json=false."""
import re

import pytest


@pytest.fixture
def value(certmdp):
    return ["eval", certmdp.root / "examples" / "two_states.json", "--only", "value"]


@pytest.mark.parametrize("flag", ["--json", "--exact", "--help"])
def test_false_is_off_and_true_is_on(certmdp, value, flag):
    off, on = certmdp(*value).stdout, certmdp(*value, flag).stdout
    assert off != on
    for word in ("false", "False", "0", "no", "off"):
        assert certmdp(*value, f"{flag}={word}").stdout == off
    for word in ("true", "True", "1", "yes", "on"):
        assert certmdp(*value, f"{flag}={word}").stdout == on


def test_the_last_mention_counts(certmdp, value):
    assert certmdp(*value, "--json", "--json=false").stdout == certmdp(*value).stdout
    assert certmdp(*value, "--json=false", "--json").stdout == certmdp(*value, "--json").stdout


def test_false_is_off_in_the_saved_settings(certmdp, value):
    assert "--as-rates" not in certmdp.json(*value, "--as-rates=false")["arguments"]
    assert certmdp.json("verify", "--claim", "aggregation", "--cases", 1, "--no-filter=false")["filter"] is True
    assert certmdp.json("reproduce", "--only", "discrete-time", "--full=false")["full"] is False


def test_every_flag_refuses_any_other_value(certmdp):
    tried = set()
    for command in re.findall(r"^  ([a-z]+)  ", certmdp("--help").stdout, re.M):
        text = certmdp(command, "--help").stdout
        for flag in re.findall(r"^  (--[\w-]+)  ", text, re.M):
            required = ["x"] if "REQUIRED" in text else []
            assert f'{flag}: "maybe"' in certmdp.refusal(command, *required, f"{flag}=maybe")
            tried.add(flag)
    assert tried >= {"--json", "--exact", "--as-rates", "--no-claims", "--no-filter", "--full", "--requests"}


def test_an_empty_value_does_not_swallow_the_next_word(certmdp, value):
    assert "--out= has no value" in certmdp.refusal(*value, "--out=", "--json")
    assert "--json= has no value" in certmdp.refusal(*value, "--json=")
    assert not list(certmdp.folder.iterdir())


@pytest.mark.parametrize("claim", ["-value >= 0", "-horizon_value(horizon=1)>=0", "-1 == value", "-(value) > 0"])
def test_a_claim_may_start_with_a_minus_sign(certmdp, claim):
    options = ["--assume", "-horizon_value(horizon=1) < 0", "--cases", 50]
    marked = certmdp.json("falsify", *options, "--", claim, code=1)
    assert marked["verdict"] == "refuted"
    assert certmdp.json("falsify", claim, *options, code=1) == marked
    assert certmdp.json("falsify", *options, claim, code=1) == marked


@pytest.mark.parametrize("word", ["--help", "--version"])
def test_a_word_after_two_dashes_is_no_flag(certmdp, word):
    assert word in certmdp.refusal("check", certmdp.root / "examples" / "two_states.json", "--", word)


def test_an_option_with_one_dash_is_not_a_call_for_help(certmdp):
    model = certmdp.root / "examples" / "two_states.json"
    assert "-horizon" in certmdp.refusal("check", model, "-horizon", 5)
    assert "-horizon=5" in certmdp.refusal("check", model, "-horizon=5")
    assert "-horizon=5" in certmdp.refusal("verify", "-horizon=5")
    assert "-horizon_value > 0" in certmdp.refusal("falsify", "value > 0", "-horizon_value > 0")
    assert certmdp("-h").stdout == certmdp("--help").stdout
    assert "Usage" in certmdp("check", "-h").stdout and "Usage" in certmdp("check", "-help").stdout
    certmdp("eval", model, "--out", "-here")
    assert (certmdp.folder / "-here" / "results.json").exists()


@pytest.fixture(params=[["certify", "--range", "arrival=4:5", "--value-only"],
                        ["sweep", "--vary", "arrival=4:5:2", "--reward-shift", "auto"]], ids=["certify", "sweep"])
def takes_taus(certmdp, request):
    return [*request.param, certmdp.root / "examples" / "admission.toml", "--policy", "uniform"]


def test_a_comma_inside_a_temperature_is_refused(certmdp, takes_taus):
    for typed in ("0,05", "1,000", "1,000,000", "0.5,1,000", "2,05e-3", "1/1,000", "1,0,01"):
        assert f'--tau: "{typed}" has a comma inside a number' in certmdp.refusal(*takes_taus, "--tau", typed)


def test_a_list_that_might_be_one_number_gets_a_notice(certmdp, takes_taus):
    def read(*lists):
        result = certmdp.json(*takes_taus, *(f"--tau={each}" for each in lists))
        return [each["tau"] for each in result.get("policies") or result["counts"]], len(result["notices"])

    for typed in ("0,5", "0,1", "1,500", "2,250,500", "1,0,5"):
        assert read(typed) == (typed.split(","), 1)
    for typed in ("0,0.5,1", "1,10,100", "0.5,1", "0.001,1", "0,100,200"):
        assert read(typed) == (typed.split(","), 0)
    assert read("0, 5") == read("0", "5") == (["0", "5"], 0)
    assert read("01,05,10") == (["1", "5", "10"], 0)
    assert read("1.000,5") == (["1", "5"], 1)


@pytest.mark.parametrize("command, idle, beside", [
    ("certify", ["--gap", "0.1"], ["--at-least", "100"]), ("certify", ["--reward-shift", "50"], ["--at-least", "100"]),
    ("certify", ["--reward-shift", "50"], ["--value-only"]), ("check", ["--no-claims"], ["--claim", "reward-bound"])])
def test_a_flag_without_effect_gets_a_notice(certmdp, command, idle, beside):
    words = [command, certmdp.root / "examples" / "taxi.toml"]
    notice, = certmdp.json(*words, *idle, *beside)["notices"]
    assert notice.startswith(f"{idle[0]} does not change the answer beside {beside[0]}")
    assert certmdp.json(*words, *idle)["notices"] == certmdp.json(*words, *beside)["notices"] == []
