"""`retromt fortran`."""

import io
import math
import sys

import pexpect
import pytest

import retromt_bridge
from fortran_programs import written
from retromt import InputError
from retromt_bridge.judging.printouts import aligned, common_digits
from support import BAD_INPUT, FAILED, NOT_AT_HAND, ROOT

pytestmark = pytest.mark.gfortran

EXAMPLE = ROOT / "examples" / "exp_series.f"
RUNS = ["IEEE single", "IEEE double", "Cyber", "TR 440 single", "TR 440 double"]
DOUBLING = "READ *, X\nPRINT '(F6.1)', 2*X\nEND"


def test_each_run_has_its_output_digits_and_time(cli):
    done = cli("fortran", EXAMPLE, "--json")
    runs = {run["arithmetic"]: run for run in done.json["runs"]}
    assert (done.status, list(runs)) == (0, RUNS)
    assert [run["target"] for run in runs.values()] == ["fortran", "fortran", "cyber172", "tr440", "tr440"]
    assert [run["how"].split()[0].rstrip(":") for run in runs.values()] == ["measured"] * 2 + ["modelled"] * 3
    assert all(run["seconds"] > 0 and run["error"] is None for run in runs.values())
    assert runs["Cyber"]["operations"] == {"add": 160, "multiply": 160, "divide": 161}

    # The largest term is 12^12 / 12! = 18,614, and each of some tens of operations loses a unit of that at most.
    for name, bits in zip(RUNS[:4], (24, 53, 47, 35), strict=True):
        directly = float(runs[name]["output"].split()[-3])
        assert abs(directly - math.exp(-12)) < 30 * 18614 * 2.0**-bits
    assert runs["TR 440 double"]["output"].split()[-3] == f"{math.exp(-12):.9E}"
    assert runs["IEEE single"]["digits"] < runs["TR 440 single"]["digits"] < runs["Cyber"]["digits"]


def test_the_manuals_sample_is_what_it_prints(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")
    page = (ROOT / "docs" / "fortran.md").read_text(encoding="utf-8")
    _, _, sample = page.partition("$ retromt fortran examples/exp_series.f\n")
    tables = sample.partition("...")[0]
    assert "Numbers that differ" in tables
    assert cli("fortran", EXAMPLE).out.startswith(tables)


def test_on_a_narrow_screen_the_numbers_stand_in_a_column(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    lines = cli("fortran", EXAMPLE).out.splitlines()
    assert [line for line in lines if "TR 440 double" in line and "6.144212353E-06" in line]
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize(
    ("options", "runs"),
    [
        (["--on", "cyber172"], ["Cyber"]),
        (["--on", "tr440,fortran", "--precision", "single"], ["TR 440 single", "IEEE single"]),
    ],
)
def test_targets_and_precisions_can_be_chosen(cli, options, runs):
    assert [run["arithmetic"] for run in cli("fortran", EXAMPLE, *options, "--json").json["runs"]] == runs


def test_the_summary_does_not_speak_for_lines_that_were_not_compared(cli, tmp_path):
    program = written(tmp_path, "PRINT '(I5)', (I, I = 1, 3001)\nPRINT *, 1.0/3\nEND")
    done = cli("fortran", program, "--on", "fortran", "--summary")
    assert "all to line 3,000" in done.out
    assert len(done.out.splitlines()) < 20


def test_the_cyber_can_round(cli):
    outputs = [
        cli("fortran", EXAMPLE, "--on", "cyber172", *options, "--json").json["runs"][0]["output"]
        for options in ([], ["--rounding", "+-*/"])
    ]
    assert outputs[0] != outputs[1]


def test_input_is_given_piped_or_typed(cli, tmp_path, monkeypatch):
    program = written(tmp_path, "PROGRAM P(TAPE1=INPUT)\n" + DOUBLING.replace("READ *,", "READ (1, *)"))
    assert "5.0" in cli("fortran", program, "--on", "cyber172", "--input", "2.5").out
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("\ufeff3.5\r\n".encode())))
    assert "7.0" in cli("fortran", program, "--on", "cyber172").out
    terminal = pexpect.spawn(
        sys.executable, ["-m", "retromt_bridge", "fortran", str(program), "--on", "cyber172"], timeout=120
    )
    terminal.expect("end with Ctrl-D")
    terminal.sendline("4.5")
    terminal.sendeof()
    terminal.expect_exact("9.0")


def test_missing_input_is_named_with_a_way_to_give_it(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO()))
    done = cli("fortran", written(tmp_path, DOUBLING), "--on", "cyber172")
    assert done.status == FAILED
    assert "Cyber: main.f, line 1: End of file" in done.err
    assert "--input gives it lines" in done.err


