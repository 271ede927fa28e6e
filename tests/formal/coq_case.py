"""Writes a case, and what `certmdp eval` printed for it, as Coq lemmas. Python only proposes: Coq checks each line."""
import math
from fractions import Fraction
from itertools import chain, count, permutations, product
from typing import NamedTuple

STEPS = 3
ACCURACY = 10**16  # V and exp(Q/N) are enclosed to about 1/ACCURACY


class Quantity(NamedTuple):
    """A Coq term; the condition under which it is finite; and the one under which `eval` does not skip it."""

    term: str
    finite: str = "True"
    needs: str = "True"


LOGS = "positive_rewards θ /\\ positive_rewards θ'"
GLOBAL, LOCAL = "global_cost_finite θ θ'", "local_cost_finite θ θ'"
UNIFORM = f"{LOGS} /\\ uniform_reference"
CLOSED_FORMS = {
    "occupancy": Quantity("occupancy θ {s}"),
    "perturbed_occupancy": Quantity("occupancy θ' {s}"),
    "value": Quantity("value θ"),
    "perturbed_value": Quantity("perturbed_value θ'"),
    "reward_only_value": Quantity("reward_only_value θ θ'"),
    "policy_kl": Quantity("policy_kl {s}"),
    "regularized_value": Quantity("regularized_value θ τ"),
    "entropy_rate": Quantity("entropy_rate θ θ' {s} {a}", "entropy_rate_finite θ θ' {s} {a}"),
    "policy_entropy_rate": Quantity("policy_entropy_rate θ θ' {s}", "policy_entropy_rate_finite θ θ' {s}"),
    "perturbation_cost": Quantity("perturbation_cost θ θ' {s} {a}", "entropy_rate_finite θ θ' {s} {a}", LOGS),
    "occupancy_cost": Quantity("occupancy_cost θ θ' {s} {a}", "0 < occupancy θ' {s}", LOGS),
    "reward_constraint": Quantity("reward_constraint θ θ' τ"),
    "reward_bound": Quantity("reward_bound θ τ ε"),
    "global_constraint": Quantity("global_constraint θ θ' τ", GLOBAL, LOGS),
    "global_bound": Quantity("global_bound θ τ ε", needs=LOGS),
    "local_constraint": Quantity("local_constraint θ θ' τ", LOCAL, LOGS),
    "local_bound": Quantity("local_bound θ τ ε", needs=LOGS),
    "uniform_constraint": Quantity("uniform_constraint θ θ' τ", GLOBAL, UNIFORM),
    "uniform_bound": Quantity("uniform_bound θ τ ε", needs=UNIFORM),
    "global_constraint_tau0": Quantity("global_constraint_tau0 θ θ'", GLOBAL, LOGS),
    "global_constraint_tauinf": Quantity("global_constraint_tauinf θ θ'", GLOBAL, LOGS),
    "local_constraint_tau0": Quantity("local_constraint_tau0 θ θ'", LOCAL, LOGS),
    "local_constraint_tauinf": Quantity("local_constraint_tauinf θ θ'", LOCAL, LOGS),
    "state_max_constraint": Quantity("state_max_constraint θ θ' τ",
                                     "forall s a, 0 < μ s a -> entropy_rate_finite θ θ' s a", LOGS),
    "sharp_global_bound": Quantity("sharp_global_bound θ τ ε", needs=LOGS),
    "local_bound_ceiling": Quantity("local_bound_ceiling θ τ ε", needs=LOGS),
}


def real(number):
    number = Fraction(number or 0)
    return f"({number.numerator})" if number.denominator == 1 else f"({number.numerator} / {number.denominator})"


def rational(number):
    number = Fraction(number)
    return f"({number.numerator} # {number.denominator})%Q"


def table(values, *axes, literal=real):
    """A Coq function that looks up nested lists. An axis is "s" for states or "a" for actions."""
    if not axes:
        return literal(values)
    branches = " | ".join(f"{axes[0]}{index} => {table(value, *axes[1:], literal=literal)}"
                          for index, value in enumerate(values))
    return f"(fun i => match i with {branches} end)"


def lemma(name, statement, proof):
    """One line, so that the line of an error names what failed."""
    return f"Lemma {name} : {statement}. Proof. {proof}. Qed."


def inside(term, enclosure):
    return f"{real(enclosure['lo'])} <= {term} <= {real(enclosure['hi'])}"


def entries(printed, place=()):
    """Each entry of a scalar, vector or matrix: a suffix for its lemma, its state and action, and its enclosure."""
    if isinstance(printed, list):
        for index, part in enumerate(printed):
            yield from entries(part, (*place, index))
    else:
        names = {axis: f"{axis}{index}" for axis, index in zip("sa", place)}
        yield "".join(f"_{name}" for name in names.values()), names, printed


