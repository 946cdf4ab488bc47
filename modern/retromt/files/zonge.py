"""Zonge's AVG files, of natural or controlled sources. Phases are in milliradians, unless a setting says otherwise."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.assembly import NoImpedancesError, Record, rejected_note
from retromt.files.numerals import degrees_or_nan, number_or_nan
from retromt.files.tensors import Element, from_size_and_phase, join_elements
from retromt.files.units import FROM_RESISTIVITIES, USUAL_UNIT, Unit, unit_by_resistivities
from retromt.files.zonge_rows import Row, Station, is_zonges, stations_in
from retromt.summaries import named

_KEPT = 2  # in the column Skp; lower values mark rejected rows
_DEGREES = {"mrad": 0.18 / np.pi, "rad": 180 / np.pi, "deg": 1.0, "degree": 1.0, "degrees": 1.0}
_METRES = {"m": 1.0, "ft": 0.3048, "km": 1e3}
_RESISTIVITY = ("ares.mag", "resistivity")
_CORRECTED = {"sres", "tmares", "tmares/sres"}
_NEAR_FIELD = (
    "the source is a transmitter (CSAMT). Near it, at low frequencies, rho_a rises and the phase falls to 0, "
    "and every method here assumes a plane wave: leave those out with --periods"
)


def parse_avg(text: str) -> list[Record]:
    stations = stations_in(text)
    if not stations:
        raise NoImpedancesError
    records = [_record(station) for station in stations]
    if len({(record.latitude, record.longitude) for record in records if np.isfinite(record.latitude)}) > 1:
        return records
    return _placed_by_their_numbers(records, stations)


def _record(station: Station) -> Record:
    if "xx" in station.rows and len(station.rows) < 4:
        raise InputError("the file is cut short: it has Zxx, but not all of the other three elements")
    settings = station.settings
    phase_unit = settings.get("unit.phase", "mrad").lower()
    if phase_unit not in _DEGREES:
        raise InputError(f"the unit of the phases, {phase_unit[:20]!r}, is not known")
    kept = {name: [row for row in rows if not _is_rejected(row)] for name, rows in station.rows.items()}
    every_row = [row for rows in station.rows.values() for row in rows]
    has_impedances = all("z.mag" in row for row in every_row)
    read = _impedances if has_impedances else _resistivities
    elements = {name: read(rows, _DEGREES[phase_unit]) for name, rows in kept.items()}
    azimuth, _, _pitch_and_roll = settings.get("rx.hpr", "").partition(",")
    headings = {heading for row in every_row for heading in row}
    return Record(
        join_elements(elements),
        "Zonge AVG",
        _unit(kept.get("xy") or kept.get("yx") or []) if has_impedances else FROM_RESISTIVITIES,
        site=station.name,
        rotation=degrees_or_nan(azimuth),
        latitude=degrees_or_nan(settings.get("gps.lat", "")),
        longitude=degrees_or_nan(settings.get("gps.lon", "")),
        yx_may_be_turned=not has_impedances,
        notes=_notes(len(every_row) - sum(map(len, kept.values())), headings),
        warnings=[_NEAR_FIELD] if _has_a_transmitter(station, every_row) else [],
    )


def _is_rejected(row: Row) -> bool:
    has_no_weight = any(row.get(heading, 1) <= 0 for heading in ("z.mwgt", "z.pwgt", "use"))
    return row.get("skp", _KEPT) < _KEPT or has_no_weight


def _column(rows: Sequence[Row], *headings: str) -> Floats:
    """Under the first of these headings that a row has."""
    return np.array([next((row[heading] for heading in headings if heading in row), np.nan) for row in rows])


def _impedances(rows: Sequence[Row], degrees: float) -> Element:
    size = _column(rows, "z.mag")
    impedance = from_size_and_phase(size, degrees * _column(rows, "z.phz"))
    phase_error = np.radians(degrees * _column(rows, "z.perr"))
    return Element(_column(rows, "freq"), impedance, size * phase_error)


def _resistivities(rows: Sequence[Row], degrees: float) -> Element:
    return Element.of_resistivities(
        _column(rows, "freq"),
        rho=_column(rows, *_RESISTIVITY),
        phase=degrees * _column(rows, "z.phz", "phase"),
        relative_rho_error=_column(rows, "ares.%err", "%rho") / 100,
        phase_error=degrees * _column(rows, "z.perr", "sphz"),
    )


def _unit(rows: Sequence[Row]) -> Unit:
    size = _column(rows, "z.mag").astype(np.complex128)
    return unit_by_resistivities(_column(rows, "freq"), size, _column(rows, *_RESISTIVITY)) or USUAL_UNIT


def _notes(rejected: int, headings: set[str]) -> list[str]:
    notes = rejected_note(rejected, "marked as skipped, or without weight")
    if headings & _CORRECTED:
        notes.append(
            "the resistivities are the measured ones; those corrected for static shift are passed over"
        )
    if others := sorted(heading for heading in headings if not is_zonges(heading)):
        notes.append(f"the column {named(others)} is passed over")
    return notes


def _has_a_transmitter(station: Station, rows: Sequence[Row]) -> bool:
    kind = station.settings.get("survey.type", "").upper()
    if kind:
        return kind.startswith("CS")
    return bool((_column(rows, "tx.amp", "amps") > 0).any())


def _placed_by_their_numbers(records: list[Record], stations: Sequence[Station]) -> list[Record]:
    """Zonge numbers a line's stations by their distance along it."""
    numbers = [number_or_nan(station.name) for station in stations]
    metres = _METRES.get(stations[0].settings.get("unit.length", "m").lower())
    if len(records) < 2 or metres is None or not np.isfinite(numbers).all():
        return records
    return [
        replace(record, position=metres * number) for record, number in zip(records, numbers, strict=True)
    ]
