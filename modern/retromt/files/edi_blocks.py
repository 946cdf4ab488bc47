"""The syntax of SEG EDI: blocks that open with ">NAME", and hold options or numbers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.assembly import check_sites
from retromt.files.numerals import fortran_numbers, number_or_nan

_OPENING = re.compile(r"^[ \t]*>[ \t]*(=?[A-Za-z][\w.]*)", re.MULTILINE)
_COMMENT_ANYWHERE = re.compile(r">![^!>]{0,2000}!.*|>!.*|^[ \t]*!.*", re.MULTILINE)
_COMMENT_AMONG_NUMBERS = re.compile(r"/\*[^/]{0,2000}\*/|(?:[!#%>]|/\*|//).*")
_COUNT = re.compile(r"//\s*(?P<count>\d{1,9})")
_VALUE = r'[ \t]*=[ \t]*(?:"(?P<quoted>.{0,1000}?)"(?=\s|$)|(?P<rest_of_line>.{0,1000}))'
_NEXT_OPTION_OR_COUNT = re.compile(r"\s\w+ ?=|//")
# After the name: options and perhaps a count, or nothing. Free text has other words.
_LIKE_A_BLOCK = re.compile(r"[ \t]*(?:\w+[ \t]*=|//|$)", re.MULTILINE)
_SECTIONS = ("=MTSECT", "=EMAPSECT", "=SPECTRASECT", "=OTHERSECT", "=TSERIESSECT")
_OF_THE_WHOLE_SITE = ("HEAD", "INFO", "=DEFINEMEAS", "HMEAS", "EMEAS")
_AFTER_FREE_TEXT = (*_OF_THE_WHOLE_SITE, *_SECTIONS, "FREQ", "SPECTRA", "END")
_MOST_BLOCKS = 500_000


@dataclass(frozen=True, slots=True)
class Block:
    name: str  # in upper case
    text: str  # from the name up to the next block

    def option(self, key: str) -> str:
        """The value of KEY=value, or "". A value in quotes may hold blanks."""
        found = re.search(rf"\b{key}{_VALUE}", self.text, re.IGNORECASE)
        if not found:
            return ""
        if found["quoted"] is not None:
            return found["quoted"]
        return _NEXT_OPTION_OR_COUNT.split(found["rest_of_line"])[0].strip()

    def values(self, empty: float = np.nan) -> Floats:
        """The numbers after "//count", or else after the first line. Those equal to `empty` become NaN."""
        announced, values = self._count_and_values()
        if announced and len(set(values[announced - 1 :].tolist())) == 1:
            values = values[:announced]  # one writer fills the last line up with its last value
        if announced not in (None, len(values)):
            raise InputError(f">{self.name} has {len(values)} values, not the {announced} that it announces")
        return np.where(values == empty, np.nan, values)

    def is_short(self) -> bool:
        """Whether it has fewer values than it announces, or something else in their place."""
        try:
            announced, values = self._count_and_values()
        except InputError:
            return True
        return len(values) < (announced or 1)

    def _count_and_values(self) -> tuple[int | None, Floats]:
        announced = _COUNT.search(self.text)
        body = self.text[announced.end() :] if announced else self.text.partition("\n")[2]
        values = fortran_numbers(_COMMENT_AMONG_NUMBERS.sub("", body), f">{self.name}")
        return int(announced["count"]) if announced else None, values


class Section:
    """The blocks of one section by name, with those that describe its site."""

    def __init__(self, blocks: Sequence[Block], is_last_and_open: bool = False) -> None:
        self.blocks = blocks
        self.is_last_and_open = is_last_and_open  # the file ends in it, without >END
        self._first_by_name = {block.name: block for block in reversed(blocks)}
        self.empty = number_or_nan(self.first("HEAD").option("EMPTY"))  # its mark for a missing value

    def has(self, *names: str) -> bool:
        """Whether there is a block with any of these names."""
        return any(name in self._first_by_name for name in names)

    def first(self, *names: str) -> Block:
        """The first block of the first of these names that there is, or an empty one."""
        return next((self._first_by_name[name] for name in names if self.has(name)), Block(names[0], ""))

    def every(self, *names: str) -> list[Block]:
        """The blocks with any of these names, in the file's order."""
        return [block for block in self.blocks if block.name in names]

    def column(self, name: str, count: int) -> Floats:
        """A block's values, which must be one for each of `count` frequencies."""
        values = self.first(name).values(self.empty)
        if len(values) != count:
            raise InputError(f">{name} has {len(values)} values for {count} frequencies")
        return values

    def optional_column(self, name: str, count: int) -> Floats:
        """As `column`, but NaN if the block is missing."""
        return self.column(name, count) if self.has(name) else np.full(count, np.nan)


def sections_by_head(text: str) -> list[list[Section]]:
    """Each >HEAD begins a file of its own, as when several are joined."""
    files: list[list[Block]] = []
    for block in _blocks(text):
        if not files or (block.name == "HEAD" and len(files[-1]) > 1):
            files.append([])
        files[-1].append(block)
    check_sites(sum(block.name in ("HEAD", "FREQ") for file in files for block in file) // 2)
    return [list(_sections(file, is_last=file is files[-1])) for file in files]


def _blocks(text: str) -> Iterator[Block]:
    """A line of >INFO that happens to start with > stays part of its free text."""
    text = _COMMENT_ANYWHERE.sub("", text)
    name, start = "", 0
    for number, opening in enumerate(_OPENING.finditer(text)):
        if number > _MOST_BLOCKS:
            raise InputError(f"the file has more than the limit of {_MOST_BLOCKS:,} blocks")
        next_name = opening[1].upper()
        if name == "INFO" and not (
            next_name in _AFTER_FREE_TEXT and _LIKE_A_BLOCK.match(text, opening.end())
        ):
            continue
        if name:
            yield Block(name, text[start : opening.start()])
        name, start = next_name, opening.end()
    if name:
        yield Block(name, text[start:])


def _sections(blocks: Sequence[Block], is_last: bool) -> Iterator[Section]:
    """A second >FREQ begins one too. The description of the site is that which came last before it."""
    site: list[Block] = []
    parts: list[tuple[list[Block], list[Block]]] = []
    has_frequencies = False
    for block in blocks:
        if block.name in _OF_THE_WHOLE_SITE:
            if block.name == "=DEFINEMEAS" and parts:
                site = [one for one in site if one.name in ("HEAD", "INFO")]
            site.append(block)
            continue
        if not parts or block.name in _SECTIONS or (block.name == "FREQ" and has_frequencies):
            parts.append((site, []))
            has_frequencies = False
        has_frequencies |= block.name == "FREQ"
        parts[-1][1].append(block)
    if sum(len(site) for site, _ in parts) > _MOST_BLOCKS:
        raise InputError(f"the file has more than the limit of {_MOST_BLOCKS:,} blocks")
    is_open = is_last and not any(block.name == "END" for block in blocks)
    for number, (its_site, own) in enumerate(parts or [(site, [])], start=1):
        yield Section([*its_site, *own], is_last_and_open=is_open and number >= len(parts))
