"""The statements that run."""

from collections.abc import Iterator

from retromt_emulation.fortran.source.expressions import Expression, Name
from retromt_emulation.fortran.source.refusals import RefusalError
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
    Loop,
    Pause,
    Plain,
    Statement,
)
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.mainframe.translating.context import Context
from retromt_emulation.mainframe.translating.expressions import argument_code, value_as, value_of
from retromt_emulation.mainframe.translating.transfers import transfer_code
from retromt_emulation.mainframe.translating.values import Value, converted, sign_of_difference


def executable_code(context: Context, statement: Executable) -> Iterator[str]:
    """Only a DO gives more than one statement, so any other may still end a loop or follow an IF."""
    match statement:
        case Do():
            yield from _do(context, statement)
        case Jump(text):
            yield f"IF({_test(context, '.TRUE.')}){text}"
        case _:
            yield _single(context, statement)


def loop_state(context: Context, statement: Statement) -> str | None:
    """The variable that a DO needs if its own is floating."""
    if isinstance(statement, Do) and statement.loop and context.type_of(statement.loop.variable).is_floating:
        return f"rt__loop_{context.statement}"
    return None


def _single(context: Context, statement: Executable) -> str:
    match statement:
        case Assignment(target, value):
            return _assignment(context, target, value_of(context, value))
        case Condition(before, condition, after):
            return f"{before}({_test(context, value_of(context, condition).operand)}){after}"
        case LogicalIf(condition, then):
            return f"IF({_test(context, value_of(context, condition).operand)}){_single(context, then)}"
        case ArithmeticIf(value, labels):
            sign = sign_of_difference(
                context, value_of(context, value), Value(Type.INTEGER, "0", is_constant=True)
            )
            return f"IF({_jump(context, sign)}){labels}"
        case Choice(before, index, after):
            return f"{before}({_chosen(context, index)}){after}"
        case Call():
            return _call(context, statement)
        case InputOutput():
            return transfer_code(context, statement)
        case Jump(text) | Plain(text):
            return text
        case Pause():
            return "CONTINUE"
        case End():
            return "END"
        case Do():
            raise RefusalError("a DO cannot follow an IF")


def _assignment(context: Context, target: Expression, value: Value) -> str:
    variable = value_of(context, target)
    if not variable.variable:
        raise RefusalError("only a variable can be given a value")
    if variable.type.is_number or value.type.is_floating:
        value = converted(context, value, variable.type)
    return f"{variable.variable}={value.stored}"


def _test(context: Context, condition: str) -> str:
    return f"rt__test({condition},{context.site()})"


def _jump(context: Context, steering: Value) -> str:
    return f"rt__jump({steering.operand},{context.site()})"


def _chosen(context: Context, index: Expression) -> str:
    value = value_of(context, index)
    return _jump(context, converted(context, value, Type.INTEGER)) if value.type.is_number else value.operand


def _call(context: Context, call: Call) -> str:
    if call.name == "CPU_TIME" and context.program.is_customary(context.unit, call.name):
        if len(call.arguments) != 1 or isinstance(call.arguments[0], str):
            raise RefusalError("CPU_TIME takes one variable")
        held = context.held_as(Type.REAL)
        return _assignment(context, call.arguments[0], Value(held, f"rt__clock({context.site(held)})"))
    codes = [one if isinstance(one, str) else argument_code(context, one) for one in call.arguments]
    return f"CALL {call.name}({','.join(codes)})"


def _do(context: Context, do: Do) -> Iterator[str]:
    state = loop_state(context, do)
    if do.loop is None:
        yield f"DO {do.label}"
    elif state:
        yield from _floating_do(context, do.label, do.loop, state)
    else:
        limits = ",".join(value_as(context, limit, Type.INTEGER).operand for limit in do.loop.limits)
        yield f"DO {do.label} {do.loop.variable}={limits}"
    yield f"CALL rt__pass({context.site()})"


def _floating_do(context: Context, label: str, loop: Loop, state: str) -> Iterator[str]:
    held = context.type_of(loop.variable)
    if held.is_complex:
        raise RefusalError("the variable of a DO cannot be COMPLEX")
    one = Value(Type.INTEGER, "1", is_constant=True)
    first, last, step, *_ = [*(value_of(context, limit) for limit in loop.limits), one]
    limits = ",".join(converted(context, limit, held).operand for limit in (first, last, step))
    site = context.site(held)
    yield _assignment(context, Name(loop.variable), Value(held, f"rt__begin({state},{limits},{site})"))
    goes_on = "rt__goes_on" if held.is_double else "rt__single_goes_on"
    yield f"DO {label} WHILE({goes_on}({state},{loop.variable},{site}))"
