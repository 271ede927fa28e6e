"""Correct implementations that share no code with the examples, and round differently from them."""
import math

import numpy as np
from scipy.special import logsumexp, xlogy


def in_arrays(case, dtype=np.float64, solver="inverse", undefined=np.nan, stop=None):
    """No reachability, weights as logarithms, a generator for each action, and exp((gain − rV)/τ) unnormalized."""
    def array(table):
        return np.array(table, dtype=dtype)

    r, tau, eps = (dtype(case[key]) for key in ("discount_rate", "tau", "epsilon"))
    rho, pi, mu = array(case["initial"]), array(case["policy"]), array(case["reference"])
    lam, lam_t = array(case["rates"]), array(case["perturbed"]["rates"])
    ok = mu > 0
    rew, rew_t = (np.where(ok, array(side["rewards"]), dtype(1)) for side in (case, case["perturbed"]))
    eye = np.eye(len(rho), dtype=dtype)
    gen, gen_t = (each - each.sum(2, keepdims=True) * eye[:, None, :] for each in (lam, lam_t))

    def resolvent(generators, policy):
        matrix = r * eye - (generators * policy[:, :, None]).sum(1)
        return np.linalg.inv(matrix) if solver == "inverse" else np.linalg.solve(matrix.T, eye).T

    def soft(weights, x, axis=None):
        return tau * logsumexp(np.where(weights > 0, np.log(weights) + x / tau, -np.inf), axis=axis)

    def ell(p, q):
        if solver == "inverse":
            return (xlogy(p, p) - xlogy(p, q) + q - p).sum(-1)
        return np.where(p > 0, p * ((q - p) / p - np.log1p((q - p) / p)), q).sum(-1)

    d, d_t = r * rho @ resolvent(gen, pi), r * rho @ resolvent(gen_t, pi)
    kl = (xlogy(pi, pi) - xlogy(pi, mu)).sum(1)
    v = np.zeros_like(rho)
    if stop is None:
        best = mu
        for _ in range(12):
            v = resolvent(gen, best) @ (best * rew - tau * (xlogy(best, best) - xlogy(best, mu))).sum(1)
            logits = np.log(mu) + (rew + gen @ v) / tau
            best = np.exp(logits - logits.max(1, keepdims=True))
            best /= best.sum(1, keepdims=True)
    else:
        clock, step = lam.sum(2).max() + 1, np.inf
        while np.abs(step).max() > stop:
            step = (tau * np.logaddexp.reduce(np.log(mu) + (rew + gen @ v) / tau, axis=1) - r * v) / (r + clock)
            v = v + step
        best = np.where(ok, mu * np.exp((rew + gen @ v - r * v[:, None]) / tau), 0)
    seen = (d > 0)[:, None] & ok
    out = {"occupancy": d, "perturbed_occupancy": d_t, "policy_kl": kl,
           "value": rho @ (resolvent(gen, pi) @ (pi * rew).sum(1)),
           "perturbed_value": rho @ (resolvent(gen_t, pi) @ (pi * rew_t).sum(1)),
           "reward_only_value": np.einsum("s,sa,sa", d / r, pi, rew_t),
           "regularized_value": rho @ (resolvent(gen, pi) @ ((pi * rew).sum(1) - tau * kl)),
           "entropy_rate": np.where(ok, ell(lam, lam_t), undefined),
           "policy_entropy_rate": ell((lam * pi[:, :, None]).sum(1), (lam_t * pi[:, :, None]).sum(1)),
           "reward_constraint": soft(d[:, None] * mu, rew - rew_t),
           "optimal_state_value": v, "optimal_policy": np.where(ok, best, undefined), "optimal_value": rho @ v}
    out["reward_bound"] = out["regularized_value"] - eps / r
    c = ell(lam, lam_t) + r * np.log(rew) - r * np.log(rew_t)
    f = np.log(d[:, None] * rew) - np.log(d_t[:, None] * rew_t)
    mean_log, weights = d @ (pi * np.log(rew)).sum(1), d[:, None] * mu
    global_sums, local_sums = (np.where(ok, mu * (pi * rew / mu) ** (1 / (1 + k)), 0).sum(1) for k in (tau, tau / r))
    return out | {
        "sharp_global_bound": (d @ global_sums) ** (1 + tau) * np.exp(-eps) / r,
        "local_bound_ceiling": np.exp(d @ np.log(local_sums) * (r + tau) / r - eps / r - np.log(r)),
        "perturbation_cost": np.where(ok, c, undefined), "occupancy_cost": np.where(seen, f, undefined),
        "global_constraint": soft(weights, f), "local_constraint": d @ soft(mu, c, 1),
        "uniform_constraint": soft(seen / dtype(mu.size), f), "state_max_constraint": soft(mu, c, 1).max(),
        "global_bound": np.exp(mean_log - np.log(r)) * np.exp(-tau * d @ kl - eps),
        "local_bound": np.exp(mean_log - tau / r * d @ kl - eps / r - np.log(r)),
        "uniform_bound": np.exp(mean_log - tau * xlogy(d[:, None] * pi, d[:, None] * pi * mu.size).sum() - eps) / r,
        "global_constraint_tau0": f[seen].max(), "global_constraint_tauinf": weights[seen] @ f[seen],
        "local_constraint_tau0": d @ np.where(ok, c, -np.inf).max(1),
        "local_constraint_tauinf": weights[seen] @ c[seen]}


def in_loops(case):
    """Only the local constraint, with the occupancy as the series of the uniformized chain, summed backwards."""
    r, tau, pi, lam, perturbed = case["discount_rate"], case["tau"], case["policy"], case["rates"], case["perturbed"]
    states = range(len(pi))[::-1]
    jumps = np.array([[sum(p * row[t] for p, row in zip(pi[s], lam[s])) for t in states] for s in states])
    clock = jumps.sum(1).max() + r
    power = (jumps + np.diag(clock - jumps.sum(1))) / (clock + r)
    d = np.array(case["initial"][::-1]) * r / (clock + r)
    for _ in range(20):
        d, power = d + d @ power, power @ power
    total = 0
    for weight, s in zip(d, states):
        costs = {}
        for a, (reward, other) in enumerate(zip(case["rewards"][s], perturbed["rewards"][s])):
            if reward is not None:
                if min(reward, other) <= 0:
                    raise ValueError("rewards must be positive")
                costs[a] = r * math.log(reward / other) + sum(
                    q if p == 0 else math.inf if q == 0 else p * (q / p - 1 - math.log(q / p))
                    for p, q in zip(lam[s][a], perturbed["rates"][s][a]))
        top = max(costs.values())
        terms = (case["reference"][s][a] * math.exp((cost - top) / tau) for a, cost in costs.items())
        total += weight * (top if top == math.inf else top + tau * math.log(sum(terms)))
    return {"local_constraint": total}
