"""`play`: sit down at the machine, in a web page or in VICE's window."""

import os
import sys
import tempfile
import webbrowser
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from retromt import Curve, InputError, Sounding, Table
from retromt.atomic import write_whole
from retromt.inputs import Data
from retromt.legible import legible
from retromt_bridge.api.export import MACHINES, export
from retromt_bridge.api.keywords import CURVE_OPTIONS, Keywords
from retromt_bridge.disk.soundings import is_disk
from retromt_bridge.results import Result
from retromt_bridge.results.charts import bars_figure
from retromt_bridge.results.outputs import check_outputs, files_in
from retromt_emulation.commodore import (
    included_files,
    listing_notes,
    read_disk,
    read_program,
    run_in_vice_window,
)
from retromt_emulation.web import play_page

ROMS = ("bundled", "original")
ENGINES = ("browser", "vice")

_PROJECT_DISK = "retromt.d64"
_DISPLAY_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
_NOT_TO_PASS_ON = "the page holds Commodore's ROM, which is under copyright: it must not be passed on"


class _Chosen(NamedTuple):
    """What the machine is to start."""

    name: str
    program: str | bytes  # a listing, a .prg file or a disk
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()


class _Outcome(NamedTuple):
    title: str
    files: Mapping[str, Path | None]  # by what they hold
    warnings: Sequence[str] = ()


def play(
    file: str | os.PathLike[str] | None = None,
    *,
    machine: str = MACHINES[0],
    data: Data | Iterable[Data] | None = None,
    out: str | os.PathLike[str] | None = None,
    rom: str = ROMS[0],
    engine: str = ENGINES[0],
    video: str = "pal",
    **options: Any,
) -> Result:
    """Write a page in which a C-64 or CBM 3032 runs, and open it in the browser; with `out`, only write it.

    It starts `file`, a listing, .prg or .d64; or else the project's disk, with `data` as in `export`.
    With `rom="original"` the page must not be passed on. `engine="vice"` opens VICE's window instead, and returns
    when that is closed; a changed disk and the printer's text are then new files in the working folder.
    """
    _check_choice("machine", machine, MACHINES)
    _check_choice("rom", rom, ROMS)
    _check_choice("engine", engine, ENGINES)
    keywords = Keywords(options)
    curve_options = keywords.take(CURVE_OPTIONS)
    keywords.refuse_others()
    if file is not None and data is not None:
        raise InputError("--data goes on the project's disk, so it cannot be given with a file to run")
    if engine == "vice" and out is not None:
        raise InputError("--out names a page, and --engine vice writes none")
    soundings = None if data is None else _as_list(data)
    if out is not None:
        check_outputs([Path(out)], files_in(soundings) if file is None else _program_files(Path(file)))

    chosen = _project_disk(machine, soundings, curve_options) if file is None else _users_file(Path(file))
    settings = {"machine": machine, "rom": rom, "video": video}
    outcome = _in_vice(chosen, settings) if engine == "vice" else _in_browser(chosen, settings, out)
    written = {what: path for what, path in outcome.files.items() if path}
    sizes = [path.stat().st_size for path in written.values()]
    paths = {what: path and str(path) for what, path in outcome.files.items()}
    rows = list(zip(written, map(str, written.values()), sizes, strict=True))
    return Result(
        title=outcome.title,
        fields={"page": None, "disk": None, "printer": None, **paths, "engine": engine, **settings},
        tables=[Table("", ("what", "file", "bytes"), rows)],
        draw=lambda: bars_figure(chosen.name, list(written), {"": sizes}, "bytes"),
        notes=chosen.notes,
        warnings=[*chosen.warnings, *outcome.warnings],
    )


def _check_choice(name: str, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def _as_list(data: Data | Iterable[Data]) -> list[Data]:
    return [data] if isinstance(data, Curve | Sounding | str | os.PathLike) else list(data)


def _program_files(path: Path) -> list[Path]:
    return [path] if is_disk(path) else [path, *included_files(path)]


def _project_disk(machine: str, data: Sequence[Data] | None, curve_options: Mapping[str, Any]) -> _Chosen:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, _PROJECT_DISK)
        exported = export(path, machine=machine, data=data, **curve_options)
        disks = len(list(Path(folder).iterdir()))
        if disks > 1:
            raise InputError(f"the soundings fill {disks} disks: write those with `export`, and play one")
        return _Chosen(_PROJECT_DISK, path.read_bytes(), exported.notes, exported.warnings)


def _users_file(path: Path) -> _Chosen:
    program = read_disk(path) if is_disk(path) else read_program(path)
    return _Chosen(path.name, program, listing_notes(program) if isinstance(program, str) else ())


def _in_browser(chosen: _Chosen, settings: Mapping[str, str], out: str | os.PathLike[str] | None) -> _Outcome:
    page = play_page(chosen.program, legible(chosen.name), **settings)
    path = Path(tempfile.mkdtemp(prefix="retromt-"), "play.html") if out is None else Path(out)
    write_whole(path, page)
    warnings = [_NOT_TO_PASS_ON] if settings["rom"] == "original" else []
    is_open = out is None and _open_in_browser(path)
    if out is None and not is_open:
        warnings.append("no browser could be started: open the page in one, on any computer")
    done = "Opened" if is_open else "Wrote"
    return _Outcome(
        f"{done} a page with {chosen.name} on the {settings['machine']}.", {"page": path}, warnings
    )


def _open_in_browser(path: Path) -> bool:
    """Without a display Python would try a browser for the terminal, which cannot run the page."""
    has_display = sys.platform in ("darwin", "win32") or any(map(os.environ.get, _DISPLAY_VARIABLES))
    return has_display and webbrowser.open(path.as_uri())


def _in_vice(chosen: _Chosen, settings: Mapping[str, str]) -> _Outcome:
    left = run_in_vice_window(chosen.program, Path(chosen.name).stem, Path.cwd(), **settings)
    title = (
        "VICE has ended."
        if left.disk or left.printer
        else "VICE has ended; it left nothing saved or printed."
    )
    warnings = [f"{left.fault}, so the last that was saved or printed may be missing"] if left.fault else []
    return _Outcome(title, {"disk": left.disk, "printer": left.printer}, warnings)
