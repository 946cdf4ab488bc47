"""The intrinsic functions."""

from collections.abc import Sequence
from functools import reduce

from retromt_emulation.fortran.source.intrinsics import BITWISE, Intrinsic, takes_so_many
from retromt_emulation.fortran.source.refusals import RefusalError
from retromt_emulation.fortran.source.types import Type, common_type, floating
from retromt_emulation.mainframe.translating.context import Context
from retromt_emulation.mainframe.translating.values import Value, called, combined, converted, routine

_FOR_INTEGERS = ("ABS", "MOD", "SIGN", "DIM", "MAX", "MIN", *BITWISE)
_FOR_COMPLEX = {
    **{name: f"c{name.lower()}" for name in ("ABS", "SQRT", "EXP", "LOG", "SIN", "COS")},
    "AIMAG": "aimag",
    "CONJG": "conjg",
}
_NOT_FOR_REALS = ("AIMAG", "CONJG", *BITWISE)
_GIVING_A_PART = ("ABS", "AIMAG")


def intrinsic_value(context: Context, name: str, intrinsic: Intrinsic, arguments: Sequence[Value]) -> Value:
    if not takes_so_many(intrinsic.generic, len(arguments)):
        raise RefusalError(f"{name} does not take {len(arguments)} arguments")
    if Type.CHARACTER in (intrinsic.takes, intrinsic.gives):
        assert intrinsic.gives
        return Value(intrinsic.gives, f"{name}({','.join(argument.operand for argument in arguments)})")
    for argument in arguments:
        if not _takes(intrinsic.generic, argument.type):
            raise RefusalError(f"{name} does not take {argument.type.value}")
    gives = intrinsic.gives and context.held_as(intrinsic.gives)
    value = _value(context, intrinsic.generic, gives, arguments)
    result = converted(context, value, gives or value.type)
    return Value(result.type, f"({result.operand})", result.is_constant)  # never the variable itself


def _takes(generic: str, argument: Type) -> bool:
    if generic in ("INT", "REAL", "CMPLX"):
        return argument.is_number
    if argument is Type.INTEGER:
        return generic in _FOR_INTEGERS
    if argument.is_complex:
        return generic in _FOR_COMPLEX
    return argument.is_floating and generic not in _NOT_FOR_REALS


def _value(context: Context, generic: str, gives: Type | None, arguments: Sequence[Value]) -> Value:
    first = arguments[0]
    match generic:
        case "INT":
            return converted(context, first, Type.INTEGER)
        case "REAL":
            usual = first.type.part if first.type.is_complex else context.held_as(Type.REAL)
            return converted(context, first, gives or usual)
        case "CMPLX" if gives and len(arguments) == 2:
            parts = [converted(context, argument, gives.part) for argument in arguments]
            return called(context, "rt__pair", gives, *parts)
        case "CMPLX":
            return first
        case "DPROD":
            double = floating(is_double=True, is_complex=False)
            left, right = (converted(context, argument, double) for argument in arguments)
            return combined(context, left, "*", right)
    return _of_one_type(context, generic, arguments)


def _of_one_type(context: Context, generic: str, arguments: Sequence[Value]) -> Value:
    held = common_type(*(argument.type for argument in arguments))
    operands = [converted(context, argument, held) for argument in arguments]
    if held.is_complex:
        gives = held.part if generic in _GIVING_A_PART else held
        return called(context, f"rt__{_FOR_COMPLEX[generic]}", gives, *operands)
    name = routine(held, "fmod" if generic == "MOD" and held.is_floating else generic.lower())
    if len(operands) == 1:
        return called(context, name, held, *operands)
    return reduce(lambda left, right: called(context, name, held, left, right), operands)
