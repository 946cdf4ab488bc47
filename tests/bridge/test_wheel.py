"""The wheel, built from the sdist: what it leaves out, and that it runs away from the source tree."""

import json
import os
import subprocess
import sys
import zipfile

import pytest

from support import ROOT

pytestmark = pytest.mark.gfortran
TWO_LAYERS = ROOT / "examples" / "two_layers.csv"
COMMAND_FROM_THE_WHEEL = """
from retromt_bridge import cli, ports
assert "site" in ports.Sources().root.parts  # the folder that the wheel is unpacked into
cli.main()
"""


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    command = [sys.executable, "-m", "build", "--no-isolation", "-o", folder, ROOT]
    subprocess.run(command, check=True, capture_output=True)
    [path] = folder.glob("*.whl")
    with zipfile.ZipFile(path) as archive:
        yield archive


def test_the_wheel_holds_no_rom_image_and_no_edi_file(wheel):
    strays = [name for name in wheel.namelist() if name.endswith((".bin", ".edi"))]
    assert strays == []


def test_the_wheel_runs_the_ports_from_another_folder(wheel, tmp_path):
    site = tmp_path / "site"
    wheel.extractall(site)
    environment = os.environ | {"PYTHONPATH": str(site), "RETROMT_CACHE": str(tmp_path / "cache")}
    arguments = ["compare", TWO_LAYERS, "--method", "rodemann", "--rom", "bundled", "--json"]
    command = [sys.executable, "-c", COMMAND_FROM_THE_WHEEL, *arguments]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True)
    targets = json.loads(done.stdout)["targets"]
    assert len(targets) == 6  # Python, and its ports on five machines
