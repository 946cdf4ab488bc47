"""The 6502 engines. Each is one function, `execute(state, until) -> Stop`; `state.py` has the contract."""

import importlib
import sys

from retromt_emulation.commodore.engines.state import Execute


def load(name: str) -> tuple[str, Execute]:
    """The engine `fast` or `py65`, with the name of the one obtained: py65 stands in where Numba fails."""
    try:
        module = importlib.import_module(f"{__name__}.{'fast' if name == 'fast' else 'reference'}")
    except ImportError as error:
        if name != "fast":
            raise
        print(f"warning: the fast engine is not at hand ({error}); using py65", file=sys.stderr)
        return load("py65")
    return name, module.execute
