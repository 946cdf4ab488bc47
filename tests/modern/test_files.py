"""Reading and writing soundings, on files of our own making."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from retromt import InputError, LayeredEarth, Table, read, synthetic_sounding, write_edi
from retromt.files import read_profile_table
from retromt.files.edi_writer import edi_text

FIELD_UNIT = 4e-4 * np.pi  # 1 mV/km/nT in ohm
SOUNDING = synthetic_sounding(LayeredEarth([100, 10], [500]), [100, 10, 1], noise=0.03, site='=A "b" c')
EDI = edi_text(SOUNDING)
PLAIN_TABLE = "frequency_hz,rho_a,phase_deg\n1000,1250.5,45.5\n0.5,20,60\n"
SAME_TABLE_SAVED_WITH = {
    "blank lines and CRLF": PLAIN_TABLE.replace("\n", "\r\n\r\n"),
    "a row of units": PLAIN_TABLE.replace("deg\n", "deg\nHz,ohm m,deg\n"),
    "a title, capitals and an empty row": "My survey, 2024\n# note\n" + PLAIN_TABLE.upper() + ",,\n",
    "decimal commas and CR": "Frequency (Hz);Rho_a (Ω·m);Phase (°)\r1.000;1.250,5;45,5\r0,5;20;60",
    "tabs, periods and remarks": (
        "phase\tperiod [ms]\tapparent resistivity\tremark\n60\t2000\t20\tok\n45.5\t1\t1250.5\t\n"
    ),
    "blanks and a Fortran exponent": "# f (kHz)  rho (ohm m)  phi (deg)\n1  1250.5  45.5\n5D-4 20 60\n",
    "quoted thousands": 'freq,rho,phase\nHz,ohm m,deg\n"1,000","1,250.5",45.5\n.5,20,60\n',
    "Markdown": "| f | rho_a | phase |\n|---|---|---|\n| 1000 | 1250.5 | 45.5 |\n| 0.5 | 20 | 60 |\n",
}


@pytest.fixture
def load(tmp_path):
    """Save a text as a file, and read it as a sounding."""

    def save_and_read(text, encoding="utf-8", **options):
        path = tmp_path / "site.txt"
        path.write_bytes(text.encode(encoding))
        return read(path, **options)

    return save_and_read


@pytest.mark.parametrize("habit", SAME_TABLE_SAVED_WITH)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_table_is_read_as_people_save_it(load, habit, encoding):
    sounding = load(SAME_TABLE_SAVED_WITH[habit], encoding)
    assert_allclose(sounding.frequency, [1000, 0.5])
    assert_allclose(sounding.rho_a("xy"), [1250.5, 20])
    assert_allclose(sounding.phase("xy"), [45.5, 60])


def test_logarithmic_columns_and_their_errors_are_converted(load):
    sounding = load("period_s,log10_rho_a,sd_log10_rho_a,phase_deg,sd_phase_deg\n10,2,0.1,50,9\n")
    curve = sounding.curve()
    error_of_ln_rho_a = 0.1 * np.log(10)
    assert_allclose(curve.rho_a, [100])
    assert_allclose(curve.error, [error_of_ln_rho_a / 2])  # |Z| goes with the root of rho_a
    assert_allclose(curve.phase_error, [np.pi / 20])  # 9 degrees


IMPEDANCE_TABLE = "f,z_real,z_imag,z_error\n1,3,4,0.5\n"  # |Z| = 5 at 1 Hz


@pytest.mark.parametrize("z_unit", ["field", "ohm"])
def test_relative_errors_do_not_depend_on_the_unit(load, z_unit):
    curve = load(IMPEDANCE_TABLE, z_unit=z_unit).curve()
    assert_allclose(curve.error, 0.1)


def test_an_impedance_in_field_units_gives_the_usual_resistivity(load):
    sounding = load(IMPEDANCE_TABLE, z_unit="field")
    assert_allclose(sounding.rho_a("xy"), 0.2 * 5**2)  # rho_a = 0.2 |Z|^2 / f


BOTH_MODES_TABLE = "f,rho_te,phase_te,rho_te_err_%,rho_tm,phase_tm,rho_tm_err\n1,100,50,10,40,30,8\n"


def test_errors_may_be_in_per_cent_or_in_ohm_m(load):
    sounding = load(BOTH_MODES_TABLE)
    xy_error, _ = sounding.relative_errors("xy")
    yx_error, _ = sounding.relative_errors("yx")
    assert_allclose(xy_error, 0.05)  # half of 10 %
    assert_allclose(yx_error, 0.1)  # half of 8 in 40


def test_a_tm_phase_is_moved_to_the_third_quadrant(load):
    sounding = load(BOTH_MODES_TABLE)
    assert_allclose(sounding.phase("yx"), 30 - 180)


@pytest.mark.parametrize(
    ("headings_unit", "users_unit", "in_ohm"), [("ohm", "field", 1), ("mV/km/nT", "ohm", FIELD_UNIT)]
)
def test_a_headings_unit_comes_before_the_users(load, headings_unit, users_unit, in_ohm):
    sounding = load(f"f,z_real ({headings_unit}),z_imag\n1,3,4\n", z_unit=users_unit)
    z_xy = sounding.impedance[0, 0, 1]
    assert_allclose(z_xy, (3 + 4j) * in_ohm)
    assert f"--z-unit {users_unit} is refused for this file: by its heading" in sounding.warnings[0]


@pytest.mark.parametrize(
    ("cell", "decimal", "rho"),
    [("1,250", "point", 1250), ("1,250", "comma", 1.25), ("1.250.000", None, 1_250_000)],
)
def test_the_user_or_a_repeated_mark_settles_the_decimal_mark(load, cell, decimal, rho):
    sounding = load(f"f;rho;phase\n1;{cell};45\n", decimal=decimal)
    assert_allclose(sounding.rho_a("xy"), rho)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16-le", "utf-32"])
def test_a_degree_sign_is_understood_in_other_encodings(load, encoding):
    sounding = load("f,rho,phase (°)\n1,20,1.5\n", encoding)
    assert_allclose(sounding.phase("xy"), 1.5)


REFUSED = {  # what the message must say, and the file's text
    "line 3: rho_a must be positive, not -20": PLAIN_TABLE.replace("20", "-20"),
    "--decimal": "f;rho;phase\n1,000;20;60\n",
    "--z-unit": "f,z_real,z_imag\n1,3,4\n",
    "may be in radians": "f,rho,phase\n1,3,0.7\n",
    "line 4 has 4 cells": PLAIN_TABLE + "1,2,3,4\n",
    "'2x' under rho_a": PLAIN_TABLE + "1,2x,3\n",
    "'2.5' under rho is not a number with a decimal comma": "f;rho;phase\n0,5;2.5;60\n",
    "no line is a table's header": "1,2,3\n",
    "line 4: '#DIV/0!' under frequency_hz": PLAIN_TABLE + "#DIV/0!,2,3\n",
    "line 4: frequency_hz is empty": PLAIN_TABLE + ",2,3\n",
    "the file is empty": "",
    "a header and no rows": "f,rho,phase\n",
    "'rho' and 'resistivity' mean the same": "f,rho,resistivity,phase\n1,2,2,45\n",
    "the unit 'gon' of phase is not known": "f,rho,phase\nHz,ohm m,gon\n1,2,50\n",
    "no column is a frequency": "rho,phase\n2,45\n",
    "frequency and period contradict": "f,period,rho,phase\n10,10,2,45\n",
    "two sets of columns give the xy component": "f,rho,phase,rho_te,phase_te\n1,2,45,2,45\n",
    "the column rho lacks its partner": "f,rho\n1,2\n",
    "no column holds data": "f,rho_err\n1,2\n",
    "limit of 10,000": PLAIN_TABLE + "1,2,3\n" * 10_000,
    "the archive or workbook is damaged": "PK\3\4",  # how a zip file begins
    "cut short": EDI[: EDI.index(">ZYXR")],
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_cannot_be_read_names_its_cause(load, cause):
    with pytest.raises(InputError, match=cause):
        load(REFUSED[cause])


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"site\.edi: No such file"):
        read(tmp_path / "site.edi")


def test_an_oversized_file_is_named(tmp_path):
    path = tmp_path / "site.edi"
    path.write_bytes(bytes(20_000_001))
    with pytest.raises(InputError, match=r"site\.edi: the file is larger than the limit of 20 MB"):
        read(path)


@pytest.mark.parametrize(
    ("heading", "metres", "name"), [("site_km", 2500, "2.5 km"), ("x (m)", 2.5, "0.0025 km")]
)
def test_a_profiles_rows_are_gathered_by_position(tmp_path, heading, metres, name):
    path = tmp_path / "line.csv"
    path.write_text(f"{heading},f,rho,phase\n2.5,1,30,45\n0,1,10,45\n2.5,10,40,45\n")
    by_position = read_profile_table(path)
    assert list(by_position) == [0, metres]
    far_sounding = by_position[metres]
    assert far_sounding.site == name
    assert_allclose(far_sounding.rho_a("xy"), [40, 30])  # the highest frequency comes first


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PLAIN_TABLE, "add a column site_km"),
        ("site_km,f,rho,phase\n1,1,30,45\n0,1,-10,45\n", "line 3: rho must be positive"),
    ],
)
def test_a_bad_profile_names_its_cause(tmp_path, text, cause):
    path = tmp_path / "line.csv"
    path.write_text(text)
    with pytest.raises(InputError, match=cause):
        read_profile_table(path)


@pytest.fixture
def read_back(load):
    """SOUNDING, written as EDI with its frequencies rising, and read again."""
    rising = replace(
        SOUNDING,
        frequency=SOUNDING.frequency[::-1],
        impedance=SOUNDING.impedance[::-1],
        error=SOUNDING.error[::-1],
    )
    return load(edi_text(rising))


def test_edi_keeps_values_and_each_frequencys_own_error_in_any_order(read_back):
    written_xy = SOUNDING.impedance[:, 0, 1]
    read_xy = read_back.impedance[:, 0, 1]
    assert_allclose(read_xy, written_xy, rtol=1e-10)  # twelve digits are written
    assert_allclose(read_back.error, SOUNDING.error, rtol=1e-10)


def test_a_diagonal_of_zeros_is_kept(read_back):
    diagonal = read_back.impedance[:, [0, 1], [0, 1]]  # zero over a layered earth
    assert (diagonal == 0).all()


def test_any_other_impedance_of_zero_is_missing(load):
    impedance = SOUNDING.impedance.copy()
    impedance[0, 0, 1] = 0
    sounding = load(edi_text(replace(SOUNDING, impedance=impedance)))
    assert np.isnan(sounding.rho_a("xy")).tolist() == [True, False, False]


def test_edi_keeps_the_sites_name_but_for_double_quotes(read_back):
    assert read_back.site == "=A 'b' c"


def test_the_other_time_factor_is_conjugated(load):
    sounding = load(EDI.replace("exp(+i", "exp( - i"))
    assert_allclose(sounding.phase("xy"), -SOUNDING.phase("xy"))


def test_minus_zero_degrees_is_south_and_60_seconds_are_a_minute(load):
    text = EDI.replace("LAT=0.0000000", "LAT=-0:07:28")
    text = text.replace("LONG=0.0000000", "LON=+10:29:60.00")
    sounding = load(text)
    seconds_south = 7 * 60 + 28
    assert_allclose(sounding.latitude, -seconds_south / 3600)
    assert_allclose(sounding.longitude, 10.5)


def test_xml_entities_stay_text(load, tmp_path):
    secret = tmp_path / "secret"
    secret.write_text("secret")
    sounding = load(
        f'<!DOCTYPE x [<!ENTITY a SYSTEM "{secret.as_uri()}">]>'
        "<em_tf><SITE><Id>&a;</Id></SITE><Data>"
        '<Period value="1"><Z><Value output="Ex" input="Hy">1 1</Value></Z></Period>'
        "</Data></em_tf>"
    )
    assert sounding.site == "&a;"
    assert sounding.phase("xy")[0] == 45  # of Z = 1 + i


def test_rotation_by_a_right_angle_swaps_the_modes():
    turned_xy = SOUNDING.curve("xy", rotate=90)
    stored_yx = SOUNDING.curve("yx")
    assert_allclose(turned_xy.impedance, stored_yx.impedance)


def test_rotation_keeps_the_determinant():
    turned = SOUNDING.curve("det", rotate=33)
    stored = SOUNDING.curve("det")
    assert_allclose(turned.impedance, stored.impedance)


def test_rotation_is_clockwise():
    z_xy = SOUNDING.impedance[:, 0, 1]
    z_yx = SOUNDING.impedance[:, 1, 0]
    turned_xx = SOUNDING.rotated(45).impedance[:, 0, 0]
    assert_allclose(turned_xx, (z_xy + z_yx) / 2)  # x turns towards y; the other way, the sign would change


def test_a_period_range_is_applied_and_reported():
    curve = SOUNDING.curve(periods=(0.05, 5))
    assert curve.frequency.tolist() == [10, 1]
    assert curve.notes[0] == "1 point outside 0.05 to 5 s left out"


def test_text_in_csv_stays_text():
    like_a_formula = '=1,"a"'
    table = Table("", ["site", "x"], [[like_a_formula, -2.5]])
    assert table.to_csv() == 'site,x\n"\'=1,""a""",-2.5\n'


def test_mt_metadata_reads_our_edi(tmp_path):
    core = pytest.importorskip("mt_metadata.transfer_functions.core", reason="install the extra `peers`")
    path = tmp_path / "made.edi"
    write_edi(replace(SOUNDING, site="made"), path)
    theirs = core.TF(path)
    theirs.read()
    assert_allclose(theirs.impedance.data * FIELD_UNIT, SOUNDING.impedance, rtol=1e-10)
