"""The median seconds of whole calls of the Python package, with NumPy arrays in."""
import json
import statistics
import timeit
from typing import Any

import certmdp
import numpy as np


def dense_model(states: int, actions: int) -> dict[str, Any]:
    draws = np.random.default_rng(1)
    rates = draws.random((states, actions, states)) * (1 - np.eye(states))[:, None, :]
    return {"rates": rates, "rewards": 1 + draws.random((states, actions)), "discount_rate": 0.5, "tau": 0.3,
            "policy": draws.dirichlet(np.ones(actions), states), "initial": 0}


def seconds(repeats: int, model: dict[str, Any], quantity: str) -> float:
    return statistics.median(timeit.repeat(lambda: certmdp.evaluate(model, only=quantity), number=1, repeat=repeats))


if __name__ == "__main__":
    small = dense_model(5, 3)
    perturbed = small | {"perturbed_rates": 1.1 * small["rates"]}
    print(json.dumps({"Python: `value`, 5 states × 3 actions": seconds(101, small, "value"),
                      "The same for `local_constraint`": seconds(101, perturbed, "local_constraint"),
                      "The same for `optimal_value`": seconds(101, small, "optimal_value"),
                      "Python: `value`, dense, 500 × 4": seconds(3, dense_model(500, 4), "value")}))
