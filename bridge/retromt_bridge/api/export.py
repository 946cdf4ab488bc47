"""`export`: the programs for a real machine."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from retromt import InputError, Table
from retromt.inputs import Data, as_curve
from retromt_bridge.api.keywords import CURVE_OPTIONS, Keywords
from retromt_bridge.disk.programs import programs
from retromt_bridge.disk.writing import Written, write_disk, write_folder
from retromt_bridge.ports import Port
from retromt_bridge.results import Result
from retromt_bridge.results.charts import bars_figure
from retromt_bridge.targets import make_target, target_classes

MACHINES = [name for name, kind in target_classes().items() if kind.port is Port.BASIC]


def export(
    out: str | os.PathLike[str], *, machine: str | None = None, data: Data | None = None, **options: Any
) -> Result:
    """Write the BASIC programs to a .d64 disk image with a menu, or to a folder of .prg files.

    `machine` is c64 or cbm3032; by default a disk is for the first, and a folder for both. `data` adds a copy
    of each method that holds this sounding; the options for reading it are those of `invert`.
    """
    if not isinstance(out, str | os.PathLike):
        raise InputError(f"out must be a path, not {type(out).__name__}; a sounding is given as data=")
    keywords = Keywords(options)
    curve_options = keywords.take(CURVE_OPTIONS)
    keywords.refuse_others()
    if machine is not None and machine not in MACHINES:
        raise InputError(f"machine must be one of {', '.join(MACHINES)}, not {machine!r}")
    machines = [machine] if machine else MACHINES
    curve = None if data is None else as_curve(data, **curve_options)
    listings = programs(make_target(machines[0]), curve)

    path = Path(out)
    if path.suffix.lower() == ".d64":
        written = write_disk(path, listings, machines[0])
        title = f'Wrote {path} for the {machines[0]}. Start it with LOAD"MENU",8 and RUN.'
    else:
        written = [file for name in machines for file in write_folder(path / name, listings, name)]
        title = f"Wrote {len(listings)} programs to {' and to '.join(str(path / name) for name in machines)}"
    table = _table(written)
    labels = [f"{file.machine}: {file.name}" for file in written]
    notes = [note for program in listings for note in program.notes]
    return Result(
        title=title,
        fields={"out": str(path), "programs": list(table)},
        tables=[table],
        draw=lambda: bars_figure(path.name, labels, {"": [file.size for file in written]}, "bytes"),
        notes=[*curve.notes, *notes] if curve else notes,
        warnings=curve.warnings if curve else (),
    )


def _table(written: Sequence[Written]) -> Table:
    rows = [(file.machine, file.name, file.title, file.size, str(file.path)) for file in written]
    return Table("", ("machine", "name", "title", "bytes", "file"), rows)
