"""The manual's examples run, and its tables say what the programs do."""

import doctest
import json
import re
import shutil
import subprocess

import pytest

import retromt
import retromt_bridge
from retromt_bridge.papers import PAPER_NAMES
from retromt_bridge.ports import Job
from retromt_bridge.targets import make_target
from support import ROOT

DOCS = ROOT / "docs"


@pytest.fixture
def project_folder(tmp_path, monkeypatch):
    """Stands in for the checkout, so that what the examples write lands elsewhere."""
    for name in ("examples", "fortran_ref"):
        shutil.copytree(ROOT / name, tmp_path / name)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def section(page, heading):
    text = (DOCS / page).read_text(encoding="utf-8")
    _, found, rest = text.partition(f"\n## {heading}\n")
    assert found
    return rest.partition("\n## ")[0]


def first_table(text):
    """Its rows below the headings, as lists of cells."""
    lines = re.search(r"(^\|.*\n)+", text, re.MULTILINE).group().splitlines()
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines[2:]]


@pytest.mark.gfortran
def test_the_tour_prints_what_it_shows_and_draws_its_pictures(project_folder):
    outcome = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert outcome.failed == 0
    shown = re.findall(r"!\[.*\]\((.*)\)", (DOCS / "python.md").read_text(encoding="utf-8"))
    assert len(shown) == 2
    assert sorted(path.name for path in project_folder.glob("*.png")) == sorted(shown)


FUNCTIONS = {
    name.strip("`"): example.strip("`")
    for name, _, example in first_table(section("python.md", "The bridge's functions"))
}


def test_the_table_of_functions_is_complete():
    assert set(FUNCTIONS) == {name for name in retromt_bridge.__all__ if name.islower()}


@pytest.mark.gfortran
@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_functions_example_runs(project_folder, name):
    names = {name: getattr(retromt_bridge, name), "curve": retromt.read("examples/two_layers.csv").curve()}
    result = eval(FUNCTIONS[name], names)
    assert not result.failed
    assert len(result.table()) > 0


@pytest.mark.gfortran
def test_the_readmes_python_runs(project_folder):
    [example] = re.findall(
        r"```python\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL
    )
    exec(example, {})
    assert (project_folder / "basin.png").is_file()


@pytest.mark.gfortran
def test_a_port_runs_by_hand_as_shown(project_folder):
    [session] = re.findall(
        r"```console\n(.*?)```", (DOCS / "ports.md").read_text(encoding="utf-8"), re.DOTALL
    )
    commands = re.findall(r"^\$ (.*)", session, re.MULTILINE)
    done = subprocess.run(" && ".join(commands), shell=True, capture_output=True, text=True, check=True)

    def values(text):
        return {name: float(value) for name, value in re.findall(r"^ (\w+)= *(\S+)$", text, re.MULTILINE)}

    # Processors differ in the last place of a function, and DEP is a small difference of numbers near 1.
    assert values(done.stdout) == pytest.approx(values(session), rel=1e-9, abs=1e-12)
    assert len(values(session)) == 5


def test_the_worked_example_prints_what_it_shows_and_its_commands_run(project_folder, cli):
    page = (DOCS / "layers.md").read_text(encoding="utf-8")
    [shown] = re.findall(r"```console\n\$ retromt .*\n([^`]*)```", page)
    first, *others = re.findall(r"^(?:\$ )?retromt ([^#\n]*)", page, re.MULTILINE)
    outcome = cli(*first.split())
    said = " ".join((outcome.out + outcome.err).split())
    assert all(" ".join(line.split()) in said for line in shown.splitlines())
    for command in others:
        if "line.csv" not in command:  # its ten plots take long, and another test has them
            assert cli(*command.split()).status == 0


RECORDED_STREAMS = json.loads((ROOT / "tests/released/5d0d773/streams.json").read_text())
TASKS = {(name, int(row[0])): row for name in PAPER_NAMES for row in first_table(section("ports.md", name))}


LATER_STREAMS = [
    {"program": "rodemann", "stream": "4  2 1  1 4  27.07 62.11  52.49 64.52  79.57 61.73  0"},
    {
        "program": "fischer",
        "stream": "4  6 2 5  .1 83.6 61  .2 59 64  .4 42 64.5  .8 30 63  1.6 22.5 60  3.2 18 57  0",
    },
    {"program": "janoth", "stream": "3  6 6 1 1  1 2 .5  .4  1 1E-3  0"},
    {"program": "janoth", "stream": "4  3  1 2 .5  .4  0"},
    {"program": "siemon", "stream": "4  1  1000 30 8 135.29 325.78  0"},
    {
        "program": "siemon",
        "stream": "5  1 3 5  100 1 100  10 1  1E3 1E5  5  3 3 5  100 1 100  10 1  5E3 3E5  30 8  0",
    },
    {"program": "pracser", "stream": "2  2 1 1 2  0 0 0  1  0  0 0 0  0  0  .1 83.6 61  1 27.1 62.1  0"},
]
STREAMS = RECORDED_STREAMS + LATER_STREAMS


def test_every_task_that_prints_names_has_a_row():
    tried = {(case["program"], int(case["stream"][0])) for case in STREAMS}
    assert set(TASKS) - tried == {("rodemann", 3), ("rodemann", 5)}  # their columns have no names
    assert tried <= set(TASKS)


@pytest.mark.parametrize("target", [pytest.param("fortran", marks=pytest.mark.gfortran), "c64"])
@pytest.mark.parametrize("case", STREAMS, ids=lambda case: case["program"] + case["stream"][0])
def test_a_tasks_row_names_what_its_port_prints(case, target):
    task, *numbers, _end = map(float, case["stream"].split())
    job = Job(program=case["program"], task=task, settings=(), data={"all": numbers}, python=None)
    _, does, *_, prints = TASKS[job.program, int(task)]
    if does.startswith("Fortran only") and target == "c64":
        assert "FROM 0 TO" in make_target(target)._refusal_of(job)
        return
    assert set(re.findall(r"`([A-Z][A-Z0-9]*)`", prints)) == set(make_target(target).run(job).outputs)
