"""Fischer's section III: resistivity and phase determine each other, over layers and in a 2-D structure's axes."""

from collections.abc import Callable, Iterator

import numpy as np

from retromt import LayeredEarth, apparent_resistivity, fischer, phase
from retromt.arrays import Complexes, Floats
from retromt.pracser import Mesh, response_2d
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.bounds import around, between
from retromt_bridge.judging.claims import Claim, by_criterion
from retromt_bridge.judging.rounding import explained
from retromt_bridge.papers.fischer import examples, jobs, ledger
from retromt_bridge.targets import PYTHON, Target

_PERIODS = np.array([10.0, 300.0, 10000.0])  # s

# A block in a half-space, and the layers beneath its middle.
_COLUMN = LayeredEarth([100, 5, 100], [500, 2000])
_HALF_WIDTH = 2000.0  # m
_SITES = (0.0, _HALF_WIDTH)
_MESH = Mesh.around(left=-4000, right=4000, depth=2600, width=500, height=100)
_SOLVED_PERIODS = np.logspace(-3, 4, 29)  # s: both ends of every curve are flat there
_JUDGED_PERIODS = _SOLVED_PERIODS[8:21]  # 0.1 to 100 s
_MODES = ("te", "tm")


def over_layers(bench: Bench, target: Target) -> Iterator[Claim]:
    job = jobs.dispersion_job(examples.JONES, _PERIODS)
    found = bench.outputs("eqs. 24 and 26", job, target)
    rounding = explained(job, target.arithmetic)
    in_phase, in_rho_a = _errors_of_the_sums()
    within = "on Jones's model, within rounding and what a finer and longer sum changes"
    criterion = around(0, in_phase + rounding["PHASE24"] + rounding["PHASE"], f"the miss in degrees {within}")
    yield by_criterion(ledger.EQ_24, target, lambda: found["PHASE24"] - found["PHASE"], criterion)
    criterion = around(0, in_rho_a + rounding["RHO26"] + rounding["RHOA"], f"the miss in ohm m {within}")
    yield by_criterion(ledger.EQ_26, target, lambda: found["RHO26"] - found["RHOA"], criterion)


def in_principal_axes() -> Claim:
    """Flat layers are the control: what the relations miss of those is the fault of the solver or of the band."""
    block = {mode: _solved(_HALF_WIDTH, mode) for mode in _MODES}
    flat = {mode: _solved(np.inf, mode)[0] for mode in _MODES}
    misses = [_misses(site) - _misses(flat[mode]) for mode in _MODES for site in block[mode]]
    judged = np.isin(_SOLVED_PERIODS, _JUDGED_PERIODS)
    ratio = (np.array(list(flat.values())) / _COLUMN.impedance(1 / _SOLVED_PERIODS))[:, judged]
    criterion = between(
        0,
        [np.abs(phase(ratio)).max(), np.abs(2 * np.log(np.abs(ratio))).max()],
        "the worst miss beyond that over flat layers, in degrees and in ln rho_a, within the 2-D solver's error",
    )
    modes_apart = np.abs(phase(block["te"]) - phase(block["tm"])).max()
    remark = f"the two modes' phases are up to {modes_apart:.0f} degrees apart"
    return by_criterion(
        ledger.PRINCIPAL_AXES, PYTHON, np.abs(misses).max(axis=(0, 2)), criterion, remark=remark
    )


def _errors_of_the_sums() -> tuple[Floats, Floats]:
    """Twice the change from the ports' step and reach to half that step and twice that reach.

    The sums converge exponentially in both, so the finer one's own error is far below the change.
    """

    def rho_a_at(period: Floats) -> Floats:
        return apparent_resistivity(1 / period, examples.JONES.impedance(1 / period))

    def phase_at(period: Floats) -> Floats:
        return phase(examples.JONES.impedance(1 / period))

    def sums(step: float, reach: float) -> Floats:
        by_eq_24 = fischer.phase_from_rho(rho_a_at, _PERIODS, step, reach)
        return np.array(
            [by_eq_24, fischer.rho_from_phase(phase_at, _PERIODS, examples.JONES.rho[0], step, reach)]
        )

    in_phase, in_rho_a = 2 * np.abs(sums(jobs.STEP, jobs.REACH) - sums(jobs.STEP / 2, 2 * jobs.REACH))
    return in_phase, in_rho_a


def _solved(half_width: float, mode: str) -> Complexes:
    """(site, period)."""
    host, block, _ = _COLUMN.rho
    top, base = _COLUMN.depth

    def rho(y: Floats, z: Floats) -> Floats:
        return np.where((np.abs(y) < half_width) & (top < z) & (z < base), block, host)

    return response_2d(rho, _MESH, _SITES, 1 / _SOLVED_PERIODS, mode)


def _misses(impedance: Complexes) -> Floats:
    """Of eq. 24 in degrees and of eq. 26 in ln rho_a, each at every judged period."""
    log_rho_a = _continued(np.log(apparent_resistivity(1 / _SOLVED_PERIODS, impedance) / _COLUMN.rho[0]))
    beyond_45 = _continued(phase(impedance) - 45)
    by_eq_24 = fischer.phase_from_rho(lambda period: np.exp(log_rho_a(period)), _JUDGED_PERIODS)
    by_eq_26 = fischer.rho_from_phase(lambda period: 45 + beyond_45(period), _JUDGED_PERIODS, rho1=1.0)
    return np.array(
        [by_eq_24 - 45 - beyond_45(_JUDGED_PERIODS), np.log(by_eq_26) - log_rho_a(_JUDGED_PERIODS)]
    )


def _continued(values: Floats) -> Callable[[Floats], Floats]:
    """A spline through the solved periods: constant beyond them, and 0 where only the top layer is seen."""
    from scipy.interpolate import CubicSpline

    spline = CubicSpline(np.log(_SOLVED_PERIODS), values)
    shortest, longest = _SOLVED_PERIODS[[0, -1]]
    return lambda period: np.where(period < shortest, 0, spline(np.log(np.clip(period, shortest, longest))))
