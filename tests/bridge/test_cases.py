"""Small files that were once misread or refused, each of which stands for a kind. cases/expected.csv has the values."""

import csv
import shutil
from xml.dom import minidom

import numpy as np
import pytest
from numpy.testing import assert_allclose

from support import BAD_INPUT, ROOT, SUCCESS

CASES = ROOT / "tests" / "modern" / "cases"
ROWS = list(csv.DictReader((CASES / "expected.csv").read_text(encoding="utf-8").splitlines()))
WITH_VALUES = sorted({(row["file"], row["args"]) for row in ROWS if row["frequency_hz"]})
SEVERAL_SITES = {
    "two_stations.csv": ["N1", "N2"],
    "two_positions.csv": ["0 km", "2 km"],
    "amtavg_two_stations.avg": ["100", "150"],
    "two_sites.edi": ["S1", "S2"],
    "modem_two_sites.dat": ["S1", "S2"],
    "j_two_sites.j": ["S1", "S2"],
}
WITH_A_REJECTED_ROW = ["j_negative_weight.j", "j_rejected_in_r_kept_from_z.j"]
WITH_A_MESSAGE = {"z_in_ohm_unsaid.edi": SUCCESS, "minus_45.csv": BAD_INPUT, "no_header.txt": BAD_INPUT}

# The files have four digits or more, so Z is right to 5e-4, rho_a to twice that, and the phase to 5e-4 rad.
RHO_TOLERANCE = 1e-3
PHASE_TOLERANCE = np.degrees(5e-4)


def row_of(name):
    return next(row for row in ROWS if row["file"] == name)


def run_case(cli, name, *more):
    command, *options = row_of(name)["args"].split()
    return cli(command, CASES / name, *options, *more)


def test_every_sounding_among_the_cases_has_a_test():
    of_soundings = {row["file"] for row in ROWS if not row["args"].startswith("dipole")}
    tested = {name for name, _ in WITH_VALUES} | {*SEVERAL_SITES, *WITH_A_REJECTED_ROW, *WITH_A_MESSAGE}
    assert of_soundings == tested | {"site_escape.edi"}


@pytest.mark.parametrize(("name", "arguments"), WITH_VALUES)
def test_the_values(cli, name, arguments):
    shown = run_case(cli, name, "--json").json
    for row in ROWS:
        if (row["file"], row["args"]) != (name, arguments):
            continue
        [index] = np.flatnonzero(
            np.isclose(shown["frequency_hz"], float(row["frequency_hz"]), rtol=RHO_TOLERANCE)
        )
        for mode in ("xy", "yx"):
            if row[f"rho_{mode}"]:
                assert_allclose(shown[f"rho_{mode}"][index], float(row[f"rho_{mode}"]), rtol=RHO_TOLERANCE)
                assert_allclose(
                    shown[f"phase_{mode}"][index], float(row[f"phase_{mode}"]), atol=PHASE_TOLERANCE
                )


@pytest.mark.parametrize("name", SEVERAL_SITES)
def test_each_site_has_its_own_result(cli, name):
    results = run_case(cli, name, "--json").json
    assert [result["site"] for result in results] == SEVERAL_SITES[name]
    last = SEVERAL_SITES[name][-1]
    alone = run_case(cli, name, "--site", last, "--json").json
    untimed = {"seconds": None}
    assert alone | untimed == results[-1] | untimed


@pytest.mark.parametrize("name", WITH_A_MESSAGE)
def test_the_message(cli, name):
    outcome = run_case(cli, name)
    assert outcome.status == WITH_A_MESSAGE[name]
    assert all(words in outcome.err for words in row_of(name)["message_names"].split("|"))


@pytest.mark.parametrize("name", WITH_A_REJECTED_ROW)
def test_a_rejected_row_is_left_out(cli, name):
    outcome = run_case(cli, name, "--json")
    assert_allclose(outcome.json["frequency_hz"], [100, 10, 0.1, 0.01])
    assert_allclose(outcome.json["rho_xy"], 100, rtol=RHO_TOLERANCE)
    assert "rejected" in outcome.err


@pytest.mark.parametrize("name", ["empty_1e32.csv", "rho_missing_999.csv"])
def test_a_dummy_is_no_datum(cli, name):
    assert len(run_case(cli, name, "--json").json["frequency_hz"]) == 4


@pytest.mark.parametrize("name", ["sensor_azimuth.edi", "sensor_azimuth.xml"])
def test_the_sensors_azimuth_is_that_of_the_data(cli, name):
    assert_allclose(run_case(cli, name, "--json").json["rotation_deg"], 30)


