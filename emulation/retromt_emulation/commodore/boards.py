"""What surrounds the processor: memory maps, the system interrupt, and the clock on the wall."""

from collections.abc import Mapping

import numpy as np

from retromt_emulation.commodore.engines import state as s
from retromt_emulation.commodore.machines import Machine, Video
from retromt_emulation.errors import RunError

_BAD_LINES = 25
_BAD_LINE_CYCLES = 42.9  # 43, less the up to 3 in which a write that is under way goes on
_RETRACE_LINES = 60  # of the 3032's 260


class Board:
    """A machine that has just been switched on."""

    def __init__(
        self, machine: Machine, video: Video, images: Mapping[str, bytes], engine: s.Execute
    ) -> None:
        self.machine, self.video, self.images, self._engine = machine, video, images, engine
        self.state = s.State()
        self._share = 1.0  # of the clock's cycles that the processor gets
        self._since = (0, 0.0)  # the processor's and the clock's count when the share last changed
        self._map()
        self.state.registers[[s.PC, s.LINE_POINTER]] = self.state.word(0xFFFC), machine.current_line

    @property
    def cycles(self) -> int:
        return int(self.state.registers.item(s.CYCLES))

    @property
    def clock(self) -> float:
        """Cycles of the system's clock, with those that the video chip took."""
        return self._since[1] + (self.cycles - self._since[0]) / self._share

    def run(self, until: int) -> bool:
        """Run to that cycle count, or to an address marked in `arrivals`; True for the second."""
        while (stop := self._engine(self.state, until)) == s.TOUCHING:
            address = self.state.registers.item(s.TOUCHED)
            self._before_access()
            self.state.watched[address] = 0
            self._engine(self.state, self.cycles + 1)
            self.state.watched[address] = 1
            self._after_access()
        if stop == s.ILLEGAL:
            at = self.state.registers[s.PC]
            raise RunError(
                f"the processor met the undocumented opcode ${self.state.memory[at]:02X} at ${at:04X}"
            )
        return stop == s.ARRIVED

    def _show(self, address: int, image: bytes) -> None:
        """Put something read-only there."""
        self.state.memory[address : address + len(image)] = np.frombuffer(image, np.uint8)
        self.state.write_offset[address >> 8 : (address + len(image)) >> 8] = s.SHADOW

    def _map(self) -> None:
        for name, address in self.machine.rom_addresses.items():
            self._show(address, self.images[name])

    def _before_access(self) -> None:
        """Bring the watched registers up to date."""

    def _after_access(self) -> None:
        """Act on what was written to them."""


class Cbm3032(Board):
    """Its ports read as if nothing were pressed or plugged in. The retrace raises the interrupt."""

    def _map(self) -> None:
        self._show(0x8400, b"\xff" * 0x7C00)
        super()._map()
        self.state.memory[0xE800:0xF000] = 0xFF
        self.state.memory[0xE810] = 0xF9  # the keyboard's last row is selected
        frame, retrace = (lines * self.video.line_cycles for lines in (self.video.lines, _RETRACE_LINES))
        self.state.registers[[s.NEXT_TICK, s.TICK_PERIOD, s.PULSE_LENGTH]] = frame, frame, retrace
        self.state.registers[[s.PULSE_ADDRESS, s.PULSE_LOW, s.PULSE_HIGH]] = 0xE840, 0xDF, 0xFF


class C64(Board):
    """Banking, the raster, bad lines, CIA 1's timer A and the SID's noise. No sprites, sound or drives."""

    _RASTER, _CONTROL, _VIDEO_EVENTS, _NOISE = 0xD012, 0xD011, 0xD019, 0xD41B
    _TIMER, _TIMER_CONTROL = 0xDC04, 0xDC0E
    _banks_seen = 0x37
    _timer = (0, 0)  # its latch, and whether it runs
    _ports = b""  # the ports' page while something else is banked in

    def _map(self) -> None:
        super()._map()
        self._show(0xDC00, b"\xff" * 0x400)
        timer = (self._TIMER, self._TIMER + 1, self._TIMER_CONTROL)
        self.state.watched[[1, self._RASTER, self._CONTROL, self._VIDEO_EVENTS, self._NOISE, *timer]] = 1
        self.state.memory[1] = 0x37

    def _before_access(self) -> None:
        memory, registers = self.state.memory, self.state.registers
        self._banks_seen = memory.item(1)
        if self._ports:
            return
        line = int(self.clock) // self.video.line_cycles % self.video.lines
        memory[self._RASTER] = line & 0xFF
        memory[self._CONTROL] = memory[self._CONTROL] & 0x7F | line >> 8 << 7
        memory[self._VIDEO_EVENTS] = 0x70 | (self.video.lines > 0x137)  # how the KERNAL tells PAL
        memory[self._NOISE] = self.cycles * 2654435761 >> 24 & 0xFF
        left = int((registers.item(s.NEXT_TICK) - self.cycles) / self._share) if self._timer[1] else 0
        memory[self._TIMER : self._TIMER + 2] = left & 0xFF, left >> 8 & 0xFF
        memory[self._TIMER_CONTROL] = memory[self._TIMER_CONTROL + s.SHADOW] & 0xEF

    def _after_access(self) -> None:
        memory, registers = self.state.memory, self.state.registers
        if not self._ports:
            stolen = _BAD_LINES * _BAD_LINE_CYCLES if memory[self._CONTROL] & 0x10 else 0
            self._since = self.cycles, self.clock
            self._share = 1 - stolen / (self.video.lines * self.video.line_cycles)
            timer = self.state.word(self._TIMER + s.SHADOW), memory.item(self._TIMER_CONTROL + s.SHADOW) & 1
            registers[s.TICK_PERIOD] = period = max(round((timer[0] + 1) * self._share), 16)
            if timer[1] != self._timer[1]:
                registers[s.NEXT_TICK] = self.cycles + period if timer[1] else s.NEVER
            self._timer = timer
        if memory[1] != self._banks_seen:
            self._bank(memory.item(1) & 7)

    def _bank(self, banks: int) -> None:
        memory, offset = self.state.memory, self.state.write_offset
        for address, name, mask in ((0xA000, "basic", 3), (0xE000, "kernal", 2)):
            here, below = (memory[at : at + 0x2000] for at in (address, address + s.SHADOW))
            if banks & mask == mask and not offset[address >> 8]:
                below[:] = here
                self._show(address, self.images[name])
            elif banks & mask != mask and offset[address >> 8]:
                here[:], offset[address >> 8 : (address >> 8) + 0x20] = below, 0
        if not banks & 4 and not self._ports:
            self._ports = memory[0xD000:0xE000].tobytes()
            self._show(0xD000, self.images["chargen"])
        elif banks & 4 and self._ports:
            self._show(0xD000, self._ports)
            offset[0xD0:0xDC], self._ports = 0, b""


BOARDS: Mapping[str, type[Board]] = {"c64": C64, "cbm3032": Cbm3032}
