"""One door for every file of soundings."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from retromt.curve import Curve
from retromt.errors import InputError
from retromt.files.archives import LARGEST_ARCHIVE, Archive, is_archive
from retromt.files.assembly import MOST_SITES, NoImpedancesError, Record, assemble_sounding, check_sites
from retromt.files.containers import OnError, each_file, each_sheet, files_to_try, naming, raise_it
from retromt.files.formats import records_in
from retromt.files.names import distinct_names
from retromt.files.numerals import number_or_nan
from retromt.files.options import Options, column_names
from retromt.files.table import NoTableError, parse_table
from retromt.files.text import LARGEST_FILE, content_of, decode, reading
from retromt.sounding import Sounding
from retromt.summaries import named

FilePath = str | os.PathLike[str]
_Site = TypeVar("_Site", bound=Sounding | Curve)

ENDINGS = (
    ".edi", ".xml", ".j", ".zss", ".zrr", ".zmm", ".avg",
    ".csv", ".tsv", ".txt", ".dat", ".data", ".emdata", ".xlsx", ".xlsm", ".zip",
)  # fmt: skip
"""Of the files that are tried in a folder or an archive."""


def read(
    path: FilePath,
    *,
    site: str | None = None,
    decimal: str | None = None,
    z_unit: str | None = None,
    columns: str | Sequence[str] | None = None,
    variance: str | None = None,
) -> Sounding:
    """Read one site. A file of several is refused, unless `site` names one; `read_all` gives them all."""
    soundings = read_all(path, site=site, decimal=decimal, z_unit=z_unit, columns=columns, variance=variance)
    if len(soundings) > 1:
        raise InputError(
            f"{os.fspath(path)} holds {len(soundings):,} sites, {named([one.site for one in soundings])}: "
            "choose one with --site, or take all with read_all"
        )
    return soundings[0]


def read_all(
    path: FilePath,
    *,
    site: str | Sequence[str] | None = None,
    decimal: str | None = None,
    z_unit: str | None = None,
    columns: str | Sequence[str] | None = None,
    variance: str | None = None,
    on_error: OnError | None = None,
    among_others: bool = False,
) -> list[Sounding]:
    """Read every site of a file, in its order, or those that `site` names.

    It may be SEG EDI, EMTF XML, a J-file, a Z-file, Zonge AVG, a ModEM list, the data of Occam1D or Occam2D, a table,
    a workbook of tables, or a zip of such files. The format is told by the content, not by the file's ending.

    `decimal` is "point" or "comma", for a table's 1,000. `z_unit` is "ohm" or "field" (mV/km/nT). `columns` names those
    of a table without a header. `variance` is "part" or "complex": of what the file's variances are. An option that
    cannot be obeyed is refused; if the file is read `among_others`, with the same options, it brings a warning.

    Raises InputError, naming the file. If there is an `on_error`, that gets those of single members or sheets instead.
    """
    options = Options(decimal, z_unit, column_names(columns), variance, are_shared=among_others)
    name = os.fspath(path)
    tell = naming(name, on_error)
    with reading(name):
        content = content_of(path, LARGEST_FILE, LARGEST_ARCHIVE)
        archive = Archive(content) if is_archive(content) else None
        if archive and not archive.is_workbook:
            soundings = _in_an_archive(archive, options, tell)
        else:
            soundings = _in_a_file(archive or content, Path(path).stem, options, tell)
        soundings = _with_distinct_names(soundings)
        return chosen_sites(soundings, site) if site not in (None, (), []) else soundings


def chosen_sites(sites: Sequence[_Site], names: str | Iterable[str]) -> list[_Site]:
    """For each name: those of that very name; else of that name in any case; else of that number."""
    chosen: set[int] = set()
    for name in names if isinstance(names, Iterable) and not isinstance(names, str) else [names]:
        wanted = str(name).strip()
        for key in (str, str.casefold, number_or_nan):
            if found := {id(site) for site in sites if key(site.site) == key(wanted)}:
                break
        else:
            raise InputError(f"there is no site {wanted!r}, only {named([site.site for site in sites])}")
        chosen |= found
    return [site for site in sites if id(site) in chosen]


def _in_a_file(content: bytes | Archive, stem: str, options: Options, tell: OnError) -> list[Sounding]:
    """Sites without a name take the file's."""
    records = (
        _in_a_workbook(content, options, tell)
        if isinstance(content, Archive)
        else records_in(decode(content), options)
    )
    check_sites(len(records))
    soundings = []
    empty = []
    for number, record in enumerate(records, start=1):
        name = record.site.strip() or (stem if len(records) == 1 else f"{stem} {number}")
        try:
            soundings.append(assemble_sounding(replace(record, site=name), options))
        except NoImpedancesError:
            empty.append(name)
    if not soundings:
        has_only_zeros = all(record.tensor.has_only_zeros() for record in records)
        raise NoImpedancesError("they are all 0, as in a template") if has_only_zeros else NoImpedancesError()
    return _with_notes(soundings, [f"{named(empty)}: left out for lack of impedances"] if empty else [])


def _in_a_workbook(workbook: Archive, options: Options, tell: OnError) -> list[Record]:
    """Where several sheets hold tables, a site takes its sheet's name, unless it has one that no other has."""
    by_sheet, notes = each_sheet(workbook, partial(parse_table, options=options), NoTableError, tell)
    uses = Counter(record.site for of_sheet in by_sheet.values() for record in of_sheet)
    records = []
    for title, of_sheet in by_sheet.items():
        for record in of_sheet:
            needs_the_title = len(by_sheet) > 1 and (not record.site or uses[record.site] > 1)
            records.append(replace(record, site=f"{title} {record.site}") if needs_the_title else record)
    records[0].notes.extend(notes)
    return records


def _in_an_archive(archive: Archive, options: Options, tell: OnError) -> list[Sounding]:
    names = files_to_try(archive, ENDINGS)
    options = replace(options, are_shared=options.are_shared or len(names) > 1)
    soundings: list[Sounding] = []

    def take(content: bytes | Archive, stem: str) -> None:
        if len(soundings) <= MOST_SITES:  # else the whole is refused below
            soundings.extend(_in_a_file(content, stem, options, raise_it))

    notes = each_file(archive, names, LARGEST_FILE, take, tell).notes
    check_sites(len(soundings))
    return _with_notes(soundings, notes)


def _with_notes(soundings: list[Sounding], notes: Sequence[str]) -> list[Sounding]:
    """On the first of them."""
    first, *others = soundings
    return [replace(first, notes=(*first.notes, *notes)), *others]


def _with_distinct_names(soundings: Sequence[Sounding]) -> list[Sounding]:
    names = distinct_names(sounding.site for sounding in soundings)
    return [replace(sounding, site=name) for sounding, name in zip(soundings, names, strict=True)]
