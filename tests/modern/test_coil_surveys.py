"""Coil files of several lines and stations, wide tables, and all that such files may say of their data."""

import random
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose

from packing import workbook, zipped
from retromt import InputError
from retromt.files import read_all_coils, read_coils
from retromt.files.coils import (
    cells as coil_cells,
    limits as coil_limits,
    rows as coil_rows,
    stations as coil_stations,
)
from retromt.files.coils.table import CoilOptions, parse_coil_table
from support import FIELD_DATA, ROOT

CASES = ROOT / "tests" / "modern" / "cases"
FOOT = 0.3048  # m
LONG = "frequency_hz,in_phase_ppm,quadrature_ppm"
STATIONS = f"station,{LONG}\nA,400,1,2\nA,1800,3,4\nB,1800,7,8\nB,400,5,6\n"
WIDE = "x,I_400,Q_400,I_1800,Q_1800\n0,1,2,3,4\n10,5,6,7,8\n"
PPM = np.array([[1 + 2j, 3 + 4j], [5 + 6j, 7 + 8j]])  # of both tables


@pytest.fixture
def load(tmp_path):
    def loaded(content, **options):
        path = tmp_path / "survey.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_all_coils(path, **options)

    return loaded


def names(lines):
    return [line.name for line in lines]


def in_ppm(lines):
    return 1e6 * np.vstack([line.q for line in lines])


def has_note(line, words):
    return any(words in note for note in line.notes)


@pytest.mark.parametrize(
    "spelling",
    [
        "I_{},Q_{}",
        "IP_{},Q_{}",
        "ip_{},qp_{}",
        "I_{}Hz,Q_{}Hz",
        "CPI{},CPQ{}",
        "In_Phase_{}.0,Quadrature_{}.0",
        "Re {} Hz (ppm),Im {} Hz (ppm)",
        "{}Hz_I [ppm],{}Hz_Q [ppm]",
        "HCP{}_ip,HCP{}_op",
        "f{}_real,f{}_imag",
    ],
)
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_wide_headings(load, spelling, separator):
    header = f"x,{spelling.format(400, 400)},{spelling.format(1800, 1800)}"
    [line] = load(WIDE.replace(WIDE.split()[0], header).replace(",", separator))
    assert_allclose(line.frequency, [400, 1800])
    assert_allclose(line.q * 1e6, PPM)
    assert_allclose(line.distance, [0, 10])


def test_a_heading_may_give_kilohertz_a_spacing_and_a_geometry(load):
    [line] = load("CPI40K,CPQ40K,CXI3300,CXQ3300,I_1.5kHz_3.66m,Q_1.5kHz_3.66m\n1,2,3,4,5,6\n")
    assert_allclose(line.frequency, [1500, 40_000])
    assert_allclose(line.spacing, [3.66, np.nan])
    assert_allclose(line.q * 1e6, [[5 + 6j, 1 + 2j]])
    assert has_note(line, "3300 Hz is left out")


@pytest.mark.parametrize(
    ("head", "spacing", "height"),
    [
        ("# coil spacing: 8 m, bird height: 30 m", [8, 8], 30),
        ("spacing (ft),100\nheight_m,1.5", [100 * FOOT] * 2, 1.5),
        ("# Separation = 1,66 m\n# sensor height 3 feet", [1.66, 1.66], 3 * FOOT),
        ("# spacings: 7.9, 9.1", [7.9, 9.1], np.nan),
        ("# Frequency 1: 400 Hz\n# Height 1: 30 m", [np.nan] * 2, np.nan),
        ("# line spacing: 200 m\n# station spacing 25", [np.nan] * 2, np.nan),
    ],
)
def test_the_head_gives_spacing_and_height(load, head, spacing, height):
    [line] = load(f"{head}\n{WIDE}")
    assert_allclose(line.spacing, spacing)
    assert_allclose(line.height, [height] * 2)


