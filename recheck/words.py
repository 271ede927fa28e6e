"""The claim in words. No verdict rests on this, but a reader does."""
from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from decimal import Context
from fractions import Fraction

from claim import Claim
from files import table
from forms import Value, axes_of
from intervals import Interval
from meaning import Invalid, Scope, TooWide
from refusals import Refusal
from regions import Open
from syntax import Call, Tree, formula

MOST_LISTED = 12


def number_text(value: Fraction) -> str:
    """Exact, unless it says "about"."""
    span = Interval.of(value)
    if span.lo != span.hi:
        return str(value) if value.denominator < 10**12 > abs(value) else f"about {Context(prec=12).plus(span.lo)}"
    short = span.lo.normalize(Context(prec=40))
    return f"{short:f}" if abs(short.adjusted()) < 12 else f"{short:e}"


def point_text(point: Mapping[str, Fraction]) -> str:
    return ", ".join(f"{name}={number_text(x)}" for name, x in point.items()) or "the one model"


def _listed(parts: Iterable[str]) -> str:
    *others, last = parts
    return f"{', '.join(others)} and {last}" if others else last


def _value(scope: Scope, tree: Tree) -> Value | None:
    try:
        return scope.value(tree)
    except (Open, TooWide, Invalid):
        return None


def _parameters(claim: Claim) -> Iterator[str]:
    scope = claim.family.scope(claim.fixed, claim.box)
    fixed, following = [], []
    for name in claim.family.section("parameters"):
        if name in claim.box.sides:
            continue
        value = _value(scope, Call(name))
        if value is None or axes_of(value):
            following.append(f"{name} = {claim.family.section('parameters')[name]}")
            continue
        middle = claim.box.enclosures.of(value).span.lo
        text = number_text(value) if isinstance(value, Fraction) else f"about {Context(prec=12).plus(middle)}"
        fixed.append(f"{name} = {text}" + (" (not the file's own formula)" if name in claim.fixed else ""))
    if fixed:
        yield f"Held fixed: {', '.join(fixed)}."
    if following:
        yield f"These follow their formulas: {', '.join(following)}."


def _differences(claim: Claim) -> Iterator[str]:
    def is_in_file(text: object, value: Fraction) -> bool:
        return _value(claim.baseline, formula(text, "")) == value

    written = claim.family.section("ranges")
    for name in dict.fromkeys([*written, *claim.box.sides]):
        side, ends = claim.box.sides.get(name), table(written.get(name, {}), name)
        if not ends:
            yield f"it gives {name} no range"
        elif not (side and is_in_file(ends.get("from"), side.lo) and is_in_file(ends.get("to"), side.hi)):
            yield f"it has {name} from {ends.get('from')} to {ends.get('to')}"
    for name in claim.family.section("perturbed"):
        if name not in claim.box.sides and name not in claim.text["perturb"]:
            yield f"it perturbs {name}"
    rate = claim.family.file.get("discount_rate")
    if rate is not None and not is_in_file(rate, claim.discount_rate):
        yield f"its discount rate is {rate}"


def claim_text(claim: Claim) -> str:
    ranges = [f"{name} from {number_text(side.lo)} to {number_text(side.hi)}" for name, side in claim.box.sides.items()]
    return (f"{f'for {_listed(ranges)}, every' if ranges else 'the'} model is valid, and gives the policy a value "
            f"of at least {claim.text['at_least']}")


def details(claim: Claim) -> Iterator[str]:
    starts = [(claim.models.state_names[place], share) for place, share in claim.initial.items() if share]
    start = starts[0][0] if len(starts) == 1 else _listed(
        [f"{name} with probability {number_text(share)}" for name, share in starts[:MOST_LISTED]]
        + [f"{len(starts) - MOST_LISTED:,} more states in certificate.json"] * (len(starts) > MOST_LISTED))
    yield (f"The value is the expected reward, discounted at the rate {number_text(claim.discount_rate)}, from a start "
           f"in {start}.")
    yield from _parameters(claim)
    try:
        if differences := list(_differences(claim)):
            yield f"The model's file differs from this claim: {'; '.join(differences)}."
    except Refusal:
        yield "The ranges or the discount rate in the model's file cannot be read. Those of the claim count."
    for name, digest in claim.hashes.items():
        yield f"{name} has the SHA-256 {digest}."
