"""The character generator: letters from `source/characters.txt`, and graphics made by rule.

A glyph is eight bytes, one for each row from the top. A row's highest bit is its leftmost dot.
"""

from enum import Flag, auto
from functools import cache
from pathlib import Path
from typing import NamedTuple

_DRAWING = Path(__file__).with_name("source") / "characters.txt"
_PI = 0x5E
_DRAWN_CODES = (*range(64), _PI)  # screen codes, in the drawing's order
_PLAIN_CODES = range(128)  # the screen codes above them are their reversed forms

# Rows of dots.
_EMPTY = 0b00000000
_FULL = 0b11111111
_LEFT_HALF = 0b11110000
_RIGHT_HALF = 0b00001111
_CENTRE = 0b00011000
_LEFT_OF_CENTRE = 0b11100000
_RIGHT_OF_CENTRE = 0b00000111


class _Arm(Flag):
    """A line from a glyph's centre to one of its edges."""

    UP = auto()
    DOWN = auto()
    LEFT = auto()
    RIGHT = auto()


class _Block(NamedTuple):
    """A glyph made of quarters, by the row that fills each half."""

    upper: int
    lower: int


# The graphics, by screen code.
_LINES = {
    0x40: _Arm.LEFT | _Arm.RIGHT,
    0x42: _Arm.UP | _Arm.DOWN,
    0x43: _Arm.LEFT | _Arm.RIGHT,
    0x49: _Arm.DOWN | _Arm.LEFT,
    0x4A: _Arm.UP | _Arm.RIGHT,
    0x4B: _Arm.UP | _Arm.LEFT,
    0x55: _Arm.DOWN | _Arm.RIGHT,
    0x5B: _Arm.UP | _Arm.DOWN | _Arm.LEFT | _Arm.RIGHT,
    0x5D: _Arm.UP | _Arm.DOWN,
    0x6B: _Arm.UP | _Arm.DOWN | _Arm.RIGHT,
    0x6D: _Arm.UP | _Arm.RIGHT,
    0x6E: _Arm.DOWN | _Arm.LEFT,
    0x70: _Arm.DOWN | _Arm.RIGHT,
    0x71: _Arm.UP | _Arm.LEFT | _Arm.RIGHT,
    0x72: _Arm.DOWN | _Arm.LEFT | _Arm.RIGHT,
    0x73: _Arm.UP | _Arm.DOWN | _Arm.LEFT,
    0x7D: _Arm.UP | _Arm.LEFT,
}
_BLOCKS = {
    0x60: _Block(_EMPTY, _EMPTY),
    0x61: _Block(_LEFT_HALF, _LEFT_HALF),
    0x62: _Block(_EMPTY, _FULL),
    0x6C: _Block(_EMPTY, _RIGHT_HALF),
    0x7B: _Block(_EMPTY, _LEFT_HALF),
    0x7C: _Block(_RIGHT_HALF, _EMPTY),
    0x7E: _Block(_LEFT_HALF, _EMPTY),
    0x7F: _Block(_LEFT_HALF, _RIGHT_HALF),
}
_DIAGONALS = {
    0x4D: bytes(0b10000000 >> row for row in range(8)),  # falling
    0x4E: bytes(0b00000001 << row for row in range(8)),  # rising
}
_SHADE = bytes([0b10101010, 0b01010101] * 4)  # for every other graphic


@cache
def character_set(machine: str) -> bytes:
    """Both of a machine's sets are the same. The C-64 holds the reversed forms too; the 3032 makes them."""
    drawn = dict(zip(_DRAWN_CODES, _drawn_glyphs(), strict=True))
    plain = b"".join(drawn.get(code) or _graphic(code) for code in _PLAIN_CODES)
    if machine == "cbm3032":
        return plain * 2
    reversed_forms = bytes(row ^ _FULL for row in plain)
    return (plain + reversed_forms) * 2


def _drawn_glyphs() -> list[bytes]:
    """The drawing has a title, and then strips of glyphs side by side. Each is 6 dots by 7."""
    _title, *strips = _DRAWING.read_text(encoding="utf-8").strip().split("\n\n")
    glyphs = []
    for strip in strips:
        lines = [line.split() for line in strip.splitlines()]
        for picture in zip(*lines, strict=True):
            rows = [_row_of(dots) for dots in picture]
            glyphs.append(bytes([*rows, _EMPTY]))
    return glyphs


def _row_of(dots: str) -> int:
    """Six dots such as ".####.", with an empty one on either side."""
    binary = f".{dots}.".replace(".", "0").replace("#", "1")
    return int(binary, 2)


def _graphic(code: int) -> bytes:
    if code in _BLOCKS:
        block = _BLOCKS[code]
        return bytes([block.upper] * 4 + [block.lower] * 4)
    if code in _LINES:
        return _line_glyph(_LINES[code])
    return _DIAGONALS.get(code, _SHADE)


def _line_glyph(arms: _Arm) -> bytes:
    """The lines are two dots wide."""
    upper = _CENTRE if _Arm.UP in arms else _EMPTY
    lower = _CENTRE if _Arm.DOWN in arms else _EMPTY
    middle = _CENTRE
    if _Arm.LEFT in arms:
        middle |= _LEFT_OF_CENTRE
    if _Arm.RIGHT in arms:
        middle |= _RIGHT_OF_CENTRE
    return bytes([upper] * 3 + [middle] * 2 + [lower] * 3)
