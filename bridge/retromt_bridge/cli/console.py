"""Results go to standard output; notes, warnings and progress to standard error."""

import json
import math
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

import click

from retromt_bridge.tables import Table, cell_text

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON in place of text.")

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")  # a site's name must not steer the terminal
_NARROWEST_WRAP = 28


def say(text: str = "") -> None:
    """Print a line of the result."""
    click.echo(_printable(text, sys.stdout.encoding))


def say_wrapped(head: str, text: str) -> None:
    """Print `text` after `head`, wrapped at the terminal's edge and indented below it."""
    width = max(_edge() - len(head), _NARROWEST_WRAP)
    first, *more = textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False) or [""]
    say((head + first).rstrip())
    for rest in more:
        say(" " * len(head) + rest)


def tell(text: str) -> None:
    """Print a line that is not part of the result."""
    click.echo(_printable(text, sys.stderr.encoding), err=True)


def warn(text: str) -> None:
    tell(f"warning: {text}")


def print_json(value: object) -> None:
    click.echo(json_text(value))


def json_text(value: object) -> str:
    """Arrays become lists, and NaN and infinity become null."""
    return json.dumps(_plain(value), indent=2, allow_nan=False)


def print_table(table: Table) -> None:
    """Aligned columns. Numbers are never cut; a last column of text wraps at the terminal's edge."""
    lines = [list(table.columns), *([cell_text(cell) for cell in row] for row in table.rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    align = [str.rjust if table.is_numeric(k) else str.ljust for k in range(len(widths))]
    if align[-1] is str.ljust:
        widths[-1] = min(widths[-1], max(_edge() - sum(widths[:-1]) - 2 * len(widths), _NARROWEST_WRAP))
    lines.insert(1, ["-" * width for width in widths])
    if table.title:
        click.secho(_printable(table.title, sys.stdout.encoding), bold=True)
    for line in lines:
        *cells, last = (pad(cell, width) for pad, cell, width in zip(align, line, widths, strict=True))
        say_wrapped("".join(f"{cell}  " for cell in cells), last)
    if table.caption:
        say_wrapped("", table.caption)
    say()


@contextmanager
def progress(title: str, total: int | None = None) -> Iterator[Callable[[str, int], None]]:
    """A bar on a terminal, nothing elsewhere. Yields `update(what is being done, steps just finished)`."""
    if not sys.stderr.isatty():
        yield lambda _text, _steps: None
        return
    from rich import progress as bars
    from rich.console import Console

    columns = (
        bars.SpinnerColumn(),
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
    )
    with bars.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(title, total=total)
        yield lambda text, steps: bar.update(
            task, description=_CONTROL.sub(" ", text or title), advance=steps
        )


def _edge() -> int:
    return shutil.get_terminal_size((120, 0)).columns


def _printable(text: str, encoding: str | None) -> str:
    encoding = encoding or "utf-8"
    return _CONTROL.sub(" ", text).encode(encoding, "replace").decode(encoding)


def _plain(value: object) -> object:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
