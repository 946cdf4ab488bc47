"""The tasks of the program `janoth`, and the paper's models."""

import numpy as np

from retromt import janoth
from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.janoth import Expansion, Reflectors
from retromt.janoth.measured import delay_count, errors
from retromt_bridge.curves import curve_from, rows_of
from retromt_bridge.ports import Job, Outputs, Shake
from retromt_bridge.targets import Target

MODELS = {  # Fig. 3-6, whose resistivities are inferred from r = 0.5 and cells of 900 m; and Tab. 3/I
    "2L": LayeredEarth([1, 1 / 9], [4500]),
    "A": LayeredEarth([1, 0.18, 1.1], [2700, 1900]),
    "B": LayeredEarth([1, 1.5, 48], [6250, 10900]),
    "C": LayeredEarth([1, 0.67, 0.04], [5400, 8000]),
}
_SCALES = dict.fromkeys(("C", "G", "THEORY"), 1.0)


def snapped(name: str, k: float = 1.0) -> Reflectors:
    """On whole cells, with the delay counted in cells of k."""
    whole = Reflectors.of(MODELS[name]).snapped()
    return Reflectors(np.round(whole.delay / k), whole.r)


def model_job(model: Reflectors, target: Target, picks: int = 0, bordering: bool = False) -> Job:
    """Task 2, at the size that the target holds. Bordering gets more damping, without which only double precision survives it."""
    terms, samples, kq, damping = (40, 20, 0.1, 1e-7) if target.small else (200, 200, 0.02, 1e-8)
    damping = 1e-4 if bordering else damping

    def python(data: Floats, shake: Shake) -> Outputs:
        given = Reflectors(model.delay, data[:-2])
        sums = shake if target.small else shake.summed(2 * samples)  # 40 terms stay within the usual margin
        expansion = Expansion(
            terms,
            samples,
            data[-2],
            data[-1],
            solver="bordering" if bordering else "stable",
            disturb=sums if shake.size else None,
        )
        y = shake(given.y(expansion.u))
        picked = expansion.pick(y, picks)
        return {
            "THEORY": janoth.theoretical_series(given.cells(), terms),
            "C": expansion.series(y),
            "CELL": picked.delay,
            "R": picked.r,
        }

    settings = (2, terms, samples, int(bordering), picks, len(model.r), *model.delay.tolist())
    return Job("janoth", settings, np.array([*model.r, kq, damping]), python, ("CELL",), _SCALES)


def sounding_job(curve: Curve, per_decade: int, passes: int) -> Job:
    """Task 1."""

    def python(data: Floats, shake: Shake) -> Outputs:
        found = janoth.invert(curve_from(data, shake), per_decade, passes, disturb=shake)
        return {"C": found.series, "G": found.primaries, "RHO": found.earth.rho, "H": found.earth.thickness}

    data = np.column_stack([rows_of(curve), errors(curve)])
    return Job(
        "janoth",
        (1, len(curve), delay_count(curve, per_decade), per_decade, passes),
        data,
        python,
        scales=_SCALES,
    )
