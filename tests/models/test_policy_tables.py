"""Policies as spreadsheets and NumPy save them."""
import gzip

import numpy as np
import pytest

FAMILY = '''discount_rate = 1
initial = "w=1,b=0"
reward = "w + 3 * b + 7 * w * pace"
state = { w = { from = 1, to = 2 }, b = { from = 0, to = 1 } }
action = { pace = { names = ["slow", "fast"] } }
transitions = [{ rate = "1 + pace", to = { w = "3 - w" } }, { rate = "w", to = { b = "1 - b" } }]
'''
MIXED = [[0.25, 0.75], [1, 0], [0.5, 0.5], [0, 1]]
PURE = [[0, 1], [1, 0], [1, 0], [0, 1]]


@pytest.fixture
def scored(certmdp):
    certmdp.write("m.toml", FAMILY)
    return lambda name, data: certmdp.json("eval", "m.toml", "--only=value", "--policy", certmdp.write(name, data))


@pytest.mark.parametrize("table, text", [
    (MIXED, "0.25,0.75\n1,0\n0.5,0.5\n0,1\n"),
    (MIXED, "slow,fast\n.25,.75\n1,\n.5,.5\n,1"),
    (MIXED, ",0,1\n0,0.25,0.75\n1,1.0,0.0\n2,0.5,0.5\n3,0.0,1.0\n"),
    (MIXED, "B,Fast,W,Slow\n1,1,2,0\n0,0.75,1,0.25\n1,0,1,1\n0,0.5,2,0.5\n"),
    (MIXED, ",w,b,slow,fast\n0,1,0,1/4,3/4\n1,1,1,1,0\n2,2,0,1/2,1/2\n3,2,1,0,1\n"),
    (MIXED, 'state,pace=slow,pace=fast\n"w=1,b=0",0.25,0.75\n"(1, 1)",1,0\n"2.0,0",0.5,0.5\n"b=1, w=2",0,1\n'),
    (MIXED, "\ufeffsep=;\r\nOur policy;;;;\r\n\r\nw;b;slow;fast;\r\n1;0;0,25;0,75;\r\n1;1;1;0;\r\n"
            "2;0;50 %;50%;\r\n2;1;0;1;\r\n;;;;\r\n"),
    (MIXED, '# by hand\n"0,25","0,75"\n1,0\n"0,5","0,5"\n0,1\n'),
    (MIXED, "w\tb\taction\tp\n1\t0\tslow\t.25\n1\t1\tslow\t1\n1\t0\tfast\t.75\n"
            "2\t0\tslow\t.5\n2\t0\tfast\t.5\n2\t1\tfast\t1\n"),
    (PURE, "fast\nslow\nslow\nfast\n"), (PURE, "action\n1\n0\n0\n1\n"), (PURE, ",0\n0,fast\n1,slow\n2,slow\n3,fast\n"),
    (PURE, "w,b,pace\n2,1,fast\n1,0,fast\n1,1,slow\n2,0,slow\n"), (PURE, "1,0,fast\n1,1,slow\n2,0,slow\n2,1,fast\n"),
])
def test_a_csv_file(scored, table, text):
    clean = scored("p.json", table)["quantities"]
    assert scored("p.csv", text)["quantities"] == clean
    assert scored("P.CSV.gz", gzip.compress(text.lstrip("\ufeff").encode("utf-16")))["quantities"] == clean


@pytest.mark.parametrize("text, cause", [
    ("", "no table"), ("slow,fast\n1,0\n1,0\n1,0\n", "has 3 rows, and the model has 4 states"),
    ("slow,fast\n1,0\n1,x\n1,0\n1,0\n", 'line 3: "x" is no probability'),
    ("slow,fast\n1,0\n0.5,0.4\n1,0\n1,0\n", "in state w=1,b=1: the sum is 0.9"),
    ("w,b,pace\n1,0,fast\n1,0,slow\n2,0,slow\n2,1,fast\n", "two rows for the state w=1,b=0"),
    ("w,b,pace\n1,0,fast\n1,1,slow\n2,0,slow\n", "no row for the state w=2,b=1"),
    ("w,c,pace\n1,0,fast\n1,1,slow\n2,0,slow\n2,1,fast\n", 'no state "w=1,c=0"'),
    ("fast\nslwo\nslow\nfast\n", 'in state w=1,b=1: the model has no action "slwo"'),
    ("0,25,0,75\n1,0\n0,5,0,5\n0,1\n", "no state"),
])
def test_a_wrong_csv_file(certmdp, text, cause):
    assert cause in certmdp.refusal("eval", certmdp.write("m.toml", FAMILY), "--policy", certmdp.write("p.csv", text))


@pytest.mark.parametrize("table, array", [(MIXED, np.array(MIXED, "float32")), (PURE, np.array([1, 0, 0, 1])),
                                          (PURE, np.array(["fast", "slow", "slow", "fast"]))])
def test_an_npy_file(certmdp, scored, table, array):
    np.save(certmdp.folder / "saved.npy", array)
    assert scored("p.npy", (certmdp.folder / "saved.npy").read_bytes())["quantities"] == \
        scored("p.json", table)["quantities"]


def test_numbers_that_could_be_values_or_indices_are_refused(certmdp):
    family = certmdp.write("m.toml", FAMILY.replace('names = ["slow", "fast"]', "from = 1, to = 3"))
    assert "values, or their indices" in certmdp.refusal("eval", family, "--policy", certmdp.write("p.json", [1] * 4))
    by_value, by_index = (certmdp.json("eval", family, "--policy", certmdp.write("p.json", actions))["quantities"]
                          for actions in ([1, 2, 3, 3], [0, 1, 2, 2]))
    assert by_value == by_index


@pytest.mark.parametrize("row, is_rounding", [([0.33, 0.33, 0.33], True), ([0.667, 0.167, 0.167], True),
                                              ([0.3, 0.3, 0.3], False), ([0.333, 0.333, 0.332], False)])
def test_rounded_probabilities(certmdp, row, is_rounding):
    family = certmdp.write("m.toml", FAMILY.replace('"fast"]', '"fast", "rushed"]'))
    for policy in ([row] * 4, [dict(zip(("slow", "fast", "rushed"), row))] * 4):
        done = certmdp("eval", family, "--policy", certmdp.write("p.json", policy), code=0 if is_rounding else 2)
        assert ("normalized" if is_rounding else "must sum to 1") in done.stdout + done.stderr
