"""Going through the files of an archive and the sheets of a workbook. A bad one costs the others nothing."""

from collections.abc import Callable, Sequence
from pathlib import PurePosixPath
from typing import Generic, NamedTuple, TypeVar

from retromt.errors import InputError
from retromt.files.archives import LARGEST_ARCHIVE, Archive, is_archive
from retromt.files.text import MEGABYTE, reading
from retromt.summaries import named

OnError = Callable[[InputError], None]
_Found = TypeVar("_Found")


class Parts(NamedTuple, Generic[_Found]):
    found: dict[str, _Found]  # by the name of the file or the sheet
    notes: list[str]  # on what was passed over


def raise_it(error: InputError) -> None:
    raise error


def naming(file: str, on_error: OnError | None) -> OnError:
    """For the error of one part. Without an `on_error` it is raised, and gets the file's name from `reading`."""
    return (lambda error: on_error(InputError(f"{file}: {error}"))) if on_error else raise_it


def files_to_try(archive: Archive, endings: Sequence[str]) -> list[str]:
    """A file alone may have any name."""
    visible = _visible(archive)
    tried = [name for name in visible if _may_be_data(PurePosixPath(name), endings) or len(visible) == 1]
    if not tried:
        raise InputError(f"the archive has no file ending in {', '.join(endings)}")
    return tried


def each_file(
    archive: Archive,
    names: Sequence[str],
    largest: int,
    read: Callable[[bytes | Archive, str], _Found],
    tell: OnError,
) -> Parts[_Found]:
    """`read` gets the content, or a workbook, and the name without its ending. `largest` is in bytes, for one file."""
    members = {member.filename: member for member in archive.members}
    unpacked = archive.size
    found = {}
    refusals = []
    for name in names:
        try:
            with reading(named([name])):
                content = archive.unpacked(members[name], largest)
                workbook = _as_workbook(content)
                unpacked += workbook.size if workbook else 0
                if unpacked > LARGEST_ARCHIVE:
                    limit = LARGEST_ARCHIVE // MEGABYTE
                    raise InputError(f"unpacked, the archive is larger than the limit of {limit} MB")
                found[name] = read(workbook or content, PurePosixPath(name).stem)
        except InputError as error:
            refusals.append(InputError(str(error)))  # without its traceback, which holds the whole file
    _tell_of(refusals, tell, is_any_left=bool(found))
    others = sorted(set(_visible(archive)) - set(names))
    return Parts(found, [f"in the archive, {named(others)}: passed over for the name"] if others else [])


def each_sheet(
    workbook: Archive, parse: Callable[[str], _Found], no_table: type[InputError], tell: OnError
) -> Parts[_Found]:
    """A sheet for which `parse` raises `no_table` is only noted, unless all are such."""
    found = {}
    refusals = []
    without_a_table = {}
    for title, text in workbook.sheets().items():
        try:
            if text.strip():
                found[title] = parse(text)
        except no_table as error:
            without_a_table[repr(title)] = error
        except InputError as error:
            refusals.append(InputError(f"sheet {title!r}: {error}"))
    _tell_of(refusals, tell, is_any_left=bool(found))
    if not found:
        raise next(iter(without_a_table.values()), InputError("the workbook is empty"))
    titles = named(list(without_a_table))
    return Parts(found, [f"no data were found on the sheet {titles}"] if titles else [])


def _tell_of(refusals: Sequence[InputError], tell: OnError, is_any_left: bool) -> None:
    for refusal in refusals:
        if not is_any_left:
            raise refusal
        tell(refusal)


def _visible(archive: Archive) -> list[str]:
    paths = {member.filename: PurePosixPath(member.filename) for member in archive.members}
    if len(paths) < len(archive.members):
        raise InputError("the archive has two files of one name: unpack it first")
    hidden = {
        name for name, path in paths.items() if path.name.startswith((".", "~$")) or "__MACOSX" in path.parts
    }
    return sorted(paths.keys() - hidden)


def _may_be_data(path: PurePosixPath, endings: Sequence[str]) -> bool:
    return path.suffix.lower() in endings and not path.name.lower().startswith(("readme", "licen"))


def _as_workbook(content: bytes) -> Archive | None:
    if not is_archive(content):
        return None
    inner = Archive(content)
    if not inner.is_workbook:
        raise InputError("an archive within an archive is not opened: unpack it first")
    return inner