@pytest.mark.parametrize(
    ("text", "factor"),
    [
        (f"# data in ppt\n{WIDE}", 1e3),
        (f"Units: %\n{WIDE}", 1e4),
        (f"# errors in per cent\n{WIDE}", 1),
        (WIDE.replace("\n", "\nm,ppt,ppt,ppt,ppt\n", 1), 1e3),
        ("/ " + WIDE.replace("\n", "\n/ m % % % %\n/ = = = = =\n", 1).replace(",", " "), 1e4),
        ("f,ip,q,unit,site\n400,1,2,ppt,A\n1800,3,4,ppt,A\n400,5,6,ppt,B\n1800,7,8,ppt,B\n", 1e3),
    ],
)
def test_the_unit_may_stand_elsewhere_than_in_the_headings(load, text, factor):
    assert_allclose(in_ppm(load(text)), factor * PPM)


def test_lengths_in_feet(load):
    [line] = load("x_ft,alt (ft),sep_ft,I_400,Q_400\n0,100,20,1,2\n10,200,30,3,4\n")
    assert_allclose(line.distance / FOOT, [0, 10])
    assert_allclose(line.height / FOOT, [100, 200])
    assert_allclose(line.spacing / FOOT, [[20], [30]])


def test_an_altimeter_on_the_helicopter_does_not_stand_in_for_that_of_the_bird(load):
    [line] = load("laser,radar,I_400,Q_400\n30,62,1,2\n*,63,3,4\n")
    assert_allclose(line.height, [30, np.nan])


def test_a_degree_of_latitude_is_111_km(load):
    [line] = load("lat,lon,I_400,Q_400\n60,10,1,2\n60.001,10,1,2\n60.001,10.002,1,2\n")
    assert_allclose(line.distance, [0, 111.2, 222.4], rtol=1e-3)  # four digits are given; cos 60 is a half


@pytest.mark.parametrize("dummy", ["-999", "-9999.99", "1e32", "*", "", "NaN", "-1"])
def test_a_dummy_is_a_gap(load, dummy):
    [line] = load("# missing value: -1\n" + WIDE.replace(",7,", f",{dummy},"))
    assert np.isnan(line.q).tolist() == [[False, False], [False, True]]


@pytest.mark.parametrize(("heading", "kept", "rejected"), [("weight", 1, 0), ("reject", "no", "yes")])
def test_rejected_rows_are_left_out(load, heading, kept, rejected):
    [line] = load(f"{LONG},{heading}\n400,1,2,{kept}\n900,9,9,{rejected}\n1800,3,4,{kept}\n")
    assert_allclose(line.q * 1e6, PPM[:1])
    assert has_note(line, "1 row left out")


