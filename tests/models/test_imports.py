"""NumPy, Storm and PRISM files. Each describes a model that a case file describes too."""
import zipfile

import numpy as np
import pytest

# State 0 earns 2, and 1/2 for each of its jumps, of which the loop counts too.
CHAIN = {"discount_rate": 0.5, "tau": 1, "initial": 1, "rewards": [[4], [0], [0.25]],
         "transitions": [[0, 0, 1, 3], [1, 0, 0, 0.1], [1, 0, 2, "1/3"]]}
SETTINGS = ["--discount-rate", 0.5, "--tau", 1]

DRN = """// A comment
@type: CTMC
@parameters

@reward_models
cost gain
@nr_states
3
@model
state 0 !4 [7, 2] busy
\taction 0 [0, 1/2]
\t\t0 : 1
\t\t1 : 3
state 1 !0.433333 [7, 0] init
\taction 0 [0, 0]
\t\t0 : 0.1
\t\t2 : 1/3
state 2 !1 [7, 0.25]
\taction 0 [0, 0]
\t\t2 : 1
"""
PRISM = {"m.tra": "# Transitions (CTMC)\n3 4\n0 0 1\n0 1 3 go\n1 0 0.1\n1 2 1/3\n",
         "m.lab": '0="deadlock" 1="init"\n1: 1\n2: 0\n',
         "m.srew": "# State rewards\n3 2\n0 2\n2 0.25\n",
         "m.trew": "3 2\n0 0 0.5\n0 1 0.5\n"}


def quantities(certmdp, *words):
    return certmdp.json("eval", *words)["quantities"]


@pytest.fixture
def prism(certmdp):
    for name, text in PRISM.items():
        certmdp.write(name, text)


@pytest.mark.parametrize("encode", [str.encode, lambda text: text.replace("\n", "\r\n").encode("utf-16")])
def test_drn(certmdp, encode):
    assert (quantities(certmdp, certmdp.write("m.drn", encode(DRN)), "--rewards", "gain", *SETTINGS)
            == quantities(certmdp, certmdp.write("m.json", CHAIN)))


def test_prism_and_its_conversion(certmdp, prism):
    words = ["m.tra", "--rewards", "m.srew", "--rewards", "m.trew", *SETTINGS]
    certmdp("convert", *words, "--out", "converted.json")
    assert (quantities(certmdp, *words) == quantities(certmdp, "converted.json")
            == quantities(certmdp, certmdp.write("m.json", CHAIN)))


def test_missing_inputs_skip_quantities_also_after_conversion(certmdp, prism):
    certmdp("convert", "m.tra", "--out", "converted.json")
    for name in ("m.tra", "converted.json"):
        result = certmdp.json("eval", name, "--discount-rate", 1)
        assert len(result["quantities"]["occupancy"]) == 3
        assert "no rewards" in result["skipped"]["value"]
        assert "--discount-rate" in certmdp.json("eval", name)["skipped"]["occupancy"]


@pytest.mark.parametrize("name, text, flags, expected", [
    ("m.drn", DRN, [], "cost, gain"),
    ("m.drn", DRN.replace("CTMC", "Markov Automaton"), ["--as-rates"], "Markov automaton"),
    ("m.drn", DRN.replace("CTMC", "MDP"), [], "--as-rates"),
    ("m.drn", DRN[:DRN.index("state 2")], ["--rewards", "gain"], "cut short"),
    ("m.drn", DRN.replace("1 : 3", "9 : 3"), ["--rewards", "gain"], "line 13"),
    ("m.drn", DRN.replace("1 : 3", "1 : 0.75"), ["--rewards", "gain"], "exit rate"),
    ("m.tra", "2 2 2\n0 0 1 1\n1 0 0 1\n", [], "discrete-time MDP"),
    ("m.tra", "2 2\n0 1 1\n1 0 1\n", [], "--as-rates"),
    ("m.tra", "2 2\n0 1 3\n", [], "promises 2 rows"),
    ("m.tra", "2 1\n0 1 -3\n", [], "line 2: the rate -3 is negative"),
    ("m.tra", "2 1\n0 1 0,5\n", [], "decimal point"),
    ("m.tra", "99999999999 1\n0 1 3\n", [], "limit"),
])
def test_what_cannot_be_read_is_named(certmdp, name, text, flags, expected):
    assert expected in certmdp.refusal("eval", certmdp.write(name, text), *flags)


