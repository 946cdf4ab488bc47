from copy import deepcopy
from pathlib import Path

import numpy as np
import pytest

from retromt_emulation.commodore import engines, run_basic
from retromt_emulation.commodore.engines import opcodes
from retromt_emulation.commodore.engines import state as s
from support import ROOT

DOCUMENTED = np.flatnonzero(opcodes.TABLE[:, 0])
BUSY = '10 FOR I=1 TO 100:A=SIN(I):NEXT:INPUT B$:PRINT A;B$:FOR I=1 TO 3:PRINT "LINE";I:NEXT'
ROMS = ["bundled", pytest.param("original", marks=pytest.mark.original_roms)]


def test_the_engines_agree_step_by_step_on_every_documented_opcode():
    rng, fast, reference = np.random.default_rng(0), engines.load("fast")[1], engines.load("py65")[1]
    one = s.State()
    one.memory[: s.SHADOW], one.write_offset[0xA0:0xC0] = rng.integers(0, 256, s.SHADOW), s.SHADOW
    one.registers[[s.NEXT_TICK, s.TICK_PERIOD, s.PULSE_LENGTH]] = 50, 97, 20
    other = deepcopy(one)
    assert len(DOCUMENTED) == 151
    for opcode in rng.permutation(np.repeat(DOCUMENTED, 120)):
        pc, flags = rng.integers(0x200, 0xFFF0), rng.integers(256) | 0x30
        for state, execute in ((one, fast), (other, reference)):
            state.registers[[s.PC, s.P]], state.memory[pc] = (pc, flags), opcode
            assert execute(state, state.registers[s.CYCLES] + 1) == s.ELAPSED
        assert one.registers.tolist() == other.registers.tolist(), hex(opcode)
        assert np.array_equal(one.memory, other.memory), hex(opcode)


def test_the_engines_agree_on_a_whole_port():
    listing, keys = (
        (ROOT / "c64" / "rodemann.bas").read_text(),
        "2 1 2 1 1 4 17 56 26 61 36 64 0 ".replace(" ", "\n"),
    )
    fast, reference = (
        run_basic(listing, engine=name, rom="bundled", keys=keys, profile=True) for name in ("fast", "py65")
    )
    assert "RHO2=" in fast.output
    assert (fast.output, fast.cycles, fast.seconds, fast.lines) == (
        reference.output,
        reference.cycles,
        reference.seconds,
        reference.lines,
    )


@pytest.mark.vice
@pytest.mark.parametrize("rom", ROMS)
@pytest.mark.parametrize(("machine", "video"), [("c64", "pal"), ("c64", "ntsc"), ("cbm3032", "pal")])
def test_seconds_are_within_one_per_cent_of_vices(machine, video, rom):
    ours, theirs = (
        run_basic(BUSY, machine=machine, video=video, rom=rom, engine=engine, keys="MORE THAN TEN KEYS\n")
        for engine in ("fast", "vice")
    )
    assert ours.output == theirs.output
    assert ours.seconds == pytest.approx(theirs.seconds, rel=0.01)


@pytest.mark.vice
def test_decimal_mode_is_vices():
    # SED, then ADC or SBC of a byte, then CLD; SYS hands back A and the flags
    listing = """1 FOR I=0 TO 4:READ B:POKE 830+I,B:NEXT:DATA 248,105,0,216,96
    2 FOR K=1 TO 60:POKE 831,105+128*(K AND 1):POKE 832,(K*103) AND 255:POKE 780,K*153 AND 255:POKE 783,K/2 AND 1
    3 SYS 830:S=S*1.01+PEEK(780)+256*PEEK(783):NEXT:PRINT S"""
    assert (
        len({run_basic(listing, rom="bundled", engine=engine).output for engine in ("fast", "py65", "vice")})
        == 1
    )


@pytest.mark.vice
def test_vice_gives_a_screenshot_and_leaves_no_process():
    assert run_basic("10 PRINT 1", engine="vice", rom="bundled", screenshot=True).screenshot.startswith(
        b"\x89PNG"
    )
    assert [path.read_text() for path in Path("/proc/self/task").glob("*/children") if path.read_text()] == []
