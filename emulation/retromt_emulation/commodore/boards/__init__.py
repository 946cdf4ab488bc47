"""What surrounds the processor: memory maps, the system interrupt, and the clock on the wall."""

from collections.abc import Mapping

from retromt_emulation.commodore.boards.board import Board
from retromt_emulation.commodore.boards.c64 import C64
from retromt_emulation.commodore.boards.cbm3032 import Cbm3032

BOARDS: Mapping[str, type[Board]] = {"c64": C64, "cbm3032": Cbm3032}
