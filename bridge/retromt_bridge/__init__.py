"""The bridge: it gives every target the same numbers, and compares answers, times and printed claims.

    retromt_bridge.invert("site.edi", "siemon", on="c64")
    retromt_bridge.compare("site.edi", "fischer", on=["fortran", "c64"])
    retromt_bridge.reproduce("rodemann", on=["python"])

Each function takes what the command of its name takes, in SI units and with fractions for per cent. Its
result has `to_json()` with the command's keys, `table()` and `plot()`.
"""

import importlib
from typing import TYPE_CHECKING

__all__ = [
    "Batch",
    "Failure",
    "Progress",
    "Result",
    "compare",
    "dipole",
    "doctor",
    "export",
    "fortran",
    "forward",
    "invert",
    "play",
    "profile",
    "reproduce",
    "show",
    "timing",
]

_CLASSES = {"Batch": "results.batch", "Failure": "results.batch", "Progress": "results", "Result": "results"}

if TYPE_CHECKING:
    from retromt_bridge.api.compare import compare
    from retromt_bridge.api.dipole import dipole
    from retromt_bridge.api.doctor import doctor
    from retromt_bridge.api.export import export
    from retromt_bridge.api.fortran import fortran
    from retromt_bridge.api.forward import forward
    from retromt_bridge.api.invert import invert
    from retromt_bridge.api.play import play
    from retromt_bridge.api.profile import profile
    from retromt_bridge.api.reproduce import reproduce
    from retromt_bridge.api.show import show
    from retromt_bridge.api.timing import timing
    from retromt_bridge.results import Progress, Result
    from retromt_bridge.results.batch import Batch, Failure

    __version__: str
else:

    def __getattr__(name: str) -> object:
        """Each is imported on use, so that a command starts quickly."""
        if name == "__version__":
            return importlib.import_module("retromt").__version__
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = _CLASSES.get(name, f"api.{name}")
        return getattr(importlib.import_module(f"{__name__}.{home}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
