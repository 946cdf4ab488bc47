"""The recursion (eqs. 12-22), its rules (eqs. 23 and 27), and merging."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.curve import Curve, remembered
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.fischer.step import two_layer_step
from retromt.impedances import skin_depth
from retromt.plots.model import model_figure
from retromt.summaries import caution, counted, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

RULES = ("depth", "gamma", "both")
LEAST_Q = 1e-6  # below it gamma is rounding noise
_ALIKE = 1.1  # the factor within which neighbours are merged
_STEP_COLUMNS = ("gamma", "Q", "A", "thickness_m", "rho_below")


@dataclass(frozen=True, slots=True, repr=False)
class Stripping:
    earth: LayeredEarth  # as found, before merging
    steps: Floats  # (period, 5): gamma, Q, A, thickness and the resistivity below, as tried
    verdicts: tuple[str, ...]  # accepted, or why not: uniform, no fit, too deep, too thick, in the start
    curve: Curve | None = None  # what was stripped

    def __repr__(self) -> str:
        layers = counted(len(self.earth.rho), "layer")
        if self.curve is None:
            return summary("Stripping", layers)
        return summary(
            "Stripping", self.curve.site, layers, f"rms {self.rms:.3g}", caution(self.curve.warnings)
        )

    @property
    def accepted(self) -> list[int]:
        """The indices of the periods that added a layer."""
        return [index for index, verdict in enumerate(self.verdicts) if verdict == "accepted"]

    @property
    def misfit(self) -> float:
        """As in `Curve.misfit`."""
        return remembered(self.curve).misfit(self.earth)

    @property
    def rms(self) -> float:
        """Of the residuals over their errors; 1 is a fair fit."""
        return remembered(self.curve).rms(self.earth)

    def table(self) -> Table:
        """A row for each layer, before merging."""
        return self.earth.table()

    def period_table(self) -> Table:
        """A row for each period, with what became of it."""
        steps = dict(zip(_STEP_COLUMNS, self.steps.T, strict=True))
        columns = {"period_s": remembered(self.curve).period, **steps, "verdict": self.verdicts}
        return Table.of_columns("Each period", columns)

    def plot(self) -> Figure:
        """The data, the response and the model."""
        return model_figure(remembered(self.curve), self.earth, "Fischer's layer stripping")


def strip(
    curve: Curve,
    rho1: float,
    rule: str = "both",
    *,
    alpha: float = 1.0,
    gamma_max: float = 1.0,
    q_min: float = LEAST_Q,
    searched: bool = False,
    disturb: Callable[[Complexes], Complexes] | None = None,
) -> Stripping:
    """Go through the periods, shortest first. The model fits the last accepted one exactly.

    The depth rule skips a period whose new boundary lies below `alpha` apparent skin depths, and the gamma
    rule one whose new layer has a gamma of `gamma_max` or more.

    `searched` says that `rho1` is the `starting_value`. The first two periods then give the same boundary, and
    the second is taken, as in the paper. After the first it would add a layer of no thickness, or not, by rounding.
    `disturb` may change the echo within each layer, for studies of rounding.
    """
    if rule not in RULES:
        raise InputError(f"rule must be depth, gamma or both, not {rule!r}")
    by_depth = rule in ("depth", "both")
    by_gamma = rule in ("gamma", "both")
    reach = alpha * skin_depth(curve.rho_a, curve.frequency)
    y = curve.y  # at the top of the deepest layer so far
    rho = [rho1]
    thickness: list[float] = []
    steps = np.empty((len(curve), len(_STEP_COLUMNS)))
    verdicts = np.empty(len(curve), dtype=object)
    left = slice(0, None)
    while left.start < len(curve):  # all periods left are tried at once; the first that passes is taken
        if disturb:
            y[left] = _from_echo(disturb(_echo(y[left], rho[-1])), rho[-1])
        step = two_layer_step(curve.period[left], y[left], rho[-1])
        steps[left] = np.column_stack([step.gamma, step.q, step.a, step.thickness, step.rho_below])
        failures = {
            "in the start": searched & (np.arange(len(curve))[left] == 0),
            "uniform": np.abs(step.q) < q_min,
            "no fit": np.isnan(step.thickness),
            "too deep": by_depth & (reach[left] < sum(thickness) + step.thickness),
            "too thick": by_gamma & (step.gamma >= gamma_max),
        }
        verdicts[left] = np.select(list(failures.values()), list(failures), "accepted").tolist()
        passed = np.flatnonzero(verdicts[left] == "accepted")
        if not passed.size:
            break
        taken = int(passed[0])
        left = slice(left.start + taken + 1, None)
        y[left] = _continued_down(y[left], curve.frequency[left], rho[-1], step.thickness[taken])
        thickness.append(step.thickness[taken])
        rho.append(step.rho_below[taken])
    return Stripping(LayeredEarth(rho, thickness), steps, tuple(verdicts), curve)


def merge(earth: LayeredEarth) -> LayeredEarth:
    """Join neighbours within a factor 1.1, keeping conductance; the half-space keeps its own value."""
    contrast = np.abs(np.diff(np.log(earth.rho)))
    last_of_group = np.flatnonzero(contrast >= np.log(_ALIKE))
    if not last_of_group.size:
        return LayeredEarth(earth.rho[-1:])
    first_of_group = np.append(0, last_of_group[:-1] + 1)
    above_half_space = slice(last_of_group[-1] + 1)
    thickness = np.add.reduceat(earth.thickness[above_half_space], first_of_group)
    conductance = np.add.reduceat(earth.conductance[above_half_space], first_of_group)
    return LayeredEarth(np.append(thickness / conductance, earth.rho[-1]), thickness)


def _continued_down(y: Complexes, frequency: Floats, rho: float, thickness: float) -> Complexes:
    """y at a layer's base from y at its top."""
    gamma = 2 * thickness / skin_depth(rho, frequency)
    return _from_echo(_echo(y, rho) * np.exp((1 + 1j) * gamma), rho)


def _echo(y: Complexes, rho: float) -> Complexes:
    return (y - np.sqrt(rho)) / (y + np.sqrt(rho))


def _from_echo(echo: Complexes, rho: float) -> Complexes:
    return np.sqrt(rho) * (1 + echo) / (1 - echo)
