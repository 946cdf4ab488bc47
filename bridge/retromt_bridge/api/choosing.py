"""The papers and the targets that `reproduce` and `timing` are asked for."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from retromt_bridge import papers
from retromt_bridge.api.keywords import Keywords
from retromt_bridge.papers.paper import Paper
from retromt_bridge.targets import Names, Target, several_targets


class Request(NamedTuple):
    papers: list[Paper]
    targets: list[Target]
    warnings: list[str]  # of targets that are not at hand, and of settings that none has


def papers_and_targets(names: Sequence[str | Sequence[str]], on: Names, settings: dict[str, Any]) -> Request:
    """Each of `names` is a paper's name, or a list of them."""
    keywords = Keywords(settings)
    known_settings = keywords.take_target_settings()
    keywords.refuse_others()
    flat: list[str] = []
    for entry in names:
        flat += [entry] if isinstance(entry, str) else entry
    chosen = papers.load(*flat)
    targets, warnings = several_targets(on, known_settings)
    return Request(chosen, targets, warnings)
