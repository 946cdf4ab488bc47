"""Jones's J-files: a block for each element, of impedances or of resistivities and phases."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from retromt.arrays import Booleans, Floats, Integers
from retromt.errors import InputError
from retromt.files import conventions, variances
from retromt.files.assembly import Record, rejected_note
from retromt.files.jones_blocks import Block, Site, sites_in
from retromt.files.numerals import degrees_or_nan
from retromt.files.tensors import Element, join_elements
from retromt.files.units import FIELD_UNIT, FROM_RESISTIVITIES, OHM, UNKNOWN_UNIT, Unit, unit_by_resistivities
from retromt.impedances import apparent_resistivity
from retromt.summaries import named
from retromt.tensor import ELEMENTS

_FORMAT = "J-file"
_ELEMENT_OF_MODE = {"XX": "xx", "XY": "xy", "YX": "yx", "YY": "yy", "TE": "xy", "TM": "yx"}
_INVARIANTS = ("DE", "AV")  # the determinant and the average, which are taken where there is nothing else
_SAME_FREQUENCY = 4  # decimals of its logarithm: blocks may round their periods differently
_REJECTED = "marked as rejected"


def parse_j_file(text: str) -> list[Record]:
    convention = conventions.declared_in(text)
    return [replace(_record(site), convention=convention) for site in sites_in(text)]


def _record(site: Site) -> Record:
    """The Z blocks are taken, unless the R blocks have more elements."""
    notes: list[str] = []
    stored = _by_element(site.blocks, "Z", notes)
    derived = _by_element(site.blocks, "R", notes)
    for blocks in (stored, derived):
        if "xx" in blocks and len(blocks) < len(ELEMENTS):
            raise InputError("the file is cut short: it has a block for xx, but not all of the other three")
    if stored and len(stored) >= len(derived):
        record = _from_impedances(stored, derived)
    else:
        tensor = join_elements({name: _resistivities(block) for name, block in derived.items()})
        rejected = rejected_note(sum(int(_is_rejected(block).sum()) for block in derived.values()), _REJECTED)
        record = Record(tensor, _FORMAT, FROM_RESISTIVITIES, yx_may_be_turned=True, notes=rejected)
    if any(block.kind == "S" for block in site.blocks):
        notes.append("the S blocks, of resistivities that were corrected for static shift, are passed over")
    return replace(
        record,
        site=site.name,
        rotation=degrees_or_nan(site.settings.get("AZIMUTH", "")),
        latitude=degrees_or_nan(site.settings.get("LATITUDE", "")),
        longitude=degrees_or_nan(site.settings.get("LONGITUDE", "")),
        notes=[*notes, *record.notes],
    )


def _by_element(blocks: list[Block], kind: str, notes: list[str]) -> dict[str, Block]:
    """The blocks of one kind. A repeated block replaces the earlier one."""
    of_kind = [block for block in blocks if block.kind == kind]
    by_element = {_ELEMENT_OF_MODE[block.mode]: block for block in of_kind if block.mode in _ELEMENT_OF_MODE}
    invariants = [block for block in of_kind if block.mode in _INVARIANTS]
    has_elements = any(block.mode in _ELEMENT_OF_MODE for block in blocks if block.kind in "ZR")
    if invariants and not has_elements:
        by_element = {"xy": invariants[-1]}
        notes.append(f"there is no block of an element, so {kind}{invariants[-1].mode} stands as xy")
    taken = {id(block) for block in by_element.values()}
    replaced = [
        kind + block.mode for block in of_kind if block.mode in _ELEMENT_OF_MODE and id(block) not in taken
    ]
    if replaced:
        notes.append(f"later blocks replace the earlier {named(replaced)}")
    return by_element


def _from_impedances(stored: Mapping[str, Block], derived: Mapping[str, Block]) -> Record:
    """A point that its R block rejects is left out too."""
    elements = {}
    rejected = 0
    for name, block in stored.items():
        real, imaginary, error, *_ = block.columns
        is_out = _is_rejected(block)
        if name in derived:
            rejected_there = derived[name].frequency[_is_rejected(derived[name])]
            is_out |= np.isin(_keys(block.frequency), _keys(rejected_there))
        elements[name] = Element(block.frequency, np.where(is_out, np.nan, real + 1j * imaginary), error)
        rejected += int(is_out.sum())
    ours, theirs = _side_by_side(elements, derived)
    rho = apparent_resistivity(theirs.frequency, theirs.impedance)
    unit = unit_by_resistivities(ours.frequency, ours.impedance, rho) or _unit_by_label(stored)
    shown = variances.by_phase_errors(
        ours.error / np.abs(ours.impedance), theirs.error / np.abs(theirs.impedance)
    )
    variance = shown or variances.by_definition(variances.PART, "the J-file")
    return Record(join_elements(elements), _FORMAT, unit, variance, notes=rejected_note(rejected, _REJECTED))


def _side_by_side(stored: Mapping[str, Element], derived: Mapping[str, Block]) -> tuple[Element, Element]:
    """In a row, the points that both a Z block and an R block have."""
    from_z, from_r = [], []
    for name in stored.keys() & derived.keys():
        ours, theirs = stored[name], _resistivities(derived[name])
        _, here, there = np.intersect1d(_keys(ours.frequency), _keys(theirs.frequency), return_indices=True)
        from_z.append((ours, here))
        from_r.append((theirs, there))
    return _in_a_row(from_z), _in_a_row(from_r)


def _in_a_row(points: Sequence[tuple[Element, Integers]]) -> Element:
    return Element(
        np.array([hertz for element, rows in points for hertz in element.frequency[rows]]),
        np.array([impedance for element, rows in points for impedance in element.impedance[rows]]),
        np.array([error for element, rows in points for error in element.error[rows]]),
    )


def _keys(frequency: Floats) -> Floats:
    return np.log(frequency).round(_SAME_FREQUENCY)


def _is_rejected(block: Block) -> Booleans:
    """By a negative weight, or a negative resistivity."""
    if block.kind == "Z":
        return block.columns[3] < 0
    rho, *_, rho_weight, phase_weight = block.columns
    return (rho < 0) | (rho_weight < 0) | (phase_weight < 0)


def _resistivities(block: Block) -> Element:
    rho, phase, highest_rho, lowest_rho, highest_phase, lowest_phase, *_ = block.columns
    phase_error = np.abs(highest_phase - lowest_phase) / 2
    rho_error = np.where(phase_error > 0, np.nan, np.abs(np.log(highest_rho / lowest_rho)) / 2)
    return Element.of_resistivities(
        block.frequency, np.where(_is_rejected(block), np.nan, rho), phase, rho_error, phase_error
    )


def _unit_by_label(stored: Mapping[str, Block]) -> Unit:
    """The label "S.I." alone means ohm in some files and mV/km/nT in others."""
    labels = " ".join(block.label.upper() for block in stored.values())
    if "FIELD" in labels or "MV/KM" in labels:
        return Unit(FIELD_UNIT, "its labels")
    return Unit(OHM, "its labels") if "OHM" in labels else UNKNOWN_UNIT
