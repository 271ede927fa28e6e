"""The quantities in mpmath. Spare digits take the place of careful formulas, and it passes the strict tier:

    certmdp conform --tier strict --precision digits:30 -- python3 examples/implementations/with_mpmath.py
"""
import json
import sys
from collections.abc import Iterable
from typing import Any

from mpmath import exp, eye, fsum, inf, log, lu_solve, matrix, mp, mpf, nstr

Number = Any
Row = list[Number]
Table = list[Row]
mp.dps = 100


def dot(weights: Iterable[Number], values: Iterable[Number]) -> Number:
    return fsum(w * x for w, x in zip(weights, values) if w)


def smax(weights: Row, values: Row, tau: Number) -> Number:
    top = max(x for w, x in zip(weights, values) if w)
    if tau == 0 or top == inf:
        return top
    return top + tau * log(fsum(w * exp((x - top) / tau) for w, x in zip(weights, values) if w))


def divergence(ps: Row, qs: Row) -> Number:
    """Σ p·h(q/p), which is KL for distributions and ℓ for rates."""
    return fsum(q if p == 0 else inf if q == 0 else q - p + p * log(p / q) for p, q in zip(ps, qs))


def flat(table: Table) -> Row:
    return [x for row in table for x in row]


def mixed(rates: list[Table], policy: Table) -> Table:
    return [[dot(pi, column) for column in zip(*rows)] for pi, rows in zip(policy, rates)]


def resolvent_matrix(jumps: Table, r: Number) -> Any:
    return r * eye(len(jumps)) + mp.diag([fsum(row) for row in jumps]) - matrix(jumps)


def occupancy(jumps: Table, initial: Row, r: Number) -> Row:
    visited = {s for s, weight in enumerate(initial) if weight}
    for _ in jumps:
        visited |= {t for s in visited for t, rate in enumerate(jumps[s]) if rate}
    d = lu_solve(resolvent_matrix(jumps, r).T, r * matrix(initial))
    return [d[s] if s in visited else mpf(0) for s in range(len(jumps))]


def optimum(rates: list[Table], rewards: Table, mu: Table, r: Number, tau: Number) -> tuple[Row, Table]:
    policy, values = mu, [inf] * len(mu)
    while True:
        flow = [dot(pi, row) - tau * divergence(pi, m) for pi, row, m in zip(policy, rewards, mu)]
        before, values = values, list(lu_solve(resolvent_matrix(mixed(rates, policy), r), matrix(flow)))
        policy = []
        for s, weights in enumerate(mu):
            gains = [reward + dot(row, (v - values[s] for v in values)) for reward, row in zip(rewards[s], rates[s])]
            top = smax(weights, gains, 0)
            tilted = [w and w * (exp((g - top) / tau) if tau else int(g == top)) for w, g in zip(weights, gains)]
            policy.append([x / fsum(tilted) for x in tilted])
        if all(abs(v - old) <= mpf("1e-60") * (1 + abs(v)) for v, old in zip(values, before)):
            return values, policy


def holder_sums(pi: Table, rewards: Table, mu: Table, k: Number) -> Row:
    return [fsum((p * x) ** (1 / (1 + k)) * m ** (k / (1 + k)) for p, x, m in zip(*rows) if p)
            for rows in zip(pi, rewards, mu)]


def quantities(case: dict[str, Any]) -> dict[str, Any]:
    r, tau, epsilon = case["discount_rate"], case["tau"], case["epsilon"]
    initial, pi, mu = case["initial"], case["policy"], case["reference"]
    rates, rates_new = case["rates"], case["perturbed"]["rates"]
    rewards, rewards_new = ([[mpf(1) if x is None else x for x in row] for row in side["rewards"]]
                            for side in (case, case["perturbed"]))
    jumps, jumps_new = mixed(rates, pi), mixed(rates_new, pi)
    d, d_new = occupancy(jumps, initial, r), occupancy(jumps_new, initial, r)
    d_mu = [weight * m for weight, row in zip(d, mu) for m in row]
    policy_kl = list(map(divergence, pi, mu))
    penalty = tau * dot(d, policy_kl)
    entropy_rate = [list(map(divergence, rows, rows_new)) for rows, rows_new in zip(rates, rates_new)]
    mean_reward = dot(d, map(dot, pi, rewards))
    values, best_policy = optimum(rates, rewards, mu, r, tau)
    out = {
        "occupancy": d,
        "perturbed_occupancy": d_new,
        "value": mean_reward / r,
        "perturbed_value": dot(d_new, map(dot, pi, rewards_new)) / r,
        "reward_only_value": dot(d, map(dot, pi, rewards_new)) / r,
        "policy_kl": policy_kl,
        "regularized_value": (mean_reward - penalty) / r,
        "entropy_rate": entropy_rate,
        "policy_entropy_rate": list(map(divergence, jumps, jumps_new)),
        "reward_constraint": smax(d_mu, [x - y for x, y in zip(flat(rewards), flat(rewards_new))], tau),
        "reward_bound": (mean_reward - penalty - epsilon) / r,
        "optimal_state_value": values,
        "optimal_policy": best_policy,
        "optimal_value": dot(initial, values),
    }
    if min(flat(rewards + rewards_new)) <= 0:
        return out

    log_ratio = [[log(y / x) for x, y in zip(*rows)] for rows in zip(rewards, rewards_new)]
    c = [[ell - r * x for ell, x in zip(*rows)] for rows in zip(entropy_rate, log_ratio)]
    f = [[(log(p) - log(q) - x) if p else None for x in row] for p, q, row in zip(d, d_new, log_ratio)]
    mean_log = dot(d, (dot(weights, map(log, row)) for weights, row in zip(pi, rewards)))
    by_state = [smax(weights, row, tau) for weights, row in zip(mu, c)]
    global_sums, local_sums = (holder_sums(pi, rewards, mu, k) for k in (tau, tau / r))
    spread = divergence(d, [mpf(1) / len(d)] * len(d))
    return out | {
        "perturbation_cost": c,
        "occupancy_cost": f,
        "global_constraint": smax(d_mu, flat(f), tau),
        "global_bound": exp(mean_log - penalty - epsilon) / r,
        "local_constraint": dot(d, by_state),
        "local_bound": exp(mean_log - (penalty + epsilon) / r) / r,
        "uniform_constraint": smax([mpf(w > 0) / len(d_mu) for w in d_mu], flat(f), tau),
        "uniform_bound": exp(mean_log - penalty - tau * spread - epsilon) / r,
        "sharp_global_bound": dot(d, global_sums) ** (1 + tau) * exp(-epsilon) / r,
        "local_bound_ceiling": exp((1 + tau / r) * dot(d, map(log, local_sums)) - epsilon / r) / r,
        "global_constraint_tau0": smax(d_mu, flat(f), 0),
        "global_constraint_tauinf": dot(d_mu, flat(f)),
        "local_constraint_tau0": dot(d, (smax(weights, row, 0) for weights, row in zip(mu, c))),
        "local_constraint_tauinf": dot(d_mu, flat(c)),
        "state_max_constraint": max(by_state),
    }


if __name__ == "__main__":
    for line in sys.stdin:
        request = json.loads(line, parse_float=mpf)
        reply = {"id": request["id"], "quantities": quantities(request["case"])}
        print(json.dumps(reply, default=lambda number: nstr(number, 40)), flush=True)
