"""The character generator: letters from `source/characters.txt`, and graphics made by rule."""

from functools import cache
from pathlib import Path

_DRAWING = Path(__file__).with_name("source") / "characters.txt"
_FULL = 0xFF
# Graphics by screen code. Lines from the centre go (u)p, (d)own, (l)eft and (r)ight.
_LINES = {0x40: "lr", 0x43: "lr", 0x42: "ud", 0x5D: "ud", 0x5B: "udlr", 0x6B: "udr", 0x73: "udl"}
_LINES |= {0x71: "ulr", 0x72: "dlr", 0x6D: "ur", 0x4A: "ur", 0x7D: "ul", 0x4B: "ul"}
_LINES |= {0x70: "dr", 0x55: "dr", 0x6E: "dl", 0x49: "dl"}
_HALVES = {0x60: (0, 0), 0x61: (0xF0, 0xF0), 0x62: (0, _FULL), 0x6C: (0, 0x0F), 0x7B: (0, 0xF0)}
_HALVES |= {0x7C: (0x0F, 0), 0x7E: (0xF0, 0), 0x7F: (0xF0, 0x0F)}  # the upper and the lower half's rows
_DIAGONALS = {0x4D: [0x80 >> k for k in range(8)], 0x4E: [1 << k for k in range(8)]}
_SHADE = [0xAA, 0x55] * 4  # for every graphic that is not drawn


@cache
def character_set(machine: str) -> bytes:
    """Both of a machine's sets are the same. The C-64 holds the reversed forms too; the 3032 makes them."""
    drawn = dict(zip([*range(64), 0x5E], _drawn(), strict=True))
    plain = bytes(row for code in range(128) for row in drawn.get(code) or _graphic(code))
    if machine == "cbm3032":
        return plain * 2
    return (plain + bytes(row ^ _FULL for row in plain)) * 2


def _drawn() -> list[list[int]]:
    glyphs: list[list[int]] = []
    for block in _DRAWING.read_text(encoding="utf-8").strip().split("\n\n")[1:]:
        rows = [
            [int(cell.replace(".", "0").replace("#", "1"), 2) << 1 for cell in row.split()]
            for row in block.splitlines()
        ]
        glyphs += [[*glyph, 0] for glyph in zip(*rows, strict=True)]
    return glyphs


def _graphic(code: int) -> list[int]:
    if code in _HALVES:
        return [row for row in _HALVES[code] for _ in range(4)]
    if code in _LINES:
        up, down, left, right = (way in _LINES[code] for way in "udlr")
        return [0x18 * up] * 3 + [0x18 | 0xE0 * left | 0x07 * right] * 2 + [0x18 * down] * 3
    return _DIAGONALS.get(code, _SHADE)
