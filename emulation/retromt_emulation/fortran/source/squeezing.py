"""A statement without its blanks, which mean nothing in fixed form, and with its texts out of the way.

In squeezed form a quoted text is its bytes in hexadecimal between apostrophes, and a Hollerith text the same
between quotation marks. So no comma, bracket or keyword inside a text can mislead what reads the statement.
"""

import re
from collections.abc import Iterator, Sequence

from retromt_emulation.fortran.source.refusals import RefusalError

QUOTED = r"'[0-9A-F]*'"
HOLLERITH = r'"[0-9A-F]*"'

_COUNT = re.compile(r"""(?<= [(,/=*.+\-"'] ) \d+ $""", re.VERBOSE)
_COUNT_IN_A_FORMAT = re.compile(r"\d+$")
_LENGTH_OF_A_TYPE = re.compile(r"(CHARACTER|COMPLEX|INTEGER|LOGICAL|REAL)\*\d+")  # as in REAL*8 H
_LONGEST_COUNT = 8  # characters
_BRACKETS = {"(": 1, ")": -1}


def squeezed(cards: Sequence[str]) -> list[str]:
    """The statements on a card and its continuations. Only a semicolon makes more than one."""
    characters = _Characters(cards)
    statements = []
    text = ""
    for character in characters:
        if character == "!":
            characters.skip_rest_of_card()
        elif character == ";":
            statements.append(text)
            text = ""
        elif character in "'\"" or (character == "*" and text.startswith("FORMAT(")):  # CDC quoted with *
            text += f"'{_hexadecimal(characters.up_to(character))}'"
        elif character in "Hh" and (count := _hollerith_count(text)):
            text = f'{text.removesuffix(count)}"{_hexadecimal(characters.take(int(count)))}"'
        elif not character.isspace():
            text += character.upper()
    return [statement for statement in (*statements, text) if statement]


def restored(text: str) -> str:
    """With its texts as a compiler reads them."""
    return re.sub(f"{QUOTED}|{HOLLERITH}", lambda found: _spelled(found.group()), text)


def bytes_of(literal: str) -> bytes:
    """Of a quoted or Hollerith text in squeezed form."""
    return bytes.fromhex(literal[1:-1])


def outside_brackets(text: str) -> str:
    """With a blank for all that stands between brackets, so that what is left keeps its places."""
    kept = []
    depth = 0
    for character in text:
        before = depth
        depth += _BRACKETS.get(character, 0)
        if depth < 0:
            raise RefusalError("a bracket is closed that was not opened")
        kept.append(" " if min(before, depth) else character)
    if depth:
        raise RefusalError("a bracket is not closed")
    return "".join(kept)


def split(text: str, separator: str = ",") -> list[str]:
    """At the separators that stand outside brackets. An empty text has no parts."""
    parts = []
    start = 0
    for outline in outside_brackets(text).split(separator):
        parts.append(text[start : start + len(outline)])
        start += len(outline) + len(separator)
    return parts if text else []


def bracketed(text: str) -> tuple[str, str]:
    """Of a text that starts with a bracket: what stands inside it, and what follows."""
    end = outside_brackets(text).index(")")
    return text[1:end], text[end + 1 :]


class _Characters:
    """Those of several cards, in a row."""

    def __init__(self, cards: Sequence[str]) -> None:
        self._text = "".join(cards)
        self._card_ends = [0]
        for card in cards:
            self._card_ends.append(self._card_ends[-1] + len(card))
        self._position = 0

    def __iter__(self) -> Iterator[str]:
        while self._position < len(self._text):
            yield self.take(1)

    def take(self, count: int) -> str:
        taken = self._text[self._position : self._position + count]
        if len(taken) < count:
            raise RefusalError(f"the statement ends inside a Hollerith text of {count} characters")
        self._position += count
        return taken

    def up_to(self, quote: str) -> str:
        """The rest of a quoted text, in which a doubled quote stands for one."""
        mark = re.escape(quote)
        rest = re.compile(f"((?:[^{mark}]|{mark}{mark})*){mark}").match(self._text, self._position)
        if not rest:
            raise RefusalError("a quoted text is not closed")
        self._position = rest.end()
        return rest[1].replace(2 * quote, quote)

    def skip_rest_of_card(self) -> None:
        self._position = next(end for end in self._card_ends if end >= self._position)


def _hollerith_count(text: str) -> str:
    """The digits at its end, if an H after them opens a Hollerith text."""
    if _LENGTH_OF_A_TYPE.fullmatch(text):
        return ""
    pattern = _COUNT_IN_A_FORMAT if text.startswith("FORMAT(") else _COUNT
    found = pattern.search(text[-_LONGEST_COUNT:])
    return found.group() if found else ""


def _hexadecimal(text: str) -> str:
    return text.encode().hex().upper()


def _spelled(literal: str) -> str:
    content = bytes_of(literal)
    if literal.startswith('"'):
        return f"{len(content)}H{content.decode()}"
    return "'" + content.decode().replace("'", "''") + "'"
