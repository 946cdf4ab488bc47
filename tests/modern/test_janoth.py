"""Janoth's sounding as a seismogram: the exact series, its damped expansion, and measured data.

The paper states neither its sampling nor its damping, so the expansion's expected values were computed
for this project.
"""

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyval
from numpy.testing import assert_allclose

from porting import PORTS, agreed
from retromt import Curve, LayeredEarth, janoth
from retromt.janoth import Expansion, Reflectors
from retromt_bridge.papers.janoth.jobs import model_job, size_on
from retromt_bridge.papers.janoth.models import MODELS, snapped
from retromt_bridge.ports import Port
from retromt_bridge.targets import make_target
from support import FIELD_DATA, noisy

HEIGHTS = {  # of each model's primaries, with 200 terms and a damping of 1e-8
    "2L": [-0.9972],
    "A": [-0.8075, 0.4250],
    "B": [0.1732, 0.3645],
    "C": [-0.1785, -0.3504],
}
BASIC_HEIGHTS = {  # with 40 terms and a damping of 1e-7
    "2L": [-0.9016],
    "A": [-0.8068, 0.3359],
    "B": [0.0875, 0.3056],
    "C": [-0.1468, -0.2669],
}
PROTOTYPE_MISFITS = {  # what a prototype of the method reached
    "empower_701.edi": 0.033,
    "cgg_egc.edi": 0.036,
    "metronix_geo858.edi": 0.030,
    "profile/pb23c.edi": 0.078,
}
SIEMONS_EARTH = LayeredEarth([100, 1, 100, 1, 100], [10, 1, 89, 10])


@pytest.fixture(scope="module")
def expansion():
    return Expansion()


def at_cells(series, cells):
    """The terms of a series at these cells, which are counted from 1."""
    indices = np.asarray(cells, dtype=int) - 1
    return series[indices]


@pytest.mark.parametrize("name", MODELS)
def test_the_polynomials_give_the_ordinary_response(name):
    model = snapped(name)
    frequency = np.geomspace(1e-4, 1, 9)
    earth = model.earth(rho0=1)
    ordinary = Curve(frequency, earth.impedance(frequency))

    u = np.sqrt(4 * np.pi * frequency[::-1])  # a curve's frequencies fall
    xi = np.exp(-(1 + 1j) * u)
    numerator, denominator = janoth.polynomials(model.cells())
    y = polyval(xi, numerator) / polyval(xi, denominator)
    assert_allclose(y, ordinary.y, rtol=1e-12)


@pytest.mark.parametrize("name", MODELS)
def test_peeling_undoes_the_series(name):
    terms = 40
    models_cells = snapped(name).cells()
    cells = np.pad(models_cells, (0, terms - len(models_cells)))
    series = janoth.theoretical_series(cells, terms)
    assert_allclose(janoth.peel(series), cells, atol=1e-12)


def test_the_series_of_model_a_has_its_primaries_and_multiples():
    cells = snapped("A").cells()
    series = janoth.theoretical_series(cells, terms=12)
    primaries = at_cells(series, [3, 8])
    multiples = at_cells(series, [6, 9, 11])
    assert_allclose(primaries, [-0.80847, 0.70939], atol=1e-5)  # -2 r_1 and -2 r_2 (1 - r_1^2)
    assert_allclose(multiples, [0.32681, -0.13211, -0.57352], atol=1e-5)


@pytest.mark.parametrize("name", MODELS)
def test_the_expansion_gives_the_tabulated_heights(expansion, name):
    model = snapped(name)
    series = expansion.series(model.y(expansion.u))
    assert_allclose(at_cells(series, model.delay), HEIGHTS[name], atol=1e-3)


@pytest.mark.parametrize("name", MODELS)
def test_picking_finds_reflectors_on_whole_cells(expansion, name):
    model = snapped(name)
    y = model.y(expansion.u)
    picked = expansion.pick(y, count=len(model.delay))
    assert_allclose(picked.delay, model.delay, atol=1e-3)
    assert_allclose(picked.r, model.r, atol=1e-3)


