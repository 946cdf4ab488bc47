"""A board with one of our engines, as a session sees it."""

from copy import deepcopy
from functools import cache

import numpy as np

from retromt_emulation.commodore import engines
from retromt_emulation.commodore.boards import BOARDS, Board
from retromt_emulation.commodore.engines import state as s
from retromt_emulation.commodore.machines import Machine, machine_named
from retromt_emulation.commodore.roms import rom_images
from retromt_emulation.commodore.session import Moment, Session


class Emulated:
    def __init__(self, board: Board, engine: str) -> None:
        self.board, self.engine = board, engine
        self.machine: Machine = board.machine

    def peek(self, address: int, length: int = 1) -> bytes:
        return self.board.state.memory[address : address + length].tobytes()

    def poke(self, address: int, content: bytes) -> None:
        self.board.state.memory[address : address + len(content)] = np.frombuffer(content, np.uint8)

    def stop_at(self, address: int, wanted: bool) -> None:
        self.board.state.arrivals[address] = wanted

    def return_address(self) -> int:
        return self.board.state.word(0x101 + self.board.state.registers.item(s.SP)) + 1 & 0xFFFF

    def advance(self, cycles: int) -> Moment:
        arrived = self.board.run(self.board.cycles + cycles)
        r = self.board.state.registers.tolist()
        busy = min(r[s.CYCLES], r[s.INTERRUPTED_AT]) - r[s.INTERRUPT_CYCLES]
        return Moment(r[s.PC] if arrived else -1, r[s.A], busy, self.board.clock)


def booted(machine: str, rom: str, engine: str, video: str) -> tuple[Session, Emulated]:
    """A machine at its first prompt. Each is booted once, and copied from then on."""
    return deepcopy(_booted(machine, rom, engine, video))


@cache
def _booted(name: str, rom: str, engine: str, video: str) -> tuple[Session, Emulated]:
    machine, (engine, execute) = machine_named(name), engines.load(engine)
    computer = Emulated(BOARDS[name](machine, machine.video(video), rom_images(name, rom), execute), engine)
    session = Session(computer)
    session.boot()
    computer.board.state.line_cycles[:] = 0
    return session, computer
