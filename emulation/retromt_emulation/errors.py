"""What a machine raises. Each message is one line and names the cause."""

__all__ = ["BadProgramError", "EmulationError", "RunError", "UnavailableError"]


class EmulationError(Exception):
    """The base of this package's exceptions."""


class BadProgramError(EmulationError, ValueError):
    """A listing, source file, ROM image or setting cannot be used."""


class RunError(EmulationError):
    """A program started and did not finish."""


class UnavailableError(EmulationError):
    """A compiler, emulator or ROM is not at hand. The message says how to get it."""
