"""A family file, and the models that it describes."""
from __future__ import annotations

import itertools
import math
import tomllib
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from files import items, table
from forms import Value, axes_of, combination
from meaning import BUILT_IN, Invalid, Scope, TooWide
from refusals import NotConfirmed, Unreadable
from regions import NEGATIVE, NIL, Open, Region, Side
from syntax import NAME, Call, Tree, formula, number

#: The claim fixes what these would set, or they play no part in a value.
UNREAD = ("description", "discount_rate", "tau", "epsilon", "reward_shift", "reference", "policy", "initial", "ranges",
          "perturbed", "policies", "initials")
#: A reward, and each target's place with its rate. An action that is not available has None.
Pair = tuple[Value, list[tuple[int, Value]]] | None


class Formulas:
    """The parameters and the functions of a model's file."""

    def __init__(self, file: dict[str, Any]) -> None:
        self.file = file
        self.parameters = frozenset(self.section("parameters"))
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

    def scope(self, fixed: Mapping[str, Value], region: Region, may_blur: bool = False) -> Scope:
        """The parameters alone. `fixed` and the region replace their formulas."""
        return Scope(self.definitions, {**fixed, **region.parameters()}, region, may_blur=may_blur)

    def require_parameters(self, scope: Scope, place: int) -> None:
        """Every parameter is needed, whether or not a formula uses it. One state sees to that."""
        for name in sorted(self.parameters) if place == 0 else ():
            scope.value(Call(name))


class Family(Formulas):
    def __init__(self, data: bytes, name: str) -> None:
        try:
            parsed = tomllib.loads(data.decode("utf-8-sig"), parse_float=lambda text: text.replace("_", ""))
        except ValueError as error:
            raise Unreadable(f"{name} is damaged or cut short: {error}") from error
        super().__init__(table(parsed, name, ("state", "reward"), (
            "format", "exists", "available", "parameters", "action", "functions", "transitions", *UNREAD)))
        if self.file.get("format", "certmdp-family/1") != "certmdp-family/1":
            raise Unreadable(f"{name}: the format is not certmdp-family/1")
        self.reward = formula(self.file["reward"], "reward")
        self.exists = formula(self.file.get("exists", 1), "exists")
        self.available = formula(self.file.get("available", 1), "available")
        self.transitions = [self._transition(each, f"transition {index + 1}")
                            for index, each in enumerate(items(self.file.get("transitions", []), "transitions"))]

    def _transition(self, entry: Any, place: str) -> tuple[Tree, Tree, dict[str, Tree]]:
        table(entry, place, ("rate", "to"), ("when",))
        moves = table(entry["to"], place, (), self.section("state"))
        return (formula(entry.get("when", 1), place), formula(entry["rate"], place),
                {name: formula(text, place) for name, text in moves.items()})


def _name_of(tree: Tree) -> str:
    if not isinstance(tree, Call) or tree.operands:
        raise Unreadable("the arguments of a function must be names")
    return tree.name


def _combinations(sides: Mapping[str, Side]) -> Iterator[dict[str, Fraction]]:
    """One at a time, however many there are."""
    if not sides:
        yield {}
        return
    *others, name = sides
    for state in _combinations({other: sides[other] for other in others}):
        for value in range(int(sides[name].lo), int(sides[name].hi) + 1):
            yield state | {name: Fraction(value)}


class FamilyModels:
    """The states and the actions, which are the same in the whole box, and their rates and rewards in a part of it."""

    def __init__(self, family: Family, scope: Scope, state_count: int, action_count: int) -> None:
        self.family, self.scope = family, scope
        #: The value of each name of an action.
        self.symbols: dict[str, Value] = {}
        sides = {family.claim_name(name): self._side(entry, name) for name, entry in family.section("state").items()}
        self.states = sorted(itertools.islice(self._existing(sides), state_count + 1), key=lambda x: tuple(x.values()))
        variables = {family.claim_name(name): self._values(table(entry, name), name, action_count)
                     for name, entry in family.section("action").items()}
        if (len(self.states), math.prod(map(len, variables.values()))) != (state_count, action_count):
            raise NotConfirmed(f"the policy has {state_count} states and {action_count} actions, and the model has not")
        self.actions = [dict(zip(variables, values)) for values in itertools.product(*variables.values())]
        self.places = {tuple(state.values()): place for place, state in enumerate(self.states)}
        self.state_names = [",".join(f"{name}={x}" for name, x in state.items()) or "0" for state in self.states]

    def _constant(self, text: Any, name: str) -> Value:
        if axes_of(value := self.scope.value(formula(text, name))):
            raise NotConfirmed(f"the values of {name} depend on a range")
        return value

    def _whole(self, text: Any, name: str) -> int:
        return self.scope.whole(self._constant(text, name), f"an end or the count of {name}")

    def _side(self, entry: Any, name: str) -> Side:
        table(entry, name, ("from", "to"), ())
        return Side(Fraction(self._whole(entry["from"], name)), Fraction(self._whole(entry["to"], name)))

    def _existing(self, sides: dict[str, Side]) -> Iterator[dict[str, Fraction]]:
        """The variables are halved like ranges, until `exists` is settled on a whole box of them."""
        if any(side.is_empty() for side in sides.values()):
            return
        region = Region(self.scope.region.sides | sides)
        try:
            if Scope(self.family.definitions, region.parameters(), region, self.scope,
                     self.family.parameters, False).holds(self.family.exists):
                yield from _combinations(sides)
        except (Open, TooWide, Invalid) as doubt:
            involved = doubt.form.axes if isinstance(doubt, Open) else sides
            name = max((each for each in sides if each in involved), key=lambda each: sides[each].hi - sides[each].lo,
                       default="")
            if not name or sides[name].lo == sides[name].hi:
                raise
            side, middle = sides[name], Fraction((sides[name].lo + sides[name].hi) // 2)
            for part in (Side(side.lo, middle), Side(middle + 1, side.hi)):
                yield from self._existing(sides | {name: part})

    def _values(self, entry: dict[str, Any], name: str, most: int) -> list[Value]:
        def constant(text: Any) -> Value:
            return self._constant(text, name)

        def whole(key: str) -> int:
            return self._whole(entry[key], name)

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
        family.require_parameters(parameters, place)
        for action in self.actions:
            scope = Scope(family.definitions, {**self.symbols, **self.states[place], **action}, parameters.region,
                          parameters, family.parameters, parameters.may_blur)
            is_available = scope.holds(family.available)
            yield (scope.value(family.reward), list(self._jumps(scope, self.states[place]))) if is_available else None

    def _jumps(self, scope: Scope, state: dict[str, Fraction]) -> Iterator[tuple[int, Value]]:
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
