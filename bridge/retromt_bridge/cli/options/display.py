"""The options by which a command is told where its result goes."""

import functools
from pathlib import Path
from typing import Any

import click

from retromt.plots import plot_format
from retromt_bridge.cli.options import Command, json_option, together
from retromt_bridge.cli.showing import Display
from retromt_bridge.ports import Sources
from retromt_bridge.results.outputs import check_folder

_FILE = click.Path(dir_okay=False, path_type=Path)
_OPTIONS = together(
    [
        json_option,
        click.option("--plot", type=_FILE, help="Draw into a .png, .svg or .pdf file."),
        click.option("--csv", type=_FILE, help="Save the main table as CSV."),
        click.option("--report", type=_FILE, help="Write a self-contained HTML page."),
    ]
)


def display_options(command: Command) -> Command:
    """Add --json, --plot, --csv and --report. The command gets one `display`, checked before any work."""

    @functools.wraps(command)
    def with_display(
        as_json: bool, plot: Path | None, csv: Path | None, report: Path | None, **others: Any
    ) -> None:
        display = Display(as_json, plot, csv, report)
        for path in display.outputs:
            check_folder(path)
        own_ports = others.get("sources")
        display.protect(Sources(own_ports).files() if own_ports else [])
        if plot:
            plot_format(plot)
        command(display=display, **others)

    return _OPTIONS(with_display)
