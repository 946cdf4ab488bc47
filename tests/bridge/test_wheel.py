import json
import os
import subprocess
import sys
import zipfile

import pytest

from support import ROOT


@pytest.mark.gfortran
def test_the_wheel_made_from_the_sdist_runs_the_ports_from_another_folder(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, ROOT],
        check=True,
        capture_output=True,
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert not [name for name in wheel.namelist() if name.endswith((".bin", ".edi"))]
        wheel.extractall(tmp_path / "site")
    script = "import retromt_bridge.ports as p, retromt_bridge.cli as c; assert 'site' in p.Sources().root.parts; c.main()"
    arguments = [
        "compare",
        ROOT / "examples" / "two_layers.csv",
        "--method",
        "rodemann",
        "--rom",
        "bundled",
        "--json",
    ]
    environment = os.environ | {
        "PYTHONPATH": str(tmp_path / "site"),
        "RETROMT_CACHE": str(tmp_path / "cache"),
    }
    done = subprocess.run(
        [sys.executable, "-c", script, *arguments],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        check=True,
    )
    assert len(json.loads(done.stdout)["targets"]) == 5
