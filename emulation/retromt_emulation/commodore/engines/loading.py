"""An engine by its name. Each is imported only when it is wanted, so that either works without the other's library."""

import sys
from typing import NamedTuple

from retromt_emulation.commodore.engines.state import Execute, Fixtures
from retromt_emulation.errors import UnavailableError


class Engine(NamedTuple):
    name: str
    execute: Execute


def load_engine(name: str, fixtures: Fixtures) -> Engine:
    """The engine `fast` or `py65`. Where llvmlite fails, py65 stands in, under its own name."""
    if name == "fast":
        try:
            from retromt_emulation.commodore.engines.fast.engine import FastEngine

            return Engine("fast", FastEngine(fixtures))
        except (ImportError, OSError, UnavailableError) as error:
            print(f"warning: the fast engine is not at hand ({error}); using py65", file=sys.stderr)
    from retromt_emulation.commodore.engines.reference import execute

    return Engine("py65", execute)
