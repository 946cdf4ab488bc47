"""One piece of work on one sounding, or on each of several."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from retromt import InputError
from retromt.inputs import Data
from retromt_bridge.api.cores import on_all_cores
from retromt_bridge.api.inputs import Item, is_one, items_in
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.batch import Batch, Failure
from retromt_emulation.errors import RunError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Work = Callable[[Item, Progress], Result]


def for_each(
    data: Data | Iterable[Data],
    file_options: Mapping[str, Any],
    work: Work,
    progress: Progress,
    draw_together: Callable[[Sequence[Result]], Figure] | None = None,
    one_by_one: bool = False,
) -> Result | Batch:
    """A list, a folder or a file of several sites gives a Batch, in which a bad sounding costs the others nothing.

    Work that measures its own time is done `one_by_one`, and any other on all cores.
    """
    items = items_in(data, file_options)
    if is_one(data) and len(items) == 1 and isinstance(items[0], Item):
        return work(items[0], progress)
    progress.expect(len(items))
    entries = []
    here = partial(_entry, work, _Saying(progress))
    elsewhere = partial(_entry, work, Progress())
    for entry in map(here, items) if one_by_one else on_all_cores(items, here, elsewhere):
        entries.append(entry)
        progress.advance()
    return Batch(entries, draw_together)


class _Saying(Progress):
    """The steps of one sounding's work are not those of the batch."""

    def __init__(self, outer: Progress) -> None:
        self._outer = outer

    def say(self, text: str) -> None:
        self._outer.say(text)


def _entry(work: Work, progress: Progress, item: Item | Failure) -> Result | Failure:
    if isinstance(item, Failure):
        return item
    try:
        return work(item, progress)
    except (InputError, RunError) as error:
        return item.failure(error)
