"""Coil tables and XYZ files of our own making."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from retromt import InputError
from retromt.files import read_coils

TABLE = "frequency_hz,in_phase_ppm,quadrature_ppt\n1800,400,0.3\n400,160,0.2\n"
BGR = """\
/FREQUENCY
/ 1800 5400 400
/COILGEOMETRY
/ 1 4 1
/COILSEPERATION
/ 7.5 9 8
/UNITFACTOR
/ 1.
/DUMMY
/ -999.99
/ X Y RECORD H_RADAR H_LASER REAL_1 QUAD_1 REAL_2 QUAD_2 REAL_3 QUAD_3
Line 1.1
0 0 71 35 30      400 300 1 1 160 200
3 4 72 36 -999.99 410 310 1 1 -999.99 210
"""
MAXMIN = """\
/COIL SEPARATION: 100 FEET
110Hz_I 110Hz_Q 220Hz_I 220Hz_Q
5,5 3 6 -4
2.5 1 7 -8
"""


@pytest.fixture
def load(tmp_path):
    def loaded(text, **options):
        (tmp_path / "line.txt").write_text(text)
        return read_coils(tmp_path / "line.txt", **options)

    return loaded


def test_a_table_is_one_sounding_with_a_unit_for_each_column(load):
    line = load(TABLE)
    assert_allclose(line.frequency, [400, 1800])
    assert_allclose(line.q * 1e6, [[160 + 200j, 400 + 300j]])
    assert_allclose(line.height, [np.nan])
    assert_allclose(line.spacing, [np.nan, np.nan])


def test_a_helicopter_line_keeps_its_coplanar_coils(load):
    line = load(BGR)
    assert_allclose(line.frequency, [400, 1800])
    assert_allclose(line.q * 1e6, [[160 + 200j, 400 + 300j], [np.nan, 410 + 310j]])
    assert_allclose(line.spacing, [8, 7.5])
    assert_allclose(line.height, [30, 36])  # the radar stands in for the laser
    assert_allclose(line.record, [71, 72])
    assert_allclose(line.distance, [0, 5])
    assert line.notes == ("5400 Hz is left out: its coils are not horizontal and coplanar",)


def test_a_ground_line_is_in_per_cent_and_counts_its_soundings(load):
    line = load(MAXMIN)
    assert_allclose(line.frequency, [110, 220])
    assert_allclose(line.q * 100, [[5.5 + 3j, 6 - 4j], [2.5 + 1j, 7 - 8j]])
    assert_allclose(line.spacing, [30.48, 30.48])
    assert_allclose(line.record, [1, 2])
    assert_allclose(line.distance, [0, 1])


@pytest.mark.parametrize(("head", "spacing"), [("/COIL SEPARATION:50.0 METRES", 50), ("/", np.nan)])
def test_a_ground_line_with_its_spacing_in_metres_or_without_one(load, head, spacing):
    assert_allclose(load(MAXMIN.replace("/COIL SEPARATION: 100 FEET", head)).spacing, spacing)


@pytest.mark.parametrize(
    ("text", "in_phase"),
    [(TABLE, 160), (BGR.replace("/ 1.\n", "/ 1000\n"), 160), (MAXMIN, 5.5)],
    ids=["table", "BGR", "MaxMin"],
)
def test_the_users_unit_overrides_the_files(load, text, in_phase):
    assert_allclose(load(text, unit="ppt").q[0, 0].real, in_phase / 1000)


def test_a_line_describes_itself_briefly(load):
    assert repr(load(TABLE)) == "<CoilLine: line, 1 sounding, 400 to 1800 Hz>"


def test_an_unknown_unit_is_refused(load):
    with pytest.raises(InputError, match="unit must be ppm, ppt or percent, not 'ppb'"):
        load(TABLE, unit="ppb")


def test_an_empty_unit_factor_is_one(load):
    assert_allclose(load(BGR.replace("/ 1.\n", "/\n")).q, load(BGR).q)


REFUSED = {
    "need the columns in_phase_ppm and quadrature_ppm": "f,in_phase\n400,160\n",
    "no row has both": "f,in_phase,quadrature\n400,160,\n1800,,300\n",
    "line 14 has 10 values for 11 columns": BGR.removesuffix(" 210\n"),
    "a header and no data": BGR[: BGR.index("Line")],
    "UNITFACTOR is not 1": BGR.replace("/ 1.\n", "/ 1000\n"),
    "spacings and geometries do not match": BGR.replace("7.5 9 8", "7.5 9"),
    "do not match the columns": MAXMIN.replace("220Hz_Q", "440Hz_Q"),
    "no frequency has horizontal coplanar coils": BGR.replace("1 4 1", "4"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_cannot_be_read_names_its_cause(load, cause):
    with pytest.raises(InputError, match=cause):
        load(REFUSED[cause])
