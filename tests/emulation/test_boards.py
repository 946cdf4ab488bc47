"""The chips around the processor, as a BASIC program sees them."""

import pytest

from retromt_emulation.commodore import run_basic


def printed_numbers(listing, **settings):
    run = run_basic(listing, rom="bundled", **settings)
    return [int(word) for word in run.output.split()]


@pytest.mark.parametrize(("machine", "video"), [("c64", "pal"), ("c64", "ntsc"), ("cbm3032", "pal")])
def test_ti_is_a_stopwatch(machine, video):
    run = run_basic("10 T=TI:FOR I=1 TO 9000:NEXT:PRINT TI-T", machine=machine, video=video, rom="bundled")
    assert int(run.output) / 60 == pytest.approx(run.seconds, abs=0.08)  # a jiffy or two, and the printing


def test_ti_stands_still_with_the_timer():
    assert printed_numbers("10 POKE 56334,0:T=TI:FOR I=1 TO 900:NEXT:PRINT TI-T") == [0]


def test_a_blanked_screen_has_no_bad_lines():
    work = ":FOR I=1 TO 3000:NEXT"
    shown = run_basic("10 POKE 53265,27" + work, rom="bundled")
    blanked = run_basic("10 POKE 53265,11" + work, rom="bundled")
    stolen_share = 25 * 43 / (312 * 63)
    assert blanked.seconds / shown.seconds == pytest.approx(1 - stolen_share, abs=0.003)  # fewer interrupts


def test_the_character_rom_can_be_banked_in():
    listing = "10 POKE 56334,0:POKE 1,51:A=PEEK(53248+8*160):POKE 1,55:PRINT A"  # a reversed space
    assert run_basic(listing).output == " 255 \n\n"


def test_the_ports_keep_their_contents_behind_the_character_rom():
    assert printed_numbers("10 POKE 53280,5:POKE 56334,0:POKE 1,51:POKE 1,55:PRINT PEEK(53280)") == [5]


@pytest.mark.parametrize("engine", ["fast", "py65"])
def test_what_is_poked_into_a_rom_is_found_in_the_ram_beneath(engine):
    listing = """
        10 POKE 40960,7:POKE 57344,9
        20 FOR I=0 TO 18:READ B:POKE 830+I,B:NEXT
        30 SYS 830:PRINT PEEK(781);PEEK(782)
        40 DATA 120,169,53,141,1,0:REM SEI, AND BOTH ROMS OUT
        50 DATA 174,0,160,172,0,224:REM LDX $A000, LDY $E000
        60 DATA 169,55,141,1,0,88,96:REM BOTH IN, CLI, RTS
    """
    assert printed_numbers(listing, engine=engine) == [7, 9]
