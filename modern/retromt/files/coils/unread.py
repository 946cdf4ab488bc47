"""Files that are given as coil data and hold something else, so that a refusal can name it."""

import re

from retromt.errors import InputError
from retromt.files.formats import is_of_a_format
from retromt.files.table_headings import SOUNDING_PATTERNS
from retromt.files.tabular.header import find_header
from retromt.files.unread import is_binary
from retromt.summaries import named

_HEAD = 5000  # characters
_OF_A_METER = re.compile(
    r"mS\W?(?:/|_|per)?\W?m(?![a-z])|mmho|\b(?:[HV]CP|PRP)\d[\d.]{0,9}(?:f\d|[,;\s])|\bEM[ -]?3[148](?!\d)"
    r"|\b(?:HCP|PRP)\d+QP\b|\bCV-\d|dualem|\bCMD\b|\bcond(?:\b|_|\d|uctivit)|\bECa|\bsigma_?a",
    re.IGNORECASE,
)
_OF_AN_IMPEDANCE = re.compile(r"\bZ(?:xy|yx)\b", re.IGNORECASE)

_A_SOUNDING = "the file holds a magnetotelluric sounding, and no coil data: `retromt invert` reads it"
_A_METER = (
    "the file holds the apparent conductivities of a conductivity meter, which are not read: "
    "export the in-phase and the quadrature, in ppt or ppm"
)
_EXPECTED = (
    "coil data need the columns in_phase_ppm and quadrature_ppm with frequency_hz, or pairs such as I_880 and Q_880; "
    "without a header, name them, as in --columns frequency,in_phase,quadrature"
)


class NoCoilTableError(InputError):
    """The text is no table of coil data at all."""


def refuse_soundings(opening: str, has_header: bool) -> None:
    """Some of their formats have columns Real and Imag, which would pass for coil data."""
    if is_of_a_format(opening) or (has_header and _OF_AN_IMPEDANCE.search(opening[:_HEAD])):
        raise InputError(_A_SOUNDING)


def meter_or(error: InputError, opening: str) -> InputError:
    """For a file whose columns make no sense as coil data."""
    return InputError(f"{_A_METER} ({error})") if _OF_A_METER.search(opening[:_HEAD]) else error


def refusal_without_header(opening: str) -> InputError:
    head = opening[:_HEAD]
    if is_binary(head):
        return NoCoilTableError("the file is binary: export its coil data as XYZ or CSV")
    if _is_a_table_of_soundings(head):
        return NoCoilTableError(_A_SOUNDING)
    if _OF_A_METER.search(head):
        return NoCoilTableError(_A_METER)
    first_text = next((line.strip() for line in head.split("\n") if re.search(r"[^\W\deE]", line)), "")
    quoted = f" ({named([first_text])!r} is not understood)" if first_text else ""
    return NoCoilTableError(f"no line is a header{quoted}: {_EXPECTED}")


def _is_a_table_of_soundings(head: str) -> bool:
    try:
        header = find_header(head.split("\n"), SOUNDING_PATTERNS, "")
    except InputError:
        return False
    names = {meaning.name for meaning in header.meanings.values()}
    return bool(names & {"frequency", "period"}) and bool(names - {"frequency", "period"})
