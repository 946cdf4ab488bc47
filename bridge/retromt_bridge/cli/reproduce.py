"""`retromt reproduce`: the papers' tables, figures and times on every target at hand."""

from pathlib import Path
from typing import Any

import click

from retromt_bridge import reproduce
from retromt_bridge.api.reproduce import REPORT_NAME
from retromt_bridge.cli import console, failures
from retromt_bridge.cli.options import json_option
from retromt_bridge.cli.options.targets import several_targets
from retromt_bridge.papers.reproduction import Reproduction


@click.command("reproduce")
@click.argument("names", metavar="[PAPER]...", nargs=-1)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    help="A folder for report.html, the figures and results.json.",
)
@several_targets
@json_option
def command(names: tuple[str, ...], out: Path | None, as_json: bool, **options: Any) -> None:
    """Check the papers' tables, figures and times on every target at hand.

    Each claim gets a computed verdict. Known differences are shown, and are not failures.
    """
    with console.progress("reproducing") as progress:
        result = reproduce(*names, out=out, progress=progress, **options)
    if as_json:
        console.print_json(result.to_json())
    else:
        for paper in result.papers:
            _print_paper(paper)
        for table in result.summary:
            console.print_table(table)
    if out:
        console.tell(f"The whole report is {out / REPORT_NAME}")
    for warning in result.warnings:
        console.tell(f"retromt: {warning}" if warning in result.failures else f"warning: {warning}")
    click.get_current_context().exit(failures.FAILED if result.failed else 0)


def _print_paper(done: Reproduction) -> None:
    console.say(done.paper.citation)
    console.say("=" * len(done.paper.citation))
    console.say()
    for table in done.tables:
        console.print_table(table)
    for statement, claims in done.claims_by_statement().items():
        console.say(statement)
        for claim in claims:
            console.say_wrapped(f"  {claim.target.name:9} {claim.verdict_text:16}", claim.evidence)
    console.say()
    agreement = done.agreement_table()
    if agreement.rows:
        console.print_table(agreement)
