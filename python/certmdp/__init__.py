"""Rigorous enclosures and conformance tests for entropy-regularized continuous-time MDPs."""
from ._commands import Result, certify, falsify, recheck, sweep, vectors, verify
from ._conform import assert_conforms
from ._discrete import DiscreteModel, discrete_time
from ._enclosure import Enclosure, Table
from ._errors import CertmdpError, InputError
from ._listed import Model, model
from ._models import check, evaluate
from ._results import CheckResult, Evaluation, RobustSet
from ._serve import serve
from ._symbols import where

__all__ = ["CertmdpError", "CheckResult", "DiscreteModel", "Enclosure", "Evaluation", "InputError", "Model", "Result",
           "RobustSet", "Table", "assert_conforms", "certify", "check", "discrete_time", "evaluate", "falsify", "model",
           "recheck", "serve", "sweep", "vectors", "verify", "where"]
