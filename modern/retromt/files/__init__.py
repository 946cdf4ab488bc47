"""Files of soundings, profiles and coil data, read and written."""

import importlib
from typing import TYPE_CHECKING

from retromt.files.coils.line import CoilLine
from retromt.files.edi_writer import write_edi
from retromt.files.profile_table import read_profile_table
from retromt.files.reader import ENDINGS, chosen_sites, read, read_all
from retromt.files.tensors import MOST_FREQUENCIES

__all__ = [
    "ENDINGS",
    "MOST_FREQUENCIES",
    "CoilLine",
    "chosen_sites",
    "read",
    "read_all",
    "read_all_coils",
    "read_coils",
    "read_profile_table",
    "write_edi",
]

if TYPE_CHECKING:
    from retromt.files.coils.reader import read_all_coils, read_coils
else:

    def __getattr__(name: str) -> object:
        """The coils' reader is imported on use, so that a command on a sounding starts quickly."""
        if name in ("read_all_coils", "read_coils"):
            return getattr(importlib.import_module(f"{__name__}.coils.reader"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
