"""--set, --perturb and [perturbed] are evaluated once, and may be replaced. Neither happens in silence."""
import shlex

import pytest
from certify_support import ends, two_state_family

PARAMETERS = {"x": 1, "y": 1, "z": 1, "double": "2*x", "follower": "x"}
RANGE = ["--range", "x=1:2"]
GRID = ["--vary", "x=1:2:2"]


def family(certmdp, tables=""):
    text = two_state_family("x + y + z + follower", PARAMETERS) + '[functions]\n"scaled(t)" = "t*double"\n' + tables
    return certmdp.write("m.toml", text)


def said(certmdp, *words):
    return " ".join(certmdp("certify", *words).stdout.split())


def test_the_first_sentence_names_a_frozen_value(certmdp):
    words = [certmdp.root / "examples" / "admission.toml", "--range", "arrival=4:5", "--set", "service=arrival/4.5"]
    assert said(certmdp, *words, "--at-least", 300).startswith(
        "For arrival from 4 to 5, with service fixed at 1, the value never falls below 300.")


@pytest.mark.parametrize("flags, tables, frozen", [
    (["--set", "y=3*x"], "", {"y": "3"}),
    (["--set", "y=double"], "", {"y": "2"}),
    (["--perturb", "y=scaled(2)"], "", {"y": "4"}),
    (["--perturb", "follower=3*follower"], "", {"follower": "3"}),
    (["--set", "y=x/3", "--perturb", "z=2*y"], "", {"y": "1/3", "z": "2/3"}),
    ([], '[perturbed]\ny = "sqrt(double)"\n', {"y": "about 1.41421"}),
    (["--set", "y=3*z", "--perturb", "z=2"], "", {"y": "3"}),
    (["--set", "y=3*z"], "", {}),
    (["--set", "x=1.5*x"], "", {}),
    (["--set", "y=x", "--perturb", "y=2"], "", {}),
    (["--set", "double=5", "--perturb", "y=double"], "", {}),
    (["--perturb", "y=2"], '[perturbed]\ny = "x"\n', {}),
])
def test_every_command_names_what_is_frozen(certmdp, flags, tables, frozen):
    words = [family(certmdp, tables), *flags]
    certified = certmdp.json("certify", *words, *RANGE, "--value-only")
    assert certified["frozen"] == frozen
    first = said(certmdp, *words, *RANGE, "--value-only").split(", the value")[0]
    for name, value in frozen.items():
        assert f"{name} fixed at {value}" in first or f"{name} perturbed to {value}" in first
    for result in (certified, certmdp.json("sweep", *words, *GRID),
                   certmdp.json("check", *words, "--perturb", "x=2", "--no-claims")):
        named = [notice.split(", so ")[1].split(" and does not")[0] for notice in result["notices"] if "once" in notice]
        assert named == [f"{name} is fixed at {value}" for name, value in frozen.items()]


def test_a_value_with_a_range_of_its_own_is_not_frozen(certmdp):
    words = [family(certmdp), "--set", "y=x", "--perturb", "x=2"]
    result = certmdp.json("certify", *words, "--range", "y=1:2", "--value-only")
    assert (result["frozen"], result["notices"]) == ({}, [])


@pytest.mark.parametrize("flags, same_as, notice", [
    (["--set", "x=5", "--set", "y=2*x"], ["--set", "x=5", "--set", "y=2"],
     "--set y=2*x gives 2, since it takes x from the file and not from --set"),
    (["--set", "y=5", "--set", "y=2*y"], ["--set", "y=2"], "--set y=5 is ignored, since --set y=2*y comes after it"),
    (["--perturb", "y=5", "--perturb", "y=2"], ["--perturb", "y=2"],
     "--perturb y=5 is ignored, since --perturb y=2 comes after it"),
])
def test_an_assignment_that_another_does_not_see(certmdp, flags, same_as, notice):
    typed, plain = (certmdp.json("eval", family(certmdp), "--only", "perturbed_value", *each)
                    for each in (flags, same_as))
    assert (typed["notices"], plain["notices"]) == ([notice], [])
    assert typed["quantities"] == plain["quantities"]


@pytest.mark.parametrize("flags, tables, dropped", [
    (["--perturb", " x =3", *RANGE], "", "--perturb x=3"),
    (["--perturb", "x=3"], "[ranges]\nx = { from = 1, to = 2 }\n", "--perturb x=3"),
    (RANGE, "[perturbed]\nx = 3\n", "x=3 of the family's [perturbed]"),
])
def test_a_range_wins_over_a_perturbation(certmdp, flags, tables, dropped):
    plain = certmdp.json("certify", family(certmdp), *RANGE, "--perturb", "y=2")
    result = certmdp.json("certify", family(certmdp, tables), *flags, "--perturb", "y=2")
    assert result["notices"] == [f"{dropped} is ignored, since x has a range"]
    assert result["policies"] == plain["policies"]
    policy, = result["policies"]
    replayed = certmdp.json(*shlex.split(policy["replay"])[1:])
    assert replayed["notices"] == [] and policy["replay"].count("--perturb") == 2
    lo, hi = ends(replayed["quantities"]["perturbed_value"])
    assert lo <= ends(policy["worst_value"])[1] <= hi + 1e-15


def test_a_grid_wins_over_a_perturbation(certmdp):
    result = certmdp.json("sweep", family(certmdp), *GRID, "--perturb", "x=3")
    assert result["notices"] == ["--perturb x=3 is ignored, since x has a range"]
    assert result["rows"] == certmdp.json("sweep", family(certmdp), *GRID)["rows"]


def test_set_does_not_end_the_range_of_the_file(certmdp):
    words = ["certify", family(certmdp, "[ranges]\nx = { from = 1, to = 2 }\n"), "--set", "x=1.5", "--value-only"]
    notice, = certmdp.json(*words)["notices"]
    assert notice.startswith("--set changes x only in the baseline")
    assert certmdp.json(*words, *RANGE)["notices"] == []
