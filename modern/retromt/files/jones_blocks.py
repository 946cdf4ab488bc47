"""The syntax of Jones's J-files: settings, a site's name, and blocks that announce their number of rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.assembly import check_sites
from retromt.files.numerals import fortran_numbers
from retromt.files.tensors import check_count

_COMMENT = re.compile(r"^[ \t]*#.*", re.MULTILINE)
_SETTING = re.compile(r"[ \t]*>[ \t]*(?P<key>\w+)[ \t]*[=:](?P<value>.*)")
_BLOCK_OPENING = re.compile(  # such as "ZXY S.I.", and the count of rows on the next line
    r"^[ \t]*(?P<name>[ZRSQCT](?:[XYZT][XYEM]|AV|DE))\b(?P<label>.*)\n\s{0,200}(?P<count>\d{1,9})[ \t]*$",
    re.MULTILINE | re.IGNORECASE,
)
_MOST_BLOCKS = 100_000
_MISSING = -999
_FEWEST_COLUMNS = 3  # the period, and a datum's two parts
_COLUMNS_USED = 9  # an R block's two weights are the last


@dataclass(frozen=True, slots=True)
class Block:
    kind: str  # Z for impedances, R for resistivities and phases; the others are not used
    mode: str  # such as XY or TE
    label: str  # the rest of the first line, which may name a unit
    frequency: Floats
    columns: Floats  # those after the period, as (column, frequency)


@dataclass(frozen=True, slots=True)
class Site:
    name: str
    settings: dict[str, str]  # by the key in upper case
    blocks: list[Block] = field(default_factory=list)


def is_j_file(text: str) -> bool:
    return bool(_BLOCK_OPENING.search(text))


def sites_in(text: str) -> list[Site]:
    """A site's name may stand above each of its blocks. Another name, or new settings, begin the next site."""
    sites: list[Site] = []
    for head, block in _blocks_with_heads(_COMMENT.sub("", text)):
        settings = {found["key"].upper(): found["value"] for line in head if (found := _SETTING.match(line))}
        names = [line.split()[0] for line in head if not line.lstrip().startswith(">")]
        name = names[-1] if names else settings.get("STATION", "").strip()
        if not sites or name not in ("", sites[-1].name) or settings not in ({}, sites[-1].settings):
            sites.append(Site(name, settings))
            check_sites(len(sites))
        sites[-1].blocks.append(block)
    return sites


def _blocks_with_heads(text: str) -> Iterator[tuple[list[str], Block]]:
    """Each with the lines between it and the rows of the block before."""
    openings = list(_BLOCK_OPENING.finditer(text))
    if len(openings) > _MOST_BLOCKS:
        raise InputError(f"the file has more than the limit of {_MOST_BLOCKS:,} blocks")
    ends = [opening.start() for opening in openings] + [len(text)]
    head = _lines(text[: ends[0]])
    for opening, end in zip(openings, ends[1:], strict=True):
        count = int(opening["count"])
        check_count(count)
        lines = _lines(text[opening.end() : end])
        rows, next_head = lines[:count], lines[count:]
        if next_head and _is_a_row(next_head[0]):
            raise _damaged(opening)
        yield head, _block(opening, rows)
        head = next_head
    if any(_SETTING.match(line) for line in head):
        raise InputError("the file is cut short: it ends in the head of a site")


def _lines(text: str) -> list[str]:
    return [line for line in text.split("\n") if line.strip()]


def _is_a_row(line: str) -> bool:
    try:
        return len(fortran_numbers(line, "")) >= _FEWEST_COLUMNS
    except InputError:
        return False


def _block(opening: re.Match[str], lines: list[str]) -> Block:
    name = opening["name"].upper()
    rows = [fortran_numbers(line, f"the {name} block") for line in lines]
    widths = {len(row) for row in rows}
    if (
        len(rows) != int(opening["count"])
        or len(widths) > 1
        or min(widths, default=_COLUMNS_USED) < _FEWEST_COLUMNS
    ):
        raise _damaged(opening)
    table = np.full((len(rows), _COLUMNS_USED), np.nan)
    for index, row in enumerate(rows):
        used = row[:_COLUMNS_USED]
        table[index, : len(used)] = used
    table = np.where(table == _MISSING, np.nan, table)
    table = table[np.isfinite(table[:, 0])]
    period = table[:, 0]
    frequency = np.where(period < 0, -period, 1 / period)  # a negative period is a frequency
    return Block(name[0], name[1:], opening["label"], frequency, table[:, 1:].T)


def _damaged(opening: re.Match[str]) -> InputError:
    return InputError(
        f"the {opening['name']} block is cut short or damaged: it announces {opening['count']} full rows"
    )
