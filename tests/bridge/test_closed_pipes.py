"""A reader that has seen enough, such as `head`, costs a command neither its files nor its true status."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from fortran_programs import written
from retromt_bridge.cli import console
from support import BAD_INPUT, FAILED, ROOT, SUCCESS

COMMAND = [sys.executable, "-m", "retromt_bridge"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("s.edi").symlink_to(ROOT / "examples" / "basin.edi")
    Path("good.bas").write_text('10 PRINT"SCREEN":OPEN 4,4:PRINT#4,"PAPER"')
    Path("bad.bas").write_text("10 PRINT 1/0")
    written(tmp_path, "PRINT *, 1\nEND")


@pytest.fixture
def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


@pytest.mark.parametrize(
    ("words", "file"),
    [
        ("show s.edi --csv s.csv", "s.csv"),
        ("show s.edi --csv /dev/stdout --plot s.svg", "s.svg"),
        ("forward --rho 10 --out f.edi --json", "f.edi"),
        ("basic good.bas --printer paper.txt", "paper.txt"),
    ],
)
def test_the_file_is_written_and_nothing_fails(closed_pipe, words, file):
    done = subprocess.run([*COMMAND, *words.split()], stdout=closed_pipe, stderr=subprocess.PIPE, text=True)
    assert done.returncode == SUCCESS
    assert "pipe" not in done.stderr.lower()
    assert Path(file).stat().st_size > 0


@pytest.mark.parametrize(
    ("words", "status"),
    [("--help", SUCCESS), ("basic bad.bas --json", FAILED), ("show s.edi absent.edi", BAD_INPUT)],
)
def test_the_status_is_true_though_nobody_reads_either_stream(closed_pipe, words, status):
    done = subprocess.run([*COMMAND, *words.split()], stdout=closed_pipe, stderr=closed_pipe)
    assert done.returncode == status


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has /dev/full")
def test_a_full_disk_is_a_failure_of_one_line():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, "show", "s.edi"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == FAILED
    [line] = done.stderr.splitlines()
    assert "No space left" in line


def test_standard_output_may_be_closed_from_the_start():
    done = subprocess.run(["sh", "-c", '"$@" >&-', "sh", *COMMAND, "show", "s.edi", "--csv", "s.csv"])
    assert done.returncode == SUCCESS
    assert Path("s.csv").read_text().startswith("frequency_hz")


@pytest.mark.parametrize(
    ("words", "file"),
    [
        ("show s.edi absent.edi --csv s.csv", "s.csv"),
        ("timing rodemann --on python --csv t.csv", "t.csv"),
        ("reproduce rodemann --on python --out rep", "rep/report.html"),
        ("export --out a.d64", "a.d64"),
        ("play good.bas --out p.html", "p.html"),
        pytest.param(
            "fortran main.f --on fortran --precision double --out runs",
            "runs/ieee-double.txt",
            marks=pytest.mark.gfortran,
        ),
    ],
)
def test_files_come_before_any_text(cli, monkeypatch, words, file):
    was_there = []
    for printer in ("say", "tell", "heading"):
        monkeypatch.setattr(console, printer, lambda _text="": was_there.append(Path(file).exists()))
    cli(*words.split())
    assert set(was_there) == {True}
