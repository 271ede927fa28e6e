"""A model in the format certmdp-model/1, which lists its states, rewards and rates."""
from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import Any

from family import Formulas, Pair
from files import items, parse_json, table
from forms import Value
from meaning import Invalid, Scope
from refusals import NotConfirmed, Unreadable
from regions import NEGATIVE
from syntax import Tree, formula

NEEDED = ("format", "states", "actions", "rewards", "transitions")
ALLOWED = ("$schema", "description", "parameters", "functions", "discount_rate", "tau", "epsilon", "initial")


class ListedModels(Formulas):
    def __init__(self, data: bytes, name: str, state_count: int, action_count: int) -> None:
        super().__init__(table(parse_json(data, name), name, NEEDED, ALLOWED))
        if self.file["format"] != "certmdp-model/1":
            raise Unreadable(f"{name}: the format is not certmdp-model/1")
        self.state_names = [str(each) for each in items(self.file["states"], "states")]
        self.action_names = [str(each) for each in items(self.file["actions"], "actions")]
        if (len(self.state_names), len(self.action_names)) != (state_count, action_count):
            raise NotConfirmed(f"the policy has {state_count} states and {action_count} actions, and the model has not")
        if len(set(self.state_names)) < state_count or len(set(self.action_names)) < action_count:
            raise Unreadable(f"{name}: a name is used twice")
        parsed = functools.cache(lambda text: formula(text, f"{name}: {text}"))
        self.rewards = [[None if text is None else parsed(str(text)) for text in items(row, "rewards", action_count)]
                        for row in items(self.file["rewards"], "rewards", state_count)]
        self.jumps: dict[tuple[int, int], list[tuple[int, Tree]]] = {}
        for row in items(self.file["transitions"], "transitions"):
            state, action, target, rate = items(row, "transitions", 4)
            pair = _index(state, state_count), _index(action, action_count)
            if self.rewards[pair[0]][pair[1]] is None:
                raise Unreadable(f"{name}: an action that is not available has a transition")
            self.jumps.setdefault(pair, []).append((_index(target, state_count), parsed(str(rate))))

    def has_action_names(self, names: list[Any]) -> bool:
        return names == self.action_names

    def pairs(self, parameters: Scope, place: int) -> Iterator[Pair]:
        self.require_parameters(parameters, place)
        for action, reward in enumerate(self.rewards[place]):
            rates: list[tuple[int, Value]] = [(target, parameters.value(rate))
                                              for target, rate in self.jumps.get((place, action), [])]
            if any(parameters.region.has_sign(rate, NEGATIVE) for _, rate in rates):
                raise Invalid("a rate is negative")
            yield None if reward is None else (parameters.value(reward), rates)


def _index(text: Any, count: int) -> int:
    if not (isinstance(text, str) and text.isascii() and text.isdigit() and len(text) < 10 and int(text) < count):
        raise Unreadable(f"transitions: {text} is not an index below {count}")
    return int(text)