def test_files_are_found_compared_and_saved_and_the_users_stay_as_they_are(cli, tmp_path):
    program = written(
        tmp_path,
        """
        OPEN (1, FILE='data.txt', STATUS='OLD')
        READ (1, *) X
        OPEN (2, FILE='result.txt')
        WRITE (2, '(F14.11)') 1/X
        END
        """,
    )
    (tmp_path / "data.txt").write_text("3\n")
    (tmp_path / "result.txt").write_text("precious\n")
    done = cli("fortran", program, "--on", "fortran", "--out", tmp_path / "out")
    assert "Numbers that differ in result.txt" in done.out
    assert (tmp_path / "out" / "ieee-double" / "result.txt").read_text() == " 0.33333333333\n"
    assert (tmp_path / "result.txt").read_text() == "precious\n"


def test_one_machine_may_stop_or_refuse_while_the_others_run(cli, tmp_path):
    stopping = cli(
        "fortran",
        written(tmp_path, "X = 1E30\nPRINT *, 'BEGUN'\nPRINT *, X**6\nEND"),
        "--precision",
        "single",
    )
    assert stopping.status == FAILED
    assert "retromt: TR 440 single: main.f, line 3: arithmetic alarm: overflow" in stopping.err
    assert "all but TR 440 single" in stopping.out
    refusing = cli("fortran", written(tmp_path, "PRINT *, 1D200\nEND"), "--precision", "single", "--json")
    assert refusing.status == BAD_INPUT
    assert [run["seconds"] is None for run in refusing.json["runs"]] == [False, False, True]
    assert "beyond the TR 440's range" in refusing.err


def test_an_endless_loop_ends_and_the_help_warns(cli, tmp_path):
    done = cli("fortran", written(tmp_path, "10 GO TO 10\nEND"), "--on", "cyber172", "--time-limit", 0.2)
    assert done.status == FAILED
    assert "--time-limit allows more" in done.err
    assert "unfinished" in done.out
    assert "runs with your rights" in " ".join(cli("fortran", "--help").out.split())


def test_what_it_prints_cannot_steer_the_terminal(cli, tmp_path):
    done = cli("fortran", written(tmp_path, "PRINT *, CHAR(27), '[2J'\nEND"), "--on", "cyber172")
    assert "[2J" in done.out
    assert "\x1b" not in done.out


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--on", "c64"], "'c64' is no target that runs Fortran; choose from fortran, cyber172, tr440"),
        (["--time-limit", "nan"], "positive number of seconds"),
        (["--on", "cyber172", "--rounding", "^"], "rounding must be made of"),
    ],
)
def test_bad_options_are_refused(cli, options, cause):
    done = cli("fortran", EXAMPLE, *options)
    assert (done.status, done.out) == (BAD_INPUT, "")
    assert cause in done.err


def test_without_a_compiler_it_says_how_to_get_one(cli, monkeypatch):
    monkeypatch.setenv("FC", "no-such-compiler")
    done = cli("fortran", EXAMPLE)
    assert done.status == NOT_AT_HAND
    assert "install gfortran" in done.err


def test_the_function_gives_what_the_command_does(tmp_path):
    result = retromt_bridge.fortran(written(tmp_path, DOUBLING), on="cyber172", input=["1.5"])
    assert result.to_json()["runs"][0]["output"].split() == ["3.0"]
    assert result.plot().axes
    with pytest.raises(InputError, match="there is no option 'rom'"):
        retromt_bridge.fortran(EXAMPLE, rom="bundled")


@pytest.mark.parametrize(
    ("one", "other", "digits"),
    [
        ("2.50000000", "2.5000000000000000", None),
        ("0.100000000000", "0.10000000000000001", None),
        ("0.1000D+01", "1.000E+000", None),
        ("1.000", "0.999", 3),
        ("0.1000+301", "0.0999+301", 3),
        ("0.00000000", "2.2E-016", 0),
        ("-1.0", "1.0", 0),
        ("Infinity", "+Inf", None),
        ("NaN", "1.0", 0),
        ("*****", "12345", 0),
    ],
)
def test_digits_in_common(one, other, digits):
    assert common_digits(one, other) == (digits and pytest.approx(digits))


def test_lines_are_matched_by_their_words_so_that_an_extra_step_shifts_nothing():
    rows = aligned({"a": "STEP 1\nROOT= 1.41\n", "b": "STEP 1\nSTEP 2\nROOT=-1.42\n"})
    assert [(row.first.text, list(row.lines)) for row in rows] == [
        ("STEP 1", ["a", "b"]),
        ("STEP 2", ["b"]),
        ("ROOT= 1.41", ["a", "b"]),
    ]
    [difference] = rows[-1].differences()
    assert (difference.words, difference.printed) == ("ROOT=", {"a": "1.41", "b": "-1.42"})
