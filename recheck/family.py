"""A family file, and the models that it describes."""
from __future__ import annotations

import itertools
import math
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from files import items, table
from forms import Value, axes_of, combination
from meaning import BUILT_IN, Invalid, Scope
from refusals import NotConfirmed, Unreadable
from regions import NEGATIVE, NIL, Region
from syntax import NAME, Call, Tree, formula, number

#: The claim fixes what these would set, or they play no part in a value.
UNREAD = ("description", "discount_rate", "tau", "epsilon", "reward_shift", "reference", "policy", "initial", "ranges",
          "perturbed", "policies", "initials")
#: A reward, and each target's place with its rate. An action that is not available has None.
Pair = tuple[Value, list[tuple[int, Value]]] | None


class Family:
    def __init__(self, data: bytes, name: str) -> None:
        try:
            parsed = tomllib.loads(data.decode("utf-8-sig"), parse_float=lambda text: text.replace("_", ""))
        except ValueError as error:
            raise Unreadable(f"{name} is damaged or cut short: {error}") from error
        self.file = table(parsed, name, ("state", "reward"),
                          ("format", "available", "parameters", "action", "functions", "transitions", *UNREAD))
        if self.file.get("format", "certmdp-family/1") != "certmdp-family/1":
            raise Unreadable(f"{name}: the format is not certmdp-family/1")
        self.parameters = frozenset(self.section("parameters"))
        self.reward = formula(self.file["reward"], "reward")
        self.available = formula(self.file.get("available", 1), "available")
        self.transitions = [self._transition(each, f"transition {index + 1}")
                            for index, each in enumerate(items(self.file.get("transitions", []), "transitions"))]
        self.taken = set(BUILT_IN)
        self.definitions: dict[str, tuple[tuple[str, ...], Tree]] = {}
        for key, text in [*self.section("parameters").items(), *self.section("functions").items()]:
            head = formula(key, key) if key not in self.parameters else Call(key)
            arguments = tuple(map(_name_of, head.operands)) if isinstance(head, Call) else ()
            if not isinstance(head, Call) or len(set(arguments)) < len(arguments):
                raise Unreadable(f'{key}: a function is written "name(a, b)"')
            self.definitions[self.claim_name(head.name)] = arguments, formula(text, key)

    def section(self, key: str) -> dict[str, Any]:
        return table(self.file.get(key, {}), key)

    def claim_name(self, name: str) -> str:
        if name in self.taken or not NAME.fullmatch(name):
            raise Unreadable(f"{name} has a meaning already, or cannot be a name")
        self.taken.add(name)
        return name

    def _transition(self, entry: Any, place: str) -> tuple[Tree, Tree, dict[str, Tree]]:
        table(entry, place, ("rate", "to"), ("when",))
        moves = table(entry["to"], place, (), self.section("state"))
        return (formula(entry.get("when", 1), place), formula(entry["rate"], place),
                {name: formula(text, place) for name, text in moves.items()})

    def scope(self, fixed: Mapping[str, Value], region: Region, may_blur: bool = False) -> Scope:
        """The parameters alone. `fixed` and the region replace their formulas."""
        return Scope(self.definitions, {**fixed, **region.parameters()}, region, may_blur=may_blur)


def _name_of(tree: Tree) -> str:
    if not isinstance(tree, Call) or tree.operands:
        raise Unreadable("the arguments of a function must be names")
    return tree.name


