import pytest

import certmdp

CASE = {"discount_rate": 1, "tau": 1, "epsilon": 1, "initial": [1, 0], "policy": "uniform", "reward_shift": 3,
        "rates": [[[0, 1]], [[1, 0]]], "rewards": [[-1], [1]]}


def test_a_set_says_whether_it_applies_and_what_it_guarantees_without_the_shift():
    sets = certmdp.check(CASE, perturbed_rates=[[[0, 1.1]], [[1, 0]]]).sets
    assert (sets["reward"].applies, sets["reward"].unshifted_guaranteed_value) == (False, None)
    local = sets["local"]
    assert local.applies
    assert float(local.unshifted_guaranteed_value) == pytest.approx(float(local.guaranteed_value) - 3)
