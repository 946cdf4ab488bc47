"""Evaluate BASIC expressions on given stored bytes, many times in one emulated machine."""

from retromt_emulation.commodore import petscii
from retromt_emulation.commodore.emulated import booted
from retromt_emulation.commodore.tokeniser import memory_image


class Calculator:
    """calculator("A*B", a, b): the stored bytes of C in hex, the text of STR$, or ?ERROR NAME."""

    def __init__(self, machine, rom):
        self.session, self.computer = booted(machine, rom, "fast", "pal")
        self.expression = None

    def __call__(self, expression, a="00" * 5, b="00" * 5):
        session, computer = self.session, self.computer
        is_text = expression.startswith("STR$")
        if expression != self.expression:
            statement = f'PRINT"{{home}}"{expression};' if is_text else f'C={expression}:PRINT"{{home}}";'
            session.load(memory_image(f"1 A=0:B=0:C=0:END\n2 {statement}", session.machine))
            assert session.command(b"RUN:\r", 10**6) is None
            self.expression = expression
        variables = int.from_bytes(computer.peek(session.machine.pointers + 2, 2), "little")
        computer.poke(variables + 2, bytes.fromhex(a))
        computer.poke(variables + 9, bytes.fromhex(b))
        assert session.command(b"GOTO2:\r", 10**7) is None
        text = petscii.decode(bytes(session.printed)).strip("\n")
        if text.startswith("?"):
            return text.split(" ERROR")[0].rstrip()
        return text if is_text else computer.peek(variables + 16, 5).hex()
