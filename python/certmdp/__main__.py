"""The `certmdp` command of a wheel, which is also `python -m certmdp`."""
import os
import signal
import sys

from ._binary import BUNDLED_BINARY, find_binary
from ._errors import CertmdpError


def main() -> None:
    try:
        # CERTMDP_BINARY may name the script that has brought us here.
        binary = str(BUNDLED_BINARY) if BUNDLED_BINARY.exists() else find_binary()
    except CertmdpError as error:
        print(f"certmdp: {error}", file=sys.stderr)
        sys.exit(2)
    # Python ignores these, and the command would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(binary, ["certmdp", *sys.argv[1:]])


if __name__ == "__main__":
    main()
