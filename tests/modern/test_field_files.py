"""Other people's real files, against values from an independent parser."""

import csv
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

from retromt import InputError, read, read_all
from support import FIELD_DATA, ONE_OF_EACH_FORMAT

pytestmark = pytest.mark.field_data
SURVEYS = FIELD_DATA / "surveys"


def read_field(name):
    return read(FIELD_DATA / name)


def assert_as_expected(sounding, row):
    """Hold a sounding to one row of expected.csv, in which an empty cell is a missing value."""
    assert sounding.site == row["site"]
    assert len(sounding.frequency) == int(row["n_frequencies"])
    is_this_frequency = np.isclose(sounding.frequency, float(row["frequency_hz"]), rtol=1e-5, atol=0)
    index = np.flatnonzero(is_this_frequency)[0]
    for mode in ("xy", "yx"):
        rho = float(row[f"rho_{mode}"] or "nan")
        phase = float(row[f"phase_{mode}"] or "nan")
        # The tolerances admit either the Z or the rho columns of a file.
        assert_allclose(sounding.rho_a(mode)[index], rho, rtol=2e-3, err_msg=row["file"])
        assert_allclose(sounding.phase(mode)[index], phase, atol=0.1, err_msg=row["file"])


def test_every_file_gives_the_independent_parsers_values():
    lines = (FIELD_DATA / "expected.csv").read_text().splitlines()
    rows = [row for row in csv.DictReader(lines) if row["frequency_hz"]]
    assert len(rows) == 108  # three frequencies of each of the 36 files with impedances
    for row in rows:
        sounding = read_field(row["file"])
        assert_as_expected(sounding, row)


def test_a_tipper_alone_is_refused():
    with pytest.raises(InputError, match=r"ysw212\.zss: the file has no impedances"):
        read_field("tipper_only_ysw212.zss")


def test_spectra_give_the_impedances_that_winglink_made_of_them():
    ours = read_field("phoenix_spectra_15125a.edi").impedance
    theirs = read_field("winglink_15125a.edi").impedance
    # A small diagonal element is a difference of large spectra, so it is held to the tensor's size.
    size = np.abs(theirs).max(axis=(1, 2), keepdims=True)
    assert_allclose(ours / size, theirs / size, atol=1e-5, rtol=0)
    off_diagonal = np.array([[False, True], [True, False]])
    assert_allclose(ours[:, off_diagonal], theirs[:, off_diagonal], rtol=1e-5)


def test_edi_and_xml_of_one_site_have_the_same_errors():
    """The converter squared the EDI file's errors, which are each part's, and so left its own definition."""
    from_edi = read_field("rho_phase_s08.edi").relative_errors("xy")
    from_xml = read(FIELD_DATA / "emtf_s08.xml", variance="part").relative_errors("xy")
    assert_allclose(from_edi, from_xml, rtol=0.03)


@pytest.mark.parametrize(
    "name",
    [
        "no_variance_21pbs.edi",  # its variances are absent
        "metronix_geo858.edi",  # zero
        "ansir_vic100.edi",  # NaN
        "lowercase_bp04.edi",  # INF
        "samtex_kap130.edi",  # marked as empty
    ],
)
def test_unknown_errors_cost_no_datum(name):
    sounding = read_field(name)
    has_datum = np.isfinite(sounding.impedance)
    error_is_unknown = np.isnan(sounding.error[has_datum])
    assert error_is_unknown.any()
    assert sounding.curve().error.min() >= 0.025  # the default floor


@pytest.mark.parametrize(
    ("name", "quadrant", "remark"),
    [
        ("birrp_bp05.j", "fold", "check the calibration and the sign convention"),
        ("zonge_2813.avg", "drop", "xy is stored 180 degrees off"),
        ("egbert_pkd.zrr", "drop", "2 points with repeated frequencies averaged"),
        ("winglink_15125a.edi", "drop", "dropped for a phase outside"),
        ("profile/pb27c.edi", "drop", "far from 1-D"),
    ],
)
def test_oddities_are_reported(name, quadrant, remark):
    curve = read_field(name).curve(quadrant=quadrant)
    remarks = " ".join(curve.notes + curve.warnings)
    assert remark in remarks


