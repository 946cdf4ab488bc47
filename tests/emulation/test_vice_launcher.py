"""No emulator outlives us, though a script has started it without `exec`, as in VICE's release for macOS."""

import os
import select
import subprocess

import pytest

from retromt_emulation.commodore import run_basic, run_in_vice_window, vice

PATIENCE = 10  # s, which only a failing test waits out


class Launcher:
    """Two scripts deep, it starts a stand-in that answers nothing, and that holds a pipe open while it lives."""

    def __init__(self, folder):
        pipe = folder / "alive"
        os.mkfifo(pipe)
        self.pipe = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
        scripts = {
            "x64sc": f'case "$*" in *-help*) echo -busdevice4 -busdevice8 ;; *) "{folder}/script" ;; esac',
            "script": f'"{folder}/emulator"',
            "emulator": f'exec >"{pipe}"; echo; exec sleep {2 * PATIENCE}',
        }
        for name, line in scripts.items():
            (folder / name).write_text(f"#!/bin/sh\n{line}\nexit\n")
            (folder / name).chmod(0o755)

    def interrupt_once_it_runs(self, *_arguments):
        assert self._next_byte() == b"\n"
        raise KeyboardInterrupt

    def emulator_ends(self):
        return self._next_byte() == b""

    def _next_byte(self):
        is_ready, _, _ = select.select([self.pipe], [], [], PATIENCE)
        return os.read(self.pipe, 1) if is_ready else None


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    launcher = Launcher(tmp_path)
    yield launcher
    os.close(launcher.pipe)


def test_an_interrupted_run_leaves_no_emulator(launcher, monkeypatch):
    monkeypatch.setattr(vice, "Monitor", launcher.interrupt_once_it_runs)
    with pytest.raises(KeyboardInterrupt):
        run_basic("10 END", engine="vice", rom="bundled")
    assert launcher.emulator_ends()


def test_an_interrupted_window_leaves_no_emulator(launcher, tmp_path, monkeypatch):
    usual_wait = subprocess.Popen.wait

    def wait(process, timeout=None):
        if "-moncommands" in process.args:
            monkeypatch.setattr(subprocess.Popen, "wait", usual_wait)
            launcher.interrupt_once_it_runs()
        return usual_wait(process, timeout)

    monkeypatch.setattr(subprocess.Popen, "wait", wait)
    left = run_in_vice_window("10 END", "p", tmp_path, rom="bundled")
    assert "interrupted" in left.fault
    assert launcher.emulator_ends()
