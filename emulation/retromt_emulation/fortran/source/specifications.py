"""Reading the statements that declare. One may say several things, so each gives a list."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from retromt_emulation.fortran.source.expressions import NAME, Name, parse_expression
from retromt_emulation.fortran.source.lists import KEYWORD, is_in_brackets, parse_items
from retromt_emulation.fortran.source.refusals import RefusalError, not_fortran_77
from retromt_emulation.fortran.source.squeezing import bracketed, outside_brackets, restored, split
from retromt_emulation.fortran.source.statements import (
    Common,
    Data,
    Declaration,
    Entity,
    Equivalence,
    Header,
    Implicit,
    Parameter,
    Passive,
    Procedures,
    Repeated,
    Specification,
)
from retromt_emulation.fortran.source.types import Type

_TYPES = {one.value.replace(" ", ""): one for one in Type if one is not Type.HOLLERITH}
_TYPE_KEYWORD = re.compile("|".join(_TYPES))
_FLOATING_BY_BYTES = {
    (Type.REAL, 4): Type.REAL,
    (Type.REAL, 8): Type.DOUBLE,
    (Type.COMPLEX, 8): Type.COMPLEX,
    (Type.COMPLEX, 16): Type.DOUBLE_COMPLEX,
}
_DUMMIES = rf"\((?P<dummies>(?:(?:{NAME}|[*&]),?)*)\)"
_LENGTH = r"\*\d+|\*\(.*\)"
_FUNCTION = re.compile(rf"FUNCTION(?P<name>{NAME})(?P<length>\*\d+)?{_DUMMIES}")
_SUBROUTINE = re.compile(rf"(?P<keyword>SUBROUTINE|ENTRY)(?P<name>{NAME})(?:{_DUMMIES})?")
# CDC's PROGRAM statement lists the program's files.
_PROGRAM = re.compile(rf"(?P<keyword>PROGRAM|BLOCKDATA)(?P<name>{NAME})?(\(.*\))?")
_LETTERS = re.compile(r"([A-Z])(?:-([A-Z]))?")


def parse_specification(text: str, opens_a_unit: bool) -> list[Specification] | None:
    """None if it is no specification."""
    if header := _header(text, opens_a_unit):
        return [header]
    if _TYPE_KEYWORD.match(text):
        return list(_typed(text))
    if re.fullmatch(rf"FORMAT\(.*\)|SAVE(::)?(/?{NAME}/?,?)*", text):
        return [Passive(text)]
    for keyword, parse in _BY_KEYWORD.items():
        if text.startswith(keyword):
            return list(parse(text.removeprefix(keyword).removeprefix("::")))
    return None


def _header(text: str, opens_a_unit: bool) -> Header | None:
    if found := _SUBROUTINE.fullmatch(text):
        return Header(found["keyword"], found["name"], _dummies(found))
    if found := _PROGRAM.fullmatch(text):
        return Header(found["keyword"], found["name"] or "")
    if not opens_a_unit:
        return None
    declared, length, rest = _type_in_front(text) if _TYPE_KEYWORD.match(text) else (None, "", text)
    found = _FUNCTION.fullmatch(rest)
    if not found:
        return None
    if declared and found["length"]:
        declared, length = _sized(declared, found["length"])
    return Header("FUNCTION", found["name"], _dummies(found), declared, length)


def _dummies(found: re.Match[str]) -> tuple[str, ...]:
    return tuple(split((found["dummies"] or "").replace("&", "*")))


def _type_in_front(text: str) -> tuple[Type, str, str]:
    """The type, its length if it is CHARACTER, and the rest of the text."""
    keyword = _TYPE_KEYWORD.match(text)
    if not keyword:
        raise RefusalError(f"{restored(text)} does not start with a type")
    declared = _TYPES[keyword.group()]
    rest = text[keyword.end() :]
    if digits := re.match(r"\*\d+", rest):
        return (*_sized(declared, digits.group()), rest[digits.end() :])
    if not rest.startswith(("(", "*(")):
        return declared, "", rest
    size, rest = bracketed(rest.removeprefix("*"))
    if declared is Type.CHARACTER:
        return declared, f"*({size.removeprefix('LEN=')})", rest
    kind = size.removeprefix("KIND=")
    if not kind.isdigit():
        raise not_fortran_77("a KIND that is no plain number")
    parts = 2 if declared.is_complex else 1
    return (*_sized(declared, f"*{parts * int(kind)}"), rest)


def _sized(declared: Type, length: str) -> tuple[Type, str]:
    """A length in bytes picks the precision. An INTEGER or a LOGICAL is one word, whatever it says."""
    if declared is Type.CHARACTER:
        return declared, length
    if not declared.is_floating:
        return declared, ""
    family = Type.COMPLEX if declared.is_complex else Type.REAL
    size = int(length[1:]) if length[1:].isdigit() else 0
    if (family, size) not in _FLOATING_BY_BYTES:
        raise not_fortran_77(f"{family.value}{length}")
    return _FLOATING_BY_BYTES[family, size], ""


def _typed(text: str) -> Iterator[Specification]:
    """With the attributes of Fortran 90 that only repeat a statement of Fortran 77."""
    declared, length, rest = _type_in_front(text)
    *in_front, listed = split(rest.removeprefix(","), "::") or [""]
    attributes = split("".join(in_front))
    bounds = "".join(bracketed(one.removeprefix("DIMENSION"))[0] for one in attributes if "DIMENSION(" in one)
    for entry in _entries(listed):
        spelled, start = _with_start(entry)
        entity = _entity(spelled)
        own_type, own_length = _sized(declared, entity.length) if entity.length else (declared, length)
        yield Declaration(own_type, (replace(entity, bounds=entity.bounds or bounds, length=own_length),))
        yield from _of_attributes(entity.name, attributes, start)


def _entries(listed: str) -> list[str]:
    """Apart at the commas, but for those in a list of values between slashes."""
    outline = outside_brackets(listed)
    entries = re.finditer(r"[^,=/]+=[^,]*|[^,/]+(/[^/]*/)?", outline)
    return [listed[entry.start() : entry.end()] for entry in entries]


def _with_start(entry: str) -> tuple[str, str]:
    """An entity, and its first value after an equals sign or between slashes."""
    mark = re.search("[=/]", outside_brackets(entry))
    return (entry[: mark.start()], entry[mark.start() :]) if mark else (entry, "")


def _of_attributes(name: str, attributes: list[str], start: str) -> Iterator[Specification]:
    for attribute in attributes:
        if attribute in ("EXTERNAL", "INTRINSIC"):
            yield Procedures(attribute, (name,))
        elif not re.fullmatch(r"PARAMETER|SAVE|(DIMENSION|INTENT)\(.*\)", attribute):
            raise not_fortran_77(f"the attribute {attribute}")
    if "PARAMETER" in attributes:
        yield Parameter(name, parse_expression(start[1:]))
    elif start.startswith("="):
        yield Data((Name(name),), (Repeated(None, parse_expression(start[1:])),))
    elif start:
        yield from _data(name + start)


def _entity(text: str) -> Entity:
    found = re.fullmatch(rf"({NAME})(\*\d+)?(\( *\))?({_LENGTH})?", outside_brackets(text))
    if not found:
        raise RefusalError(f"{restored(text)} is no name of a variable or an array")
    name, length_before, bounds, length_after = (text[slice(*found.span(group))] for group in (1, 2, 3, 4))
    return Entity(name, bounds[1:-1], length_before or length_after)


def _implicit(text: str) -> Iterator[Specification]:
    if text == "NONE":
        yield Implicit(None)
        return
    for rule in split(text):
        spelled_type, _, ranges = rule.rpartition("(")
        declared, length, _ = _type_in_front(spelled_type)
        codes = [
            code
            for first, last in _LETTERS.findall(ranges)
            for code in range(ord(first), ord(last or first) + 1)
        ]
        yield Implicit(declared, length, "".join(map(chr, codes)))


def _dimension(text: str) -> Iterator[Specification]:
    yield Declaration(None, tuple(map(_entity, split(text))))


def _common(text: str) -> Iterator[Specification]:
    _, *parts = split(text if text.startswith("/") else f"//{text}", "/")
    if len(parts) % 2:
        raise RefusalError("the name of a COMMON block lacks a slash")
    for block, listed in zip(parts[::2], parts[1::2], strict=True):
        yield Common(block, tuple(map(_entity, split(listed.strip(",")))))


def _equivalence(text: str) -> Iterator[Specification]:
    for group in split(text):
        members = [re.match(NAME, member) for member in split(group[1:-1])]
        if not is_in_brackets(group) or not all(members):
            raise RefusalError(f"{restored(group)} is no list of variables in brackets")
        yield Equivalence(tuple(member.group() for member in members if member), group)


def _parameters(text: str) -> Iterator[Specification]:
    if not is_in_brackets(text):
        raise not_fortran_77("PARAMETER without brackets")
    for definition in split(text[1:-1]):
        name = KEYWORD.match(definition)
        if not name:
            raise RefusalError(f"{restored(definition)} does not give a name its value")
        yield Parameter(name[1], parse_expression(definition[name.end() :]))


def _data(text: str) -> Iterator[Specification]:
    *parts, rest = split(text, "/") or [""]
    if rest or len(parts) % 2:
        raise RefusalError("the values of a DATA statement must stand between slashes")
    for items, values in zip(parts[::2], parts[1::2], strict=True):
        yield Data(parse_items(items.removeprefix(",")), tuple(map(_repeated, split(values))))


def _repeated(text: str) -> Repeated:
    found = re.fullmatch(rf"(\d+|{NAME})\*(.*)", text)
    if found:
        return Repeated(parse_expression(found[1]), parse_expression(found[2]))
    return Repeated(None, parse_expression(text))


_BY_KEYWORD: dict[str, Callable[[str], Iterable[Specification]]] = {
    "IMPLICIT": _implicit,
    "DIMENSION": _dimension,
    "COMMON": _common,
    "EQUIVALENCE": _equivalence,
    "PARAMETER": _parameters,
    "DATA": _data,
    "EXTERNAL": lambda text: [Procedures("EXTERNAL", tuple(split(text)))],
    "INTRINSIC": lambda text: [Procedures("INTRINSIC", tuple(split(text)))],
}
