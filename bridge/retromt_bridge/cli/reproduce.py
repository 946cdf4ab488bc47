"""`retromt reproduce`: the papers' tables, figures and times on every target at hand."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

import click

from retromt_bridge import reproduce
from retromt_bridge.api.reproduce import REPORT_NAME
from retromt_bridge.cli import console, failures
from retromt_bridge.cli.options import json_option
from retromt_bridge.cli.options.targets import several_targets
from retromt_bridge.judging.claims import Claim
from retromt_bridge.judging.times import timing_table
from retromt_bridge.papers.reproduction import Reproduction
from retromt_bridge.report.findings import Findings


@click.command("reproduce")
@click.argument("names", metavar="[PAPER]...", nargs=-1)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    help="A folder for report.html, the figures and results.json.",
)
@click.option("--all", "everything", is_flag=True, help="Print every table, claim, assumption and time too.")
@several_targets
@json_option
def command(
    names: tuple[str, ...], out: Path | None, everything: bool, as_json: bool, **options: Any
) -> None:
    """Check the papers' tables, figures and times on every target at hand.

    It prints a summary: the verdicts, the claimed times, and what differs. A known difference is no failure
    while our value stays what it was.
    """
    with console.progress("reproducing") as progress:
        result = reproduce(*names, out=out, progress=progress, **options)
    if as_json:
        console.print_json(result.to_json())
    else:
        for paper in result.findings.done if everything else ():
            _print_paper(paper)
        _print_summary(result.findings)
        if not (everything or out):
            console.tell(
                "--all prints every claim with its assumptions, and the studies of the mainframes; --out DIR writes them as a page."
            )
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
    for claims in done.claims_by_statement():
        _print_statement(claims)
    console.say()
    for check in done.checks:
        console.say_wrapped(
            f"Our own check on {check.target.name} {check.outcome}: ", f"{check.text}; {check.reason}"
        )
    if done.checks:
        console.say()
    agreement = done.agreement_table()
    if agreement.rows:
        console.print_table(agreement)
        console.say_wrapped("Outside the ports, Python ", "; ".join(done.paper.host_steps) + ".")
        console.say()
    console.print_table(timing_table(done.timings))
    for study in done.studies:
        console.heading(study.title)
        console.say_wrapped("", study.text)
        console.say()
        for table in study.tables:
            console.print_table(table)


def _print_statement(claims: Sequence[Claim]) -> None:
    statement = claims[0].statement
    console.say_wrapped("", str(statement))
    if statement.printed:
        console.say_wrapped(_label("printed"), str(statement.printed))
    for assumption in dict.fromkeys(one for claim in claims for one in claim.statement.assumptions):
        console.say_wrapped(_label(assumption.kind), assumption.text)
    if claims[0].letter:
        console.say_wrapped(_label("to the letter"), str(claims[0].letter))
    for (verdict, ours, reason), alike in groupby(
        claims, lambda one: (one.verdict_text, one.obtained_text, one.reason)
    ):
        targets = ", ".join(claim.target.name for claim in alike)
        console.say_wrapped(_label(verdict), f"on {targets}: {'; '.join(filter(None, [ours, reason]))}")


def _label(text: str) -> str:
    return f"  {text:16}"


def _print_summary(findings: Findings) -> None:
    console.print_table(findings.verdicts())
    times = findings.claimed_times()
    if times.rows:
        console.print_table(times)
    differences = findings.differences()
    faults = findings.faults()
    if differences or faults:
        console.heading("What differs, and why")
    for fault in faults:
        console.say_wrapped(f"{fault.paper:10}", f"UNEXPLAINED. {fault.what}.")
        console.say_wrapped(" " * 12, f"{fault.explanation}.")
    for difference in differences:
        alarm = f"UNEXPLAINED on {', '.join(difference.targets)}. " if difference.claim.failed else ""
        console.say_wrapped(f"{difference.paper:10}", f"{alarm}{difference.claim.statement}.")
        console.say_wrapped(" " * 12, f"{difference.explanation}.")
    if differences or faults:
        console.say()
    console.say_wrapped("", " ".join(findings.sentences()))
