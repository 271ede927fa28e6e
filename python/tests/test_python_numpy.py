"""Arrays in, and results that behave as numbers and arrays."""
import copy
import dataclasses
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import certmdp
import numpy as np
import pytest
from scipy import sparse

TWO_STATES = Path(__file__).resolve().parents[2] / "examples" / "two_states.json"
# d = (1/3, 2/3), and the value is 5/3.
CHAIN = {"rates": [[[0, 2]], [[0, 0]]], "rewards": [[3], [1]], "initial": [1, 0], "discount_rate": 1, "tau": 1}


@pytest.fixture(scope="module")
def model():
    draws = np.random.default_rng(1)
    rates = draws.random((4, 3, 4)) * (draws.random((4, 3, 4)) < 0.6) * (1 - np.eye(4))[:, None, :]
    return {"rates": rates, "rewards": 1 + draws.random((4, 3)), "initial": 0, "discount_rate": 0.5, "tau": 0.2,
            "policy": "uniform", "perturbed_rates": 2 * rates}


def by_action(kind):
    return lambda rates: [kind(rates[:, action]) for action in range(3)]


@pytest.mark.parametrize("convert", [
    np.asfortranarray, lambda rates: rates.astype(">f8"), lambda rates: rates[::-1].copy()[::-1], np.ma.array, list,
    by_action(sparse.csr_matrix), by_action(sparse.lil_matrix), by_action(sparse.coo_array),
    lambda rates: sparse.csc_matrix(rates.reshape(12, 4))])
def test_every_form_of_the_rates_gives_the_same_enclosures(model, convert):
    names = ("rates", "perturbed_rates")
    assert certmdp.evaluate(model, **{name: convert(model[name]) for name in names}) == \
        certmdp.evaluate(model, **{name: model[name].tolist() for name in names})


@pytest.mark.parametrize("reward", [0.1, -1 / 3, 1e23, 2.0**53, 2.0**-1074, sys.float_info.max, -0.0, 123456.0])
def test_a_float_means_the_decimal_that_it_prints_as(reward):
    found = certmdp.evaluate(rates=np.zeros((1, 1, 1)), rewards=np.array([[reward]]), initial=0, discount_rate=1,
                             tau=1, policy="uniform", only="value")
    assert Fraction(repr(reward)) in found["value"]
    assert Fraction(reward) == Fraction(repr(reward)) or Fraction(reward) not in found["value"]


@pytest.mark.parametrize("row, expected", [
    ([0, 0, 0.5, 1], r"transitions\[0\]\[2\] is 0.5: the state must be"),
    ([0, 0, 2, 1], r"transitions\[0\]\[2\] is 2(.0)?: the state must be"),
    ([0, -1, 1, 1], r"transitions\[0\]\[1\] is -1(.0)?: the action must be"),
    ([0, 0, 1, -2.5e-7], r"transitions\[0\]\[3\] is -2.5e-07: a rate cannot be negative"),
])
def test_a_refusal_shows_an_entry_of_an_array(row, expected):
    with pytest.raises(certmdp.InputError, match=expected):
        certmdp.evaluate(CHAIN, rates=None, transitions=np.array([row], float))


def test_a_sparse_generator_of_many_states():
    size = 20_000
    generator = sparse.diags([np.r_[np.full(size - 1, -1.0), 0], np.ones(size - 1)], [0, 1])
    found = certmdp.evaluate(rates=generator, rewards=np.arange(size)[:, None], initial=0, discount_rate=1, tau=0,
                             only="value", digits=12)
    assert found["value"] == pytest.approx(1, rel=1e-12)


@pytest.mark.parametrize("changes, message", [
    ({"rates": sparse.eye(4)}, "12 rows"), ({"rates": [sparse.csr_matrix((4, 4))] * 2}, "for each action"),
    ({"rates": [-sparse.eye(4, k=1)] * 3}, "cannot be negative"), ({"rates": np.full((4, 3, 4), np.inf)}, "not finite"),
    ({"rates": np.zeros((3, 4, 4))}, r"\[action\]\[state\]\[next\]"), ({"max_bits": 1}, "max-bits")])
def test_bad_arrays_are_refused(model, changes, message):
    with pytest.raises(certmdp.InputError, match=message):
        certmdp.evaluate(model, **changes)


def test_a_float_is_the_decimal_that_it_prints_as():
    for reward in (0.1, 1e22, 1e23, 5e-324, 123456789012345680.0, -0.0, 2**53 + 1):
        found = certmdp.evaluate(rates=np.zeros((1, 1, 1)), rewards=np.array([[reward]]), initial=0, discount_rate=1,
                                 tau=0, only="value", digits=40)
        assert Fraction(repr(reward)) in found["value"]


def test_a_policy_is_needed_only_by_the_quantities_that_use_one(model):
    found = certmdp.evaluate({key: model[key] for key in ("rates", "rewards", "discount_rate", "tau")})
    assert found["optimal_policy"] == certmdp.evaluate(model)["optimal_policy"]
    with pytest.raises(KeyError, match="policy"):
        found["policy_kl"]


