"""Evaluate BASIC expressions on given stored bytes, many times in one emulated machine."""

from float_cases import NUMBER_SIZE, ZERO
from retromt_emulation.commodore import petscii
from retromt_emulation.commodore.emulated import booted
from retromt_emulation.commodore.processor import word_value
from retromt_emulation.commodore.tokeniser import memory_image

_VARIABLES = "ABC"  # in the order in which line 1 makes them
_NAME_SIZE = 2  # in memory a variable is its name, then its value


class Calculator:
    """calculator("A*B", a, b): the stored bytes of C in hex, the text of STR$, or ?ERROR NAME."""

    def __init__(self, machine, rom):
        self._session, self._computer = booted(machine, rom, "fast", "pal")
        self._loaded_expression = None

    def __call__(self, expression, a=ZERO, b=ZERO):
        if expression != self._loaded_expression:
            self._load(expression)
        self._computer.poke(self._address_of("A"), bytes.fromhex(a))
        self._computer.poke(self._address_of("B"), bytes.fromhex(b))
        assert self._session.command(b"GOTO2:\r", limit=10**7) is None  # RUN would clear the variables

        printed = petscii.decode(bytes(self._session.printed)).strip("\n")
        if printed.startswith("?"):
            error_name, _, _ = printed.partition(" ERROR")
            return error_name.rstrip()
        if _gives_text(expression):
            return printed
        return self._computer.peek(self._address_of("C"), NUMBER_SIZE).hex()

    def _load(self, expression):
        """Line 1 makes the variables. Line 2 calculates, and homes the cursor to spare the scrolling."""
        if _gives_text(expression):
            statement = f'PRINT"{{home}}"{expression};'
        else:
            statement = f'C={expression}:PRINT"{{home}}";'
        listing = f"1 A=0:B=0:C=0:END\n2 {statement}"
        self._session.load(memory_image(listing, self._session.machine))
        assert self._session.command(b"RUN:\r", limit=10**6) is None
        self._loaded_expression = expression

    def _address_of(self, variable):
        """Of its value."""
        first = word_value(self._computer.peek(self._session.machine.variables_pointer, 2))
        return first + _VARIABLES.index(variable) * (_NAME_SIZE + NUMBER_SIZE) + _NAME_SIZE


def _gives_text(expression):
    return expression.startswith("STR$")
