"""Uses all that the Python package added in 1.1, and prints JSON. Run it in the folder of the inputs."""
import dataclasses
import inspect
import json
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import certmdp
import numpy as np
import scipy.sparse

RATES = np.array([[[0, 1], [0, 2]], [[3, 0], [0, 0]]], float)
REWARDS = np.ma.masked_invalid([[1, 2], [0.1, np.nan]])
SETTINGS = {"initial": [1, 0], "policy": [[0.25, 0.75], [1, None]], "discount_rate": 0.5, "tau": 0.1}


def raised(function, *arguments, **options):
    """The names of the classes of the exception."""
    try:
        function(*arguments, **options)
    except Exception as error:
        return {kind.__name__: True for kind in type(error).__mro__}
    return None


def as_json(value):
    if isinstance(value, Decimal):
        return str(value)
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}


def names():
    functions = [getattr(certmdp, name) for name in certmdp.__all__ if name.islower()]
    return {"exported": {name: hasattr(certmdp, name) for name in certmdp.__all__},
            "parameters": {function.__name__: {name: [each.kind.name, repr(each.default)]
                                               for name, each in inspect.signature(function).parameters.items()}
                           for function in functions}}


def evaluations():
    dense = certmdp.evaluate(rates=RATES, rewards=REWARDS, perturbed_rates=RATES * 1.25, max_bits=4096, **SETTINGS)
    by_action = [scipy.sparse.csr_matrix(RATES[:, action]) for action in (0, 1)]
    by_pair = scipy.sparse.coo_matrix(RATES.reshape(4, 2))
    sparse = [certmdp.evaluate(rates=each, rewards=REWARDS, only="value", **SETTINGS) for each in (by_action, by_pair)]
    no_policy = certmdp.evaluate(rates=RATES, rewards=REWARDS, discount_rate=1, tau=0)
    family = certmdp.evaluate("steps.toml", set={"x": 0.75}, perturb={"y": "1.25"}, reward_shift=5, policy="uniform",
                              only=["value", "perturbed_value"])
    return {"dense": dict(dense), "sparse": [dict(each) for each in sparse], "no_policy": dict(no_policy),
            "skipped": no_policy.skipped, "family": dict(family), "html": "<table" in dense._repr_html_(),
            "pickled": pickle.loads(pickle.dumps(dense))["value"] == dense["value"],
            "refused": raised(certmdp.evaluate, rates=-RATES, rewards=REWARDS, **SETTINGS)}


def numbers():
    found = certmdp.evaluate(rates=RATES, rewards=REWARDS, **SETTINGS)
    value, table = found["value"], found["optimal_policy"]
    return {"arithmetic": [value + 1, 1 - value, 2 * value, value / 2, value**2, -value, abs(value), round(value, 3)],
            "order": [value < 100, value <= 1, value > Fraction(1, 3), value >= Decimal(100), value == 1, bool(value)],
            "undecided": raised(lambda: table[0][0] < table[0][0]), "text": f"{value:.6f}",
            "array": np.asarray(found["occupancy"]),
            "ends": [found["occupancy"].lo, found["occupancy"].hi], "missing": np.isnan(table),
            "types": [isinstance(table, certmdp.Table), isinstance(table, list)]}


def commands():
    box = {"arrival": (4, 5), "service": (0.9, 1.1)}
    results = {
        "certify": certmdp.certify("admission.toml", box, tau=[0, 1], gap=1e-5, value_only=True, max_pieces=1000,
                                   out="certified", set={"K": 6}),
        "certify-fails": certmdp.certify(Path("admission.toml"), box, at_least=290),
        "sweep": certmdp.sweep("steps.toml", {"x": (0.9, 1.1, 2)}, tau=0.5, max_bits=4096, policy="uniform"),
        "falsify": certmdp.falsify("v >= regularized_value", let="v = value", assume=["tau > 0"], cases=10, seed=2,
                                   max_states=2, max_actions=2, max_bits=4096),
        "verify": certmdp.verify("kl-chain-rule", cases=5, seed=2, max_bits=4096),
        "vectors": certmdp.vectors(case="plain/0", tier="strict", tau=1)}
    least = results["certify"]["policies"][0]["worst_value"]
    return {name: result.raw for name, result in results.items()} | {
        "codes": [result.exit_code for result in results.values()], "truth": raised(bool, results["sweep"]),
        "types": [isinstance(results["sweep"], certmdp.Result), isinstance(least, certmdp.Enclosure)],
        "saved": Path("certified/report.html").exists(), "refused": raised(certmdp.certify, "admission.toml", {"x": 1}),
        "sets": certmdp.check("steps.toml", max_bits=4096).sets}


def discrete():
    seen = {}

    def solve(mdp):
        seen.update(dataclasses.asdict(mdp), is_model=isinstance(mdp, certmdp.DiscreteModel))
        values = np.zeros(len(mdp.R))
        for _ in range(2000):
            q_values = mdp.R + mdp.gamma * mdp.P @ values
            values = mdp.tau * np.logaddexp.reduce(q_values / mdp.tau, axis=1)
        return {"q_values": q_values}

    case = {"rates": RATES, "rewards": REWARDS, **SETTINGS}
    adapter = certmdp.discrete_time(solve, regularizer="entropy", layout="state-action-next", masks=False)
    return {"verdict": certmdp.assert_conforms(adapter, case=[case], tau=1, require="optimal_value")["verdict"],
            "fields": sorted(seen), "refused": raised(certmdp.discrete_time, solve, regularizer="none")}


print(json.dumps({"names": names(), "evaluate": evaluations(), "numbers": numbers(), **commands(),
                  "discrete": discrete()}, default=as_json))
