"""Telling the kinds of statement apart, and reading those that run."""

import re
from collections.abc import Sequence

from retromt_emulation.fortran.source.expressions import NAME, Expression, parse_expression
from retromt_emulation.fortran.source.lists import KEYWORD, parse_items, parse_loop
from retromt_emulation.fortran.source.refusals import RefusalError, not_fortran_77
from retromt_emulation.fortran.source.specifications import parse_specification
from retromt_emulation.fortran.source.squeezing import QUOTED, bracketed, outside_brackets, restored, split
from retromt_emulation.fortran.source.statements import (
    ArithmeticIf,
    Assignment,
    Call,
    Choice,
    Condition,
    Do,
    End,
    Executable,
    InputOutput,
    Jump,
    LogicalIf,
    Pause,
    Plain,
    Specifier,
    Statement,
)

# These match a statement's outline, in which all between brackets is blank.
_ASSIGNMENT = re.compile(rf"({NAME}(\( *\)){{0,2}})=[^,]*")
_CONDITION = re.compile(r"(IF|ELSEIF)\( *\)THEN|DO(\d+,?)?WHILE\( *\)")

_END = re.compile(rf"END((PROGRAM|SUBROUTINE|FUNCTION|BLOCKDATA)({NAME})?)?")
_PLAIN = re.compile(
    rf"""
      CONTINUE | ELSE | ENDIF | ENDDO | RETURN
    | STOP (\d* | {QUOTED})
    | ASSIGN \d+ TO {NAME}
    | CASE \( [^.]* \) | CASEDEFAULT | ENDSELECT
    """,
    re.VERBOSE,
)
_JUMP = re.compile(rf"GOTO(\d+|{NAME}(,?\([\d,]+\))?)|EXIT|CYCLE")
_COMPUTED_GO_TO = re.compile(r"(GOTO\([\d,]+\)),?(.+)")
_INPUT_OUTPUT = re.compile("READ|WRITE|PRINT|OPEN|CLOSE|INQUIRE|REWIND|BACKSPACE|ENDFILE")
_UNNAMED_SPECIFIERS = ("UNIT", "FMT")
_QUOTED_LENGTH = 60  # of a statement in a message

_OTHER_DIALECTS = {
    keyword.replace(" ", ""): keyword
    for keyword in (
        "ACCEPT", "ALLOCATE", "BUFFER IN", "BUFFER OUT", "BYTE", "CONTAINS", "DECODE", "DEFINE FILE", "ENCODE",
        "FORALL", "INTERFACE", "MODULE", "NAMELIST", "OVERLAY", "POINTER", "PUNCH", "RECORD", "RECURSIVE",
        "STRUCTURE", "TYPE", "USE", "VOLATILE", "WHERE",
    )
}  # fmt: skip


def parse_statement(text: str, opens_a_unit: bool) -> Sequence[Statement]:
    """Of squeezed text."""
    if not _ASSIGNMENT.fullmatch(outside_brackets(text)):
        specifications = parse_specification(text, opens_a_unit)
        if specifications is not None:
            return specifications
    return [_executable(text)]


def _executable(text: str) -> Executable:
    outline = outside_brackets(text)
    if assignment := _ASSIGNMENT.fullmatch(outline):
        equals = assignment.end(1)
        return Assignment(parse_expression(text[:equals]), parse_expression(text[equals + 1 :]))
    if _CONDITION.fullmatch(outline):
        opening = outline.index("(")
        condition, after = bracketed(text[opening:])
        return Condition(text[:opening], parse_expression(condition), after)
    if text.startswith("IF("):
        return _if(*bracketed(text.removeprefix("IF")))
    if _END.fullmatch(text):
        return End()
    if _PLAIN.fullmatch(text):
        return Plain(text)
    if _JUMP.fullmatch(text):
        return Jump(text)
    return _by_its_keyword(text)


def _by_its_keyword(text: str) -> Executable:
    if found := _COMPUTED_GO_TO.fullmatch(text):
        return Choice(found[1], parse_expression(found[2]))
    if found := re.fullmatch(r"(RETURN|SELECTCASE)(.+)", text):
        return Choice(found[1], parse_expression(found[2]))
    if found := re.fullmatch(rf"DO(\d*),?({NAME}=.*)?", text):
        return Do(found[1].lstrip("0"), parse_loop(found[2]) if found[2] else None)
    if found := re.fullmatch(rf"CALL({NAME})(?:\((.*)\))?", text):
        return Call(found[1], tuple(map(_argument, split(found[2] or ""))))
    if found := _INPUT_OUTPUT.match(text):
        return _input_output(found.group(), text[found.end() :])
    if text.startswith("PAUSE"):
        return Pause()
    raise _unknown(text)


def _if(condition: str, rest: str) -> Executable:
    if re.fullmatch(r"\d+,\d+,\d+", rest):
        return ArithmeticIf(parse_expression(condition), rest)
    if re.fullmatch(r"\d+,\d+", rest):
        raise not_fortran_77("an IF with two labels")
    return LogicalIf(parse_expression(condition), _executable(rest))


def _argument(text: str) -> Expression | str:
    label = re.fullmatch(r"[*&$](\d+)", text)
    return f"*{label[1]}" if label else parse_expression(text)


def _input_output(keyword: str, rest: str) -> InputOutput:
    if keyword != "PRINT" and rest.startswith("("):
        specifiers, items = bracketed(rest)
        return InputOutput(keyword, _specifiers(split(specifiers)), parse_items(items.removeprefix(",")))
    if keyword not in ("READ", "PRINT"):
        return InputOutput(keyword, _specifiers([rest]))
    layout, *listed = split(rest) or [""]
    direction = "READ" if keyword == "READ" else "WRITE"
    return InputOutput(direction, _specifiers(["*", layout]), parse_items(",".join(listed)))


def _specifiers(texts: list[str]) -> tuple[Specifier, ...]:
    specifiers = []
    for position, text in enumerate(texts):
        if named := KEYWORD.match(text):
            keyword, value = named[1], text[named.end() :]
        elif position < len(_UNNAMED_SPECIFIERS):
            keyword, value = _UNNAMED_SPECIFIERS[position], text
        else:
            raise RefusalError(f"the specifier {restored(text)} needs a keyword")
        specifiers.append(Specifier(keyword, None if value == "*" else parse_expression(value)))
    return tuple(specifiers)


def _unknown(text: str) -> RefusalError:
    for squeezed_keyword, keyword in _OTHER_DIALECTS.items():
        if text.startswith(squeezed_keyword):
            return not_fortran_77(f"the statement {keyword}")
    if re.match(rf"{NAME}:", text):
        return not_fortran_77("a named construct")
    if re.match(rf"{NAME}(\( *\))?%", outside_brackets(text)):
        return not_fortran_77("a derived type")
    return RefusalError(f"{restored(text)[:_QUOTED_LENGTH]} is no statement of Fortran 77")
