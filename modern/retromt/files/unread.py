"""Files that are recognised and not read, so that a refusal can name them."""

import re

from retromt.errors import InputError
from retromt.files.tabular.cells import is_number_like
from retromt.summaries import named

_HEAD = 5000  # characters
_STRATAGEM = (
    "the file is a Stratagem (EH4) {}, which is not read: export the sounding as EDI, "
    "or as a table of frequency, ExHy_rho and ExHy_phase"
)
_SIGNS = {
    r"mS/m|\b[HV]CP\d[\d.]{0,9}f\d|\bEM[ -]?3[148]\b": (
        "the file holds the apparent conductivities of a conductivity meter, and no magnetotelluric sounding"
    ),
    r"in-?_?phase|quadrature|\bREAL_1\b|\dHz_I\b|\bIP?_\d{2}": "the file holds coil data: `retromt dipole` reads those",
    r"\bFORMAT:\s*OCCAM(?:ITER|2MTMOD)|\bFormat:\s*(?:MARE2DEM|Resistivity1DMod)": "the file is a model of Occam's, and holds no data",
    r"DATA_Period:": "the file is WSINV3DMT's, which is not read: convert it to a ModEM list, or to EDI",
    r"\A\s*<": "the file is XML or HTML, and not EMTF XML",
    r"\A\s*[\[{]\s*[\"{]": "the file is JSON, which is not read: export the sounding as EDI",
}
_BINARY = re.compile(r"[\x01-\x08\x0e-\x1a\x1c-\x1f]")
_BINARY_SHARE = 0.02  # of its characters; random bytes have a tenth
_SPECTRA_COLUMNS = 19
_IMPEDANCE_COLUMNS = [7, 8]  # each frequency has two lines
_LINES_TRIED = 6


def is_binary(head: str) -> bool:
    return len(_BINARY.findall(head)) > _BINARY_SHARE * len(head)


def refusal_of(text: str, expected: str) -> InputError:
    """For a file that is no known format, and no table with a header."""
    head = text[:_HEAD]
    if is_binary(head):
        return InputError("the file is binary. Raw recordings are not read: process them, and export EDI")
    widths = [len(words) for line in head.split("\n")[:-1] if (words := _numbers_in(line))][:_LINES_TRIED]
    if widths[:4] == 2 * _IMPEDANCE_COLUMNS:
        return InputError(_STRATAGEM.format("Z file"))
    if re.search(r"stratagem|\bEH-?4\b|imagem|TX=.{0,80}RX=.{0,80}XL=", head, re.IGNORECASE):
        return InputError(_STRATAGEM.format("file"))
    for sign, refusal in _SIGNS.items():
        if re.search(sign, head, re.IGNORECASE):
            return InputError(refusal)
    headings = next((line.strip() for line in head.split("\n") if line.strip() and not _numbers_in(line)), "")
    advice = "without a header, name the columns, as in --columns period,rho,phase"
    if set(widths) == {_SPECTRA_COLUMNS} and not headings:
        return InputError(f"{_STRATAGEM.format('X file, it seems')}; if it is a table {advice}")
    first_line = f" ({named([headings])!r} is not understood)" if headings else ""
    return InputError(
        f"the format is not known here, and no line is a table's header{first_line}: {expected}; {advice}"
    )


def _numbers_in(line: str) -> list[str]:
    """Its words, if all are numbers."""
    words = re.sub(r"(?<=\d)(?=-)|[,;]", " ", line).split()
    return words if all(map(is_number_like, words)) else []
