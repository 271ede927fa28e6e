"""The one learning part that is quick at the paper's size, against SciPy."""
import numpy as np
import pytest
from scipy.linalg import expm
from scipy.special import softmax


def market(sigma_scale=1, arrival_scale=1):
    """Appendix D's generators as [state][action][next], and its rewards."""
    quotes = np.array([(bid, ask) for bid in (0.05, 0.25, 0.45) for ask in (0.05, 0.25, 0.45)])
    fills = arrival_scale * 1000 / 480 / (1 + np.exp(10 * quotes - 1))
    generators, rewards = np.zeros((21, 9, 21)), np.zeros((21, 9))
    for state in range(21):
        rewards[state] = -0.025 * sigma_scale**2 * 2500 / 480 * (state - 10)**2
        for side, target in enumerate((state + 1, state - 1)):
            if 0 <= target < 21:
                generators[state, :, target] = fills[:, side]
                generators[state, :, state] -= fills[:, side]
                rewards[state] += fills[:, side] * quotes[:, side]
    return generators, rewards


def total(policy, generators, rewards):
    joined = np.zeros((22, 22))
    joined[:21, :21], joined[:21, 21] = np.einsum("sa,sat->st", policy, generators), (policy * rewards).sum(1)
    return expm(10 * joined)[10, 21] + 230


def test_soft_optimal_market_making_and_its_resumption(certmdp):
    words = ["--only", "optimal-market-making", "--full", "--out", "saved"]
    result = certmdp.json("reproduce", *words)
    assert len(list((certmdp.folder / "saved/checkpoints").iterdir())) == 21 * 21 + 1
    assert certmdp.json("reproduce", *words) == result

    generators, rewards = market()
    policy, tau = np.full((21, 9), 1 / 9), 0.1
    for _ in range(30):
        earned = (policy * (rewards - tau * np.log(9 * policy + 1e-300))).sum(1)
        values = np.linalg.solve(0.1 * np.eye(21) - np.einsum("sa,sat->st", policy, generators), earned)
        policy = softmax((rewards + generators @ values) / tau, axis=1)
    scales = np.geomspace(0.25, 4, 21)
    row = next(line for line in (certmdp.folder / "saved/report.md").read_text().splitlines()
               if line.startswith("| τ = 0.1 |")).split("|")
    assert float(row[2]) == pytest.approx(total(policy, generators, rewards), abs=2e-5)
    assert float(row[3]) == pytest.approx(min(total(policy, *market(x, y)) for x in scales for y in scales), abs=2e-5)
