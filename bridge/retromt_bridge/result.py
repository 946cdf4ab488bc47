"""What a command shows of one piece of work."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from retromt_bridge.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, slots=True)
class Result:
    fields: Mapping[str, object]  # JSON keys
    tables: Sequence[Table]  # the first is the one that is saved as CSV
    draw: Callable[[], Figure]
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    title: str = ""

    def to_json(self) -> dict[str, object]:
        return {**self.fields, "notes": list(self.notes), "warnings": list(self.warnings)}
