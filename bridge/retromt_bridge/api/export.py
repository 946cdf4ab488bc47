"""`export`: the application for a real machine."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from retromt import InputError, Table
from retromt.inputs import Data
from retromt_bridge.api.keywords import CURVE_OPTIONS, Keywords
from retromt_bridge.api.placing import placed_curves
from retromt_bridge.disk.programs import programs
from retromt_bridge.disk.sites import Placed, sites_of
from retromt_bridge.disk.soundings import is_disk
from retromt_bridge.disk.writing import Stored, Written, write_disks, write_folders
from retromt_bridge.ports import Port
from retromt_bridge.results import Result
from retromt_bridge.results.charts import bars_figure
from retromt_bridge.results.outputs import check_outputs, files_in
from retromt_bridge.targets import make_target, target_classes

MACHINES = [name for name, kind in target_classes().items() if kind.port is Port.BASIC]


def export(
    out: str | os.PathLike[str],
    *,
    machine: str | None = None,
    data: Data | Iterable[Data] | None = None,
    **options: Any,
) -> Result:
    """Write the application to a .d64 disk image, or the methods' programs to a folder of .prg files.

    `machine` is c64 or cbm3032; by default a disk is for the first, and a folder for both. `data` puts soundings
    on the disk: any number of curves, files or folders, read with the options of `invert`. A single sounding is
    also built into a copy of each method. The other files on a disk that exists already are kept. A disk that is
    among the data too is refused if any file on it would change.
    """
    if not isinstance(out, str | os.PathLike):
        raise InputError(f"out must be a path, not {type(out).__name__}; a sounding is given as data=")
    keywords = Keywords(options)
    curve_options = keywords.take(CURVE_OPTIONS)
    keywords.refuse_others()
    if machine is not None and machine not in MACHINES:
        raise InputError(f"machine must be one of {', '.join(MACHINES)}, not {machine!r}")
    machines = [machine] if machine else MACHINES
    if data is None and curve_options:
        raise InputError(
            f"--{next(iter(curve_options)).replace('_', '-')} applies to --data, and there are none"
        )
    if isinstance(data, Iterator):
        data = list(data)
    placed, notes, left_out = ([], [], []) if data is None else placed_curves(data, curve_options)
    listings = programs(make_target(machines[0]), placed[0].curve if len(placed) == 1 else None)
    notes += [note for program in listings for note in program.notes]

    path = Path(out)
    inputs = files_in(data)
    stored: list[Stored] = []
    if is_disk(path):
        sites, changes = sites_of(placed)
        written, stored, kept = write_disks(path, listings, sites, machines[0], inputs)
        notes += [*changes, *kept]
        disks = " and ".join(dict.fromkeys(str(file.path) for file in written))
        title = f'Wrote {disks} for the {machines[0]}. Start it with LOAD"MENU",8 and RUN.'
    else:
        check_outputs([path], inputs)
        if len(placed) > 1:
            raise InputError(f"{len(placed)} soundings need a disk: let the name of the output end in .d64")
        written = write_folders(path, listings, machines, inputs)
        title = f"Wrote {len(listings)} programs to {' and to '.join(str(path / name) for name in machines)}"
    program_table = _program_table(written)
    sounding_table = _sounding_table(stored)
    labels = [f"{file.machine}: {file.name}" for file in written]
    return Result(
        title=title,
        fields={"out": str(path), "programs": list(program_table), "soundings": list(sounding_table)},
        tables=[program_table, sounding_table] if stored else [program_table],
        draw=lambda: bars_figure(path.name, labels, {"": [file.size for file in written]}, "bytes"),
        notes=[*_remarks(placed, "notes"), *notes],
        warnings=[*_remarks(placed, "warnings"), *left_out],
    )


def _remarks(placed: Sequence[Placed], kind: str) -> list[str]:
    """With the site's name, if there are several."""
    return [
        f"{curve.site}: {remark}" if len(placed) > 1 else remark
        for curve, _ in placed
        for remark in getattr(curve, kind)
    ]


def _program_table(written: Sequence[Written]) -> Table:
    rows = [(file.machine, file.name, file.title, file.size, str(file.path)) for file in written]
    return Table("", ("machine", "name", "title", "bytes", "file"), rows)


def _sounding_table(stored: Sequence[Stored]) -> Table:
    rows = [(site.name, len(site.rows), site.position, str(path)) for site, path in stored]
    return Table("Soundings", ("name", "periods", "position_m", "file"), rows)
