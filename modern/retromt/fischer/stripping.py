"""The recursion (eqs. 12-22), its rules (eqs. 23 and 27), and merging."""

from dataclasses import dataclass

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.fischer.step import two_layer_step
from retromt.impedances import skin_depth

RULES = ("depth", "gamma", "both")
LEAST_Q = 1e-6  # below it gamma is rounding noise
_ALIKE = 1.1


@dataclass(frozen=True, slots=True)
class Stripping:
    earth: LayeredEarth  # as found, before merging
    steps: Floats  # (period, 5): gamma, Q, A, thickness and the resistivity below, as tried
    verdicts: tuple[str, ...]  # accepted, or why not: uniform, no fit, too deep, too thick

    @property
    def accepted(self) -> list[int]:
        return [k for k, verdict in enumerate(self.verdicts) if verdict == "accepted"]


def strip(
    curve: Curve,
    rho1: float,
    rule: str = "both",
    *,
    alpha: float = 1.0,
    gamma_max: float = 1.0,
    q_min: float = LEAST_Q,
) -> Stripping:
    """Go through the periods, shortest first. The model fits the last accepted one exactly.

    The depth rule skips a period whose new boundary lies below `alpha` apparent skin depths, and the gamma
    rule one whose new layer has a gamma of `gamma_max` or more.
    """
    if rule not in RULES:
        raise InputError(f"rule must be depth, gamma or both, not {rule!r}")
    period, y, reach = curve.period, curve.y, alpha * skin_depth(curve.rho_a, curve.frequency)
    rho, thickness, first = [rho1], list[float](), 0
    steps, verdicts = np.empty((len(curve), 5)), np.empty(len(curve), dtype=object)
    while first < len(curve):  # all longer periods are tried at once; the first that passes is taken
        step = two_layer_step(period[first:], y[first:], rho[-1])
        steps[first:] = np.transpose([step.gamma, step.q, step.a, step.thickness, step.rho_below])
        failed = {
            "uniform": np.abs(step.q) < q_min,
            "no fit": np.isnan(step.thickness),
            "too deep": (reach[first:] < sum(thickness) + step.thickness) & (rule != "gamma"),
            "too thick": (step.gamma >= gamma_max) & (rule != "depth"),
        }
        verdicts[first:] = np.select(list(failed.values()), list(failed), "accepted").tolist()
        passed = np.flatnonzero(verdicts[first:] == "accepted")
        if not passed.size:
            break
        k, s = int(passed[0]), np.sqrt(rho[-1])
        first += k + 1
        gamma = 2 * step.thickness[k] / skin_depth(rho[-1], curve.frequency[first:])
        w = (y[first:] - s) / (y[first:] + s) * np.exp((1 + 1j) * gamma)
        y[first:] = s * (1 + w) / (1 - w)
        thickness.append(step.thickness[k])
        rho.append(step.rho_below[k])
    return Stripping(LayeredEarth(rho, thickness), steps, tuple(verdicts))


def merge(earth: LayeredEarth) -> LayeredEarth:
    """Join neighbours within a factor 1.1, keeping conductance; the half-space keeps its own value."""
    ends = np.flatnonzero(np.abs(np.diff(np.log(earth.rho))) >= np.log(_ALIKE))
    if not ends.size:
        return LayeredEarth(earth.rho[-1:])
    thickness, conductance = (
        np.add.reduceat(x[: ends[-1] + 1], [0, *(ends[:-1] + 1)])
        for x in (earth.thickness, earth.conductance)
    )
    return LayeredEarth([*(thickness / conductance), earth.rho[-1]], thickness)
