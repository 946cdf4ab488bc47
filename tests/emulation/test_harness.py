import os

import pytest

from retromt_emulation.commodore import (
    check_listing,
    install_roms,
    read_program,
    resolve_rom,
    run_basic,
    tokenise,
)
from retromt_emulation.errors import BadProgramError


def test_tokens_and_links_are_the_documented_ones():
    assert tokenise('10 ?"TO":rem to').hex(" ") == "01 08 10 08 0a 00 99 22 54 4f 22 3a 8f 20 54 4f 00 00 00"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_a_listing_as_people_save_it(tmp_path, encoding):
    (tmp_path / "p.bas").write_bytes("20 print π;“x”\r\n\r\n  10 a=1\r\n".encode(encoding))
    assert run_basic(read_program(tmp_path / "p.bas")).output == " 3.14159265 X\n\n"


def test_a_prg_of_one_machine_runs_on_the_other():
    assert run_basic(tokenise("10 GOTO 30\n30 PRINT 7"), machine="cbm3032").output == " 7 \n\n"


@pytest.mark.parametrize(
    ("listing", "cause"),
    [
        ("10 GOTO 10", "line 10: the limit of 1,000,000 cycles"),
        ("10 INPUT A", "line 10: it waits for input"),
        ("10 POKE 830,2:SYS 830", "undocumented opcode $02"),
    ],
)
def test_a_run_that_cannot_end_is_stopped(listing, cause):
    assert cause in run_basic(listing, cycle_limit=10**6).error


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        ("PRINT 1", "no line number"),
        ("64000 END", "above 63999"),
        (b"\x01\x08\x09\x08\x0a\x00\x99", "cut short"),
    ],
)
def test_a_bad_program_is_refused(program, cause):
    with pytest.raises(BadProgramError, match=cause):
        run_basic(program)


@pytest.mark.parametrize(("machine", "video"), [("c64", "pal"), ("c64", "ntsc"), ("cbm3032", "pal")])
def test_ti_is_a_stopwatch(machine, video):
    run = run_basic("10 T=TI:FOR I=1 TO 9000:NEXT:PRINT TI-T", machine=machine, video=video, rom="bundled")
    assert int(run.output) / 60 == pytest.approx(run.seconds, abs=0.08)  # a jiffy or two, and the printing


def test_the_profile_books_the_cycles_to_their_lines():
    run = run_basic("10 FOR I=1 TO 50\n20 A=SQR(I)\n30 NEXT", profile=True)
    assert sum(line.cycles for line in run.lines.values()) == pytest.approx(
        run.cycles, abs=10_000
    )  # RUN itself
    assert run.lines[20].cycles > 0.9 * run.cycles


def test_the_character_rom_can_be_banked_in():
    assert run_basic("10 POKE 56334,0:POKE 1,51:A=PEEK(53248+8*160):POKE 1,55:PRINT A").output == " 255 \n\n"


@pytest.mark.parametrize(
    ("listing", "fault"),
    [
        ("10 REM " + "X" * 80, "87 characters"),
        ("10 TOTAL=1", "keyword TO"),
        ("10 SCORE=1", "keyword OR"),
        ("10 PRINT BONUS", "keyword ON"),
        ("10 ABC=1:ABD=2", "ABD is the same variable as ABC"),
        ("10 ON A GOTO 10,25", "line 25"),
    ],
)
def test_the_checker_finds(listing, fault):
    assert fault in check_listing(listing)[0].message


def test_the_checker_accepts_crunched_lines_and_text():
    assert (
        check_listing('10 FORI=ATOBSTEP2:IFA=BORC=1E5THEN10:PRINT"TOTAL GOTO 5";AB$;AB(1):REM SCORE=1') == []
    )


def test_a_folder_without_roms_is_refused(tmp_path):
    (tmp_path / "kernal").write_bytes(bytes(8192))
    with pytest.raises(BadProgramError, match="no original"):
        install_roms(tmp_path)


@pytest.mark.original_roms
def test_installed_roms_are_found_from_then_on(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    assert len(install_roms(os.environ["RETROMT_ROMS"])) == 7
    monkeypatch.delenv("RETROMT_ROMS")
    assert resolve_rom("cbm3032") == "original"
