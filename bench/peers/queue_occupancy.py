"""The occupancy of the queueing network under the cμ rule, by 5,000 sparse Jacobi sweeps in SciPy."""
import json
import time

import numpy as np
import numpy.typing as npt
import scipy.sparse

CAP = 50
DISCOUNT_RATE = 0.1
SWEEPS = 5000


def rate_matrix() -> scipy.sparse.csr_matrix:
    size = CAP + 1
    states = np.arange(size**3)
    q1, q2, q3 = np.unravel_index(states, (size,) * 3)
    # Server 1 prefers class 1, and server 2 class 3.
    moves = [(size**2, 0.5 * (q1 < CAP)), (size, 0.5 * (q2 < CAP)), (1, 0.5 * (q3 < CAP)),
             (-size**2, 2.0 * (q1 > 0)), (-size, 3.0 * (q2 > 0) * (q3 == 0)), (-1, 2.0 * (q3 > 0) * (1 + (q1 == 0)))]
    sources = np.concatenate([states[rate > 0] for _, rate in moves])
    targets = np.concatenate([states[rate > 0] + step for step, rate in moves])
    rates = np.concatenate([rate[rate > 0] for _, rate in moves])
    return scipy.sparse.csr_matrix((rates, (sources, targets)), shape=(size**3,) * 2)


def jacobi(rates: scipy.sparse.csr_matrix) -> npt.NDArray[np.float64]:
    outflow = DISCOUNT_RATE + np.asarray(rates.sum(axis=1)).ravel()
    inflow = (scipy.sparse.diags(1 / outflow) @ rates.T).tocsr()
    occupancy = np.zeros(len(outflow))
    for _ in range(SWEEPS):
        occupancy = inflow @ occupancy
        occupancy[0] += DISCOUNT_RATE / outflow[0]
    return occupancy


if __name__ == "__main__":
    matrix = rate_matrix()
    started = time.perf_counter()
    answer = jacobi(matrix)
    print(json.dumps({"seconds": time.perf_counter() - started, "answer": answer.tolist()}))
