import csv

import pytest

GRID = ["--vary", "alpha=-1.5:-0.5:21", "--vary", "beta=7.5:12.5:21", "--reward-shift", "auto"]
VERDICTS = ["local", "global", "reward", "state_max", "bound_check"]


@pytest.fixture
def market(certmdp):
    return certmdp.root / "examples" / "market_making.toml"


def rows_of(certmdp, *words):
    certmdp("sweep", *words, "--csv", "out.csv")
    with open(certmdp.folder / "out.csv", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("flags, local, spread", [
    (["--policy", "uniform"], [104, 138, 145, 145], [10, 33, 134, 293]),
    (["--policy", "stabilizing"], [104, 138, 145, 145], [15, 32, 124, 268]),
    (["--policy", "stabilizing", "--initial", "uniform"], [89, 114, 155, 169], [61, 120, 237, 269]),
])
def test_the_market_maker_has_the_known_counts(certmdp, market, flags, local, spread):
    taus = ["0.001", "0.01", "0.1", "1"]
    rows = rows_of(certmdp, market, *GRID, "--tau", ",".join(taus), *flags)
    assert list(rows[0])[:6] == ["alpha", "beta", "tau", "local", "global", "reward"]
    assert len(rows) == 441 * 4
    assert not any("undecided" in row.values() or row["bound_check"] == "fails" for row in rows)
    for name, expected in (("local", local), ("global", spread)):
        assert [sum(row[name] == "in" and row["tau"] == tau for row in rows) for tau in taus] == expected


def test_the_automatic_shift_covers_the_grid(certmdp, market):
    assert certmdp.json("sweep", market, *GRID)["model"]["reward_shift"].startswith("12.9829142433")


@pytest.mark.parametrize("flags", [
    ["--vary", "alpha=-1.3:-0.7:7", "--vary", "beta=9:11:5", "--policy", "myopic"],
    ["--vary", "gamma=0:0.1:5", "--policy", "optimal", "--epsilon", 0],
    ["--vary", "lambda_R=0:4:5", "--discount-rate", "0.37", "--perturb", "sigma=1"],
])
def test_the_filter_changes_no_verdict_and_no_digit(certmdp, market, flags):
    words = [market, "--set", "quotes=4", "--tau", "0,1e-6,0.05,1e9", "--reward-shift", "auto", *flags]
    for fast, slow in zip(rows_of(certmdp, *words), rows_of(certmdp, *words, "--no-filter"), strict=True):
        assert [fast[key] for key in VERDICTS] == [slow[key] for key in VERDICTS]
        for key in fast.keys() - VERDICTS:
            assert fast[key] == slow[key] or float(fast[key]) == pytest.approx(float(slow[key]), rel=1e-6, abs=1e-9)


def test_a_row_is_what_eval_gives_for_its_cell(certmdp, market):
    common = ["--set", "quotes=5", "--tau", "0.3", "--reward-shift", 14, "--discount-rate", 2]
    row, = rows_of(certmdp, market, "--vary", "beta=9", *common)
    found = certmdp.json("eval", market, "--perturb", "beta=9", *common)["quantities"]
    shared = row.keys() & found.keys()
    assert len(shared) == 8
    for name in shared:
        assert float(row[name]) == pytest.approx(float(found[name]["lo"]), rel=1e-9)


STEP = """
discount_rate = 1
tau = 1
epsilon = "1/3"
initial = "uniform"
reward = "3 - loss"
[parameters]
loss = 0
[state]
n = { from = 0, to = 1 }
[[transitions]]
rate = "RATE"
to = { n = "1 - n" }
"""


def test_a_cell_exactly_on_the_boundary_is_decided(certmdp):
    rows = rows_of(certmdp, certmdp.write("m.toml", STEP.replace("RATE", "1")), "--vary", "loss=0:2/3:3")
    assert [row["reward"] for row in rows] == ["in", "in", "out"]
    assert [row["bound_check"] for row in rows[:2]] == ["holds", "holds"]


def test_a_structure_that_changes_with_the_parameter(certmdp):
    family = certmdp.write("m.toml", STEP.replace("RATE", "if(loss < 0.15, 1, 0)"))
    rows = rows_of(certmdp, family, "--vary", "loss=0:0.2:3")
    assert [row["local"] for row in rows] == ["in", "in", "out"]
    assert rows[2]["local_constraint"] == "inf"


@pytest.mark.parametrize("rate, flags, expected", [
    ("1 - loss", ["--vary", "loss=0:2:5"], "at loss=1.5: line 12"),
    ("1 + 0 / (loss - 1)", ["--vary", "loss=0:2:5"], "division by zero"),
    ("1", ["--vary", "loss=0:4:5"], "--reward-shift"),
    ("1", ["--vary", "los=0:1:5"], 'did you mean "loss"'),
    ("1", ["--vary", "loss=0:1"], "from:to:count"),
    ("1", ["--vary", "loss=0:1:1e12"], "limit of 1000000"),
    ("1", [], "--vary"),
])
def test_a_bad_sweep_is_named(certmdp, rate, flags, expected):
    assert expected in certmdp.refusal("sweep", certmdp.write("m.toml", STEP.replace("RATE", rate)), *flags)


def test_a_parameter_with_the_name_of_a_column_gets_another(certmdp):
    certmdp.write("m.toml", 'discount_rate = 1\ntau = 1\nreward = "G + local + x"\npolicy = "uniform"\n'
                  'initial = "uniform"\n[parameters]\nG = 1\nlocal = 2\nx = 1\n[state]\nq = {from = 0, to = 1}\n')
    result = certmdp.json("sweep", "m.toml", "--vary", "G=1:2:2", "--vary", "x=1", "--vary", "local=2",
                          "--csv", "rows.csv")
    columns = result["columns"]
    assert columns[:5] == ["parameter.G", "x", "parameter.local", "tau", "local"]
    assert "G" in columns and len(set(columns)) == len(columns)
    assert (certmdp.folder / "rows.csv").read_text().splitlines()[0] == ",".join(columns)
    assert [axis["name"] for axis in result["axes"]] == ["G", "x", "local"]
