import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt
from retromt import Curve, LayeredEarth, fischer
from retromt_bridge.papers.fischer import examples
from support import FIELD_DATA, noisy, random_earth

FREQUENCY = np.geomspace(1e3, 1e-3, 31)


def test_single_steps_and_the_start_of_example_1():
    curve = examples.jones()
    step = fischer.two_layer_step(curve.period[:2], curve.y[:2], 500)
    assert_allclose(
        [*step.gamma, step.q[1], step.a[1]], [1.247799, 0.989036, -0.176178, -0.473681], atol=1e-6
    )
    assert fischer.starting_value(curve) == pytest.approx(493.95, rel=1e-3)


def test_example_1_takes_five_periods_and_fits_the_last_exactly():
    curve = examples.jones()
    found = fischer.invert(curve, 500)
    assert_allclose(curve.period[found.accepted], [16, 160, 250, 6300, 10000])
    assert_allclose(found.earth.rho, [500, 63.777, 619.06, 716.93, 0.64026, 0.82212], rtol=2e-4)
    assert_allclose(found.earth.depth, [22261, 46544, 97403, 603430, 607290], rtol=2e-4)
    assert_allclose(found.earth.impedance(1e-4), curve.impedance[-1], rtol=1e-9)
    assert len(fischer.invert(curve, 500, "gamma").earth.rho) == 8


def test_example_2_after_merging():
    found = fischer.invert(examples.fischer(), 450, "depth")
    assert [k - 15 for k in found.accepted] == [-15, -13, -9, -8, -7, -6, -5, -4, 1, 6, 10]
    assert_allclose(fischer.merge(found.earth).rho, [450, 50.825, 28.051, 38.945, 5062.7, 9650.3], rtol=2e-4)
    assert_allclose(fischer.merge(found.earth).thickness, [100.02, 373.08, 2917.9, 6026.1, 44243], rtol=2e-4)


def test_example_3_by_the_field_procedure():
    measured = examples.station_new()
    made = fischer.field_curve(measured, examples.NEW_ANCHORS)
    assert_allclose([end.rho for end in made.ends], [[291.21, 73.387], [220.85, 78.616]], rtol=1e-3)
    assert_allclose(made.curve.phase[[0, 9, 14]], [55.41, 37.74, 49.95], atol=0.01)
    earth = fischer.invert(made.curve, made.ends[0].rho[0]).earth
    assert_allclose([*earth.rho, *earth.depth], [291.2, 91.9, 380.6, 62.4, 18400, 48200, 250500], rtol=0.01)


def test_the_dispersion_relations_give_the_response():
    def rho_a(period):
        return retromt.apparent_resistivity(1 / period, examples.JONES.impedance(1 / period))

    def phase(period):
        return retromt.phase(examples.JONES.impedance(1 / period))

    period = np.geomspace(10, 1e4, 7)
    assert_allclose(fischer.phase_from_rho(rho_a, period), phase(period), atol=0.002)
    assert_allclose(fischer.rho_from_phase(phase, period, 500), rho_a(period), rtol=1e-6)


def test_uniform_data_give_a_half_space():
    assert_allclose(fischer.invert(Curve(FREQUENCY, LayeredEarth([7]).impedance(FREQUENCY))).earth.rho, [7])


@pytest.mark.parametrize(("noise", "median"), [(0.02, 0.04), (0.05, 0.065)])
def test_robustness(noise, median):
    rng, plain, scanned = np.random.default_rng(8), [], []
    for k in range(150):
        earth = random_earth(rng, rng.integers(3, 6))
        clean = Curve(FREQUENCY, earth.impedance(FREQUENCY))
        data = noisy(rng, clean, noise)
        plain.append(clean.misfit(fischer.invert(data, earth.rho[0]).earth.impedance(FREQUENCY)))
        if k < 50:
            scanned.append(clean.misfit(fischer.scan(data).earth.impedance(FREQUENCY)))
    assert np.median(plain) < median
    assert np.mean(np.array(scanned) > 0.1) <= 0.02


@pytest.mark.field_data
@pytest.mark.parametrize(
    ("name", "listed"),
    [
        ("empower_701.edi", 0.069),
        ("cgg_egc.edi", 0.058),
        ("metronix_geo858.edi", 0.070),
        ("profile/pb23c.edi", 0.163),
    ],
)
def test_real_files(cli, name, listed):
    assert cli("invert", FIELD_DATA / name, "--method", "fischer", "--json").json["misfit"] <= 1.1 * listed


@pytest.mark.parametrize(("bias", "compatible"), [(0, True), (8, False)])
def test_a_phase_bias_is_found_and_named(cli, tmp_path, bias, compatible):
    curve = examples.jones()
    np.savetxt(
        tmp_path / "a.txt", np.c_[curve.period, curve.rho_a, curve.phase + bias], header="period rho phase"
    )
    done = cli("invert", tmp_path / "a.txt", "--method", "fischer", "--dispersion", "--json")
    assert done.json["dispersion"]["compatible"] is compatible
    assert ("poor fit" in done.err) is not compatible