@pytest.mark.parametrize(
    ("name", "relative_error"),
    [
        ("variance_columns.txt", 0.2),
        ("edi_part_variances.edi", 0.02**0.5),
    ],  # each part's variance is |Z|^2 / 50
)
def test_the_errors(cli, name, relative_error):
    shown = run_case(cli, name, "--json").json
    assert_allclose(np.radians(shown["phase_xy_error"]), relative_error, rtol=RHO_TOLERANCE)


@pytest.mark.parametrize(
    ("name", "words"),
    [("no_end.edi", "no >END"), ("parallel_sensors.zmm", "parallel"), ("csamt_exhy.avg", "Near")],
)
def test_what_was_assumed_is_said(cli, name, words):
    assert words in run_case(cli, name).err


def test_columns_name_those_of_a_table_without_a_header(cli):
    shown = run_case(
        cli, "no_header.txt", "--columns", "period,rho,phase,rho_error,phase_error", "--json"
    ).json
    assert_allclose(shown["frequency_hz"], [100, 10, 1, 0.1])
    assert_allclose(shown["rho_xy"], [80, 40, 20, 35])
    assert_allclose(shown["rho_xy_error"], [8, 4, 2, 3.5])
    assert_allclose(shown["phase_xy_error"], 2)


def test_folding_turns_the_other_time_convention(cli):
    result = run_case(cli, "minus_45.csv", "--quadrant", "fold", "--json").json
    assert "4 points folded into 0-90 degrees" in result["notes"]


def test_a_control_character_in_a_name_leaves_the_svg_well_formed(cli, tmp_path):
    cli("show", CASES / "site_escape.edi", "--plot", tmp_path / "e.svg")
    assert minidom.parse(str(tmp_path / "e.svg")).documentElement.tagName == "svg"


def test_the_example_line_gives_a_result_for_each_site(cli):
    outcome = cli("invert", ROOT / "examples" / "line.csv", "--json")
    assert len({result["site"] for result in outcome.json}) == 9


def test_what_holds_for_all_of_many_sites_is_said_once(cli):
    said = cli("invert", ROOT / "examples" / "line.csv", "--periods", "0,1").err.splitlines()
    [line] = [line for line in said if "outside 0 to 1 s" in line]
    assert line.startswith("note: all 9 sites: ")


def test_a_site_that_is_not_there_is_refused_with_those_that_are(cli):
    outcome = cli("invert", CASES / "two_sites.edi", "--site", "S3")
    assert outcome.status == BAD_INPUT
    assert "no site 'S3', only S1 and S2" in outcome.err


def test_compare_gives_a_result_for_each_site(cli):
    outcome = cli("compare", CASES / "two_sites.edi", "--method", "rodemann", "--on", "c64", "--json")
    assert [result["site"] for result in outcome.json] == ["S1", "S2"]


def test_export_takes_a_file_of_several_sites(cli, tmp_path):
    disk = tmp_path / "sites.d64"
    assert cli("export", "--data", CASES / "two_sites.edi", "--site", "S2", "--out", disk).status == SUCCESS
    assert cli("show", disk, "--json").json["site"] == "S2"


def test_export_refuses_a_site_without_data(cli, tmp_path):
    outcome = cli("export", "--site", "S2", "--out", tmp_path / "sites.d64")
    assert (outcome.status, outcome.err) == (
        BAD_INPUT,
        "retromt: --site applies to --data, and there are none\n",
    )


def test_a_damaged_disk_costs_the_other_files_nothing(cli, tmp_path):
    (tmp_path / "cut.d64").write_bytes(b"\0" * 1000)
    shutil.copy(CASES / "no_end.edi", tmp_path)
    outcome = cli("show", tmp_path / "cut.d64", tmp_path / "no_end.edi", "--json")
    failure, result = outcome.json
    assert (outcome.status, "error" in failure, len(result["frequency_hz"])) == (BAD_INPUT, True, 4)


def test_a_synthetic_edi_has_a_whole_head_and_rotates(cli, tmp_path):
    path = tmp_path / "x.edi"
    cli("forward", "--rho", "100", "--out", path)
    head, _ = path.read_text().split(">INFO")
    for key in ("DATAID", "ACQBY", "FILEBY", "ACQDATE", "FILEDATE", "STDVERS", "PROGVERS", "PROGDATE"):
        assert f" {key}=" in head
    shown = cli("show", path, "--rotate", "30", "--json").json
    assert_allclose([shown["rho_xy"], shown["rho_yx"]], 100)  # a half-space looks the same in all axes
