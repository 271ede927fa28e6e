"""Family files, and the paper's large models."""
import pytest

QUEUE = """
discount_rate = 0.5
tau = 1
initial = "n=0"
policy = "eager"
reward = "10 - n - if(speed == fast, price, 0)"
available = "speed == slow or n > 0"

[parameters]
size = 2
arrival = 0.1
price = "arrival * 15"

[state]
n = { from = 0, to = "size" }

[action]
speed = { names = ["slow", "fast"] }

[functions]
"service(k)" = "k * if(speed == fast, 3, 1)"

[[transitions]]
when = "n < size"
rate = "arrival"
to = { n = "n + 1" }

[[transitions]]
rate = "service(n)"
to = { n = "n - 1" }

[policies]
eager = "1 + 2 * (speed == fast)"
"""


def converted(certmdp, text, *flags):
    return certmdp.json("convert", certmdp.write("m.toml", text), *flags)


def test_a_family_is_the_case_that_it_describes(certmdp):
    assert converted(certmdp, QUEUE) == {
        "format": "certmdp/1", "states": ["n=0", "n=1", "n=2"], "actions": ["speed=slow", "speed=fast"],
        "discount_rate": "0.5", "tau": 1, "epsilon": 0, "initial": [1, 0, 0],
        "rates": [[[0, "0.1", 0], None], [[1, 0, "0.1"], [3, 0, "0.1"]], [[0, 2, 0], [0, 6, 0]]],
        "rewards": [[10, None], [9, "7.5"], [8, "6.5"]], "policy": [[1, None], ["0.25", "0.75"], ["0.25", "0.75"]]}


def test_set_moves_the_baseline_and_perturb_the_other_model(certmdp):
    case = converted(certmdp, QUEUE, "--set", "arrival=0.2", "--perturb", "arrival=2*arrival")
    assert (case["rates"][0][0], case["rewards"][1]) == ([0, "0.2", 0], [9, 6])
    assert (case["perturbed"]["rates"][0][0], case["perturbed"]["rewards"][1]) == ([0, "0.4", 0], [9, 3])


def test_a_number_keeps_every_digit_after_any_script(certmdp):
    digits = "0.1000000000000000000000000001"
    text = QUEUE.replace("arrival = 0.1", f'"größe" = {digits}\narrival = "größe"')
    for saved in (text, text.replace("\n", "\r\n").encode("utf-16")):
        assert converted(certmdp, saved)["rates"][0][0][1] == digits


@pytest.mark.parametrize("formula, value", [
    ("2^3^2", 512), ("-2^2", -4), ("2^-1", "0.5"), ("7 - 2 - 1", 4), ("12 / 2 / 3", 2), ("mod(-7, 3)", 2),
    ("floor(sqrt(17))", 4), ("floor(-1/2)", -1), ("sqrt(9/4)", "1.5"), ("max(1, abs(-3), 2)", 3),
    ("not 1 < 2 or 0", 0), ("0 and 1/0", 0), ("(log(4) == 2 * log(2)) + (1 != 1)", 1), ("exp(1) > 2.718281828", 1),
])
def test_the_formula_language(certmdp, formula, value):
    assert converted(certmdp, f'reward = "{formula}"\n[state]\nn = {{ from = 0, to = 0 }}')["rewards"] == [[value]]


@pytest.mark.parametrize("old, new, expected", [
    ('rate = "arrival"', 'rate = "1 - 2 * n"', ["line 25", "cannot be negative", "state n=1, action speed=slow"]),
    ('when = "n < size"', 'when = "true_"', ["line 24", "column 1", "no meaning"]),
    ('when = "n < size"', "when = true", ["line 26", "n = 3 is out of range", "state n=2, action speed=slow"]),
    ("k * if(", "k / (n - 1) * if(", ["line 21", "division by zero", "state n=1, action speed=slow"]),
    ('"service(n)"', '"service(n"', ["line 29", "column 10"]),
    ('"service(n)"', '"servise(n)"', ['did you mean "service"']),
    ("arrival = 0.1", 'arrival = "price"', ["in terms of itself"]),
    ("arrival = 0.1", "arrival = 0,1", ["line 11", "decimal comma"]),
    ("arrival = 0.1", "arrival = nan", ["line 11", "NaN"]),
    ("arrival = 0.1", 'arrival = "exp(1e10)"', ["limit"]),
    ("arrival = 0.1", 'arrival = "' + "(" * 300 + '1"', ["limit of 200"]),
    ("size = 2", "size = 1000000000", ["more states than the limit"]),
    ('"speed == slow or n > 0"', '"n > 0"', ["no action is available in state n=0"]),
    ("[policies]", "[polices]", ['did you mean "policies"']),
    ('"1 + 2 * (speed == fast)"', '"speed == fast"', ["weight 0 in state n=0"]),
])
def test_a_fault_is_refused_with_its_place(certmdp, old, new, expected):
    assert old in QUEUE
    message = certmdp.refusal("eval", certmdp.write("m.toml", QUEUE.replace(old, new)))
    for part in ["m.toml", *expected]:
        assert part in message


def test_a_perturbation_cannot_change_the_states(certmdp):
    assert "changes the states" in certmdp.refusal("eval", certmdp.write("m.toml", QUEUE), "--perturb", "size=3")


def test_a_bare_start_is_a_value_and_not_an_index(certmdp):
    case = certmdp.json("convert", certmdp.root / "examples" / "market_making_nine.toml", "--initial", 0)
    assert case["states"][case["initial"].index(1)] == "q=0"


def test_every_occupancy_of_the_full_network_has_its_own_accuracy(certmdp):
    network = certmdp.root / "examples" / "queueing.toml"
    result = certmdp.json("eval", network, "--only", "occupancy,value", "--digits", 15)
    ends = [(float(entry["lo"]), float(entry["hi"])) for entry in result["quantities"]["occupancy"]]
    assert len(ends) == 132651
    assert all(0 < low <= high <= low * (1 + 1.5e-15) for low, high in ends)
    assert f"{ends[-1][0]:.5e}" == "1.12888e-71"
    assert f"{float(result['quantities']['value']['lo']):.10f}" == "-15.1808518133"


def test_the_iterative_optimum_attains_its_value_on_a_medium_network(certmdp):
    found = certmdp.json("eval", certmdp.root / "examples" / "queueing.toml", "--set", "cap=16", "--policy", "optimal",
                         "--only", "optimal_value,regularized_value", "--digits", 30)["quantities"]
    assert found["optimal_value"]["lo"][:29] == found["regularized_value"]["lo"][:29]


def test_a_perturbation_of_all_actions_alike_is_decided_without_exact_arithmetic(certmdp):
    result = certmdp.json("check", certmdp.root / "examples" / "queueing.toml", "--set", "cap=20",
                          "--reward-shift", 200, "--perturb", "lambda_1=0.6", "--claim", "local-limit-infinity")
    assert result["claims"][0]["verdict"] == "holds"
