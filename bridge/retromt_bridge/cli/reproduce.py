"""`retromt reproduce`: the papers' tables, figures and times on every target at hand."""

from collections.abc import Sequence
from pathlib import Path

import click

from retromt.files.atomic import write_whole
from retromt.plots.canvas import save
from retromt_bridge import papers
from retromt_bridge.cli import console
from retromt_bridge.cli.choosing import Choice, several_targets
from retromt_bridge.report import reproduction_page
from retromt_bridge.reproduction import Reproduction, claim_line, reproduce_papers, verdict_text
from retromt_bridge.tables import Table
from retromt_bridge.targets import Target
from retromt_bridge.timing import timing_table


@click.command("reproduce")
@click.argument("names", metavar="[PAPER]...", nargs=-1)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    help="A folder for report.html, the figures and results.json.",
)
@several_targets
@console.json_option
def command(names: tuple[str, ...], out: Path | None, choice: Choice, as_json: bool) -> None:
    """Check the papers' tables, figures and times on every target at hand.

    Each claim gets a computed verdict. Known differences are shown, and are not failures.
    """
    chosen, targets = papers.load(*names), choice.several()
    if out:
        out.mkdir(parents=True, exist_ok=True)
    with console.progress("reproducing", len(chosen)) as update:
        done = reproduce_papers(chosen, targets, update)
    parts = [one.to_json() for one in done]
    results = {key: [row for part in parts for row in part[key]] for key in parts[0]}
    if as_json:
        console.print_json(results)
    else:
        for one in done:
            _print_paper(one)
        _print_summary(done, targets)
    if out:
        write_whole(out / "results.json", console.json_text(results) + "\n")
        write_whole(out / "report.html", reproduction_page(done, targets))
        console.tell(f"The whole report is {out / 'report.html'}")
        for one in done:
            for picture in one.pictures:
                save(picture.draw(), out / f"{one.paper.name}-{picture.name}.png")
    failures = [failure for one in done for failure in one.failures()]
    for failure in failures:
        console.tell(f"retromt: {failure}")
    click.get_current_context().exit(1 if failures else 0)


def _print_paper(done: Reproduction) -> None:
    console.say(f"{done.paper.citation}\n{'=' * len(done.paper.citation)}\n")
    for table in done.tables:
        console.print_table(table)
    for statement, claims in done.claims_by_statement().items():
        console.say(statement)
        for claim in claims:
            console.say_wrapped(f"  {claim.target.name:9} {verdict_text(claim):16}", claim_line(claim))
    console.say()
    if done.agreement_table().rows:
        console.print_table(done.agreement_table())


def _print_summary(done: Sequence[Reproduction], targets: Sequence[Target]) -> None:
    console.print_table(timing_table([row for one in done for row in one.timings]))
    rows = [
        (one.paper.name, target.label(), ", ".join(f"{count} {verdict}" for verdict, count in tally.items()))
        for one in done
        for target in targets
        if (tally := one.tally(target.name))
    ]
    console.print_table(Table("Verdicts", ("paper", "target", "claims"), rows))
