"""Whether an earth fits a curve poorly, or cannot be believed, and why that most likely is."""

import numpy as np

from retromt.arrays import Complexes
from retromt.curve import Curve
from retromt.dplus import best_possible
from retromt.earth import LayeredEarth

__all__ = ["cause_of_poor_fit", "why_unphysical"]

_CLOSE_MISFIT = 0.1  # good enough whatever the errors
_FAR_MISFIT = 0.2  # poor whatever the errors
_FAIR_RMS = 2.0  # decides between those two
_OF_ROCKS = (0.01, 1e5)  # ohm m, in the bulk that MT sees
_FAR_FROM_THE_BEST = 1.5  # times the best possible rms


def cause_of_poor_fit(curve: Curve, earth: LayeredEarth) -> str | None:
    """The likely cause of a misfit above 0.2, or above 0.1 with an rms above 2. None for a better fit."""
    model = earth.impedance(curve.frequency)
    misfit = curve.misfit(model)
    if misfit <= _CLOSE_MISFIT:
        return None
    if misfit <= _FAR_MISFIT and curve.rms(model) <= _FAIR_RMS:
        return None
    if curve.rms(model) <= _FAIR_RMS:
        return f"{_fault_of_the_data(curve, model)}, though within the data's large errors"
    best = best_possible(curve).rms
    if curve.rms(model) > _FAR_FROM_THE_BEST * best:
        return f"this model is too simple or wrong, since a layered earth can reach an rms of {best:.2g}"
    return f"{_fault_of_the_data(curve, model)}; no layered earth gets below an rms of {best:.2g}"


def why_unphysical(earth: LayeredEarth) -> str | None:
    """A warning for a model that has resistivities which no rock has."""
    least, most = _OF_ROCKS
    if earth.rho.max() > most:
        return (
            f"the model reaches {earth.rho.max():.2g} ohm m, which is not to be believed. A phase near 0 with a steeply "
            "rising rho_a does that, as near a transmitter: --periods or --exclude leaves such data out"
        )
    if earth.rho.min() < least:
        return (
            f"the model reaches {earth.rho.min():.2g} ohm m, which is not to be believed. A phase near 90 degrees "
            "does that, or a wrong unit: --periods or --exclude leaves such data out"
        )
    return None


def _fault_of_the_data(curve: Curve, model: Complexes) -> str:
    residual = np.log(curve.impedance / model)
    power = np.mean(np.abs(residual) ** 2)
    if len(curve) > 2 and np.mean(np.abs(np.diff(residual)) ** 2) > power:
        return "the data scatter from one frequency to the next"
    phase_bias = abs(residual.imag.mean())
    if phase_bias > np.sqrt(power) / 2:
        return "resistivity and phase do not belong to one layered earth"
    return "the earth is not 1-D"