def test_results_work_with_numpy_and_pytest():
    found = certmdp.evaluate(CHAIN)
    value, occupancy = found["value"], found["occupancy"]
    assert float(value) == pytest.approx(value) and value == pytest.approx(5 / 3) and 1.7 != pytest.approx(value)
    assert occupancy == pytest.approx([1 / 3, 2 / 3]) and np.array([1 / 3, 2 / 3]) == pytest.approx(occupancy)
    assert [0.5, 0.5] != pytest.approx(occupancy)
    assert np.allclose(value, 5 / 3) and np.allclose(occupancy, [1 / 3, 2 / 3]) and not np.allclose(occupancy, 0.5)
    assert np.asarray(occupancy).dtype == np.asarray(value).dtype == np.float64
    assert np.asarray([value, value]).tolist() == [5 / 3] * 2 and 2 * value - value == value + 0 == 5 / 3
    assert np.allclose(np.ones(2) * value, 5 / 3) and round(value, 2) == 1.67
    assert np.array(occupancy, object)[0].lo == occupancy[0].lo
    policy = np.asarray(certmdp.evaluate(TWO_STATES)["optimal_policy"])
    assert policy.shape == (2, 2) and np.isnan(policy).tolist() == [[False, False], [False, True]]


def test_approx_works_without_numpy():
    script = ("import certmdp, decimal, pytest, sys; e = certmdp.Enclosure(decimal.Decimal('0.1'), "
              "decimal.Decimal('0.10000001')); assert 'numpy' not in sys.modules and float(e) == pytest.approx(e)")
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_arrays_of_ends_are_rounded_outward():
    occupancy = certmdp.evaluate(CHAIN, digits=40)["occupancy"]
    for lo, truth, hi in zip(occupancy.lo, (Fraction(1, 3), Fraction(2, 3)), occupancy.hi):
        assert Fraction(lo) < truth < Fraction(hi) and hi == np.nextafter(lo, 1)
    tiny = certmdp.evaluate(TWO_STATES, tau="1e-30", only="optimal_policy")["optimal_policy"]
    assert (tiny.lo[0, 0], tiny.hi[0, 0]) == (0, 5e-324)


def test_a_comparison_is_exact_or_raises():
    wide = certmdp.Enclosure(Decimal(1), Decimal(3))
    assert wide > 0 and 4 > wide and wide >= 1 and not wide < 1 and wide != 2 and not wide > float("nan")
    for compare in (lambda: wide < 2.5, lambda: np.float64(1.5) < wide, lambda: wide > 1,
                    lambda: wide <= wide):
        with pytest.raises(ValueError, match="undecided"):
            compare()
    zero = certmdp.Enclosure(Decimal(0), Decimal(0))
    assert zero and zero == 0 and hash(zero) == hash(0) and zero in certmdp.Enclosure(Decimal(-1), Decimal(0))


def test_an_enclosure_is_still_a_frozen_dataclass():
    found = certmdp.evaluate(CHAIN)
    value = found["value"]
    assert pickle.loads(pickle.dumps(found)) == copy.deepcopy(found) == found
    assert dataclasses.asdict(value) == {"lo": value.lo, "hi": value.hi}
    assert float(dataclasses.replace(value, lo=Decimal(1), hi=Decimal(2))) == 1.5
    with pytest.raises(dataclasses.FrozenInstanceError):
        value.lo = 0


def test_formats_and_short_texts():
    found = certmdp.evaluate(CHAIN, digits=40)
    value = found["value"]
    assert (f"{value:.3f}", f"{value:8.2e}", f"{value}") == ("1.667", "1.67e+00", str(value))
    assert f"{value:.30f}" == "1." + "6" * 29 + "7"
    assert repr(value) == "Enclosure[1.666666666, 1.666666667]"
    assert repr(found["occupancy"]) == "Table([0.333333, 0.666667])"
    assert len(repr(found)) < 300 and "local: in" in repr(certmdp.check(TWO_STATES))
    assert repr(certmdp.Table([certmdp.Enclosure(Decimal(1), Decimal(3))])) == "Table([[1, 3]])"


def test_a_notebook_gets_tables_in_which_names_stay_text():
    found = certmdp.evaluate(CHAIN, states=["<b>", "x&y"], actions=["<i>"])
    page = found["optimal_policy"]._repr_html_()
    assert "&lt;b&gt;" in page and "x&amp;y" in page and "&lt;i&gt;" in page and "<b>" not in page
    assert "local_bound" in found._repr_html_() and "5.240282622" in certmdp.check(TWO_STATES)._repr_html_()


def test_a_notebook_tells_two_states_from_an_enclosure_and_says_why_a_set_guarantees_nothing():
    def rows(result):
        cells = [[cell.text for cell in row] for row in ElementTree.fromstring(result._repr_html_())]
        return {first: rest for first, *rest in cells}

    found = rows(certmdp.evaluate(TWO_STATES))
    assert found["quantity"] == ["value, rounded", "enclosure"]
    assert found["value"] == ["5.58621", "[5.586206896, 5.586206897]"]
    assert found["occupancy"] == ["[0.517241, 0.482759]", 'by state: see ["occupancy"]']
    assert rows(certmdp.check(TWO_STATES))["reward"][-1] == "none: the set covers no change in rates"
