"""`retromt basic`: run and time any listing or .prg file."""

import sys
from dataclasses import asdict
from pathlib import Path

import click

from retromt.errors import InputError
from retromt.files.atomic import write_whole
from retromt_bridge.cli import console
from retromt_bridge.tables import Table
from retromt_emulation.commodore import BasicRun, check_listing, read_program, run_basic
from retromt_emulation.commodore.tokeniser import numbered_lines


@click.command("basic")
@click.argument("path", metavar="FILE", type=click.Path(path_type=Path))
@click.option("--machine", type=click.Choice(["c64", "cbm3032"]), default="c64", show_default=True)
@click.option("--engine", type=click.Choice(["fast", "py65", "vice"]), default="fast", show_default=True)
@click.option("--rom", type=click.Choice(["auto", "bundled", "original"]), default="auto", show_default=True)
@click.option("--video", type=click.Choice(["pal", "ntsc"]), default="pal", show_default=True)
@click.option(
    "--input",
    "typed",
    multiple=True,
    metavar="LINE",
    help="A line to type; may be repeated. Else piped input is typed.",
)
@click.option(
    "--cycle-limit", type=click.IntRange(min=1), help="Stop after so many cycles [fast: 4 billion]."
)
@click.option("--profile", is_flag=True, help="Show the cycles of each line.")
@click.option(
    "--screenshot", type=click.Path(dir_okay=False, path_type=Path), help="Save VICE's last screen as PNG."
)
@click.option("--check", is_flag=True, help="Look for common faults in the listing, and do not run it.")
@console.json_option
def command(
    path: Path,
    machine: str,
    engine: str,
    rom: str,
    video: str,
    typed: tuple[str, ...],
    cycle_limit: int | None,
    profile: bool,
    screenshot: Path | None,
    check: bool,
    as_json: bool,
) -> None:
    """Run a Commodore BASIC listing or .prg file, and time it on the machine's clock."""
    program, context = read_program(path), click.get_current_context()
    if check:
        context.exit(_check(program, as_json))
    with console.progress("running") as update:
        run = run_basic(
            program,
            machine=machine,
            engine=engine,
            rom=rom,
            video=video,
            keys="".join(f"{line}\n" for line in typed) if typed else _piped,
            cycle_limit=cycle_limit,
            profile=profile,
            screenshot=screenshot is not None,
            progress=lambda cycles: update(f"{cycles / 1e6:,.0f} million cycles", 0),
        )
    if as_json:
        fields = {
            name: getattr(run, name)
            for name in ("output", "error", "cycles", "seconds", "machine", "engine", "rom")
        }
        lines = [{"line": number, **asdict(cost)} for number, cost in run.lines.items()]
        console.print_json(fields | ({"profile": lines} if profile else {}))
    else:
        console.say(run.output.rstrip("\n"))
        if profile:
            console.print_table(
                _profile_table(run, numbered_lines(program) if isinstance(program, str) else {})
            )
        if run.error and run.error not in run.output:
            console.tell(f"retromt: {run.error}")
        console.tell(
            f"{run.cycles:,} cycles, {run.seconds:.3f} s on the {run.machine}'s clock ({run.rom} ROM, {run.engine} engine)"
        )
    if screenshot and run.screenshot:
        write_whole(screenshot, run.screenshot)
    context.exit(int(run.error is not None))


def _piped() -> str:
    """Read only once the program asks, so that an idle pipe holds nothing up."""
    try:
        text = "" if not sys.stdin or sys.stdin.isatty() else sys.stdin.read(1 << 20)
    except OSError:
        return ""
    return text + "\n" * (text[-1:] not in ("", "\n"))


def _check(program: str | bytes, as_json: bool) -> int:
    if not isinstance(program, str):
        raise InputError("--check needs a listing as text, not a .prg file")
    findings = check_listing(program)
    if as_json:
        console.print_json({"findings": [asdict(finding) for finding in findings]})
    else:
        console.say(
            "\n".join(f"line {finding.line}: {finding.message}" for finding in findings) or "No faults found."
        )
    return int(bool(findings))


def _profile_table(run: BasicRun, listing: dict[int, str]) -> Table:
    total = sum(cost.cycles for cost in run.lines.values()) or 1
    rows = [
        (
            number,
            cost.cycles,
            f"{100 * cost.cycles / total:.1f}",
            f"{cost.seconds:.3f}",
            listing.get(number, ""),
        )
        for number, cost in sorted(run.lines.items(), key=lambda entry: -entry[1].cycles)
    ]
    return Table("\nCycles by line", ("line", "cycles", "%", "seconds", "text"), rows)
