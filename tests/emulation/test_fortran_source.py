"""Reading Fortran: files as people save them, and refusals that name their cause."""

import contextlib
import random
from pathlib import Path

import pytest

from fortran_programs import MAINFRAMES, cards, written
from retromt_emulation.errors import BadProgramError
from retromt_emulation.fortran import read_program, survey
from retromt_emulation.mainframe.translating import translate

CLEAN = cards(
    """
    REAL*8 H
    DO 10 K = 1,
    & 3
    10 H = H + 1.5E-1*K
    PRINT 20, 'A, (B!', H
    20 FORMAT (3H X=, A, F5.2)
    END
    """
)
SAVED = {
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "a BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "a comment in Latin-1": f"C     Meßwerte\n{CLEAN}".encode("latin-1"),
    "CP/M's end": f"{CLEAN}\x1a\x1aGARBAGE".encode(),
    "no last line end": CLEAN.rstrip().encode(),
    "sequence numbers": "".join(
        f"{line:72}OLD{n:05}\n" for n, line in enumerate(CLEAN.splitlines())
    ).encode(),
    "tabs": CLEAN.replace("     &", "\t1").replace("      ", "\t").replace("10    ", "10\t").encode(),
    "lower case": CLEAN.replace("DO 10 K", "do 10 k").replace("END", "end").encode(),
    "odd blanks": CLEAN.replace("DO 10 K = 1", "DO1 0K=1").replace("1.5E-1", "1 .5 E-1").encode(),
    "no-break spaces": CLEAN.replace("      DO ", "\xa0" * 6 + "DO\xa0").encode(),
    "comments inside": CLEAN.replace("     &", "* one\n\n\f\n   ! two\nD     PRINT *\n     &").encode(),
    "a zero in column 6": CLEAN.replace("      END", "     0END").replace("10    ", "00010 ").encode(),
}


def statements(path):
    program = read_program([path])
    return [
        (line.card.label, line.card.text) for unit in program.units for line in unit.lines
    ], program.overlong


@pytest.mark.parametrize("how", SAVED)
def test_a_file_as_people_save_it_is_the_clean_one(tmp_path, how):
    (tmp_path / "clean.f").write_text(CLEAN)
    (tmp_path / "saved.f").write_bytes(SAVED[how])
    assert statements(tmp_path / "saved.f") == statements(tmp_path / "clean.f")


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        (
            "X = ERF(1.0)\nCALL PLOT\nEND",
            "line 1: ERF is no array, no intrinsic function .*; the same holds for PLOT",
        ),
        ("NAMELIST /L/ X\nEND", "line 1: the statement NAMELIST is not Fortran 77"),
        ("ENCODE (10, 20, A) X\nEND", "line 1: the statement ENCODE is not"),
        ("MODULE M\nEND", "line 1: the statement MODULE is not"),
        ("REAL*16 X\nEND", r"line 1: REAL\*16 is not"),
        ("REAL(DP) X\nEND", "line 1: a KIND that is no plain number is not"),
        ("REAL, ALLOCATABLE :: X(:)\nEND", "line 1: the attribute ALLOCATABLE is not"),
        ("X = 1Q0\nEND", "line 1: a constant of quadruple precision is not"),
        ("X = 1.0_8\nEND", "line 1: a constant with a KIND is not"),
        ("DATA I /17B/\nEND", "line 1: an octal constant is not"),
        ("DATA I /Z'FF'/\nEND", "line 1: an octal, hexadecimal or binary constant is not"),
        ("X = A%B\nEND", "line 1: a derived type or %VAL is not"),
        ("X = (1\nEND", "line 1: a bracket is not closed"),
        ("X = 1 +\nEND", r"line 1: the expression 1\+ is not complete"),
        ("PRINT *, 'OPEN\nEND", "line 1: a quoted text is not closed"),
        ("SHOUT LOUDLY\nEND", "line 1: SHOUTLOUDLY is no statement of Fortran 77"),
        ("X = 1", "line 1: the file ends without an END"),
        ("X = 1\nSUBROUTINE S\nEND", "line 2: S begins before the END of the unit above it"),
        ("SUBROUTINE S\nEND", "there is no main program in main.f"),
        ("END\nEND", "two main programs: at main.f, line 1, and at main.f, line 2"),
        ("END\nFUNCTION F()\nEND\nSUBROUTINE F\nEND", "F is defined twice"),
        ("INCLUDE 'none.h'\nEND", "line 1: the included file none.h is not in"),
        ("INCLUDE 'main.f'\nEND", "main.f is included over and over"),
    ],
)
def test_what_is_not_fortran_77_is_refused_by_name(tmp_path, text, refusal):
    with pytest.raises(BadProgramError, match=refusal):
        read_program([written(tmp_path, text)])


