"""What a float means: the shortest decimal that gives it back at its own width, whatever the process has set."""
from __future__ import annotations

import contextlib
import sys
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ._errors import CertmdpError


def _is_default_environment(least: float = sys.float_info.min, tiny: float = sys.float_info.epsilon / 8) -> bool:
    """The numbers are arguments, so that the compiler cannot do the arithmetic beforehand."""
    return least / 2 * 2 == least and 1 + tiny == 1 == 1 - tiny


@contextlib.contextmanager
def default_environment() -> Iterator[None]:
    """Rounds to nearest and keeps subnormal numbers, on this thread and for a while.

    After a library built with -ffast-math is loaded, even `repr(1e-310)` may be "0.0".
    """
    if _is_default_environment():
        yield
        return
    refusal = CertmdpError("this thread flushes tiny floats to zero or does not round to nearest, and cannot be reset")
    if sys.platform != "linux":
        raise refusal
    import ctypes
    libm, callers = ctypes.CDLL(None), ctypes.create_string_buffer(1024)  # Ample for any fenv_t.
    if not hasattr(libm, "fegetenv") or libm.fegetenv(callers) != 0:
        raise refusal
    try:
        libm.fesetenv(ctypes.c_void_p(-1))  # FE_DFL_ENV, in glibc and in musl.
        if not _is_default_environment():
            raise refusal
        yield
    finally:
        libm.fesetenv(callers)


@default_environment()
def printed(number: Any) -> Decimal:
    """Of a float, or of NumPy's at any width. NumPy's `str` would depend on its print options."""
    if isinstance(number, float):
        return Decimal(float.__repr__(number))
    return Decimal(sys.modules["numpy"].format_float_scientific(number))


def _narrow_type(value: Any) -> str | None:
    """NumPy, JAX and PyTorch all end the name of such a type alike."""
    dtype = getattr(value, "dtype", None)
    name = str(getattr(dtype, "name", dtype)).rpartition(".")[2].lower()
    return name if name in ("float16", "float32") else None


def widened(value: Any) -> Any:
    """An array or a scalar of narrow floats, as the doubles that print the same. Anything else is left as it is."""
    narrow = _narrow_type(value)
    if narrow is None:
        return value
    import numpy

    if isinstance(value, numpy.floating):
        return numpy.float64(float(numpy.format_float_scientific(value)))
    array = numpy.asarray(value if isinstance(value, numpy.ndarray) else value.tolist(), narrow)
    distinct, places = numpy.unique(array.ravel(), return_inverse=True)
    doubles = numpy.array([float(numpy.format_float_scientific(each)) for each in distinct])
    wide = doubles[places].reshape(array.shape)
    if isinstance(value, numpy.ma.MaskedArray):
        return numpy.ma.MaskedArray(wide, value.mask)  # type: ignore[no-untyped-call]
    return wide
