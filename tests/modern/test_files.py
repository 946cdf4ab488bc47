"""Files of our own making."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from retromt import InputError, LayeredEarth, Table, read, synthetic_sounding, write_edi
from retromt.files import read_profile_table
from retromt.files.edi_writer import edi_text

MADE = synthetic_sounding(LayeredEarth([100, 10], [500]), [100, 10, 1], noise=0.03, site='=A "b" c')
CLEAN = "frequency_hz,rho_a,phase_deg\n1000,1250.5,45.5\n0.5,20,60\n"


@pytest.fixture
def load(tmp_path):
    def loaded(text, encoding="utf-8", **options):
        (tmp_path / "site.txt").write_bytes(text.encode(encoding))
        return read(tmp_path / "site.txt", **options)

    return loaded


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\n", "\r\n\r\n"),
        CLEAN.replace("deg\n", "deg\nHz,ohm m,deg\n"),
        "My survey, 2024\n# note\n" + CLEAN.upper() + ",,\n",
        "Frequency (Hz);Rho_a (Ω·m);Phase (°)\r1.000;1.250,5;45,5\r0,5;20;60",
        "phase\tperiod [ms]\tapparent resistivity\tremark\n60\t2000\t20\tok\n45.5\t1\t1250.5\t\n",
        "# f (kHz)  rho (ohm m)  phi (deg)\n1  1250.5  45.5\n5D-4 20 60\n",
        'freq,rho,phase\nHz,ohm m,deg\n"1,000","1,250.5",45.5\n.5,20,60\n',
        "| f | rho_a | phase |\n|---|---|---|\n| 1000 | 1250.5 | 45.5 |\n| 0.5 | 20 | 60 |\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_tables_as_people_save_them(load, text, encoding):
    sounding = load(text, encoding)
    assert_allclose(
        [sounding.frequency, sounding.rho_a("xy"), sounding.phase("xy")],
        [[1000, 0.5], [1250.5, 20], [45.5, 60]],
    )


def test_logarithmic_columns_and_their_errors(load):
    curve = load("period_s,log10_rho_a,sd_log10_rho_a,phase_deg,sd_phase_deg\n10,2,0.1,50,9\n").curve()
    assert_allclose(
        [curve.rho_a, curve.error, curve.phase_error], [[100], [0.1 * np.log(10) / 2], [np.pi / 20]]
    )


def test_relative_errors_do_not_depend_on_the_unit(load):
    text = "f,z_real,z_imag,z_error\n1,3,4,0.5\n"
    field, ohm = load(text, z_unit="field"), load(text, z_unit="ohm")
    assert_allclose([field.curve().error, ohm.curve().error], 0.1)
    assert_allclose(field.rho_a("xy"), 0.2 * 25)


def test_both_modes_with_errors_in_per_cent_and_in_ohm_m(load):
    sounding = load("f,rho_te,phase_te,rho_te_err_%,rho_tm,phase_tm,rho_tm_err\n1,100,50,10,40,30,8\n")
    assert_allclose(sounding.relative_errors("xy")[0], 0.05)
    assert_allclose(sounding.relative_errors("yx")[0], 0.1)
    assert_allclose(sounding.phase("yx"), 30 - 180)


@pytest.mark.parametrize(("unit", "in_ohm"), [("ohm", 1), ("mV/km/nT", 4e-4 * np.pi)])
def test_a_headings_unit_comes_before_the_users(load, unit, in_ohm):
    sounding = load(f"f,z_real ({unit}),z_imag\n1,3,4\n", z_unit="field" if unit == "ohm" else "ohm")
    assert_allclose(sounding.impedance[0, 0, 1], (3 + 4j) * in_ohm)


@pytest.mark.parametrize(
    ("cell", "decimal", "rho"),
    [("1,250", "point", 1250), ("1,250", "comma", 1.25), ("1.250.000", None, 1_250_000)],
)
def test_the_user_or_a_repeated_mark_settles_the_decimal_mark(load, cell, decimal, rho):
    assert_allclose(load(f"f;rho;phase\n1;{cell};45\n", decimal=decimal).rho_a("xy"), rho)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16-le", "utf-32"])
def test_a_degree_sign_in_other_encodings(load, encoding):
    assert_allclose(load("f,rho,phase (°)\n1,20,1.5\n", encoding).phase("xy"), 1.5)


REFUSED = {
    "line 3: rho_a must be positive, not -20": CLEAN.replace("20", "-20"),
    "--decimal": "f;rho;phase\n1,000;20;60\n",
    "--z-unit": "f,z_real,z_imag\n1,3,4\n",
    "may be in radians": "f,rho,phase\n1,3,0.7\n",
    "line 4 has 4 cells": CLEAN + "1,2,3,4\n",
    "'2x' under rho_a": CLEAN + "1,2x,3\n",
    "'2.5' under rho is not a number with a decimal comma": "f;rho;phase\n0,5;2.5;60\n",
    "no line is a table's header": "1,2,3\n",
    "line 4: '#DIV/0!' under frequency_hz": CLEAN + "#DIV/0!,2,3\n",
    "line 4: frequency_hz is empty": CLEAN + ",2,3\n",
    "the file is empty": "",
    "a header and no rows": "f,rho,phase\n",
    "'rho' and 'resistivity' mean the same": "f,rho,resistivity,phase\n1,2,2,45\n",
    "the unit 'gon' of phase is not known": "f,rho,phase\nHz,ohm m,gon\n1,2,50\n",
    "no column is a frequency": "rho,phase\n2,45\n",
    "frequency and period contradict": "f,period,rho,phase\n10,10,2,45\n",
    "two sets of columns give the xy component": "f,rho,phase,rho_te,phase_te\n1,2,45,2,45\n",
    "the column rho lacks its partner": "f,rho\n1,2\n",
    "no column holds data": "f,rho_err\n1,2\n",
    "limit of 10,000": CLEAN + "1,2,3\n" * 10_000,
    "a workbook or archive": "PK\3\4",
    "cut short": edi_text(MADE).partition(">ZYXR")[0],
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_cannot_be_read_names_its_cause(load, cause):
    with pytest.raises(InputError, match=cause):
        load(REFUSED[cause])


def test_a_missing_or_oversized_file_is_named(tmp_path):
    path = tmp_path / "site.edi"
    with pytest.raises(InputError, match=r"site\.edi: No such file"):
        read(path)
    path.write_bytes(bytes(20_000_001))
    with pytest.raises(InputError, match=r"site\.edi: the file is larger than the limit of 20 MB"):
        read(path)


@pytest.mark.parametrize(
    ("heading", "far", "name"), [("site_km", 2500, "2.5 km"), ("x (m)", 2.5, "0.0025 km")]
)
def test_a_profiles_rows_are_gathered_by_position(tmp_path, heading, far, name):
    path = tmp_path / "line.csv"
    path.write_text(f"{heading},f,rho,phase\n2.5,1,30,45\n0,1,10,45\n2.5,10,40,45\n")
    soundings = read_profile_table(path)
    assert list(soundings) == [0, far]
    assert soundings[far].site == name
    assert_allclose(soundings[far].rho_a("xy"), [40, 30])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CLEAN, "add a column site_km"),
        ("site_km,f,rho,phase\n1,1,30,45\n0,1,-10,45\n", "line 3: rho must be positive"),
    ],
)
def test_a_bad_profile_names_its_cause(tmp_path, text, cause):
    (tmp_path / "line.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_profile_table(tmp_path / "line.csv")


def test_edi_keeps_values_and_each_frequencys_own_error_in_any_order(load):
    rising = replace(
        MADE, frequency=MADE.frequency[::-1], impedance=MADE.impedance[::-1], error=MADE.error[::-1]
    )
    back = load(edi_text(rising))
    assert_allclose(back.impedance[:, 0, 1], MADE.impedance[:, 0, 1], rtol=1e-10)  # twelve digits are written
    assert_allclose(back.error, MADE.error, rtol=1e-10)
    assert np.isnan(back.impedance[:, 0, 0]).all()  # an impedance of 0 is missing data
    assert back.site == "=A 'b' c"


def test_the_other_time_factor_is_conjugated(load):
    assert_allclose(load(edi_text(MADE).replace("exp(+i", "exp( - i")).phase("xy"), -MADE.phase("xy"))


def test_minus_zero_degrees_is_south_and_60_seconds_are_a_minute(load):
    placed = load(
        edi_text(MADE).replace("LAT=0.0000000", "LAT=-0:07:28").replace("LONG=0.0000000", "LON=+10:29:60.00")
    )
    assert_allclose([placed.latitude, placed.longitude], [-448 / 3600, 10.5])


def test_xml_entities_stay_text(load, tmp_path):
    (tmp_path / "secret").write_text("secret")
    sounding = load(
        f'<!DOCTYPE x [<!ENTITY a SYSTEM "{(tmp_path / "secret").as_uri()}">]><em_tf><SITE><Id>&a;</Id></SITE><Data>'
        '<Period value="1"><Z><Value output="Ex" input="Hy">1 1</Value></Z></Period></Data></em_tf>'
    )
    assert (sounding.site, sounding.phase("xy")[0]) == ("&a;", 45)


def test_rotation_by_a_right_angle_swaps_the_modes_and_keeps_the_determinant():
    assert_allclose(MADE.curve("xy", rotate=90).impedance, MADE.curve("yx").impedance)
    assert_allclose(MADE.curve("det", rotate=33).impedance, MADE.curve("det").impedance)
    mixed = MADE.impedance[:, 0, 1] + MADE.impedance[:, 1, 0]  # clockwise: x turns towards y
    assert_allclose(MADE.rotated(45).impedance[:, 0, 0], mixed / 2)


def test_a_period_range_is_applied_and_reported():
    curve = MADE.curve(periods=(0.05, 5))
    assert (curve.frequency.tolist(), curve.notes[0]) == ([10, 1], "1 point outside 0.05 to 5 s left out")


def test_text_in_csv_stays_text():
    assert Table("", ["site", "x"], [['=1,"a"', -2.5]]).to_csv() == 'site,x\n"\'=1,""a""",-2.5\n'


def test_mt_metadata_reads_our_edi(tmp_path):
    core = pytest.importorskip("mt_metadata.transfer_functions.core", reason="install the extra `peers`")
    write_edi(replace(MADE, site="made"), tmp_path / "made.edi")
    theirs = core.TF(tmp_path / "made.edi")
    theirs.read()
    assert_allclose(theirs.impedance.data * 4e-4 * np.pi, MADE.impedance, rtol=1e-10)
