"""Describes what retromt offers to programs: its public names, its flags and its JSON keys.

`python tests/surface.py FOLDER` records those of the retromt that is on the path. A release is recorded
once, in a folder of tests/released/, and test_released.py holds every later version to it.
"""

import contextlib
import dataclasses
import importlib
import inspect
import io
import json
import pkgutil
import sys
from pathlib import Path

import click

from retromt_bridge import cli

PACKAGES = ("retromt", "retromt_emulation", "retromt_bridge")
OPERATORS = ("__len__", "__neg__", "__add__", "__sub__", "__mul__", "__truediv__")
# Run in a release's folder, on the files that it holds.
JSON_COMMANDS = (
    "basic hello.bas --profile",
    "basic faulty.bas --check",
    "compare sounding.csv --method siemon --rom bundled",
    "dipole coils.csv --height 30 --spacing 8",
    "dipole coils.csv --height 30 --spacing 8 --on c64",
    "dipole line.xyz --height 30",
    "doctor",
    "forward --rho 100,10 --thickness 500 --noise 2",
    "forward --rho 100 --height 30 --spacing 8",
    "invert sounding.edi",
    "invert sounding.edi absent.edi --method layers",
    "invert sounding.edi --method fischer --dispersion --periods 0.01,100",
    "invert sounding.edi --method fischer --scan",
    "invert sounding.edi --method fischer --field --periods 0.01,100 --on fortran",
    "invert sounding.edi --method janoth",
    "invert sounding.edi --method rodemann --variant complex",
    "invert sounding.edi --method rodemann --on cyber172",
    "invert sounding.edi --method siemon --on cbm3032",
    "profile profile.csv",
    "profile profile.csv --on fortran",
    "reproduce rodemann --rom bundled",
    "show sounding.edi",
    "show sounding.edi absent.edi",
    "timing rodemann --rom bundled",
)


def public_modules():
    for name in PACKAGES:
        package = importlib.import_module(name)
        inside = [found.name for found in pkgutil.walk_packages(package.__path__, f"{name}.")]
        for module_name in [name, *inside]:
            if module_name.endswith("__main__"):
                continue
            module = importlib.import_module(module_name)
            if hasattr(module, "__all__"):
                yield module


def parameters(function):
    """Each as [name, kind, default], the last as text or None."""
    return [
        [one.name, one.kind.name, None if one.default is one.empty else repr(one.default)]
        for one in inspect.signature(function).parameters.values()
    ]


def described(value):
    if not inspect.isclass(value):
        return {"parameters": parameters(value)} if inspect.isfunction(value) else {"value": repr(value)}
    bases = [base.__name__ for base in value.__mro__[1:]]
    if issubclass(value, Exception):
        return {"bases": bases}
    names = {name for name in dir(value) if not name.startswith("_") or name in OPERATORS}
    if dataclasses.is_dataclass(value):
        names |= {field.name for field in dataclasses.fields(value)}
    members = {}
    for name in sorted(names):
        member = getattr(value, name, None)
        is_method = inspect.isfunction(member) or inspect.ismethod(member)
        members[name] = {"parameters": parameters(member)} if is_method else {}
    return {"parameters": parameters(value), "bases": bases, "members": members}


def python_names():
    return {
        f"{module.__name__}:{name}": described(getattr(module, name))
        for module in public_modules()
        for name in module.__all__
    }


def flags():
    found = {}
    for name in cli.COMMANDS:
        command = importlib.import_module(f"retromt_bridge.cli.{name}").command
        inner = command.commands if isinstance(command, click.Group) else {"": command}
        for inner_name, one in inner.items():
            found[f"{name} {inner_name}".strip()] = _flags_of(one)
    return found


def _flags_of(command):
    found = {}
    for position, parameter in enumerate(command.params):
        is_option = isinstance(parameter, click.Option)
        info = parameter.to_info_dict()
        found[parameter.opts[0] if is_option else f"argument {position + 1}"] = {
            "takes_a_value": not info.get("is_flag", False),
            "repeats": parameter.multiple or parameter.nargs == -1,
            "required": parameter.required,
            "default": info["default"] or None,
            "choices": list(getattr(parameter.type, "choices", [])),
        }
    return found


def key_paths(value, path=""):
    """Every key of a JSON value, such as `.sites[].depth_m`."""
    found = set()
    if isinstance(value, dict):
        for key, item in value.items():
            found |= {f"{path}.{key}"} | key_paths(item, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            found |= key_paths(item, f"{path}[]")
    return found


def json_keys(command, folder):
    printed = io.StringIO()
    with contextlib.chdir(folder), contextlib.redirect_stdout(printed), contextlib.suppress(SystemExit):
        cli.main([*command.split(), "--json"])
    return sorted(key_paths(json.loads(printed.getvalue())))


def record(folder):
    keys = {command: json_keys(command, folder) for command in JSON_COMMANDS}
    for name, entries in {"names": python_names(), "flags": flags(), "json_keys": keys}.items():
        lines = [f"{json.dumps(key)}: {json.dumps(entry)}" for key, entry in entries.items()]
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
