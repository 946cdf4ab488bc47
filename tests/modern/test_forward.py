import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt
from retromt.bostick import bostick_resistivity, exact_slope

FREQUENCY = np.geomspace(1e-4, 1e5, 19)


def textbook(rho, thickness, frequency):
    """Wait's recursion with tanh, which is not the one under test."""
    iwm = 2j * np.pi * 4e-7 * np.pi * frequency
    z = np.sqrt(iwm * rho[-1])
    for r, h in zip(rho[-2::-1], thickness[::-1], strict=True):
        own, t = np.sqrt(iwm * r), np.tanh(np.sqrt(iwm / r) * h)
        z = own * (z + own * t) / (own + z * t)
    return z


@pytest.mark.parametrize("layers", [1, 2, 5, 30])
def test_response_and_jacobian_match_the_textbook(layers):
    rng = np.random.default_rng(layers)
    p = np.concatenate([rng.uniform(0, 9, layers), rng.uniform(2, 8, layers - 1)])

    def log_z(p):
        return np.log(textbook(np.exp(p[:layers]), np.exp(p[layers:]), FREQUENCY))

    z, jacobian = retromt.response_and_jacobian(np.exp(p[:layers]), np.exp(p[layers:]), FREQUENCY)
    assert_allclose(np.log(z), log_z(p), atol=1e-11)  # rounding only
    assert_allclose(retromt.response(np.exp(p[:layers]), np.exp(p[layers:]), FREQUENCY), z, rtol=1e-11)
    steps = [(log_z(p + step) - log_z(p - step)) / 2e-5 for step in 1e-5 * np.eye(len(p))]
    assert_allclose(jacobian, np.transpose(steps), atol=1e-8)  # the error of central differences


def test_many_earths_broadcast():
    rho = np.random.default_rng(0).uniform(1, 100, (4, 5, 3))
    assert_allclose(
        retromt.response(rho, [10, 20], FREQUENCY)[2, 3], textbook(rho[2, 3], [10, 20], FREQUENCY)
    )


def test_bostick_gives_a_half_space_back_and_no_value_for_impossible_slopes():
    assert exact_slope([7.0], [], [1.0]) == 0
    assert_allclose(bostick_resistivity(7.0, [0, 0.5, 1.2]), [7, 21, np.nan])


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
