"""SEG EDI: impedances, or resistivity and phase alone, or spectra."""

import re
from dataclasses import dataclass

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.files import assembly
from retromt.files.spectra import impedance_from_spectra
from retromt.files.text import numbers
from retromt.impedances import from_rho_phase
from retromt.sounding import ELEMENTS, Sounding

_BLOCK = re.compile(r"^[ \t]*>[ \t]*(=?[A-Za-z][\w.]*|!)", re.MULTILINE)
_COMMENT = re.compile(r"^[ \t]*>!.*", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class _Block:
    name: str
    text: str

    def option(self, *keys: str) -> str:
        """The first of these that has a value. A value in quotes may hold blanks."""
        for key in keys:
            found = re.search(rf"\b{key}[ \t]*=[ \t]*(?:\"(.*?)\"(?=\s|$)|(.*))", self.text, re.IGNORECASE)
            if found and (value := found[1] or re.split(r"\s\w+ ?=|//", found[2] or "")[0].strip()):
                return value
        return ""

    def values(self, empty: float) -> Floats:
        head = re.search(r"//\s*(\d{1,9})", self.text)
        values = numbers(self.text[head.end() :] if head else self.text.partition("\n")[2], f">{self.name}")
        if head and len(values) != int(head[1]):
            raise InputError(f">{self.name} has {len(values)} values, not the {head[1]} that it announces")
        return np.where(values == empty, np.nan, values)


class _File:
    def __init__(self, text: str) -> None:
        parts = _BLOCK.split(_COMMENT.sub("", text))
        self.blocks = [
            _Block(name.upper(), body) for name, body in zip(parts[1::2], parts[2::2], strict=True)
        ]
        self.by_name = {block.name: block for block in reversed(self.blocks)}
        if "END" not in self.by_name:
            raise InputError(f"the file is cut short: it ends in >{self.blocks[-1].name}, without >END")
        self.empty = assembly.degrees(self["HEAD"].option("EMPTY"))

    def __getitem__(self, name: str) -> _Block:
        return self.by_name.get(name, _Block(name, ""))

    def all(self, *names: str) -> list[_Block]:
        return [block for block in self.blocks if block.name in names]

    def column(self, name: str, count: int, required: bool = False) -> Floats:
        if name not in self.by_name and not required:
            return np.full(count, np.nan)
        values = self[name].values(self.empty)
        if len(values) != count:
            raise InputError(f">{name} has {len(values)} values for {count} frequencies")
        return values


def recognises(text: str) -> bool:
    return bool(
        re.search(r"^[ \t]*>[ \t]*(HEAD|=MTSECT|=SPECTRASECT|FREQ)\b", text, re.MULTILINE | re.IGNORECASE)
    )


def parse(text: str) -> Sounding:
    file = _File(text)
    if len(file.all("FREQ")) > 1:
        raise InputError("the file holds several sites or sections: save each in a file of its own")
    has_data = any(name in file.by_name for name in ("ZXYR", "ZYXR", "RHOXY", "RHOYX"))
    frequency, impedance, error, rotation = (
        _spectra(file) if file.all("SPECTRA") and not has_data else _blocks(file)
    )
    head, places = file["HEAD"], file["=DEFINEMEAS"]
    position = head.option("LAT"), head.option("LONG", "LON")
    if not np.nan_to_num([assembly.degrees(angle) for angle in position]).any():
        position = places.option("REFLAT"), places.option("REFLONG", "REFLON")
    convention = re.search(r"SIGN[ _]?CONVENTION[ \t]*[=:][ \t\"]*(.*)", text, re.IGNORECASE)
    return assembly.sounding(
        frequency,
        impedance,
        error,
        format="EDI",
        rotation=rotation,
        site=head.option("DATAID")
        or file["=MTSECT"].option("SECTID")
        or file["=SPECTRASECT"].option("SECTID"),
        position=position,
        convention=convention[1] if convention else "",
    )


def _blocks(file: _File) -> tuple[Floats, Complexes, Floats, Floats]:
    if "FREQ" not in file.by_name:
        raise InputError("the file has no >FREQ block, and so no impedances")
    frequency = file["FREQ"].values(file.empty)
    count, (impedance, error) = len(frequency), assembly.blank_tensor(len(frequency))
    has_z = any(f"Z{mode}{part}" in file.by_name for mode in ("XY", "YX") for part in "RI")
    for element, where in ELEMENTS.items():
        name = element.upper()
        pair = (f"Z{name}R", f"Z{name}I") if has_z else (f"RHO{name}", f"PHS{name}")
        if not any(block in file.by_name for block in pair):
            continue
        first, second = (file.column(block, count, required=True) for block in pair)
        if has_z:
            impedance[:, *where] = first + 1j * second
            error[:, *where] = np.sqrt(file.column(f"Z{name}.VAR", count))
        else:  # writers disagree on the unit of RHO.ERR, so the phase's error is taken
            z = from_rho_phase(
                frequency, np.where(first < 1e30, first, np.nan), np.where(second < 1e30, second, np.nan)
            )
            impedance[:, *where] = (
                assembly.into_third_quadrant(z) if element == "yx" else z
            ) / assembly.FIELD_UNIT
            error[:, *where] = np.abs(impedance[:, *where]) * np.radians(file.column(f"PHS{name}.ERR", count))
    angles = "ZROT" if has_z else "RHOROT"
    fixed = np.full(count, assembly.degrees(file["ZXYR" if has_z else "RHOXY"].option("ROT")))
    return frequency, impedance, error, file.column(angles, count) if angles in file.by_name else fixed


def _spectra(file: _File) -> tuple[Floats, Complexes, Floats, Floats]:
    kinds = {
        assembly.degrees(block.option("ID")): block.option("CHTYPE").upper()
        for block in reversed(file.all("HMEAS", "EMEAS"))
    }
    channels = [kinds.get(number, "") for number in file["=SPECTRASECT"].values(np.nan).tolist()]
    blocks = file.all("SPECTRA")
    assembly.check_count(len(blocks))
    announced = assembly.degrees(file["=SPECTRASECT"].option("NFREQ"))
    if announced > len(blocks):
        raise InputError(f"the file has {len(blocks)} of the {announced:g} spectra that it announces")
    matrices = [block.values(file.empty) for block in blocks]
    if any(len(matrix) != len(channels) ** 2 for matrix in matrices):
        raise InputError(f"a >SPECTRA block does not fit the {len(channels)} channels of >=SPECTRASECT")
    frequency, rotation, averages = np.array(
        [[assembly.degrees(block.option(key)) for block in blocks] for key in ("FREQ", "ROTSPEC", "AVGT")]
    )
    return frequency, *impedance_from_spectra(np.array(matrices), channels, averages), rotation
