"""The soft-optimal value of bench/queue.toml at r = 1e-6, by policy iteration on SciPy's sparse solver."""
import json
import time

import numpy as np
import scipy.sparse
import scipy.sparse.linalg

LAST = 5000
DISCOUNT_RATE = 1e-6
TAU = 0.1


def optimal_value() -> float:
    queue, fast = np.arange(LAST + 1)[:, None], np.arange(2)
    rewards = 10 - 5 * queue / LAST - 2 * fast
    up, down = 1.0 * (queue < LAST), (0.8 + fast) * (queue > 0)
    values = np.zeros(LAST + 1)
    while True:
        gains = rewards + up * np.diff(values, append=0)[:, None] - down * np.diff(values, prepend=0)[:, None]
        top = gains.max(axis=1)
        weights = np.exp((gains - top[:, None]) / TAU) / 2
        total = weights.sum(axis=1)
        service = (weights * down).sum(axis=1) / total
        system = scipy.sparse.diags([DISCOUNT_RATE + up[:, 0] + service, -up[:-1, 0], -service[1:]], [0, 1, -1],
                                    format="csc")
        step = scipy.sparse.linalg.spsolve(system, top + TAU * np.log(total) - DISCOUNT_RATE * values)
        values += step
        if np.abs(step).max() < 1e-11 * np.abs(values).max():
            return float(values[0])


if __name__ == "__main__":
    started = time.perf_counter()
    answer = optimal_value()
    print(json.dumps({"seconds": time.perf_counter() - started, "answer": answer}))
