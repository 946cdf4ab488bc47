"""`retromt basic` and the person who runs it: the program's output as it comes, and keys as it asks."""

import os
import select
import sys
from collections.abc import Callable
from typing import Any, TextIO

from retromt_bridge.cli import console
from retromt_emulation.commodore import typed_codes
from retromt_emulation.errors import BadProgramError, RunError

_LONGEST_ANSWER = 78  # keys: with INPUT's "? " they fill a line of the screen
_SHORTEST_WAIT = 0.001  # s; a program that does nothing but look for a key need not keep a core busy
_MOST_BYTES = 4096  # at one reading; a terminal's line is no longer
_CTRL_D = "\x04"
# What a terminal sends for the keys that a Commodore has too.
_SPECIAL_KEYS = {
    "\x1b[A": "{up}",
    "\x1b[B": "{down}",
    "\x1b[C": "{right}",
    "\x1b[D": "{left}",
    "\x1b[H": "{home}",
    "\x1bOH": "{home}",
    "\x1b[1~": "{home}",
    "\x1b[2~": "{inst}",
    "\x1b[3~": "{del}",
    "\x1bOP": "{f1}",
    "\x1bOQ": "{f2}",
    "\x1bOR": "{f3}",
    "\x1bOS": "{f4}",
    "\x1b[15~": "{f5}",
    "\x1b[17~": "{f6}",
    "\x1b[18~": "{f7}",
    "\x1b[19~": "{f8}",
    "\x7f": "{del}",
}


class Screen:
    """Writes the output to a stream. Empty lines wait for what follows them, so that it ends with none."""

    def __init__(self, stream: TextIO, before_use: Callable[[], None]) -> None:
        self._stream = stream
        self.before_use = before_use
        self._line_is_open = False
        self._owed_newlines = 0
        self._echoed_newline = False

    def show(self, text: str) -> None:
        for row in text.splitlines(keepends=True):
            words = row.removesuffix("\n")
            if words:
                self._echoed_newline = False
                self._write("\n" * self._owed_newlines + words)
                self._owed_newlines = 0
                self._line_is_open = True
            if words != row:
                self._new_line()

    def note_echo(self) -> None:
        """The terminal has ended the line, which the machine is about to do again."""
        self._echoed_newline = self._stream.isatty()
        self._line_is_open = self._line_is_open and not self._echoed_newline

    def finish(self) -> None:
        if self._line_is_open:
            self._new_line()

    def _new_line(self) -> None:
        if self._echoed_newline:
            self._echoed_newline = False
        elif self._line_is_open:
            self._write("\n")
            self._line_is_open = False
        else:
            self._owed_newlines += 1

    def _write(self, text: str) -> None:
        if self._stream.isatty():
            self.before_use()
        self._stream.write(console.encodable(text, self._stream.encoding))
        self._stream.flush()


class Person:
    """A `Typist` at the terminal. Call `leave` afterwards."""

    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._terminal = sys.stdin.fileno()
        self._usual_mode: list[Any] | None = None  # kept while single keys are read

    def line(self) -> str:
        self._screen.before_use()
        self.leave()
        while answer := self._read():
            self._screen.note_echo()
            objection = _objection_to(answer)
            if not objection:
                return answer if answer.endswith("\n") else f"{answer}\n"
            console.tell(f"{objection}; please type it again")
        return ""

    def key(self, seconds: float) -> str:
        """Waiting so long makes a program that looks for keys run at the machine's own speed."""
        self._screen.before_use()
        if sys.platform == "win32":
            return self.line()
        self._take_single_keys()
        ready, _, _ = select.select([self._terminal], [], [], max(seconds, _SHORTEST_WAIT))
        pressed = self._read() if ready else ""
        if _CTRL_D in pressed or (ready and not pressed):
            raise RunError("stopped: it waits for a key, and none will come")
        for sent, name in _SPECIAL_KEYS.items():
            pressed = pressed.replace(sent, name)
        return "" if _objection_to(pressed) else pressed

    def leave(self) -> None:
        """Give the terminal back its echo and its line editing."""
        if self._usual_mode is not None:
            import termios

            termios.tcsetattr(self._terminal, termios.TCSADRAIN, self._usual_mode)
            self._usual_mode = None

    def _take_single_keys(self) -> None:
        """Each time anew, since a shell resets the terminal after Ctrl-Z."""
        import termios
        import tty

        if self._usual_mode is None:
            self._usual_mode = termios.tcgetattr(self._terminal)
        tty.setcbreak(self._terminal, termios.TCSANOW)

    def _read(self) -> str:
        return os.read(self._terminal, _MOST_BYTES).decode(sys.stdin.encoding, "replace")


def _objection_to(keys: str) -> str | None:
    if "\x1b" in keys:
        return "the cursor keys do not work in an answer"
    try:
        codes = typed_codes(keys.rstrip("\r\n"))
    except BadProgramError as error:
        return str(error)
    return f"a line has room for {_LONGEST_ANSWER} characters" if len(codes) > _LONGEST_ANSWER else None
