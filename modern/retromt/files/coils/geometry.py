"""How a pair of coils is oriented: the names that files have for it, and which pairs are modelled."""

import re
from collections.abc import Iterable
from enum import Enum

from retromt.errors import InputError
from retromt.files.numerals import LONGEST_QUOTE
from retromt.files.tabular.headings import plain_heading


class Geometry(Enum):
    HORIZONTAL_COPLANAR = "hcp"
    VERTICAL_COPLANAR = "vcp"
    COAXIAL = "coaxial"
    OTHER = "other"


ASSUMED = Geometry.HORIZONTAL_COPLANAR  # where a file does not say
MODELLED = frozenset({Geometry.HORIZONTAL_COPLANAR})

# For letters in lower case. "Vertical" alone is not here: some say it of the coils, and some of their axes.
SPELLINGS = {
    Geometry.HORIZONTAL_COPLANAR: "horizontalcoplanar|horizontalloops?|verticaldipoles?|coplanar|hcp|hlem|vmd|cp|zz",
    Geometry.VERTICAL_COPLANAR: "verticalcoplanar|horizontaldipoles?|vcp|hmd|yy",
    Geometry.COAXIAL: "(?:vertical)?coax(?:ial)?|vcx|vca|cx|ca|xx",
    Geometry.OTHER: "perpendicular|perp|prp|null|zx|xz",
}
_BGR_CODES = {1: Geometry.HORIZONTAL_COPLANAR, 4: Geometry.COAXIAL}


def geometry_or_none(name: str) -> Geometry | None:
    plain = plain_heading(name)
    return next((one for one, spelling in SPELLINGS.items() if re.fullmatch(spelling, plain)), None)


def geometry_named(name: str, where: str) -> Geometry:
    if geometry := geometry_or_none(name):
        return geometry
    raise InputError(f"the geometry {name[:LONGEST_QUOTE]!r} {where} is not known: write HCP, VCP or coaxial")


def geometry_of_code(code: float) -> Geometry:
    """As in BGR's COILGEOMETRY."""
    return next((geometry for known, geometry in _BGR_CODES.items() if known == code), Geometry.OTHER)


def left_out_notes(what: Iterable[str]) -> list[str]:
    return [f"{one} is left out: its coils are not horizontal and coplanar" for one in what]


def none_is_modelled() -> InputError:
    return InputError("no frequency has horizontal coplanar coils, the only geometry that is supported")
