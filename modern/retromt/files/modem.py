"""ModEM's lists of data and of responses, in three dimensions or two."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.assembly import NoImpedancesError, Record, check_sites
from retromt.files.listed import Listed, Quantity
from retromt.files.modem_blocks import IMPEDANCES, Head, Row, blocks_in
from retromt.files.numerals import degrees_or_nan
from retromt.files.sensors import Axes, axes_of
from retromt.files.units import Unit, unit_named
from retromt.positions import along_best_line

_FORMAT = "ModEM"
_RESISTIVITIES = {"RHOXY": "xy", "RHOYX": "yx"}
_PHASES = {"PHSXY": "xy", "PHSYX": "yx"}
_USED = {*IMPEDANCES, *_RESISTIVITIES, *_PHASES}
_NO_ERROR_FROM = 1e12  # a model's response has 1e13 or 2e15 throughout
_LARGEST_LOGARITHM = 16.0  # of 9 million ohm m


@dataclass(slots=True)
class _Site:
    first: Row
    head: Head  # of its impedances, or else of its resistivities
    data: Listed = field(default_factory=Listed)


def parse_modem(text: str) -> list[Record]:
    sites: dict[str, _Site] = {}
    warnings: list[str] = []
    for head, rows in blocks_in(text):
        used = [row for row in rows if row.component in _USED]
        is_a_response = all(row.error >= _NO_ERROR_FROM for row in used)
        has_logarithms = _has_logarithms(used, warnings)
        for row in used:
            site = _site_of(row, head, sites)
            _add(site.data, row._replace(error=np.nan) if is_a_response else row, has_logarithms)
        warnings += _shortfall(head, rows)
    if not sites:
        raise NoImpedancesError
    places = np.array([(site.first.east, site.first.north) for site in sites.values()])
    positions = along_best_line(places).tolist() if len(sites) > 1 else [None]
    return [
        replace(
            _record(site), position=position, place=(site.first.east, site.first.north), warnings=warnings
        )
        for site, position in zip(sites.values(), positions, strict=True)
    ]


def _site_of(row: Row, head: Head, sites: dict[str, _Site]) -> _Site:
    if row.code not in sites:
        sites[row.code] = _Site(row, head)
        check_sites(len(sites))
    site = sites[row.code]
    if row.azimuths != site.first.azimuths:
        raise InputError(f"{row.where}: the site's rows differ in their sensors' azimuths")
    if head is not site.head and row.component in IMPEDANCES:
        if unit_named(site.head.unit) and _frame(head) != _frame(site.head):
            raise InputError(
                f"{row.where}: the site's blocks differ in their time factor, unit or orientation"
            )
        site.head = head
    return site


def _frame(head: Head) -> tuple[str, ...]:
    return head.convention, head.unit, head.orientation


def _add(data: Listed, row: Row, has_logarithms: bool) -> None:
    frequency = float(np.divide(1, row.period))
    value = row.values[0]
    if element := IMPEDANCES.get(row.component):
        real, imaginary = row.values
        data.add(element, Quantity.REAL, frequency, real, row.error)
        data.add(element, Quantity.IMAGINARY, frequency, imaginary, row.error)
    elif element := _PHASES.get(row.component):
        data.add(element, Quantity.PHASE, frequency, value, row.error)
    elif has_logarithms:
        rho = np.exp(value)
        data.add(_RESISTIVITIES[row.component], Quantity.RHO, frequency, rho, rho * row.error)
    else:
        data.add(_RESISTIVITIES[row.component], Quantity.RHO, frequency, value, row.error)


def _has_logarithms(rows: Sequence[Row], warnings: list[str]) -> bool:
    """Some versions of ModEM list the resistivity, others its natural logarithm, and the file does not say."""
    values = [row.values[0] for row in rows if row.component in _RESISTIVITIES]
    if not values or max(values) > _LARGEST_LOGARITHM:
        return False
    has_logarithms = min(values) < 0 or _phase_misfit(rows, lambda value: value) < _phase_misfit(rows, np.log)
    taken = "natural logarithms" if has_logarithms else "resistivities"
    warnings.append(
        f"RHOXY and RHOYX may be resistivities or their logarithms. They are taken as {taken}, "
        "which suits the phases better"
    )
    return has_logarithms


def _phase_misfit(rows: Sequence[Row], log_rho_of: Callable[[Floats], Floats]) -> float:
    """Of ln rho, to the curve that the phases give by d ln rho / d ln T = 1 - phase / 45 degrees."""
    phases = {
        (row.code, _PHASES[row.component], row.period): row.values[0]
        for row in rows
        if row.component in _PHASES
    }
    curves = defaultdict(list)
    for row in rows:
        if element := _RESISTIVITIES.get(row.component):
            phase = phases.get((row.code, element, row.period), np.nan)
            curves[row.code, element].append((row.period, row.values[0], phase))
    misfit = 0.0
    for points in curves.values():
        period, value, phase = np.array(sorted(points)).T
        in_first_quadrant = np.degrees(np.arctan(np.abs(np.tan(np.radians(phase)))))
        slope = np.nan_to_num(1 - in_first_quadrant / 45)
        steps = (slope[1:] + slope[:-1]) / 2 * np.diff(np.log(period))
        misfit += float(np.var(log_rho_of(value) - np.cumsum([0, *steps])))
    return misfit


def _shortfall(head: Head, rows: Sequence[Row]) -> list[str]:
    """The format has no end mark, and its counts are often left as they were before sites were taken out."""
    announced = [int(count) for count in re.findall(r"\d{1,9}", head.counts)]
    sites = len({row.code for row in rows})
    if len(announced) == 2 and sites < announced[1] and "Impedance" in head.kind:
        return [f"the file has {sites} of the {announced[1]} sites that it announces, and may be cut short"]
    return []


def _record(site: _Site) -> Record:
    in_ohm = unit_named(site.head.unit)
    if in_ohm is None and "IMPEDANCE" in site.head.kind.upper():
        raise InputError(f"the impedance unit {site.head.unit[:20]!r} is not known")
    record = site.data.record(_FORMAT, Unit(in_ohm, "its head"))
    axes = Axes(degrees_or_nan(site.head.orientation), None)
    if site.first.azimuths:
        axes = axes_of(site.first.azimuths, record.notes, exact=True)
    is_2_d = site.head.kind.upper().startswith(("TE_", "TM_"))  # where the sign of TM varies with the program
    return replace(
        record,
        site=site.first.code,
        rotation=axes.rotation,
        sensor_axes=axes.sensors,
        latitude=site.first.latitude,
        longitude=site.first.longitude,
        convention=site.head.convention,
        yx_may_be_turned=record.yx_may_be_turned or is_2_d,
    )
