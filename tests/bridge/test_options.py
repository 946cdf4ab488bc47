"""The commands' rarer options, each against a known earth or a printed value."""

import hashlib
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt
from porting import PORTS, TARGETS
from retromt_emulation.commodore import roms
from support import ROOT, SUCCESS, noisy

STATION_NEW = ROOT / "bridge" / "retromt_bridge" / "papers" / "fischer" / "coprod_new.csv"
BASIN = ROOT / "examples" / "basin.edi"
FREQUENCY = np.geomspace(1e3, 1e-3, 31)
EARTH = retromt.LayeredEarth([100, 10, 1000], [500, 2000])
CLEAN = retromt.Curve(FREQUENCY, EARTH.impedance(FREQUENCY))


@pytest.fixture
def saved(tmp_path):
    def save(curve):
        (tmp_path / "site.csv").write_text(curve.table().to_csv())
        return tmp_path / "site.csv"

    return save


def earth_of(found):
    return retromt.LayeredEarth(found["rho_ohm_m"], found["thickness_m"])


@pytest.mark.parametrize("target", TARGETS)
def test_field_finds_the_papers_conductor_under_station_new(cli, target):
    found = cli("invert", STATION_NEW, "--method", "fischer", "--field", "--on", target, "--json").json
    earth = earth_of(found)
    # The paper has 86 ohm m from 18 to 46 km, between 350 and 380.
    assert earth.depth[0] < 32e3 < earth.depth[1]
    assert earth.rho[1] < min(earth.rho[0], earth.rho[2]) / 2


def test_field_takes_no_inner_phase(cli, saved):
    measured = retromt.read(STATION_NEW).curve()
    turn = np.zeros(len(measured))
    turn[1:-1] = 0.2
    models = []
    for curve in (measured, measured.with_impedance(measured.impedance * np.exp(1j * turn))):
        models.append(
            cli("invert", saved(curve), "--method", "fischer", "--field", "--json").json["rho_ohm_m"]
        )
    assert_allclose(*models, rtol=1e-9)  # the file keeps every digit


@pytest.mark.parametrize("flag", ["--smooth", "--scan"])
def test_an_addition_for_noisy_data_comes_nearer_the_truth(cli, saved, flag):
    rng = np.random.default_rng(0)
    plain = []
    helped = []
    for _ in range(15):
        path = saved(noisy(rng, CLEAN, 0.1))
        plain.append(CLEAN.misfit(earth_of(cli("invert", path, "--method", "fischer", "--json").json)))
        helped.append(CLEAN.misfit(earth_of(cli("invert", path, "--method", "fischer", flag, "--json").json)))
    assert np.median(helped) < np.median(plain)


def test_smoothing_leaves_a_quadratic_as_it_is():
    x = np.log(FREQUENCY)
    curve = CLEAN.with_impedance(np.exp(0.5 * x + 0.01 * x**2 + 1j * (0.7 + 0.002 * x**2)))
    assert_allclose(retromt.fischer.smoothed(curve).impedance, curve.impedance, rtol=1e-12)


def test_the_complex_variant_has_no_imaginary_parts_over_two_layers_alone(cli, saved):
    frequency = np.array([400.0, 900, 1600])

    def estimate(rho, thickness):
        path = saved(retromt.Curve(frequency, retromt.response(rho, thickness, frequency)))
        [found] = cli("invert", path, "--method", "rodemann", "--variant", "complex", "--json").json[
            "estimates"
        ]
        return found

    two = estimate([100, 1000], [100])
    assert_allclose(
        [two["rho1"], two["rho2"], two["h"]], [100, 1000, 100], rtol=1e-9
    )  # exact but for rounding
    assert_allclose([two["rho1_imag"], two["rho2_imag"], two["h_imag"]], 0, atol=1e-6)
    three = estimate([100, 1000, 100], [100, 300])
    assert abs(three["h_imag"]) > 1


def test_fix_holds_its_values_and_the_rest_comes_back(cli, saved):
    found = cli(
        "invert", saved(CLEAN), "--method", "layers", "--fix", "rho1=100", "--fix", "H2=2000", "--json"
    ).json
    assert_allclose([*found["rho_ohm_m"], *found["thickness_m"]], [100, 10, 1000, 500, 2000], rtol=1e-6)
    wrong = cli("invert", saved(CLEAN), "--method", "layers", "--fix", "rho1=70,h1=300", "--json").json
    assert_allclose([wrong["rho_ohm_m"][0], wrong["thickness_m"][0]], [70, 300], rtol=1e-14)
    assert_allclose(wrong["rho_range_ohm_m"][0], 70, rtol=1e-14)
    assert wrong["rms"] > 1


