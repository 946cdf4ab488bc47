"""Integers that exist only when the generated code runs. Python's operators on them write that code.

So `(cpu.a + 1) & 0xFF` reads as it would in an interpreter. Where all operands are plain integers,
Python works the result out at once, and no code is written.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

from llvmlite import ir

INTEGER = ir.IntType(64)

Number: TypeAlias = "Value | int"
_Operator = Callable[["Value", Number], "Value"]


def _arithmetic(name: str, reflected: bool = False) -> _Operator:
    def operator(own: "Value", other: Number) -> "Value":
        left, right = (other, own) if reflected else (own, other)
        write = getattr(own.builder, name)
        return Value(own.builder, write(raw(left), raw(right)))

    return operator


def _comparison(symbol: str) -> _Operator:
    def operator(own: "Value", other: Number) -> "Value":
        holds = own.builder.icmp_signed(symbol, own.raw, raw(other))
        return Value(own.builder, own.builder.zext(holds, INTEGER))

    return operator


class Value:
    """A signed 64-bit integer. A comparison gives 1 or 0."""

    def __init__(self, builder: ir.IRBuilder, raw: Any) -> None:
        self.builder = builder
        self.raw = raw  # llvmlite's

    __add__ = __radd__ = _arithmetic("add")
    __and__ = __rand__ = _arithmetic("and_")
    __or__ = __ror__ = _arithmetic("or_")
    __xor__ = __rxor__ = _arithmetic("xor")
    __sub__ = _arithmetic("sub")
    __rsub__ = _arithmetic("sub", reflected=True)
    __lshift__ = _arithmetic("shl")
    __rshift__ = _arithmetic("lshr")  # of values that are not negative
    __lt__ = _comparison("<")
    __le__ = _comparison("<=")
    __gt__ = _comparison(">")
    __ge__ = _comparison(">=")
    equals = _comparison("==")

    def __bool__(self) -> bool:
        raise TypeError("this value is not known yet: use `choose`, or a `when` block")


def raw(number: Number) -> Any:
    """As llvmlite takes it."""
    return number.raw if isinstance(number, Value) else INTEGER(int(number))


def is_zero(number: Number) -> Number:
    return number.equals(0) if isinstance(number, Value) else int(number == 0)


def choose(condition: Number, if_so: Number, if_not: Number) -> Number:
    if not isinstance(condition, Value):
        return if_so if condition else if_not
    builder = condition.builder
    return Value(builder, builder.select(truth(builder, condition), raw(if_so), raw(if_not)))


def least(first: Number, second: Number) -> Number:
    return choose(first < second, first, second)


def truth(builder: ir.IRBuilder, condition: Number) -> Any:
    """The one bit that llvmlite's branches take."""
    return builder.icmp_signed("!=", raw(condition), INTEGER(0))
