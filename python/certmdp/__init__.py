"""Rigorous enclosures and conformance tests for entropy-regularized continuous-time MDPs.

The work is done by the `certmdp` command, which is found through $CERTMDP_BINARY or on the PATH.
"""
from ._binary import CertmdpError, InputError
from ._conform import assert_conforms
from ._models import check, evaluate
from ._results import CheckResult, Enclosure, Evaluation, RobustSet
from ._serve import serve

__all__ = ["CertmdpError", "CheckResult", "Enclosure", "Evaluation", "InputError", "RobustSet", "assert_conforms",
           "check", "evaluate", "serve"]
