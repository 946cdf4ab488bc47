"""A board with one of our engines, as a session sees it."""

from copy import deepcopy
from functools import cache

import numpy as np

from retromt_emulation.commodore.boards import BOARDS
from retromt_emulation.commodore.boards.board import Board
from retromt_emulation.commodore.engines.loading import load_engine
from retromt_emulation.commodore.engines.state import CYCLES, INTERRUPT_CYCLES, INTERRUPTED_AT, PC, SP, A
from retromt_emulation.commodore.machines import Machine, machine_named
from retromt_emulation.commodore.processor import ADDRESSES, STACK
from retromt_emulation.commodore.roms import rom_images
from retromt_emulation.commodore.session import Moment, Session


class Emulated:
    """A `Computer`, which says what each method does."""

    def __init__(self, board: Board, engine: str) -> None:
        self.board = board
        self.engine = engine
        self.machine: Machine = board.machine

    def peek(self, address: int, length: int = 1) -> bytes:
        return self.board.state.memory[address : address + length].tobytes()

    def poke(self, address: int, content: bytes) -> None:
        self.board.state.memory[address : address + len(content)] = np.frombuffer(content, np.uint8)

    def stop_at(self, address: int, wanted: bool) -> None:
        self.board.state.arrivals[address] = wanted

    def return_address(self) -> int:
        state = self.board.state
        end_of_call = state.word(STACK + state.registers.item(SP) + 1)
        return (end_of_call + 1) % ADDRESSES

    def advance(self, cycles: int) -> Moment:
        arrived = self.board.run(self.board.cycles + cycles)
        registers = self.board.state.registers.tolist()
        # An interrupt that is under way is not yet in INTERRUPT_CYCLES, so count only up to its start.
        counted = min(registers[CYCLES], registers[INTERRUPTED_AT])
        return Moment(
            arrived_at=registers[PC] if arrived else None,
            accumulator=registers[A],
            cycles=counted - registers[INTERRUPT_CYCLES],
            clock=self.board.clock,
        )


def booted(machine: str, rom: str, engine: str, video: str) -> tuple[Session, Emulated]:
    """A machine at its first prompt. Each is booted once, and copied from then on."""
    return deepcopy(_booted_once(machine, rom, engine, video))


@cache
def _booted_once(machine_name: str, rom: str, engine_name: str, video: str) -> tuple[Session, Emulated]:
    machine = machine_named(machine_name)
    board_type = BOARDS[machine_name]
    images = rom_images(machine_name, rom)
    engine = load_engine(engine_name, board_type.fixtures(machine, images))
    board = board_type(machine, machine.video(video), images, engine.execute)
    computer = Emulated(board, engine.name)
    session = Session(computer)
    session.boot()
    board.state.line_cycles[:] = 0  # booting is no part of a profile
    return session, computer
