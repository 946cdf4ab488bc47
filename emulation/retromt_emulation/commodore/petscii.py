"""Between text and PETSCII, in the character set with capitals and graphics."""

import re

import petscii_codecs  # noqa: F401  (registers the codec)

from retromt_emulation.errors import BadProgramError

_SYMBOLS = {"£": 0x5C, "↑": 0x5E, "←": 0x5F, "π": 0xFF}
_CONTROLS = {"wht": 5, "down": 17, "rvon": 18, "home": 19, "del": 20, "red": 28, "rght": 29, "grn": 30}
_CONTROLS |= {"blu": 31, "orng": 129, "blk": 144, "up": 145, "rvof": 146, "clr": 147, "inst": 148, "brn": 149}
_CONTROLS |= {"lred": 150, "gry1": 151, "gry2": 152, "lgrn": 153, "lblu": 154, "gry3": 155, "pur": 156}
_CONTROLS |= {"left": 157, "yel": 158, "cyn": 159, "space": 32, "pi": 0xFF, "right": 29, "clear": 147}
_CONTROLS |= {"rvs on": 18, "rvs off": 146, "white": 5, "black": 144}
_AS_TYPED = str.maketrans({"“": '"', "”": '"', "’": "'", "‘": "'", "\t": " ", "\xa0": " ", "−": "-"})
_PIECE = re.compile(r"\{(?:(\d{1,2}) )?([^{}]*)\}|.", re.DOTALL)
_SHOWN = {10: "\n", 13: "\n", 141: "\n", 29: " ", 160: " ", 0x5C: "£", 0xDE: "π", 0xFF: "π"}


def encode(text: str) -> bytes:
    """Letters of either case become capitals. Controls are written as in petcat: {clr}, {3 down}, {$93}."""
    codes = bytearray()
    for piece in _PIECE.finditer(text.translate(_AS_TYPED)):
        whole, name = piece[0], (piece[2] or "").lower()
        if re.fullmatch(r"\$[0-9a-f]{2}", name) and name != "$00":
            code = int(name[1:], 16)
        elif whole == "\n":
            code = 13
        elif " " <= whole <= "z" and whole != "`":
            code = ord(whole.upper())
        elif not (code := _CONTROLS.get(name) or _SYMBOLS.get(whole, 0)):
            raise BadProgramError(f"a Commodore has no character {whole!r}")
        codes += bytes([code]) * int(piece[1] or 1)
    return bytes(codes)


def decode(codes: bytes) -> str:
    """What was printed: RETURN and line feed are newlines, cursor-right a space; other controls are dropped."""
    return "".join(_SHOWN.get(code) or _glyph(code) for code in codes)


def _glyph(code: int) -> str:
    if code & 0x7F < 0x20:
        return ""
    return chr(code) if code < 0x60 else bytes([code]).decode("petscii_c64en_uc", "replace")
