"""`exists`, against the whole product with the same jumps."""
import pytest

PRODUCT = '''discount_rate = 0.5
tau = 1
policy = "optimal"
initial = "x=0,y=0"
reward = "1 + x + 2 * y * up + rate"
parameters = { rate = 1, K = 4 }
state = { x = { from = 0, to = 6 }, y = { from = -2, to = 6 } }
action = { up = { from = 0, to = 1 } }
transitions = [{ when = "x + y < K and x < 6 and y < 6", rate = "rate", to = { x = "x + up", y = "y + 1 - up" } },
               { rate = "x", to = { x = "x - 1" } }, { rate = "max(y, 0)", to = { y = "y - 1" } }]
'''
FAMILY = 'exists = "x + y <= K and y >= 0"\n' + PRODUCT


def test_only_those_states_are_kept_and_the_values_are_the_same(certmdp):
    kept, whole = (certmdp.json("eval", certmdp.write("m.toml", text), "--perturb=rate=2", "--digits=25")
                   for text in (FAMILY, PRODUCT))
    assert kept["states"] == [f"x={x},y={y}" for x in range(5) for y in range(5 - x)]
    for name in ("value", "perturbed_value", "optimal_value"):
        assert kept["quantities"][name]["lo"][:20] == whole["quantities"][name]["lo"][:20]
    uniform = certmdp.json("convert", certmdp.write("m.toml", FAMILY), "--initial=uniform")
    assert uniform["initial"] == ["1/15"] * 15


def test_every_command_follows_them(certmdp):
    family = certmdp.write("m.toml", FAMILY)
    certmdp("certify", family, "--range=rate=0.5:2", "--out=out")
    certmdp("recheck", "out")
    filtered, plain = (certmdp.json("sweep", family, "--vary=rate=0.5:2:3", *flags)["counts"]
                       for flags in ([], ["--no-filter"]))
    assert filtered == plain


def test_the_work_follows_the_states_and_not_their_product(certmdp):
    result = certmdp.json("eval", certmdp.root / "examples" / "seven_classes.toml", "--only=value", "--digits=12")
    assert result["model"]["states"] == 11_440
    assert float(result["quantities"]["value"]["lo"]) == pytest.approx(-31.270926116, abs=1e-9)
    vast = FAMILY.replace("to = 6 }, y", "to = 99999 }, z = { from = 0, to = 99999 }, y")
    vast = certmdp.write("m.toml", vast.replace('>= 0"', '>= 0 and z == 7"'))
    certmdp("certify", vast, "--initial=uniform", "--range=rate=1:2", "--value-only", "--out=out")
    certmdp("recheck", "out")


@pytest.mark.parametrize("old, new, words, cause", [
    ("x + y < K and", "x + y <= K and", ["eval"], "the jump leads to x=0,y=5, which does not exist, in state x=0,y=4"),
    ("x + y < K and", "x + y < K + (rate > 1.5) and", ["certify", "--range=rate=1:2"], "which does not exist"),
    ("y >= 0", "y > 9", ["eval"], "no state exists"),
    ("y >= 0", "up == 0", ["eval"], "up has no meaning here"),
    ("y >= 0", "1 / y > 0", ["eval"], "division by zero, in state x=0,y=0"),
    ("", "", ["eval", "--perturb=K=3"], "changes the states"),
    ("", "", ["sweep", "--vary=K=3:4:2"], "changes the states"),
    ("", "", ["certify", "--range=K=4:5"], "K sets the states or the actions"),
    ("", "", ["eval", "--initial=x=4,y=4"], "is neither a state"),
    ("to = 6 }, y", "to = 6 }, z = { from = 0, to = 999999 }, y", ["eval"], "more states than the limit"),
])
def test_a_refusal(certmdp, old, new, words, cause):
    assert cause in certmdp.refusal(*words, certmdp.write("m.toml", FAMILY.replace(old, new)))
