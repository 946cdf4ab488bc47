"""Input and output. A formatted record gets and gives binary128; `runtime/storage.h` converts."""

from retromt_emulation.fortran.source.refusals import RefusalError
from retromt_emulation.fortran.source.statements import Form, ImpliedDo, InputOutput, Item, Specifier
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.mainframe.translating.context import Context
from retromt_emulation.mainframe.translating.expressions import value_as, value_of
from retromt_emulation.mainframe.translating.values import Value, routine


def transfer_code(context: Context, statement: InputOutput) -> str:
    specifiers = ",".join(_specifier(context, specifier) for specifier in statement.specifiers)
    items = ",".join(_item(context, statement, item) for item in statement.items)
    return f"{statement.keyword}({specifiers}){items}"


def _specifier(context: Context, specifier: Specifier) -> str:
    return f"{specifier.keyword}={value_of(context, specifier.value).stored if specifier.value else '*'}"


def _item(context: Context, statement: InputOutput, item: Item) -> str:
    if isinstance(item, ImpliedDo):
        return _implied_do(context, statement, item)
    value = value_of(context, item)
    if not value.type.is_floating or statement.form is Form.UNFORMATTED:
        return value.stored
    if statement.keyword == "READ":
        return _read(context, value)
    if not value.is_array:
        return _written(context, statement.form, value.type, value.code)
    element = f"{routine(value.type, 'element')}({value.variable},rt__index,{context.site(value.type)})"
    return _for_each_element(value, _written(context, statement.form, value.type, element))


def _implied_do(context: Context, statement: InputOutput, item: ImpliedDo) -> str:
    variable = item.loop.variable
    if context.type_of(variable) is not Type.INTEGER:
        raise RefusalError(
            f"an implied DO whose variable is {context.type_of(variable).value} is not modelled"
        )
    items = ",".join(_item(context, statement, inner) for inner in item.items)
    limits = ",".join(value_as(context, limit, Type.INTEGER).operand for limit in item.loop.limits)
    return f"({items},{variable}={limits})"


def _written(context: Context, form: Form, held: Type, code: str) -> str:
    shown = f"{routine(held, 'shown')}({code},{context.site(held)})"
    if form is Form.FORMATTED:
        return shown
    return f"{routine(held, 'listed')}({shown},{context.format_of(held).decimals})"


def _read(context: Context, value: Value) -> str:
    """It is read into the runtime's variable. An implied DO that makes no pass then takes it back."""
    if not value.variable:
        raise RefusalError("only a variable can be read")
    buffer = "rt__pair_read" if value.type.is_complex else "rt__real_read"
    number = "rt__index" if value.is_array else "1"
    lending = f"{routine(value.type, 'lend')}({value.variable},{number},{context.site(value.type)})"
    one = f"{buffer}({lending}),({buffer}(1),rt__never=1,rt__take_back())"
    return _for_each_element(value, one) if value.is_array else one


def _for_each_element(array: Value, items: str) -> str:
    return f"({items},rt__index=1,rt__size({array.variable}))"
