"""How the host talks to a port.

A program is c64/NAME.bas and fortran_ref/NAME/. Both read the same stream of numbers: a task with its
settings, then measured values, and at the end task 0. Both print every result as `NAME= value`; values
under one name form an array. docs/ports.md has each program's tasks and outputs.
"""

from retromt_bridge.ports.job import (
    Given as Given,
    Job as Job,
    Outputs as Outputs,
    Port as Port,
    in_one_run as in_one_run,
    joined as joined,
)
from retromt_bridge.ports.shake import Shake as Shake
from retromt_bridge.ports.sources import DATA_LINES as DATA_LINES, Sources as Sources
