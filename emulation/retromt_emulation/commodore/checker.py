"""Faults in a listing that a Commodore reveals only when the line runs, or never."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from retromt_emulation.commodore import petscii
from retromt_emulation.commodore.tokeniser import KEYWORDS, TOKENS, crunch, numbered_lines

_LONGEST = 80  # characters that the screen editor takes


def _tokens(*words: str) -> bytes:
    return b"[" + b"".join(re.escape(bytes([TOKENS[word.encode()]])) for word in words) + b"]"


_TEXT = re.compile(
    rb'"[^"]*"?|' + _tokens("REM") + rb".*|" + _tokens("DATA") + rb'(?:"[^"]*"?|[^:"])*', re.DOTALL
)
_JUMP = re.compile(
    b"(?:"
    + _tokens("GOTO", "GOSUB", "THEN", "RUN")
    + b"|"
    + _tokens("GO")
    + b" *"
    + _tokens("TO")
    + rb") *(\d[\d ,]*)"
)
_NAME = re.compile(rb"\d[\d.]*E?|(" + _tokens("FN") + rb" *)?([A-Z][A-Z0-9]*)([$%]?) *(\(?)")
_OPERATORS = _tokens("+", "-", "*", "/", "^", ">", "=", "<")
_JOINING = _tokens("AND", "OR", "TO", "THEN", "STEP", "GOTO", "GOSUB", "+", "-", "*", "/", "^", ">", "=", "<")
_WORD = rb"(?!" + _OPERATORS + rb")([\x80-\xcb])"
_STARTS = b"(?:^|:|" + _tokens("THEN", "FOR", "LET") + b") *"
_NEEDS_NAME = _tokens("FOR", "LET", "IF", "DEF", "ON", "PRINT", "PRINT#", "POKE", "WAIT", "SYS")
_HIDDEN = (
    re.compile(
        rb"[A-Z]\d*(?!" + _JOINING + b"|" + _tokens("TAB(", "SPC(") + b")" + _WORD + rb"(?!\()"
    ),  # after letters
    re.compile(
        _STARTS + b"(?:[A-Z][A-Z0-9]*|(?!" + _NEEDS_NAME + b"))" + _WORD + rb"[A-Z0-9]*[$%]? *" + _tokens("=")
    ),  # assigned to
)


@dataclass(frozen=True, slots=True)
class Finding:
    line: int
    message: str


def check_listing(listing: str) -> list[Finding]:
    """Lines too long to type, keywords inside names, names alike in two letters, jumps to missing lines."""
    lines = numbered_lines(listing)
    spellings: dict[tuple[bool, bytes, bytes, bytes], bytes] = {}
    return [
        Finding(number, message)
        for number in lines
        for message in dict.fromkeys(_faults(number, lines, spellings))
    ]


def _faults(
    number: int, lines: dict[int, str], spellings: dict[tuple[bool, bytes, bytes, bytes], bytes]
) -> Iterator[str]:
    length = len(petscii.encode(f"{number} {lines[number]}"))
    if length > _LONGEST:
        yield f"it has {length} characters, and only {_LONGEST} can be typed"
    code = _TEXT.sub(b'""', crunch(lines[number]))
    for targets in _JUMP.findall(code):
        for target in re.findall(rb"\d+", targets.replace(b" ", b"")):
            if int(target) not in lines:
                yield f"it jumps to line {int(target)}, which does not exist"
    for pattern in _HIDDEN:
        for token in pattern.findall(code):
            yield f"the keyword {KEYWORDS[token[0] - 0x80]} hides in a name"
    for function, name, kind, bracket in _NAME.findall(code):
        first = spellings.setdefault((bool(function), name[:2], kind, bracket), name)
        if first != name:
            yield f"{name.decode()} is the same variable as {first.decode()}: only two letters count"
