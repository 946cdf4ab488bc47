"""The response of a layered earth and its Jacobian, against the textbook's recursion."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt
from retromt.bostick import bostick_resistivity, exact_slope

MU0 = 4e-7 * np.pi
FREQUENCY = np.geomspace(1e-4, 1e5, 19)
LAYER_COUNTS = [1, 2, 5, 30]


def textbook_impedance(rho, thickness):
    """Wait's recursion with tanh, which is not the one under test."""
    i_omega_mu = 2j * np.pi * MU0 * FREQUENCY
    *layers_rho, half_space_rho = rho
    impedance = np.sqrt(i_omega_mu * half_space_rho)
    for layer_rho, layer_thickness in zip(reversed(layers_rho), reversed(thickness), strict=True):
        intrinsic = np.sqrt(i_omega_mu * layer_rho)
        wavenumber = np.sqrt(i_omega_mu / layer_rho)
        tanh = np.tanh(wavenumber * layer_thickness)
        impedance = intrinsic * (impedance + intrinsic * tanh) / (intrinsic + impedance * tanh)
    return impedance


def random_parameters(layers):
    """ln rho of every layer, then ln thickness of every layer but the last."""
    rng = np.random.default_rng(layers)
    log_rho = rng.uniform(0, 9, layers)
    log_thickness = rng.uniform(2, 8, layers - 1)
    return np.concatenate([log_rho, log_thickness])


def rho_and_thickness(parameters, layers):
    values = np.exp(parameters)
    return values[:layers], values[layers:]


@pytest.mark.parametrize("layers", LAYER_COUNTS)
def test_the_response_matches_the_textbook(layers):
    rho, thickness = rho_and_thickness(random_parameters(layers), layers)
    impedance, _ = retromt.response_and_jacobian(rho, thickness, FREQUENCY)
    expected = textbook_impedance(rho, thickness)
    assert_allclose(np.log(impedance), np.log(expected), atol=1e-11)  # rounding only


@pytest.mark.parametrize("layers", LAYER_COUNTS)
def test_the_response_is_the_same_without_its_jacobian(layers):
    rho, thickness = rho_and_thickness(random_parameters(layers), layers)
    with_jacobian, _ = retromt.response_and_jacobian(rho, thickness, FREQUENCY)
    alone = retromt.response(rho, thickness, FREQUENCY)
    assert_allclose(alone, with_jacobian, rtol=1e-11)


@pytest.mark.parametrize("layers", LAYER_COUNTS)
def test_the_jacobian_matches_differences_of_the_textbook(layers):
    parameters = random_parameters(layers)
    rho, thickness = rho_and_thickness(parameters, layers)
    _, jacobian = retromt.response_and_jacobian(rho, thickness, FREQUENCY)

    step = 1e-5
    columns = []
    for direction in np.eye(len(parameters)):
        earth_ahead = rho_and_thickness(parameters + step * direction, layers)
        earth_behind = rho_and_thickness(parameters - step * direction, layers)
        ahead = np.log(textbook_impedance(*earth_ahead))
        behind = np.log(textbook_impedance(*earth_behind))
        columns.append((ahead - behind) / (2 * step))
    assert_allclose(jacobian, np.column_stack(columns), atol=1e-8)  # the error of central differences


def test_many_earths_broadcast():
    rng = np.random.default_rng(0)
    rho = rng.uniform(1, 100, (4, 5, 3))  # four by five earths of three layers
    thickness = [10, 20]
    impedances = retromt.response(rho, thickness, FREQUENCY)
    one_earth = (2, 3)
    assert_allclose(impedances[one_earth], textbook_impedance(rho[one_earth], thickness))


def test_the_slope_matches_differences_of_the_textbook():
    rho = [100, 5, 900]
    thickness = np.array([300, 2000])
    step = 1e-5  # in ln T, which acts on rho_a as -2 ln thickness does
    longer = textbook_impedance(rho, thickness * np.exp(-step / 2))
    shorter = textbook_impedance(rho, thickness * np.exp(step / 2))
    slope = 2 * np.log(np.abs(longer / shorter)) / (2 * step)
    assert_allclose(
        exact_slope(rho, thickness, FREQUENCY), slope, atol=1e-8
    )  # the error of central differences


def test_a_half_space_has_no_slope():
    assert exact_slope(rho=[7.0], thickness=[], frequency=[1.0]) == 0


def test_bostick_gives_a_half_space_back_and_no_value_for_impossible_slopes():
    rho = bostick_resistivity(rho_a=7.0, slope=[0, 0.5, 1.2])
    assert_allclose(rho, [7, 21, np.nan])  # rho_a (1 + slope) / (1 - slope), while |slope| < 1


@pytest.mark.parametrize(
    ("rho", "thickness", "cause"),
    [
        ([1, -2], [3], "resistivity must be positive"),
        ([1, 2], [], "one thickness fewer"),
        ([1, 2], [np.nan], "finite"),
    ],
)
def test_a_bad_earth_is_refused(rho, thickness, cause):
    with pytest.raises(retromt.InputError, match=cause):
        retromt.LayeredEarth(rho, thickness)