@pytest.mark.parametrize(
    ("text", "options", "note"),
    [
        (WIDE.replace("x", "gain"), {}, "'gain' is not understood"),
        (f"# scale factor 10\n{WIDE}", {}, "scale factor 10"),
        (f"/GAIN\n/ 10\n{WIDE}", {}, "/GAIN"),
        (f"{WIDE}battery changed\n", {}, "line 4: 'battery changed'"),
        (WIDE.replace(",7,", ",-999,"), {}, "1 value left out"),
        (f"{WIDE}Total,6,8,10,12\n", {}, "line 4: 'Total"),
        (f"# spacing: 8\n# coil separation: 9\n{WIDE}", {}, "spacing in different ways"),
        (f"# the coaxial pair is removed\n{WIDE}", {}, "passed over: '# the coaxial"),
        (WIDE, {}, "no unit: ppm is taken"),
        (STATIONS, {"unit": "ppt"}, "--unit ppt counts, not the file's ppm"),
        (WIDE, {"columns": "x,I_380,Q_380,-,-"}, "--columns counts"),
        (f"# frequencies: 383 1820\n{WIDE}", {}, "the head's frequencies count, [383, 1820] Hz"),
        (f"# orientation: HCP VCX\n{WIDE}", {}, "1800 Hz is left out"),
    ],
)
def test_what_is_assumed_or_passed_over_is_noted(load, text, options, note):
    assert has_note(load(text, **options)[0], note)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (STATIONS, ["A", "B"]),
        (STATIONS.replace("A,1800", ",1800").replace("B,400", ",400"), ["A", "B"]),  # merged cells
        (STATIONS.replace("A", '"Site 1 north"'), ["Site 1 north", "B"]),
        (STATIONS.replace("station", "Messpunkt"), ["A", "B"]),
        (f"station,{LONG}\nA,400,1,2\nB,400,5,6\nA,1800,3,4\nB,1800,7,8\n", ["A", "B"]),
        (f"line,site,{LONG}\n1,A,400,1,2\n1,A,1800,3,4\n2,A,400,5,6\n2,A,1800,7,8\n", ["1 A", "2 A"]),
        (f"# station A\n{LONG}\n400,1,2\n1800,3,4\n# station B\n{LONG}\n400,5,6\n1800,7,8\n", ["A", "B"]),
        (f"x,{LONG}\n0,400,1,2\n0,1800,3,4\n5,1800,7,8\n5,400,5,6\n", ["survey"]),
        (f"id,{LONG}\n1,400,1,2\n2,1800,3,4\n3,400,5,6\n4,1800,7,8\n", ["survey"]),
        (WIDE.replace("x", "line"), ["0", "10"]),
        ("/ I_400 Q_400 I_1800 Q_1800\nLine 10\n1 2 3 4\n//Flight 3\nTie 10\n5 6 7 8\n", ["10", "Tie 10"]),
        ("/ I_400 Q_400 I_1800 Q_1800\nLine 7\n1 2 3 4\nLine 7\n5 6 7 8\n", ["7", "7 (2)"]),
        (
            "Line 1\nI_400 Q_400 I_1800 Q_1800\n1 2 3 4\nLine 2\nQ_1800 I_1800 Q_400 I_400\n8 7 6 5\n",
            ["1", "2"],
        ),
    ],
)
def test_soundings_are_never_mixed(load, text, expected):
    lines = load(text)
    assert names(lines) == expected
    assert_allclose(in_ppm(lines), PPM)


def test_joined_files_keep_their_own_heads(load):
    whole = (CASES / "xyz_two_lines.xyz").read_text()
    lines = load(whole + whole.replace("386 1817", "400 1800").replace(".1\n", ".2\n"))
    assert names(lines) == ["1.1", "2.1", "1.2", "2.2"]
    assert [line.frequency.tolist() for line in lines] == 2 * [[386, 1817]] + 2 * [[400, 1800]]
    assert [line.distance.tolist() for line in lines] == 4 * [[0, 10]]


def test_a_sentence_is_no_header(load):
    title = "# station height spacing frequency in-phase quadrature"
    [line] = load(f"{title}\n{LONG}\n400,1,2\n# in-phase and quadrature\n1800,3,4\n")
    assert_allclose(line.q * 1e6, PPM[:1])


def test_two_instruments_at_one_station(load):
    [line] = load("f,spacing_m,height_m,ip,q\n9800,3.66,1,1,2\n9800,1.2,0.5,3,4\n")
    assert_allclose(line.spacing, [1.2, 3.66])
    assert_allclose(line.height, [[0.5, 1]])
    assert_allclose(line.q * 1e6, [[3 + 4j, 1 + 2j]])


def test_a_frequency_that_was_measured_twice_keeps_both_data(load):
    [line] = load(f"{LONG}\n400,1,2\n400,3,4\n1800,5,6\n1800,7,8\n")
    assert_allclose(line.q * 1e6, [PPM.ravel()])
    assert "more than once" in line.warnings[0]


