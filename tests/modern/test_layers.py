"""Least-squares layers: the automatic choice of their number, their ranges, and fixed values."""

from typing import NamedTuple

import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt
from retromt import Curve, LayeredEarth
from retromt.layers import Fit
from support import FIELD_DATA, noisy, random_earth

FREQUENCY = np.geomspace(1e3, 1e-3, 31)
NOISE = 0.03
FIVE_LAYER_MISFITS = {  # a prototype's least squares, the best of six random starts
    "empower_701.edi": 0.085,
    "cgg_egc.edi": 0.054,
    "metronix_geo858.edi": 0.035,
    "profile/pb23c.edi": 0.084,
}


class Trial(NamedTuple):
    truth: LayeredEarth
    clean: Curve
    fit: Fit  # to a noisy copy of the clean curve


@pytest.fixture(scope="module")
def trials():
    """The automatic inversion of 200 random earths of two to five layers."""
    rng = np.random.default_rng(9)
    made = []
    for _ in range(200):
        layers = rng.integers(2, 6)
        truth = random_earth(rng, layers)
        clean = Curve(FREQUENCY, truth.impedance(FREQUENCY))
        measured = noisy(rng, clean, NOISE)
        made.append(Trial(truth, clean, retromt.invert(measured)))
    return made


def test_auto_ends_within_the_noise_of_the_true_response(trials):
    is_near = []
    for trial in trials:
        response = trial.fit.earth.impedance(FREQUENCY)
        is_near.append(trial.clean.misfit(response) < NOISE)
    assert np.mean(is_near) >= 0.98


def test_auto_seldom_takes_more_than_one_layer_too_many(trials):
    extra_layers = np.array([len(trial.fit.earth.rho) - len(trial.truth.rho) for trial in trials])
    assert np.mean(extra_layers <= 1) >= 0.95


def test_the_ranges_of_resolved_values_hold_the_truth_about_two_times_in_three(trials):
    is_covered = []
    for trial in trials:
        if len(trial.fit.earth.rho) != len(trial.truth.rho):
            continue
        true_values = np.concatenate([trial.truth.rho, trial.truth.thickness])
        ranges = np.vstack([trial.fit.rho_range, trial.fit.thickness_range])
        low, high = ranges.T
        is_inside = (low <= true_values) & (true_values <= high)
        is_covered.extend(is_inside[trial.fit.resolved])
    coverage = np.mean(is_covered)  # the ranges are those of 68 %
    assert coverage >= 0.6
    assert coverage <= 0.8


def test_all_ranges_do_so_with_the_open_ones_and_the_conductances(trials):
    is_covered = []
    for truth, _, fit in trials:
        if len(fit.earth.rho) == len(truth.rho):
            true_values = np.concatenate([truth.rho, truth.thickness, truth.conductance])
            low, high = np.vstack([fit.rho_range, fit.thickness_range, fit.conductance_range]).T
            is_covered.extend((low <= true_values) & (true_values <= high))
    assert 0.6 <= np.mean(is_covered) <= 0.8


def test_exact_data_give_their_earth_back_in_spite_of_the_penalty():
    truth = LayeredEarth([100, 10, 1000], [500, 2000])
    fit = retromt.invert(Curve(FREQUENCY, truth.impedance(FREQUENCY)))
    assert_allclose([*fit.earth.rho, *fit.earth.thickness], [*truth.rho, *truth.thickness], rtol=1e-6)


@pytest.fixture(scope="module")
def buried_resistor():
    """The curve of 1,000 m of 100,000 ohm m, under 300 m of a conductor."""
    impedance = retromt.response([10, 1e5, 10], [300, 1000], FREQUENCY)
    return Curve(FREQUENCY, impedance)


@pytest.fixture(scope="module")
def fit_with_fixed_top(buried_resistor):
    return retromt.fit_layers(buried_resistor, 3, {"h1": 300})


def test_a_fixed_thickness_is_held_and_the_other_is_found(fit_with_fixed_top):
    assert_allclose(fit_with_fixed_top.earth.thickness, [300, 1000], rtol=1e-2)


def test_a_fixed_value_is_held_against_the_data(buried_resistor):
    fit = retromt.fit_layers(buried_resistor, 3, {"h1": 200})
    assert fit.earth.thickness[0] == pytest.approx(200, rel=1e-14)  # through a logarithm and back


def test_a_buried_resistor_is_unresolved(fit_with_fixed_top):
    assert fit_with_fixed_top.unresolved_layers == [2]


def test_fixing_a_value_that_the_earth_lacks_names_those_it_has(buried_resistor):
    with pytest.raises(retromt.InputError, match="rho1, rho2, h1"):
        retromt.fit_layers(buried_resistor, 2, {"h2": 1})


@pytest.mark.field_data
@pytest.mark.parametrize("name", FIVE_LAYER_MISFITS)
def test_auto_is_near_the_best_five_layers_on_real_data(name):
    curve = retromt.read(FIELD_DATA / name).curve()
    fit = retromt.invert(curve)
    assert fit.misfit <= 1.5 * FIVE_LAYER_MISFITS[name]


@pytest.mark.field_data
def test_auto_stays_physical_on_real_data_at_little_cost_in_rms():
    """The cost is against plain least squares with as many layers."""
    names = ["../data/coprod_new.csv", "empower_701.edi", "cgg_egc.edi", "metronix_geo858.edi"]
    paths = [*(FIELD_DATA / name for name in names), *(FIELD_DATA / "profile").iterdir()]
    assert len(paths) == 19
    for path in paths:
        fit = retromt.invert(path)
        assert 0.1 <= fit.earth.rho.min() <= fit.earth.rho.max() <= 1e5
        assert fit.rms <= 1.05 * retromt.fit_layers(fit.curve, len(fit.earth.rho), keep_outliers=True).rms
        thickest = fit.thickness_range[:, 1]
        assert (thickest[np.isfinite(thickest)] < 6.371e6).all()
