"""Other people's real files, against values from an independent parser."""

import csv
import random
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

from retromt import InputError, read
from support import FIELD_DATA

pytestmark = pytest.mark.field_data
ONE_OF_EACH = [
    "lowercase_bp04.edi",
    "rho_phase_s08.edi",
    "quantec_spectra.edi",
    "emtf_s08.xml",
    "birrp_bp05.j",
    "egbert_pkd.zrr",
    "zonge_24.avg",
]
DAMAGED_COPIES = 120
HEAD_BYTES = 1500  # half of all damage goes here, where most of a file's syntax is
PATCHES = [b"", b"\n", b"-", b"9e999 ", b"0 ", b"nan", b">", b"\xff\0", b"//", b"="]


def field(name):
    return read(FIELD_DATA / name)


def changed(tmp_path, name, old, new, encoding="utf-8"):
    text, count = re.subn(old, new, (FIELD_DATA / name).read_text(encoding="utf-8"), count=1)
    assert count
    (tmp_path / "copy.txt").write_text(text, encoding=encoding)
    return read(tmp_path / "copy.txt")


def test_every_expected_row():
    lines = (FIELD_DATA / "expected.csv").read_text().splitlines()
    rows = [row for row in csv.DictReader(lines) if row["frequency_hz"]]
    assert len(rows) == 108
    for row in rows:
        sounding = field(row["file"])
        assert (sounding.site, len(sounding.frequency)) == (row["site"], int(row["n_frequencies"]))
        is_this_frequency = np.isclose(sounding.frequency, float(row["frequency_hz"]), rtol=1e-5, atol=0)
        index = np.flatnonzero(is_this_frequency)[0]
        for mode in ("xy", "yx"):  # the tolerances admit either the Z or the rho columns of a file
            rho = float(row[f"rho_{mode}"] or "nan")
            phase = float(row[f"phase_{mode}"] or "nan")
            assert_allclose(sounding.rho_a(mode)[index], rho, rtol=2e-3, err_msg=row["file"])
            assert_allclose(sounding.phase(mode)[index], phase, atol=0.1, err_msg=row["file"])


def test_a_tipper_alone_is_refused():
    with pytest.raises(InputError, match=r"ysw212\.zss: the file has no impedances"):
        field("tipper_only_ysw212.zss")


def test_spectra_give_the_impedances_that_winglink_made_of_them():
    ours = field("phoenix_spectra_15125a.edi").impedance
    theirs = field("winglink_15125a.edi").impedance
    # A small diagonal element is a difference of large spectra.
    size = np.abs(theirs).max(axis=(1, 2), keepdims=True)
    assert_allclose(ours / size, theirs / size, atol=1e-5, rtol=0)
    assert_allclose(ours[:, [0, 1], [1, 0]], theirs[:, [0, 1], [1, 0]], rtol=1e-5)


def test_edi_and_xml_of_one_site_have_the_same_errors():
    assert_allclose(
        field("rho_phase_s08.edi").relative_errors("xy"),
        field("emtf_s08.xml").relative_errors("xy"),
        rtol=0.03,
    )


@pytest.mark.parametrize(
    "name",
    [
        "no_variance_21pbs.edi",
        "metronix_geo858.edi",
        "ansir_vic100.edi",
        "lowercase_bp04.edi",
        "samtex_kap130.edi",
    ],
)
def test_unknown_errors_cost_no_datum(name):
    sounding = field(name)
    assert np.isnan(sounding.error[np.isfinite(sounding.impedance)]).any()
    assert sounding.curve().error.min() >= 0.025


@pytest.mark.parametrize(
    ("name", "remark"),
    [
        ("birrp_bp05.j", "check the calibration and the sign convention"),
        ("zonge_2813.avg", "xy is stored 180 degrees off"),
        ("egbert_pkd.zrr", "2 points with repeated frequencies averaged"),
        ("winglink_15125a.edi", "dropped for a phase outside"),
        ("profile/pb27c.edi", "far from 1-D"),
    ],
)
def test_oddities_are_reported(name, remark):
    curve = field(name).curve(quadrant="fold" if name.endswith(".j") else "drop")
    assert remark in " ".join(curve.notes + curve.warnings)


def test_stored_angles_and_positions():
    assert [field(name).rotation[0] for name in ("geotools_kb0001.j", "egbert_pkd.zrr")] == [-30, 87]
    assert field("egbert_pkd.zrr").longitude == pytest.approx(239.457 - 360)
    assert field("no_variance_21pbs.edi").latitude is field("birrp_bp05.j").latitude is None
    assert field("samtex_kap130.edi").latitude < 0 < field("cgg_egc.edi").longitude
    assert field("samtex_kap130.edi").rotation.any()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "latin-1"])
def test_xml_with_a_bare_ampersand_in_any_encoding(tmp_path, encoding):
    copy = changed(tmp_path, "emtf_s08.xml", "<Id>s08", "<Notes>R&D; né</Notes><Id>s08", encoding)
    assert_allclose(copy.impedance, field("emtf_s08.xml").impedance)


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_a_file_cut_short_is_refused(tmp_path, name):
    lines = (FIELD_DATA / name).read_bytes().splitlines(keepends=True)
    for share in (0.3, 0.5, 0.7):
        (tmp_path / name).write_bytes(b"".join(lines[: int(share * len(lines))]))
        with pytest.raises(InputError, match=name):
            read(tmp_path / name)


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_a_damaged_file_gives_a_sounding_or_a_clear_error(tmp_path, name):
    rng = random.Random(name)
    whole = (FIELD_DATA / name).read_bytes()
    refused = 0
    for _ in range(DAMAGED_COPIES):
        start = rng.randrange(rng.choice([HEAD_BYTES, len(whole)]))
        patch = rng.choice(PATCHES)
        end = start + rng.choice([0, 1, 12, 400])
        (tmp_path / name).write_bytes(whole[:start] + patch + whole[end:])
        try:
            assert np.isfinite(read(tmp_path / name).curve(quadrant="fold").impedance).all()
        except InputError as error:
            refused += 1
            assert "\n" not in str(error)
    assert 0 < refused < DAMAGED_COPIES
