"""The rooms of docs/architecture.md, and what each may know."""

import ast
import graphlib
import importlib
import json
import re
import subprocess
import sys
from itertools import pairwise

import pytest

from retromt_bridge.targets import target_classes
from support import ROOT

PACKAGES = {"retromt": "modern", "retromt_emulation": "emulation", "retromt_bridge": "bridge"}
# A room imports only itself and the rooms on later floors. "" is the package, which hands out what `api` holds.
FLOORS = [
    {"__main__"},
    {"cli"},
    {""},
    {"api"},
    {"report", "disk"},
    {"papers"},
    {"methods"},
    {"judging"},
    {"targets"},
    {"ports", "results"},
]


def source_trees():
    trees = {}
    for package, folder in PACKAGES.items():
        for path in (ROOT / folder / package).rglob("*.py"):
            parts = path.relative_to(ROOT / folder).with_suffix("").parts
            trees[".".join(parts).removesuffix(".__init__")] = ast.parse(path.read_text())
    return trees


TREES = source_trees()
BRIDGE = [module for module in TREES if module.startswith("retromt_bridge")]


def imports(module):
    """(module, name or None) for all that it imports of the project, inside functions and for typing too."""
    found = []
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.Import):
            found += [(alias.name, None) for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            for alias in node.names:
                whole = f"{node.module}.{alias.name}"
                found.append((whole, None) if whole in TREES else (node.module, alias.name))
    return [(source, name) for source, name in found if source in TREES]


def package_of(module):
    return module.partition(".")[0]


def room_of(module):
    _, _, inside = module.partition(".")
    return inside.partition(".")[0]


def floor_of(module):
    [floor] = [number for number, rooms in enumerate(FLOORS) if room_of(module) in rooms]
    return floor


def test_the_bridge_has_these_rooms_and_no_others():
    assert {room_of(module) for module in BRIDGE} == set().union(*FLOORS)


def test_imports_run_down_the_bridges_floors():
    upwards = [
        (module, source)
        for module in BRIDGE
        for source, _ in imports(module)
        if source in BRIDGE and room_of(source) != room_of(module) and floor_of(source) <= floor_of(module)
    ]
    assert upwards == []


@pytest.mark.parametrize("package", ["retromt", "retromt_emulation"])
def test_the_science_and_the_machines_know_nothing_else_of_the_project(package):
    own = [module for module in TREES if package_of(module) == package]
    assert {package_of(source) for module in own for source, _ in imports(module)} == {package}


def test_there_is_no_import_circle():
    graph = {module: {source for source, _ in imports(module)} for module in TREES}
    try:
        order = list(graphlib.TopologicalSorter(graph).static_order())
    except graphlib.CycleError as error:
        pytest.fail(f"a circle: {list(pairwise(error.args[1]))}")
    assert order.index("retromt.plots.model") < order.index("retromt.layers.fit")


def names_used(module):
    """(module, name) for what it imports by name, and for what it takes from an imported module."""
    used = [(source, name) for source, name in imports(module) if name]
    by_last_part = {source.rpartition(".")[2]: source for source, name in imports(module) if not name}
    for node in ast.walk(TREES[module]):
        if (
            isinstance(node, ast.Attribute)
            and isinstance(node.value, ast.Name)
            and node.value.id in by_last_part
        ):
            used.append((by_last_part[node.value.id], node.attr))
    return used


def test_the_bridge_uses_only_public_names_of_the_other_two():
    foreign = {pair for module in BRIDGE for pair in names_used(module) if pair[0] not in BRIDGE}
    assert ("retromt.fischer", "strip") in foreign
    assert [(source, name) for source, name in foreign if name not in public_names(source)] == []


def public_names(module):
    return getattr(importlib.import_module(module), "__all__", ())


def test_no_module_takes_a_private_name_of_another():
    assert [
        (module, name) for module in TREES for _, name in names_used(module) if re.match("_[^_]", name)
    ] == []


def test_only_the_targets_room_asks_which_target_it_has():
    names = set(target_classes())
    homes = {kind.__module__ for kind in target_classes().values()}
    asking = []
    for module in BRIDGE:
        if room_of(module) == "targets":
            continue
        asking += [(module, source) for source, _ in imports(module) if source in homes]
        for node in ast.walk(TREES[module]):
            if isinstance(node, ast.Compare | ast.MatchValue):
                texts = {part.value for part in ast.walk(node) if isinstance(part, ast.Constant)}
                asking += [(module, name) for name in texts & names]
    assert asking == []


NEW_MACHINE = """
from dataclasses import dataclass

from retromt_bridge.ports import Port
from retromt_bridge.ports.job import parse_outputs
from retromt_bridge.targets.target import Arithmetic, Run, RunTime, Setting, Target
from retromt_emulation import Availability, fortran


@dataclass(frozen=True, kw_only=True)
class Abacus(Target):
    name = "abacus"
    rank = 30
    port = Port.FORTRAN
    settings = (Setting("beads", "How fine the abacus is.", ("few", "many")),)
    beads: str = "many"

    @property
    def arithmetic(self):
        return Arithmetic("Abacus", 2.0**-24 if self.beads == "few" else 2.0**-53)

    @classmethod
    def availability(cls):
        return [Availability("abacus", True, "on the shelf")]

    def run(self, job, progress=None):
        files = self.sources.drivers(job.program), self.sources.routines(job.program)
        precision = "single" if self.beads == "few" else "double"
        done = fortran.run_fortran(*files, self.stream_text(job), precision=precision)
        return Run(parse_outputs(done.output), RunTime(self, 60.0, "modelled: by hand"))


TARGETS = (Abacus,)
"""


@pytest.mark.gfortran
def test_a_new_machine_is_one_new_module(tmp_path):
    (tmp_path / "abacus.py").write_text(NEW_MACHINE)
    script = f"import retromt_bridge.targets as t; t.__path__.append({str(tmp_path)!r}); import retromt_bridge.__main__"

    def command(*arguments):
        done = subprocess.run(
            [sys.executable, "-c", script, *arguments, "--json"], capture_output=True, check=True
        )
        return json.loads(done.stdout)

    sounding = ROOT / "examples" / "two_layers.csv"
    compared = command("compare", sounding, "--method", "siemon", "--beads", "few")["targets"]
    assert [row["target"] for row in compared] == [
        "python",
        "fortran",
        "cyber172",
        "tr440",
        "abacus",
        "c64",
        "cbm3032",
    ]
    assert compared[4]["verdict"] == "agrees"
    assert compared[4]["digits"] < 8  # single precision has seven
    assert command("invert", sounding, "--method", "fischer", "--on", "abacus")["seconds"] == 60
    assert "on the shelf" in [check["detail"] for check in command("doctor")["checks"]]
    reproduced = command("reproduce", "rodemann", "--on", "abacus")
    assert "abacus" in {claim["target"] for claim in reproduced["claims"]}
    assert [row["target"] for row in reproduced["timings"]] == ["abacus"]
