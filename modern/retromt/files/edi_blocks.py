"""The syntax of SEG EDI: blocks that open with ">NAME", and hold options or numbers."""

import re
from dataclasses import dataclass

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.numerals import fortran_numbers, number_or_nan

_COMMENT = re.compile(r"^[ \t]*>!.*", re.MULTILINE)
_OPENING = re.compile(r"^[ \t]*>[ \t]*(=?[A-Za-z][\w.]*|!)", re.MULTILINE)
_COUNT = re.compile(r"//\s*(?P<count>\d{1,9})")
_VALUE = r'[ \t]*=[ \t]*(?:"(?P<quoted>.*?)"(?=\s|$)|(?P<rest_of_line>.*))'
_NEXT_OPTION_OR_COUNT = re.compile(r"\s\w+ ?=|//")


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
        announced = _COUNT.search(self.text)
        if announced:
            body = self.text[announced.end() :]
        else:
            _, _, body = self.text.partition("\n")
        values = fortran_numbers(body, f">{self.name}")
        if announced and len(values) != int(announced["count"]):
            raise InputError(
                f">{self.name} has {len(values)} values, not the {announced['count']} that it announces"
            )
        return np.where(values == empty, np.nan, values)


class EdiFile:
    """The blocks of a file, by name."""

    def __init__(self, text: str) -> None:
        _, *parts = _OPENING.split(_COMMENT.sub("", text))
        names = parts[0::2]
        bodies = parts[1::2]
        self._blocks = [Block(name.upper(), body) for name, body in zip(names, bodies, strict=True)]
        self._first_by_name = {block.name: block for block in reversed(self._blocks)}
        if not self.has("END"):
            raise InputError(f"the file is cut short: it ends in >{self._blocks[-1].name}, without >END")
        self.empty = number_or_nan(self.first("HEAD").option("EMPTY"))  # its mark for a missing value

    def has(self, *names: str) -> bool:
        """Whether there is a block with any of these names."""
        return any(name in self._first_by_name for name in names)

    def first(self, name: str) -> Block:
        """The first block of this name, or an empty one."""
        return self._first_by_name.get(name, Block(name, ""))

    def every(self, *names: str) -> list[Block]:
        """The blocks with any of these names, in the file's order."""
        return [block for block in self._blocks if block.name in names]

    def column(self, name: str, count: int) -> Floats:
        """A block's values, which must be one for each of `count` frequencies."""
        values = self.first(name).values(self.empty)
        if len(values) != count:
            raise InputError(f">{name} has {len(values)} values for {count} frequencies")
        return values

    def optional_column(self, name: str, count: int, default: float = np.nan) -> Floats:
        """As `column`, but filled with `default` if the file lacks the block."""
        return self.column(name, count) if self.has(name) else np.full(count, default)
