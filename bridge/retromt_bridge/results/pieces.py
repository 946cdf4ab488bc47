"""Results as JSON and as CSV a piece at a time, so that a whole survey's text is never held."""

import json
import textwrap
from collections.abc import Iterator
from typing import Any

import numpy as np

from retromt_bridge.results.batch import Batch, Failure
from retromt_bridge.results.formats import json_text, plain
from retromt_bridge.results.result import Result

_INDENT = "  "
_VALUES_IN_A_PIECE = 20_000


def csv_pieces(found: Result | Batch) -> Iterator[str]:
    """Together they are `found.table().to_csv()`."""
    for number, piece in enumerate(found.table_in_pieces()):
        text = piece.to_csv()
        yield text.partition("\n")[2] if number else text  # the headings come once


def json_pieces(found: Result | Batch) -> Iterator[str]:
    """Together they are the text of `found.to_json()`."""
    if isinstance(found, Result):
        yield from _entry(found, margin="")
        return
    yield "["
    for number, entry in enumerate(found):
        yield ",\n" if number else "\n"
        yield from _entry(entry, margin=_INDENT)
    yield "\n]"


def _entry(entry: Result | Failure, margin: str) -> Iterator[str]:
    if isinstance(entry, Failure) or entry.pieces is None:
        yield textwrap.indent(json_text(entry.to_json()), margin)
        return
    inner = margin + _INDENT
    yield margin + "{"
    for number, (key, value) in enumerate(entry.json_fields().items()):
        yield f"{',' if number else ''}\n{inner}{json.dumps(key)}: "
        if isinstance(value, np.ndarray) and value.ndim and value.size:
            yield from _array(value, inner)
        else:
            yield json_text(plain(value)).replace("\n", f"\n{inner}")
    yield f"\n{margin}}}"


def _array(values: np.ndarray[Any, Any], margin: str) -> Iterator[str]:
    """A line for each element along the first axis."""
    new_line = f"\n{margin}{_INDENT}"
    step = max(_VALUES_IN_A_PIECE * len(values) // values.size, 1)
    encode = json.JSONEncoder(allow_nan=False).encode
    yield "["
    for start in range(0, len(values), step):
        block = values[start : start + step]
        if block.dtype.kind == "f":
            block = np.where(np.isfinite(block), block.astype(object), np.array(None))
        yield ("," if start else "") + new_line + f",{new_line}".join(map(encode, block.tolist()))
    yield f"\n{margin}]"
