"""Which statement functions only work out subscripts, and so belong to an operation's overhead."""

from collections import Counter

from retromt_emulation.fortran.source.expressions import references
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.fortran.source.units import Unit

_DEFINITION = 1  # it looks like one more reference


def subscript_functions(unit: Unit) -> set[str]:
    """Such as the place of an element in a packed matrix."""
    functions = {name for name in unit.statement_functions if unit.type_of(name) is Type.INTEGER}
    if not functions:
        return set()
    statements = tuple(statement for line in unit.lines for statement in line.statements)
    everywhere = list(references(statements))
    elements = tuple(reference for reference in everywhere if reference.name in unit.bounds)
    in_subscripts = {id(inner) for element in elements for inner in references(element.arguments)}
    elsewhere = Counter(reference.name for reference in everywhere if id(reference) not in in_subscripts)
    return {name for name in functions if elsewhere[name] == _DEFINITION}
