"""A perturbation moves only rates and rewards. No answer may read as if it had moved more."""
import pytest

FAMILY = """
format = "certmdp-family/1"
discount_rate = "rho + shared/10"
tau = "heat"
epsilon = "room"
policy = "eager"
initial = "mixed"
reward = "1 + q + twice(a)"
reference = "1 + lean*a"
[parameters]
base = 0.1
rho = "2*base"
shared = 1
heat = 0.1
room = 0.1
push = 1
lean = 1
share = 0.5
root = 1
speed = "root"
x = 3
[state]
q = { from = 0, to = 1 }
[action]
a = { from = 0, to = 1 }
[functions]
"twice(x)" = "2*x"
flow = "speed + shared"
[[transitions]]
when = "q == 0"
rate = "flow"
to = { q = "1" }
[policies]
eager = "1 + push*a*speed"
[initials]
mixed = "if(q == 0, share, shared)"
"""
NO_EFFECT = "a change in {} has no effect, since no rate and no reward depends on it"


@pytest.fixture
def family(certmdp):
    return certmdp.write("m.toml", FAMILY)


def notices(certmdp, family, name, *flags):
    """What `check`, `eval` and `sweep` say of a change, which must be the same."""
    said = certmdp.json("check", family, "--perturb", f"{name}=0.7", "--no-claims", *flags)["notices"]
    assert certmdp.json("eval", family, "--perturb", f"{name}=0.7", "--only", "value", *flags)["notices"] == said
    assert certmdp.json("sweep", family, "--vary", f"{name}=0.5:1:2", *flags)["notices"] == said
    return said


@pytest.mark.parametrize("name, setting", [("rho", "r"), ("base", "r"), ("heat", "τ"), ("room", "ε"),
                                           ("push", "the policy"), ("lean", "the reference"), ("share", "the start")])
def test_a_parameter_of_a_setting_alone(certmdp, family, name, setting):
    refusal = certmdp.refusal("certify", family, "--range", f"{name}=0.1:1", "--at-least", 1)
    assert f"{name} sets only {setting}, and a range may change only the rates and the rewards" in refusal
    assert notices(certmdp, family, name) == [f"{NO_EFFECT.format(name)}; the baseline alone sets {setting}"]


def test_a_parameter_of_the_rates_and_of_settings(certmdp, family):
    answer = " ".join(certmdp("certify", family, "--range", "shared=0.5:1").stdout.split())
    assert answer.startswith("For shared from 0.5 to 1, with r and the start as in the baseline, the value")
    assert notices(certmdp, family, "shared") == [
        "a change in shared moves only the rates and the rewards; the baseline alone sets r and the start"]


def test_a_fixed_policy_needs_no_notice(certmdp, family):
    result = certmdp.json("certify", family, "--range", "root=0.5:1")
    assert result["notices"] == result["held"] == notices(certmdp, family, "root") == []


@pytest.mark.parametrize("name, flags", [("x", []), ("root", ["--set", "speed=2", "--policy", "uniform"])])
def test_a_parameter_that_is_hidden_or_cut_off(certmdp, family, name, flags):
    result = certmdp.json("certify", family, "--range", f"{name}=0.5:3", *flags)
    assert result["notices"] == notices(certmdp, family, name, *flags) == [NO_EFFECT.format(name)]
