"""A question that goes beyond a paper's statements, with the tables that answer it."""

from collections.abc import Sequence
from dataclasses import dataclass

from retromt import Table


@dataclass(frozen=True, slots=True)
class Study:
    name: str  # for JSON, and as the anchor of its section
    title: str
    text: str
    tables: Sequence[Table]

    def to_json(self) -> dict[str, object]:
        tables = [{"title": one.title, "rows": list(one), "caption": one.caption} for one in self.tables]
        return {"study": self.name, "title": self.title, "text": self.text, "tables": tables}
