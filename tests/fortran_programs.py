"""Small Fortran programs for the tests, and the machines that run them."""

import textwrap

from retromt_emulation import cyber, fortran, mainframe, tr440

MAINFRAMES = {
    "cyber": cyber.machine(),
    "tr440 single": tr440.machine(precision="single"),
    "tr440 double": tr440.machine(precision="double"),
}
EVERYWHERE = ["single", "double", *MAINFRAMES]


def cards(text):
    """Fixed form from free lines. A label leads its line, and an ampersand a continuation."""
    lines = []
    for line in textwrap.dedent(text).strip().splitlines():
        label, _, rest = line.strip().partition(" ")
        if label == "&":
            lines.append(f"     &{rest}")
        elif label.isdigit():
            lines.append(f"{label:6}{rest}")
        else:
            lines.append(f"      {line.strip()}")
    assert max(map(len, lines)) <= 72
    return "\n".join(lines) + "\n"


def written(folder, text, name="main.f"):
    (folder / name).write_text(cards(text))
    return folder / name


def run_file(path, where, stdin="", **given):
    program = fortran.read_program([path])
    if where in MAINFRAMES:
        return mainframe.run_program(MAINFRAMES[where], program, fortran.Given(stdin, **given))
    return fortran.run_natively(program, fortran.Given(stdin, **given), precision=where)
