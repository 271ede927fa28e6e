"""What it means for a new result to keep an old one: it may add keys and columns, and reword sentences."""
import csv
import json
from decimal import Decimal, InvalidOperation
from fnmatch import fnmatch

#: Only the type is kept of these: sentences, versions, and what a search happened to meet.
ANY_VALUE = """*/version */libraries/* */notices */skipped/* */not_covered/* */detail */statement */formula
    */description */claims/*/source */evidence/summary */evidence/facts */message */cause */remedy */where
    */parts/*/title */parts/*/summary */parts/*/body */comparisons/*/what */comparisons/*/paper */comparisons/*/ours
    */claims/*/outcomes */cases_by_family */hypothesis_unmet_by_reason */witness/case */closest_case */case_file
    /falsify*/skipped""".split()
#: Of these, the keys and the types are kept: they depend on a search, on training, or on the work that was needed.
ANY_NUMBERS = """*/slack_histogram */least_positive_slack */least_slack */claims/*/hypothesis_unmet */cells_in_arb
    */policies/*/pieces */sets/*/curve /train/runs /train/quantities /verify/claims/*/witness
    /verify/claims/wrong-*/cases
    /falsify/witness /falsify*/search/*_cases /falsify*/cases /falsify*/*met_assumptions /falsify*/holds
    /falsify*/exact_ties /conform*/worst_error /conform*/*_digits""".split()
#: These allow for an iteration that stops early, which release 1.0 failed. What passed then must still pass.
MAY_WIDEN = [f"*/tolerances/{name}" for name in """occupancy/* perturbed_occupancy/* value perturbed_value
    reward_only_value regularized_value reward_bound""".split()]
#: Null in every release if the search meets its counterexample before any case that holds.
MAY_BE_NULL = ["/falsify/least_positive_slack", "/falsify/closest_case"]


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))


def kind_of(value):
    return "number" if type(value) in (int, float) else type(value).__name__


def is_enclosure(value):
    return isinstance(value, dict) and isinstance(value.get("lo"), str) and isinstance(value.get("hi"), str)


def is_same_enclosure(old, new):
    """They must overlap, and the new one must have about as many digits."""
    (lo, hi), (new_lo, new_hi) = ([Decimal(each[end]) for end in ("lo", "hi")] for each in (old, new))
    if lo.is_finite() and hi == new_hi == Decimal("inf"):  # Only a search gives a bound on one side.
        return abs(new_lo - lo) <= Decimal("1e-6") * abs(lo)
    if not (lo.is_finite() and hi.is_finite()):
        return (lo, hi) == (new_lo, new_hi)
    return new_lo <= hi and lo <= new_hi and new_hi - new_lo <= 100 * (hi - lo or Decimal("1e-21") * abs(hi))


def is_same_value(old, new):
    """A rounded figure may move by one unit of its last digit."""
    if isinstance(old, float):
        return abs(new - old) <= 1e-9 * abs(old)
    if old == new or not isinstance(old, str):
        return old == new
    try:
        _, digits, exponent = Decimal(old).as_tuple()
        return len(digits) >= 3 and abs(Decimal(new) - Decimal(old)) <= Decimal(10) ** exponent
    except InvalidOperation:
        return False


def is_shortened(old, new, path):
    """A sweep prints only certain digits, and the filter may be certain of one or two fewer than multiprecision is."""
    return fnmatch(path, "*/rows/*/*") and isinstance(new, str) and len(old) - 3 <= len(new) < len(old) and (
        len(new) >= 10 and is_same_value(new, old))


def is_widened(old, new, path):
    return isinstance(old, float) and new > old and any(fnmatch(path, pattern) for pattern in MAY_WIDEN)


def by_id(items):
    return {item["id"]: item for item in items} if all(isinstance(x, dict) and "id" in x for x in items) else None


def losses(old, new, path, with_values=True):
    """Yields a line for each thing in `old` that `new` does not keep."""
    with_values = with_values and not any(fnmatch(path, pattern) for pattern in ANY_NUMBERS)
    if new is None and path in MAY_BE_NULL:
        return
    if kind_of(old) != kind_of(new):
        yield f"{path} was {kind_of(old)}, and is {kind_of(new)}"
    elif any(fnmatch(path, pattern) for pattern in ANY_VALUE):
        return
    elif isinstance(old, dict):
        yield from object_losses(old, new, path, with_values)
    elif isinstance(old, list):
        yield from array_losses(old, new, path, with_values)
    elif with_values and not (is_same_value(old, new) or is_widened(old, new, path) or is_shortened(old, new, path)):
        yield f"{path} was {old!r}, and is {new!r}"


def object_losses(old, new, path, with_values):
    ends = ("lo", "hi") if is_enclosure(old) and is_enclosure(new) else ()
    if ends and with_values and not is_same_enclosure(old, new):
        yield f"{path} was {old}, and is {new}"
    for key, value in old.items():
        if key not in new:
            yield f"{path}/{key} is gone"
        elif key not in ends:
            yield from losses(value, new[key], f"{path}/{key}", with_values)


def array_losses(old, new, path, with_values):
    if by_id(old) and by_id(new):
        yield from object_losses(by_id(old), by_id(new), path, with_values)
        return
    may_grow = fnmatch(path, "*/columns") or fnmatch(path, "*/rows/*")
    if with_values and (len(new) < len(old) or len(new) > len(old) and not may_grow):
        yield f"{path} had {len(old)} items, and has {len(new)}"
    for index, (before, after) in enumerate(zip(old, new)):
        yield from losses(before, after, f"{path}/{index}", with_values)


def assert_kept(old, new, name):
    assert list(losses(old, new, f"/{name}")) == []


def assert_table_kept(old_file, new_file):
    old, new = (list(csv.reader(path.read_text(encoding="utf-8").splitlines())) for path in (old_file, new_file))
    assert_kept({"rows": old}, {"rows": new}, old_file.name)
