"""Uses all that the Python package had in 1.0, and prints what it gets as JSON. Run it in the folder of the inputs."""
import dataclasses
import inspect
import json
import math
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import certmdp


def policy_kl(case):
    return {"policy_kl": [sum(p * math.log(p / q) for p, q in zip(*row) if p > 0)
                          for row in zip(case["policy"], case["reference"])]}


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
    return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}


def names():
    functions = [certmdp.evaluate, certmdp.check, certmdp.serve, certmdp.assert_conforms]
    return {"exported": {name: hasattr(certmdp, name) for name in certmdp.__all__},
            "parameters": {function.__name__: {name: [each.kind.name, repr(each.default)]
                                               for name, each in inspect.signature(function).parameters.items()}
                           for function in functions}}


def evaluations():
    by_path = certmdp.evaluate(Path("two_states.json"), digits=30, horizon=2, steps=4, tau=Fraction(1, 5), epsilon=1,
                               discount_rate=Decimal("0.25"), policy="uniform", initial=[0.5, "1/2"])
    by_fields = certmdp.evaluate(rates=[[[0, 2]], [[0, 0]]], rewards=((3,), (1,)), initial=[1, 0], discount_rate=0.7,
                                 tau=1, perturbed_rates=[[[0, 1]], [[0, 0]]], perturbed_rewards=[[2], [1]],
                                 only=["perturbed_value", "local_bound"])
    by_dict = certmdp.evaluate(json.loads(Path("two_states.json").read_text()), only="value")
    value = by_dict["value"]
    return {"by_path": dict(by_path), "by_fields": dict(by_fields), "skipped": by_fields.skipped, "raw": by_dict.raw,
            "notices": by_dict.notices, "length": len(by_dict), "midpoint": float(value),
            "contains": [Fraction(28, 5) in value, 5 in value], "text": str(certmdp.Enclosure(Decimal(1), Decimal(2))),
            "types": [isinstance(by_dict, certmdp.Evaluation), isinstance(value, certmdp.Enclosure)]}


def checks():
    result = certmdp.check("poorer.json", digits=12, out="checked", epsilon=1)
    return {"result": result, "saved": Path("checked/report.html").exists(), "truth": raised(bool, result),
            "types": [isinstance(result, certmdp.CheckResult), isinstance(result.sets["local"], certmdp.RobustSet)]}


def conformance():
    result = certmdp.assert_conforms(policy_kl, tier="strict", precision="float64", rtol=1e-9, atol=1e-12, seed=2,
                                     cases=2, case=["plain", "cold/1"], horizon=2, steps=4, timeout=60,
                                     expect_fail=["hot value"], require="policy_kl", out="conformed")
    request = {"id": "a", "case": {"policy": [[1, 0]], "reference": [[0.5, 0.5]]}}
    served = subprocess.run([sys.executable, __file__, "serve"], input=json.dumps(request), capture_output=True,
                            text=True, check=True)
    return {"verdict": result["verdict"], "summary": result["summary"], "reply": json.loads(served.stdout),
            "wrong": raised(certmdp.assert_conforms, lambda case: {"value": -1}, case="plain/0"),
            "refused": raised(certmdp.assert_conforms, policy_kl, tier="none")}


if sys.argv[1:] == ["serve"]:
    certmdp.serve(policy_kl)
else:
    print(json.dumps({"names": names(), "evaluate": evaluations(), "check": checks(), "conform": conformance()},
                     default=as_json))
