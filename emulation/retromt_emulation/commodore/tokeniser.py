"""From a listing to the program as it lies in memory, and back."""

import os
import re
from pathlib import Path

from retromt_emulation.commodore import petscii
from retromt_emulation.commodore.machines import Machine, machine_named
from retromt_emulation.errors import BadProgramError

KEYWORDS = (
    *("END", "FOR", "NEXT", "DATA", "INPUT#", "INPUT", "DIM", "READ", "LET", "GOTO", "RUN", "IF", "RESTORE"),
    *("GOSUB", "RETURN", "REM", "STOP", "ON", "WAIT", "LOAD", "SAVE", "VERIFY", "DEF", "POKE", "PRINT#"),
    *("PRINT", "CONT", "LIST", "CLR", "CMD", "SYS", "OPEN", "CLOSE", "GET", "NEW", "TAB(", "TO", "FN"),
    *("SPC(", "THEN", "NOT", "STEP", "+", "-", "*", "/", "^", "AND", "OR", ">", "=", "<", "SGN", "INT"),
    *("ABS", "USR", "FRE", "POS", "SQR", "RND", "LOG", "EXP", "COS", "SIN", "TAN", "ATN", "PEEK", "LEN"),
    *("STR$", "VAL", "ASC", "CHR$", "LEFT$", "RIGHT$", "MID$", "GO"),
)
TOKENS = {word.encode(): 0x80 + k for k, word in enumerate(KEYWORDS)} | {b"?": 0x99}
LAST_LINE = 63999

_KEYWORD = b"|".join(map(re.escape, TOKENS))
_PIECE = re.compile(rb'"[^"]*"?|(REM)(.*)|(DATA)((?:"[^"]*"?|[^:"])*)|(' + _KEYWORD + b")", re.DOTALL)
_LONGEST_LINE = 250  # bytes: what an interpreter with an 8-bit index can walk
_LARGEST_FILE = 1 << 20


def read_program(path: str | os.PathLike[str]) -> str | bytes:
    """A listing as text, or a .prg file as bytes; the content tells which."""
    with Path(path).open("rb") as file:
        content = file.read(_LARGEST_FILE + 1)
    if len(content) > _LARGEST_FILE:
        raise BadProgramError(f"{path} is larger than 1 MB, so it is no Commodore program")
    if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return content.decode("utf-16", "replace")
    if content[:1] == b"\x01":  # the low byte of every BASIC's load address
        return content
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def numbered_lines(listing: str) -> dict[int, str]:
    """Each line's text by its number, in order. As when typing, a later line replaces an earlier one."""
    lines = {}
    for row, line in enumerate(re.split(r"\r\n?|\n", listing.lstrip("\ufeff").rstrip("\x1a\0")), 1):
        if not line.strip() or line.strip().upper() == "READY.":
            continue
        parts = re.fullmatch(r"\s*([0-9]{1,9})\s*(.*?)\s*", line)
        if not parts:
            raise BadProgramError(f"row {row} of the listing has no line number: {line.strip()[:30]!r}")
        if int(parts[1]) > LAST_LINE:
            raise BadProgramError(f"the line number {parts[1]} is above {LAST_LINE}")
        lines[int(parts[1])] = parts[2]
    return {number: text for number, text in sorted(lines.items()) if text}


def crunch(text: str) -> bytes:
    """One line's text with a token for every keyword outside quotes, REM and DATA."""

    def token(piece: re.Match[bytes]) -> bytes:
        word = piece[1] or piece[3] or piece[5]
        return bytes([TOKENS[word]]) + (piece[2] or piece[4] or b"") if word else piece[0]

    return _PIECE.sub(token, petscii.encode(text))


def tokenise(listing: str, machine: str = "c64") -> bytes:
    """The .prg file of a listing."""
    chosen = machine_named(machine)
    return chosen.program_start.to_bytes(2, "little") + memory_image(listing, chosen)


def memory_image(program: str | bytes, machine: Machine) -> bytes:
    """A listing, or a .prg file of any Commodore, linked for this machine."""
    lines, tail = (_crunched(program), b"") if isinstance(program, str) else _unlinked(program)
    if not lines:
        raise BadProgramError("the program has no lines")
    size, room = (
        sum(len(text) + 5 for _, text in lines) + 2 + len(tail),
        machine.memory_end - machine.program_start,
    )
    if size > room:
        raise BadProgramError(f"the program takes {size:,} bytes, and the {machine.name} has {room:,}")
    image = b""
    for number, text in lines:
        link = machine.program_start + len(image) + len(text) + 5
        image += link.to_bytes(2, "little") + number.to_bytes(2, "little") + text + b"\0"
    return image + b"\0\0" + tail


def _crunched(listing: str) -> list[tuple[int, bytes]]:
    lines = []
    for number, text in numbered_lines(listing).items():
        try:
            lines.append((number, crunch(text)))
        except BadProgramError as error:
            raise BadProgramError(f"line {number}: {error}") from None
        if len(lines[-1][1]) > _LONGEST_LINE:
            raise BadProgramError(f"line {number} takes more than {_LONGEST_LINE} bytes")
    return lines


def _unlinked(prg: bytes) -> tuple[list[tuple[int, bytes]], bytes]:
    """The lines, and the machine code or data that follow them."""
    lines, at = [], 2
    while prg[at + 1 : at + 2] != b"\0":
        end = prg.find(b"\0", at + 4)
        if end < 0:
            raise BadProgramError("the .prg file is cut short, or is not a BASIC program")
        lines.append((int.from_bytes(prg[at + 2 : at + 4], "little"), prg[at + 4 : end]))
        at = end + 1
    return lines, prg[at + 2 :]
