"""Every quantity in plain NumPy and SciPy. It passes the standard tier:

    certmdp conform -- python3 examples/implementations/with_numpy.py
"""
import json
import sys
from typing import Any

import numpy as np
from scipy.linalg import expm
from scipy.special import kl_div, logsumexp, rel_entr

Array = Any
Case = dict[str, Any]


def smax(weights: Array, x: Array, tau: float) -> Array:
    """τ log Σ w·exp(x/τ) along the last axis, without the terms of weight 0."""
    x = np.where(weights > 0, x, -np.inf)
    return x.max(axis=-1) if tau == 0 else tau * logsumexp(x / tau, b=weights, axis=-1)


def mean(weights: Array, x: Array) -> Array:
    return np.sum(weights * np.where(weights > 0, x, 0))


def mixed(rates: Array, policy: Array) -> Array:
    return np.einsum("sa,sat->st", policy, rates)


def generator(rates: Array, policy: Array) -> Array:
    jumps = mixed(rates, policy)
    return jumps - np.diag(jumps.sum(axis=1))


def paths(q: Array) -> Array:
    """Whether each state can be reached from each."""
    return np.linalg.matrix_power((q > 0) | np.eye(len(q), dtype=bool), len(q))


def occupancy(q: Array, initial: Array, r: float) -> Array:
    d = np.linalg.solve((r * np.eye(len(q)) - q).T, r * initial)
    return np.where((initial > 0) @ paths(q), d, 0)


def optimum(rates: Array, rewards: Array, mu: Array, r: float, tau: float) -> tuple[Array, Array]:
    """Policy iteration, which converges quadratically."""
    policy = mu
    for _ in range(30):
        flow = (policy * rewards - tau * rel_entr(policy, mu)).sum(axis=1)
        values = np.linalg.solve(r * np.eye(len(mu)) - generator(rates, policy), flow)
        gains = np.where(mu > 0, rewards + rates @ values - rates.sum(axis=2) * values[:, None], -np.inf)
        gaps = gains - gains.max(axis=1, keepdims=True)
        policy = mu * (np.exp(gaps / tau) if tau > 0 else gaps == 0)
        policy = policy / policy.sum(axis=1, keepdims=True)
    return values, policy


def holder_sums(gains: Array, mu: Array, k: float) -> Array:
    return np.sum(gains ** (1 / (1 + k)) * mu ** (k / (1 + k)), axis=1)


def horizon_value(q: Array, initial: Array, flow: Array, horizon: float) -> Array:
    with_total = np.block([[q, flow[:, None]], [np.zeros(len(q) + 1)]])
    return initial @ expm(horizon * with_total)[:-1, -1]


def discrete_time(q: Array, q_new: Array, initial: Array, steps: int) -> dict[str, Array]:
    p, p_new = (np.where(paths(each), expm(each / steps), 0) for each in (q, q_new))
    visits = sum(initial @ np.linalg.matrix_power(p, step) for step in range(steps + 1))
    return {"discrete_constraint": mean(visits, np.log(np.where(p > 0, p / p_new, 0).sum(axis=1))),
            "discrete_floor": mean(visits, 2 * np.log(np.sqrt(p).sum(axis=1)))}


def quantities(case: Case) -> dict[str, Array]:
    r, tau, epsilon = case["discount_rate"], case["tau"], case["epsilon"]
    initial, pi, mu = (np.array(case[key]) for key in ("initial", "policy", "reference"))
    rates, rates_new = np.array(case["rates"]), np.array(case["perturbed"]["rates"])
    # An unavailable action has a null reward and weight 0 everywhere, so any finite number can stand in.
    rewards, rewards_new = (np.nan_to_num(np.array(side["rewards"], dtype=float), nan=1.0)
                            for side in (case, case["perturbed"]))
    q, q_new = generator(rates, pi), generator(rates_new, pi)
    d, d_new = occupancy(q, initial, r), occupancy(q_new, initial, r)
    d_pi, d_mu = d[:, None] * pi, d[:, None] * mu
    policy_kl = rel_entr(pi, mu).sum(axis=1)
    kl = d @ policy_kl
    entropy_rate = kl_div(rates, rates_new).sum(axis=2)
    regularized = (mean(d_pi, rewards) - tau * kl) / r
    values, best_policy = optimum(rates, rewards, mu, r, tau)
    out = {
        "occupancy": d,
        "perturbed_occupancy": d_new,
        "value": mean(d_pi, rewards) / r,
        "perturbed_value": mean(d_new[:, None] * pi, rewards_new) / r,
        "reward_only_value": mean(d_pi, rewards_new) / r,
        "policy_kl": policy_kl,
        "regularized_value": regularized,
        "entropy_rate": entropy_rate,
        "policy_entropy_rate": kl_div(mixed(rates, pi), mixed(rates_new, pi)).sum(axis=1),
        "reward_constraint": smax(d_mu.ravel(), (rewards - rewards_new).ravel(), tau),
        "reward_bound": regularized - epsilon / r,
        "optimal_state_value": values,
        "optimal_policy": best_policy,
        "optimal_value": initial @ values,
    }
    if "horizon" in case:
        out["horizon_value"] = horizon_value(q, initial, (pi * rewards).sum(axis=1), case["horizon"])
    if "steps" in case:
        out |= discrete_time(q, q_new, initial, case["steps"])
    if min(rewards.min(), rewards_new.min()) <= 0:
        return out

    log_ratio = np.log(rewards_new / rewards)
    c = entropy_rate - r * log_ratio
    f = np.log(d / d_new)[:, None] - log_ratio
    mean_log = mean(d_pi, np.log(rewards))
    by_state = smax(mu, c, tau)
    global_sums, local_sums = (holder_sums(pi * rewards, mu, k) for k in (tau, tau / r))
    return out | {
        "perturbation_cost": c,
        "occupancy_cost": f,
        "global_constraint": smax(d_mu.ravel(), f.ravel(), tau),
        "global_bound": np.exp(mean_log - tau * kl - epsilon) / r,
        "local_constraint": mean(d, by_state),
        "local_bound": np.exp(mean_log - (tau * kl + epsilon) / r) / r,
        "uniform_constraint": smax((d_mu > 0).ravel() / mu.size, f.ravel(), tau),
        "uniform_bound": np.exp(mean_log - tau * (kl + rel_entr(d, 1 / len(d)).sum()) - epsilon) / r,
        "sharp_global_bound": np.exp((1 + tau) * np.log(d @ global_sums) - epsilon) / r,
        "local_bound_ceiling": np.exp((1 + tau / r) * mean(d, np.log(local_sums)) - epsilon / r) / r,
        "global_constraint_tau0": f[d_mu > 0].max(),
        "global_constraint_tauinf": mean(d_mu, f),
        "local_constraint_tau0": mean(d, smax(mu, c, 0)),
        "local_constraint_tauinf": mean(d_mu, c),
        "state_max_constraint": by_state.max(),
    }


if __name__ == "__main__":
    np.seterr(all="ignore")  # Infinite costs and undefined entries are expected.
    for line in sys.stdin:
        request = json.loads(line)
        found = quantities(request.pop("case") | request)
        print(json.dumps({"id": request["id"], "quantities": found}, default=lambda array: array.tolist()), flush=True)
