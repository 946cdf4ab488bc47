"""Files of our own making."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from retromt import InputError, LayeredEarth, read, synthetic_sounding, write_edi
from retromt.files.csv_writer import csv_text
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


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CLEAN.replace("20", "-20"), "line 3: rho_a must be positive, not -20"),
        ("f;rho;phase\n1,000;20;60\n", "--decimal"),
        ("f,z_real,z_imag\n1,3,4\n", "--z-unit"),
        ("f,rho,phase\n1,3,0.7\n", "may be in radians"),
        (CLEAN + "1,2,3,4\n", "line 4 has 4 cells"),
        (CLEAN + "1,2x,3\n", "'2x' under rho_a"),
        ("1,2,3\n", "no line is a table's header"),
        (CLEAN + "#DIV/0!,2,3\n", "line 4: '#DIV/0!' under frequency_hz"),
        ("", "empty"),
        (CLEAN + "1,2,3\n" * 10_000, "limit of 10,000"),
        (edi_text(MADE).partition(">ZYXR")[0], "cut short"),
    ],
    ids=range(11),
)
def test_what_cannot_be_read_names_its_cause(load, text, cause):
    with pytest.raises(InputError, match=cause):
        load(text)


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
    assert csv_text(["site", "x"], [['=1,"a"', -2.5]]) == 'site,x\n"\'=1,""a""",-2.5\n'


def test_mt_metadata_reads_our_edi(tmp_path):
    core = pytest.importorskip("mt_metadata.transfer_functions.core", reason="install the extra `peers`")
    write_edi(replace(MADE, site="made"), tmp_path / "made.edi")
    theirs = core.TF(tmp_path / "made.edi")
    theirs.read()
    assert_allclose(theirs.impedance.data * 4e-4 * np.pi, MADE.impedance, rtol=1e-10)
