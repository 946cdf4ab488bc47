"""From an expression's tree to its value."""

from dataclasses import replace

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
from retromt_emulation.fortran.source.refusals import RefusalError, not_fortran_77
from retromt_emulation.fortran.source.types import Type, floating
from retromt_emulation.mainframe.translating import constants
from retromt_emulation.mainframe.translating.context import Context
from retromt_emulation.mainframe.translating.functions import intrinsic_value
from retromt_emulation.mainframe.translating.values import Value, called, combined, converted, negative


def value_of(context: Context, expression: Expression) -> Value:
    match expression:
        case Constant():
            return _constant(context, expression)
        case Pair(real, imaginary):
            return _pair(context, value_of(context, real), value_of(context, imaginary))
        case Name(name):
            return _named(context, name)
        case Reference(name, arguments):
            return _referred_to(context, name, arguments)
        case Substring():
            return _substring(context, expression)
        case Bracketed(inner) | Unary("+", inner):
            value = value_of(context, inner)
            return Value(value.type, f"({value.operand})", value.is_constant)
        case Unary("-", operand):
            return negative(context, value_of(context, operand))
        case Unary(operator, operand):
            return Value(Type.LOGICAL, operator + value_of(context, operand).operand)
        case Chain(first, links):
            value = value_of(context, first)
            for operator, operand in links:
                value = combined(context, value, operator, value_of(context, operand))
            return value


def value_as(context: Context, expression: Expression, held: Type) -> Value:
    return converted(context, value_of(context, expression), held)


def argument_code(context: Context, expression: Expression) -> str:
    """Of a call. An intrinsic function is passed as a routine that calls it."""
    if isinstance(expression, Name) and expression.name in context.unit.intrinsics:
        return stand_in_for(expression.name)
    if isinstance(expression, Constant) and expression.type is Type.HOLLERITH:
        return constants.in_whole_words(expression.text)
    return value_of(context, expression).stored


def stand_in_for(intrinsic: str) -> str:
    return f"RT__INTRINSIC_{intrinsic}"


def _constant(context: Context, constant: Constant) -> Value:
    held = context.held_as(constant.type)
    if not held.is_floating:
        return Value(held, constant.text, is_constant=True)
    return Value(held, constants.binary128(constants.of_text(context, constant.text, held)), is_constant=True)


def _pair(context: Context, *parts: Value) -> Value:
    if not all(part.is_constant for part in parts):
        raise RefusalError("the parts of a complex constant must be constants; CMPLX joins others")
    held = context.held_as(floating(any(part.type.is_double for part in parts), is_complex=True))
    return called(context, "rt__pair", held, *(converted(context, part, held.part) for part in parts))


def _named(context: Context, name: str) -> Value:
    held = context.type_of(name)
    definition = context.unit.parameters.get(name)
    if definition is None:
        return Value.stored_in(held, name, is_array=name in context.unit.bounds)
    if not held.is_floating:
        return Value(held, name, is_constant=held is Type.INTEGER)
    return value_as(context, definition, held)


def _referred_to(context: Context, name: str, arguments: tuple[Expression, ...]) -> Value:
    if name in context.unit.bounds:
        subscripts = ",".join(_subscript(context, argument) for argument in arguments)
        return Value.stored_in(context.type_of(name), f"{name}({subscripts})")
    if intrinsic := context.program.intrinsic(context.unit, name):
        return intrinsic_value(context, name, intrinsic, [value_of(context, one) for one in arguments])
    codes = ",".join(argument_code(context, argument) for argument in arguments)
    return Value.stored_in(context.type_of(name), f"{name}({codes})")


def _subscript(context: Context, expression: Expression | None) -> str:
    return (
        value_as(replace(context, is_subscript=True), expression, Type.INTEGER).operand if expression else ""
    )


def _substring(context: Context, substring: Substring) -> Value:
    whole = value_of(context, substring.of)
    if whole.is_array or whole.type is not Type.CHARACTER:
        raise not_fortran_77("a section of an array")
    first, last = (_subscript(context, end) for end in (substring.first, substring.last))
    return Value.stored_in(Type.CHARACTER, f"{whole.code}({first}:{last})")
