"""The market maker's least value over a box, by SciPy's differential evolution, with no guarantee."""
import json
import time

import numpy as np
from market_making_sweep import ASK, BID, INVENTORY, Array, model
from scipy.optimize import differential_evolution

WEIGHTS = np.exp(10 * INVENTORY * (BID - ASK))
STABILIZING = WEIGHTS / WEIGHTS.sum(axis=1, keepdims=True)


def value(point: Array) -> float:
    """From q = 0, with r = 1."""
    buy, sell, rewards = model(*point)
    generator = np.diag((STABILIZING @ buy)[:-1], 1) + np.diag((STABILIZING @ sell)[1:], -1)
    system = np.diag(1 + generator.sum(axis=1)) - generator
    return float(np.linalg.solve(system, (STABILIZING * rewards).sum(axis=1))[10])


if __name__ == "__main__":
    started = time.perf_counter()
    least = differential_evolution(value, [(-1.5, -0.5), (7.5, 12.5)], seed=1).fun
    print(json.dumps({"seconds": time.perf_counter() - started, "answer": least}))
