"""The ways in which a certificate is not confirmed."""


class Refusal(Exception):
    verdict: str
    exit_code: int


class NotConfirmed(Refusal):
    """The certificate does not prove its claim. The claim may still be true."""

    verdict = "not confirmed"
    exit_code = 1


class Unreadable(Refusal):
    verdict = "unreadable"
    exit_code = 2


class Beyond(Refusal):
    """Nothing was found wrong, but this checker cannot finish the proof."""

    verdict = "beyond this checker"
    exit_code = 3
