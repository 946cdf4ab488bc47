"""Siemon's depths for a user's helicopter or ground coils."""

from dataclasses import replace

import numpy as np

from retromt import InputError, Table
from retromt.arrays import Floats
from retromt.errors import positive
from retromt.files import CoilLine
from retromt.siemon import REASONS, HalfSpaces, fit_half_spaces
from retromt_bridge.methods.plan import Plan, with_time
from retromt_bridge.papers.siemon import jobs
from retromt_bridge.ports import Outputs, Port
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target, clocked

_MOST_AIRBORNE_IN_BASIC = 300  # data
_MOST_GROUND_IN_BASIC = 20  # each of these needs four starts
_IMPLAUSIBLE_TOP = 2  # times the height or the spacing, whichever is larger
_IMPLAUSIBLE_FIELD = 2  # times the primary
_SENGPIEL_FOR_AN_OLD_PORT = "computes Sengpiel's depth, for which this copy of the port has no task"
_CAPTION = "depth_m is Siemon's z_p*. Sengpiel's z* is a reconstruction: the paper does not define it."


def placed(line: CoilLine, height: float | None, spacing: float | None) -> CoilLine:
    """With the user's height and spacing in place of the file's."""
    return replace(
        line,
        height=_settled("height", height, line.height),
        spacing=_settled("spacing", spacing, line.spacing),
    )


def invert_coils(line: CoilLine, target: Target, progress: Progress) -> Result:
    if target.port:
        return _plan(line, target).carry_out(target, progress)
    progress.expect(line.q.size)
    height = line.height[:, None]
    found, time = clocked(
        lambda: fit_half_spaces(line.frequency, line.q, height, line.spacing, progress=progress.advance)
    )
    return with_time(_result(line, found, found.sengpiel_depth(height)), time)


def _settled(name: str, given: float | None, stored: Floats) -> Floats:
    if given is not None:
        return np.full_like(stored, positive(name, given))
    if np.isnan(stored).all():
        raise InputError(f"the file does not give the coils' {name}: use --{name}")
    return stored


def _plan(line: CoilLine, target: Target) -> Plan:
    frequency, q, height, spacing = np.broadcast_arrays(
        line.frequency, line.q, line.height[:, None], line.spacing
    )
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
            return _result(line, found, jobs.sengpiel_depths_from(outputs).reshape(q.shape))
        return _result(line, found, found.sengpiel_depth(height))

    return Plan(job, finish, host_steps=() if has_sengpiel else (_SENGPIEL_FOR_AN_OLD_PORT,))


def _result(line: CoilLine, found: HalfSpaces, sengpiel_depth: Floats) -> Result:
    """For a line the JSON arrays are [sounding][frequency], and for one sounding [frequency]."""
    values = {
        "rho_ohm_m": found.rho,
        "depth_m": found.depth,
        "top_m": found.top,
        "sengpiel_depth_m": sengpiel_depth,
        "reason": np.array(REASONS, dtype=object)[found.reason],
    }
    fields = {"site": line.name, "frequency_hz": line.frequency, "gaps": np.count_nonzero(found.reason)}
    columns = {"frequency_hz": line.frequency, **values}
    if len(line.q) == 1:
        fields |= {name: by_sounding[0] for name, by_sounding in values.items()}
    else:
        fields |= {**values, "record": line.record, "distance_m": line.distance}
        columns = {"record": line.record[:, None], "distance_m": line.distance[:, None], **columns}
    return Result(
        title=f"{line.name}, {line.q.size:,} data",
        fields=fields,
        tables=[Table.of_columns("Half-spaces", columns, _CAPTION)],
        draw=lambda: found.plot(line.name, line.distance),
        notes=line.notes,
        warnings=_warnings(line, found),
    )


def _warnings(line: CoilLine, found: HalfSpaces) -> list[str]:
    warnings = []
    for code, reason in enumerate(REASONS):
        count = np.count_nonzero(found.reason == code)
        if reason and count:
            warnings.append(f"{count:,} of {line.q.size:,} data leave a gap: {reason}")
    size = np.maximum(line.height[:, None], line.spacing)
    if np.isfinite(found.top).any() and np.nanmedian(found.top / size) > _IMPLAUSIBLE_TOP:
        warnings.append(
            "the half-spaces lie implausibly far down: are the data in per cent, and taken for ppm? See --unit"
        )
    if np.nanmax(np.abs(line.q), initial=0) > _IMPLAUSIBLE_FIELD:
        warnings.append(
            "the secondary field is over twice the primary: are the data in ppm, and taken for per cent? See --unit"
        )
    return warnings
