"""The `retromt` command. Each subcommand is the `command` of the module of its name, imported on use."""

import importlib
import os
import signal
import sys
import threading
import warnings
from collections.abc import Sequence
from typing import NoReturn

import click

from retromt_bridge.cli.streams import outlast_the_readers

__all__ = ["main"]

COMMANDS = {
    "reproduce": "Check the papers' tables, figures and times on every target.",
    "show": "Show what was read from a sounding file.",
    "forward": "Compute the response of a layered earth.",
    "invert": "Find a 1-D model for each sounding.",
    "compare": "Run one method on several targets and compare the answers.",
    "dipole": "Find Siemon's depths for helicopter or ground coil data.",
    "profile": "Invert a line of soundings together, after Prácser.",
    "timing": "Show each machine's time beside the claimed one.",
    "basic": "Run any Commodore BASIC listing, .prg file or disk.",
    "fortran": "Run any Fortran 77 program in each machine's arithmetic.",
    "play": "Sit down at a C-64 or CBM 3032, in your browser.",
    "export": "Write the application to a disk image for a real machine.",
    "doctor": "Tell which targets are at hand, and how to get the rest.",
    "roms": "Adopt your own Commodore ROM images.",
}
_INTERRUPTED = 130  # the shell's status for Ctrl-C
_SECONDS_TO_TIDY_UP = 1.5


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"{__name__}.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> object:
        from retromt import UnitWarning

        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UnitWarning)  # it speaks of Python's units, not of the flags'
            return super().invoke(ctx)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="retromt", prog_name="retromt")
def _retromt() -> None:
    """Five classic magnetotelluric inversions in Python, Fortran 77 and Commodore BASIC.

    Exit status: 0 done; 1 a comparison failed or a program stopped with an error;
    2 bad input or usage; 3 a target that was asked for is not at hand.
    """


def main(args: Sequence[str] | None = None) -> NoReturn:
    """Run the command line and exit. A failure is one line on standard error, never a traceback."""
    is_whole_process = args is None
    if is_whole_process:
        outlast_the_readers()
    if is_whole_process and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _leave_soon)
    try:
        status = _retromt.main(args, prog_name="retromt", standalone_mode=False)
        sys.stdout.flush()
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        status = error.exit_code
    except click.Abort:
        click.echo("retromt: interrupted", err=True)
        status = _INTERRUPTED
    except Exception as error:
        if os.environ.get("RETROMT_DEBUG"):
            raise
        status = _report(error)
    sys.exit(status or 0)


def _leave_soon(*_signal: object) -> NoReturn:
    """Python waits for its threads before it exits. They get a moment to tidy up, which no second Ctrl-C spoils."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    deadline = threading.Timer(_SECONDS_TO_TIDY_UP, os._exit, [_INTERRUPTED])
    deadline.daemon = True
    deadline.start()
    raise KeyboardInterrupt


def _report(error: Exception) -> int:
    """Tell the user, and return the exit status."""
    from retromt_bridge.cli.console import tell
    from retromt_bridge.cli.failures import describe

    message, status = describe(error)
    tell(f"retromt: {message}")
    return status
