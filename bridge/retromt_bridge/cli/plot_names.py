"""A file's name for the plot of each of several results."""

import os
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from retromt_bridge.results import Result
from retromt_bridge.results.batch import Batch

_NOT_FOR_A_NAME = re.compile(r"[^\w.+-]+")
_LONGEST_SITE = 40  # characters
_LONGEST_NAME = 245  # bytes: the 255 that file systems take, less room for a number


def plot_paths(batch: Batch, pattern: Path) -> list[Path]:
    """One for each result: p.png becomes p-FILE.png, or p-FILE-SITE.png where a file holds several sites.

    Names that are alike get a number, which is the place in the batch unless that is taken too.
    """
    room = max(_LONGEST_NAME - len(os.fsencode(pattern.name)), 0)
    labels = _distinct([_shortened(label, room) for label in _labels(batch)])
    return [
        pattern.with_stem(f"{pattern.stem}-{label}")
        for label, entry in zip(labels, batch, strict=True)
        if isinstance(entry, Result)
    ]


def _labels(batch: Batch) -> list[str]:
    """A failure has one too, so that it does not change the others' numbers."""
    sites_by_file = defaultdict(set)
    for result in batch.results:
        sites_by_file[result.fields["file"]].add(result.fields["site"])
    labels = []
    for entry in batch:
        file = entry.fields["file"] if isinstance(entry, Result) else entry.file
        label = Path(str(file)).stem
        if isinstance(entry, Result) and len(sites_by_file[file]) > 1:
            label += f"-{_safe(str(entry.fields['site']))}"
        labels.append(label)
    return labels


def _safe(site: str) -> str:
    words = _NOT_FOR_A_NAME.sub("_", site).strip("_.")
    return words[:_LONGEST_SITE] or "site"


def _shortened(label: str, most_bytes: int) -> str:
    while len(os.fsencode(label)) > most_bytes:
        label = label[:-1]
    return label


def _distinct(labels: Sequence[str]) -> list[str]:
    uses = Counter(map(_folded, labels))
    taken = {folded for folded, count in uses.items() if count == 1}
    distinct = []
    for place, label in enumerate(labels, 1):
        if uses[_folded(label)] == 1:
            distinct.append(label)
            continue
        number = place
        while _folded(f"{label}-{number}") in taken:
            number += 1
        distinct.append(f"{label}-{number}")
        taken.add(_folded(distinct[-1]))
    return distinct


def _folded(label: str) -> str:
    """Some file systems ignore case, and how an accent is encoded."""
    return unicodedata.normalize("NFD", label).casefold()
