"""Ranges by profile likelihood, against scipy, a Markov chain, and an independent program."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import least_squares

import retromt
from retromt import Curve, LayeredEarth
from support import FIELD_DATA

FREQUENCY = np.geomspace(1e3, 1e-2, 26)
THIN_CONDUCTOR = LayeredEarth([100, 1, 100], [1000, 20])
THIN_RESISTOR = LayeredEarth([10, 3000, 10], [200, 400])
CONDUCTANCE = np.array([0, -1, 0, 0, 1])  # of the middle layer, from the logarithms of the parameters
THICKNESS = np.array([0, 0, 0, 0, 1])
WALKERS = 200
STEPS = 600


def exact(earth):
    return Curve(FREQUENCY, earth.impedance(FREQUENCY))


def logarithms(earth):
    return np.log([*earth.rho, *earth.thickness])


def residuals(curve, parameters):
    values = np.exp(parameters)
    misfit = (
        np.log(retromt.response(values[..., :3], values[..., 3:], FREQUENCY) / curve.impedance) / curve.error
    )
    return np.concatenate([misfit.real, misfit.imag], axis=-1)


def least_chi_square(fit, form, value):
    """With a linear form held, which is led to its value in ten steps."""
    point = logarithms(fit.earth)
    for wanted in np.linspace(form @ point, value, 11)[1:]:

        def with_the_form(trial, wanted=wanted):
            return np.append(residuals(fit.curve, trial), 1e4 * (form @ trial - wanted))

        found = least_squares(with_the_form, point, bounds=fit.limits)
        point = found.x
    return 2 * found.cost


def chain(curve, start, limits):
    """Differential evolution with a flat prior on the logarithms. Each half of the walkers moves by the other's."""
    rng = np.random.default_rng(0)

    def chi_square(points):
        is_allowed = ((limits.lower <= points) & (points <= limits.upper)).all(axis=-1)
        return np.where(is_allowed, (residuals(curve, np.clip(points, *limits)) ** 2).sum(axis=-1), np.inf)

    halves = start + 0.01 * rng.normal(size=(2, WALKERS, len(start)))
    costs = [chi_square(half) for half in halves]
    kept = []
    for step in range(STEPS):
        own, other = step % 2, 1 - step % 2
        difference = rng.permutation(halves[other]) - rng.permutation(halves[other])
        trial = halves[own] + rng.uniform(0, 1, (WALKERS, 1)) * difference
        cost = chi_square(trial)
        accepted = np.log(rng.random(WALKERS)) < (costs[own] - cost) / 2
        halves[own][accepted], costs[own][accepted] = trial[accepted], cost[accepted]
        kept.append(halves[own].copy())
    return np.concatenate(kept[STEPS // 2 :])


@pytest.mark.parametrize(
    ("earth", "form", "name"),
    [(THIN_CONDUCTOR, CONDUCTANCE, "conductance_range"), (THIN_RESISTOR, THICKNESS, "thickness_range")],
)
def test_what_a_thin_layer_fixes_has_the_range_of_a_markov_chain(earth, form, name):
    """They agree towards the greatest contrast. Towards less contrast the profile goes further.

    For the chain spends most of its time in the decades of contrast that the data leave open.
    """
    fit = retromt.fit_layers(exact(earth), 3)
    sampled_low, sampled_high = np.percentile(
        chain(fit.curve, logarithms(earth), fit.limits) @ form, [16, 84]
    )
    deviation = (sampled_high - sampled_low) / 2
    low, high = np.log(getattr(fit, name)[1])
    assert sampled_low - deviation / 2 < low < sampled_low
    assert high > sampled_high


def test_what_a_thin_layer_leaves_open_is_open():
    conductor = retromt.fit_layers(exact(THIN_CONDUCTOR), 3)
    assert (conductor.rho_range[1, 0], conductor.thickness_range[1, 0]) == (0, 0)
    assert conductor.in_words()["rho_range"][1].startswith("below ")
    resistor = retromt.fit_layers(exact(THIN_RESISTOR), 3)
    assert (resistor.rho_range[1, 1], resistor.conductance_range[1, 0]) == (np.inf, 0)
    assert resistor.in_words()["rho_range"][1].startswith("above ")


@pytest.mark.parametrize("earth", [THIN_CONDUCTOR, THIN_RESISTOR])
def test_at_each_closed_side_scipys_chi_square_has_risen_by_one(earth):
    fit = retromt.fit_layers(exact(earth), 3)
    forms = [*np.eye(5), np.array([-1, 0, 0, 1, 0]), CONDUCTANCE]
    ranges = np.vstack([fit.rho_range, fit.thickness_range, fit.conductance_range])
    for form, sides in zip(forms, ranges, strict=True):
        for side in sides[(sides > 0) & (sides < np.inf)]:
            chi_square = least_chi_square(fit, form, np.log(side))
            assert np.sqrt(chi_square) == pytest.approx(1, abs=0.1)  # the search ends that near to 1


def test_a_fixed_value_has_no_range():
    fit = retromt.fit_layers(exact(THIN_RESISTOR), 3, {"h1": 200})
    assert_allclose(fit.thickness_range[0], 200)
    assert fit.in_words()["thickness_range"][0] == "fixed"


@pytest.mark.field_data
def test_coprod_has_the_prototypes_model_and_ranges():
    fit = retromt.invert(FIELD_DATA / "../data/coprod_new.csv")
    assert_allclose(
        [*fit.earth.rho, *fit.earth.depth], [1038, 68, 489, 18.5e3, 43.9e3], rtol=0.01
    )  # its digits
    assert_allclose([fit.rho_range[0], fit.conductance_range[1]], [[680, np.inf], [297, 421]], rtol=0.05)
