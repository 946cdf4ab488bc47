"""One door for coil data: tables, XYZ files, workbooks, and zips of those."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath

from retromt.errors import InputError
from retromt.files.archives import LARGEST_ARCHIVE, Archive, is_archive
from retromt.files.coil_limits import LARGEST_COIL_FILE, Budget
from retromt.files.coil_line import COIL_UNITS, CoilLine
from retromt.files.coil_sites import chosen_lines, named_after, with_distinct_names
from retromt.files.coil_table import CoilOptions, parse_coil_table
from retromt.files.coil_unread import NoCoilTableError
from retromt.files.options import Options, column_names
from retromt.files.text import MEGABYTE, content_of, decode, reading
from retromt.summaries import named

_OnError = Callable[[InputError], None]

_ENDINGS = (".xyz", ".csv", ".tsv", ".txt", ".dat", ".asc", ".xlsx", ".xlsm")  # that are tried in an archive


def read_coils(
    path: str | os.PathLike[str],
    *,
    unit: str | None = None,
    decimal: str | None = None,
    site: str | None = None,
    columns: str | Sequence[str] | None = None,
) -> CoilLine:
    """Read one line or station. A file of several is refused, unless `site` names one; see `read_all_coils`."""
    lines = read_all_coils(path, unit=unit, decimal=decimal, site=site, columns=columns)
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
    on_error: _OnError | None = None,
) -> list[CoilLine]:
    """Read the data of horizontal coplanar coils: every line and station of a file, or those that `site` names.

    A long table has the columns `frequency_hz`, `in_phase_ppm` and `quadrature_ppm`. A wide table or an XYZ file has
    a row for each sounding, under headings such as `I_380` and `Q_380`, BGR's `REAL_1` or MaxMin's `110Hz_I`.
    The file may be a workbook of such tables, or a zip of such files.

    `unit` is "ppm", "ppt" or "percent", and overrides what the file says or its format implies. `decimal` is "point"
    or "comma", for a table whose numbers do not settle that. `columns` names those of a table without a header.

    Raises InputError, naming the file. If there is an `on_error`, that gets the errors of an archive's members instead.
    """
    if unit is not None and unit not in COIL_UNITS:
        raise InputError(f"unit must be ppm, ppt or percent, not {unit!r}")
    options = CoilOptions(unit, Options(decimal).decimal, column_names(columns))
    name = os.fspath(path)

    def tell(error: InputError) -> None:
        if on_error is None:
            raise error
        on_error(InputError(f"{name}: {error}"))

    with reading(name):
        content = _unwrapped(content_of(path, LARGEST_COIL_FILE))
        if isinstance(content, Archive) and not content.is_workbook:
            lines = _in_an_archive(content, options, tell)
        else:
            lines = _in_a_file(content, Path(path).stem, options, Budget())
        lines = with_distinct_names(lines)
        return chosen_lines(lines, site) if site not in (None, (), []) else lines


def _unwrapped(content: bytes) -> str | Archive:
    return Archive(content) if is_archive(content) else decode(content)


def _in_a_file(content: str | Archive, stem: str, options: CoilOptions, budget: Budget) -> list[CoilLine]:
    if isinstance(content, str):
        return named_after(stem, parse_coil_table(content, options, budget))
    if not content.is_workbook:
        raise InputError("an archive within an archive is not opened: unpack it first")
    return _in_a_workbook(content, stem, options, budget)


def _in_a_workbook(workbook: Archive, stem: str, options: CoilOptions, budget: Budget) -> list[CoilLine]:
    if options.decimal == "comma":
        raise InputError("--decimal comma does not suit a workbook, whose cells hold their numbers as such")
    by_sheet: dict[str, list[CoilLine]] = {}
    refusals: dict[str, InputError] = {}
    for title, text in workbook.sheets().items():
        try:
            if text.strip():
                by_sheet[title] = parse_coil_table(text, options, budget)
        except NoCoilTableError as refusal:
            refusals[title] = refusal
        except InputError as error:
            raise InputError(f"sheet {title!r}: {error}") from None
    if not by_sheet:
        raise next(iter(refusals.values()), InputError("the workbook is empty"))
    lines = [
        line
        for title, own in by_sheet.items()
        for line in named_after(title if len(by_sheet) > 1 else stem, own)
    ]
    return _with_a_note(lines, "no coil data were found on the sheet", list(map(repr, refusals)))


def _in_an_archive(archive: Archive, options: CoilOptions, tell: _OnError) -> list[CoilLine]:
    members = {PurePosixPath(member.filename): member for member in archive.members}
    visible = sorted(path for path in members if not _is_hidden(path))
    tried = [path for path in visible if path.suffix.lower() in _ENDINGS or len(visible) == 1]
    if not tried:
        raise InputError(f"the archive has no file ending in {', '.join(_ENDINGS)}")
    budget = Budget()
    unpacked = archive.size
    lines: list[CoilLine] = []
    refusals = []
    for path in tried:
        try:
            with reading(named([str(path)])):
                content = _unwrapped(archive.unpacked(members[path], LARGEST_ARCHIVE))
                unpacked += content.size if isinstance(content, Archive) else 0
                if unpacked > LARGEST_ARCHIVE:
                    limit = LARGEST_ARCHIVE // MEGABYTE
                    raise InputError(f"unpacked, the archive is larger than the limit of {limit} MB")
                lines += _in_a_file(content, path.stem, options, budget)
        except InputError as error:
            refusals.append(error)
    if not lines:
        raise refusals[0]
    for refusal in refusals:
        tell(refusal)
    others = sorted(map(str, set(visible) - set(tried)))
    return _with_a_note(lines, "passed over in the archive for the ending:", others)


def _is_hidden(path: PurePosixPath) -> bool:
    return path.name.startswith((".", "~$")) or "__MACOSX" in path.parts


def _with_a_note(lines: list[CoilLine], start: str, names: list[str]) -> list[CoilLine]:
    """On all of them, so that it outlasts a choice; and only if there are names."""
    return (
        [replace(line, notes=(*line.notes, f"{start} {named(names)}")) for line in lines] if names else lines
    )
