"""The half-spaces of a line or a station as a result: its fields, its rows, and a summary of them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from retromt import Table
from retromt.arrays import Floats
from retromt.files import CoilLine
from retromt.siemon import REASONS, HalfSpaces
from retromt.tables import Cell
from retromt_bridge.papers.siemon.coil_warnings import coil_warnings
from retromt_bridge.results import Result

_DATA_IN_A_BLOCK = 10_000
_MOST_ROWS_SHOWN = 20  # of a line; a longer one is summed up
_SPREAD = (10, 50, 90)  # percentiles
_CAPTION = "depth_m is Siemon's z_p*. Sengpiel's z* is a reconstruction: the paper does not define it."
_ALL_DATA = "--csv and --json give every datum."

_Arrays = Mapping[str, np.ndarray[Any, Any]]


@dataclass(frozen=True, slots=True)
class Layout:
    """What the results of one file share, so that their keys and columns are alike."""

    file: str | None
    is_of_lines: bool  # the JSON arrays are [sounding][frequency], and not [frequency]
    has_stations: bool

    @classmethod
    def of(cls, lines: Sequence[CoilLine], file: str | None) -> "Layout":
        long = [line for line in lines if len(line.q) > 1]
        return cls(file, bool(long), any(line.stations is not None for line in long))


def blocks_of(line: CoilLine) -> Iterator[slice]:
    """Of its soundings."""
    step = max(_DATA_IN_A_BLOCK // len(line.frequency), 1)
    return (slice(start, start + step) for start in range(0, len(line.q), step))


def coil_result(line: CoilLine, layout: Layout, found: HalfSpaces, sengpiel_depth: Floats) -> Result:
    values: _Arrays = {
        "rho_ohm_m": found.rho,
        "depth_m": found.depth,
        "top_m": found.top,
        "sengpiel_depth_m": sengpiel_depth,
        "reason": np.array(REASONS, dtype=object)[found.reason],
    }
    places = places_of(line, layout)
    fields = {
        "file": layout.file,
        "site": line.name,
        "frequency_hz": line.frequency,
        "gaps": np.count_nonzero(found.reason),
        **{name: array if layout.is_of_lines else array[0] for name, array in values.items()},
        **places,
    }
    pieces = partial(_pieces, line, places, values)
    is_short = len(line.q) == 1 or line.q.size <= _MOST_ROWS_SHOWN
    return Result(
        title=f"{line.name}, {line.q.size:,} data",
        fields=fields,
        tables=list(pieces()) if is_short else [_summary(line, found)],
        pieces=pieces,
        draw=lambda: found.plot(line.name, line.distance),
        notes=line.notes,
        warnings=[*line.warnings, *coil_warnings(line, found)],
    )


def digest_of(results: Sequence[Result]) -> Table:
    """A row for each line or station."""
    rows: list[Sequence[Cell]] = []
    for result in results:
        rho, depth = (np.atleast_2d(np.asarray(result.fields[name])) for name in ("rho_ohm_m", "depth_m"))
        gaps = int(np.isnan(rho).sum())
        rows.append((str(result.fields["site"]), len(rho), gaps, *spread_of(rho), _median(depth)))
    columns = ("site", "soundings", "gaps", "rho_10%", "rho_ohm_m", "rho_90%", "depth_m")
    caption = f"Medians over all frequencies, and percentiles. --site shows one; {_ALL_DATA}"
    return Table(f"Half-spaces of {len(results):,} lines or stations", columns, rows, caption)


def places_of(line: CoilLine, layout: Layout) -> _Arrays:
    if not layout.is_of_lines:
        return {}
    places = {"record": line.record, "distance_m": line.distance}
    if not layout.has_stations:
        return places
    return {"station": np.full(len(line.q), "") if line.stations is None else line.stations, **places}


def _pieces(line: CoilLine, places: _Arrays, values: _Arrays) -> Iterator[Table]:
    for block in blocks_of(line):
        columns = {
            **{name: array[block, None] for name, array in places.items()},
            "frequency_hz": line.frequency,
            **{name: array[block] for name, array in values.items()},
        }
        yield Table.of_columns("Half-spaces", columns, _CAPTION)


def _summary(line: CoilLine, found: HalfSpaces) -> Table:
    """A row for each frequency."""
    rows: list[Sequence[Cell]] = []
    for index, frequency in enumerate(line.frequency.tolist()):
        gaps = int(np.count_nonzero(found.reason[:, index]))
        depths = (_median(found.depth[:, index]), _median(found.top[:, index]))
        rows.append((frequency, gaps, *spread_of(found.rho[:, index]), *depths))
    columns = ("frequency_hz", "gaps", "rho_10%", "rho_ohm_m", "rho_90%", "depth_m", "top_m")
    caption = f"Medians along the line, and percentiles. depth_m is Siemon's z_p*. {_ALL_DATA}"
    return Table(f"Half-spaces of {len(line.q):,} soundings", columns, rows, caption)


def spread_of(values: Floats) -> list[float]:
    known = values[np.isfinite(values)]
    return np.percentile(known, _SPREAD).tolist() if known.size else [np.nan] * len(_SPREAD)


def _median(values: Floats) -> float:
    _, median, _ = spread_of(values)
    return median
