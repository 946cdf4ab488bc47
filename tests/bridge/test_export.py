"""Programs and disk images for a real Commodore, checked by running them and by VICE."""

import subprocess

import pytest

from retromt_bridge.disk.menu import menu
from retromt_bridge.disk.programs import programs
from retromt_bridge.targets import make_target
from retromt_emulation.commodore import check_listing, petscii, run_basic, tokenise
from retromt_emulation.commodore.machines import MACHINES
from retromt_emulation.commodore.session import Session
from retromt_emulation.commodore.vice import Vice
from support import ROOT, SUCCESS

TWO_LAYERS = ROOT / "examples" / "two_layers.csv"
BUILT_IN_DATA = "1\n"  # the answer to a program's first question


def test_a_users_sounding_is_built_into_a_program(cli, tmp_path):
    done = cli("export", "--out", tmp_path, "--data", TWO_LAYERS)
    assert done.status == SUCCESS

    with_own_data = list((tmp_path / "cbm3032").glob("my-*.prg"))
    assert len(with_own_data) == 4  # every method that takes one sounding
    for path in with_own_data:
        run = run_basic(path.read_bytes(), machine="cbm3032", keys=BUILT_IN_DATA)
        assert run.error is None

    rodemann = (tmp_path / "c64" / "my-rodemann.prg").read_bytes()
    run = run_basic(rodemann, keys=BUILT_IN_DATA)
    assert "H= 500.0" in run.output


@pytest.mark.vice
def test_c1541_lists_and_extracts_the_disk(cli, tmp_path):
    cli("export", "--out", tmp_path / "a.d64")
    command = ["c1541", "a.d64", "-list", "-extract"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert '"menu"' in done.stdout
    for program in programs(make_target("c64")):
        extracted = tmp_path / program.name.lower()
        assert extracted.read_bytes() == tokenise(program.listing)


def test_the_menu_can_be_typed():
    offered = programs(make_target("c64"))
    listing = menu(offered, "c64").listing
    assert check_listing(listing) == []


@pytest.mark.vice
@pytest.mark.original_roms
@pytest.mark.parametrize("machine", MACHINES)
def test_in_vice_the_menu_starts_a_program_that_gives_the_papers_example(cli, tmp_path, machine):
    disk = tmp_path / "a.d64"
    cli("export", "--out", disk, "--machine", machine)
    with Vice(MACHINES[machine], "original", "pal", disk.read_bytes()) as vice:
        session = Session(vice)
        session.boot()
        session.command(b'LOAD"MENU",8\r', limit=10**8)
        error = session.command(b"RUN\r1\r1\r", limit=10**9)  # the first program, its built-in data
        assert error is None
    printed = petscii.decode(bytes(session.printed))
    assert " 132.06   483.18   204.85" in printed  # rho_1, rho_2 and h in row 2 of Rodemann's Tab. 4
