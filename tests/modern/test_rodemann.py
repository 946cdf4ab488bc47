import numpy as np
import pytest
from numpy.testing import assert_allclose

from retromt import Curve, InputError, LayeredEarth, response, rodemann
from retromt.rodemann import roots


@pytest.mark.parametrize("q", [2, 3, 4])
def test_closed_forms_solve_the_papers_polynomial(q):
    d21, d31 = np.random.default_rng(q).normal(0, 0.2, (2, 50, 2)).view(complex)[..., 0]
    a, b, c = d21 * d31 - d21**2, (d21 * d31) ** 2 - d21 * d31, d21 * d31 - d31**2
    g = np.exp(np.arccosh(roots.sums(d21, d31 / d21, q) / 2))
    terms = [a * (g**q + g**-q), b * (g ** (q - 1) + g ** (1 - q)), c * (g + 1 / g), -2 * (a + b + c) + 0 * g]
    assert np.all(np.abs(sum(terms)) < 1e-12 * sum(map(np.abs, terms)))


@pytest.mark.parametrize("variant", ["programmed", "complex"])
def test_many_triples_broadcast_and_two_layers_leave_no_cloud(variant):
    frequency = rodemann.triple_frequencies(np.geomspace(1, 50, 9000).reshape(3, -1), 1.0)
    z = response([100, 10], [500], frequency)
    found, cloud = rodemann.invert_triples(frequency, z, variant=variant), rodemann.point_cloud(frequency, z)
    assert found.h.shape == (3, 3000)
    for values, truth in (
        (found.rho1, 100),
        (found.rho2, 10),
        (found.h, 500),
        (cloud.rho1, 100),
        (cloud.h, 500),
    ):
        assert_allclose(values, truth, rtol=1e-9)


def test_three_layers_open_the_cloud_and_depart():
    z = response([100, 1000, 100], [100, 300], [400, 900, 1600])
    assert np.ptp(rodemann.point_cloud([400, 900, 1600], z).rho1) > 5
    assert abs(rodemann.invert_triples([400, 900, 1600], z).departure) > 0.05


@pytest.mark.parametrize(("frequency", "q"), [([1, 4, 9], 2), ([1, 4, 16, 64], 3), ([1, 4, 25], 4)])
def test_frequencies_that_fit_are_used_as_they_are(frequency, q):
    triples = rodemann.make_triples(Curve(frequency, response([100, 10], [500], frequency)))
    assert (triples.q, triples.interpolated.any()) == (q, False)


def test_other_frequencies_are_interpolated_within_the_band():
    frequency = np.geomspace(0.5, 200, 27)
    reading = rodemann.invert(Curve(frequency, LayeredEarth([100, 10], [500]).impedance(frequency)))
    assert reading.triples.interpolated[:, 2].all()
    assert reading.triples.frequency.max() <= 200
    assert_allclose(reading.estimates.h, 500, rtol=2e-3)  # a cubic through ten points a decade
    assert set(reading.quality) <= {"good", "weak"}


def test_frequencies_out_of_ratio_are_refused():
    with pytest.raises(InputError, match="not in the ratio"):
        rodemann.invert_triples([1, 4, 10], [1 + 1j] * 3)
