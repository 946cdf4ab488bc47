"""`retromt dipole`: Siemon's depths for helicopter or ground coils."""

from pathlib import Path
from typing import Any

import click

from retromt_bridge import dipole
from retromt_bridge.cli import console
from retromt_bridge.cli.options.display import display_options
from retromt_bridge.cli.options.reading import decimal_option, site_option
from retromt_bridge.cli.options.targets import one_target
from retromt_bridge.cli.showing import Display


@click.command("dipole")
@click.argument("path", metavar="FILE", type=click.Path(path_type=Path))
@click.option("--height", type=float, help="Of the coils above the ground, in m [from the file].")
@click.option("--spacing", type=float, help="Between the coils, in m [from the file].")
@click.option("--unit", type=click.Choice(["ppm", "ppt", "percent"]), help="Of the data [from the file].")
@site_option
@click.option(
    "--columns", metavar="NAME,...", help="Those of a table without a header, such as x,I_880,Q_880."
)
@decimal_option
@one_target
@display_options
def command(path: Path, display: Display, **options: Any) -> None:
    """Find the half-space resistivity and the centroid depth of each datum of horizontal coplanar coils.

    FILE is a table of frequency_hz, in_phase_ppm and quadrature_ppm; a table or XYZ file with a row for each
    sounding, under headings such as I_880 and Q_880; or a workbook or zip of those. Each line or station gets a
    result. A line is summed up: --csv and --json give all its data.
    """
    display.protect([path])
    with console.progress("fitting half-spaces") as progress:
        result = dipole(path, progress=progress, **options)
    display.show(result)
