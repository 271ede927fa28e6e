"""Every quantity of a dense case with all its rates positive, in mpmath at 50 digits, with no guarantee."""
import json
import sys
import time
from typing import Any

from mpmath import exp, fdot, fsum, log, lu_solve, matrix, mp, mpf, nstr

Vector = list[Any]
Table = list[Vector]


def numbers(nested: Any) -> Any:
    return [numbers(item) for item in nested] if isinstance(nested, list) else mpf(nested)


def soft_maximum(weights: Vector, values: Vector, tau: Any) -> Any:
    top = max(values)
    return top + tau * log(fdot(weights, [exp((value - top) / tau) for value in values]))


def entropy_rate(rates: Vector, perturbed: Vector) -> Any:
    return fsum(new - old + old * log(old / new) for old, new in zip(rates, perturbed) if old)


def mix(rates: list[Table], policy: Table) -> Table:
    return [[fdot(shares, column) for column in zip(*rows)] for rows, shares in zip(rates, policy)]


def system(mixed: Table, r: Any) -> Any:
    result = -matrix(mixed)
    for state, row in enumerate(mixed):
        result[state, state] = r + fsum(row)
    return result


def flat(table: Table) -> Vector:
    return [entry for row in table for entry in row]


def optimum(rates: list[Table], rewards: Table, reference: Vector, r: Any, tau: Any) -> tuple[Vector, Table]:
    """By policy iteration, which is Newton's method."""
    exits = [[fsum(row) for row in rows] for rows in rates]
    values = [mpf(0)] * len(rates)
    while True:
        gains = [[reward + fdot(row, values) - leaving * here for reward, row, leaving in zip(earned, rows, totals)]
                 for here, earned, rows, totals in zip(values, rewards, rates, exits)]
        levels = [soft_maximum(reference, row, tau) for row in gains]
        policy = [[share * exp((gain - level) / tau) for share, gain in zip(reference, row)]
                  for row, level in zip(gains, levels)]
        residual = [level - r * value for level, value in zip(levels, values)]
        if max(abs(entry) for entry in residual) < mpf(10) ** -52:
            return values, policy
        values = [value + step for value, step in zip(values, lu_solve(system(mix(rates, policy), r), residual))]


def quantities(case: dict[str, Any]) -> dict[str, Any]:
    r, tau, epsilon, start, rates, rewards, policy = (
        numbers(case[key]) for key in ("discount_rate", "tau", "epsilon", "initial", "rates", "rewards", "policy"))
    new_rates, new_rewards = numbers(case["perturbed"]["rates"]), numbers(case["perturbed"]["rewards"])
    reference = [1 / mpf(len(policy[0]))] * len(policy[0])
    mixed, new_mixed = mix(rates, policy), mix(new_rates, policy)
    d, new_d = (list(lu_solve(system(chain, r).T, [r * share for share in start])) for chain in (mixed, new_mixed))

    def mean(weights: Vector, table: Table) -> Any:
        return fdot(weights, [fdot(shares, row) for shares, row in zip(policy, table)])

    def holder_sums(k: Any) -> Vector:
        return [fsum((share * reward * reference[0] ** k) ** (1 / (1 + k)) for share, reward in zip(*rows))
                for rows in zip(policy, rewards)]

    divergences = [fsum(share * log(share / reference[0]) for share in row) for row in policy]
    kl, mean_log = fdot(d, divergences), mean(d, [[log(reward) for reward in row] for row in rewards])
    log_loss = [[log(old / new) for old, new in zip(*rows)] for rows in zip(rewards, new_rewards)]
    entropy = [[entropy_rate(*pair) for pair in zip(*rows)] for rows in zip(rates, new_rates)]
    c = [[rate + r * lost for rate, lost in zip(*rows)] for rows in zip(entropy, log_loss)]
    f = [[shift + lost for lost in row] for shift, row in zip((log(old / new) for old, new in zip(d, new_d)), log_loss)]
    loss = [old - new for old, new in zip(flat(rewards), flat(new_rewards))]
    weights = [share * reference[0] for share in d for _ in reference]
    by_state = [soft_maximum(reference, row, tau) for row in c]
    regularized = (mean(d, rewards) - tau * kl) / r
    values, best = optimum(rates, rewards, reference, r, tau)
    return {
        "occupancy": d, "perturbed_occupancy": new_d, "value": mean(d, rewards) / r,
        "perturbed_value": mean(new_d, new_rewards) / r, "reward_only_value": mean(d, new_rewards) / r,
        "policy_kl": divergences, "regularized_value": regularized, "entropy_rate": entropy,
        "policy_entropy_rate": [entropy_rate(*rows) for rows in zip(mixed, new_mixed)],
        "perturbation_cost": c, "occupancy_cost": f,
        "reward_constraint": soft_maximum(weights, loss, tau),
        "reward_bound": regularized - epsilon / r,
        "global_constraint": soft_maximum(weights, flat(f), tau),
        "global_bound": exp(mean_log - tau * kl - epsilon) / r,
        "local_constraint": fdot(d, by_state), "local_bound": exp(mean_log - (tau * kl + epsilon) / r) / r,
        "uniform_constraint": soft_maximum([1 / mpf(len(weights))] * len(weights), flat(f), tau),
        "uniform_bound": exp(mean_log - tau * (kl + fsum(share * log(share * len(d)) for share in d)) - epsilon) / r,
        "sharp_global_bound": fdot(d, holder_sums(tau)) ** (1 + tau) * exp(-epsilon) / r,
        "local_bound_ceiling": exp((1 + tau / r) * fdot(d, map(log, holder_sums(tau / r))) - epsilon / r) / r,
        "global_constraint_tau0": max(flat(f)), "global_constraint_tauinf": fdot(weights, flat(f)),
        "local_constraint_tau0": fdot(d, map(max, c)), "local_constraint_tauinf": fdot(weights, flat(c)),
        "state_max_constraint": max(by_state),
        "optimal_state_value": values, "optimal_policy": best, "optimal_value": fdot(start, values),
    }


def as_text(nested: Any) -> Any:
    return [as_text(item) for item in nested] if isinstance(nested, list) else nstr(nested, 55)


if __name__ == "__main__":
    mp.dps = 58
    with open(sys.argv[1], encoding="utf-8") as file:
        loaded = json.load(file, parse_float=str)
    started = time.perf_counter()
    found = quantities(loaded)
    seconds = time.perf_counter() - started
    print(json.dumps({"seconds": seconds, "answer": {name: as_text(entry) for name, entry in found.items()}}))
