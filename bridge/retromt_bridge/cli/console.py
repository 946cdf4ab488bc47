"""Results go to standard output; notes, warnings and progress to standard error."""

import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click

from retromt import Table
from retromt.tables import hanging_lines
from retromt_bridge.results import Progress
from retromt_bridge.results.formats import json_text

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")  # a site's name must not steer the terminal
_WIDTH_OF_A_PIPE = 120


def say(text: str = "") -> None:
    """Print a line of the result."""
    click.echo(_printable(text, sys.stdout.encoding))


def say_wrapped(head: str, text: str) -> None:
    """Print `text` after `head`, wrapped at the terminal's edge and indented below it."""
    for line in hanging_lines(head, text, _width()):
        say(line)


def tell(text: str) -> None:
    """Print a line that is not part of the result."""
    click.echo(_printable(text, sys.stderr.encoding), err=True)


def print_json(value: object) -> None:
    click.echo(json_text(value))


def print_pieces(pieces: Iterable[str]) -> None:
    """Of one text in ASCII."""
    for piece in pieces:
        click.echo(piece, nl=False)
    click.echo()


def heading(text: str) -> None:
    click.secho(_printable(text, sys.stdout.encoding), bold=True)


def print_table(table: Table, wrapped: bool = True) -> None:
    if table.title:
        heading(table.title)
    for line in table.lines(_width() if wrapped else sys.maxsize):
        say(line)
    say()


def fits(table: Table) -> bool:
    """Whether no line of it is wider than the terminal."""
    return max(map(len, table.lines(_width()))) <= _width()


@contextmanager
def progress(title: str) -> Iterator[Progress]:
    """A bar on a terminal, and nothing elsewhere."""
    if not sys.stderr.isatty():
        yield Progress()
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
    with bars.Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    ) as display:
        yield _Bar(display, title)


class _Bar(Progress):
    def __init__(self, display: Any, title: str) -> None:
        self._display = display
        self._title = title
        self._task = display.add_task(title, total=None)

    def expect(self, steps: int) -> None:
        self._display.update(self._task, total=steps)

    def advance(self, steps: int = 1) -> None:
        self._display.update(self._task, description=self._title, advance=steps)

    def say(self, text: str) -> None:
        self._display.update(self._task, description=_CONTROL.sub(" ", text))


def _width() -> int:
    return shutil.get_terminal_size((_WIDTH_OF_A_PIPE, 0)).columns


def encodable(text: str, encoding: str | None) -> str:
    """With a question mark for each character that the encoding lacks."""
    encoding = encoding or "utf-8"
    return text.encode(encoding, "replace").decode(encoding)


def _printable(text: str, encoding: str | None) -> str:
    return encodable(_CONTROL.sub(" ", text), encoding)
