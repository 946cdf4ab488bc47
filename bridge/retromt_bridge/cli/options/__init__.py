"""Options that several commands share. Each has the name of the keyword that it becomes."""

from collections.abc import Callable, Sequence
from typing import Any

import click

Command = Callable[..., None]
Decorator = Callable[[Command], Command]

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON in place of text.")


class Numbers(click.ParamType):  # type: ignore[type-arg,unused-ignore]
    """Numbers separated by commas."""

    name = "N,N,..."

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> tuple[float, ...]:
        parts = value.replace(",", " ").split() if isinstance(value, str) else value
        try:
            return tuple(float(part) for part in parts)
        except ValueError:
            self.fail(f"{value!r} is not a list of numbers separated by commas", param, ctx)


def as_fraction(_context: click.Context, _parameter: click.Parameter, per_cent: float | None) -> float | None:
    """The callback of an option that is given in per cent."""
    return None if per_cent is None else per_cent / 100


def together(options: Sequence[Decorator]) -> Decorator:
    """One decorator that adds these options, in this order."""

    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate
