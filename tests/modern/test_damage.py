"""Seeded damage to a file of each format gives soundings or a clear error, and nothing else."""

import random

import numpy as np
import pytest

from packing import workbook
from retromt import InputError, read_all
from support import FIELD_DATA, ONE_OF_EACH_FORMAT, ROOT

CASES = ROOT / "tests" / "modern" / "cases"
REAL = [*ONE_OF_EACH_FORMAT, "surveys/modem_block2.dat"]
SYNTHETIC = [
    "two_sites.edi",
    "j_two_sites.j",
    "amtavg_two_stations.avg",
    "csamt_exhy.avg",
    "modem_two_sites.dat",
    "occam1d.dat",
    "occam2d.dat",
    "two_stations.csv",
    "newline_in_remark.csv",
    "one_site.zip",
]
DAMAGED_COPIES = 120
HEAD_BYTES = 1500  # half of all damage goes here, where most of a file's syntax is
PATCHES = [b"", b"\n", b"-", b"9e999 ", b"0 ", b"nan", b">", b"\xff\0", b"//", b"="]
BYTES_LOST = [0, 1, 12, 400]  # under a patch


def damaged(rng, whole):
    """A file's bytes, with a patch in place of a few of them."""
    reach = rng.choice([min(HEAD_BYTES, len(whole)), len(whole)])
    start = rng.randrange(reach)
    patch = rng.choice(PATCHES)
    end = start + rng.choice(BYTES_LOST)
    return whole[:start] + patch + whole[end:]


def assert_damage_is_met(whole, copy, **options):
    rng = random.Random(copy.name)
    refused = 0
    for _ in range(DAMAGED_COPIES):
        copy.write_bytes(damaged(rng, whole))
        try:
            curves = [sounding.curve(quadrant="fold") for sounding in read_all(copy, **options)]
        except InputError as error:
            refused += 1
            assert "\n" not in str(error)
        else:
            assert all(np.isfinite(curve.impedance).all() for curve in curves)
    assert 0 < refused < DAMAGED_COPIES


@pytest.mark.field_data
@pytest.mark.parametrize("name", REAL)
def test_real_files(tmp_path, name):
    original = FIELD_DATA / name
    assert_damage_is_met(original.read_bytes(), tmp_path / original.name)


@pytest.mark.parametrize("name", SYNTHETIC)
def test_synthetic_files(tmp_path, name):
    assert_damage_is_met((CASES / name).read_bytes(), tmp_path / name)


def test_a_table_without_a_header(tmp_path):
    whole = (CASES / "no_header.txt").read_bytes()
    assert_damage_is_met(whole, tmp_path / "bare.txt", columns="period,rho,phase,rho_error,phase_error")


def test_a_workbook(tmp_path):
    rows = [["f", "rho", "phase"], [10, 100, 50], [1, 40, 60]]
    assert_damage_is_met(workbook(Data=rows), tmp_path / "book.xlsx")
