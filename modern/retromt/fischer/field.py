"""The field procedure (section IV.3): smooth rho_a, continue it beyond the band, and derive the phase."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.fischer.dispersion import phase_from_rho
from retromt.fischer.roots import Trial, best_root
from retromt.fischer.step import two_layer_step
from retromt.forward import response
from retromt.impedances import apparent_resistivity, from_rho_phase

_DEGREE = 4  # of the polynomial through ln rho_a
_FEWEST_PERIODS = 6
_INWARDS = 2.5  # the factor in period from an end of the band to its inner anchor
# Degrees to add to an end's phase, the mildest first: 0, -0.5, 0.5, -1, 1, ... 10.
_SHIFTS = [0.0, *(sign * halves / 2 for halves in range(1, 21) for sign in (-1, 1))]


@dataclass(frozen=True, slots=True)
class FieldCurve:
    curve: Curve  # whose resistivity and phase belong together
    ends: tuple[LayeredEarth, LayeredEarth]  # the two-layer earths that continue it, short end first
    shifts: tuple[float, float]  # degrees added to each end's measured phase so that one fits


class _Anchor(NamedTuple):
    period: float
    rho_a: float


class _End(NamedTuple):
    earth: LayeredEarth
    shift: float

    def rho_a(self, period: Floats) -> Floats:
        return apparent_resistivity(1 / period, self.earth.impedance(1 / period))


def default_anchors(curve: Curve) -> tuple[int, int]:
    """The indices of the periods that lie a factor 2.5 inside the band's two ends."""
    if len(curve) < _FEWEST_PERIODS:
        raise InputError(f"the field procedure needs at least six periods, not {len(curve)}")

    def nearest(period: float) -> int:
        return int(np.argmin(np.abs(np.log(curve.period / period))))

    short = nearest(curve.period[0] * _INWARDS)
    long = nearest(curve.period[-1] / _INWARDS)
    return max(short, 1), min(long, len(curve) - 2)


def field_curve(curve: Curve, anchors: tuple[int, int] | None = None) -> FieldCurve:
    """Of the measured phases only the outermost two are used. `anchors` are the indices of the inner anchors."""
    period = curve.period
    inner_short, inner_long = anchors or default_anchors(curve)
    polynomial = np.polynomial.Polynomial.fit(np.log(period), np.log(curve.rho_a), _DEGREE)
    smooth = np.exp(polynomial(np.log(period)))

    def anchor(index: int) -> _Anchor:
        return _Anchor(period[index], smooth[index])

    short = _end(anchor(0), anchor(inner_short), curve.phase[0])
    long = _end(anchor(-1), anchor(inner_long), curve.phase[-1])

    def continued(at: Floats) -> Floats:
        inside = np.exp(polynomial(np.log(np.clip(at, period[0], period[-1]))))
        return np.select([at < period[0], at > period[-1]], [short.rho_a(at), long.rho_a(at)], inside)

    impedance = from_rho_phase(curve.frequency, smooth, phase_from_rho(continued, period))
    return FieldCurve(curve.with_impedance(impedance), (short.earth, long.earth), (short.shift, long.shift))


def _end(outer: _Anchor, inner: _Anchor, phase: float) -> _End:
    """The two layers through both anchors and the phase at the outer one; of several, the mildest."""
    for shift in _SHIFTS:
        y = np.sqrt(outer.rho_a) * np.exp(1j * np.radians(phase + shift - 45))
        rho = best_root(partial(_miss_at_inner_anchor, outer.period, y, inner), outer.rho_a)
        if rho is not None:
            step = two_layer_step(outer.period, y, rho)
            return _End(LayeredEarth([rho, float(step.rho_below)], [step.thickness]), shift)
    raise InputError(
        f"no two-layer earth continues the curve beyond {outer.period:.3g} s; try a narrower --periods"
    )


def _miss_at_inner_anchor(period: float, y: complex, inner: _Anchor, rho: Floats) -> Trial:
    """Of the two layers that fit `y` at `period` under each top resistivity."""
    step = two_layer_step(period, y, rho)
    rho_below = np.nan_to_num(step.rho_below, nan=1.0)  # any earth, where none fits
    thickness = np.nan_to_num(step.thickness, nan=1.0)
    impedance = response(np.stack([rho, rho_below], axis=-1), thickness[:, None], 1 / inner.period)[:, 0]
    miss = np.log(apparent_resistivity(1 / inner.period, impedance) / inner.rho_a)
    return Trial(residual=np.where(np.isnan(step.thickness), np.nan, miss), penalty=np.abs(step.a))
