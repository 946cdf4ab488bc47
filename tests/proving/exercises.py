"""One whole run of `reproduce`, and the jobs that it gives each port."""

import atexit
import shutil
import tempfile
from functools import cache
from pathlib import Path

import pytest

import retromt_bridge
from retromt_bridge.targets import make_target
from support import without_tracing

TARGET_NAMES = {False: "fortran", True: "c64"}  # by whether the port is BASIC
# For the tests that use the run, so that one worker does them all and makes it once.
SHARING_THE_RUN = [pytest.mark.gfortran, pytest.mark.xdist_group("the whole run")]


def target_for(is_basic, sources=None):
    return make_target(TARGET_NAMES[is_basic], rom="bundled", sources=sources)


@cache
def out_folder():
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder)
    return folder


@cache
@without_tracing()
def whole_run():
    return retromt_bridge.reproduce(rom="bundled", out=out_folder())


def reproduction(program):
    [done] = [one for one in whole_run().findings.done if one.paper.name == program]
    return done


def comparisons(program, is_basic):
    """Of the unharmed port, the quickest first."""
    own = [one for one in reproduction(program).compared if one.target.name == TARGET_NAMES[is_basic]]
    return sorted(own, key=lambda one: one.run.time.details.get("cycles", one.run.time.seconds))
