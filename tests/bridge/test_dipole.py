"""`dipole` on files of several lines and stations, and on long lines."""

import csv
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt_bridge
from retromt.files import read_all_coils
from retromt_bridge.results.pieces import csv_pieces, json_pieces
from support import BAD_INPUT, FIELD_DATA, ROOT, SUCCESS, parse_json

CASES = ROOT / "tests" / "modern" / "cases"
EXPECTED = [
    row
    for row in csv.DictReader((CASES / "expected.csv").read_text().splitlines())
    if row["args"].startswith("dipole")
]
TWO_LINES = CASES / "xyz_two_lines.xyz"
MU_0 = 4e-7 * np.pi


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr("retromt_bridge.papers.siemon.coil_results._DATA_IN_A_BLOCK", 100)
    monkeypatch.setattr("retromt_bridge.results.pieces._VALUES_IN_A_PIECE", 100)


def on_the_ground(rho, frequency, spacing):
    """Wait's closed form for coplanar coils that lie on a half-space, in per cent."""
    x = np.sqrt(2j * np.pi * frequency * MU_0 / rho) * spacing
    return 100 * (2 / x**2 * (9 - (9 + 9 * x + 4 * x**2 + x**3) * np.exp(-x)) - 1)


def long_line(path, soundings, lines=1):
    """One sounding, again and again."""
    rows = [
        f"{line},{record},29.85,1037.26,944.90,2203.36,1117.88\n"
        for line in range(lines)
        for record in range(soundings)
    ]
    path.write_text("# spacing: 7.93 m\nline,fid,height,I_386,Q_386,I_1817,Q_1817\n" + "".join(rows))
    return path


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_each_case_is_read_or_refused_by_name(cli, row):
    done = cli(*row["args"].split(), CASES / row["file"])
    assert done.status == (BAD_INPUT if row["message_names"] == "conductivit" else SUCCESS)
    assert row["message_names"] in done.err


@pytest.mark.parametrize(
    ("name", "spacing", "frequency"),
    [
        ("coil_wide_commas.csv", 50, [880, 3520, 14080]),
        ("coil_wide_maxmin.csv", 50, [880, 3520, 14080]),
        ("coil_gem2.csv", 1.66, [1530, 18330]),
    ],
)
def test_the_wide_cases_have_two_soundings(cli, name, spacing, frequency):
    found = cli("dipole", CASES / name, "--height", 1, "--spacing", spacing, "--json").json
    assert found["frequency_hz"] == frequency
    assert np.shape(found["rho_ohm_m"]) == (2, len(frequency))


def test_each_station_gets_its_own_half_space_from_its_own_coils(cli, tmp_path):
    truth = {"A": 30.0, "B": 300.0}
    rows = ["station,frequency_hz,spacing_m,in_phase_percent,quadrature_percent"]
    for station, rho in truth.items():
        for frequency, spacing in ((3520, 25), (880, 50)):
            q = on_the_ground(rho, frequency, spacing)
            rows.append(f"{station},{frequency},{spacing},{q.real},{q.imag}")
    (tmp_path / "a.csv").write_text("\n".join(rows))
    found = cli("dipole", tmp_path / "a.csv", "--height", 0.001, "--json").json
    assert [one["site"] for one in found] == list(truth)
    for one in found:
        assert_allclose(
            one["rho_ohm_m"], truth[one["site"]], rtol=1e-4
        )  # the filter's, with no height to damp it


def test_each_flight_line_has_its_result_its_rows_and_its_plot(cli, tmp_path):
    done = cli("dipole", TWO_LINES, "--json", "--csv", tmp_path / "a.csv", "--plot", tmp_path / "p.png")
    assert [(one["site"], one["record"], one["distance_m"]) for one in done.json] == [
        ("1.1", [1, 2], [0, 10]),
        ("2.1", [3, 4], [0, 10]),
    ]
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))
    assert [row["site"] for row in rows] == 4 * ["1.1"] + 4 * ["2.1"]
    assert len(list(tmp_path.glob("p-*.png"))) == 2


def test_site_chooses_a_line(cli):
    assert cli("dipole", TWO_LINES, "--site", "2.1", "--json").json["record"] == [3, 4]


def test_lines_that_are_read_already_give_a_batch():
    batch = retromt_bridge.dipole(read_all_coils(TWO_LINES))
    assert [result.fields["site"] for result in batch] == ["1.1", "2.1"]


def test_an_option_that_overrides_the_file_says_so(cli):
    done = cli("dipole", TWO_LINES, "--site", "1.1", "--height", 31, "--spacing", 8)
    assert "--height 31 counts, not the file's 29.85 m" in done.err
    assert "--spacing 8 counts, not the file's 7.93 to 7.94 m" in done.err


def test_what_every_line_lacks_is_one_error(cli, tmp_path):
    (tmp_path / "a.csv").write_text("line,I_400,Q_400\n1,1,2\n2,3,4\n")
    done = cli("dipole", tmp_path / "a.csv", "--spacing", 8)
    assert (done.status, done.out) == (BAD_INPUT, "")
    assert len(done.err.splitlines()) == 1
    assert "use --height" in done.err


