"""The options by which a command reads soundings."""

from collections.abc import Sequence
from pathlib import Path

import click

from retromt.curve import DEFAULT_ERROR_FLOOR
from retromt.selection import COMPONENTS, QUADRANT_RULES
from retromt_bridge.cli.options import Numbers, as_fraction, together


def _or_none(
    _context: click.Context, _parameter: click.Parameter, given: tuple[str, ...]
) -> tuple[str, ...] | None:
    return given or None


files_argument = click.argument(
    "paths", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
decimal_option = click.option(
    "--decimal", type=click.Choice(["point", "comma"]), help="A table's decimal mark, if it is in doubt."
)
_z_unit = click.option(
    "--z-unit",
    type=click.Choice(["ohm", "field"]),
    help="The impedances' unit, if the file does not settle it.",
)
site_option = click.option(
    "--site", multiple=True, callback=_or_none, metavar="NAME", help="Only this site; may be repeated."
)
_columns = click.option(
    "--columns", metavar="NAME,...", help="Those of a table without a header, such as period,rho,phase."
)
_variance = click.option(
    "--variance",
    type=click.Choice(["part", "complex"]),
    help="Whether a variance is that of each part of Z, or of the complex Z [from the file].",
)
_rotate = click.option(
    "--rotate", type=float, metavar="DEG", help="Turn the x axis to this azimuth, clockwise from north."
)
_component = click.option(
    "--component", type=click.Choice(COMPONENTS), help="What to invert [effective, or the only one]."
)
_periods = click.option("--periods", type=Numbers(), metavar="MIN,MAX", help="Keep only these periods, in s.")
_exclude = click.option(
    "--exclude",
    type=Numbers(),
    multiple=True,
    callback=_or_none,
    metavar="MIN,MAX",
    help="Leave these periods out, in s; may be repeated.",
)
_error_floor = click.option(
    "--error-floor",
    type=float,
    callback=as_fraction,
    metavar="PERCENT",
    help=f"The least error of |Z| [{100 * DEFAULT_ERROR_FLOOR:g}].",
)
_quadrant = click.option(
    "--quadrant",
    type=click.Choice(QUADRANT_RULES),
    help="What to do with phases outside 0-90 degrees [drop].",
)

file_options = together([site_option, _columns, decimal_option, _z_unit, _variance, _rotate])
band_options = together([_periods, _exclude, _error_floor, _quadrant, file_options])
curve_options = together([_component, band_options])


def one_or_several(paths: Sequence[Path]) -> Path | Sequence[Path]:
    """As the public functions take them: a single file gives a result, and a list a batch."""
    return paths[0] if len(paths) == 1 else paths
