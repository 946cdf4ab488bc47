"""From what a user names to single soundings: files of several sites, folders, archives and disks."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, cast

from retromt import Curve, InputError, Sounding, Table, read_all
from retromt.files import chosen_sites
from retromt.inputs import Data, as_curve, sounding_files
from retromt_bridge.api.cores import on_all_cores
from retromt_bridge.disk.soundings import is_disk, soundings_on
from retromt_bridge.results.batch import Failure


@dataclass(frozen=True, slots=True)
class Item:
    """One sounding or curve."""

    data: Sounding | Curve
    file: str | None = None
    has_company: bool = False  # its file holds other sites
    late_options: Mapping[str, Any] = field(default_factory=dict)  # for reading, though it was read already

    def curve(self, options: Mapping[str, Any]) -> Curve:
        try:
            return as_curve(self.data, **self.late_options, **options)
        except InputError as error:
            raise self.named(error) from None

    def named(self, error: Exception) -> Exception:
        """The same error with the file in front, and the site if that is needed."""
        if self.file is None or str(error).startswith(self.file):
            return error
        site = f"{self.data.site}: " if self.has_company else ""
        return type(error)(f"{self.file}: {site}{error}")

    def failure(self, error: Exception) -> Failure:
        return Failure(self.file or str(getattr(self.data, "site", self.data)), self.named(error))


def items_in(data: Data | Iterable[Data], file_options: Mapping[str, Any]) -> list[Item | Failure]:
    """A file that cannot be read is a Failure, and costs the others nothing. A file alone raises its error."""
    options = dict(file_options)
    wanted = options.pop("site", None)
    sources = _sources(data)
    read = partial(_items_of, options=options, among_others=len(sources) > 1)
    found = [item for items in on_all_cores(sources, read, read) for item in items]
    if is_one(data) and isinstance(found[0], Failure) and len(found) == 1:
        raise found[0].error
    return _chosen(found, wanted) if wanted else found


def is_one(data: object) -> bool:
    """No list, and no folder."""
    if isinstance(data, str | os.PathLike):
        return not Path(data).is_dir()
    return not isinstance(data, Iterable) or _is_table(data)


def _is_table(data: object) -> bool:
    """A DataFrame or an array can be looped over, but is no list of soundings. The work will refuse it."""
    return isinstance(data, Table | Mapping) or getattr(data, "ndim", 1) != 1


def _sources(data: Data | Iterable[Data]) -> list[Data]:
    """With the files of each folder in its place."""
    if is_one(data):
        return [cast(Data, data)]
    sources: list[Data] = []
    for item in [data] if isinstance(data, str | os.PathLike) else cast(Iterable[Data], data):
        sources += sounding_files(item) if isinstance(item, str | os.PathLike) else [item]
    if not sources:
        raise InputError("the list of soundings is empty")
    return sources


def _items_of(source: Data, options: Mapping[str, Any], among_others: bool) -> list[Item | Failure]:
    if not isinstance(source, str | os.PathLike):
        return [Item(source, late_options=options)]
    file = os.fspath(source)
    errors: list[InputError] = []
    try:
        if is_disk(source):
            soundings = _on_a_disk(file, options, among_others)
        else:
            soundings = read_all(source, **options, on_error=errors.append, among_others=among_others)
    except InputError as error:
        return [Failure(file, error)]
    items = [Item(sounding, file, has_company=len(soundings) > 1) for sounding in soundings]
    return [*items, *(Failure(file, error) for error in errors)]


def _on_a_disk(file: str, options: Mapping[str, Any], among_others: bool) -> list[Sounding]:
    refusals = tuple(f"--{name.replace('_', '-')} does not apply to a disk" for name in options)
    if refusals and not among_others:
        raise InputError(f"{file}: {refusals[0]}")
    return [replace(sounding, warnings=refusals) for sounding in soundings_on(file)]


def _chosen(found: list[Item | Failure], wanted: str | Iterable[str]) -> list[Item | Failure]:
    """A file that could not be read may have held the site, so its failure stays."""
    sites = [
        item.data for item in found if isinstance(item, Item) and isinstance(item.data, Sounding | Curve)
    ]
    if not sites:
        return found
    chosen = {id(site) for site in chosen_sites(sites, wanted)}
    return [item for item in found if isinstance(item, Failure) or id(item.data) in chosen]
