"""Anyone's Fortran 77 on each machine: what is handled, what is counted, and what stops it."""

import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

from fortran_programs import EVERYWHERE, MAINFRAMES, run_file, written
from retromt_emulation import cyber, mainframe, tr440
from retromt_emulation.errors import BadProgramError, RunError
from retromt_emulation.fortran import confining
from retromt_emulation.mainframe.building import build
from retromt_emulation.mainframe.prices import estimate
from retromt_emulation.mainframe.translating import Translation

pytestmark = pytest.mark.gfortran

CONSTRUCTS = Path(__file__).with_name("fixtures") / "constructs.f"


@pytest.fixture
def run(tmp_path):
    return lambda text, where="cyber", stdin="", **given: run_file(
        written(tmp_path, text), where, stdin, **given
    )


@pytest.fixture(scope="module")
def by_plain_gfortran(tmp_path_factory):
    program = tmp_path_factory.mktemp("plain") / "program"
    subprocess.run(["gfortran", "-std=legacy", "-w", CONSTRUCTS, "-o", program], check=True)
    return subprocess.run([program], capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("where", EVERYWHERE)
def test_old_constructs_and_all_intrinsics_give_what_plain_gfortran_gives(by_plain_gfortran, where):
    done = run_file(CONSTRUCTS, where)
    assert done.error is None
    assert done.output.splitlines() == by_plain_gfortran.splitlines()
    assert len(by_plain_gfortran.split()) > 200


@pytest.mark.parametrize("where", ["single", "cyber"])
def test_the_dialect_of_later_compilers_is_taken_where_it_computes_nothing_new(run, where):
    done = run(
        """
        program later(input, output, tape6=output)
        implicit none
        real(kind=8), parameter :: one = 1  ! a remark
        real :: a(3), x = 0.5, gamma; integer i
        real y /2.0/
        a = 2; i = 0
        do while (i < 2)
        i = i + 1
        end do
        do
        if (i >= 3) exit
        i = i + 1
        end do
        select case (i)
        case (3)
        x = gamma(y)
        case default
        pause
        end select
        print '(5f5.1)', a, x, one
        end program later
        function gamma(x)
        gamma = 10*x
        end
        """,
        where,
    )
    assert done.output.split() == ["2.0", "2.0", "2.0", "20.0", "1.0"]  # its own GAMMA, and not gfortran's


def test_constants_data_and_input_are_rounded_to_the_machines_mantissa(run):
    done = run(
        """
        DOUBLE PRECISION D, E
        PARAMETER (P = 0.1)
        DATA X /0.1/, Y /0.1D0/, D /0.1/, E /0.1D0/
        READ *, Z
        PRINT '(F90.86)', 0.1, P, X, Y, Z, D, 1.0/10, SNGL(E), E
        END
        """,
        "tr440 single",
        "0.1",
    )
    single, double = (
        tr440.Word.from_number(Fraction(1, 10), precision).value for precision in ("single", "double")
    )
    assert [Fraction(text) for text in done.output.split()] == [single] * 8 + [double]


def test_an_expression_of_constants_is_the_machines_too_and_is_not_counted(run):
    done = run("PARAMETER (T = 4.0/3.0)\nPRINT '(E40.30)', ((T - 1)*3 - 1)*2.0**47\nEND")
    word = cyber.Word.from_number
    expected = ((word(4) / word(3) - word(1)) * word(3) - word(1)).value * 2**47
    assert Fraction(done.output.strip()) == expected != 0
    assert (done.counts, done.steps) == ({}, {})


def test_the_cybers_range_beyond_ieee_double_is_read_computed_and_printed(run):
    done = run("DATA X /1E310/\nREAD *, Y\nPRINT '(1P, E12.3E3)', X*10, Y\nEND", stdin="2E320")
    assert done.output.split() == ["1.000E+311", "2.000E+320"]


@pytest.mark.parametrize(
    ("where", "printed"),
    [
        ("cyber", ["0.666666666666664", "(6.25000000000000E-002,0.00000000000000)"]),
        ("tr440 single", ["0.666666666668", "(6.25000000000E-002,0.00000000000)"]),
    ],
)
def test_list_directed_output_has_the_machines_digits(run, where, printed):
    """2/3 cut to 48 bits is 2/3 - 2.4e-15, and rounded to 38 it is 2/3 + 1.2e-12."""
    assert run("PRINT *, 2.0/3, (0.0625, 0)\nEND", where).output.split() == printed


def test_storage_lines_up_as_the_standard_says(run):
    done = run(
        """
        DOUBLE PRECISION D
        COMMON D, X, I
        X = 2.5
        I = 7
        CALL OTHER
        END
        SUBROUTINE OTHER
        COMMON K(2), Y, J
        PRINT '(F4.1, I2)', Y, J
        END
        """
    )
    assert done.output.split() == ["2.5", "7"]


def test_text_in_numbers_is_moved_compared_and_passed(run):
    done = run(
        """
        DOUBLE PRECISION D
        DATA D /8HEIGHT CH/, STOP /4HSTOP/
        READ '(A4)', WORD
        COPY = WORD
        K = 1HK
        IF (COPY .EQ. STOP .AND. WORD .NE. 4HSTOQ) CALL SHOW(3HYES)
        IF (K .EQ. 1HK) PRINT '(A8)', D
        END
        SUBROUTINE SHOW(TEXT)
        PRINT '(A3)', TEXT
        END
        """,
        stdin="STOP",
    )
    assert done.output.splitlines() == ["YES", "EIGHT CH"]


@pytest.mark.parametrize("where", EVERYWHERE)
def test_idioms_of_ibm_and_cdc_run_everywhere(run, where):
    done = run(
        """
        PROGRAM OLD(INPUT, OUTPUT, TAPE1=INPUT)
        REAL*8 WIDE, DLAST
        DATA KEY /1HA/
        READ (1, *) X
        IF (KEY .EQ. 1HA) CALL SHOW(4HHELO)
        PRINT 10, WIDE(X), FIRST(X), NEXT(X), DLAST(X)
        10 FORMAT (* IT'S *, 2F4.1, I2, F4.1)
        END
        SUBROUTINE SHOW(TEXT)
        PRINT '(A4)', TEXT
        END
        REAL FUNCTION WIDE*8(X)
        WIDE = 2*X
        END
        FUNCTION FIRST(X)
        DOUBLE PRECISION DLAST
        FIRST = X
        RETURN
        ENTRY NEXT(X)
        NEXT = 3
        RETURN
        ENTRY DLAST(X)
        DLAST = 4
        END
        """,
        where,
        stdin="0.5",
        input_units=[1],
    )
    assert done.output.splitlines() == ["HELO", " IT'S  1.0 0.5 3 4.0"]


@pytest.mark.parametrize(("declaration", "printed"), [("", "0"), ("EQUIVALENCE (X, J)", str(2**32))])
def test_in_ieee_double_an_integer_grows_only_where_it_shares_storage_with_a_real(run, declaration, printed):
    assert run(f"{declaration}\nI = 65536\nPRINT *, I*I\nEND", "double").output.split() == [printed]


@pytest.mark.parametrize("where", ["cyber", "tr440 single"])
def test_a_root_is_not_rounded_twice(run, where):
    """That of 1 + u lies just below 1 + u/2."""
    done = run("DOUBLE PRECISION D1MACH\nPRINT *, DSQRT(1 + D1MACH(4)) .EQ. 1\nEND", where)
    assert done.output.split() == ["T"]


def test_the_clocks_of_unix_give_the_whole_time_and_the_time_since(run):
    done = run(
        """
        DIMENSION T(2)
        DO 20 K = 1, 2
        DO 10 I = 1, 10000
        10 X = SQRT(X + I)
        20 SINCE = DTIME(T)
        PRINT *, ETIME(T)/SINCE
        END
        """
    )
    assert float(done.output) == pytest.approx(2, rel=1e-3)  # the calls themselves are 10 steps among 100,000


COUNTED = """
    DOUBLE PRECISION D
    DIMENSION A(9)
    PLACE(I) = I
    LOWER(I) = I*(I - 1)/2 + 1
    D = 2
    DO 10 I = 1, 3
    IF (A(LOWER(I)) .LT. 1) D = D*D + DSQRT(D)
    10 A(2*I + 1) = SIN(PLACE(I))
    CALL IDLE(MOD(I, 3))
    END
    SUBROUTINE IDLE(K)
    END
"""


def test_counts_are_those_made_on_paper(run):
    done = run(COUNTED)
    assert done.counts == {"double_add": 3, "double_multiply": 3, "double_sqrt": 3, "sin": 3}
    assert done.steps == {
        "compare": 3,
        "convert": 3,
        "integer_add": 3 + 1,  # the loop, and MOD
        "integer_multiply": 1,
        "integer_divide": 1,
        "jump": 3 + 3,
        "call": 1,
    }
    assert run(COUNTED, "tr440 double").counts["double_sin"] == 3


def test_the_tr_440s_prices_are_the_makers_cycles():
    """Bordering to order 200 needs 4 million multiplications and additions: 20 s single and 87 s double, bare."""
    overhead = 8e6 * 9 / 16e6  # the least: 9 cycles for each operation
    for prefix, bare in (("", 4e6 * (54 + 28) / 16e6), ("double_", 4e6 * (243 + 106) / 16e6)):
        counts = {f"{prefix}multiply": 4_000_000, f"{prefix}add": 4_000_000}
        assert estimate(MAINFRAMES["tr440 single"], counts).low == pytest.approx(bare + overhead)


@pytest.mark.parametrize("where", MAINFRAMES)
def test_the_programs_clock_shows_the_modelled_time(run, where):
    done = run("DO 10 I = 1, 1000\n10 X = SQRT(X + I)\nPRINT '(E20.12)', SECOND()\nEND", where)
    assert float(done.output) == pytest.approx(done.estimate.middle, rel=1e-9)


@pytest.mark.parametrize(
    ("where", "spacing", "largest", "radix", "digits"),
    [
        ("single", 2.0**-23, "3.40E+038", 2, 24),
        ("double", 2.0**-52, "1.80E+308", 2, 53),
        ("cyber", 2.0**-47, "1.27E+322", 2, 48),
        ("tr440 single", 2.0**-34, "8.38E+152", 16, 9),
        ("tr440 double", 2.0**-80, "8.38E+152", 16, 21),
    ],
)
def test_each_machine_supplies_its_constants(run, where, spacing, largest, radix, digits):
    done = run(
        """
        DOUBLE PRECISION D1MACH, DPMPAR
        PRINT '(1P, E10.2E3)', R1MACH(4), SPMPAR(1), R1MACH(2)
        PRINT *, I1MACH(10), I1MACH(11), D1MACH(4) .EQ. DPMPAR(1)
        CALL SECOND(T)
        END
        """,
        where,
    )
    first, second, *others = done.output.split()
    assert float(first) == float(second) == float(f"{spacing:.2e}")
    assert others == [largest, str(radix), str(digits), "T"]


@pytest.mark.parametrize(
    ("where", "statements", "error"),
    [
        ("cyber", "X = 1/Y\nX = X + 1", "line 3: an infinite operand was used"),
        ("cyber", "X = SQRT(Y - 1)\nIF (X .GT. 0) STOP", "line 3: an indefinite operand was used"),
        ("tr440 single", "X = SQRT(Y - 1)", "line 2: arithmetic alarm: a result has no value"),
        ("tr440 single", "X = EXP(Y + 400)", "line 2: arithmetic alarm: overflow"),
        ("tr440 single", "I = 2**30\nI = I*I", "line 3: an INTEGER has more than the 46 bits"),
        ("cyber", "I = Y + 1E20", "line 2: an INTEGER has more than the 48 bits"),
        ("cyber", "I = 1/J", "line 2: an INTEGER is divided by zero"),
        (
            "single",
            "I = 10**9\nCALL S(X, I)\nEND\nSUBROUTINE S(A, I)\nREAL A(*)\nA(I) = 1",
            "outside its memory",
        ),
        ("cyber", "I = IAND(J - 1, 1)", "line 2: the bits of a negative INTEGER are not modelled"),
        ("cyber", "X = 4HTEXT\nX = X + 1", "line 3: an operand is no number of this machine"),
        ("cyber", "READ '(A10)', X", "line 2: a REAL holds 7 characters of text at most"),
        ("cyber", "READ *, X", "line 2: Bad real number"),
        ("single", "READ *, X", "line 2: Bad real number"),
        ("cyber", "STOP 7", "it ended with STOP 7"),
    ],
)
def test_a_fault_is_named_with_its_line_and_what_was_printed_stays(run, where, statements, error):
    done = run(f"PRINT *, 'BEGUN'\n{statements}\nEND", where, stdin="TEN LETTERS")
    assert error in done.error
    assert done.output.split() == ["BEGUN"]


def test_bits_that_were_stored_as_an_integer_are_no_real(run):
    done = run("EQUIVALENCE (X, I)\nDATA I /1065353216/\nPRINT *, X\nEND")
    assert "no number of this machine" in done.error


@pytest.mark.parametrize(
    ("statements", "refusal"),
    [
        ("X = 1E200", "line 1: the constant 1E200 is beyond the TR 440's range"),
        ("PRINT *, (X, X = 1, 2)", "line 1: an implied DO whose variable is REAL is not modelled"),
        ("DIMENSION A(2)\nA = A + 1", "line 2: arithmetic on a whole array is not Fortran 77"),
        ("DIMENSION A(2)\nA(1:2) = 1", "line 2: a section of an array is not Fortran 77"),
        ("PARAMETER (T = 1./3)\nDATA X /T/", r"line 2: 1\./3 would have to be worked out by the compiler"),
        ("DATA X /8HTOO LONG/", "line 1: a Hollerith text of 8 characters in one REAL is not modelled"),
        ("X = SQRT(2)", "line 1: SQRT does not take INTEGER"),
        ("X = ATAN2(1.0)", "line 1: ATAN2 does not take 1 arguments"),
        ("X = .TRUE.", "line 1: LOGICAL stands where REAL is needed"),
        ("GO TO 5", r"main\.f:1: Error: Label 5 referenced is never defined"),
    ],
)
def test_what_the_model_cannot_hold_is_refused_by_name(run, statements, refusal):
    with pytest.raises(BadProgramError, match=refusal):
        run(f"{statements}\nEND", "tr440 single")


@pytest.mark.parametrize("kind", [8, 16])
def test_an_operation_that_the_translation_missed_would_fail_the_build(kind):
    untranslated = f"      REAL({kind}) X\n      READ *, X\n      PRINT *, X*X\n      END\n"
    with pytest.raises(BadProgramError, match="escapes the Cyber 172's arithmetic"):
        build(MAINFRAMES["cyber"], Translation(untranslated, []))


@pytest.mark.parametrize("where", ["single", "cyber"])
def test_an_endless_loop_ends_at_the_limit(run, where):
    done = run("PRINT *, 'BEGUN'\n10 GO TO 10\nEND", where, time_limit=0.5)
    assert done.error.startswith("it was stopped at the time limit of 0.5 s")
    assert done.output.split() == ["BEGUN"]
    assert where == "single" or done.error.endswith("last seen at main.f, line 2")


@pytest.mark.parametrize(("unit", "limit"), [(6, "8 MB of output"), (7, "1 MB in files")])
def test_endless_output_ends_at_a_limit(run, monkeypatch, unit, limit):
    if unit == 7:
        monkeypatch.setattr(confining, "_MOST_WRITTEN", 1 << 20)
    done = run(f"10 WRITE ({unit}, '(A1000)') 'X'\nGO TO 10\nEND", "single", time_limit=60)
    assert limit in done.error


def test_a_run_gets_copies_of_its_files_and_hands_back_what_it_wrote(run, tmp_path):
    (tmp_path / "fort.1").write_text("2.5\n")
    done = run(
        "READ (1, *) X\nWRITE (1, *) 'MORE'\nWRITE (2, '(F4.1)') 2*X\nWRITE (0, '(A)') 'NOTE'\nEND",
        files=[tmp_path / "fort.1"],
    )
    assert done.files == {"fort.1": b"2.5\n MORE\n", "fort.2": b" 5.0\n", "standard error": b"NOTE\n"}
    assert (tmp_path / "fort.1").read_text() == "2.5\n"


def test_only_the_routines_are_counted_and_a_changed_include_is_seen(tmp_path):
    driver = written(tmp_path, "X = 2\nX = X*X\nCALL WORK(X)\nPRINT '(F5.1)', X\nEND")
    routine = written(tmp_path, "SUBROUTINE WORK(X)\nINCLUDE 'step.h'\nEND", "work.f")
    written(tmp_path, "X = X + 1", "step.h")
    done = tr440.run_tr440([driver], [routine], "")
    assert (done.output.split(), done.counts) == (["5.0"], {"double_add": 1})
    written(tmp_path, "X = X/0.0", "step.h")
    with pytest.raises(
        RunError, match=r"the TR 440 stopped at step\.h, line 1: arithmetic alarm: division by zero"
    ):
        mainframe.run_routines(MAINFRAMES["tr440 single"], [driver], [routine], "")
