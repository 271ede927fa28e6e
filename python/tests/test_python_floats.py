"""A float of any width means the decimal that it prints as: in a model, in an option and in a comparison."""
import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import certmdp
import numpy as np
import pandas as pd
import pytest
from certmdp._serve import answer
from scipy import sparse

ADMISSION = Path(__file__).resolve().parents[2] / "examples" / "admission.toml"
CHAIN = {"rates": [[[0, 0.1]], [[0.7, 0]]], "rewards": [[0.3], [0.9]], "initial": [0.2, 0.8], "discount_rate": 0.6,
         "tau": 0.1, "horizon": 0.7}
TENTH = certmdp.Enclosure(Decimal("0.1"), Decimal("0.1"))


def figures(**changes):
    return certmdp.evaluate(**CHAIN | changes, only=["value", "horizon_value"])


@pytest.mark.parametrize("kind", [np.float16, np.float32, ">f4", np.longdouble])
def test_arrays_and_scalars_of_any_width(kind):
    arrays = {key: np.array(value).astype(str).astype(kind) for key, value in CHAIN.items()}
    scalars = {key: array[()] if array.ndim == 0 else list(array) for key, array in arrays.items()}
    with np.printoptions(legacy="1.13"):
        assert figures(**arrays) == figures(**scalars) == figures()


@pytest.mark.parametrize("changes", [
    {"rates": sparse.csr_matrix(np.float32([[0, 0.1], [0.7, 0]]))},
    {"rewards": sparse.csr_matrix(np.float32(CHAIN["rewards"]))},
    {"rewards": np.ma.masked_invalid(np.float32([[0.3, np.nan], [0.9, np.nan]])), "rates": None,
     "transitions": [[0, 0, 1, 0.1], [1, 0, 0, 0.7]]},
    {"rewards": pd.DataFrame(CHAIN["rewards"], dtype="float32"), "initial": pd.Series([0.2, 0.8], dtype="Float32")},
    {"rates": None, "transitions": pd.DataFrame([[0, 0, 1, 0.1], [1, 0, 0, 0.7]]).astype({3: "float32"})},
    {"rates": None, "transitions": np.array([(0, 0, 1, 0.1), (1, 0, 0, 0.7)], "i4,i4,i4,f4")},
    {"rates": sparse.coo_matrix((np.float32([0.3, 0.7, -0.2, 1, -1.7]), ([0, 1, 0, 1, 1], [1, 0, 1, 1, 1])))},
])
def test_float32_in_any_container(changes):
    assert figures(**changes) == figures()


def test_repeats_of_a_sparse_entry_may_not_sum_to_a_negative_rate():
    with pytest.raises(certmdp.InputError, match="cannot be negative"):
        figures(rates=sparse.coo_matrix(([1, -2], ([0, 0], [1, 1])), (2, 2)))


def test_options_and_ranges():
    def certified(kind):
        return certmdp.certify(ADMISSION, {"service": np.array([0.9, 1.1], kind)}, tau=kind(0.1), value_only=True,
                               set={"arrival": kind(4.1)}, discount_rate=kind(0.3)).raw

    assert certified(np.float32) == certified(np.float64)


def test_a_reply_keeps_its_binary_value():
    reply, _ = answer(lambda case: {"value": np.float32(0.1)}, '{"id": "a", "case": {}}')
    assert json.loads(reply)["quantities"]["value"] == float(np.float32(0.1))


@pytest.mark.parametrize("tenth", [0.1, np.float64(0.1), np.float32(0.1), np.float16(0.1), np.longdouble("0.1"),
                                   np.array(0.1, np.float32), Fraction(1, 10), Decimal("0.1")])
def test_a_comparison_reads_a_float_as_a_model_does(tenth):
    assert TENTH == tenth and tenth == TENTH and tenth in TENTH and TENTH <= tenth <= TENTH
    assert not (TENTH < tenth or TENTH > tenth or tenth < TENTH or tenth > TENTH or TENTH != tenth)
    value = certmdp.evaluate(rates=[[[0]]], rewards=[[tenth]], initial=0, discount_rate=1, tau=0)["value"]
    assert tenth in value and np.int64(0) < value < np.int64(1)
    assert value == tenth and not value < tenth


def test_the_arrays_of_ends_hold_in_both_readings_of_a_float():
    # Each lies between a double and the decimal that it prints as.
    ends = [Decimal("0.299999999999999999"), Decimal("0.100000000000000001")]
    table = certmdp.Table(certmdp.Enclosure(end, end) for end in ends)
    for lo, entry, hi in zip(table.lo, table, table.hi):
        assert lo <= entry <= hi and Decimal(lo) <= entry <= Decimal(hi)
