"""`retromt profile`: Prácser's inversion of a line of soundings."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from retromt import InputError
from retromt.pracser import BASES
from retromt_bridge import profile
from retromt_bridge.cli import console
from retromt_bridge.cli.options import Numbers
from retromt_bridge.cli.options.display import display_options
from retromt_bridge.cli.options.reading import band_options, files_argument
from retromt_bridge.cli.options.targets import one_target
from retromt_bridge.cli.showing import Display

_KM = 1e3


@click.command("profile")
@files_argument
@click.option("--layers", type=int, default=3, show_default=True, help="How many, the half-space included.")
@click.option(
    "--nodes", type=Numbers(), metavar="KM,...", help="Where thicknesses are free [one for three sites]."
)
@click.option(
    "--mode",
    type=click.Choice(["te", "tm", "effective"]),
    default="effective",
    show_default=True,
    help="TE is xy.",
)
@click.option(
    "--borehole", multiple=True, metavar="KM:THICKNESS,...", help="Known thicknesses in m; may be repeated."
)
@click.option("--fix", multiple=True, metavar="rhoN=VALUE", help="Hold resistivities, such as rho1=100.")
@click.option("--basis", type=click.Choice(BASES), default="lagrange", show_default=True)
@click.option(
    "--curvature", type=click.FloatRange(min=0), default=0.0, help="A penalty on bent boundaries; try 0.3."
)
@click.option("--static-shift", is_flag=True, help="Fit a factor on rho_a for each site. Python only.")
@click.option("--keep-outliers", is_flag=True, help="Fit the points that no layered earth explains, too.")
@click.option("--paper", is_flag=True, help="The paper's unweighted residuals of all data, as on the ports.")
@band_options
@one_target
@display_options
def command(
    paths: tuple[Path, ...],
    nodes: tuple[float, ...] | None,
    borehole: tuple[str, ...],
    display: Display,
    **options: Any,
) -> None:
    """Invert a line of soundings together: a folder of files with coordinates, or one file of several sites."""
    display.protect(paths)
    nodes_in_m = None if nodes is None else [_KM * node for node in nodes]
    with console.progress("inverting") as progress:
        result = profile(paths, nodes=nodes_in_m, borehole=_boreholes(borehole), progress=progress, **options)
    display.show(result)


def _boreholes(texts: Sequence[str]) -> dict[float, list[float]]:
    """Thicknesses by position, all in m."""
    boreholes = {}
    for text in texts:
        km, _, thicknesses = text.partition(":")
        try:
            boreholes[_KM * float(km)] = [float(thickness) for thickness in thicknesses.split(",")]
        except ValueError:
            raise InputError("--borehole takes KM:THICKNESS,..., such as 40:1190,1950") from None
    if len(boreholes) < len(texts):
        raise InputError("two boreholes have the same position")
    return boreholes
