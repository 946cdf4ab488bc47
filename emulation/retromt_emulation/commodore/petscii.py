"""Between text and PETSCII, in the character set with capitals and graphics."""

import re

import petscii_codecs  # noqa: F401  (registers the codec)

from retromt_emulation.errors import BadProgramError

RETURN = 13

_SYMBOLS = {"£": 0x5C, "↑": 0x5E, "←": 0x5F, "π": 0xFF}

# What may stand between braces: petcat's names, and their longer spellings.
_COLOURS = {
    "blk": 144,
    "black": 144,
    "wht": 5,
    "white": 5,
    "red": 28,
    "cyn": 159,
    "pur": 156,
    "grn": 30,
    "blu": 31,
    "yel": 158,
    "orng": 129,
    "brn": 149,
    "lred": 150,
    "gry1": 151,
    "gry2": 152,
    "lgrn": 153,
    "lblu": 154,
    "gry3": 155,
}
_CURSOR_MOVES = {"up": 145, "down": 17, "left": 157, "rght": 29, "right": 29, "home": 19}
_EDITING_KEYS = {"clr": 147, "clear": 147, "del": 20, "inst": 148}
_REVERSE_VIDEO = {"rvon": 18, "rvs on": 18, "rvof": 146, "rvs off": 146}
_NAMED_CODES = _COLOURS | _CURSOR_MOVES | _EDITING_KEYS | _REVERSE_VIDEO | {"space": 32, "pi": 0xFF}

# What word processors and web pages make of the keys that were typed.
_AS_TYPED = str.maketrans({"“": '"', "”": '"', "’": "'", "‘": "'", "\t": " ", "\xa0": " ", "−": "-"})

_BRACES_OR_CHARACTER = re.compile(r"\{(?:(?P<repeats>\d{1,2}) )?(?P<name>[^{}]*)\}|.", re.DOTALL)
_HEXADECIMAL_CODE = re.compile(r"\$(?!00)(?P<digits>[0-9a-f]{2})")  # a zero would end the stored line

_SHOWN_AS = {
    10: "\n",  # line feed
    RETURN: "\n",
    141: "\n",  # shifted RETURN
    29: " ",  # cursor right
    160: " ",  # shifted space
    0x5C: "£",
    0xDE: "π",
    0xFF: "π",
}
_SHIFTED = 0x80
_FIRST_PRINTABLE = 0x20
_FIRST_GRAPHIC = 0x60


def encode(text: str) -> bytes:
    """Letters of either case become capitals. Controls are written as in petcat: {clr}, {3 down}, {$93}."""
    codes = bytearray()
    for piece in _BRACES_OR_CHARACTER.finditer(text.translate(_AS_TYPED)):
        if piece["name"] is None:
            code = _code_of_character(piece.group())
        else:
            code = _code_of_name(piece["name"].lower())
        if code is None:
            raise BadProgramError(f"a Commodore has no character {piece.group()!r}")
        repeats = int(piece["repeats"] or 1)
        codes += bytes([code]) * repeats
    return bytes(codes)


def decode(codes: bytes) -> str:
    """What was printed: RETURN and line feed are newlines, cursor-right a space; other controls are dropped."""
    return "".join(_shown(code) for code in codes)


def _code_of_character(character: str) -> int | None:
    if character == "\n":
        return RETURN
    if " " <= character <= "z" and character != "`":
        return ord(character.upper())
    return _SYMBOLS.get(character)


def _code_of_name(name: str) -> int | None:
    hexadecimal = _HEXADECIMAL_CODE.fullmatch(name)
    if hexadecimal:
        return int(hexadecimal["digits"], 16)
    return _NAMED_CODES.get(name)


def _shown(code: int) -> str:
    if code in _SHOWN_AS:
        return _SHOWN_AS[code]
    is_control = (code & ~_SHIFTED) < _FIRST_PRINTABLE
    if is_control:
        return ""
    if code < _FIRST_GRAPHIC:
        return chr(code)
    return bytes([code]).decode("petscii_c64en_uc", "replace")
