"""One door for coil data: tables, XYZ files, workbooks, and zips of those."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from retromt.errors import InputError
from retromt.files.archives import LARGEST_ARCHIVE, Archive, is_archive
from retromt.files.coils.geometry import PairChoice
from retromt.files.coils.limits import LARGEST_COIL_FILE, Budget
from retromt.files.coils.line import COIL_UNITS, CoilLine
from retromt.files.coils.sites import chosen_lines, named_after, with_distinct_names
from retromt.files.coils.table import CoilOptions, parse_coil_table
from retromt.files.coils.unread import NoCoilTableError
from retromt.files.containers import OnError, each_file, each_sheet, files_to_try, naming, raise_it
from retromt.files.options import Options, column_names
from retromt.files.text import content_of, decode, reading
from retromt.summaries import named

_ENDINGS = (".xyz", ".csv", ".tsv", ".txt", ".dat", ".asc", ".xlsx", ".xlsm")  # that are tried in an archive


def read_coils(
    path: str | os.PathLike[str],
    *,
    unit: str | None = None,
    decimal: str | None = None,
    site: str | None = None,
    columns: str | Sequence[str] | None = None,
    all_pairs: bool = False,
    geometry: str | None = None,
) -> CoilLine:
    """Read one line or station. A file of several is refused, unless `site` names one; see `read_all_coils`."""
    lines = read_all_coils(
        path, unit=unit, decimal=decimal, site=site, columns=columns, all_pairs=all_pairs, geometry=geometry
    )
    if len(lines) > 1:
        raise InputError(
            f"{os.fspath(path)} holds {len(lines):,} lines or stations, {named([line.name for line in lines])}: "
            "choose one with `site`, or take all with read_all_coils"
        )
    return lines[0]


def read_all_coils(
    path: str | os.PathLike[str],
    *,
    unit: str | None = None,
    decimal: str | None = None,
    site: str | Sequence[str] | None = None,
    columns: str | Sequence[str] | None = None,
    on_error: OnError | None = None,
    all_pairs: bool = False,
    geometry: str | None = None,
) -> list[CoilLine]:
    """Read the data of horizontal coplanar coils: every line and station of a file, or those that `site` names.

    A long table has the columns `frequency_hz`, `in_phase_ppm` and `quadrature_ppm`. A wide table or an XYZ file has
    a row for each sounding, under headings such as `I_380` and `Q_380`, BGR's `REAL_1` or MaxMin's `110Hz_I`.
    The file may be a workbook of such tables, or a zip of such files.

    `unit` is "ppm", "ppt" or "percent", and overrides what the file says or its format implies. `decimal` is "point"
    or "comma", for a table whose numbers do not settle that. `columns` names those of a table without a header.

    `all_pairs` keeps vertical coplanar and coaxial pairs too. `geometry` is "hcp", "vcp" or "coaxial", for the pairs of
    which the file does not say it; the last two imply `all_pairs`. A file that says otherwise of its pairs is refused.

    Raises InputError, naming the file. If there is an `on_error`, that gets those of single members or sheets instead.
    """
    if unit is not None and unit not in COIL_UNITS:
        raise InputError(f"unit must be ppm, ppt or percent, not {unit!r}")
    options = CoilOptions(
        unit, Options(decimal).decimal, column_names(columns), PairChoice.of(all_pairs, geometry)
    )
    name = os.fspath(path)
    tell = naming(name, on_error)
    with reading(name):
        content = _unwrapped(content_of(path, LARGEST_COIL_FILE))
        if isinstance(content, Archive) and not content.is_workbook:
            lines = _in_an_archive(content, options, tell)
        else:
            lines = _in_a_file(content, Path(path).stem, options, Budget(), tell)
        lines = with_distinct_names(lines)
        return chosen_lines(lines, site) if site not in (None, (), []) else lines


def _unwrapped(content: bytes) -> str | Archive:
    return Archive(content) if is_archive(content) else decode(content)


def _in_a_file(
    content: str | Archive, stem: str, options: CoilOptions, budget: Budget, tell: OnError
) -> list[CoilLine]:
    parse = partial(parse_coil_table, options=options, budget=budget)
    if isinstance(content, str):
        return named_after(stem, parse(content))
    if options.decimal == "comma":
        raise InputError("--decimal comma does not suit a workbook, whose cells hold their numbers as such")
    by_sheet, notes = each_sheet(content, parse, NoCoilTableError, tell)
    is_alone = len(by_sheet) == 1
    return _with_notes(
        [named_after(stem if is_alone else title, own) for title, own in by_sheet.items()], notes
    )


def _in_an_archive(archive: Archive, options: CoilOptions, tell: OnError) -> list[CoilLine]:
    budget = Budget()

    def read(content: bytes | Archive, stem: str) -> list[CoilLine]:
        return _in_a_file(
            content if isinstance(content, Archive) else decode(content), stem, options, budget, raise_it
        )

    by_file, notes = each_file(archive, files_to_try(archive, _ENDINGS), LARGEST_ARCHIVE, read, tell)
    return _with_notes(by_file.values(), notes)


def _with_notes(parts: Iterable[list[CoilLine]], notes: Sequence[str]) -> list[CoilLine]:
    """On all their lines, so that they outlast a choice."""
    return [replace(line, notes=(*line.notes, *notes)) for lines in parts for line in lines]
