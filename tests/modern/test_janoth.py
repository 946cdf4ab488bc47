import numpy as np
import pytest
from numpy.testing import assert_allclose

from porting import PORTS, agreed
from retromt import Curve, LayeredEarth, janoth
from retromt.janoth import Expansion, Reflectors
from retromt_bridge.papers.janoth.jobs import model_job
from retromt_bridge.papers.janoth.models import MODELS, snapped
from retromt_bridge.ports import Port
from retromt_bridge.targets import make_target
from support import FIELD_DATA, noisy

HEIGHTS = {"2L": [-0.9972], "A": [-0.8075, 0.4250], "B": [0.1732, 0.3645], "C": [-0.1785, -0.3504]}
SMALL_HEIGHTS = {"2L": [-0.9016], "A": [-0.8068, 0.3359], "B": [0.0875, 0.3056], "C": [-0.1468, -0.2669]}
SOUNDINGS = [
    (MODELS[name], band) for name, band in (("2L", (0, 4)), ("A", (0, 4)), ("B", (1, 5)), ("C", (1, 5)))
]
SOUNDINGS += [
    (LayeredEarth([100, 10, 1000], [1000, 2000]), (-2.5, 2.5)),
    (LayeredEarth([100, 1, 100, 1, 100], [10, 1, 89, 10]), (-5.5, -1)),
]


@pytest.fixture(scope="module")
def expansion():
    return Expansion()


@pytest.mark.parametrize("name", MODELS)
def test_polynomials_give_the_ordinary_response_and_peeling_undoes_the_series(name):
    model, frequency = snapped(name), np.geomspace(1e-4, 1, 9)
    xi = np.exp(-(1 + 1j) * np.sqrt(4 * np.pi * frequency[::-1]))
    numerator, denominator = (np.polyval(p[::-1], xi) for p in janoth.polynomials(model.cells()))
    assert_allclose(
        numerator / denominator, Curve(frequency, model.earth(1).impedance(frequency)).y, rtol=1e-12
    )
    cells = np.pad(model.cells(), (0, 40))[:40]
    assert_allclose(janoth.peel(janoth.theoretical_series(cells, 40)), cells, atol=1e-12)


def test_primaries_and_multiples_of_model_a():
    series = janoth.theoretical_series(snapped("A").cells(), 12)
    assert_allclose(series[[2, 7, 5, 8, 10]], [-0.80847, 0.70939, 0.32681, -0.13211, -0.57352], atol=1e-5)


@pytest.mark.parametrize("name", MODELS)
def test_expansion_picking_polishing_and_the_sparse_solve(expansion, name):
    model, true = snapped(name), Reflectors.of(MODELS[name])
    y, cells = model.y(expansion.u), model.delay.astype(int) - 1
    assert_allclose(expansion.series(y)[cells], HEIGHTS[name], atol=1e-3)
    picked = expansion.pick(y, len(cells))
    assert_allclose([picked.delay, picked.r], [model.delay, model.r], atol=1e-3)
    polished = janoth.polish(
        expansion.pick(true.y(expansion.u), len(cells)), expansion.u, true.y(expansion.u)
    )
    assert_allclose([polished.delay, polished.r], [true.delay, true.r], rtol=1e-6)
    assert_allclose(expansion.sparse_series(y, 1e-11)[cells], model.primaries, atol=1e-3)


def test_widths_spreading_and_bordering(expansion):
    assert_allclose(
        1 / expansion.heights[[2, 4, 7, 16, 24, 49]], [1.00, 1.01, 1.68, 3.62, 5.33, 10.67], atol=0.006
    )
    spread = (fine := Expansion(k=0.2)).series(snapped("2L").y(fine.u))
    assert (np.argmin(spread) + 1, -1 / spread.min()) == (25, pytest.approx(5.25, abs=0.02))
    y = snapped("2L").y(expansion.u)
    assert_allclose(Expansion(solver="bordering").series(y), expansion.series(y), atol=1e-4)


@pytest.mark.parametrize("target", PORTS[:3])
@pytest.mark.parametrize("name", MODELS)
def test_the_ports_give_the_tabulated_heights(name, target):
    chosen, model = make_target(target), snapped(name)
    found = agreed(model_job(model, chosen), target)["C"][model.delay.astype(int) - 1]
    if chosen.port is Port.BASIC:
        assert_allclose(found, SMALL_HEIGHTS[name], atol=0.02)
    else:
        assert_allclose(found, HEIGHTS[name], atol=1e-3)


@pytest.mark.parametrize(("earth", "band"), SOUNDINGS)
def test_noisy_soundings_are_fitted(earth, band):
    rng, frequency = np.random.default_rng(6), 10 ** -np.arange(band[0], band[1] + 0.01, 1 / 6)
    for _ in range(20):
        curve = noisy(rng, Curve(frequency, earth.impedance(frequency)), 0.04)
        assert curve.rms(janoth.invert(curve).earth.impedance(frequency)) < 1.2


@pytest.mark.field_data
@pytest.mark.parametrize(
    ("name", "listed"),
    [
        ("empower_701.edi", 0.033),
        ("cgg_egc.edi", 0.036),
        ("metronix_geo858.edi", 0.030),
        ("profile/pb23c.edi", 0.078),
    ],
)
def test_real_files(cli, name, listed):
    assert cli("invert", FIELD_DATA / name, "--method", "janoth", "--json").json["misfit"] <= 1.1 * listed
