"""A program unit, and what its names stand for."""

from __future__ import annotations

import math
import string
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from retromt_emulation.errors import BadProgramError
from retromt_emulation.fortran.source.cards import Card
from retromt_emulation.fortran.source.expressions import (
    Bracketed,
    Chain,
    Constant,
    Expression,
    Name,
    Reference,
    Unary,
    parse_expression,
)
from retromt_emulation.fortran.source.parsing import parse_statement
from retromt_emulation.fortran.source.refusals import RefusalError, at
from retromt_emulation.fortran.source.squeezing import split
from retromt_emulation.fortran.source.statements import (
    Assignment,
    Common,
    Declaration,
    End,
    Entity,
    Executable,
    Header,
    Implicit,
    Parameter,
    Procedures,
    Statement,
)
from retromt_emulation.fortran.source.types import Type

_LARGEST_POWER = 64  # of whole numbers in a declaration


def _usual_types() -> dict[str, Type]:
    return {letter: Type.INTEGER if letter in "IJKLMN" else Type.REAL for letter in string.ascii_uppercase}


@dataclass(frozen=True, slots=True)
class Line:
    card: Card
    statements: Sequence[Statement]  # a card that declares may say several things

    @property
    def is_executable(self) -> bool:
        """Or a statement function."""
        return any(isinstance(statement, Executable) for statement in self.statements)


@dataclass(slots=True, eq=False)
class Unit:
    file: Path | None = None
    lines: list[Line] = field(default_factory=list)
    headers: list[Header] = field(default_factory=list)  # its own, and those of its entries
    by_letter: dict[str, Type] = field(default_factory=_usual_types)
    lengths_by_letter: dict[str, str] = field(default_factory=dict)  # of CHARACTER
    is_all_declared: bool = False  # IMPLICIT NONE
    types: dict[str, Type] = field(default_factory=dict)
    bounds: dict[str, str] = field(default_factory=dict)  # of each array
    parameters: dict[str, Expression] = field(default_factory=dict)
    externals: set[str] = field(default_factory=set)
    intrinsics: set[str] = field(default_factory=set)  # those that it declares so
    blocks: dict[str, list[str]] = field(default_factory=dict)  # the members of each COMMON
    statement_functions: set[str] = field(default_factory=set)
    first_to_run: Line | None = None

    @property
    def is_main(self) -> bool:
        return not self.headers or self.headers[0].keyword == "PROGRAM"

    def is_dummy(self, name: str) -> bool:
        return any(name in header.dummies for header in self.headers)

    def type_of(self, name: str) -> Type:
        return self.types.get(name) or self.by_letter[name[0]]

    def size_of(self, name: str) -> int:
        """The number of its elements."""
        extents = []
        for dimension in split(self.bounds.get(name, "")):
            *lower, upper = (self.whole_number(parse_expression(bound)) for bound in split(dimension, ":"))
            extents.append(upper - (lower[0] if lower else 1) + 1)
        return math.prod(extents)

    def whole_number(self, expression: Expression, variables: Mapping[str, int] | None = None) -> int:
        """The value of a constant expression of integers, in which `variables` are known too."""
        match expression:
            case Constant(Type.INTEGER, text):
                return int(text)
            case Name(name) if variables and name in variables:
                return variables[name]
            case Name(name) if name in self.parameters:
                return self.whole_number(self.parameters[name])
            case Bracketed(inner) | Unary("+", inner):
                return self.whole_number(inner, variables)
            case Unary("-", inner):
                return -self.whole_number(inner, variables)
            case Reference("MAX" | "MAX0" | "MIN" | "MIN0" as name, arguments) if arguments:
                return (max if "MAX" in name else min)(self.whole_number(one, variables) for one in arguments)
            case Chain(first, links):
                value = self.whole_number(first, variables)
                for operator, operand in links:
                    value = _combined(value, operator, self.whole_number(operand, variables))
                return value
        raise RefusalError("a constant expression of whole numbers is needed here")

    def add(self, line: Line) -> None:
        self.lines.append(line)
        for statement in line.statements:
            if not isinstance(statement, Executable):
                self._declare(statement)
            elif self.first_to_run is None and not self._defines_a_function(statement):
                self.first_to_run = line

    def _defines_a_function(self, statement: Statement) -> bool:
        match statement:
            case Assignment(Reference(name)) if name not in self.bounds:
                self.statement_functions.add(name)
                return True
        return False

    def _declare(self, statement: Statement) -> None:
        match statement:
            case Header():
                self._open(statement)
            case Implicit(None):
                self.is_all_declared = True
            case Implicit(Type() as declared, length, letters):
                self.by_letter |= dict.fromkeys(letters, declared)
                self.lengths_by_letter |= dict.fromkeys(letters, length)
            case Declaration(declared, entities):
                self._shape(entities)
                self.types |= {entity.name: declared for entity in entities if declared}
            case Common(block, entities):
                self._shape(entities)
                self.blocks.setdefault(block, []).extend(entity.name for entity in entities)
            case Procedures(keyword, names):
                (self.externals if keyword == "EXTERNAL" else self.intrinsics).update(names)
            case Parameter(name, value):
                self.parameters[name] = value

    def _open(self, header: Header) -> None:
        if header.keyword != "ENTRY" and len(self.lines) > 1:
            raise RefusalError(f"{header.name} begins before the END of the unit above it")
        self.headers.append(header)
        if header.type:
            self.types[header.name] = header.type

    def _shape(self, entities: Iterable[Entity]) -> None:
        self.bounds |= {entity.name: entity.bounds for entity in entities if entity.bounds}


def read_units(cards: Iterable[Card], file: Path | None = None) -> Iterator[Unit]:
    unit = Unit(file)
    for card in cards:
        with at(card.place):
            statements = parse_statement(card.text, opens_a_unit=not unit.lines)
            unit.add(Line(card, statements))
        if End() in statements:
            yield unit
            unit = Unit(file)
    if unit.lines:
        raise BadProgramError(f"{unit.lines[-1].card.place}: the file ends without an END")


def _combined(left: int, operator: str, right: int) -> int:
    match operator:
        case "+":
            return left + right
        case "-":
            return left - right
        case "*":
            return left * right
        case "/" if right:
            size = abs(left) // abs(right)
            return size if (left < 0) == (right < 0) else -size
        case "**" if 0 <= right <= _LARGEST_POWER:
            return int(left**right)
    raise RefusalError(f"{left}{operator}{right} cannot be a size or a count")
