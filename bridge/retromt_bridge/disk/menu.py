"""The program that offers the others."""

from collections.abc import Sequence

from retromt_bridge.disk.programs import Program
from retromt_emulation.commodore import loading_statement, tokenise

_OFFERS_FROM = 100  # line numbers
_LOADS_FROM = 300


def menu(offered: Sequence[Program], machine: str) -> Program:
    lines = ['10 PRINT "{clr}RETROMT: MAGNETOTELLURIC INVERSIONS":PRINT']
    for choice, program in enumerate(offered, 1):
        load = loading_statement(program.name, tokenise(program.listing, machine), machine)
        lines.append(f'{_OFFERS_FROM + choice} PRINT {choice};TAB(4);"{program.title}"')
        lines.append(f"{_LOADS_FROM + choice} IF N={choice} THEN {load}")
    lines += ['200 PRINT:INPUT "WHICH PROGRAM";N', "400 GOTO 200"]
    return Program("MENU", "THE MENU", "\n".join(lines))
