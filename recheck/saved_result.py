"""Holds the results.json beside a certificate against the claim, which is proved without it."""
from __future__ import annotations

import os
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

from claim import Claim
from files import items, parse_json, read_bytes, table
from syntax import number

#: The claim may be a saved lower bound that was rounded down by this share.
ROUNDING = Fraction(1, 10_000)


def contradictions(claim: Claim) -> list[str] | None:
    """None if there is no such file."""
    path = Path(os.path.abspath(claim.folder)).parent / "results.json"
    if not path.exists():
        return None
    saved = table(parse_json(read_bytes(path), "results.json"), "results.json")
    if saved.get("command") != "certify" or not isinstance(saved.get("certificate"), dict):
        return ["it is of a run that wrote no certificate"]
    table(saved, "results.json", ("ranges", "model", "policies", "at_least", "start", "perturbed"))
    return list(_compared(saved, claim))


def _compared(saved: dict[str, Any], claim: Claim) -> Iterator[str]:
    def figure(entry: Any, key: str) -> Fraction:
        return number(table(entry, "results.json", (key,))[key], f"results.json: {key}")

    record = saved["certificate"]
    ranges = {name: (figure(ends, "from"), figure(ends, "to"))
              for name, ends in table(saved["ranges"], "ranges").items()}
    if ranges != {name: (side.lo, side.hi) for name, side in claim.box.sides.items()}:
        yield "it has other ranges"
    if figure(saved["model"], "discount_rate") != claim.discount_rate:
        yield "it has another discount rate"
    if record.get("sha256") != claim.hashes:
        yield "it is about another model or another policy"
    if any(record.get(key) != claim.text[key] for key in ("set", "perturb")) or (
            table(saved["perturbed"], "perturbed").keys() - claim.text["perturb"].keys()):
        yield "it sets or perturbs other parameters"
    if any(claim.text["initial"].get(state) != share for state, share in table(saved["start"], "start").items()):
        yield "it has another start"
    policy = next((each for each in items(saved["policies"], "policies")
                   if table(each, "policies").get("tau") == record.get("tau")), None)
    bounds = table(table(policy, "results.json: the certified policy").get("worst_value"), "worst_value")
    stated = figure(bounds, "lo") if saved["at_least"] is None else figure(saved, "at_least")
    allowance = ROUNDING * abs(stated) if saved["at_least"] is None else Fraction(0)
    if figure(record, "at_least") > claim.at_least or stated > claim.at_least + allowance:
        yield "it guarantees more than is proved"
    is_below = bounds.get("hi") != "inf" and figure(bounds, "hi") < claim.at_least
    if is_below or table(policy, "policies").get("at_least") == "fails":
        yield "it has a model below the claim"
