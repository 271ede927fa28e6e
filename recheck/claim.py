"""What a certificate claims, and the model and the policy that it is about."""
from __future__ import annotations

import hashlib
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any

from family import Family, FamilyModels
from files import items, parse_json, read_bytes, table
from forms import Value
from listed import ListedModels
from meaning import Invalid, Scope, TooWide
from refusals import Beyond, NotConfirmed, Unreadable
from regions import Open, Region, Side
from syntax import formula, number

KEYS = ("format", "model", "at_least", "ranges", "set", "perturb", "discount_rate", "initial", "witness")


class Claim:
    """Making one proves every hypothesis that does not depend on the parameters."""

    def __init__(self, folder: Path) -> None:
        if (folder / "certificate").is_dir():
            if (folder / "certificate.json").exists():
                raise Unreadable(f"{folder} has a certificate of its own, and another in certificate/")
            folder /= "certificate"
        self.folder = folder
        self.hashes: dict[str, str] = {}
        self.text = table(parse_json(read_bytes(folder / "certificate.json"), "certificate.json"), "certificate.json",
                          ("format",))
        if self.text["format"] != "certmdp-certificate/1":
            raise Unreadable("certificate.json: the format is not certmdp-certificate/1")
        table(self.text, "certificate.json", KEYS, ())
        if self.text["model"] not in ("model.toml", "model.json"):
            raise Unreadable("model: the file must be model.toml or model.json")
        self.at_least = number(self.text["at_least"], "at_least")
        self.discount_rate = number(self.text["discount_rate"], "discount_rate")
        if self.discount_rate <= 0:
            raise NotConfirmed("the discount rate is not positive")
        model = self._read(self.text["model"]), self.text["model"]
        self.policy_file = table(parse_json(self._read("policy.json"), "policy.json"), "policy.json",
                                 ("format", "policy"), ("states", "actions", "about"))
        self.policy = _policy(self.policy_file)
        size = len(self.policy), len(self.policy[0])
        self.family: Family | ListedModels = (
            Family(*model) if self.text["model"] == "model.toml" else ListedModels(*model, *size))
        self.box = Region({name: _side(ends, name) for name, ends in self._by_parameter("ranges").items()})
        try:
            replaced = self._assigned("set", self.family.scope({}, Region({})))
            self.baseline = self.family.scope(replaced, Region({}))
            self.fixed = replaced | self._assigned("perturb", self.baseline)
            self.models: FamilyModels | ListedModels = (
                self.family if isinstance(self.family, ListedModels) else
                FamilyModels(self.family, self.family.scope(self.fixed, self.box), *size))
        except Invalid as fault:
            raise NotConfirmed(f"the parameters give no model: {fault}") from fault
        except (Open, TooWide) as doubt:
            raise Beyond("a step in the fixed parameters, the states or the actions cannot be decided") from doubt
        actions = items(self.policy_file.get("actions", []), "policy.json: actions")
        if (self.policy_file.get("states", self.models.state_names) != self.models.state_names
                or ("actions" in self.policy_file and not self.models.has_action_names(actions))):
            raise NotConfirmed("the policy names other states or actions than the model has")
        places = {name: place for place, name in enumerate(self.models.state_names)}
        self.initial = {places[name]: number(share, "initial")
                        for name, share in table(self.text["initial"], "initial", (), places).items()}
        _require_distribution(self.initial.values(), "the start")

    def _read(self, name: str) -> bytes:
        data = read_bytes(self.folder / name)
        self.hashes[name] = hashlib.sha256(data).hexdigest()
        return data

    def _by_parameter(self, key: str) -> dict[str, Any]:
        return table(self.text[key], key, (), self.family.parameters)

    def _assigned(self, key: str, scope: Scope) -> dict[str, Value]:
        return {name: scope.value(formula(text, f"{key}.{name}")) for name, text in self._by_parameter(key).items()}


def _side(ends: Any, name: str) -> Side:
    table(ends, f"ranges.{name}", ("from", "to"), ())
    side = Side(number(ends["from"], f"ranges.{name}"), number(ends["to"], f"ranges.{name}"))
    if side.is_empty():
        raise NotConfirmed(f"the range of {name} is empty")
    return side


def _policy(file: dict[str, Any]) -> list[list[Fraction | None]]:
    rows = items(file["policy"], "policy")
    if file["format"] != "certmdp-policy/1" or not rows:
        raise Unreadable("policy.json: a table in the format certmdp-policy/1 is needed")
    width = len(items(rows[0], "policy[0]"))
    policy = [[None if share is None else number(share, f"policy[{place}]")
               for share in items(row, f"policy[{place}]", width)] for place, row in enumerate(rows)]
    for place, row in enumerate(policy):
        _require_distribution((share for share in row if share is not None), f"row {place} of the policy")
    return policy


def _require_distribution(shares: Iterable[Fraction], what: str) -> None:
    listed = list(shares)
    if sum(listed) != 1 or min(listed) < 0:
        raise NotConfirmed(f"{what} does not sum to exactly 1, or has a negative entry")
