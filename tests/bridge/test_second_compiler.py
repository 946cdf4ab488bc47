"""The ports are Fortran 77, and not gfortran's dialect: f2c builds them too, and they agree with Python."""

import subprocess

import pytest

from proving import exercises
from retromt_bridge.judging.agreement import judge
from retromt_bridge.papers import PAPER_NAMES
from retromt_bridge.targets import make_target

pytestmark = [*exercises.SHARING_THE_RUN, pytest.mark.f2c]


def built_by_f2c(files, folder):
    """With REAL as long as in the fortran target. -C checks every subscript."""
    translated = subprocess.run(
        ["f2c", "-A", "-r8", "-C", f"-d{folder}", *files], capture_output=True, text=True
    )
    assert translated.returncode == 0, translated.stderr
    assert "Warning" not in translated.stderr, translated.stderr
    in_c = [folder / f"{file.stem}.c" for file in files]
    subprocess.run(
        ["cc", "-O1", "-ffp-contract=off", *in_c, "-lf2c", "-lm", "-o", folder / "program"], check=True
    )
    return folder / "program"


@pytest.mark.parametrize("name", PAPER_NAMES)
@pytest.mark.usefixtures("untraced")
def test_built_by_f2c_a_port_does_every_job_of_the_reproduction(tmp_path, name):
    target = make_target("fortran")
    program = built_by_f2c([*target.sources.drivers(name), *target.sources.routines(name)], tmp_path)
    by_gfortran = exercises.comparisons(name, is_basic=False)
    assert len(by_gfortran) > 5
    for sound in by_gfortran:
        stream = target.stream_text(sound.job)
        done = subprocess.run([program], input=stream, capture_output=True, text=True, check=True)
        outputs = sound.job.read(done.stdout)
        assert outputs.keys() == sound.run.outputs.keys(), sound.what
        agreement = judge(sound.job, target, outputs)
        assert agreement.verdict != "differs", f"{sound.what}: {agreement.reason}"