@pytest.mark.gfortran
def test_single_precision_keeps_its_seven_digits_and_says_so(cli):
    def compared(precision):
        done = cli(
            "compare", BASIN, "--method", "siemon", "--on", "fortran", "--precision", precision, "--json"
        )
        [row] = done.json["targets"]
        assert (row["precision"], row["verdict"]) == (precision, "agrees")
        return row["digits"]

    assert compared("single") < 24 * np.log10(2) < compared("double")


@pytest.mark.gfortran
def test_a_reproduction_in_single_precision_names_each_arithmetic_rightly(cli):
    out = cli("reproduce", "rodemann", "--on", "fortran", "--precision", "single", "--all").out
    _, _, table = out.partition("digits of rho_2 that survive")
    headings, _rule, *rows = table.splitlines()[1:7]
    assert headings.split()[3:] == ["IEEE", "single", "IEEE", "double"]
    single, double = map(float, rows[-1].split()[3:])
    assert single < 7 < double  # the last row loses seven digits


@pytest.mark.parametrize("target", PORTS)
def test_a_profile_comes_back_on_a_port(cli, tmp_path, target):
    rows = ["site_km,frequency_hz,rho_a,phase_deg"]
    for km, first in enumerate([400, 500, 625]):  # linear in the logarithm, which two nodes can follow
        curve = retromt.Curve(
            FREQUENCY[::6], retromt.response([100, 10, 1000], [first, 2000], FREQUENCY[::6])
        )
        rows += [f"{km},{row['frequency_hz']},{row['rho_a']},{row['phase_deg']}" for row in curve.table()]
    (tmp_path / "line.csv").write_text("\n".join(rows))
    known = ("--fix", "rho2=10", "--borehole", "0:400")
    found = cli("profile", tmp_path / "line.csv", *known, "--on", target, "--json").json
    assert found["target"] == target
    # The iteration stops at a gain of 1e-6 in the sum of squares, which leaves the parameters open by its root.
    assert_allclose(found["rho_ohm_m"], [100, 10, 1000], rtol=1e-3)
    assert_allclose(
        [site["depth_m"] for site in found["sites"]], [[400, 2400], [500, 2500], [625, 2625]], rtol=1e-3
    )


def test_roms_are_installed_and_listed(cli, tmp_path, monkeypatch):
    image = b"a stand-in".ljust(8192)
    stand_ins = {hashlib.sha256(image).hexdigest(): ("c64", "basic"), "0" * 64: ("c64", "kernal")}
    monkeypatch.setattr(roms, "ORIGINALS", stand_ins)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("RETROMT_ROMS", raising=False)
    (tmp_path / "mine").mkdir()
    assert cli("roms", "install", tmp_path / "mine").status == 2
    assert cli("roms", "list").out.count("not found") == 2

    (tmp_path / "mine" / "any name").write_bytes(image)
    assert "any name" in cli("roms", "install", tmp_path / "mine").out
    (tmp_path / "mine" / "any name").unlink()
    basic, kernal = cli("roms", "list").out.splitlines()
    assert Path(basic.split(maxsplit=2)[2]).read_bytes() == image
    assert kernal.split() == ["c64", "kernal", "not", "found"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--method fischer --scan --on c64", "Python only"),
        ("--method fischer --smooth --on c64", "Python only"),
        ("--method fischer --scan --field", "give one"),
        ("--method rodemann --variant complex --on c64", "Python only"),
        ("--method layers --fix rho1", "NAME=VALUE"),
        ("--method layers --fix rho9=3", "'rho9' cannot be fixed"),
    ],
)
def test_options_that_do_not_fit_are_refused(cli, options, cause):
    done = cli("invert", BASIN, *options.split())
    assert done.status == 2
    assert cause in done.err


def test_a_useless_error_floor_is_one_warning_in_the_commands_unit(cli, recwarn):
    assert "warning: the error floor is 500 % of |Z|" in cli("invert", BASIN, "--error-floor", 500).err
    assert not recwarn.list


@pytest.mark.gfortran
def test_what_single_precision_is_too_short_for_is_untestable(cli):
    done = cli("reproduce", "janoth", "rodemann", "--on", "fortran", "--precision", "single", "--json")
    assert done.status == SUCCESS, done.err
    reasons = [claim["reason"] for claim in done.json["claims"] if claim["target"] == "fortran"]
    assert any("too few digits" in reason for reason in reasons)


@pytest.mark.gfortran
def test_single_precision_finds_the_half_spaces_of_coil_data(cli):
    command = ("dipole", ROOT / "examples" / "helicopter.csv", "--height", 30, "--spacing", 8, "--json")
    single = cli(*command, "--on", "fortran", "--precision", "single").json["rho_ohm_m"]
    # The fit ends at a misfit of 1e-4, and ln rho changes at most some ten times as much as ln q.
    assert single == pytest.approx(cli(*command).json["rho_ohm_m"], rel=1e-3)
