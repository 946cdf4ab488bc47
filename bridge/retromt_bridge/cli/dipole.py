"""`retromt dipole`: Siemon's depths, or layered models, for helicopter or ground coils."""

from pathlib import Path
from typing import Any

import click

from retromt.siemon import GEOMETRIES
from retromt_bridge import dipole
from retromt_bridge.cli import console
from retromt_bridge.cli.options import as_fraction
from retromt_bridge.cli.options.display import display_options
from retromt_bridge.cli.options.reading import decimal_option, site_option
from retromt_bridge.cli.options.targets import one_target
from retromt_bridge.cli.showing import Display


@click.command("dipole")
@click.argument("path", metavar="FILE", type=click.Path(path_type=Path))
@click.option("--height", type=float, help="Of the coils above the ground, in m [from the file].")
@click.option("--spacing", type=float, help="Between the coils, in m [from the file].")
@click.option("--unit", type=click.Choice(["ppm", "ppt", "percent"]), help="Of the data [from the file].")
@click.option(
    "--geometry", type=click.Choice(GEOMETRIES), help="Of the coils, where the file does not say [hcp]."
)
@click.option(
    "--layers", type=int, metavar="N", help="Fit N layers to each sounding, with all its pairs of coils."
)
@click.option(
    "--error",
    type=float,
    callback=as_fraction,
    metavar="PERCENT",
    help="For --layers: of each datum's size [3].",
)
@click.option("--error-ppm", type=float, help="Added to that [5; 10000 for ground coils 10 m or more apart].")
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

    --layers adds a layered model for each sounding, tied weakly to its neighbour. It needs no starting model.
    """
    display.protect([path])
    with console.progress(
        "fitting half-spaces" if options["layers"] is None else "fitting layers"
    ) as progress:
        result = dipole(path, progress=progress, **options)
    display.show(result)
