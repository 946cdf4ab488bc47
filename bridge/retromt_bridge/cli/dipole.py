"""`retromt dipole`: Siemon's depths for helicopter or ground coils."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import click
import numpy as np

from retromt.errors import InputError, positive
from retromt.files.coils import CoilLine, read_coils
from retromt.plots.siemon import depth_figure, section_figure
from retromt.siemon import HalfSpaces, fit_half_spaces
from retromt.siemon.half_space import REASONS
from retromt_bridge.cli import console
from retromt_bridge.cli.choosing import Choice, one_target
from retromt_bridge.cli.reading import decimal_option
from retromt_bridge.cli.showing import Display, display_options
from retromt_bridge.paper import Plan
from retromt_bridge.papers.siemon.jobs import half_space_job, half_spaces_from
from retromt_bridge.result import Result
from retromt_bridge.tables import Table
from retromt_bridge.targets import Target

_COMMODORE_LIMITS = (300, 20)  # data in the air, and on the ground, where each needs four starts


@click.command("dipole")
@click.argument("path", metavar="FILE", type=click.Path(path_type=Path))
@click.option("--height", type=float, help="Of the coils above the ground, in m [from the file].")
@click.option("--spacing", type=float, help="Between the coils, in m [from the file].")
@click.option("--unit", type=click.Choice(["ppm", "ppt", "percent"]), help="Of the data [from the file].")
@decimal_option
@one_target
@display_options
def command(
    path: Path,
    height: float | None,
    spacing: float | None,
    unit: str | None,
    decimal: str | None,
    choice: Choice,
    display: Display,
) -> None:
    """Find the half-space resistivity and the centroid depth of each datum of horizontal coplanar coils.

    FILE is a table of frequency_hz, in_phase_ppm and quadrature_ppm, or an XYZ file of a line.
    """
    display.protect([path])
    target, line = choice.one(), _placed(read_coils(path, unit=unit, decimal=decimal), height, spacing)
    with console.progress("fitting half-spaces", line.q.size) as update:
        result = _plan(line, target, lambda done: update("", done)).carry_out(
            target, lambda text: update(text, 0)
        )
    display.one(replace(result, title=f"{line.name}, {line.q.size:,} data {result.title}"))


def _placed(line: CoilLine, height: float | None, spacing: float | None) -> CoilLine:
    settled = {}
    for name, given, stored in (("height", height, line.height), ("spacing", spacing, line.spacing)):
        if given is None and np.isnan(stored).all():
            raise InputError(f"the file does not give the coils' {name}: use --{name}")
        settled[name] = stored if given is None else np.full_like(stored, positive(name, given))
    return replace(line, height=settled["height"], spacing=settled["spacing"])


def _plan(line: CoilLine, target: Target, progress: Callable[[int], None]) -> Plan:
    frequency, q, height, spacing = np.broadcast_arrays(
        line.frequency, line.q, line.height[:, None], line.spacing
    )
    if target.name == "python":
        return Plan.in_python(
            lambda: fit_half_spaces(frequency, q, height, spacing, progress=progress),
            lambda found: _result(line, found),
        )
    limit = _COMMODORE_LIMITS[bool((height < spacing).any())]
    if target.small and q.size > limit:
        raise InputError(
            f"{q.size:,} data are too many for a Commodore: the limit is {limit} for these coils"
        )
    given = np.where(np.isfinite(q * height), q, 0).ravel()  # the ports take 0 for no datum
    job = half_space_job(
        frequency.ravel(), given, np.nan_to_num(height, nan=1.0).ravel(), spacing.ravel(), target
    )
    return Plan(
        job,
        lambda outputs: _result(
            line, half_spaces_from({name: x.reshape(q.shape) for name, x in outputs.items()})
        ),
    )


def _result(line: CoilLine, found: HalfSpaces) -> Result:
    single, counts = len(line.q) == 1, np.bincount(found.reason.ravel(), minlength=len(REASONS))
    values = {
        "rho_ohm_m": found.rho,
        "depth_m": found.depth,
        "top_m": found.top,
        "sengpiel_depth_m": found.sengpiel_depth(line.height[:, None]),
    }
    reasons = np.array(REASONS, dtype=object)[found.reason]
    fields: dict[str, object] = {
        "site": line.name,
        "frequency_hz": line.frequency,
        "gaps": int(counts[1:].sum()),
    }
    fields |= {key: x[0] if single else x for key, x in (values | {"reason": reasons}).items()}
    where = {} if single else {"record": line.record, "distance_m": line.distance}
    columns = (
        {key: x[:, None] for key, x in where.items()}
        | {"frequency_hz": line.frequency}
        | values
        | {"reason": reasons}
    )
    rows = list(
        zip(*(np.broadcast_to(x, line.q.shape).ravel().tolist() for x in columns.values()), strict=True)
    )
    caption = "depth_m is Siemon's z_p*. Sengpiel's z* is a reconstruction: the paper does not define it."
    warnings = [
        f"{count:,} of {line.q.size:,} data leave a gap: {reason}"
        for count, reason in zip(counts[1:], REASONS[1:], strict=True)
        if count
    ]
    if counts[0] and np.nanmedian(found.top / np.maximum(line.height[:, None], line.spacing)) > 2:
        warnings.append(
            "the half-spaces lie implausibly far down: are the data in per cent, and taken for ppm? See --unit"
        )
    if np.nanmax(np.abs(line.q), initial=0) > 2:
        warnings.append(
            "the secondary field is over twice the primary: are the data in ppm, and taken for per cent? See --unit"
        )
    return Result(
        fields | where,
        [Table("Half-spaces", list(columns), rows, caption)],
        lambda: (
            depth_figure(line.name, {"at z_p*": (found.rho[0], found.depth[0])})
            if single
            else section_figure(line.name, line.distance, found.rho, found.depth)
        ),
        line.notes,
        warnings,
    )
