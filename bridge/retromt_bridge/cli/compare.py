"""`retromt compare`: the bridge on the user's data."""

from collections.abc import Mapping
from pathlib import Path

import click

from retromt_bridge.cli import console
from retromt_bridge.cli.choosing import Choice, method_options, several_targets
from retromt_bridge.cli.reading import Reader, curve_options
from retromt_bridge.cli.showing import tell_remarks
from retromt_bridge.methods import METHODS
from retromt_bridge.paper import Method, compare
from retromt_bridge.tables import Table, duration


@click.command("compare")
@click.argument("path", metavar="FILE", type=click.Path(path_type=Path))
@method_options({name: method for name, method in METHODS.items() if not method.python_only}, default=None)
@curve_options
@several_targets
@console.json_option
def command(
    path: Path, method: Method, options: Mapping[str, object], reader: Reader, choice: Choice, as_json: bool
) -> None:
    """Run one method on several targets, and compare each answer with Python's.

    The verdict is `agrees`; `rounding`, if it differs by no more than the target's arithmetic explains;
    or `differs`, which gives the exit status 1.
    """
    curve, targets = reader.curve(path), choice.several()
    plans = [method.plan(curve, target, **options) for target in targets]
    done = []
    with console.progress("comparing", len(targets)) as update:
        for plan, target in zip(plans, targets, strict=True):
            update(target.name, 0)
            done.append(compare(method.name, plan.job, target, lambda text: update(text, 0)))
            update("", 1)
    tell_remarks(
        [*curve.notes, *dict.fromkeys(note for plan in plans for note in plan.notes)], curve.warnings
    )
    if as_json:
        console.print_json(
            {"site": curve.site, "method": method.name, "targets": [one.to_json() for one in done]}
        )
    else:
        rows = [
            (
                one.target.label(),
                f"{one.agreement.digits:.1f}",
                one.agreement.verdict,
                duration(one.run.seconds),
                one.run.how,
            )
            for one in done
        ]
        reasons = " ".join(
            f"{one.target.name}: {one.agreement.reason}." for one in done if one.agreement.reason
        )
        console.print_table(
            Table(
                f"{curve.site}: {method.name} against Python",
                ("target", "digits", "verdict", "time", "how"),
                rows,
                reasons,
            )
        )
    click.get_current_context().exit(int(any(one.agreement.verdict == "differs" for one in done)))