@pytest.mark.parametrize("name", MODELS)
def test_polishing_finds_reflectors_between_cells(expansion, name):
    model = Reflectors.of(MODELS[name])
    y = model.y(expansion.u)
    picked = expansion.pick(y, count=len(model.delay))
    polished = janoth.polish(picked, expansion.u, y)
    assert_allclose(polished.delay, model.delay, rtol=1e-6)
    assert_allclose(polished.r, model.r, rtol=1e-6)


@pytest.mark.parametrize("name", MODELS)
def test_the_sparse_solve_gives_the_primaries_their_full_height(expansion, name):
    model = snapped(name)
    y = model.y(expansion.u)
    series = expansion.sparse_series(y, weight=1e-11)
    assert_allclose(at_cells(series, model.delay), model.primaries, atol=1e-3)


def test_later_arrivals_are_wider(expansion):
    heights = at_cells(expansion.heights, [3, 5, 8, 17, 25, 50])
    widths = 1 / heights  # in cells
    assert_allclose(widths, [1.00, 1.01, 1.68, 3.62, 5.33, 10.67], atol=0.006)


def test_finer_cells_spread_an_arrival():
    fine = Expansion(k=0.2)
    y = snapped("2L").y(fine.u)
    series = fine.series(y)
    peak_cell = np.argmin(series) + 1
    spread = -1 / series.min()
    assert peak_cell == 25  # the delay of 5, in cells of 0.2
    assert spread == pytest.approx(5.25, abs=0.02)  # the paper has 5.22, which guided our damping


def test_bordering_gives_the_same_series_as_the_stable_solver(expansion):
    y = snapped("2L").y(expansion.u)
    bordering = Expansion(solver="bordering")
    assert_allclose(bordering.series(y), expansion.series(y), atol=1e-4)


@pytest.mark.parametrize("target_name", [port for port in PORTS if port != "cbm3032"])
@pytest.mark.parametrize("name", MODELS)
def test_the_ports_give_the_tabulated_heights(name, target_name):
    target = make_target(target_name)
    model = snapped(name)
    outputs = agreed(model_job(model, size_on(target)), target_name)
    series = outputs["C"]
    heights = at_cells(series, model.delay)
    if target.port is Port.BASIC:
        assert_allclose(heights, BASIC_HEIGHTS[name], atol=0.02)
    else:
        assert_allclose(heights, HEIGHTS[name], atol=1e-3)


@pytest.mark.parametrize(
    ("earth", "log_shortest", "log_longest"),  # log10 of the period in s
    [
        (MODELS["2L"], 0, 4),
        (MODELS["A"], 0, 4),
        (MODELS["B"], 1, 5),
        (MODELS["C"], 1, 5),
        (LayeredEarth([100, 10, 1000], [1000, 2000]), -2.5, 2.5),
        (SIEMONS_EARTH, -5.5, -1),
    ],
)
def test_noisy_soundings_are_fitted(earth, log_shortest, log_longest):
    rng = np.random.default_rng(6)
    log_period = np.arange(log_shortest, log_longest + 0.01, 1 / 6)  # six a decade, with both ends
    frequency = 10**-log_period
    clean = Curve(frequency, earth.impedance(frequency))
    for _ in range(20):
        measured = noisy(rng, clean, noise=0.04)
        found = janoth.invert(measured)
        response = found.earth.impedance(frequency)
        assert measured.rms(response) < 1.2  # 1 is a fit to the noise


@pytest.mark.field_data
@pytest.mark.parametrize("name", PROTOTYPE_MISFITS)
def test_a_real_file_is_fitted_about_as_well_as_by_the_prototype(cli, name):
    done = cli("invert", FIELD_DATA / name, "--method", "janoth", "--json")
    assert done.json["misfit"] <= 1.1 * PROTOTYPE_MISFITS[name]
