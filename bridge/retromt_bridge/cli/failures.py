"""From an exception to one line and an exit status."""

from typing import NamedTuple

import click

from retromt import InputError
from retromt_emulation.errors import BadProgramError, RunError, UnavailableError

FAILED = 1  # a comparison failed, or a program stopped with an error
BAD_INPUT = 2
NOT_AT_HAND = 3


class Described(NamedTuple):
    message: str
    status: int


def describe(error: Exception) -> Described:
    match error:
        case click.ClickException():
            return Described(" ".join(error.format_message().split()), BAD_INPUT)
        case InputError() | BadProgramError():
            return Described(str(error), BAD_INPUT)
        case OSError() if error.filename:
            return Described(f"{error.filename}: {error.strerror}", BAD_INPUT)
        case UnavailableError():
            return Described(str(error), NOT_AT_HAND)
        case RunError() | OSError():
            return Described(str(error), FAILED)
    return Described(
        f"internal error, {type(error).__name__}: {error} (set RETROMT_DEBUG=1 to see where)", FAILED
    )
