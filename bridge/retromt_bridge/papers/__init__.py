"""The papers. Each is a package here that defines `PAPER`, and is imported on use."""

import importlib

from retromt import InputError
from retromt_bridge.papers.paper import Paper

PAPER_NAMES = ("rodemann", "fischer", "janoth", "siemon", "pracser")


def load(*names: str) -> list[Paper]:
    """The papers with these names, or all."""
    for name in names:
        if name not in PAPER_NAMES:
            raise InputError(f"there is no paper {name!r}; choose from {', '.join(PAPER_NAMES)}")
    chosen = dict.fromkeys(names or PAPER_NAMES)
    return [importlib.import_module(f"{__name__}.{name}").PAPER for name in chosen]
