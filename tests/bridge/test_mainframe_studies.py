"""Janoth's plain bordering in each arithmetic, and the times against outside evidence."""

import re
import shutil
import subprocess
from fractions import Fraction

import numpy as np
import pytest

from fortran_programs import MAINFRAMES
from proving import exercises
from recording import ROMS, recorded
from retromt_bridge.papers.janoth.jobs import PAPERS_SIZE, Way, papers_job
from retromt_bridge.papers.janoth.models import WHOLE_CELLS
from retromt_bridge.papers.rodemann import wigan
from retromt_bridge.papers.rodemann.printed import timing_job
from retromt_bridge.ports import Sources
from retromt_bridge.targets import make_target
from retromt_emulation import fortran, mainframe
from support import ROOT

FAILS = np.inf
# The largest errors that a separate trial in C found, for dampings of 1e-2, 1e-4, 1e-6 and 1e-8.
TRIAL = {
    ("plain bordering", "TR 440 single"): [2e-6, 2e-2, FAILS, FAILS],
    ("plain bordering", "IEEE double"): [2e-11, 5e-8, 4e-4, FAILS],
    ("plain bordering", "TR 440 double"): [3e-20, 2e-16, 8e-13, 9e-9],
    ("Cholesky", "TR 440 single"): [6e-8, 5e-6, 3e-4, 3e-2],
}
# An error is one draw of the rounding, and a decade of damping moves it by one to two decades.
DECADES = 1


def study(paper):
    [found] = exercises.reproduction(paper).studies
    return found


def sharing_the_run(test):
    for mark in exercises.SHARING_THE_RUN:
        test = mark(test)
    return test


@sharing_the_run
@pytest.mark.parametrize(("solver", "arithmetic"), TRIAL)
def test_the_pattern_of_the_trial_comes_back(solver, arithmetic):
    cells = [row[arithmetic] for row in study("janoth").tables[0] if row["solver"] == solver]
    for cell, expected in zip(cells, TRIAL[solver, arithmetic], strict=True):
        if expected == FAILS:
            assert cell.startswith("fails")
        elif cell.startswith("<"):
            assert expected < float(cell[1:])
        else:
            assert abs(np.log10(float(cell) / expected)) < DECADES


@pytest.mark.gfortran
def test_the_tr_440s_double_precision_has_the_trials_errors_against_113_bits(tmp_path):
    """They lie below Python's rounding, so the port prints more digits, and is its own reference in binary128."""
    shutil.copytree(Sources().root / "fortran_ref", tmp_path / "fortran_ref")
    printing = tmp_path / "fortran_ref" / "io.f"
    printing.write_text(printing.read_text().replace("E25.16E3", "E45.34E3"))
    drivers, routines = Sources(tmp_path).drivers("janoth"), Sources(tmp_path).routines("janoth")
    job = papers_job([WHOLE_CELLS["2L"]], PAPERS_SIZE, [Way(True, 10.0**-power) for power in (2, 4, 6, 8)])
    stream = make_target("tr440").stream_text(job)
    build = ["gfortran", "-O2", "-freal-4-real-16", *drivers, *routines, "-o", tmp_path / "reference"]
    subprocess.run(build, check=True, capture_output=True)
    outputs = [
        subprocess.run([tmp_path / "reference"], input=stream, capture_output=True, text=True).stdout,
        mainframe.run_routines(MAINFRAMES["tr440 double"], drivers, routines, stream).output,
    ]
    exact, found = (np.array([Fraction(text) for text in re.findall(r"C= *(\S+)", one)]) for one in outputs)
    errors = np.abs(found - exact).astype(float).reshape(4, -1).max(axis=1)
    assert np.abs(np.log10(errors / TRIAL["plain bordering", "TR 440 double"])).max() < DECADES


@sharing_the_run
def test_only_his_machines_double_precision_gives_all_four_claims():
    rows = {row.pop("arithmetic"): list(row.values()) for row in study("janoth").tables[1]}
    assert rows.pop("the paper") == ["fails", "fails", "0.5", "5.22"]
    assert [cell.split()[0] for cell in rows.pop("TR 440 double")] == ["fails", "fails", "0.499", "5.25"]
    assert len(rows) == 4
    assert all(cell.startswith("fails") for row in rows.values() for cell in row)


