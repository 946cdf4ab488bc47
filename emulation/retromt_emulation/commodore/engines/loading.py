"""An engine by its name. Each is imported only when it is wanted, since Numba is slow to load."""

import sys
from typing import NamedTuple

from retromt_emulation.commodore.engines.state import Execute


class Engine(NamedTuple):
    name: str
    execute: Execute


def load_engine(name: str) -> Engine:
    """The engine `fast` or `py65`. Where Numba fails, py65 stands in, under its own name."""
    if name == "fast":
        try:
            from retromt_emulation.commodore.engines.fast import execute as execute_fast
        except ImportError as error:
            print(f"warning: the fast engine is not at hand ({error}); using py65", file=sys.stderr)
        else:
            return Engine("fast", execute_fast)
    from retromt_emulation.commodore.engines.reference import execute

    return Engine("py65", execute)
