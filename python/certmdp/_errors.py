"""The package's exceptions."""


class CertmdpError(RuntimeError):
    """The command could not be found, or gave no result."""


class InputError(CertmdpError, ValueError):
    """The input was refused. The message names the place and the cause."""


class OutOfMemory(MemoryError, InputError):
    """The command ran out of memory. It ends with the code for bad input then, so handlers of either kind apply."""
