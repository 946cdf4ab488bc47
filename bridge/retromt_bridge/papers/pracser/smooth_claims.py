"""What Prácser says of the smooth 2-D inversion, which has no port."""

from collections.abc import Iterator

import numpy as np

from retromt_bridge.judging.bounds import below_one, between
from retromt_bridge.judging.claims import by_criterion
from retromt_bridge.papers.paper import Finding
from retromt_bridge.papers.pracser import example, ledger, pictures, scores
from retromt_bridge.papers.pracser.example import OWN_SEED, TEXTS_NOISE
from retromt_bridge.targets import PYTHON

_LIKELY = 0.99  # as for the paper's own noise


def in_python() -> Iterator[Finding]:
    from scipy.special import chdtri

    data = example.profile("tm", OWN_SEED, TEXTS_NOISE)
    smooth = example.smooth_fit(data)
    top, middle, basement = scores.layers_of_smooth(smooth)
    in_order = below_one(
        "its mean in the true second layer over that in the first, and the first's over the third's", 2
    )
    yield by_criterion(ledger.SMOOTH_MODEL, PYTHON, [middle / top, top / basement], in_order)

    site = int(np.searchsorted(example.SITES, example.CORRELATIONS_AT))
    measured = data.curves[site]
    assert smooth.impedance is not None
    fitted = measured.with_impedance(smooth.impedance[site])
    residuals = np.log([measured.rho_a / fitted.rho_a, measured.phase / fitted.phase])
    most = TEXTS_NOISE * np.sqrt(chdtri(residuals.size, 1 - _LIKELY) / residuals.size)
    acceptable = between(
        0, most, "the rms of the relative errors, within what the noise gives 99 times in 100"
    )
    yield by_criterion(ledger.SMOOTH_FIT, PYTHON, np.sqrt(np.mean(residuals**2)), acceptable)
    yield from pictures.of_the_smooth_inversion(smooth, measured, fitted)
