"""A file's content tells whether it is a .prg file or a listing, and in which encoding."""

import codecs
import os
import re
from pathlib import Path

from retromt_emulation.commodore.keywords import BYTE_FOR_BYTE, FIRST_TOKEN
from retromt_emulation.commodore.listings.including import with_included
from retromt_emulation.commodore.listings.program import begins_with_a_linked_line, from_prg
from retromt_emulation.errors import BadProgramError

_LARGEST_FILE = 1 << 20
_USUAL_START_OF_PRG = b"\x01"  # the low byte of the load address, unless BASIC was moved
_HEAD_SIZE = 6  # of a .prg file: load address, link and line number
_NOT_IN_TEXT = re.compile(rb"[\0-\x08\x0e-\x19]")
# Cursor and colour keys that no text from Windows holds.
_ONLY_IN_PETSCII = re.compile(rb"[\x05\x11-\x13\x1c-\x1f\x81\x8d\x8f\x90\x9d]")
_BEYOND_ASCII = re.compile("[\x80-\xff]")


def read_program(path: str | os.PathLike[str]) -> str | bytes:
    """A listing as text, or a .prg file as bytes; the content tells which. A listing comes with all it includes."""
    program = _content_of(Path(path))
    return program if isinstance(program, bytes) else with_included(program, Path(path), _included_text)


def included_files(path: str | os.PathLike[str]) -> list[Path]:
    """The other files that `read_program` reads for this one. A pipe is not looked at, since that would empty it."""
    files = []

    def noted_text(file: Path) -> str:
        files.append(file)
        return _included_text(file)

    program = _content_of(Path(path)) if Path(path).is_file() else b""
    if isinstance(program, str):
        with_included(program, Path(path), noted_text)
    return files


def _included_text(path: Path) -> str:
    listing = _content_of(path)
    if isinstance(listing, bytes):
        raise BadProgramError(f"{path} is included, but is a .prg file and no listing")
    return listing


def _content_of(path: Path) -> str | bytes:
    with path.open("rb") as file:
        content = file.read(_LARGEST_FILE + 1)
    if len(content) > _LARGEST_FILE:
        raise BadProgramError(f"{path} is larger than 1 MB, so it is no Commodore program")
    if content.startswith(_USUAL_START_OF_PRG) or begins_with_a_linked_line(content):
        return content
    if _is_prg_with_false_links(content):
        return content
    return _decoded(content)


def _is_prg_with_false_links(content: bytes) -> bool:
    """LOAD mends the links, so some tools write any. Such a file begins as no text does, and has tokens."""
    head = content[:_HEAD_SIZE]
    is_utf_16 = head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or not any(head[::2])
    if is_utf_16 or not _NOT_IN_TEXT.search(head):
        return False
    try:
        lines = from_prg(content).lines
    except BadProgramError:
        return False
    return any(code >= FIRST_TOKEN for line in lines for code in line.crunched)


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
        if _ONLY_IN_PETSCII.search(content):
            return _BEYOND_ASCII.sub(_as_number, content.decode(BYTE_FOR_BYTE))
        return content.decode("cp1252", "replace")


def _as_number(character: re.Match[str]) -> str:
    return f"{{${ord(character.group()):02x}}}"
