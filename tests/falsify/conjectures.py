"""Conjectures that are hard to refute, and true ones, as the arguments of `falsify`."""


def conjecture(claim, *assumptions, let=()):
    return [*(f"--let={each}" for each in let), *(f"--assume={each}" for each in assumptions), "--", claim]


ENTROPY = "-sum(occupancy[s]*log(occupancy[s]) for s in states)"
EACH_JUMP = "for s in states for a in actions for t in states"
EACH_PAIR = "for s in states for a in actions"
MODERATE = f"all(rate[s,a,t] == 0 or (rate[s,a,t] >= 1 and rate[s,a,t] <= 2) {EACH_JUMP})"

FALSE = {
    "uniform law": conjecture(f"{ENTROPY} <= log(5.9999)"),
    "ladder": conjecture("min(occupancy[s] for s in visited) >= 1e-4", "initial[0] == 1", "len(actions) == 1", MODERATE,
                         let=["r = 1"]),
    "fast rates": conjecture(f"all(abs(optimal_policy[s,a] - reference[s,a]) <= 0.3 {EACH_PAIR})",
                             "tau >= 1000*(max(reward)-min(reward))"),
    "uniform law on ten states": conjecture(f"{ENTROPY} <= log(9.999)"),
    "uniform policy on six actions": conjecture("all(-sum(policy[s,a]*log(policy[s,a]) for a in actions) < log(5.99)"
                                                " for s in states)"),
    "star": conjecture("occupancy[0] >= 0.105", "initial[0] == 1", "max(rate) <= 1", let=["r = 1"]),
    "spread from one state": conjecture("max(occupancy) >= 0.17", "initial[0] == 1"),
    "joint law": conjecture(f"sum((occupancy[s]*policy[s,a])^2 {EACH_PAIR}) >= 1/23.9"),
    "long delay": conjecture("value >= 1e-3", "initial[0] == 1", "min(reward) >= 0", "max(reward) >= 1", MODERATE,
                             "len(actions) == 1", "min(occupancy) > 0", let=["r = 1"]),
    "many assumptions": conjecture("perturbed_value >= 0.9*value", "len(states) == 5", "len(actions) == 3",
                                   "tau == 1/2", "min(reward) >= 1", "max(reward) <= 2", MODERATE,
                                   f"all(perturbed_reward[s,a] == reward[s,a] {EACH_PAIR})"),
    "reversible": conjecture("max(occupancy) <= 0.999*max(initial)", "len(states) >= 4", "min(initial) > 0",
                             f"all(rate[s,a,t] == rate[t,a,s] {EACH_JUMP})", "max(rate) >= 1", "r <= 1"),
    "small changes": conjecture("perturbed_value >= 0.7*value", "min(reward) > 0", "initial[0] == 1",
                                f"all(perturbed_reward[s,a] == reward[s,a] {EACH_PAIR})",
                                f"all(perturbed_rate[s,a,t] <= 1.1*rate[s,a,t] and perturbed_rate[s,a,t] >= "
                                f"rate[s,a,t]/1.1 {EACH_JUMP})"),
    "optimum attained": conjecture("optimal_value >= regularized_value + 1e-12", "len(states) >= 3",
                                   "max(policy_kl) >= 0.1", "max(rate) >= 1", "tau >= 0.5"),
    "sharp bound attained": conjecture("perturbed_value >= (1 + 1e-9)*sharp_global_bound", "len(states) >= 3",
                                       "max(policy_kl) >= 0.1", "max(entropy_rate) >= 0.1", "tau == 0.3",
                                       let=["epsilon = global_constraint"]),
    "global bound attained": conjecture("perturbed_value >= (1 + 1e-9)*global_bound", "len(states) >= 4",
                                        "min(policy_kl) >= 0.05", "tau == 0.7", let=["epsilon = global_constraint"]),
    "local bound attained": conjecture("perturbed_value >= (1 + 1e-9)*local_bound", "len(states) >= 3",
                                       "min(policy_kl) >= 0.05", "tau == 0.3", "r == 0.7",
                                       let=["epsilon = local_constraint"]),
    "reward bound attained": conjecture("reward_only_value >= reward_bound + 1e-12", "min(policy_kl) >= 0.2",
                                        "len(states) >= 5", "tau >= 10", let=["epsilon = reward_constraint"]),
    "divergence of a sure action": conjecture("max(policy_kl) <= log(3.9999)",
                                              f"all(reference[s,a] == 1/len(actions(s)) {EACH_PAIR})"),
    "stationary start": conjecture("sum(abs(occupancy[s] - initial[s]) for s in states) >= 1e-10", "len(states) >= 3",
                                   "max(initial) <= 0.9", "max(initial) >= 2*min(initial)", "r <= 1",
                                   f"all(s == t or rate[s,a,t] >= 1 {EACH_JUMP})"),
    "retraining": conjecture("local_constraint(policy=optimal, tau=2*tau) <= local_constraint(policy=optimal)"),
}

TRUE = {
    "entropy": conjecture(f"{ENTROPY} <= log(len(states))"),
    "start": conjecture("occupancy[0] >= 1/(1 + max(rate)*len(states))", "initial[0] == 1", let=["r = 1"]),
    "sharp bound": conjecture("perturbed_value >= sharp_global_bound", let=["epsilon = global_constraint"]),
    "optimum": conjecture("all(regularized_state_value[s] <= optimal_state_value[s] for s in states)"),
    "retraining helps": conjecture("perturbed_optimal_value(tau=0) >= perturbed_value"),
    "patience": conjecture("value(r=2*r) <= value", "min(reward) >= 0"),
}
