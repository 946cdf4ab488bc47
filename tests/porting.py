"""What the tests of the ports share."""

import shutil

import pytest

from retromt_bridge.judging.agreement import run_and_judge
from retromt_bridge.ports import Sources
from retromt_bridge.targets import make_target

PORTS = [
    pytest.param("fortran", marks=pytest.mark.gfortran),
    pytest.param("cyber172", marks=pytest.mark.gfortran),
    pytest.param("tr440", marks=pytest.mark.gfortran),
    "c64",
    "cbm3032",
]
ONE_OF_EACH_PORT = [PORTS[0], "c64"]
TARGETS = ["python", *PORTS]


def agreed(job, name):
    """The target's outputs, which must be Python's as far as its arithmetic allows."""
    done = run_and_judge("", job, make_target(name))
    assert done.agreement.verdict != "differs", done.agreement.reason
    return done.run.outputs


def with_fault(folder, file, right, wrong):
    """A copy of the sources with one change."""
    for name in ("c64", "fortran_ref"):
        shutil.copytree(Sources().root / name, folder / name)
    text = (folder / file).read_text()
    assert text.count(right) == 1
    (folder / file).write_text(text.replace(right, wrong))
    return folder