def test_a_line_without_heights_costs_the_others_nothing(cli, tmp_path):
    (tmp_path / "a.csv").write_text("line,height,I_400,Q_400\n1,*,160,200\n2,30,160,200\n")
    done = cli("dipole", tmp_path / "a.csv", "--spacing", 8, "--json")
    assert done.status == BAD_INPUT
    assert ["error" in entry for entry in done.json] == [True, False]


@pytest.mark.parametrize(("soundings", "lines"), [(3000, 1), (100, 30)])
def test_a_survey_is_summed_up_and_saved_whole(cli, tmp_path, soundings, lines):
    done = cli("dipole", long_line(tmp_path / "a.csv", soundings, lines), "--csv", tmp_path / "all.csv")
    assert len(done.out.splitlines()) <= 10 + lines
    assert len((tmp_path / "all.csv").read_text().splitlines()) == 1 + 2 * soundings * lines


@pytest.mark.parametrize("lines", [1, 2])
@pytest.mark.usefixtures("small_pieces")
def test_the_pieces_make_up_the_whole(tmp_path, lines):
    path = long_line(tmp_path / "a.csv", 130, lines)
    path.write_text(path.read_text().replace(",7,29.85,1037.26,", ",7,29.85,*,"))
    found = retromt_bridge.dipole(path)
    assert parse_json("".join(json_pieces(found))) == found.to_json()
    assert "".join(csv_pieces(found)) == found.table().to_csv()


@pytest.mark.parametrize("pieces", [csv_pieces, json_pieces])
@pytest.mark.usefixtures("small_pieces")
def test_writing_a_longer_line_takes_no_more_memory(tmp_path, pieces):
    peaks = []
    for soundings in (500, 1500):
        found = retromt_bridge.dipole(long_line(tmp_path / "a.csv", soundings))
        tracemalloc.start()
        assert sum(map(len, pieces(found))) > 100 * soundings
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 2 * peaks[0]  # whole texts would take three times as much


@pytest.mark.field_data
def test_resolves_coaxial_pair_is_suspected_though_the_file_does_not_name_it(cli):
    done = cli("dipole", FIELD_DATA / "surveys" / "resolve_wide.txt", "--spacing", 7.9, "--json")
    [warning] = done.json["warnings"]
    assert "3345 Hz" in warning
    assert "coaxial" in warning


HUNDRED_OHM_M = "x,I_400,Q_400,I_8200,Q_8200\n0,9.75642,52.2231,307.141,506.925\n"  # at 30 m, 8 m apart
FLOWN = "# height: 30 m\n# coil spacing: 8 m\n"


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        (FLOWN.replace("8 m", "8 m (6 m for 8200 Hz)") + HUNDRED_OHM_M, SUCCESS, "understood only in part"),
        (FLOWN + "# units: ppm x 10\n" + HUNDRED_OHM_M, SUCCESS, "understood only in part"),
        (FLOWN.replace("30", "60") + HUNDRED_OHM_M, SUCCESS, "far above the ground"),
        (FLOWN + HUNDRED_OHM_M + "10,9999,9999,9999,9999\n", SUCCESS, "4 values left out: a dummy"),
        (
            FLOWN + HUNDRED_OHM_M.replace(",52", ",-52").replace(",506", ",-506"),
            SUCCESS,
            "is its sign turned",
        ),
        (FLOWN + "# orientation: vertical\n" + HUNDRED_OHM_M, BAD_INPUT, "write HCP, VCP or coaxial"),
        (FLOWN + "# Dipole mode: horizontal\n" + HUNDRED_OHM_M, BAD_INPUT, "write HCP, VCP or coaxial"),
        (FLOWN + "# quadrature in mS/m, in-phase in ppt\n" + HUNDRED_OHM_M, BAD_INPUT, "conductivity meter"),
        ("x,y,CV-1.0,IV-1.0\n0,0,20,1.1\n", BAD_INPUT, "conductivity meter"),
        ("x,y,HCP1QP,HCP1IP\n0,0,20,1.1\n", BAD_INPUT, "conductivity meter"),
    ],
)
def test_what_would_mislead_is_said(cli, tmp_path, text, status, words):
    (tmp_path / "coils.csv").write_text(text)
    done = cli("dipole", tmp_path / "coils.csv")
    assert (done.status, words in done.err) == (status, True)


def test_a_title_may_name_a_station_and_its_height(tmp_path):
    rows = "frequency_hz,in_phase_ppm,quadrature_ppm\n400,9.8,52\n"
    (tmp_path / "coils.csv").write_text(
        f"# station A\n# height: 30 m\n{rows}# station B, height 45 m\n{rows}"
    )
    found = [(line.name, *line.height) for line in read_all_coils(tmp_path / "coils.csv")]
    assert found == [("A", 30), ("B", 45)]
