import subprocess

import pytest

from retromt_bridge.disk.menu import menu
from retromt_bridge.disk.programs import programs
from retromt_bridge.targets import make_target
from retromt_emulation.commodore import check_listing, petscii, run_basic, tokenise
from retromt_emulation.commodore.machines import MACHINES
from retromt_emulation.commodore.session import Session
from retromt_emulation.commodore.vice import Vice
from support import ROOT

DATA = ROOT / "examples" / "two_layers.csv"


def test_a_users_sounding_is_built_into_a_program(cli, tmp_path):
    assert cli("export", "--out", tmp_path, "--data", DATA).status == 0
    for path in (tmp_path / "cbm3032").glob("my-*.prg"):
        assert run_basic(path.read_bytes(), machine="cbm3032", keys="1\n").error is None
    assert "H= 500.0" in run_basic((tmp_path / "c64" / "my-rodemann.prg").read_bytes(), keys="1\n").output


@pytest.mark.vice
def test_c1541_lists_and_extracts_the_disk(cli, tmp_path):
    cli("export", "--out", tmp_path / "a.d64")
    listed = subprocess.run(
        ["c1541", "a.d64", "-list", "-extract"], cwd=tmp_path, capture_output=True, text=True
    ).stdout
    assert '"menu"' in listed
    written = programs(make_target("c64"))
    for program in written:
        assert (tmp_path / program.name.lower()).read_bytes() == tokenise(program.listing)
    assert check_listing(menu(written, "c64").listing) == []


@pytest.mark.vice
@pytest.mark.original_roms
@pytest.mark.parametrize("machine", MACHINES)
def test_in_vice_the_menu_starts_a_program_that_gives_the_papers_example(cli, tmp_path, machine):
    cli("export", "--out", tmp_path / "a.d64", "--machine", machine)
    with Vice(MACHINES[machine], "original", "pal", (tmp_path / "a.d64").read_bytes()) as vice:
        session = Session(vice)
        session.boot()
        session.command(b'LOAD"MENU",8\r', 10**8)
        assert session.command(b"RUN\r1\r1\r", 10**9) is None
    assert " 132.06   483.18   204.85" in petscii.decode(bytes(session.printed))
