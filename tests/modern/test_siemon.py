import numpy as np
import pytest
from numpy.testing import assert_allclose

from porting import TARGETS, agreed
from retromt import Curve, LayeredEarth, siemon, skin_depth
from retromt_bridge.papers.siemon import example, jobs
from retromt_bridge.papers.siemon.example import MODEL, Coils
from retromt_bridge.targets import make_target
from support import FIELD_DATA

DECADES = np.array([10, 100, 1e3, 1e4, 1e5])
PPM = {
    (30, 8): [0.483 + 7.204j, 15.941 + 56.579j, 135.295 + 325.776j, 1269.398 + 836.239j, 2052.104 + 539.969j],
    (1, 10): [1.261 + 84.621j, 52.787 + 806.409j, 960.94 + 7168.13j, 28291.1 + 43546.1j, 112349.9 + 45731.8j],
    (1, 100): [
        1084.5 + 8792.9j,
        37306.3 + 51721.1j,
        192536.6 - 40141.2j,
        -746394.7 - 613019.6j,
        -848580.2 - 102523.4j,
    ],
}
NO_FIT = [np.nan] * 3
POINTS = {
    (30, 8): [
        [15.201, 9.178, 107.29],
        [29.023, -1.978, 40.893],
        [13.737, 3.146, 12.473],
        [18.750, 5.186, 8.632],
    ],
    (1, 10): [[16.398, 3.813, 105.72], NO_FIT, [10.750, 5.098, 13.349], [7.604, 6.938, 9.132]],
}


@pytest.mark.parametrize("target", TARGETS)
def test_tabulated_values(target):
    mt = agreed(jobs.transform_job(Curve(DECADES[::2], MODEL.impedance(DECADES[::2]))), target)
    assert_allclose(
        [mt["ZS"], mt["RHO"], mt["ZV"]],
        [[8.80157, 49.9922, 311.607], [17.828, 33.241, 66.577], [10.084, 92.098, 1298.6]],
        rtol=1e-4,
    )
    for system, ppm in PPM.items():
        found = agreed(jobs.response_job(MODEL, DECADES, *system), target)
        assert_allclose(found["IP"] + 1j * found["QUAD"], ppm, rtol=1e-4, atol=1e-3)
    for system, points in POINTS.items():
        found = jobs.half_spaces_from(
            agreed(example.model_data_job(DECADES[1:], Coils(*system), make_target(target)), target)
        )
        assert_allclose([found.rho, found.depth], np.transpose(points)[::2], rtol=1e-3)
        assert_allclose(found.top, np.transpose(points)[1], atol=0.02)


def test_the_minima_of_figures_2_and_4():
    at = example.minima(lambda f: siemon.transform(Curve(f, MODEL.impedance(f))).rho_star)
    assert_allclose(siemon.transform(Curve(at, MODEL.impedance(at))).z_c, [10.48, 105.18], rtol=0.005)
    at = np.array([34490, 102.9])
    found = siemon.fit_half_spaces(at, siemon.coil_response(MODEL, at, 30, 8), 30, 8)
    assert_allclose(
        [found.rho, found.depth, found.sengpiel_depth(30)],
        [[8.843, 15.20], [9.78, 105.9], [9.83, 86.5]],
        rtol=0.01,
    )


def test_the_closed_form_on_the_ground():
    x = np.sqrt(2j) * 50 / skin_depth(10, DECADES)
    exact = 2 / x**2 * (9 - (9 + 9 * x + 4 * x**2 + x**3) * np.exp(-x)) - 1
    assert_allclose(siemon.coil_response(LayeredEarth([10]), DECADES, 0, 50), exact, rtol=1e-6)