@sharing_the_run
def test_on_his_machine_no_better_solver_is_assumed():
    claims = [claim for claim in exercises.reproduction("janoth").claims if claim.target.name == "tr440"]
    [factor] = [claim for claim in claims if "normalising factor" in claim.statement.text]
    assumed = " ".join(assumption.text for assumption in factor.statement.assumptions)
    assert "his plain bordering" in assumed
    assert "stable" not in assumed
    assert factor.verdict == "plausible"


@pytest.mark.gfortran
@pytest.mark.usefixtures("untraced")
def test_in_single_precision_the_expansions_are_untestable_and_nothing_fails(cli):
    done = cli("reproduce", "janoth", "--on", "tr440", "--precision", "single", "--json")
    assert done.status == 0, done.err
    [factor] = [claim for claim in done.json["claims"] if "normalising factor" in claim["claim"]]
    assert (factor["verdict"], factor["precision"]) == ("untestable", "single")


@pytest.mark.gfortran
def test_the_primes_benchmark_does_the_work_that_was_timed(tmp_path):
    """Wigan's makes 60,195 inner passes and prints 169 lines: 1, and the 168 primes below 1,000."""
    (tmp_path / "primes.f").write_text(wigan.fixed_form(wigan.PRIMES))
    done = mainframe.run_program(
        MAINFRAMES["cyber"], fortran.read_program([tmp_path / "primes.f"]), fortran.Given()
    )
    assert done.counts == {"divide": 60_195}
    assert list(map(int, done.output.split())) == [
        n for n in range(1, 1001) if all(n % k for k in range(2, n))
    ]


@pytest.mark.parametrize("rom", ROMS)
def test_the_c64s_recorded_time_for_the_primes_is_true(rom):
    seconds = make_target("c64", rom=rom).time_listing(wigan.PRIMES.basic).seconds
    original = recorded("seconds for the primes", "c64", rom, round(seconds))
    assert original == wigan.C64_SECONDS_FOR_PRIMES
    assert round(seconds) == pytest.approx(
        original, rel=0.1 if rom == "bundled" else 0
    )  # as each statement is held


@pytest.mark.gfortran
def test_the_cyber_is_timed_on_the_work_of_the_c64s_second():
    """The inversion takes 2 complex exponentials and 2 real roots. Converting its data would add three of each."""
    cyber = make_target("cyber172")
    operations = cyber.run(timing_job(cyber, triples=1)).time.details["operations"]
    assert (operations["cexp"], operations["sqrt"]) == (2, 2)


@pytest.mark.gfortran
def test_timing_shows_both_estimates_and_the_benchmarks(cli):
    found = cli("timing", "rodemann", "--on", "cyber172", "--json").json
    [by_prices], [by_scaling] = found["rows"], found["estimates"]
    on_a_171 = 1.125 * 2.5 / 1077
    assert by_scaling["seconds_range"] == pytest.approx([on_a_171 / 2.7, on_a_171 / 1.5])
    assert by_scaling["how"].startswith("modelled")
    [estimates, benchmarks] = [table["rows"] for table in found["studies"][0]["tables"]]
    assert [row["middle"] for row in estimates] == [
        float(f"{1e3 * one['seconds']:.2g}") for one in (by_prices, by_scaling)
    ]
    assert [row["171, measured"] for row in benchmarks] == [60, 70, 80, 80, 90, 130, 140, 80, 2500]


@sharing_the_run
def test_the_manual_has_the_studies_figures():
    page = " ".join((ROOT / "docs" / "mainframes.md").read_text(encoding="utf-8").split())
    estimates, benchmarks, pet = study("rodemann").tables
    for row in estimates:
        assert f"| {row['estimate']} | {row['low']:g} | {row['middle']:g} | {row['high']:g} |" in page
    for table, heading in (
        (benchmarks, "172, priced"),
        (benchmarks, "171, measured"),
        (pet, "PET, measured"),
    ):
        assert " | ".join(f"{cell:g}" for cell in table[heading]) in page
