"""Expressions, as trees."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass

from retromt_emulation.fortran.source.refusals import RefusalError, not_fortran_77
from retromt_emulation.fortran.source.squeezing import HOLLERITH, QUOTED, restored
from retromt_emulation.fortran.source.types import Type

NAME = r"[A-Z][A-Z0-9_$]*"

_TOKEN = re.compile(
    rf"""
      (?P<number> (?: \d+ \.(?![A-Z]+\.) \d* | \.\d+ | \d+ ) (?: [EDQ][-+]?\d+ )? )
    | (?P<logical> \.TRUE\. | \.FALSE\. )
    | (?P<name> {NAME} )
    | (?P<quoted> {QUOTED} )
    | (?P<hollerith> {HOLLERITH} )
    | (?P<sign> \.[A-Z]+\. | \*\* | // | [=/<>]= | \(/ | . )
    """,
    re.VERBOSE | re.ASCII,
)
_SPELLINGS = {
    "==": ".EQ.",
    "/=": ".NE.",
    "<": ".LT.",
    "<=": ".LE.",
    ">": ".GT.",
    ">=": ".GE.",
    ".XOR.": ".NEQV.",
}
_LATER_CONSTRUCTS = {
    "(/": "an array constructor",
    "[": "an array constructor",
    "%": "a derived type or %VAL",
    "_": "a constant with a KIND",
    "=": "a multiple assignment, or an argument with a keyword,",
}
RELATIONS = (".EQ.", ".NE.", ".LT.", ".LE.", ".GT.", ".GE.")
_BY_RANK = ((".EQV.", ".NEQV."), (".OR.",), (".AND.",), RELATIONS, ("//",), ("+", "-"), ("*", "/"), ("**",))
_RANKS = {operator: rank for rank, operators in enumerate(_BY_RANK) for operator in operators}


@dataclass(frozen=True, slots=True)
class Constant:
    type: Type
    text: str  # squeezed


@dataclass(frozen=True, slots=True)
class Pair:
    """A complex constant."""

    real: Expression
    imaginary: Expression


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Reference:
    """To an array's element or to a function: only the declarations tell which."""

    name: str
    arguments: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Substring:
    of: Expression
    first: Expression | None
    last: Expression | None


@dataclass(frozen=True, slots=True)
class Bracketed:
    inner: Expression


@dataclass(frozen=True, slots=True)
class Unary:
    operator: str
    operand: Expression


@dataclass(frozen=True, slots=True)
class Chain:
    """Operators of one rank, applied from left to right."""

    first: Expression
    links: tuple[tuple[str, Expression], ...]


Expression = Constant | Pair | Name | Reference | Substring | Bracketed | Unary | Chain


def parse_expression(text: str) -> Expression:
    """Of squeezed text."""
    parser = _Parser(text)
    expression = parser.expression()
    parser.expect("")
    return expression


def references(tree: object) -> Iterator[Reference]:
    """All those in an expression, a statement, or a tuple of either."""
    if isinstance(tree, Reference):
        yield tree
    if isinstance(tree, tuple):
        for branch in tree:
            yield from references(branch)
    elif is_dataclass(tree):
        for field in fields(tree):
            yield from references(getattr(tree, field.name))


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = [
            (token.lastgroup, _SPELLINGS.get(token.group(), token.group())) for token in _TOKEN.finditer(text)
        ]
        self._tokens.append(("end", ""))
        self._position = 0

    def expression(self, least_rank: int = 0) -> Expression:
        """As far as its operators are of that rank or bind more tightly."""
        whole = self._operand(least_rank)
        while (rank := _RANKS.get(self._next, -1)) >= least_rank:
            links = []
            while _RANKS.get(self._next) == rank:
                operator = self._take()
                links.append((operator, self.expression(rank if operator == "**" else rank + 1)))
            whole = Chain(whole, tuple(links))
        return whole

    def expect(self, token: str) -> None:
        if not self._accept(token):
            raise self._unexpected()

    def _operand(self, least_rank: int) -> Expression:
        if self._next == ".NOT.":
            return Unary(self._take(), self.expression(_RANKS[".EQ."]))
        if self._next in ("+", "-"):
            return Unary(self._take(), self.expression(max(least_rank, _RANKS["*"])))
        return self._primary()

    def _primary(self) -> Expression:
        kind, _ = self._tokens[self._position]
        match kind:
            case "number":
                return _number(self._take())
            case "logical":
                return Constant(Type.LOGICAL, self._take())
            case "quoted":
                return self._with_substring(Constant(Type.CHARACTER, self._take()))
            case "hollerith":
                return Constant(Type.HOLLERITH, self._take())
            case "name":
                return self._named(self._take())
        self.expect("(")
        inner = self.expression()
        whole = Pair(inner, self.expression()) if self._accept(",") else Bracketed(inner)
        self.expect(")")
        return whole

    def _named(self, name: str) -> Expression:
        if name in ("B", "O", "X", "Z") and self._next.startswith("'"):
            raise not_fortran_77("an octal, hexadecimal or binary constant")
        if self._next != "(" or self._substring_follows():
            return self._with_substring(Name(name))
        self.expect("(")
        arguments: list[Expression] = []
        while not self._accept(")"):
            if arguments:
                self.expect(",")
            arguments.append(self.expression())
        return self._with_substring(Reference(name, tuple(arguments)))

    def _with_substring(self, whole: Expression) -> Expression:
        if not self._accept("("):
            return whole
        first = None if self._next == ":" else self.expression()
        if self._next == ",":
            raise not_fortran_77("a section of an array")
        self.expect(":")
        last = None if self._next in (")", ",", ":") else self.expression()
        if self._next in (",", ":"):
            raise not_fortran_77("a section of an array")
        self.expect(")")
        return Substring(whole, first, last)

    def _substring_follows(self) -> bool:
        """Whether the bracket that comes next holds a colon of its own."""
        depth = 0
        for position in range(self._position, len(self._tokens)):
            _, token = self._tokens[position]
            depth += (token == "(") - (token == ")")
            if depth == 0 or (depth == 1 and token == ":"):
                return token == ":"
        return False

    @property
    def _next(self) -> str:
        return self._tokens[self._position][1]

    def _take(self) -> str:
        token = self._next
        self._position += 1
        return token

    def _accept(self, token: str) -> bool:
        if self._next != token:
            return False
        self._position += 1
        return True

    def _unexpected(self) -> RefusalError:
        if self._next in _LATER_CONSTRUCTS:
            return not_fortran_77(_LATER_CONSTRUCTS[self._next])
        if self._next == "B" and self._tokens[self._position - 1][0] == "number":
            return not_fortran_77("an octal constant")
        if not self._text:
            return RefusalError("an expression is missing")
        trouble = f"has {restored(self._next)} where it cannot stand" if self._next else "is not complete"
        return RefusalError(f"the expression {restored(self._text)} {trouble}")


def _number(text: str) -> Constant:
    if "Q" in text:
        raise not_fortran_77("a constant of quadruple precision")
    if text.isdigit():
        return Constant(Type.INTEGER, text)
    return Constant(Type.DOUBLE if "D" in text else Type.REAL, text)
