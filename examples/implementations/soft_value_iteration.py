"""An ordinary discrete-time solver, and the lines that test it. Run it with pytest."""
from typing import Any

import certmdp
import numpy as np


def soft_value_iteration(moves: Any, rewards: Any, gamma: float, alpha: float) -> tuple[Any, Any]:
    values = np.zeros(len(rewards))
    for _ in range(1_000_000):
        q = rewards + gamma * moves @ values
        new = alpha * np.logaddexp.reduce(q / alpha, axis=1)
        step, values = new - values, new
        if not np.abs(step).max() > 1e-10:
            break
    return values, np.exp((q - values[:, None]) / alpha)


def solve(mdp: certmdp.DiscreteModel) -> dict[str, Any]:
    values, policy = soft_value_iteration(mdp.P, mdp.R, mdp.gamma, mdp.tau)
    return {"values": values, "policy": policy}


def test_my_solver() -> None:
    certmdp.assert_conforms(certmdp.discrete_time(solve, regularizer="entropy"))
