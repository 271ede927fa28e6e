"""The remedies that the strict families name, in float64. It shows that the strict tier asks nothing impossible."""
import math

import numpy as np


def solve_without_subtraction(jumps, r, right, transposed):
    """Grassmann–Taksar–Heyman elimination of rI − Q: each pivot is rebuilt as a sum."""
    jumps, size = jumps.copy(), len(jumps)
    leak, pivots, x = np.full(size, r), np.zeros(size), np.array(right, dtype=float)
    for k in range(size):
        rest = slice(k + 1, size)
        pivots[k] = leak[k] + jumps[k, rest].sum()
        leak[rest] += jumps[rest, k] * leak[k] / pivots[k]
        jumps[rest, rest] += np.outer(jumps[rest, k], jumps[k, rest]) / pivots[k]
    factors = jumps.T if transposed else jumps
    for k in range(size):
        x[k + 1:] += factors[k + 1:, k] * x[k] / pivots[k]
    for k in reversed(range(size)):
        x[k] = (x[k] + factors[k, k + 1:] @ x[k + 1:]) / pivots[k]
    return x


@np.vectorize
def term(p, q):
    if p == 0 or q == 0:
        return math.inf if p else q
    x = (q - p) / p
    if abs(x) < 0.5:
        return p * sum((-x) ** k / k for k in range(60, 1, -1))
    return q - p - p * (math.log(q / p) if q / p < math.inf else math.log(q) - math.log(p))


def soft_maximum(weights, x, tau):
    weights, x = weights[weights > 0], x[weights > 0]
    if tau == 0 or x.max() == math.inf:
        return x.max()
    gaps = (x - x.max()) / tau
    below_one = weights @ np.expm1(gaps)
    return x.max() + tau * (math.log1p(below_one) if below_one > -0.5 else math.log(weights @ np.exp(gaps)))


def with_care(case):
    r, tau, pi, mu = case["discount_rate"], case["tau"], np.array(case["policy"]), np.array(case["reference"])
    sides = (case, case["perturbed"])
    rates = [np.array(side["rates"]) for side in sides]
    rewards, rewards_new = (np.nan_to_num(np.array(side["rewards"], dtype=float), nan=1) for side in sides)
    jumps = [np.einsum("sa,sat->st", pi, each) for each in rates]
    d, d_new = (solve_without_subtraction(each, r, r * np.array(case["initial"]), True) for each in jumps)
    kl, ell, best = term(pi, mu).sum(1), term(*rates).sum(2), mu
    for _ in range(12):
        flow = (best * rewards - tau * term(best, mu)).sum(1)
        v = solve_without_subtraction(np.einsum("sa,sat->st", best, rates[0]), r, flow, False)
        gains = np.where(mu > 0, rewards + (rates[0] * (v - v[:, None])[:, None, :]).sum(2), -np.inf)
        gaps = gains - gains.max(1, keepdims=True)
        best = mu * (np.exp(gaps / tau) if tau else gaps == 0)
        best /= best.sum(1, keepdims=True)
    change = (rewards_new - rewards) / rewards
    log_ratio = np.where(abs(change) < 0.5, np.log1p(change), np.log(rewards_new / rewards))
    c, f = ell - r * log_ratio, np.log(d / d_new)[:, None] - log_ratio
    return {"occupancy": d, "perturbed_occupancy": d_new, "policy_kl": kl, "entropy_rate": ell,
            "policy_entropy_rate": term(*jumps).sum(1), "perturbation_cost": c, "occupancy_cost": f,
            "regularized_value": d @ ((pi * rewards).sum(1) - tau * kl) / r,
            "optimal_state_value": v, "optimal_policy": best,
            "reward_constraint": soft_maximum(d[:, None] * mu, rewards - rewards_new, tau),
            "global_constraint": soft_maximum(d[:, None] * mu, f, tau),
            "local_constraint": sum(d[s] * soft_maximum(mu[s], c[s], tau) for s in np.flatnonzero(d)),
            "local_bound": np.exp(d @ (pi * np.log(rewards)).sum(1) - (tau * d @ kl + case["epsilon"]) / r) / r}
