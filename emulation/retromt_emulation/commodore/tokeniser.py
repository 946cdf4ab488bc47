"""From a listing or a .prg file to the program as it lies in memory.

There, each line is a link to the next line, the line's number, its crunched text and a zero byte.
A link of zero ends the program. A .prg file is a load address followed by those bytes.
"""

import codecs
import os
import re
from pathlib import Path
from typing import NamedTuple

from retromt_emulation.commodore.keywords import crunch
from retromt_emulation.commodore.machines import Machine, machine_named
from retromt_emulation.commodore.processor import word_bytes, word_value
from retromt_emulation.errors import BadProgramError

LAST_LINE = 63999
LOAD_ADDRESS_SIZE = 2

_LINK_SIZE = 2
_NUMBER_SIZE = 2
_END_OF_LINE = b"\0"
_END_OF_PROGRAM = b"\0\0"
_LONGEST_LINE = 250  # bytes: what an interpreter with an 8-bit index can walk
_LARGEST_FILE = 1 << 20
_START_OF_PRG = b"\x01"  # the low byte of every BASIC's load address

_BYTE_ORDER_MARK = "\ufeff"
_FILE_PADDING = "\x1a\0"  # CP/M's and DOS's mark for the end of a file, and zeros
_NUMBERED_ROW = re.compile(r"\s*(?P<number>[0-9]{1,9})\s*(?P<text>.*?)\s*")
_MOST_QUOTED = 30  # characters of a faulty row, in a message


class _Line(NamedTuple):
    number: int
    crunched: bytes

    @property
    def size(self) -> int:
        """In memory."""
        return _LINK_SIZE + _NUMBER_SIZE + len(self.crunched) + len(_END_OF_LINE)


class _Program(NamedTuple):
    lines: list[_Line]
    tail: bytes = b""  # the machine code or data that follow the lines in a .prg file

    @property
    def size(self) -> int:
        """In memory."""
        return sum(line.size for line in self.lines) + len(_END_OF_PROGRAM) + len(self.tail)


def read_program(path: str | os.PathLike[str]) -> str | bytes:
    """A listing as text, or a .prg file as bytes; the content tells which."""
    with Path(path).open("rb") as file:
        content = file.read(_LARGEST_FILE + 1)
    if len(content) > _LARGEST_FILE:
        raise BadProgramError(f"{path} is larger than 1 MB, so it is no Commodore program")
    if content.startswith(_START_OF_PRG):
        return content
    return _decoded(content)


def numbered_lines(listing: str) -> dict[int, str]:
    """Each line's text by its number, in order.

    As when typing, a later line replaces an earlier one, and a number alone deletes its line.
    """
    cleaned = listing.lstrip(_BYTE_ORDER_MARK).rstrip(_FILE_PADDING)
    lines = {}
    for position, row in enumerate(re.split(r"\r\n?|\n", cleaned), start=1):
        stripped = row.strip()
        if not stripped or stripped.upper() == "READY.":  # a listing captured from a machine ends so
            continue
        parts = _NUMBERED_ROW.fullmatch(row)
        if not parts:
            quoted = stripped[:_MOST_QUOTED]
            raise BadProgramError(f"row {position} of the listing has no line number: {quoted!r}")
        number = int(parts["number"])
        if number > LAST_LINE:
            raise BadProgramError(f"the line number {parts['number']} is above {LAST_LINE}")
        lines[number] = parts["text"]
    return {number: text for number, text in sorted(lines.items()) if text}


def tokenise(listing: str, machine: str = "c64") -> bytes:
    """The .prg file of a listing."""
    chosen = machine_named(machine)
    return word_bytes(chosen.program_start) + memory_image(listing, chosen)


def memory_image(program: str | bytes, machine: Machine) -> bytes:
    """A listing, or a .prg file of any Commodore, linked for this machine."""
    parsed = _from_listing(program) if isinstance(program, str) else _from_prg(program)
    if not parsed.lines:
        raise BadProgramError("the program has no lines")
    room = machine.memory_end - machine.program_start
    if parsed.size > room:
        raise BadProgramError(f"the program takes {parsed.size:,} bytes, and the {machine.name} has {room:,}")
    return _linked(parsed, machine.program_start)


def _decoded(content: bytes) -> str:
    """Text in any encoding that editors save. UTF-16 without its mark has a zero in its first character."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    if content[:1] == b"\0":
        return content.decode("utf-16-be", "replace")
    if content[1:2] == b"\0":
        return content.decode("utf-16-le", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def _from_listing(listing: str) -> _Program:
    lines = []
    for number, text in numbered_lines(listing).items():
        try:
            crunched = crunch(text)
        except BadProgramError as error:
            raise BadProgramError(f"line {number}: {error}") from None
        if len(crunched) > _LONGEST_LINE:
            raise BadProgramError(f"line {number} takes more than {_LONGEST_LINE} bytes")
        lines.append(_Line(number, crunched))
    return _Program(lines)


def _from_prg(prg: bytes) -> _Program:
    """The links are not followed, since they hold the addresses of the machine that saved the file."""
    lines = []
    link_start = LOAD_ADDRESS_SIZE
    while not _is_last_link(prg[link_start : link_start + _LINK_SIZE]):
        number_start = link_start + _LINK_SIZE
        text_start = number_start + _NUMBER_SIZE
        text_end = prg.find(_END_OF_LINE, text_start)
        if text_end < 0:
            raise BadProgramError("the .prg file is cut short, or is not a BASIC program")
        lines.append(_Line(word_value(prg[number_start:text_start]), prg[text_start:text_end]))
        link_start = text_end + len(_END_OF_LINE)
    return _Program(lines, tail=prg[link_start + _LINK_SIZE :])


def _is_last_link(link: bytes) -> bool:
    """BASIC looks only at the high byte."""
    return link[1:] == b"\0"


def _linked(program: _Program, start: int) -> bytes:
    image = b""
    for line in program.lines:
        next_line = start + len(image) + line.size
        image += word_bytes(next_line) + word_bytes(line.number) + line.crunched + _END_OF_LINE
    return image + _END_OF_PROGRAM + program.tail