def test_an_mdp_as_rates(certmdp):
    certmdp.write("m.tra", "2 3 4\n0 0 0 0.5 a\n0 0 1 0.5 a\n0 1 1 1 b\n1 0 1 1 a\n")
    certmdp.write("m.trew", "2 3 1\n0 1 1 4\n")
    case = certmdp.json("convert", "m.tra", "--as-rates", "--rewards", "m.trew")
    assert case["rates"] == [[[0, "0.5"], [0, 1]], [[0, 0], None]]
    assert case["rewards"] == [[0, 4], [0, None]]


RATES = np.array([[[0, 0.1, 2], [0, 0, 3]], [[1, 0, 0.7], [4, 0, 0]], [[0.3, 5, 0], [0, 6, 0]]])
ARRAYS = {"rewards": [[1, 2], [3, 4], [5, 0.6]], "discount_rate": 0.1, "tau": 2, "initial": [0.2, 0.3, 0.5],
          "policy": [[0.1, 0.9], [1, 0], [0.5, 0.5]], "states": ["né", "b", "c"]}


@pytest.mark.parametrize("save, rates, flags", [
    (np.savez, RATES, []),
    (np.savez_compressed, RATES.astype(np.float32), []),
    (np.savez, np.asfortranarray(RATES).astype(">f8"), []),
    (np.savez, RATES - np.eye(3)[:, None, :] * RATES.sum(axis=2, keepdims=True), []),
    (np.savez, RATES.swapaxes(0, 1), ["--layout", "action-state-next"]),
])
def test_npz(certmdp, save, rates, flags):
    save(certmdp.folder / "m.npz", rates=rates, perturbed_rates=2 * rates, **ARRAYS)
    case = {**ARRAYS, "rates": RATES.tolist(), "perturbed": {"rates": (2 * RATES).tolist()}}
    assert certmdp.json("convert", "m.npz", *flags) == certmdp.json("convert", certmdp.write("m.json", case))


def test_npz_from_pymdptoolbox(certmdp):
    np.savez(certmdp.folder / "m.npz", P=[[[0.5, 0.5], [0, 1]], [[0, 1], [0.25, 0.75]]], R=[[1, 2], [3, np.nan]],
             available=[[True, True], [True, True]])
    layout = ["--layout", "action-state-next"]
    assert "--layout" in certmdp.refusal("eval", "m.npz")
    assert "--as-rates" in certmdp.refusal("eval", "m.npz", *layout)
    assert "NaN" in certmdp.refusal("eval", "m.npz", *layout, "--as-rates")
    np.savez(certmdp.folder / "m.npz", P=[[[0.5, 0.5], [0, 1]], [[0, 1], [0, 1]]], R=[[1, 2], [3, np.nan]],
             available=[[True, True], [True, False]])
    assert certmdp.json("convert", "m.npz", *layout, "--as-rates")["rates"] == [[[0, "0.5"], [0, 1]], [[0, 0], None]]


@pytest.mark.parametrize("arrays, expected", [
    ({"rates": RATES.swapaxes(0, 1)}, "[action][state][next]"),
    ({"rates": RATES, "reward": [1, 2, 3]}, 'did you mean "rewards"'),
    ({"rates": np.array([{}], dtype=object)}, "Python objects"),
    ({"rates": -RATES}, "$.rates[0][0][1] is -0.1"),
])
def test_a_bad_npz_is_named(certmdp, arrays, expected):
    np.savez(certmdp.folder / "m.npz", **arrays)
    assert expected in certmdp.refusal("eval", "m.npz")


def test_an_npz_that_claims_a_huge_size_is_refused_before_unpacking(certmdp):
    with zipfile.ZipFile(certmdp.folder / "m.npz", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("rates.npy", b"\0" * 1000)
        archive.filelist[0].file_size = 1 << 40
    assert "unpacks to more than the limit" in certmdp.refusal("eval", "m.npz")
