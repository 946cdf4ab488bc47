"""The kinds of statement. Every text in them is squeezed."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from retromt_emulation.fortran.source.expressions import Expression
from retromt_emulation.fortran.source.types import Type


@dataclass(frozen=True, slots=True)
class Loop:
    """The control of a DO, or of an implied one."""

    variable: str
    limits: tuple[Expression, ...]  # the first value, the last, and perhaps the step


@dataclass(frozen=True, slots=True)
class ImpliedDo:
    items: tuple[Item, ...]
    loop: Loop


Item = Expression | ImpliedDo  # of a DATA statement's list, or of one for input or output


@dataclass(frozen=True, slots=True)
class Header:
    keyword: str  # PROGRAM, BLOCKDATA, SUBROUTINE, FUNCTION or ENTRY
    name: str
    dummies: tuple[str, ...] = ()
    type: Type | None = None  # of a function that names it here
    length: str = ""  # of a CHARACTER function, with its asterisk

    @property
    def is_routine(self) -> bool:
        return self.keyword not in ("PROGRAM", "BLOCKDATA")


@dataclass(frozen=True, slots=True)
class Entity:
    name: str
    bounds: str = ""  # of an array, without the brackets
    length: str = ""  # of a CHARACTER, with its asterisk


@dataclass(frozen=True, slots=True)
class Implicit:
    """A type for initial letters. Without one it is IMPLICIT NONE."""

    type: Type | None
    length: str = ""
    letters: str = ""


@dataclass(frozen=True, slots=True)
class Declaration:
    """Without a type it is a DIMENSION statement."""

    type: Type | None
    entities: tuple[Entity, ...]


@dataclass(frozen=True, slots=True)
class Common:
    block: str  # "" for the blank one
    entities: tuple[Entity, ...]


@dataclass(frozen=True, slots=True)
class Equivalence:
    names: tuple[str, ...]
    text: str


@dataclass(frozen=True, slots=True)
class Procedures:
    keyword: str  # EXTERNAL or INTRINSIC
    names: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Parameter:
    name: str
    value: Expression


@dataclass(frozen=True, slots=True)
class Repeated:
    count: Expression | None
    value: Expression


@dataclass(frozen=True, slots=True)
class Data:
    items: tuple[Item, ...]
    values: tuple[Repeated, ...]


@dataclass(frozen=True, slots=True)
class Passive:
    """One that neither computes nor runs: FORMAT and SAVE."""

    text: str


@dataclass(frozen=True, slots=True)
class Assignment:
    """Or the definition of a statement function."""

    target: Expression
    value: Expression


@dataclass(frozen=True, slots=True)
class Condition:
    """One that a logical expression steers: the heads of blocks, as in IF (...) THEN and DO WHILE (...)."""

    before: str
    condition: Expression
    after: str


@dataclass(frozen=True, slots=True)
class LogicalIf:
    condition: Expression
    then: Executable


@dataclass(frozen=True, slots=True)
class ArithmeticIf:
    value: Expression
    labels: str


@dataclass(frozen=True, slots=True)
class Do:
    label: str  # of its last statement; "" if END DO closes it
    loop: Loop | None  # None for one that has no end of its own


@dataclass(frozen=True, slots=True)
class Jump:
    text: str


@dataclass(frozen=True, slots=True)
class Choice:
    """One that a whole number steers: a computed GO TO, an alternate RETURN, or SELECT CASE."""

    before: str
    index: Expression
    after: str = ""


@dataclass(frozen=True, slots=True)
class Call:
    name: str
    arguments: tuple[Expression | str, ...]  # a text is the label of an alternate return, as in *10


@dataclass(frozen=True, slots=True)
class Specifier:
    keyword: str
    value: Expression | None  # None for an asterisk


class Form(Enum):
    FORMATTED = "formatted"
    LISTED = "list-directed"
    UNFORMATTED = "unformatted"


@dataclass(frozen=True, slots=True)
class InputOutput:
    keyword: str  # PRINT is a WRITE
    specifiers: tuple[Specifier, ...]
    items: tuple[Item, ...] = ()

    def value_of(self, keyword: str) -> Expression | None:
        """None for an asterisk, and where there is no such specifier."""
        return next((one.value for one in self.specifiers if one.keyword == keyword), None)

    @property
    def form(self) -> Form:
        if self.value_of("FMT"):
            return Form.FORMATTED
        return Form.LISTED if any(one.keyword == "FMT" for one in self.specifiers) else Form.UNFORMATTED


@dataclass(frozen=True, slots=True)
class Pause:
    """It waited for the operator."""


@dataclass(frozen=True, slots=True)
class Plain:
    """One that runs and computes nothing, such as CONTINUE, ELSE or STOP."""

    text: str


@dataclass(frozen=True, slots=True)
class End:
    """Of a program unit."""


Specification = (
    Header | Implicit | Declaration | Common | Equivalence | Procedures | Parameter | Data | Passive
)
Executable = (
    Assignment
    | Condition
    | LogicalIf
    | ArithmeticIf
    | Do
    | Jump
    | Choice
    | Call
    | InputOutput
    | Pause
    | Plain
    | End
)
Statement = Specification | Executable
