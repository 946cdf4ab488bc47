"""`--method`, and the options of every method."""

from collections.abc import Mapping
from typing import Any

import click

from retromt_bridge.cli.options import Decorator, together
from retromt_bridge.methods.method import Method, Option


def method_options(methods: Mapping[str, Method], default: str | None) -> Decorator:
    """Without a default, `--method` is required."""
    choice: dict[str, Any] = {"default": default, "show_default": True} if default else {"required": True}
    options = [click.option("--method", type=click.Choice(list(methods)), help="How to invert.", **choice)]
    for method in methods.values():
        for option in method.options:
            text = f"{method.name}: {option.help}"
            options.append(
                click.option(option.flag, help=text, callback=_none_unless_given, **_parsing(option))
            )
    return together(options)


def _parsing(option: Option) -> dict[str, Any]:
    if option.kind is bool:
        return {"is_flag": True}
    if option.kind is dict:
        return {"multiple": True, "metavar": "NAME=VALUE"}
    if option.choices:
        return {"type": click.Choice(option.choices)}
    if option.limits:
        return {"type": click.IntRange(*option.limits)}
    return {"type": option.kind}


def _none_unless_given(_context: click.Context, _parameter: click.Parameter, value: object) -> object:
    return None if value is False or value == () else value
