"""`forward`: a layered earth's response."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from retromt import InputError, LayeredEarth, Sounding, Table, siemon, synthetic_sounding, write_edi
from retromt.arrays import Floats
from retromt.errors import positive
from retromt.files import MOST_FREQUENCIES
from retromt.plots import new_figure
from retromt.synthetic import with_noise
from retromt_bridge.results import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DEFAULT_BAND = (1e-3, 1e3, 31)
_PER_MILLION = 1e6


def forward(
    rho: ArrayLike | LayeredEarth,
    thickness: ArrayLike = (),
    *,
    frequency: ArrayLike | None = None,
    period: ArrayLike | None = None,
    band: ArrayLike | None = None,
    noise: float = 0.0,
    seed: int = 0,
    height: float | None = None,
    spacing: float | None = None,
    geometry: str | None = None,
    site: str = "synthetic",
    out: str | os.PathLike[str] | None = None,
) -> Result:
    """Compute the response of a layered earth: for MT, or with `height` and `spacing` for coils.

    `rho` may be a whole LayeredEarth. Give one of `frequency`, `period` and `band` (lowest, highest, count). `noise` is a fraction of |Z|.
    `out` saves the table as CSV, or as EDI if the name ends in .edi. `geometry` is "hcp", which is the default,
    "vcp" or "coaxial"; if it is given, the table names it in a column.
    """
    earth = _earth(rho, thickness)
    hertz = _frequencies(frequency, period, band)
    as_edi = out is not None and Path(out).suffix.lower() == ".edi"
    if height is None and spacing is None and geometry is None:
        sounding = synthetic_sounding(earth, hertz, noise=noise, seed=seed, site=site)
        columns = _mt_columns(sounding, hertz, noise)
        draw: Callable[[], Figure] = sounding.plot
    elif height is None or spacing is None:
        raise InputError("coil data need both --height and --spacing")
    elif as_edi:
        raise InputError("coil data cannot be written as EDI")
    else:
        q = siemon.coil_response(earth, hertz, height, spacing, geometry=geometry or "hcp")
        ppm = with_noise(_PER_MILLION * q, abs(noise), seed)
        columns = {"frequency_hz": hertz, "in_phase_ppm": ppm.real, "quadrature_ppm": ppm.imag}
        draw = partial(_coil_figure, site, columns)
    fields: Mapping[str, ArrayLike] = {**columns, "geometry": geometry} if geometry else columns
    table = Table.of_columns("", fields)
    if out is not None and as_edi:
        write_edi(sounding, out)
    elif out is not None:
        table.to_csv(out)
    return Result(title=site, fields=fields, tables=[table], draw=draw, earth=earth, remarks_in_json=False)


def _earth(rho: ArrayLike | LayeredEarth, thickness: ArrayLike) -> LayeredEarth:
    if not isinstance(rho, LayeredEarth):
        return LayeredEarth(rho, thickness)
    if np.size(thickness):
        raise InputError("a LayeredEarth has its thicknesses already")
    return rho


def _frequencies(frequency: ArrayLike | None, period: ArrayLike | None, band: ArrayLike | None) -> Floats:
    given = [values for values in (frequency, period, band) if values is not None]
    if len(given) > 1 or any(np.size(values) == 0 for values in given):
        raise InputError("give one of --frequency, --period and --band, with at least one number")
    if frequency is not None:
        return positive("frequency", frequency).ravel()
    if period is not None:
        return 1 / positive("period", period).ravel()
    return _log_spaced(positive("--band", _DEFAULT_BAND if band is None else band))


def _log_spaced(band: Floats) -> Floats:
    refusal = InputError("--band takes the lowest and the highest frequency, and a count of 2 or more")
    if band.shape != (3,):
        raise refusal
    lowest, highest, count = band
    if lowest >= highest or count < 2 or count % 1:
        raise refusal
    if count > MOST_FREQUENCIES:
        raise InputError(f"{int(count):,} frequencies are more than the limit of {MOST_FREQUENCIES:,}")
    return np.asarray(np.geomspace(highest, lowest, int(count)))


def _mt_columns(sounding: Sounding, hertz: Floats, noise: float) -> dict[str, Floats]:
    """The xy mode, in the order in which the frequencies were given."""
    falling_order = np.argsort(-hertz, kind="stable")
    as_given = np.argsort(falling_order)
    rho_a = sounding.rho_a("xy")[as_given]
    columns = {"frequency_hz": hertz, "rho_a": rho_a, "phase_deg": sounding.phase("xy")[as_given]}
    if noise:
        columns["rho_a_error"] = 2 * noise * rho_a
        columns["phase_error_deg"] = np.full(len(hertz), np.degrees(noise))
    return columns


def _coil_figure(title: str, columns: dict[str, Floats]) -> Figure:
    figure, panels = new_figure(title, [["ppm"]], (7.5, 5))
    axes = panels["ppm"]
    rising = np.argsort(columns["frequency_hz"])
    for name, label in (("in_phase_ppm", "in-phase"), ("quadrature_ppm", "quadrature")):
        axes.plot(columns["frequency_hz"][rising], columns[name][rising], "o-", label=label)
    axes.set(xscale="log", xlabel="frequency (Hz)", ylabel="secondary field (ppm)")
    axes.legend()
    return figure
