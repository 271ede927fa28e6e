"""The local and global sets of the market maker over a grid, in vectorized NumPy, with no guarantee."""
import json
import sys
import time

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]

QUOTES = np.linspace(0.06, 0.24, 20)
BID, ASK = (grid.ravel() for grid in np.meshgrid(QUOTES, QUOTES, indexing="ij"))
INVENTORY = np.arange(-10, 11)[:, None]
CAN_BUY, CAN_SELL = (INVENTORY < 10).astype(float), (INVENTORY > -10).astype(float)
PENALTY = 0.05 / 2 * 2500 / 480 * INVENTORY**2
TAUS = (0.001, 0.01, 0.1, 1.0)
EPSILON = 0.01


def model(alpha: float, beta: float) -> tuple[Array, Array, Array]:
    """The fill rates by action, and the rewards by state and action."""
    buy, sell = (1000 / 480 / (1 + np.exp(alpha + beta * quote)) for quote in (BID, ASK))
    return buy, sell, CAN_BUY * (buy * BID) + CAN_SELL * (sell * ASK) - PENALTY


def occupancy(buy: Array, sell: Array) -> Array:
    """Under the uniform policy, from q = 0, with r = 1."""
    generator = np.diag(np.full(20, buy.mean()), 1) + np.diag(np.full(20, sell.mean()), -1)
    system = np.diag(1 + generator.sum(axis=1)) - generator
    return np.linalg.solve(system.T, np.eye(21)[10])


def divergence(rate: Array, perturbed: Array) -> Array:
    terms: Array = rate * np.log(rate / perturbed) - rate + perturbed
    return terms


def count_cells(points: int) -> dict[str, list[int]]:
    cells = [(alpha, beta) for alpha in np.linspace(-1.5, -0.5, points) for beta in np.linspace(7.5, 12.5, points)]
    shift = 1e-5 - min(model(*cell)[2].min() for cell in cells)
    buy, sell, rewards = model(-1, 10)
    log_rewards, weights = np.log(rewards + shift), occupancy(buy, sell)
    counts = {"local": [0] * len(TAUS), "global": [0] * len(TAUS)}
    for cell in cells:
        new_buy, new_sell, new_rewards = model(*cell)
        log_loss = log_rewards - np.log(new_rewards + shift)
        local = CAN_BUY * divergence(buy, new_buy) + CAN_SELL * divergence(sell, new_sell) + log_loss
        spread = np.log(weights / occupancy(new_buy, new_sell))[:, None] + log_loss
        # Shifting by hand, once for every τ, is several times faster here than scipy.special.logsumexp.
        local_top, spread_top = local.max(axis=1), spread.max()
        local -= local_top[:, None]
        spread -= spread_top
        for index, tau in enumerate(TAUS):
            by_state = local_top + tau * np.log(np.exp(local / tau).mean(axis=1))
            counts["local"][index] += int(weights @ by_state <= EPSILON)
            overall = spread_top + tau * np.log(weights @ np.exp(spread / tau).mean(axis=1))
            counts["global"][index] += int(overall <= EPSILON)
    return counts


if __name__ == "__main__":
    started = time.perf_counter()
    answer = count_cells(int(sys.argv[1]))
    print(json.dumps({"seconds": time.perf_counter() - started, "answer": answer}))
