"""The field procedure (section IV.3): smooth rho_a, continue it beyond the band, and derive the phase."""

from dataclasses import dataclass

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.fischer.dispersion import phase_from_rho
from retromt.fischer.step import search, two_layer_step
from retromt.forward import response
from retromt.impedances import apparent_resistivity, from_rho_phase

_SHIFTS = [(-1) ** k * ((k + 1) // 2) / 2 for k in range(41)]  # 0, -0.5, 0.5, -1, ... 10 degrees
_INWARDS = 2.5  # the factor in period from an end of the band to its second anchor


@dataclass(frozen=True, slots=True)
class FieldCurve:
    curve: Curve  # whose resistivity and phase belong together
    ends: tuple[LayeredEarth, LayeredEarth]  # the two-layer earths that continue it, short end first
    shifts: tuple[float, float]  # degrees added to each end's measured phase so that one fits


def default_anchors(curve: Curve) -> tuple[int, int]:
    if len(curve) < 6:
        raise InputError(f"the field procedure needs at least six periods, not {len(curve)}")
    short, long = (
        int(np.argmin(np.abs(np.log(curve.period / at))))
        for at in (curve.period[0] * _INWARDS, curve.period[-1] / _INWARDS)
    )
    return max(short, 1), min(long, len(curve) - 2)


def field_curve(curve: Curve, anchors: tuple[int, int] | None = None) -> FieldCurve:
    """Of the measured phases only the outermost two are used. `anchors` are the indices of the inner anchors."""
    period, inner = curve.period, anchors or default_anchors(curve)
    polynomial = np.polynomial.Polynomial.fit(np.log(period), np.log(curve.rho_a), 4)
    smooth = np.exp(polynomial(np.log(period)))
    (short, first), (long, last) = (
        _end(period[[k, j]], smooth[[k, j]], curve.phase[k]) for k, j in zip((0, -1), inner, strict=True)
    )

    def rho_a(at: Floats) -> Floats:
        ends = [apparent_resistivity(1 / at, earth.impedance(1 / at)) for earth in (short, long)]
        return np.select(
            [at < period[0], at > period[-1]],
            ends,
            np.exp(polynomial(np.log(np.clip(at, period[0], period[-1])))),
        )

    impedance = from_rho_phase(curve.frequency, smooth, phase_from_rho(rho_a, period))
    return FieldCurve(curve.with_impedance(impedance), (short, long), (first, last))


def _end(period: Floats, rho_a: Floats, phase: float) -> tuple[LayeredEarth, float]:
    """The two layers through rho_a at both periods and the phase at the first; of several, the mildest."""
    for shift in _SHIFTS:
        y = np.sqrt(rho_a[0]) * np.exp(1j * np.radians(phase + shift - 45))

        def trial(rho: Floats, y: complex = y) -> tuple[Floats, Floats]:
            step = two_layer_step(period[0], y, rho)
            below, thickness = np.nan_to_num([step.rho_below, step.thickness], nan=1.0)
            z = response(np.stack([rho, below], axis=-1), thickness[:, None], 1 / period[1])[:, 0]
            return np.log(apparent_resistivity(1 / period[1], z) / rho_a[1]) + 0 * step.thickness, np.abs(
                step.a
            )

        if rho := search(trial, rho_a[0]):
            step = two_layer_step(period[0], y, rho)
            return LayeredEarth([rho, float(step.rho_below)], [step.thickness]), shift
    raise InputError(
        f"no two-layer earth continues the curve beyond {period[0]:.3g} s; try a narrower --periods"
    )
