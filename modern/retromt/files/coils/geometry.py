"""How a pair of coils is oriented: the names that files have for it, and which pairs are modelled."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from enum import Enum

from retromt.errors import InputError
from retromt.files.numerals import LONGEST_QUOTE
from retromt.files.tabular.headings import plain_heading


class Geometry(Enum):
    HORIZONTAL_COPLANAR = "hcp"
    VERTICAL_COPLANAR = "vcp"
    COAXIAL = "coaxial"
    OTHER = "other"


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


@dataclass(frozen=True, slots=True)
class PairChoice:
    """Which pairs are read, and what those are of which the file does not say it."""

    takes_upright: bool = False  # vertical coplanar and coaxial pairs, beside the horizontal ones
    given: Geometry | None = None  # by the user

    @classmethod
    def of(cls, all_pairs: bool, geometry: str | None) -> "PairChoice":
        if geometry is None:
            return cls(all_pairs)
        given = geometry_or_none(str(geometry))
        if given in (None, Geometry.OTHER):
            raise InputError(f"the geometry must be hcp, vcp or coaxial, not {geometry!r}")
        return cls(all_pairs or given is not Geometry.HORIZONTAL_COPLANAR, given)

    def settled(self, stated: Geometry | None) -> Geometry:
        return stated or self.given or Geometry.HORIZONTAL_COPLANAR

    def takes(self, stated: Geometry | None) -> bool:
        if self.takes_upright:
            return stated is not Geometry.OTHER
        return self.settled(stated) is Geometry.HORIZONTAL_COPLANAR

    def check_against(self, stated: Collection[Geometry | None]) -> None:
        """The user's geometry must be that of some pair of which the file says nothing, or else that of all."""
        if self.given and None not in stated and set(stated) != {self.given}:
            names = " and ".join(sorted({one.value for one in stated if one}))
            raise InputError(f"--geometry {self.given.value} contradicts the file, whose pairs are {names}")

    def names(self, geometries: Iterable[Geometry]) -> tuple[str, ...]:
        """For a CoilLine."""
        return tuple(one.value for one in geometries) if self.takes_upright else ()

    @property
    def objection(self) -> str:
        """To the coils that are left out."""
        return "neither coplanar nor coaxial" if self.takes_upright else "not horizontal and coplanar"

    def left_out_notes(self, what: Iterable[str]) -> list[str]:
        return [f"{one} is left out: its coils are {self.objection}" for one in what]

    def none_is_taken(self) -> InputError:
        if self.takes_upright:
            return InputError("no frequency has coplanar or coaxial coils, the only ones that are supported")
        return InputError(
            "no frequency has horizontal coplanar coils, the only geometry that is supported without --layers"
        )
