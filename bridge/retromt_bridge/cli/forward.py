"""`retromt forward`: a layered earth's response."""

from pathlib import Path
from typing import Any

import click

from retromt.siemon import GEOMETRIES
from retromt_bridge import forward
from retromt_bridge.cli import console
from retromt_bridge.cli.options import Numbers, as_fraction, json_option


@click.command("forward")
@click.option("--rho", type=Numbers(), required=True, help="Resistivities from the top down, in ohm m.")
@click.option("--thickness", type=Numbers(), default="", help="Thicknesses in m; the last layer has none.")
@click.option("--frequency", type=Numbers(), help="Frequencies in Hz.")
@click.option("--period", type=Numbers(), help="Or periods in s.")
@click.option(
    "--band", type=Numbers(), metavar="MIN,MAX,COUNT", help="Or log-spaced frequencies [0.001,1000,31]."
)
@click.option(
    "--noise",
    type=float,
    default=0.0,
    callback=as_fraction,
    metavar="PERCENT",
    help="Gaussian noise on the response.",
)
@click.option("--seed", type=click.IntRange(min=0), default=0, help="Of the noise.")
@click.option("--height", type=float, help="With --spacing: the response of coils this high, in m.")
@click.option("--spacing", type=float, help="The distance between the coils, in m.")
@click.option("--geometry", type=click.Choice(GEOMETRIES), help="Of the coils [hcp].")
@click.option("--site", default="synthetic", help="The site's name in an EDI file.")
@click.option(
    "--out", type=click.Path(dir_okay=False, path_type=Path), help="Write a file; EDI if it ends in .edi."
)
@json_option
def command(out: Path | None, as_json: bool, **options: Any) -> None:
    """Compute the response of a layered earth, as CSV that `invert` or `dipole` reads."""
    result = forward(out=out, **options)
    if as_json:
        console.print_json(result.to_json())
    elif not out:
        click.echo(result.table().to_csv(), nl=False)
