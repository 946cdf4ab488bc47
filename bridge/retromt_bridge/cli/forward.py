"""`retromt forward`: a layered earth's response."""

from pathlib import Path

import click
import numpy as np

from retromt.arrays import Floats
from retromt.earth import LayeredEarth
from retromt.errors import InputError, positive
from retromt.files.assembly import check_count
from retromt.files.atomic import write_whole
from retromt.files.csv_writer import csv_text
from retromt.files.edi_writer import edi_text
from retromt.synthetic import synthetic_sounding
from retromt_bridge.cli import console
from retromt_bridge.cli.reading import Numbers


@click.command("forward")
@click.option("--rho", type=Numbers(), required=True, help="Resistivities from the top down, in ohm m.")
@click.option("--thickness", type=Numbers(), default="", help="Thicknesses in m; the last layer has none.")
@click.option("--frequency", type=Numbers(), help="Frequencies in Hz.")
@click.option("--period", type=Numbers(), help="Or periods in s.")
@click.option(
    "--band", type=Numbers(), metavar="MIN,MAX,COUNT", help="Or log-spaced frequencies [0.001,1000,31]."
)
@click.option("--noise", type=float, default=0.0, metavar="PERCENT", help="Gaussian noise on the response.")
@click.option("--seed", type=click.IntRange(min=0), default=0, help="Of the noise.")
@click.option(
    "--height", type=float, help="With --spacing: the response of horizontal coils this high, in m."
)
@click.option("--spacing", type=float, help="The distance between the coils, in m.")
@click.option("--site", default="synthetic", help="The site's name in an EDI file.")
@click.option(
    "--out", type=click.Path(dir_okay=False, path_type=Path), help="Write a file; EDI if it ends in .edi."
)
@console.json_option
def command(
    rho: tuple[float, ...],
    thickness: tuple[float, ...],
    frequency: tuple[float, ...] | None,
    period: tuple[float, ...] | None,
    band: tuple[float, ...] | None,
    noise: float,
    seed: int,
    height: float | None,
    spacing: float | None,
    site: str,
    out: Path | None,
    as_json: bool,
) -> None:
    """Compute the response of a layered earth, as CSV that `invert` or `dipole` reads."""
    earth, hertz = LayeredEarth(rho, thickness), _frequencies(frequency, period, band)
    as_edi = out is not None and out.suffix.lower() == ".edi"
    if height is None and spacing is None:
        sounding = synthetic_sounding(earth, hertz, noise=noise / 100, seed=seed, site=site)
        given = np.argsort(np.argsort(-hertz, kind="stable"))  # back from falling frequency
        columns = {"rho_a": sounding.rho_a("xy")[given], "phase_deg": sounding.phase("xy")[given]}
        if noise:
            columns |= {
                "rho_a_error": columns["rho_a"] * noise / 50,
                "phase_error_deg": np.full(len(hertz), np.degrees(noise / 100)),
            }
    elif height is None or spacing is None or as_edi:
        raise InputError("coil data need both --height and --spacing, and cannot be written as EDI")
    else:
        from retromt.siemon import coil_response

        draws = np.random.default_rng(seed).normal(0, abs(noise) / 100, (2, len(hertz)))
        ppm = 1e6 * coil_response(earth, hertz, height, spacing) * np.exp(draws[0] + 1j * draws[1])
        columns = {"in_phase_ppm": ppm.real, "quadrature_ppm": ppm.imag}
    columns = {"frequency_hz": hertz, **columns}
    text = csv_text(list(columns), np.column_stack(list(columns.values())).tolist())
    if out:
        write_whole(out, edi_text(sounding) if as_edi else text)
    if as_json:
        console.print_json(columns)
    elif not out:
        click.echo(text, nl=False)


def _frequencies(
    frequency: tuple[float, ...] | None, period: tuple[float, ...] | None, band: tuple[float, ...] | None
) -> Floats:
    given = [values for values in (frequency, period, band) if values is not None]
    if len(given) > 1 or () in given:
        raise InputError("give one of --frequency, --period and --band, with at least one number")
    if frequency or period:
        return positive("frequency", frequency) if frequency else 1 / positive("period", period or ())
    limits = positive("--band", band or (1e-3, 1e3, 31))
    if len(limits) != 3 or limits[0] >= limits[1] or limits[2] < 2 or limits[2] % 1:
        raise InputError("--band takes the lowest and the highest frequency, and a count of 2 or more")
    check_count(int(limits[2]))
    return np.asarray(np.geomspace(limits[1], limits[0], int(limits[2])))
