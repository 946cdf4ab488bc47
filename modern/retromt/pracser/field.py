"""The joint inversion as field data need it. All that is here is an addition to the paper.

Each residual is divided by its error, outliers are left out, a site may have a static shift, a weak penalty
holds what the data leave open, and the series counts only at the sites: between them ln thickness runs straight.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats
from retromt.dplus import best_possible
from retromt.fitting import Solution, covariance, damped_least_squares, penalty_strength
from retromt.outliers import screened
from retromt.pracser.fit import ProfileFit
from retromt.pracser.inversion import bending_penalty, parameter_bounds, responses, thickness_limits
from retromt.pracser.profile import Profile, checked_profile
from retromt.pracser.section import Boreholes, Section
from retromt.pracser.shifts import Shifts
from retromt.pracser.starts import Start, first_section, starting_earths

_ROUGH = 1e-3  # the solver's tolerance while starts are compared
_FINE = 1e-6
_REWEIGHTINGS = 2  # of the penalty, by the rms that was reached


def invert_field(
    profile: Profile,
    layers: int = 3,
    nodes: ArrayLike | None = None,
    *,
    boreholes: Boreholes | None = None,
    fix_rho: Mapping[int, float] | None = None,
    basis: str = "lagrange",
    curvature: float = 0.0,
    static_shift: bool = False,
    keep_outliers: bool = False,
) -> ProfileFit:
    """As `invert`, but with weights from the errors, and without each site's outliers unless they are kept.

    `static_shift` gives each site a factor on its apparent resistivities; their geometric mean is 1.
    The result's `profile` holds the curves that were fitted, each with its `outliers`.
    """
    judge = best_possible if keep_outliers else screened
    best_fits = [judge(curve) for curve in checked_profile(profile).curves]
    profile = replace(profile, curves=[best.curve for best in best_fits])
    starts = [
        first_section(profile, earth, nodes, boreholes, fix_rho, basis, anchored=True)
        for earth in starting_earths(profile, layers)
    ]
    problem = _Problem(profile, starts[0], curvature, static_shift)
    attempts = [problem.solved(start.section.parameters, rms=1.0, tolerance=_ROUGH) for start in starts]
    found = min(attempts, key=lambda attempt: attempt.cost)
    for _ in range(_REWEIGHTINGS):
        found = problem.solved(found.parameters, problem.rms(found), _FINE)
    best_possible_rms = np.array([best.rms for best in best_fits])
    return replace(problem.fit(found), boreholes=boreholes or {}, best_possible_rms=best_possible_rms)


class _Problem:
    """The residuals are those of ln |Z|, then those of the phase, then those of the penalties."""

    def __init__(self, profile: Profile, start: Start, curvature: float, static_shift: bool) -> None:
        self._profile = profile
        self._section = start.section
        self._free = ~start.fixed
        self._bounds = parameter_bounds(start.section, self._free, thickness_limits(profile))
        self._responses = responses(profile, start.section)
        self._data = profile.column("impedance")
        self._error = profile.column("error")[:, None]
        self._phase_error = profile.column("phase_error")[:, None]
        self._shifts = Shifts(profile) if static_shift else None
        # The paper's residuals are of ln rho_a, and have no errors: this gives `curvature` the same strength.
        error_of_rho_a = 2 * np.median(self._error)
        self._bending = bending_penalty(profile, start.section, curvature) / error_of_rho_a
        self._jumps = _jumps(start.section) * np.sqrt(len(profile.curves))

    def solved(self, start: Floats, rms: float, tolerance: float) -> Solution:
        """`rms` is that of the start."""
        penalty = np.vstack([self._bending, penalty_strength(rms) * self._jumps])

        def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
            model, by_log = self._responses(parameters)
            columns = np.column_stack([np.log(self._data / model), by_log])
            rows = np.vstack([self._size_rows(columns.real), columns.imag / self._phase_error])
            return np.append(rows[:, 0], -penalty @ parameters), np.vstack([rows[:, 1:], penalty])

        return damped_least_squares(evaluate, start, *self._bounds, tolerance=tolerance)

    def rms(self, found: Solution) -> float:
        of_the_data = found.residual[: 2 * len(self._data)]
        return float(np.sqrt(np.mean(of_the_data**2)))

    def fit(self, found: Solution) -> ProfileFit:
        section = self._section.with_parameters(found.parameters)
        of_unit_errors = self._covariance(found)
        matrix = self._excess_scatter(found) * of_unit_errors
        if self._shifts is None:
            return ProfileFit(self._profile, section, matrix)
        model, _ = self._responses(found.parameters)
        shifts = self._shifts.best(np.log(np.abs(self._data / model))[:, None])[:, 0]
        # The mean of the true shifts is not quite 0, and no data tell: the section moves with it.
        common_shift = self._size_rows(np.ones_like(self._error))[:, 0]
        moved = of_unit_errors @ (common_shift @ found.jacobian[: len(self._data)])
        variance_of_the_mean = np.var(shifts, ddof=1) / len(shifts)
        matrix += variance_of_the_mean * np.outer(moved, moved)
        return ProfileFit(self._profile, section, matrix, static_shift=np.exp(2 * shifts))

    def _size_rows(self, log_sizes: Floats) -> Floats:
        unexplained = log_sizes if self._shifts is None else self._shifts.removed_from(log_sizes)
        return np.asarray(unexplained / self._error)

    def _covariance(self, found: Solution) -> Floats:
        """Without the penalty on jumps, which must not make an open value look known."""
        free = self._free
        rows = 2 * len(self._data) + len(self._bending)
        matrix = np.zeros((len(free), len(free)))
        if free.any():
            matrix[np.ix_(free, free)] = covariance(found.jacobian[:rows, free])
        return matrix

    def _excess_scatter(self, found: Solution) -> float:
        data_count = 2 * len(self._data)
        free_shifts = 0 if self._shifts is None else len(self._profile.curves) - 1
        freedom = max(data_count - int(self._free.sum()) - free_shifts, 1)
        return max(1.0, self.rms(found) ** 2 * data_count / freedom)


def _jumps(section: Section) -> Floats:
    """Rows that give, in decades, each contrast of resistivity, and each change of a thickness to the next node."""
    layers = len(section.rho)
    each_parameter = np.eye(len(section.parameters))
    contrasts = np.diff(each_parameter[:layers], axis=0)
    by_layer = each_parameter[layers:].reshape(layers - 1, len(section.nodes), -1)
    changes = np.diff(by_layer, axis=1).reshape(-1, len(each_parameter))
    return np.asarray(np.vstack([contrasts, changes]) / np.log(10))
