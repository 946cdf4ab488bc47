"""An output never replaces an input, or another output."""

import shutil
from pathlib import Path

import pytest

import retromt_bridge
from fortran_programs import written
from retromt import InputError
from retromt_emulation.commodore import DiskFiles
from support import BAD_INPUT, ROOT, SUCCESS

BASIN = ROOT / "examples" / "basin.edi"
TYPED = (
    b'RETROMT SOUNDING 1\r"TYPED"\r0\r2\r1\r123.456789\r45\r10\r100\r45\r'  # more digits than export keeps
)
ONE_RUN = "--on fortran --precision double --out runs"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(BASIN, "s.edi")
    shutil.copy(BASIN, "t.edi")


def all_files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.fixture
def refusal(cli):
    """The message of a command, which must be refused and touch no file."""

    def run(words):
        before = all_files()
        done = cli(*words.split())
        assert done.status == BAD_INPUT
        assert all_files() == before
        return done.err

    return run


@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
@pytest.mark.parametrize(
    ("words", "output"),
    [
        ("show s.edi --report r.html", "r.html"),
        ("show . --csv table", "table"),
        ("show s.edi t.edi --csv a.csv --plot p.png", "p-t.png"),
        ("export --data s.edi --out folder", "folder"),
        ("export --data s.edi --out folder", "folder/cbm3032/siemon.prg"),
        ("play --data s.edi --out p.html", "p.html"),
    ],
)
def test_a_sounding_is_safe_under_any_name(refusal, words, output, link):
    Path(output).parent.mkdir(parents=True, exist_ok=True)
    link(Path(output), Path("s.edi").absolute())
    assert f"{output} is an input" in refusal(words)


@pytest.mark.parametrize(
    "words",
    [
        "show s.edi --csv out --report ./out",
        "show s.edi --csv out --report link",
        "show s.edi t.edi --csv p-s.png --plot p.png",
        "timing rodemann --on python --csv p.png --plot p.png",
    ],
)
def test_two_outputs_cannot_share_a_file(refusal, words):
    Path("link").symlink_to("out")
    assert "two outputs" in refusal(words)


def test_a_device_takes_any_number_of_outputs(cli):
    assert cli("show", "s.edi", "--csv", "/dev/null", "--report", "/dev/null").status == SUCCESS


@pytest.mark.parametrize("words", ["basic p.bas --printer part.txt", "play p.bas --out part.txt"])
def test_what_a_listing_includes_is_an_input(refusal, words):
    Path("p.bas").write_text('#include "part.txt"\n')
    Path("part.txt").write_text("10 END\n")
    assert "part.txt is an input" in refusal(words)


def test_a_users_own_port_is_an_input(refusal):
    shutil.copytree(ROOT / "c64", "mine/c64")
    words = "invert s.edi --method siemon --on c64 --sources mine --csv mine/c64/siemon.bas"
    assert "siemon.bas is an input" in refusal(words)


@pytest.mark.gfortran
@pytest.mark.parametrize(
    ("source", "option", "file"),
    [
        ("WRITE (1, *) 2\nEND", "--file runs/ieee-double/fort.1", "runs/ieee-double/fort.1"),
        ("INCLUDE 'runs/ieee-double.txt'\nEND", "", "runs/ieee-double.txt"),
    ],
)
def test_what_a_fortran_program_reads_is_an_input(refusal, source, option, file):
    written(Path(), source)
    Path("runs/ieee-double").mkdir(parents=True)
    Path(file).write_text("      PRINT *, 1\n")
    assert f"{file} is an input" in refusal(f"fortran main.f {option} {ONE_RUN}")


def test_export_guards_data_that_can_be_listed_only_once():
    with pytest.raises(InputError, match="is an input"):
        retromt_bridge.export("s.edi", data=iter(["s.edi"]))


@pytest.fixture
def disk():
    retromt_bridge.export("a.d64")
    return DiskFiles(Path("a.d64").read_bytes())


def test_a_disk_that_is_data_too_may_gain_a_sounding(cli, disk):
    assert cli("export", "--out", "a.d64", "--data", "a.d64", "--data", "s.edi").status == SUCCESS
    after = DiskFiles(Path("a.d64").read_bytes())
    assert set(after.names()) == {*disk.names(), b"S.BASIN"}
    assert after.read(b"S.LINE 2") == disk.read(b"S.LINE 2")


@pytest.mark.parametrize(("name", "content"), [("S.TYPED", TYPED), ("FISCHER", b"\x01\x08\0\0")])
def test_a_disk_that_is_data_too_may_lose_nothing(refusal, disk, name, content):
    disk.write(name.encode(), content)
    Path("a.d64").write_bytes(bytes(disk))
    Path("link.d64").symlink_to("a.d64")
    assert f"its file {name} would be lost" in refusal("export --out link.d64 --data a.d64")