class FamilyModels:
    """The states and the actions, which are the same in the whole box, and their rates and rewards in a part of it."""

    def __init__(self, family: Family, scope: Scope, state_count: int, action_count: int) -> None:
        self.family, self.scope = family, scope
        #: The value of each name of an action.
        self.symbols: dict[str, Value] = {}
        self.states = self._combinations("state", (), state_count)
        self.actions = self._combinations("action", ("count", "values", "names"), action_count)
        self.places = {tuple(state.values()): place for place, state in enumerate(self.states)}
        self.state_names = [",".join(f"{name}={x}" for name, x in state.items()) or "0" for state in self.states]

    def _combinations(self, key: str, more_keys: Sequence[str], expected: int) -> list[dict[str, Value]]:
        variables = {self.family.claim_name(name): self._values(table(entry, name, (), ("from", "to", *more_keys)),
                                                                name, expected)
                     for name, entry in self.family.section(key).items()}
        if math.prod(map(len, variables.values())) != expected:
            raise NotConfirmed(f"the policy has {expected} {key}s, and the model has another number")
        return [dict(zip(variables, values)) for values in itertools.product(*variables.values())]

    def _values(self, entry: dict[str, Any], name: str, most: int) -> list[Value]:
        def constant(text: Any) -> Value:
            if axes_of(value := self.scope.value(formula(text, name))):
                raise NotConfirmed(f"the values of {name} depend on a range")
            return value

        def whole(key: str) -> int:
            return self.scope.whole(constant(entry[key]), f"the {key} of {name}")

        if entry.keys() == {"names"}:
            for symbol in map(str, items(entry["names"], name)):
                if symbol not in self.symbols:
                    self.symbols[self.family.claim_name(symbol)] = Fraction(len(self.symbols))
            return [self.symbols[str(symbol)] for symbol in entry["names"]]
        if entry.keys() == {"values"}:
            return list(map(constant, items(entry["values"], name)))
        table(entry, name, ("from", "to"), ("count",))
        if "count" not in entry:
            return list(map(Fraction, range(whole("from"), whole("to") + 1)[:most + 1]))
        first, last, count = constant(entry["from"]), constant(entry["to"]), whole("count")
        shares = (Fraction(index, max(count - 1, 1)) for index in range(count)[:most + 1])
        return [combination([(1 - share, first), (share, last)]) for share in shares]

    def has_action_names(self, names: list[Any]) -> bool:
        """A name gives a number to nine digits. The names are for a reader: the places decide."""
        def fits(label: str, variable: str, value: Value) -> bool:
            name, _, text = label.partition("=")
            if "names" in self.family.section("action")[variable]:
                return name == variable and self.symbols.get(text) == value
            written = number(text, "policy.json: actions")
            span = self.scope.region.enclosures.of(value).span
            allowance = abs(written) / 10**7
            return name == variable and span.lo <= written + allowance and written - allowance <= span.hi

        labels = [str(name).split(",") if self.actions[0] else [] for name in names]
        return len(labels) == len(self.actions) and all(
            len(parts) == len(action) and all(map(fits, parts, action, action.values()))
            for parts, action in zip(labels, self.actions))

    def pairs(self, parameters: Scope, place: int) -> Iterator[Pair]:
        """For each action of a state, in turn."""
        family = self.family
        # Every parameter is needed, whether or not a formula uses it. One state sees to that.
        for name in sorted(family.parameters) if place == 0 else ():
            parameters.value(Call(name))
        for action in self.actions:
            scope = Scope(family.definitions, self.symbols | self.states[place] | action, parameters.region,
                          parameters, family.parameters, parameters.may_blur)
            is_available = scope.holds(family.available)
            yield (scope.value(family.reward), list(self._jumps(scope, self.states[place]))) if is_available else None

    def _jumps(self, scope: Scope, state: dict[str, Value]) -> Iterator[tuple[int, Value]]:
        for when, rate_formula, moves in self.family.transitions:
            if not scope.holds(when) or (rate := scope.value(rate_formula)) == 0:
                continue
            if scope.region.has_sign(rate, NEGATIVE):
                raise Invalid("a rate is negative")
            try:
                moved = {name: Fraction(scope.whole(scope.value(tree), "a target")) for name, tree in moves.items()}
                target = self.places.get(tuple((state | moved).values()))
                if target is None:
                    raise Invalid("a jump leaves the states")
            except Invalid:
                if scope.region.has_sign(rate, NIL):
                    continue
                raise
            yield target, rate
