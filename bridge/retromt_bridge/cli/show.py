"""`retromt show`: what was read from a sounding file."""

from pathlib import Path

import click
import numpy as np

from retromt.errors import InputError
from retromt.plots.sounding import sounding_figure
from retromt_bridge.cli.reading import Reader, expanded, file_options, files_argument, for_each
from retromt_bridge.cli.showing import Display, display_options
from retromt_bridge.result import Result
from retromt_bridge.tables import Table


@click.command("show")
@files_argument
@file_options
@display_options
def command(paths: tuple[Path, ...], reader: Reader, display: Display) -> None:
    """Show what was read from each sounding file, or from those in a folder.

    Formats are told by content: SEG EDI, EMTF XML, J-files, Z-files, Zonge AVG and tables.
    Phases are as stored, so yx lies near -135 degrees.
    """
    display.protect(expanded(paths))
    display.each(paths, for_each(paths, "reading", lambda path, _progress: _shown(path, reader)))


def _shown(path: Path, reader: Reader) -> Result:
    sounding = reader.sounding(path)
    if "rotate" in reader.curve_settings:
        sounding = sounding.rotated(reader.curve_settings["rotate"])
    columns = {"frequency_hz": sounding.frequency}
    for mode in ("xy", "yx"):
        rho_a, (relative, angle) = sounding.rho_a(mode), sounding.relative_errors(mode)
        columns |= {f"rho_{mode}": rho_a, f"rho_{mode}_error": 2 * rho_a * relative}
        columns |= {f"phase_{mode}": sounding.phase(mode), f"phase_{mode}_error": np.degrees(angle)}
    angles = f"{sounding.rotation.min():g}" + f" to {sounding.rotation.max():g}" * bool(
        np.ptp(sounding.rotation)
    )
    facts = [sounding.format, f"{len(sounding.frequency)} frequencies", f"x axis at {angles} degrees"]
    if sounding.latitude is not None:
        facts.append(f"latitude {sounding.latitude:.5f}, longitude {sounding.longitude:.5f}")
    fields = {name: getattr(sounding, name) for name in ("site", "format", "latitude", "longitude")}
    try:
        warnings = sounding.curve().warnings
    except InputError as error:
        warnings = (str(error),)
    return Result(
        {"file": str(path), **fields, "rotation_deg": sounding.rotation, **columns},
        [Table("", list(columns), np.column_stack(list(columns.values())).tolist(), "In ohm m and degrees.")],
        lambda: sounding_figure(sounding),
        warnings=warnings,
        title=f"{sounding.site} ({', '.join(facts)})",
    )
