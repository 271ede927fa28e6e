"""A model with parameters, from plain Python functions."""
from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ._errors import InputError
from ._floats import default_environment
from ._symbols import Book, Parameters, Symbol, exact, formula_of


def label_of(value: Any) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(label_of, value))})"
    return str(value)


def _names(values: Sequence[Hashable], what: str) -> list[str]:
    """The commands take "uniform" and a bracket for a start of another kind."""
    for name_of in (label_of, repr):
        names = list(map(name_of, values))
        if len(set(names)) == len(names) and not any(name == "uniform" or name.startswith("[") for name in names):
            return names
    raise InputError(f"two different {what} print alike, and so could not be told apart in a result")


class Model:
    """What `certmdp.model` gives. Tables have its `states` and `actions`, in this order."""

    def __init__(self, states: Sequence[Hashable], actions: Sequence[Hashable], saved: dict[str, Any]) -> None:
        self.states: tuple[Any, ...] = tuple(states)
        self.actions: tuple[Any, ...] = tuple(actions)
        self._names: dict[str, list[str]] = {axis: saved[axis] for axis in ("states", "actions")}
        self._text = "{\n" + ",\n".join(f" {json.dumps(key)}: {_rows_text(value, key)}" for key, value in saved.items()
                                        if value is not None) + "\n}\n"

    def save(self, path: str | os.PathLike[str]) -> None:
        """As certmdp-model/1, which every command reads. A failure leaves an earlier file whole."""
        target = Path(path).resolve()
        with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
            draft = Path(scratch) / target.name
            draft.write_text(self._text, encoding="utf-8")
            with suppress(FileNotFoundError):
                draft.chmod(target.stat().st_mode)
            draft.replace(target)

    def __repr__(self) -> str:
        return f"<Model of {len(self.states)} states and {len(self.actions)} actions>"


def _rows_text(value: Any, key: str) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text.replace("], [", "],\n  [") if key in ("rewards", "transitions") else text


class _Explorer:
    """Finds the states that the start can reach, and the rates between them."""

    def __init__(self, actions: Any, jumps: Callable[..., Any], symbols: Parameters) -> None:
        self._actions, self._jumps, self._symbols = actions, jumps, symbols
        self.rates: dict[Hashable, dict[Hashable, dict[Hashable, Any]]] = {}

    def explore(self, start: Hashable, most_states: int) -> None:
        waiting, sources = [_hashable(start, "the start")], {start: start}
        for state in waiting:
            available = self._actions(state) if callable(self._actions) else self._actions
            if isinstance(available, str) or not isinstance(available, Iterable):
                raise InputError(f"in state {state!r}: `actions` must give a list, and gave {available!r}")
            row = self.rates[state] = {}
            for action in available:
                try:
                    row[_hashable(action, "an action")] = self._rates_of(state, action)
                except InputError as error:
                    raise InputError(f"in state {state!r}, action {action!r}: {error}") from None
                for target in row[action]:
                    if target not in sources:
                        sources[target] = state
                        waiting.append(target)
            if not row:
                raise InputError(f"state {state!r} has no action; give it one, which needs no jump")
            if len(waiting) > most_states:
                raise InputError(f"the start reaches more than {most_states:,} states, such as {waiting[-1]!r}, by a "
                                 f"jump from {sources[waiting[-1]]!r}. If they have no end, give the jumps beyond some "
                                 f"state the rate 0; otherwise raise max_states")

    def _rates_of(self, state: Hashable, action: Hashable) -> dict[Hashable, Any]:
        given = self._jumps(state, action, self._symbols)
        if not isinstance(given, Iterable):
            raise InputError(f"`jumps` must give a dict or a list of (next state, rate), and gave {given!r}")
        rates: dict[Hashable, Any] = {}
        for jump in given.items() if isinstance(given, Mapping) else given:
            if not isinstance(jump, (tuple, list)) or len(jump) != 2:
                raise InputError(f"`jumps` must give pairs of a next state and a rate, and gave {jump!r}")
            target, rate = jump[0], jump[1] if isinstance(jump[1], Symbol) else exact(jump[1])
            if not isinstance(rate, Symbol) and rate <= 0:
                if rate < 0:
                    raise InputError(f"the rate to {target!r} is {jump[1]}, and cannot be negative")
                continue
            # Kept apart, so that a negative rate cannot hide in a sum.
            rates.setdefault(_hashable(target, "a state"), []).append(rate)
        return rates


def _hashable(value: Any, what: str) -> Hashable:
    try:
        hash(value)
    except TypeError:
        raise InputError(f"{what} must be hashable, such as a number, a string or a tuple; {value!r} is not") from None
    if value != value:
        raise InputError(f"{what} cannot be NaN")
    return value  # type: ignore[no-any-return]


def _setting(value: Any, name: str) -> str | None:
    try:
        return value if value is None or isinstance(value, str) else formula_of(value)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


@default_environment()
def model(*, start: Hashable, actions: Iterable[Hashable] | Callable[[Any], Iterable[Hashable]],
          jumps: Callable[[Any, Any, Any], Any], reward: Callable[[Any, Any, Any], Any], discount_rate: Any,
          parameters: Mapping[str, Any] | None = None, tau: Any = None, epsilon: Any = None,
          description: str | None = None, max_states: int = 100_000) -> Model:
    """The states are those that `start` can reach, in their own order if they have one.

    `actions(state)` gives the available ones. `jumps(state, action, p)` gives a dict or pairs of a next state and its
    rate, and `reward(state, action, p)` a reward for each unit of time. `p` has the parameters, as symbols.
    """
    values = {name: _setting(value, name) for name, value in (parameters or {}).items()}
    if wrong := [name for name in values if not isinstance(name, str) or not name.isidentifier()]:
        raise InputError(f"{wrong[0]!r} cannot be the name of a parameter; use letters, digits and _")
    book = Book(values)
    symbols = Parameters(book, values)
    explorer = _Explorer(actions if callable(actions) or isinstance(actions, str) else list(actions), jumps, symbols)
    explorer.explore(start, max_states)
    states: list[Any] = list(explorer.rates)
    with suppress(TypeError):
        states = sorted(states)
    places = {state: place for place, state in enumerate(states)}
    columns = {action: place for place, action in
               enumerate(dict.fromkeys(action for state in states for action in explorer.rates[state]))}
    rewards: list[list[str | None]] = [[None] * len(columns) for _ in states]
    transitions = []
    for state, place in places.items():
        for action, rates in explorer.rates[state].items():
            try:
                rewards[place][columns[action]] = formula_of(reward(state, action, symbols))
            except InputError as error:
                raise InputError(f"the reward in state {state!r}, action {action!r}: {error}") from None
            transitions += [[place, columns[action], places[target], formula_of(rate)]
                            for target, parts in rates.items() for rate in parts]
    names = _names(states, "states")
    return Model(states, list(columns), {
        "format": "certmdp-model/1", "description": description, "parameters": values,
        "functions": {name: text for text, name in book.names.items()} or None,
        "discount_rate": _setting(discount_rate, "discount_rate"), "tau": _setting(tau, "tau"),
        "epsilon": _setting(epsilon, "epsilon"), "states": names, "actions": _names(list(columns), "actions"),
        "initial": names[places[start]], "rewards": rewards, "transitions": transitions})
