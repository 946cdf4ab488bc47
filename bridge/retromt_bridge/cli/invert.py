"""`retromt invert`: one model a sounding."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import click

from retromt_bridge.cli.choosing import Choice, method_options, one_target
from retromt_bridge.cli.reading import Reader, curve_options, expanded, files_argument, for_each
from retromt_bridge.cli.showing import Display, display_options
from retromt_bridge.methods import METHODS
from retromt_bridge.paper import Method
from retromt_bridge.result import Result
from retromt_bridge.targets import Progress


@click.command("invert")
@files_argument
@method_options(METHODS, default="auto")
@curve_options
@one_target
@display_options
def command(
    paths: tuple[Path, ...],
    method: Method,
    options: Mapping[str, object],
    reader: Reader,
    choice: Choice,
    display: Display,
) -> None:
    """Find a 1-D model for each sounding file, or for those in a folder. No starting model is needed."""
    method.check_target(*choice.names)
    target = choice.one()
    display.protect(expanded(paths))

    def inverted(path: Path, progress: Progress) -> Result:
        curve = reader.curve(path)
        result = method.plan(curve, target, **options).carry_out(target, progress)
        about = {"file": str(path), "site": curve.site, "method": method.name, "component": curve.component}
        return replace(
            result,
            fields={**about, **result.fields},
            notes=[*curve.notes, *result.notes],
            warnings=[*curve.warnings, *result.warnings],
            title=f"{curve.site}, {curve.component} data at {len(curve)} frequencies: {method.name} {result.title}",
        )

    display.each(paths, for_each(paths, "inverting", inverted), method.draw_many)
