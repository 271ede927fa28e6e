"""Rigorous enclosures and conformance tests for entropy-regularized continuous-time MDPs."""
from ._commands import Result, certify, falsify, recheck, sweep, vectors, verify
from ._conform import assert_conforms
from ._discrete import DiscreteModel, discrete_time
from ._enclosure import Enclosure, Table
from ._errors import CertmdpError, InputError
from ._models import check, evaluate
from ._results import CheckResult, Evaluation, RobustSet
from ._serve import serve

__all__ = ["CertmdpError", "CheckResult", "DiscreteModel", "Enclosure", "Evaluation", "InputError", "Result",
           "RobustSet", "Table", "assert_conforms", "certify", "check", "discrete_time", "evaluate", "falsify",
           "recheck", "serve", "sweep", "vectors", "verify"]