@pytest.mark.parametrize(
    ("name", "content", "refusal"),
    [
        ("free.f", b"program free\nend\n", "line 1: columns 1 to 5 hold no label: fixed form is needed"),
        ("free.f90", b"end\n", "the free form of Fortran 90"),
        ("cpp.F", b"#define N 3\n", "a directive for the preprocessor"),
        ("a.out", b"\x7fELF\0\0\1", "is no text file"),
        ("huge.f", b"C\n" * (3 << 20), "a program may have 4 MB of source"),
        (
            "deep.f",
            b"      X =\n"
            + (b"     &" + b"(" * 60 + b"\n") * 30
            + b"     &1\n"
            + (b"     &" + b")" * 60 + b"\n") * 30,
            "nested too deeply",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_fixed_form_is_refused(tmp_path, name, content, refusal):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(BadProgramError, match=refusal):
        read_program([tmp_path / name])


def test_a_line_past_column_72_is_told_of_and_can_be_read(tmp_path):
    (tmp_path / "wide.f").write_text(f"{'      X = 1':72}+ 2*Y\n      END\n")
    [hazard] = survey(read_program([tmp_path / "wide.f"])).hazards
    assert hazard.startswith("wide.f, line 1 runs past the last column")
    wide = read_program([tmp_path / "wide.f"], line_length=132)
    assert (wide.units[0].lines[0].card.text, survey(wide).hazards) == ("X=1+2*Y", [])


OTHER = "END\nSUBROUTINE S\n"


@pytest.mark.parametrize(
    ("text", "hazard"),
    [
        ("EQUIVALENCE (X, I)", "EQUIVALENCE joins INTEGER and REAL"),
        ("COMPLEX Z\nEQUIVALENCE (X, Z)", None),
        (f"COMMON A(2), I\n{OTHER}COMMON B, J", "COMMON // holds other types than at main.f, line 1"),
        (f"COMMON /C/ A(2), I\n{OTHER}COMPLEX Z\nCOMMON /C/ Z, J(5)", None),
        (f"COMMON A(2), I\n{OTHER}COMMON B", None),
        ("CALL S(X, 1)\nEND\nSUBROUTINE S(A, B)", "S gets INTEGER for its REAL B"),
        ("COMPLEX Z\nEXTERNAL I\nCALL S(Z, I)\nEND\nSUBROUTINE S(A, B)", None),
        ("CALL S(5HHELLO)\nEND\nSUBROUTINE S(A)", "a Hollerith argument fills words"),
        ("IF (I .EQ. 1) PAUSE 3", "PAUSE does not wait"),
        ("END\nFUNCTION R1MACH(I)", "the program has its own R1MACH"),
    ],
)
def test_what_the_model_follows_only_in_part_is_told(tmp_path, text, hazard):
    found = survey(read_program([written(tmp_path, f"{text}\nEND")])).hazards
    assert [hazard in sentence for sentence in found] == ([True] if hazard else [])


@pytest.mark.parametrize(
    ("text", "reads"),
    [
        ("READ *, X", True),
        ("IF (I .EQ. 0) READ (5, *) X", True),
        ("READ (IN, *) X", True),
        ("READ (1, *) X", False),
        ("CHARACTER*9 LINE\nREAD (LINE(2:), *) X", False),
    ],
)
def test_it_is_known_whether_a_program_may_read_standard_input(tmp_path, text, reads):
    assert survey(read_program([written(tmp_path, f"{text}\nEND")])).may_read_standard_input is reads


@pytest.mark.usefixtures("untraced")
def test_a_damaged_program_is_translated_or_refused_and_nothing_else(tmp_path):
    lines = (Path(__file__).with_name("fixtures") / "constructs.f").read_text().splitlines()
    rng = random.Random(0)
    translated = 0
    for _ in range(150):
        damaged = list(lines)
        row = rng.randrange(len(lines))
        column = rng.randrange(len(lines[row]) + 1)
        inserted = rng.choice(["", *"()*/,=.:'1HDE-&é"])
        damaged[row] = lines[row][:column] + inserted + lines[row][column + rng.randrange(3) :]
        (tmp_path / "damaged.f").write_text("\n".join(damaged), encoding="utf-8")
        with contextlib.suppress(BadProgramError):
            program = read_program([tmp_path / "damaged.f"])
            survey(program)
            translated += bool(translate(program, MAINFRAMES["cyber"]).text)
    assert 0 < translated < 150