def test_too_many_stations_for_a_result_each_make_a_line(load, monkeypatch):
    monkeypatch.setattr(coil_stations, "MOST_SITES", 1)
    [line] = load(STATIONS)
    assert line.stations.tolist() == ["A", "B"]
    assert_allclose(line.q * 1e6, PPM)


@pytest.mark.parametrize(
    ("text", "site", "name"),
    [
        (STATIONS, "b", "B"),
        (WIDE.replace("x", "station"), "10", "10"),
        (WIDE.replace("x", "line"), "Line 10", "10"),
        (WIDE.replace("x", "line"), "10.0", "10"),
        ("Line 3\n" + WIDE.replace("0,1,2,3,4\n", ""), "3", "survey"),
    ],
)
def test_choosing_a_line_or_station(load, text, site, name):
    lines = load(text, site=site)
    assert names(lines) == [name]
    assert_allclose(in_ppm(lines), PPM[1:])


def test_read_coils_takes_one_of_several_only_by_name():
    with pytest.raises(InputError, match=r"holds 2 lines or stations, 1\.1 and 2\.1"):
        read_coils(CASES / "xyz_two_lines.xyz")
    assert_allclose(read_coils(CASES / "xyz_two_lines.xyz", site="2.1").record, [3, 4])


def test_a_table_without_a_header(load):
    [line] = load("0 9 1 2 3 4\n10 9 5 6 7 8\n", columns="x,-,I_400,Q_400,I_1800,Q_1800")
    assert_allclose(line.q * 1e6, PPM)


def test_a_decimal_comma_that_shows_only_far_down(load):
    [line] = load("x;I_400;Q_400\n" + 20_000 * "1;2;3\n" + "1;2,500;3,25\n")
    assert_allclose(line.q[-1] * 1e6, [2.5 + 3.25j])


def test_workbooks_and_archives(load):
    header = ["I_400", "Q_400", "I_1800", "Q_1800"]
    book = workbook(North=[header, [1, 2, 3, 4]], About=[["Made in May"]], South=[header, [5, 6, 7, 8]])
    assert names(load(book)) == ["North", "South"]
    assert has_note(load(book)[0], "'About'")
    errors = []
    archive = zipped({"a.xlsx": book, "b/w.xyz": WIDE, "c.txt": "Read me", "d.png": ""})
    lines = load(archive, on_error=errors.append)
    assert names(lines) == ["North", "South", "w"]
    assert_allclose(in_ppm(lines), [*PPM, *PPM])
    assert has_note(lines[0], "d.png")
    assert ["c.txt: no line is a header" in str(error) for error in errors] == [True]


REFUSED = [
    ("conductivit", "x,y,Quad (mS/m),Inphase (ppt)\n0,0,21,1.9\n", {}),
    ("conductivit", "x,y,Q,I\nm,m,mS/m,ppt\n0,0,21,1.9\n", {}),
    ("conductivit", "EM38 survey\nx,y,Q,I\n0,0,21,1.9\n", {}),
    ("conductivit", "X,Y,H1mS_m,H1ppt,P1mS_m,P1ppt\n0,0,21,1,22,2\n", {}),
    ("conductivit", f"# units: mS/m\n{WIDE}", {}),
    ("retromt invert", "period_s,rho_a,phase_deg\n1,100,45\n", {}),
    ("retromt invert", (ROOT / "examples" / "basin.edi").read_text(), {}),
    ("retromt invert", (CASES / "modem_two_sites.dat").read_text(), {}),
    ("--columns", "400 1 2\n1800 3 4\n", {}),
    ("--columns names 3 columns, and the rows have 4", "400 1 2 3\n", {"columns": "f,ip,q"}),
    ("'wobble' is no known heading", "400 1 2\n", {"columns": "wobble,ip,q"}),
    ("the unit 'nT' below I_400", WIDE.replace("\n", "\nm,nT,nT,nT,nT\n", 1), {}),
    ("nothing gives the frequency of I1", "I1,Q1,I2,Q2\n1,2,3,4\n", {}),
    ("I_1800 has no quadrature", WIDE.replace("Q_1800", "Q_1800_nT"), {}),
    ("mean the same", WIDE.replace("x", "IP_400"), {}),
    ("geometry 'V' in line 2", f"{LONG},orientation\n400,1,2,V\n", {}),
    ("no frequency has horizontal coplanar", f"# vertical coplanar coils\n{WIDE}", {}),
    ("line 3: '7x' under I_1800", WIDE.replace("7", "7x"), {}),
    ("line 3: '7_0' under I_1800", WIDE.replace("7", "7_0"), {}),
    ("not a number with a decimal comma", "x I_400 Q_400\n0 1.5 2\n", {"decimal": "comma"}),
    ("decimal must be point or comma", WIDE, {"decimal": "dot"}),
    ("no line or station 'C', only A and B", STATIONS, {"site": "C"}),
]


