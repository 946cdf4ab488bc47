"""`retromt profile`: Prácser's inversion of a line of soundings."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import click
import numpy as np

from retromt import pracser
from retromt.errors import InputError
from retromt.files.profile_table import read_profile_table
from retromt.plots.pracser import profile_figure
from retromt.pracser import Profile, ProfileFit
from retromt.pracser.inversion import Boreholes, assess, first_section, starting_earths
from retromt.pracser.section import BASES
from retromt_bridge.cli import console
from retromt_bridge.cli.choosing import Choice, one_target
from retromt_bridge.cli.reading import Numbers, Reader, band_options, expanded, files_argument
from retromt_bridge.cli.showing import Display, display_options
from retromt_bridge.least_squares import fixed_values
from retromt_bridge.paper import Plan
from retromt_bridge.papers.pracser import jobs
from retromt_bridge.result import Result
from retromt_bridge.tables import Table

_COMPONENTS = {"te": "xy", "tm": "yx", "effective": None}
_POOR = 0.25  # misfit


@click.command("profile")
@files_argument
@click.option("--layers", type=int, default=3, show_default=True, help="How many, the half-space included.")
@click.option(
    "--nodes", type=Numbers(), metavar="KM,...", help="Where thicknesses are free [one for three sites]."
)
@click.option(
    "--mode", type=click.Choice(list(_COMPONENTS)), default="effective", show_default=True, help="TE is xy."
)
@click.option(
    "--borehole", multiple=True, metavar="KM:THICKNESS,...", help="Known thicknesses in m; may be repeated."
)
@click.option("--fix", multiple=True, metavar="rhoN=VALUE", help="Hold resistivities, such as rho1=100.")
@click.option("--basis", type=click.Choice(BASES), default="lagrange", show_default=True)
@click.option(
    "--curvature", type=click.FloatRange(min=0), default=0.0, help="A penalty on bent boundaries; try 0.3."
)
@band_options
@one_target
@display_options
def command(
    paths: tuple[Path, ...],
    layers: int,
    nodes: tuple[float, ...] | None,
    mode: str,
    borehole: tuple[str, ...],
    fix: tuple[str, ...],
    basis: str,
    curvature: float,
    reader: Reader,
    choice: Choice,
    display: Display,
) -> None:
    """Invert a line of soundings together: a folder of files with coordinates, or one table with site_km."""
    display.protect(expanded(paths))
    target, profile = choice.one(), _read(expanded(paths), reader, mode)
    at, boreholes, fix_rho = (
        None if nodes is None else 1e3 * np.array(nodes),
        _boreholes(borehole),
        _resistivities(fix),
    )
    if target.name == "python":
        plan = Plan.in_python(
            lambda: pracser.invert(
                profile, layers, at, boreholes=boreholes, fix_rho=fix_rho, basis=basis, curvature=curvature
            ),
            lambda fit: _result(fit, boreholes),
        )
    elif basis != "lagrange" or curvature:
        raise InputError("--basis and --curvature run in Python only")
    else:
        start, fixed = first_section(profile, starting_earths(profile, layers)[0], at, boreholes, fix_rho)
        given, notes = jobs.fitted(profile, start, target)
        job = jobs.profile_job(given, start, fixed, float(profile.position.mean()), target)
        plan = Plan(
            job,
            lambda outputs: _result(assess(profile, jobs.section_from(outputs, start), fixed), boreholes),
            notes,
        )
    with console.progress("inverting") as update:
        result = plan.carry_out(target, lambda text: update(text, 0))
    display.one(
        replace(
            result,
            fields={"mode": mode, **result.fields},
            title=f"{len(profile.curves)} sites, {mode} data {result.title}",
        )
    )


def _read(files: list[Path], reader: Reader, mode: str) -> Profile:
    if len(files) == 1:
        sites = list(read_profile_table(files[0], **reader.file_settings).items())
    else:
        soundings = [reader.sounding(path) for path in files]
        sites = sorted(
            zip(pracser.along_line(soundings).tolist(), soundings, strict=True), key=lambda site: site[0]
        )
    curves = []
    for _, sounding in sites:
        try:
            curves.append(sounding.curve(_COMPONENTS[mode], **reader.curve_settings))
        except InputError as error:
            raise InputError(f"{sounding.site}: {error}") from None
    return Profile(np.array([position for position, _ in sites]), curves)


def _boreholes(texts: tuple[str, ...]) -> Boreholes:
    try:
        found = {
            1e3 * float(km): [float(x) for x in rest.split(",")]
            for km, _, rest in (text.partition(":") for text in texts)
        }
    except ValueError:
        raise InputError("--borehole takes KM:THICKNESS,..., such as 40:1190,1950") from None
    if len(found) < len(texts):
        raise InputError("two boreholes have the same position")
    return found


def _resistivities(texts: tuple[str, ...]) -> Mapping[int, float]:
    values = fixed_values(texts)
    if not all(name.startswith("rho") and name[3:].isdecimal() for name in values):
        raise InputError("--fix takes resistivities here, such as rho1=100; --borehole fixes thicknesses")
    return {int(name[3:]): value for name, value in values.items()}


def _result(fit: ProfileFit, boreholes: Boreholes) -> Result:
    section, profile = fit.section, fit.profile
    depth = np.cumsum(section.thickness_at(profile.position), axis=1)
    sites = [
        {
            "site": curve.site,
            "position_m": at,
            "depth_m": below,
            "misfit": curve.misfit(model),
            "notes": curve.notes,
            "warnings": curve.warnings,
        }
        for curve, at, below, model in zip(
            profile.curves, profile.position.tolist(), depth, fit.by_site(), strict=True
        )
    ]
    fields = {
        "rho_ohm_m": section.rho,
        "nodes_m": section.nodes,
        "thickness_m": section.thickness,
        "misfit": fit.misfit,
        "rms": fit.rms,
    }
    rows = [
        (curve.site, at / 1e3, *below, curve.misfit(model))
        for curve, at, below, model in zip(
            profile.curves, profile.position.tolist(), depth.tolist(), fit.by_site(), strict=True
        )
    ]
    spread = np.exp(np.minimum(np.sqrt(np.diag(fit.covariance)[: len(section.rho)]), 14))
    tables = [
        Table("Sites", ("site", "km", *(f"base_{k + 1}_m" for k in range(depth.shape[1])), "misfit"), rows),
        Table(
            "Layers",
            ("layer", "rho_ohm_m", "within_factor"),
            list(zip(range(1, len(spread) + 1), section.rho, spread, strict=True)),
            f"misfit {fit.misfit:.3g}, rms {fit.rms:.3g}",
        ),
    ]
    dropped, doubtful = (
        sum(any(word in text for text in (*c.notes, *c.warnings)) for c in profile.curves)
        for word in ("dropped", "far from 1-D")
    )
    notes = [f"points outside 0-90 degrees were dropped at {dropped} sites"] * bool(dropped)
    warnings = [f"at {doubtful} sites the two modes are far apart"] * bool(doubtful)
    warnings += [
        f"poor fit (misfit {fit.misfit:.2g}): more layers or nodes may help, or the earth is not layered"
    ] * (fit.misfit > _POOR)
    return Result(
        fields | {"sites": sites},
        tables,
        lambda: profile_figure(fit, "Prácser's profile inversion", boreholes),
        notes,
        warnings,
    )
