"""The options by which a command chooses its targets and its method."""

import functools
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from retromt.errors import InputError
from retromt_bridge.cli.console import warn
from retromt_bridge.cli.reading import Command
from retromt_bridge.paper import Method
from retromt_bridge.ports import Sources
from retromt_bridge.targets import TARGET_NAMES, Target, make_target
from retromt_emulation.errors import UnavailableError

_SETTINGS = {
    "engine": (click.Choice(["fast", "py65", "vice"]), "The 6502 that runs the Commodore targets [fast]."),
    "rom": (click.Choice(["auto", "bundled", "original"]), "Their ROM [auto: the original, if it is found]."),
    "video": (click.Choice(["pal", "ntsc"]), "The C-64's video standard, which sets its clock [pal]."),
    "precision": (click.Choice(["double", "single"]), "The fortran target's REAL [double]."),
    "rounding": (click.STRING, "The Cyber's operators that round, such as '+-*' [none: all truncate]."),
    "sources": (
        click.Path(exists=True, file_okay=False, path_type=Path),
        "A folder with your own c64/ and fortran_ref/, to run in place of the built-in ones.",
    ),
}


@dataclass(frozen=True, slots=True)
class Choice:
    """The targets that the user named, and their settings."""

    names: tuple[str, ...]
    settings: Mapping[str, Any]

    def one(self) -> Target:
        """The single target, which is at hand."""
        if len(self.names) > 1:
            raise InputError("--on takes one target here; `retromt compare` runs several")
        return self.several(self.names or ("python",))[0]

    def several(self, default: tuple[str, ...] = TARGET_NAMES) -> list[Target]:
        """The named targets, all of which must be at hand; else those of `default` that are."""
        targets = []
        for target in [make_target(name, **self.settings) for name in self.names or default]:
            try:
                target.require()
            except UnavailableError as error:
                if self.names or (target.small and self.settings.keys() & {"rom", "engine"}):
                    raise
                warn(f"leaving out {target.name}: {error}")
            else:
                targets.append(target)
        return targets


def target_options(help_on: str) -> Callable[[Command], Command]:
    """Add --on and the targets' settings. The command gets them as one `choice`."""

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def wrapper(on: tuple[str, ...], **arguments: Any) -> None:
            given = {name: arguments.pop(name) for name in _SETTINGS}
            settings = {name: value for name, value in given.items() if value is not None}
            if "sources" in settings:
                settings["sources"] = Sources(settings["sources"])
            names = (name.strip().lower() for listed in on for name in listed.split(","))
            command(choice=Choice(tuple(dict.fromkeys(filter(None, names))), settings), **arguments)

        for name, (kind, text) in reversed(_SETTINGS.items()):
            click.option(f"--{name}", type=kind, help=text)(wrapper)
        listed = ", ".join(TARGET_NAMES)
        return click.option("--on", multiple=True, metavar="TARGET", help=f"{help_on} Of {listed}.")(wrapper)

    return decorate


one_target = target_options("Where to run [python].")
several_targets = target_options("Where to run, separated by commas [all at hand].")


def method_options(methods: Mapping[str, Method], default: str | None) -> Callable[[Command], Command]:
    """Add --method and every method's options. The command gets `method`, and its own as `options`."""
    owners = {option: method.name for method in methods.values() for option in method.options}

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def wrapper(method: str, **arguments: Any) -> None:
            options = {}
            for option, owner in owners.items():
                value = arguments.pop(option.name)
                if value is None or value is False or value == ():
                    continue
                if option not in methods[method].options:
                    raise InputError(f"{option.flag} belongs to --method {owner}, not {method}")
                options[option.name] = value
            command(method=methods[method], options=options, **arguments)

        for option, owner in reversed(owners.items()):
            text = f"{owner}: {option.help}"
            click.option(option.flag, option.name, help=text, **option.click_settings)(wrapper)
        chosen: dict[str, Any] = {"default": default, "show_default": True} if default else {"required": True}
        return click.option("--method", type=click.Choice(list(methods)), help="How to invert.", **chosen)(
            wrapper
        )

    return decorate
