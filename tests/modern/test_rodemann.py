"""Rodemann's closed-form inversion for two layers, and the triples of frequencies that it needs."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from retromt import Curve, InputError, LayeredEarth, response, rodemann
from retromt.rodemann import roots

RHO_TOP = 100
RHO_BELOW = 10
THICKNESS = 500


def two_layer_impedance(frequency):
    return response([RHO_TOP, RHO_BELOW], [THICKNESS], frequency)


@pytest.mark.parametrize("q", [2, 3, 4])
def test_closed_forms_solve_the_papers_polynomial(q):
    rng = np.random.default_rng(q)
    draws = rng.normal(0, 0.2, (2, 50, 2))
    d21, d31 = draws[..., 0] + 1j * draws[..., 1]
    sums = roots.sums(d21, d31 / d21, q)
    g = np.exp(np.arccosh(sums / 2))  # each sum is G + 1/G

    # The letters are the paper's.
    a = d21 * d31 - d21**2
    b = (d21 * d31) ** 2 - d21 * d31
    c = d21 * d31 - d31**2
    terms = [
        a * (g**q + g**-q),
        b * (g ** (q - 1) + g ** (1 - q)),
        c * (g + 1 / g),
        -2 * (a + b + c),
    ]
    remainder = np.abs(sum(terms))
    size = sum(np.abs(term) for term in terms)
    assert np.all(remainder < 1e-12 * size)


@pytest.fixture(scope="module")
def many_triples():
    """The frequencies of 3 by 3,000 triples."""
    lowest = np.geomspace(1, 50, 9000).reshape(3, -1)
    return rodemann.triple_frequencies(lowest, step=1.0)


@pytest.mark.parametrize("variant", ["programmed", "complex"])
def test_many_triples_broadcast(many_triples, variant):
    impedance = two_layer_impedance(many_triples)
    found = rodemann.invert_triples(many_triples, impedance, variant=variant)
    assert found.h.shape == (3, 3000)
    assert_allclose(found.rho1, RHO_TOP, rtol=1e-9)
    assert_allclose(found.rho2, RHO_BELOW, rtol=1e-9)
    assert_allclose(found.h, THICKNESS, rtol=1e-9)


def test_two_layers_leave_no_cloud(many_triples):
    impedance = two_layer_impedance(many_triples)
    cloud = rodemann.point_cloud(many_triples, impedance)
    assert_allclose(cloud.rho1, RHO_TOP, rtol=1e-9)
    assert_allclose(cloud.h, THICKNESS, rtol=1e-9)


@pytest.fixture
def three_layer_triple():
    """The frequencies and impedances of one triple of the paper's Tab. 4."""
    frequency = [400, 900, 1600]
    return frequency, response([100, 1000, 100], [100, 300], frequency)


def test_three_layers_open_the_cloud(three_layer_triple):
    cloud = rodemann.point_cloud(*three_layer_triple)
    assert np.ptp(cloud.rho1) > 5


def test_three_layers_depart_from_two(three_layer_triple):
    found = rodemann.invert_triples(*three_layer_triple)
    assert abs(found.departure) > 0.05


@pytest.mark.parametrize(("frequency", "q"), [([1, 4, 9], 2), ([1, 4, 16, 64], 3), ([1, 4, 25], 4)])
def test_frequencies_that_fit_are_used_as_they_are(frequency, q):
    curve = Curve(frequency, two_layer_impedance(frequency))
    triples = rodemann.make_triples(curve)
    assert triples.q == q
    assert not triples.interpolated.any()


@pytest.fixture(scope="module")
def interpolated_reading():
    """Of two layers, at frequencies up to 200 Hz that form no triples."""
    frequency = np.geomspace(0.5, 200, 27)
    earth = LayeredEarth([RHO_TOP, RHO_BELOW], [THICKNESS])
    curve = Curve(frequency, earth.impedance(frequency))
    return rodemann.invert(curve)


def test_other_frequencies_are_interpolated_within_the_band(interpolated_reading):
    triples = interpolated_reading.triples
    third_is_interpolated = triples.interpolated[:, 2]
    assert third_is_interpolated.all()
    assert triples.frequency.max() <= 200


def test_interpolated_triples_give_the_earth_back(interpolated_reading):
    thickness = interpolated_reading.estimates.h
    assert_allclose(thickness, THICKNESS, rtol=2e-3)  # a cubic through ten points a decade
    assert set(interpolated_reading.quality) <= {"good", "weak"}


def test_frequencies_out_of_ratio_are_refused():
    with pytest.raises(InputError, match="not in the ratio"):
        rodemann.invert_triples([1, 4, 10], [1 + 1j] * 3)
