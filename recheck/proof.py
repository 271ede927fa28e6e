"""Checks the witness of a claim.

The theorem: in a valid model, let U be any vector and let ρ be the start. If in every state

    margin = R + Σ rate·(U(target) − U(state)) − r·U(state) + r·(ρ·U − c) ≥ 0,

with R and the rates averaged under the policy, then the value is at least c. For the occupancy is a distribution, and
by its balance equation the mean of the margins under it is r·(value − c).

The witness divides the ranges, and gives each leaf some guesses U, which are linear in the parameters. At each point of
a leaf one of them must pass in every state. Where an enclosure is too wide to tell, the leaf is divided further.
"""
from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from claim import Claim
from files import items, table
from forms import Value, add, axes_of, combination, multiply, parameter, subtract
from meaning import Invalid, Scope, TooWide
from refusals import Beyond, NotConfirmed, Unreadable
from regions import Open, Region, Side
from syntax import number
from words import point_text

#: The cases of one state that are tried on a region before it is divided.
MOST_CASES = 1000
#: For the whole proof, beyond one for each leaf.
MOST_DIVISIONS = 20_000
LEAST_SHARE = Fraction(1, 2**200)
#: A state's reward, and its rate to each target, under the policy.
Row = tuple[Value, dict[int, Value]]


class Guess:
    """U = values + Σ slopes·(parameter − about)"""

    def __init__(self, entry: Any, place: str, claim: Claim) -> None:
        def vector(numbers: Any) -> list[Fraction]:
            return [number(each, place) for each in items(numbers, place, len(claim.policy))]

        table(entry, place, ("values", "about", "slopes"), ())
        about = table(entry["about"], place, (), claim.box.sides)
        slopes = [(vector(numbers), subtract(parameter(name), number(about[name], place)))
                  for name, numbers in table(entry["slopes"], place, about, ()).items()]
        self.values = vector(entry["values"])
        self.tilts = [combination((slope[state], offset) for slope, offset in slopes)
                      for state in range(len(self.values))]
        start = combination((share, add(self.values[state], self.tilts[state]))
                            for state, share in claim.initial.items())
        self.lead = subtract(start, claim.at_least)
        self.discount_rate = claim.discount_rate

    def margin(self, state: int, row: Row) -> Value:
        (reward, rates), r = row, self.discount_rate
        parts: list[tuple[Fraction | int, Value]] = [
            (1, reward), (-r, self.values[state]), (-r, self.tilts[state]), (r, self.lead)]
        for target, rate in rates.items():
            # In two parts, so that the larger one can cancel exactly against other terms.
            parts += [(self.values[target] - self.values[state], rate),
                      (1, multiply(rate, subtract(self.tilts[target], self.tilts[state])))]
        return combination(parts)


@dataclass
class Doubt:
    """Why a state did not pass on a region. All of it is a hint but `is_certain`: that it fails at some point."""

    state: int
    #: The first step that the region left open.
    question: Open | None
    #: The part of the region where it failed, what was too low there, and where.
    part: Region
    low: Value | None = None
    ends: dict[str, Fraction] = field(default_factory=dict)
    is_certain: bool = False


