"""From an exception to one line and an exit status."""

import click

from retromt.errors import InputError
from retromt_bridge.cli.console import tell
from retromt_emulation.errors import BadProgramError, RunError, UnavailableError


def describe(error: Exception) -> tuple[str, int]:
    """The message and the exit status."""
    match error:
        case click.ClickException():
            return " ".join(error.format_message().split()), 2
        case InputError() | BadProgramError():
            return str(error), 2
        case OSError() if error.filename:
            return f"{error.filename}: {error.strerror}", 2
        case UnavailableError():
            return str(error), 3
        case RunError() | OSError():
            return str(error), 1
    return f"internal error, {type(error).__name__}: {error} (set RETROMT_DEBUG=1 to see where)", 1


def report(error: Exception) -> int:
    """Tell the user, and return the exit status."""
    message, status = describe(error)
    tell(f"retromt: {message}")
    return status