@pytest.mark.parametrize(("cause", "text", "options"), REFUSED, ids=[cause for cause, *_ in REFUSED])
def test_what_cannot_be_read_names_its_cause(load, cause, text, options):
    with pytest.raises(InputError, match=cause):
        load(text, **options)


def test_too_many_data_are_refused_before_a_row_is_read(load, monkeypatch):
    monkeypatch.setattr(coil_limits, "MOST_DATA", 3)
    with pytest.raises(InputError, match="more than the limit of 3 data"):
        load(WIDE.replace("0,1,2,3,4", "0,1"))


@pytest.mark.parametrize("separator", [",", " "])
def test_memory_is_in_step_with_the_file(separator, monkeypatch):
    monkeypatch.setattr(coil_cells, "_BLOCK", 5000)  # so that a small file has many blocks
    monkeypatch.setattr(coil_rows, "_BLOCK", 500)
    row = "3401784.25,1037.26,944.90,2203.36,1117.88\n"
    text = (WIDE + 10_000 * row).replace(",", separator)
    tracemalloc.start()
    [line] = parse_coil_table(text, CoilOptions(), coil_limits.Budget())
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(line.q) == 10_002
    assert peak < 7 * len(text)  # which a Python string for each cell would take by itself


@pytest.mark.parametrize(
    "name",
    ["xyz_two_lines.xyz", "coil_gem2.csv", "coil_vcp.csv", "coil_spacing_column.csv", "stations", "book"],
)
def test_damage_gives_lines_or_a_clear_error(load, name):
    made = {"stations": STATIONS.encode(), "book": workbook(Data=[["I_400", "Q_400"], [1, 2]])}
    whole = made.get(name) or (CASES / name).read_bytes()
    patches = [b"", b"\n", b"-", b"9e999 ", b"0 ", b"nan", b"/", b"\xff\0", b",", b'"', b"*", b"\nLine "]
    rng = random.Random(name)
    copies = 150
    refused = 0
    for _ in range(copies):
        start = rng.randrange(len(whole))
        try:
            lines = load(whole[:start] + rng.choice(patches) + whole[start + rng.choice([0, 1, 12]) :])
        except InputError as error:
            refused += 1
            assert "\n" not in str(error)
        else:
            assert all(line.q.shape == (len(line.record), len(line.frequency)) for line in lines)
            assert all((line.frequency > 0).all() and not np.isinf(line.q).any() for line in lines)
    assert 0 < refused < copies


@pytest.mark.field_data
def test_a_real_wide_table():
    path = FIELD_DATA / "surveys" / "resolve_wide.txt"
    row = np.loadtxt(path, skiprows=1)
    line = read_coils(path)
    assert_allclose(line.frequency, [380, 1776, 3345, 8171, 41020, 129550])
    assert_allclose(line.q * 1e6, [row[6::2] + 1j * row[7::2]])
    assert_allclose(line.height, [36.629])
    assert has_note(line, "does not give the coils' geometry")