class Proof:
    def __init__(self, claim: Claim) -> None:
        self.claim = claim
        self.divisions = 0
        #: A row that has no open step on the whole box serves every part of it.
        self.rows: dict[int, Row] = {}
        scope = self._scope(claim.box, may_blur=False)
        for state in range(len(claim.policy)):
            try:
                self.rows[state] = self._row(scope, state)
            except (Open, TooWide, Invalid):
                continue

    def check(self) -> None:
        witness = table(self.claim.text["witness"], "witness", ("guesses", "tree"), ())
        guesses = {str(place): entry for place, entry in enumerate(items(witness["guesses"], "witness.guesses"))}
        leaves = deque(self._leaves(items(witness["tree"], "witness.tree")))
        while leaves:
            leaf, places = leaves.popleft()  # Its enclosures are let go with it.
            if any(not isinstance(place, str) or place not in guesses for place in places):
                raise Unreadable("witness.tree: a leaf names a guess that is not there")
            if not leaf.is_empty():
                self._prove(leaf, [Guess(guesses[place], f"witness.guesses[{place}]", self.claim) for place in places])

    def _leaves(self, nodes: list[Any]) -> Iterator[tuple[Region, list[Any]]]:
        """Together they have every point of the box. A node comes before its parts, and those come in rising order."""
        waiting = [self.claim.box]
        for index, node in enumerate(nodes):
            place = f"witness.tree[{index}]"
            if not waiting:
                raise NotConfirmed(f"{place} belongs to no part of the ranges")
            region = waiting.pop()
            if isinstance(node, list):
                yield region, node
                continue
            how = "cut" if "cut" in table(node, place) else "halve"
            name = table(node, place, (how, "at"), ())[how]
            if not isinstance(name, str) or name not in region.sides:
                raise NotConfirmed(f"{place} divides something that has no range")
            waiting += reversed((region.cut if how == "cut" else region.halves)(name, number(node["at"], place)))
        if waiting:
            raise NotConfirmed("the witness lacks a leaf, and so leaves out a part of the ranges")

    def _scope(self, region: Region, may_blur: bool) -> Scope:
        return self.claim.family.scope(self.claim.fixed, region, may_blur)

    def _row(self, parameters: Scope, state: int) -> Row:
        rewards: list[tuple[Fraction, Value]] = []
        jumps: dict[int, list[tuple[Fraction, Value]]] = {}
        for share, pair in zip(self.claim.policy[state], self.claim.models.pairs(parameters, state), strict=True):
            if (share is None) != (pair is None):
                raise Invalid("the available actions are not those of the policy")
            if share and pair:
                rewards.append((share, pair[0]))
                for target, rate in pair[1]:
                    jumps.setdefault(target, []).append((share, rate))
        return combination(rewards), {target: combination(parts) for target, parts in jumps.items()}

    def _doubt(self, region: Region, guess: Guess, state: int) -> Doubt | None:
        """None only if the model's state is valid, and its margin not negative, at every point of the region."""
        waiting, question = [region], None
        for _ in range(MOST_CASES):
            part = waiting.pop()
            try:
                if not part.is_empty():
                    row = self.rows.get(state) or self._row(self._scope(part, may_blur=True), state)
                    sign, low, ends = part.least_sign(guess.margin(state, row))
                    if sign < 0:
                        is_certain = not part.assumptions and part.enclosures.of(low).span.hi < 0
                        return Doubt(state, question, part, low, ends, is_certain)
            except Open as step:
                question = question or step
                waiting += part.cases(step)
            except TooWide:
                return Doubt(state, question, part)
            except Invalid as fault:
                if part.assumptions:
                    return Doubt(state, question, part)
                raise NotConfirmed(f"at {point_text(_point_in(part, {}))} the model is invalid: in state "
                                   f"{self.claim.models.state_names[state]}, {fault}") from fault
            if not waiting:
                return None
        return Doubt(state, question, region)

    def _prove(self, leaf: Region, guesses: list[Guess]) -> None:
        if not guesses:
            raise NotConfirmed(f"the witness has no guess at {point_text(_point_in(leaf, {}))}")
        # Each guess has the states in which it has not passed yet. Wider regions come first, to find a failure early.
        every_state: Sequence[int] = range(len(self.claim.policy))
        waiting = deque([(leaf, [(guess, every_state) for guess in guesses])])
        while waiting:
            region, candidates = waiting.popleft()
            failures: list[tuple[Guess, list[Doubt]]] = []
            for guess, states in candidates:
                failures.append((guess, [doubt for state in states if (doubt := self._doubt(region, guess, state))]))
                if not failures[-1][1]:
                    break
            else:
                failures.sort(key=lambda failure: len(failure[1]))
                self._refuse_if_false(failures)
                if len(failures) == 1:  # The states no longer have to agree on a guess, so each is divided as it needs.
                    guess, doubts = failures[0]
                    waiting += [(part, [(guess, [doubt.state])])
                                for doubt in doubts for part in self._halves(leaf, region, doubt)]
                    continue
                question = next((each.question for _, doubts in failures for each in doubts if each.question), None)
                parts = region.cases(question) if question else self._halves(leaf, region, failures[0][1][0])
                self._count_division(region)
                waiting += [(part, [(guess, [doubt.state for doubt in doubts]) for guess, doubts in failures])
                            for part in parts]

    def _refuse_if_false(self, failures: list[tuple[Guess, list[Doubt]]]) -> None:
        first = failures[0][1][0]
        for point in (_point_in(first.part, first.ends), _point_in(first.part, {})):
            there = Region({name: Side(x, x) for name, x in point.items()})
            if all(any((again := self._doubt(there, guess, doubt.state)) and again.is_certain for doubt in doubts)
                   for guess, doubts in failures):
                raise NotConfirmed(f"at {point_text(point)} the witness does not prove a value of "
                                   f"{self.claim.text['at_least']}")

    def _count_division(self, region: Region) -> None:
        self.divisions += 1
        if self.divisions > MOST_DIVISIONS:
            raise Beyond(f"{MOST_DIVISIONS:,} divisions did not settle the claim near "
                         f"{point_text(_point_in(region, {}))}")

    def _halves(self, leaf: Region, region: Region, doubt: Doubt) -> list[Region]:
        """Along the parameter that seems most to blame. Any would be sound."""
        self._count_division(region)
        shares = {name: (side.hi - side.lo) / (leaf.sides[name].hi - leaf.sides[name].lo)
                  for name, side in region.sides.items() if side.lo < side.hi}
        free = [name for name, share in shares.items() if share > LEAST_SHARE]
        if not free:
            raise Beyond(f"no enclosure settles the claim at {point_text(_point_in(region, {}))}")
        enclosures = doubt.part.enclosures
        low = enclosures.of(doubt.low) if doubt.low else None
        # A case that fails everywhere passes only where it is shown to have no point.
        involved = axes_of(doubt.low) if doubt.low and low and low.span.hi >= 0 else frozenset()
        involved = involved.union(*(form.axes for form in doubt.part.assumptions))
        name = max([name for name in free if name in involved] or free, key=shares.__getitem__)
        slopes = low.slopes if low and not doubt.part.assumptions else None
        blame = {name: (slope * enclosures.offsets[name]).width() for name, slope in (slopes or {}).items()
                 if name in free and slope.is_finite()}
        if slopes and len(blame) == len(slopes):
            name = max(blame, key=blame.__getitem__)
        return region.halves(name, (region.sides[name].lo + region.sides[name].hi) / 2)


def _point_in(region: Region, ends: dict[str, Fraction]) -> dict[str, Fraction]:
    """At these ends if the sides have them, and otherwise in the middle."""
    return {name: ends[name] if name in ends and (side.has_lo if ends[name] == side.lo else side.has_hi)
            else (side.lo + side.hi) / 2 for name, side in region.sides.items()}
