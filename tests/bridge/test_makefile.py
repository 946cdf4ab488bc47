"""`make` keeps a fit virtual environment, and replaces any other. The Pythons here are stand-ins."""

import os
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest

from support import ROOT

STAND_IN = """#!/bin/sh
case $1 in
    --version) echo Python {version} ;;
    -m) mkdir -p "$3/bin" && cp "$0" "$3/bin/python" && cp "$0" "$3/bin/pip" && touch "$3/pyvenv.cfg" ;;
    install) echo {version} >>installs ;;
esac
"""


@pytest.fixture(autouse=True)
def checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / ".ci", ".ci")
    for name in ("Makefile", "pyproject.toml"):
        shutil.copy2(ROOT / name, name)
    for name, version in {"python3": "3.10.4", "python3.11": "3.11.0", "python3.12": "3.12.1"}.items():
        Path(name).write_text(STAND_IN.format(version=version))
        Path(name).chmod(0o755)


def make(*settings):
    only_the_path = {"PATH": f"{Path.cwd()}{os.pathsep}{os.environ['PATH']}"}
    command = ["make", ".venv/.product", *settings]
    return subprocess.run(command, env=only_the_path, capture_output=True, text=True)


def installs():
    return Path("installs").read_text().split()


@pytest.mark.parametrize(
    ("python", "cause"), [("python3", "python3 is 3.10.4"), ("python0", "python0 is missing")]
)
def test_an_unfit_python_is_named_and_leaves_nothing(python, cause):
    project = tomllib.loads(Path("pyproject.toml").read_text())["project"]
    least = project["requires-python"].removeprefix(">=")
    done = make(f"PYTHON={python}")
    assert done.returncode != 0
    assert f"needs Python {least} or later, and {cause}" in done.stderr
    assert not Path(".venv").exists()


def test_the_environment_of_a_python_that_is_too_old_does_not_stay():
    subprocess.run(["./python3", "-m", "venv", ".venv"], check=True)
    Path(".venv/.made").touch()
    Path(".venv/old package").touch()
    assert make("PYTHON=python3.12").returncode == 0
    assert installs() == ["3.12.1"]
    assert not Path(".venv/old package").exists()


def test_a_fit_environment_stays_until_another_python_is_chosen():
    make("PYTHON=python3.12")
    assert make().returncode == 0
    make("PYTHON=python3.12")
    make("PYTHON=python3")
    assert installs() == ["3.12.1"]
    make("PYTHON=python3.11")
    assert installs() == ["3.12.1", "3.11.0"]