def test_random_earths_agree_with_empymod():
    empymod, rng = pytest.importorskip("empymod"), np.random.default_rng(7)
    for height, spacing in [*PPM] * 3:
        earth = LayeredEarth(10 ** rng.uniform(0, 3, 4), rng.uniform(2, 50, 3))
        place = {
            "src": [0, 0, -height],
            "rec": [spacing, 0, -height],
            "freqtime": DECADES,
            "ab": 66,
            "verb": 0,
        }
        secondary = empymod.dipole(
            depth=[0, *earth.depth],
            res=[2e20, *earth.rho],
            epermH=[0] * 5,
            epermV=[0] * 5,
            xdirect=None,
            **place,
        )
        primary = empymod.dipole(depth=[], res=[2e20], epermH=[0], epermV=[0], xdirect=True, **place)
        assert_allclose(siemon.coil_response(earth, DECADES, height, spacing), secondary / primary, rtol=1e-6)


@pytest.mark.parametrize("system", PPM)
def test_half_spaces_come_back(system):
    rho, frequency = np.array([[1.0], [100], [1000]]), np.geomspace(10, 3e5, 19)
    found = siemon.fit_half_spaces(
        frequency, siemon.coil_responses(rho, [], frequency, *system), *system, rule="fine"
    )
    assert_allclose(found.rho / rho, 1, rtol=1e-6)
    assert_allclose(found.top, 0, atol=1e-4)


@pytest.mark.field_data
def test_the_langeoog_line(cli, tmp_path):
    done = cli(
        "dipole", FIELD_DATA / "dipole" / "langeoog_hem_line16.xyz", "--json", "--plot", tmp_path / "a.png"
    )
    found, k = done.json, done.json["record"].index(68427)
    assert (np.shape(found["rho_ohm_m"]), found["gaps"]) == ((595, 5), 0)
    assert "5400 Hz is left out" in done.err
    assert_allclose(
        [found["rho_ohm_m"][0], found["rho_ohm_m"][k]],
        [[0.994, 1.089, 1.116, 1.015, 1.023], [2.615, 9.24, 17.26, 32.71, 48.70]],
        rtol=1e-3,
    )
    assert_allclose(
        [found["depth_m"][0], found["depth_m"][k]],
        [[13.03, 6.11, 2.72, 1.19, 0.48], [57.69, 42.60, 28.58, 19.38, 14.72]],
        atol=0.006,
    )


@pytest.mark.field_data
def test_the_maxmin_line_reports_its_gaps(cli):
    done = cli("dipole", FIELD_DATA / "dipole" / "maxmin_50m.xyz", "--height", 1, "--json")
    assert f"{done.json['gaps']} of 1,150 data leave a gap: no half-space fits" in done.err
    assert sum(row.count(None) for row in done.json["rho_ohm_m"]) == done.json["gaps"] < 575


@pytest.mark.parametrize(
    ("row", "height", "spacing", "status", "message"),
    [
        ("1e4,1269,836", 0, 8, 2, "height must be positive"),
        ("1e4,1269,836", 30, -8, 2, "spacing must be positive"),
        ("1e4,-12,836", 30, 8, 0, "negative airborne data"),
        ("1e4,0.1269,0.0836", 30, 8, 0, "in per cent"),
        ("1e4,2.83,4.35", 1, 10, 0, "in per cent"),
    ],
)
def test_bad_coil_data_get_a_message(cli, tmp_path, row, height, spacing, status, message):
    (tmp_path / "a.csv").write_text(f"frequency_hz,in_phase_ppm,quadrature_ppm\n{row}\n")
    done = cli(
        "dipole", tmp_path / "a.csv", "--height", height, "--spacing", spacing, "--plot", tmp_path / "a.png"
    )
    assert done.status == status
    assert message in done.err


def test_forward_then_dipole_on_a_commodore(cli, tmp_path):
    coils = ("--height", 30, "--spacing", 8)
    cli("forward", "--rho", 20, "--frequency", "1000,10000", *coils, "--out", tmp_path / "a.csv")
    assert_allclose(
        cli("dipole", tmp_path / "a.csv", *coils, "--on", "c64", "--json").json["rho_ohm_m"], 20, rtol=1e-4
    )
