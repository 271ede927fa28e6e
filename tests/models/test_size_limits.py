"""Input beyond a limit is refused before the memory for it is taken."""
import gzip
import resource
import subprocess

import numpy as np
import pytest

FAMILY = 'discount_rate = 1\ntau = 1\nreward = "x"\n[parameters]\nx = {x}\n[state]\nq = {{from = 0, to = 1}}\n'
MANY_STATES = "[state]\nq = {from = 1, to = 5000000}\n[action]\n"


def refusal_in_little_memory(certmdp, name):
    def limit():
        resource.setrlimit(resource.RLIMIT_DATA, (200 << 20, 200 << 20))

    def run(*words):
        return subprocess.run([certmdp.binary, *words], cwd=certmdp.folder, capture_output=True, encoding="utf-8",
                              preexec_fn=limit, timeout=900)

    if run("--version").returncode != 0:  # A sanitizer needs far more.
        return certmdp.refusal("convert", name)
    done = run("convert", name)
    assert done.returncode == 2, done.stderr
    return done.stderr


@pytest.mark.parametrize("text, expected", [
    ("# Transitions (CTMDP)\n1 1000001 1000001\n", "line 2: a state has more actions than the limit"),
    ("# Transitions (CTMC)\n2 200000001\n", "line 2: the number of rows, which has a limit"),
    ("# Transitions (CTMDP)\n1000000 60 60\n" + "0 1:1\n" * 60, "line 53: 1000000 states with up to 51 actions"),
    ("ctmc\n0 5000000 1\n", "line 2: the next state, which has a limit"),
    ("ctmdp\n" + "".join(f"0 {choice} 0 1\n" for choice in range(20)) + "0 0 4000000 1\n", "more pairs than the limit"),
    ("@type: CTMDP\n@nr_states\n2\n@nr_choices\n2000001\n@model\n", "more actions than the limit"),
    ("@type: CTMDP\n@nr_states\n5000000\n@model\nstate 0\n" + "action 0\n" * 11, "line 16: 5000000 states"),
    ("[state]\nq = {from = 1, to = 2000}\np = {from = 1, to = 2500}\n[action]\na = {from = 1, to = 10}\n"
     + '[[transitions]]\nwhen = "q > 1"\nrate = "a"\nto = {q = "q - 1"}\n' * 5, "more transitions than the limit"),
    (MANY_STATES + "a = {from = 0, to = 1000000}\n", "line 4 (a): the family has more actions than the limit"),
    (MANY_STATES + "a = {from = 0, to = 1, count = 11}\n", "more pairs than the limit"),
    (MANY_STATES + "a = {from = 1, to = 10}\n" + '[[transitions]]\nrate = "a"\nto = {q = 1}\n' * 5,
     "more transitions than the limit"),
    ("2 1\n0 1 2\n1 0 3\n", "line 3: the first line promises 1 rows"),
], ids=lambda value: value[:20])
def test_text_formats(certmdp, text, expected):
    assert expected in refusal_in_little_memory(certmdp, certmdp.write("m", text))


def guarded(when, actions="from = 0, to = 9"):
    rules = (f'[[transitions]]\nwhen = "{when.format(rule)}"\nrate = 1\nto = {{q = 1}}\n' for rule in range(1, 6))
    return MANY_STATES + f"a = {{{actions}}}\n" + "".join(rules)


@pytest.mark.parametrize("text, expected", [
    (guarded("q >= {}"), "more transitions than the limit"),
    (guarded("a * q > {} or q < 9"), "more transitions than the limit"),
    (guarded("a != 0.1 and exp(-q) < 1/{}", "from = 0, to = 0.9, count = 10"), "more transitions than the limit"),
    (guarded("a != v{}", f"names = {[f'v{name}' for name in range(10)]}"), "more transitions than the limit"),
    (guarded("log(4000000 - q) > {}"), "(when): the logarithm of 0 is undefined, in state q=4000000, action a=0"),
], ids=range(5))
def test_conditions_are_counted_without_listing_the_states(certmdp, text, expected):
    assert expected in refusal_in_little_memory(certmdp, certmdp.write("m", text))


def test_a_perturbed_family_has_the_same_limits(certmdp):
    text = "[parameters]\nlast = 0\n[perturbed]\nlast = 5000000\n" + guarded("q <= last")
    message = refusal_in_little_memory(certmdp, certmdp.write("m", text))
    assert "in the perturbed model: the model has more transitions than the limit" in message


@pytest.mark.parametrize("arrays", [
    {"rates": np.zeros((1, 3_000_000, 1), np.int8)},
    {"transitions": [[0, 1_000_000, 1, 1]], "rewards": [1, 2]},
    {"transitions": [[0, 10, 4_999_999, 1]]},
    {"rates": [[0]], "policy": np.zeros((6_000_000, 1), np.int8)},
    {"format": "csr", "shape": [10**9, 10**9], "data": [1]},
])
def test_npz(certmdp, arrays):
    np.savez_compressed(certmdp.folder / "m.npz", **arrays)
    assert "limit" in refusal_in_little_memory(certmdp, "m.npz")


def test_a_gzip_bomb(certmdp):
    certmdp.write("m.tra.gz", gzip.compress(b"\n" * (1 << 20)) * 5000)
    assert "unpacks to more than the limit of 256 MiB" in refusal_in_little_memory(certmdp, "m.tra.gz")


@pytest.mark.parametrize("text", [
    '["="' + ".a" * 60_000 + "]\n",
    '[[a . "#"' + " . 'b'" * 60_000 + "]]\n",
    'a = """\n"x""""\n[b' + ".1" * 60_000 + "] # =\n",
    "a = " + ("{" + "b." * 30 + "c = [\n") * 250,
    "a = " + "[" * 60_000,
], ids=lambda value: value[:8])
def test_deeply_nested_toml(certmdp, text):
    assert "nested deeper than the limit" in certmdp.refusal("eval", certmdp.write("m.toml", text))


def test_dots_in_values_and_comments_are_no_nesting(certmdp):
    text = f'description = "{"." * 2000} ="\n# {"[." * 2000} =\n' + FAMILY.format(x=1)
    text += "[action]\na = {values = [" + ", ".join(f"{whole}.5" for whole in range(100)) + "]}\n"
    assert len(certmdp.json("convert", certmdp.write("m.toml", text))["actions"]) == 100


@pytest.mark.parametrize("number", ["1e400", "-1.5E+400", "1e-400", str(2**63), str(-2**64), "0." + "3" * 200,
                                    "9_223_372_036_854_775_808"], ids=lambda value: value[:25])
def test_toml_numbers_beyond_64_bits_are_exact(certmdp, number):
    def converted(written):
        return certmdp.json("convert", certmdp.write("m.toml", FAMILY.format(x=written)))

    assert converted(number) == converted('"' + number.replace("_", "") + '"')


@pytest.mark.parametrize("number, expected", [("1e99999", "limit"), ("0x1" + "0" * 16, "in decimal")])
def test_toml_numbers_that_cannot_be_read(certmdp, number, expected):
    message = certmdp.refusal("eval", certmdp.write("m.toml", FAMILY.format(x=number)))
    assert "line 5" in message and expected in message
