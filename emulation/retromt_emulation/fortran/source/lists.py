"""Reading the lists that several kinds of statement hold."""

import re

from retromt_emulation.fortran.source.expressions import NAME, parse_expression
from retromt_emulation.fortran.source.refusals import RefusalError
from retromt_emulation.fortran.source.squeezing import bracketed, outside_brackets, restored, split
from retromt_emulation.fortran.source.statements import ImpliedDo, Item, Loop

KEYWORD = re.compile(rf"({NAME})=(?!=)")  # of a specifier, or the variable of a loop


def parse_loop(text: str) -> Loop:
    """As in I=1,N."""
    variable = KEYWORD.match(text)
    limits = split(text[variable.end() :]) if variable else []
    if not variable or len(limits) not in (2, 3):
        raise RefusalError(f"a loop needs a variable and two or three limits, not {restored(text)}")
    return Loop(variable[1], tuple(map(parse_expression, limits)))


def parse_items(text: str) -> tuple[Item, ...]:
    """Expressions and implied DOs."""
    return tuple(map(_item, split(text)))


def is_in_brackets(text: str) -> bool:
    return re.fullmatch(r"\( *\)", outside_brackets(text)) is not None


def _item(text: str) -> Item:
    parts = split(bracketed(text)[0]) if is_in_brackets(text) else []
    for index, part in enumerate(parts):
        if KEYWORD.match(part):
            return ImpliedDo(tuple(map(_item, parts[:index])), parse_loop(",".join(parts[index:])))
    return parse_expression(text)
