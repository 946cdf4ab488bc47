"""The options by which a command reads soundings, and its loop over many files."""

import functools
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import click

from retromt.curve import DEFAULT_ERROR_FLOOR, Curve
from retromt.errors import InputError
from retromt.files import read
from retromt.selection import COMPONENTS, QUADRANT_RULES
from retromt.sounding import Sounding
from retromt_bridge.cli import console, failures
from retromt_emulation.errors import RunError

Command = Callable[..., None]
_Done = TypeVar("_Done")

_ENDINGS = (".edi", ".xml", ".j", ".zss", ".zrr", ".zmm", ".avg", ".csv", ".tsv", ".txt", ".dat")


class Numbers(click.ParamType):  # type: ignore[type-arg,unused-ignore]
    """Numbers separated by commas."""

    name = "N,N,..."

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> tuple[float, ...]:
        try:
            return tuple(
                float(part) for part in (value.replace(",", " ").split() if isinstance(value, str) else value)
            )
        except ValueError:
            self.fail(f"{value!r} is not a list of numbers separated by commas", param, ctx)


decimal_option = click.option(
    "--decimal", type=click.Choice(["point", "comma"]), help="A table's decimal mark, if it is in doubt."
)
_FILE_OPTIONS = (
    decimal_option,
    click.option(
        "--z-unit", type=click.Choice(["ohm", "field"]), help="The impedances' unit, if the file has none."
    ),
    click.option(
        "--rotate", type=float, metavar="DEG", help="Turn the x axis to this azimuth, clockwise from north."
    ),
)
component_option = click.option(
    "--component", type=click.Choice(COMPONENTS), help="What to invert [effective, or the only one]."
)
_CURVE_OPTIONS = (
    click.option("--periods", type=Numbers(), metavar="MIN,MAX", help="Keep only these periods, in s."),
    click.option(
        "--error-floor",
        type=float,
        metavar="PERCENT",
        help=f"The least error of |Z| [{100 * DEFAULT_ERROR_FLOOR:g}].",
    ),
    click.option(
        "--quadrant",
        type=click.Choice(QUADRANT_RULES),
        help="What to do with phases outside 0-90 degrees [drop].",
    ),
)


@dataclass(frozen=True, slots=True)
class Reader:
    file_settings: Mapping[str, Any]
    curve_settings: Mapping[str, Any]

    def sounding(self, path: Path) -> Sounding:
        return read(path, **self.file_settings)

    def curve(self, path: Path) -> Curve:
        sounding = self.sounding(path)
        try:
            return sounding.curve(**self.curve_settings)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None


def _reading(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def wrapper(**arguments: Any) -> None:
            groups = ("decimal", "z_unit"), ("rotate", "component", "periods", "error_floor", "quadrant")
            files, curves = (
                {name: value for name in group if (value := arguments.pop(name, None)) is not None}
                for group in groups
            )
            if "error_floor" in curves:
                curves["error_floor"] /= 100
            command(reader=Reader(files, curves), **arguments)

        for option in reversed(options):
            option(wrapper)
        return wrapper

    return decorate


# Each gives the command one `reader`.
file_options = _reading(*_FILE_OPTIONS)
band_options = _reading(*_CURVE_OPTIONS, *_FILE_OPTIONS)
curve_options = _reading(component_option, *_CURVE_OPTIONS, *_FILE_OPTIONS)
files_argument = click.argument(
    "paths", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path)
)


def expanded(paths: Sequence[Path]) -> list[Path]:
    """A folder stands for the files in it that have a sounding's usual ending."""
    files = []
    for path in paths:
        if not path.is_dir():
            files.append(path)
        elif inside := sorted(
            p
            for p in path.iterdir()
            if p.suffix.lower() in _ENDINGS and not p.name.startswith(".") and p.is_file()
        ):
            files += inside
        else:
            raise InputError(f"the folder {path} has no file ending in {', '.join(_ENDINGS)}")
    return files


@dataclass(frozen=True, slots=True)
class Failure:
    message: str
    status: int


def for_each(
    paths: Sequence[Path], title: str, work: Callable[[Path, Callable[[str], None]], _Done]
) -> list[tuple[Path, _Done | Failure]]:
    """Do the work on each file. Among several, a bad one is reported and costs the others nothing."""
    files, done = expanded(paths), list[tuple[Path, _Done | Failure]]()
    with console.progress(title, len(files) if len(files) > 1 else None) as update:
        for path in files:
            try:
                done.append((path, work(path, lambda text: update(text, 0))))
            except (InputError, RunError) as error:
                if not is_batch(paths):
                    raise
                message, status = failures.describe(error)
                message = message if message.startswith(os.fspath(path)) else f"{path}: {message}"
                console.tell(f"retromt: {message}")
                done.append((path, Failure(message, status)))
            update("", 1)
    return done


def is_batch(paths: Sequence[Path]) -> bool:
    return len(paths) > 1 or paths[0].is_dir()