@pytest.mark.parametrize(
    ("name", "degrees"),
    [
        ("geotools_kb0001.j", -30),  # the file's AZIMUTH
        ("egbert_pkd.zrr", 87),  # the orientation of its Hx
    ],
)
def test_a_stored_angle_is_reported(name, degrees):
    assert read_field(name).rotation[0] == degrees


def test_an_edi_files_rotation_is_reported():
    assert read_field("samtex_kap130.edi").rotation.any()


def test_a_longitude_beyond_180_degrees_is_west():
    stored_longitude = 239.457
    assert read_field("egbert_pkd.zrr").longitude == pytest.approx(stored_longitude - 360)


@pytest.mark.parametrize("name", ["no_variance_21pbs.edi", "birrp_bp05.j"])
def test_a_zero_or_blank_position_is_unknown(name):
    assert read_field(name).latitude is None


def test_the_reference_latitude_serves_where_there_is_no_other():
    assert read_field("samtex_kap130.edi").latitude < 0


def test_a_longitude_with_a_leading_plus_is_east():
    assert read_field("cgg_egc.edi").longitude > 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "latin-1"])
def test_xml_with_a_bare_ampersand_is_read_in_any_encoding(tmp_path, encoding):
    original = FIELD_DATA / "emtf_s08.xml"
    text = original.read_text(encoding="utf-8")
    with_ampersand, changes = re.subn("<Id>s08", "<Notes>R&D; né</Notes><Id>s08", text, count=1)
    assert changes == 1
    copy = tmp_path / "copy.txt"
    copy.write_text(with_ampersand, encoding=encoding)
    assert_allclose(read(copy).impedance, read(original).impedance)


@pytest.mark.parametrize("name", ONE_OF_EACH_FORMAT)
def test_a_file_cut_short_is_refused(tmp_path, name):
    whole = (FIELD_DATA / name).read_bytes()
    lines = whole.splitlines(keepends=True)
    copy = tmp_path / name
    for share in (0.3, 0.5, 0.7):
        kept = int(share * len(lines))
        copy.write_bytes(b"".join(lines[:kept]))
        with pytest.raises(InputError, match=name):
            read(copy)


def test_zonges_lines_give_the_independent_parsers_values():
    rows = list(csv.DictReader((SURVEYS / "expected.csv").read_text().splitlines()))
    assert len(rows) == 6
    for row in rows:
        sounding = read(SURVEYS / row["file"], site=row["site"])
        assert_as_expected(sounding, row)
        assert "CSAMT" in sounding.warnings[0]


def test_occams_file_has_the_sites_of_the_profile():
    names = {sounding.site for sounding in read_all(SURVEYS / "occam2d_pb.dat")}
    assert names == {read(path).site for path in (FIELD_DATA / "profile").iterdir()}


def test_modems_example_is_conjugated_into_the_first_quadrant():
    soundings = read_all(SURVEYS / "modem_block2.dat")
    assert len(soundings) == 3
    for sounding in soundings:
        assert 0 < sounding.phase("xy")[0] < 90


def test_a_table_without_a_header():
    path = SURVEYS / "no_header_sno.data"
    period, rho, phase, rho_error, phase_error = np.loadtxt(path, unpack=True)
    sounding = read(path, columns="period,rho,phase,rho_error,phase_error")
    assert_allclose(
        [1 / sounding.frequency, sounding.rho_a("xy"), sounding.phase("xy")], [period, rho, phase]
    )
    assert_allclose(sounding.relative_errors("xy"), [rho_error / rho / 2, np.radians(phase_error)])
