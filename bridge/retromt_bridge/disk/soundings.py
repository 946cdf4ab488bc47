"""A sounding as the application keeps it on the disk. docs/disk.md has the file's lines."""

import os
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from retromt import InputError, Sounding, from_rho_phase
from retromt.arrays import Floats
from retromt_emulation.errors import BadProgramError

PREFIX = b"S."  # of the file's name
LAST_RUN = "LAST RUN"  # the application's copy of the sounding that a method last had
DIGITS = 6  # so that a number can be typed again

_FIRST_LINE = "RETROMT SOUNDING 1"
_HEAD = 4  # lines
_COLUMNS = 3


class Site(NamedTuple):
    """What a file holds."""

    name: str
    position: float  # m
    rows: Floats  # period, rho_a and phase, by rising period

    def file_name(self) -> bytes:
        return PREFIX + self.name.encode("ascii")

    def content(self) -> bytes:
        numbers = [f"{number:.{DIGITS}G}" for number in self.rows.ravel()]
        lines = [_FIRST_LINE, f'"{self.name}"', f"{self.position:.9G}", str(len(self.rows)), *numbers]
        return "".join(f"{line}\r" for line in lines).encode("ascii")


def is_disk(path: str | os.PathLike[str]) -> bool:
    return Path(path).suffix.lower() == ".d64"


def soundings_on(path: str | os.PathLike[str]) -> list[Sounding]:
    """In the directory's order. The copy of the last run is among them only if it was saved nowhere else."""
    from retromt_emulation.commodore import DiskFiles, read_disk

    try:
        disk = DiskFiles(read_disk(path))
        sites = [_site(name, disk.read(name)) for name in disk.names() if name.startswith(PREFIX)]
    except (BadProgramError, InputError) as error:
        raise InputError(f"{os.fspath(path)}: {error}") from None
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)}: {error.strerror}") from None
    saved = [site for site in sites if site.name != LAST_RUN]
    wanted = [
        site for site in sites if len(site.rows) and (site.name != LAST_RUN or not _is_among(site, saved))
    ]
    if not wanted:
        raise InputError(f"{os.fspath(path)} holds no sounding: none of its files is called S.NAME")
    return [_sounding(site) for site in wanted]


def _is_among(site: Site, others: list[Site]) -> bool:
    """A Commodore may change the ninth digit of a number that it reads and writes."""
    return any(
        other.rows.shape == site.rows.shape and np.allclose(other.rows, site.rows, rtol=1e-8, atol=0)
        for other in others
    )


def _site(file_name: bytes, content: bytes) -> Site:
    """It is named after its file, which the user may have renamed."""
    name = re.sub(r"[^ -\]]", "?", file_name.removeprefix(PREFIX).decode("latin-1"))
    lines = [line.strip() for line in content.decode("latin-1").strip().split("\r")]
    if lines[0] != _FIRST_LINE:
        raise InputError(f"the file S.{name} does not begin with {_FIRST_LINE}")
    try:
        position, count, *numbers = map(float, lines[_HEAD - 2 :])
    except ValueError:
        raise InputError(f"the file S.{name} lacks a number, or has text in its place") from None
    if len(numbers) != _COLUMNS * count:
        raise InputError(
            f"the file S.{name} should have {count:g} rows of three, and has {len(numbers)} numbers"
        )
    rows = np.reshape(numbers, (-1, _COLUMNS))
    if not np.isfinite([position, *numbers]).all() or (rows <= 0).any():
        raise InputError(f"the file S.{name} has a number that no sounding has")
    return Site(name, position, rows[np.argsort(rows[:, 0])])


def _sounding(site: Site) -> Sounding:
    """Its one curve is the element xy, as a table's is."""
    period, rho_a, phase = site.rows.T
    impedance = np.full((len(period), 2, 2), complex(np.nan, np.nan))
    impedance[:, 0, 1] = from_rho_phase(1 / period, rho_a, phase)
    return Sounding(
        frequency=1 / period,
        impedance=impedance,
        error=np.full(impedance.shape, np.nan),
        rotation=np.zeros(len(period)),
        site=site.name,
        format="Commodore disk",
        position=site.position,
    )
