"""A translated expression, and the operations on it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from retromt_emulation.fortran.source.expressions import RELATIONS
from retromt_emulation.fortran.source.refusals import RefusalError, not_fortran_77
from retromt_emulation.fortran.source.types import Type, common_type
from retromt_emulation.mainframe.translating import constants
from retromt_emulation.mainframe.translating.context import Context

_OPERATIONS = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide"}


@dataclass(frozen=True, slots=True)
class Value:
    type: Type  # as the machine holds it
    code: str  # where it is floating, this gives a binary128
    is_constant: bool = False
    variable: str = ""  # the code for it as it is stored, where it is
    is_array: bool = False

    @classmethod
    def stored_in(cls, held: Type, variable: str, is_array: bool = False) -> Value:
        is_one_word = held.is_floating and not held.is_double
        code = f"{routine(held, 'load')}({variable})" if is_one_word else variable
        return cls(held, code, variable=variable, is_array=is_array)

    @property
    def stored(self) -> str:
        """The code for it as a variable holds it."""
        if self.variable or not self.type.is_floating or self.type.is_double:
            return self.variable or self.code
        return f"{routine(self.type, 'store')}({self.code})"

    @property
    def operand(self) -> str:
        if self.is_array:
            raise not_fortran_77("arithmetic on a whole array")
        return self.code


def routine(held: Type, operation: str) -> str:
    """The runtime's for that type."""
    family = "whole_" if held is Type.INTEGER else "pair_" if held.is_complex else ""
    return f"rt__{family}{operation}"


def called(context: Context, name: str, gives: Type, *operands: Value) -> Value:
    """A routine of the runtime, in the precision of what it gives."""
    is_constant = all(operand.is_constant for operand in operands)
    arguments = [*(operand.operand for operand in operands), context.site(gives, is_constant)]
    return Value(gives, f"{name}({','.join(arguments)})", is_constant)


def zero(held: Type) -> Value:
    return Value(held, constants.binary128(Fraction(0)), is_constant=True)


def converted(context: Context, value: Value, held: Type) -> Value:
    """As an assignment converts it."""
    if value.type is held:
        return value
    if value.type in (Type.HOLLERITH, Type.CHARACTER) and value.is_constant and held.is_number:
        return replace(Value.stored_in(held, constants.text_in(held, value.code)), is_constant=True)
    if not (value.type.is_number and held.is_number):
        raise RefusalError(f"{value.type.value} stands where {held.value} is needed")
    if value.type.is_complex and not held.is_complex:
        return converted(context, called(context, "rt__real_part", value.type.part, value), held)
    if held.is_complex and not value.type.is_complex:
        return called(context, "rt__pair", held, converted(context, value, held.part), zero(held.part))
    if value.type is Type.INTEGER:
        return called(context, "rt__float", held, value)
    if held is Type.INTEGER:
        return called(context, "rt__int", held, value)
    if held.is_double:
        return Value(held, value.operand, value.is_constant)
    return called(context, routine(held, "shortened"), held, value)


def negative(context: Context, value: Value) -> Value:
    if value.type.is_floating:
        return called(context, routine(value.type, "negative"), value.type, value)
    return Value(value.type, f"(-{value.operand})", value.is_constant)


def combined(context: Context, left: Value, operator: str, right: Value) -> Value:
    if operator in RELATIONS:
        return _related(context, left, operator, right)
    if operator == "**":
        return _power(context, left, right)
    if context.is_subscript and left.type is right.type is Type.INTEGER:
        return Value(Type.INTEGER, f"({left.operand}{operator}{right.operand})")
    if operator in _OPERATIONS:
        return _arithmetic(context, left, _OPERATIONS[operator], right)
    return Value(left.type, f"{left.operand}{operator}{right.operand}")  # of characters, or logical


def sign_of_difference(context: Context, left: Value, right: Value) -> Value:
    held = common_type(left.type, right.type)
    operands = [converted(context, value, held) for value in (left, right)]
    return called(context, routine(held, "compare"), Type.INTEGER, *operands)


def _related(context: Context, left: Value, relation: str, right: Value) -> Value:
    if not (left.type.is_number or right.type.is_number):
        return Value(Type.LOGICAL, f"{left.operand}{relation}{right.operand}")
    if common_type(left.type, right.type).is_complex and relation not in (".EQ.", ".NE."):
        raise RefusalError(f"COMPLEX values cannot be compared by {relation}")
    return Value(Type.LOGICAL, f"{sign_of_difference(context, left, right).code}{relation}0")


def _arithmetic(context: Context, left: Value, operation: str, right: Value) -> Value:
    held = common_type(left.type, right.type)
    operands = [converted(context, one, held if one.type.is_complex else held.part) for one in (left, right)]
    if not held.is_complex:
        return called(context, routine(held, operation), held, *operands)
    first, second = ("pair" if operand.type.is_complex else "real" for operand in operands)
    return called(context, f"rt__{first}_{operation}_{second}", held, *operands)


def _power(context: Context, base: Value, exponent: Value) -> Value:
    held = common_type(base.type, exponent.type)
    if exponent.type is Type.INTEGER:
        return called(context, routine(held, "power"), held, converted(context, base, held), exponent)
    operands = [converted(context, value, held) for value in (base, exponent)]
    return called(context, "rt__cpow" if held.is_complex else "rt__pow", held, *operands)