def reachable(matrix, start):
    """1 for each state that a path of positive entries leads to from `start`, and 0 for the others."""
    found = {start}
    for _ in matrix:
        found |= {t for s in found for t, entry in enumerate(matrix[s]) if entry > 0}
    return [int(state in found) for state in range(len(matrix))]


class CoqCase:
    """`case` is a case file with dense rates, and `result` is from `eval --exact --steps STEPS`."""

    def __init__(self, case, result):
        self.case = case
        self.models = {"θ": case, "θ'": {**case, **case["perturbed"]}}
        self.printed, self.skipped = result["quantities"], result["skipped"]
        self.states = range(len(case["rewards"]))
        self.actions = range(len(case["rewards"][0]))

    def rates(self, model):
        return [[[Fraction(rate) for rate in row or [0 for _ in self.states]] for row in rows]
                for rows in self.models[model]["rates"]]

    def reference(self):
        uniform = [[Fraction(reward is not None, len(row) - row.count(None)) for reward in row]
                   for row in self.case["rewards"]]
        return self.case.get("reference", uniform)

    def setting(self):
        """Building the records proves the standing hypotheses, the balance equations among them."""
        case = self.case
        states, actions = [f"s{s}" for s in self.states], [f"a{a}" for a in self.actions]
        yield "From Checks Require Import Evaluate. From Certmdp Require Import Definitions."
        for name, members in (("state", states), ("action", actions)):
            yield f"Inductive {name} : Set := {' | '.join(members)}."
            yield f"Definition {name}s : finite. Proof. enumerate ({' :: '.join(members)} :: nil). Defined."
        each_state, each_action = ("; ".join(f"pose proof (H {m})" for m in members) for members in (states, actions))
        yield f"Ltac instantiate_all H := first [{each_state} | {each_action}]."
        yield (f"#[local] Instance setting : Setting. Proof. refine (Build_Setting states actions "
               f"{real(case['discount_rate'])} {table(case['initial'], 's')} {table(case['policy'], 's', 'a')} "
               f"{table(self.reference(), 's', 'a')} _ _ _ _ _); abstract holds. Defined.")
        for model, name in (("θ", "occupancy"), ("θ'", "perturbed_occupancy")):
            occupancy = [entry["exact"] for entry in self.printed[name]]
            yield (f"Definition {model} : Model. Proof. refine (Build_Model {table(self.rates(model), 's', 'a', 's')} "
                   f"{table(self.models[model]['rewards'], 's', 'a')} {table(occupancy, 's')} _ _); "
                   "abstract holds. Defined.")
        yield f"Definition τ := {real(case['tau'])}. Definition ε := {real(case['epsilon'])}."

    def closed_form(self, name):
        term, finite, needs = CLOSED_FORMS[name]
        if name in self.skipped:
            yield lemma(f"{name}_skipped", f"~ ({needs})", "fails instantiate_all")
            return
        if needs != "True":
            yield lemma(f"{name}_applies", needs, "holds")
        for suffix, place, enclosure in entries(self.printed[name]):
            if enclosure is None:
                yield lemma(f"{name}{suffix}_absent", "occupancy θ {s} * μ {s} {a} = 0".format(**place), "holds")
            elif enclosure["lo"] == "inf":
                yield lemma(f"{name}{suffix}_infinite", f"~ ({finite.format(**place)})", "fails instantiate_all")
            else:
                if finite != "True":
                    yield lemma(f"{name}{suffix}_is_finite", finite.format(**place), "holds")
                yield lemma(f"{name}{suffix}_inside", inside(term.format(**place), enclosure), "enclose")

    def hypotheses(self):
        """Those that single statements add. θ' is in each set once ε is the upper end of its constraint."""
        shares = zip(chain(*self.case["policy"]), chain(*self.reference()))
        if all(share or not reference for share, reference in shares):
            yield lemma("has_full_support", "full_support", "holds")
        else:
            yield lemma("lacks_full_support", "~ full_support", "fails instantiate_all")
        _, matrix = self.uniformized("θ")
        s, t = next((s, t) for s, t in permutations(self.states, 2) if self.case["initial"][s] and matrix[s][t])
        yield lemma("start_can_be_left", f"0 < ρ s{s} /\\ 0 < mixed (rate θ) s{s} s{t}", "holds")
        for name in ("reward", "global", "local", "uniform"):
            constraint = f"{name}_constraint"
            if constraint not in self.skipped and self.printed[constraint]["hi"] != "inf":
                within = f"proj2 {constraint}_inside"
                proof = within if name == "reward" else f"conj {constraint}_is_finite ({within})"
                yield lemma(f"{name}_member", f"in_{name}_set θ θ' τ {real(self.printed[constraint]['hi'])}",
                            f"exact ({proof})")

    def optimum(self, guess):
        """For every V that solves the Bellman equation. `guess` has more digits than the enclosures."""
        error = Fraction(1, ACCURACY)
        if all("exact" in entry for entry in self.printed["optimal_state_value"]):
            guess, error = [entry["exact"] for entry in self.printed["optimal_state_value"]], 0
        yield "From Checks Require Import Solutions."
        yield "Section Optimum. Variable V : State -> R. Hypothesis HV : solves_bellman θ τ V."
        yield (f"Definition V_known := value_enclosed θ τ V {table(guess, 's', literal=rational)} "
               f"{rational(error)} ltac:(holds) HV ltac:(intros []; enclose).")
        facts = "; ".join(f"pose proof (V_known s{s})" for s in self.states)
        terms = {"optimal_state_value": "V {s}", "optimal_value": "optimal_value V"}
        if Fraction(self.case["tau"]) > 0:
            terms["optimal_policy"] = "optimal_policy θ τ V {s} {a}"
        for name, term in terms.items():
            for suffix, place, enclosure in entries(self.printed[name]):
                enclosure = enclosure or {"lo": 0, "hi": 0}
                proof = f"{facts}; enclose"
                if name == "optimal_policy" and enclosure["lo"] == enclosure["hi"]:
                    proof = f"generalize (optimal_policy_total θ τ V {place['s']} ltac:(holds) HV); holds"
                yield lemma(f"{name}{suffix}_inside", inside(term.format(**place), enclosure), proof)
        yield "End Optimum."

    def uniformized(self, model):
        """Λ, and (Q + ΛI)/N."""
        rates, policy = self.rates(model), self.case["policy"]
        mixed = [[sum(Fraction(policy[s][a] or 0) * rates[s][a][t] for a in self.actions) for t in self.states]
                 for s in self.states]
        fastest = math.ceil(max(map(sum, mixed)))
        return fastest, [[(mixed[s][t] + (s == t) * (fastest - sum(mixed[s]))) / STEPS for t in self.states]
                         for s in self.states]

    def kernel(self, p, model):
        """Encloses each entry of the kernel `p`, in a fact named as p_0_1 is."""
        fastest, matrix = self.uniformized(model)
        shift = Fraction(fastest, STEPS)
        terms = next(k for k in count(math.ceil(shift)) if shift**k * ACCURACY < math.factorial(k))
        yield f"Variable {p} : State -> State -> R. Hypothesis H{p} : is_step_kernel {model} {STEPS} {p}."
        yield f"Definition {p}_matrix : states -> states -> Q := {table(matrix, 's', 's', literal=rational)}."
        yield f"Definition {p}_table := kernel_table {p}_matrix {rational(shift)} {terms}."
        yield lemma(f"{p}_known", f"forall s t, encloses ({p}_table s t) ({p} s t)",
                    f"apply (kernel_enclosed {model} {STEPS} {p} H{p} {fastest}); [lia|holds|holds|holds]")
        for s, t in product(self.states, repeat=2):
            reach = reachable(matrix, s)
            if reach[t]:
                yield f"Definition {p}_{s}_{t} := {p}_known s{s} s{t}."
            else:
                yield lemma(f"{p}_{s}_{t}", f"encloses (Exact 0) ({p} s{s} s{t})",
                            f"apply (kernel_zero {model} {STEPS} {p} H{p} {table(reach, 's')}); holds")

    def lost_first_step(self):
        """A start, and a state that only the baseline can reach from it."""
        (_, matrix), (_, perturbed) = self.uniformized("θ"), self.uniformized("θ'")
        return next((s, t) for s, t in product(self.states, repeat=2)
                    if self.case["initial"][s] and reachable(matrix, s)[t] > reachable(perturbed, s)[t])

    def discrete_time(self):
        """For all kernels that are the sums of the two exponential series."""
        yield "From Checks Require Import Solutions. Section DiscreteTime."
        yield from self.kernel("p", "θ")
        yield from self.kernel("p'", "θ'")
        moves = [f"{s}_{t}" for s, t in product(self.states, repeat=2)]
        enclose = "".join(f"pose proof p_{move}; pose proof p'_{move}; " for move in moves) + "enclose"
        yield lemma("discrete_floor_inside", inside(f"discrete_floor p {STEPS}", self.printed["discrete_floor"]),
                    enclose)
        finite, constraint = f"discrete_cost_finite p p' {STEPS}", self.printed["discrete_constraint"]
        if constraint["lo"] == "inf":
            s, t = self.lost_first_step()
            yield lemma("discrete_constraint_infinite", f"~ {finite}",
                        f"intros H; apply (jump_lost _ _ _ _ p_{s}_{t} p'_{s}_{t}); "
                        f"[now vm_compute|now vm_compute|apply (H O s{s}); [lia|holds]]")
        else:
            each_move = " | ".join(f"apply (jump_kept _ _ _ _ p_{move} p'_{move})" for move in moves)
            yield lemma("discrete_constraint_is_finite", finite,
                        f"intros k s _ _ t; destruct s, t; [{each_move}]; vm_compute; reflexivity")
            yield lemma("discrete_constraint_inside", inside(f"discrete_constraint p p' {STEPS}", constraint), enclose)
        yield "End DiscreteTime."
