"""DATA statements. Each value is rounded for the variable that gets it, so the two lists are paired up here."""

from collections import deque
from collections.abc import Iterator, Mapping
from fractions import Fraction

from retromt_emulation.fortran.source.expressions import (
    Bracketed,
    Chain,
    Constant,
    Expression,
    Name,
    Pair,
    Reference,
    Substring,
    Unary,
)
from retromt_emulation.fortran.source.refusals import RefusalError
from retromt_emulation.fortran.source.statements import Data, ImpliedDo, Item
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.mainframe.translating import constants
from retromt_emulation.mainframe.translating.context import Context

_MOST_PASSES = 1_000_000  # of an implied DO that must be gone through to be counted

_Run = tuple[Type, int]  # so many variables of one type


def data_code(context: Context, data: Data) -> str:
    runs = deque(run for item in data.items for run in _runs(context, item, {}))
    values = []
    for repeated in data.values:
        left = context.unit.whole_number(repeated.count) if repeated.count else 1
        while left and runs:
            held, room = runs.popleft()
            taken = min(left, room)
            if taken < room:
                runs.appendleft((held, room - taken))
            if taken:
                values.append(f"{taken}*{_constant(context, repeated.value, held)}")
            left -= taken
    return f"DATA {','.join(map(spelled, data.items))}/{','.join(values)}/"


def spelled(item: Item | None) -> str:
    """As it was written: for what only the compiler works out."""
    match item:
        case Constant(_, text) | Name(text):
            return text
        case Reference(name, arguments):
            return f"{name}({','.join(map(spelled, arguments))})"
        case Substring(whole, first, last):
            return f"{spelled(whole)}({spelled(first)}:{spelled(last)})"
        case Bracketed(inner):
            return f"({spelled(inner)})"
        case Pair(real, imaginary):
            return f"({spelled(real)},{spelled(imaginary)})"
        case Unary(operator, operand):
            return operator + spelled(operand)
        case Chain(first, links):
            return spelled(first) + "".join(operator + spelled(operand) for operator, operand in links)
        case ImpliedDo(items, loop):
            return f"({','.join(map(spelled, items))},{loop.variable}={','.join(map(spelled, loop.limits))})"
    return ""


def exact_parts(context: Context, expression: Expression) -> tuple[Fraction, Fraction]:
    """The real and the imaginary part of a constant, or of a PARAMETER that is one."""
    match expression:
        case Constant(Type.REAL | Type.DOUBLE as declared, text):
            return constants.of_text(context, text, context.held_as(declared)), Fraction(0)
        case Pair(real, imaginary):
            return exact_parts(context, real)[0], exact_parts(context, imaginary)[0]
        case Bracketed(inner) | Unary("+", inner):
            return exact_parts(context, inner)
        case Unary("-", inner):
            real_part, imaginary_part = exact_parts(context, inner)
            return -real_part, -imaginary_part
        case Name(name) if name in context.unit.parameters:
            return _as_held(context, context.unit.parameters[name], context.type_of(name))
    try:
        return Fraction(context.unit.whole_number(expression)), Fraction(0)
    except RefusalError:
        raise RefusalError(
            f"{spelled(expression)} would have to be worked out by the compiler, which is not modelled"
        ) from None


def _as_held(context: Context, expression: Expression, held: Type) -> tuple[Fraction, Fraction]:
    real, imaginary = exact_parts(context, expression)
    if held is Type.INTEGER:
        return Fraction(int(real)), Fraction(0)
    spelling = spelled(expression)
    return constants.rounded(context, real, held, spelling), constants.rounded(
        context, imaginary, held, spelling
    )


def _constant(context: Context, expression: Expression, held: Type) -> str:
    if not held.is_number:
        return spelled(expression)
    if isinstance(expression, Constant) and expression.type in (Type.HOLLERITH, Type.CHARACTER):
        return constants.text_in(held, expression.text)
    real, imaginary = _as_held(context, expression, held)
    if held is Type.INTEGER:
        return str(real)
    if held.is_complex:
        return f"({constants.in_storage(real, held)},{constants.in_storage(imaginary, held)})"
    return constants.in_storage(real, held)


def _runs(context: Context, item: Item, variables: Mapping[str, int]) -> Iterator[_Run]:
    match item:
        case Name(name):
            yield context.type_of(name), context.unit.size_of(name)
        case Reference(name):
            yield context.type_of(name), 1
        case Substring():
            yield Type.CHARACTER, 1
        case ImpliedDo():
            yield from _runs_of_a_loop(context, item, variables)
        case _:
            raise RefusalError(f"{spelled(item)} is no variable, and cannot get DATA")


def _runs_of_a_loop(context: Context, loop: ImpliedDo, variables: Mapping[str, int]) -> Iterator[_Run]:
    first, last, *steps = (context.unit.whole_number(limit, variables) for limit in loop.loop.limits)
    [step] = steps or [1]
    if step == 0 or (last - first) // step > _MOST_PASSES:
        raise RefusalError(f"an implied DO in a DATA statement may have {_MOST_PASSES:,} passes")
    for value in range(first, last + (1 if step > 0 else -1), step):
        for item in loop.items:
            yield from _runs(context, item, {**variables, loop.loop.variable: value})
