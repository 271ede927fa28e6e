"""Checks a certificate of certmdp, with Python's standard library alone.

    python3 recheck FOLDER [--json]

Read proof.py first: it has the theorem. claim.py proves its hypotheses, family.py, listed.py and meaning.py say what
a model is, and regions.py, enclosures.py, forms.py and intervals.py decide the sign of a formula.
"""
import argparse
import json
import sys
from pathlib import Path


def checked(folder: Path) -> "tuple[str, int, list[str]]":
    """The verdict, its exit code, and the answer in sentences."""
    # Imported here, since an older Python cannot even parse them.
    import saved_result
    import words
    from claim import Claim
    from proof import Proof
    from refusals import Beyond, NotConfirmed, Refusal

    try:
        try:
            claim = Claim(folder)
            contradictions = saved_result.contradictions(claim)
            Proof(claim).check()
            details = list(words.details(claim))
        except (RecursionError, MemoryError, ArithmeticError) as error:
            raise Beyond(f"the formulas are too deep or too large ({type(error).__name__})") from error
        if contradictions:
            raise NotConfirmed(f"the results.json beside the certificate contradicts it: {'; '.join(contradictions)}. "
                               f"The certificate itself proves only this: {words.claim_text(claim)}")
    except Refusal as refusal:
        return refusal.verdict, refusal.exit_code, [f"{refusal.verdict.capitalize()}: {refusal}."]
    beside = ("There is no results.json beside the certificate." if contradictions is None else
              "The results.json beside the certificate agrees with this claim. Its other figures were not checked.")
    return "confirmed", 0, [f"Confirmed: {words.claim_text(claim)}.", *details, beside, "The report was not read."]


def main() -> int:
    parser = argparse.ArgumentParser(prog="recheck", description="Checks a certificate of certmdp.")
    parser.add_argument("folder", type=Path, help="the certificate's folder, or the one around it")
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")
    arguments = parser.parse_args()
    if sys.version_info < (3, 11):
        verdict, code, lines = "beyond this checker", 3, ["Beyond this checker: it needs Python 3.11 or later."]
    else:
        sys.dont_write_bytecode = True
        sys.setrecursionlimit(5000)
        sys.set_int_max_str_digits(0)
        verdict, code, lines = checked(arguments.folder)
    # A name in a forged file must not be able to draw a line of its own.
    lines = ["".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in line) for line in lines]
    text = json.dumps({"verdict": verdict, "answer": lines}, indent=1) if arguments.json else "\n".join(lines)
    sys.stdout.buffer.write(text.encode() + b"\n")
    return code


if __name__ == "__main__":
    sys.exit(main())
