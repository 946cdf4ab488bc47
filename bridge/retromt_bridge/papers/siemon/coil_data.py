"""Siemon's depths for a user's helicopter or ground coils."""

from dataclasses import replace

import numpy as np

from retromt import InputError
from retromt.arrays import Complexes, Floats
from retromt.errors import positive
from retromt.files import CoilLine
from retromt.siemon import HalfSpaces, fit_half_spaces
from retromt_bridge.methods.plan import Plan, with_time
from retromt_bridge.papers.siemon import jobs
from retromt_bridge.papers.siemon.coil_results import Layout, blocks_of, coil_result
from retromt_bridge.ports import Outputs, Port
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target, clocked

_MOST_AIRBORNE_IN_BASIC = 300  # data
_MOST_GROUND_IN_BASIC = 20  # each of these needs four starts
_SENGPIEL_FOR_AN_OLD_PORT = "computes Sengpiel's depth, for which this copy of the port has no task"


def placed(line: CoilLine, height: float | None, spacing: float | None) -> CoilLine:
    """With the user's height and spacing in place of the file's, and a note where the two differ."""
    notes = list(line.notes)
    return replace(
        line,
        height=_settled("height", height, line.height, len(line.q), notes),
        spacing=_settled("spacing", spacing, line.spacing, len(line.frequency), notes),
        notes=tuple(notes),
    )


def invert_coils(line: CoilLine, layout: Layout, target: Target, progress: Progress) -> Result:
    """Python reports its progress in data."""
    line = _horizontal_pairs(line)
    if target.port:
        return _plan(line, layout, target).carry_out(target, progress)
    found, time = clocked(lambda: _half_spaces(line, progress))
    sengpiel_depth = np.empty(line.q.shape)
    height = np.broadcast_to(line.height_of_data, line.q.shape)
    for block in blocks_of(line):
        some = HalfSpaces(found.rho[block], found.top[block], found.depth[block], found.reason[block])
        sengpiel_depth[block] = some.sengpiel_depth(height[block])
    return with_time(coil_result(line, layout, found, sengpiel_depth), time)


def _horizontal_pairs(line: CoilLine) -> CoilLine:
    is_horizontal = line.geometry_of_pairs == "hcp"
    if not is_horizontal.any():
        raise InputError(
            "half-spaces are for horizontal coplanar coils: fit the other geometries with --layers"
        )
    notes = [
        f"{hertz:g} Hz is left out: only --layers fits such coils" for hertz in line.frequency[~is_horizontal]
    ]
    return replace(line.with_pairs(is_horizontal), notes=(*line.notes, *notes))


def _settled(name: str, given: float | None, stored: Floats, count: int, notes: list[str]) -> Floats:
    known = stored[~np.isnan(stored)]
    if given is None:
        if not known.size:
            raise InputError(f"the file does not give the coils' {name}: use --{name}, with a value above 0")
        return stored
    if name == "height" and given == 0:
        raise InputError("height must be positive, not 0: for coils that lie on the ground, give 0.01")
    settled = np.full(count, positive(name, given))
    if not np.allclose(known, given):
        span = " to ".join(dict.fromkeys([f"{known.min():.4g}", f"{known.max():.4g}"]))
        notes.append(f"--{name} {given:g} counts, not the file's {span} m")
    return settled


def _data_of(line: CoilLine, block: slice) -> tuple[Floats, Complexes, Floats, Floats]:
    """Frequency, q, height and spacing of these soundings. A datum without a spacing is missing."""
    frequency, height, spacing = (
        np.broadcast_to(values, line.q.shape)[block]
        for values in (line.frequency, line.height_of_data, line.spacing)
    )
    q = np.where(np.isnan(spacing), np.nan, line.q[block])
    return frequency, q, height, np.nan_to_num(spacing, nan=1.0)


def _half_spaces(line: CoilLine, progress: Progress) -> HalfSpaces:
    """Block by block, so that only the results are as large as the line."""
    shape = line.q.shape
    found = HalfSpaces(np.empty(shape), np.empty(shape), np.empty(shape), np.empty(shape, dtype=np.int64))
    for block in blocks_of(line):
        some = fit_half_spaces(*_data_of(line, block), progress=progress.advance)
        found.rho[block] = some.rho
        found.top[block] = some.top
        found.depth[block] = some.depth
        found.reason[block] = some.reason
    return found


def _plan(line: CoilLine, layout: Layout, target: Target) -> Plan:
    frequency, q, height, spacing = _data_of(line, slice(None))
    on_the_ground = (height < spacing).any()
    limit = _MOST_GROUND_IN_BASIC if on_the_ground else _MOST_AIRBORNE_IN_BASIC
    if target.port is Port.BASIC and q.size > limit:
        raise InputError(
            f"{q.size:,} data are too many for a Commodore: the limit is {limit} for these coils"
        )
    is_datum = np.isfinite(q * height)
    given_q = np.where(is_datum, q, 0)  # the ports take 0 for no datum
    given_height = np.nan_to_num(height, nan=1.0)
    has_sengpiel = target.has_task("siemon", jobs.Task.HALF_SPACES_WITH_SENGPIEL)
    job = jobs.half_space_job(
        frequency.ravel(), given_q.ravel(), given_height.ravel(), spacing.ravel(), target, has_sengpiel
    )

    def finish(outputs: Outputs) -> Result:
        by_sounding = {name: values.reshape(q.shape) for name, values in outputs.items() if name != "ZS"}
        found = jobs.half_spaces_from(by_sounding)
        if has_sengpiel:
            return coil_result(line, layout, found, jobs.sengpiel_depths_from(outputs).reshape(q.shape))
        return coil_result(line, layout, found, found.sengpiel_depth(height))

    return Plan(job, finish, host_steps=() if has_sengpiel else (_SENGPIEL_FOR_AN_OLD_PORT,))
