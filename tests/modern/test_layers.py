import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt
from support import FIELD_DATA, noisy, random_earth

FREQUENCY = np.geomspace(1e3, 1e-3, 31)
FIVE_LAYER_MISFITS = {"empower_701.edi": 0.085, "cgg_egc.edi": 0.054, "metronix_geo858.edi": 0.035}
FIVE_LAYER_MISFITS |= {"profile/pb23c.edi": 0.084}


def test_auto_on_200_random_earths():
    rng, near, sparing, covered = np.random.default_rng(9), [], [], []
    for _ in range(200):
        layers = rng.integers(2, 6)
        truth = random_earth(rng, layers)
        clean = retromt.Curve(FREQUENCY, truth.impedance(FREQUENCY))
        fit = retromt.invert(noisy(rng, clean, 0.03))
        near.append(clean.misfit(fit.earth.impedance(FREQUENCY)) < 0.03)
        sparing.append(len(fit.earth.rho) <= layers + 1)
        if len(fit.earth.rho) == layers:
            (low, high), true = (
                np.vstack([fit.rho_range, fit.thickness_range]).T,
                [*truth.rho, *truth.thickness],
            )
            covered += list(((low <= true) & (true <= high))[fit.resolved])
    assert np.mean(near) >= 0.98
    assert np.mean(sparing) >= 0.95
    assert 0.6 <= np.mean(covered) <= 0.8


def test_a_fixed_value_is_held_and_a_hidden_resistor_is_unresolved():
    curve = retromt.Curve(FREQUENCY, retromt.response([10, 1e5, 10], [300, 1000], FREQUENCY))
    fit = retromt.fit_layers(curve, 3, {"h1": 300})
    assert_allclose(fit.earth.thickness, [300, 1000], rtol=1e-2)
    assert fit.unresolved_layers == [2]
    with pytest.raises(retromt.InputError, match="rho1, rho2, h1"):
        retromt.fit_layers(curve, 2, {"h2": 1})


@pytest.mark.field_data
@pytest.mark.parametrize("name", FIVE_LAYER_MISFITS)
def test_auto_is_near_the_best_five_layers_on_real_data(name):
    fit = retromt.invert(retromt.read(FIELD_DATA / name).curve())
    assert fit.misfit <= 1.5 * FIVE_LAYER_MISFITS[name]
    assert 1e-3 <= fit.earth.rho.min() <= fit.earth.rho.max() <= 1e6
