"""Finding the kinds of target, and making those that a user names."""

import importlib
import pkgutil
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from retromt import InputError
from retromt_bridge.ports import Port, Sources
from retromt_bridge.targets.python import PYTHON
from retromt_bridge.targets.target import Setting, Target
from retromt_emulation.errors import UnavailableError

Names = str | Sequence[str] | None  # one text may hold several, separated by commas


class Chosen(NamedTuple):
    targets: list[Target]
    warnings: list[str]  # about those that were left out, and then about settings that none has


@cache
def target_classes(port: Port | None = None) -> dict[str, type[Target]]:
    """By name, in the order of their ranks: all, or those that run that port."""
    package = sys.modules[__name__.rpartition(".")[0]]
    found: list[type[Target]] = []
    for entry in pkgutil.iter_modules(package.__path__):
        module = importlib.import_module(f"{package.__name__}.{entry.name}")
        found += getattr(module, "TARGETS", ())
    in_order = sorted(found, key=lambda kind: kind.rank)
    return {kind.name: kind for kind in in_order if port in (None, kind.port)}


def target_settings(port: Port | None = None) -> dict[str, Setting]:
    """By name. One that several kinds of machine have takes the choices of all."""
    distinct = dict.fromkeys(setting for kind in target_classes(port).values() for setting in kind.settings)
    merged: dict[str, Setting] = {}
    for setting in distinct:
        earlier = merged.get(setting.name)
        if earlier:
            choices = tuple(dict.fromkeys(earlier.choices + setting.choices))
            merged[setting.name] = replace(earlier, help=f"{earlier.help} {setting.help}", choices=choices)
        else:
            merged[setting.name] = setting
    return merged


def make_target(name: str, *, sources: str | Path | None = None, **settings: str) -> Target:
    """The target of this name. It takes the settings that concern it, and the ports in `sources`."""
    if name not in target_classes():
        raise InputError(f"there is no target {name!r}; choose from {', '.join(target_classes())}")
    kind = target_classes()[name]
    own: dict[str, Any] = {}
    for setting in kind.settings:
        if setting.name in settings:
            own[setting.name] = _checked(setting, settings[setting.name])
    if sources is not None:
        if not Path(sources).is_dir():
            raise InputError(
                f"sources must be a folder that holds c64/ and fortran_ref/, and {sources} is none"
            )
        own["sources"] = Sources(Path(sources))
    return kind(**own)


def one_target(on: Names, settings: Mapping[str, Any]) -> Target:
    """The single target that is named, by default Python. It need not be at hand."""
    names = _names(on) or [PYTHON.name]
    if len(names) > 1:
        raise InputError("--on takes one target here; `retromt compare` runs several")
    return make_target(names[0], **settings)


def several_targets(on: Names, settings: Mapping[str, Any], port: Port | None = None) -> Chosen:
    """The named targets, all of which must be at hand; without names, all that are. Each must run any `port`."""
    names = _names(on)
    able = target_classes(port)
    for name in names:
        if port and name not in able:
            raise InputError(f"{name!r} is no target that runs {port.value}; choose from {', '.join(able)}")
    chosen = Chosen([], [])
    wanted = [make_target(name, **settings) for name in names or able]
    for target in wanted:
        insisted_on = any(setting.insists and setting.name in settings for setting in target.settings)
        try:
            target.require()
        except UnavailableError as error:
            if names or insisted_on:
                raise
            chosen.warnings.append(f"leaving out {target.name}: {error}")
        else:
            chosen.targets.append(target)
    chosen.warnings.extend(idle_settings(settings, wanted))
    return chosen


def idle_settings(settings: Iterable[str], targets: Sequence[Target]) -> list[str]:
    """A warning for each setting that concerns none of the targets."""
    warnings = []
    for name in settings:
        concerned = [kind.name for kind in target_classes().values() if _is_concerned(kind, name)]
        if not any(target.name in concerned for target in targets):
            warnings.append(f"--{name} changes no result: it is for --on {' or '.join(concerned)}")
    return warnings


def _is_concerned(kind: type[Target], name: str) -> bool:
    if name == "sources":
        return kind.port is not None
    return any(setting.name == name for setting in kind.settings)


def _names(on: Names) -> list[str]:
    texts = [on] if isinstance(on, str) else on or []
    names = [name.strip().lower() for text in texts for name in text.split(",")]
    return list(dict.fromkeys(name for name in names if name))


def _checked(setting: Setting, value: str) -> str:
    if setting.choices and value not in setting.choices:
        raise InputError(f"{setting.name} must be one of {', '.join(setting.choices)}, not {value!r}")
    return value
