"""The targets: each runs a Job in its own way, and says how it got its time.

A kind of machine is one module here, which lists its classes in `TARGETS`; it is found without being named
anywhere. Other rooms ask a target which port it runs and how it rounds, and never what it is called.
"""

from retromt_bridge.targets.choosing import (
    Names as Names,
    idle_settings as idle_settings,
    make_target as make_target,
    one_target as one_target,
    several_targets as several_targets,
    target_classes as target_classes,
    target_settings as target_settings,
)
from retromt_bridge.targets.python import PYTHON as PYTHON, clocked as clocked
from retromt_bridge.targets.target import (
    IEEE_DOUBLE as IEEE_DOUBLE,
    Arithmetic as Arithmetic,
    ProgramRun as ProgramRun,
    Record as Record,
    Run as Run,
    RunTime as RunTime,
    Target as Target,
)
