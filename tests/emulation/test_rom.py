"""The bundled ROM against the originals: recorded results always, and the ROMs themselves where at hand."""

import csv
import hashlib
import json
import os
from pathlib import Path

import pytest

from basic_programs import WORKLOADS, random_program
from calculator import Calculator
from float_cases import cases, same_result
from retromt_emulation.commodore import run_basic

FIXTURES = Path(__file__).with_name("fixtures")
MACHINES = ["c64", "cbm3032"]
SCALE = int(os.environ.get("RETROMT_DIFFERENTIAL", "1"))  # 20 gives over 100,000 operations a machine
DIALOGUES = {
    '1 INPUT"A";A,B$:INPUTC,D:INPUTF$,G$:INPUTE:PRINTA;B$;C;D;E;F$;G$': 'X\n1, Q R ,3\n1\n2\n"A,B":C\nZ\n\n',
    "1 GETA:GETB$:PRINTA;B$:GETC": "5AB",
    "1 A=A+1:PRINTA;:GOSUB1": "",
    '1 PRINT"A"+("B"+("C"+("D"+"E")))': "",
    "1 PRINTRND(1);RND(1);RND(-1);RND(1);ST:READA\n2 DATA X": "",
    '1 TI$="010203":PRINTTI$:PRINT"A":LIST\n2 REM X': "",
}


def observed(machine, rom):
    """What is recorded of an original: a digest of each kind of result, and the workloads' cycles."""
    calculate = Calculator(machine, rom)
    numbers = [calculate(*case) for case in cases(seed=1, each=25)]
    programs = {random_program(seed): "" for seed in range(60)}
    results = {
        "operations": ["0" if same_result(number, "00" * 5) else number for number in numbers],
        **{
            name: [
                run_basic(text, machine=machine, rom=rom, keys=keys).output for text, keys in group.items()
            ]
            for name, group in (("programs", programs), ("dialogues", DIALOGUES))
        },
    }
    digests = {name: hashlib.sha256(repr(values).encode()).hexdigest() for name, values in results.items()}
    return {
        "digests": digests,
        "cycles": {
            name: run_basic(text, machine=machine, rom=rom).cycles for name, text in WORKLOADS.items()
        },
    }


def recorded(machine):
    return json.loads((FIXTURES / f"original_{machine}.json").read_text())


@pytest.mark.parametrize("machine", MACHINES)
def test_the_2200_float_vectors(machine):
    calculate = Calculator(machine, "bundled")
    rows = list(csv.DictReader((FIXTURES / "basic_float_vectors.csv").read_text().splitlines()))
    wrong = [
        row
        for row in rows
        if not same_result(
            calculate(row["expression"], row["a"] or "00" * 5, row["b"] or "00" * 5), row["result"]
        )
    ]
    assert (len(rows), wrong) == (2200, [])


@pytest.mark.parametrize(
    "program", json.loads((FIXTURES / "basic_programs.json").read_text()), ids=lambda p: p["name"]
)
def test_the_42_programs(program):
    run = run_basic("\n".join(program["program"]), rom="bundled")
    assert run.output == program["output"]
    assert (run.error is not None) == ("ERROR" in program["output"])
    if program["cycles"] > 400_000:
        assert run.cycles == pytest.approx(program["cycles"], rel=0.1)


@pytest.mark.parametrize("machine", MACHINES)
def test_results_and_speed_are_those_recorded_from_the_original(machine):
    ours, theirs = observed(machine, "bundled"), recorded(machine)
    assert ours["digests"] == theirs["digests"]
    assert ours["cycles"] == pytest.approx(theirs["cycles"], rel=0.1)


@pytest.mark.original_roms
@pytest.mark.parametrize("machine", MACHINES)
def test_the_record_is_true(machine):
    found = observed(machine, "original")
    if os.environ.get("RETROMT_RECORD"):
        (FIXTURES / f"original_{machine}.json").write_text(json.dumps(found, indent=1) + "\n")
    assert found == recorded(machine)


@pytest.mark.original_roms
@pytest.mark.parametrize("machine", MACHINES)
def test_fresh_operations_and_programs_match_the_original(machine):
    ours, theirs = Calculator(machine, "bundled"), Calculator(machine, "original")
    assert [case for case in cases(machine, 100 * SCALE) if not same_result(ours(*case), theirs(*case))] == []
    for text in map(random_program, range(100, 100 + 50 * SCALE)):
        assert (
            run_basic(text, machine=machine, rom="bundled").output
            == run_basic(text, machine=machine, rom="original").output
        ), text


def test_only_the_c64_takes_the_least_integer_as_its_original_does():
    assert [Calculator(machine, "bundled")("NOT -32768") for machine in MACHINES] == [
        "8f7ffe0000",
        "?ILLEGAL QUANTITY",
    ]


def test_a_missing_statement_says_so():
    assert run_basic("10 OPEN 1,4", rom="bundled").error == "?NOT IN THIS ROM  ERROR IN 10"


def test_lines_can_be_typed_replaced_listed_and_continued():
    session = Calculator("c64", "bundled").session
    for keys, printed in (
        (
            b'20 ?"B":REM FOR?\r10 X\r30 Y\r10 A=5:STOP:?A\r30\rLIST\r',
            b'\r10 A=5:STOP:PRINTA\r20 PRINT"B":REM FOR?\r',
        ),
        (b"RUN\r", b"BREAK IN 10\r"),
        (b"CONT\r", b" 5\x1d\rB\r\r"),
    ):
        assert session.command(keys, 10**6) is None
        assert session.printed.endswith(printed)
