"""Small jobs that lead Janoth's ports through their limits and their rarer ways."""

import numpy as np

from retromt import Curve, LayeredEarth, from_rho_phase
from retromt.janoth import Reflectors
from retromt_bridge.papers.janoth.jobs import Size, Task, Way, direct_job, model_job, papers_job, sounding_job
from retromt_bridge.papers.seeded import any_sounding, noisy_sounding
from retromt_bridge.ports import Job, Port, in_one_run
from retromt_bridge.targets import Target

_SMALL = Size(terms=9, samples=7, kq=0.4, damping=1e-3)
_WIDE_BAND = np.geomspace(1e3, 1e-3, 7)  # Hz: the longest delays are opaque to the highest frequency
_ERRORS = np.linspace(0.02, 0.05, 7)
_MANY = 40


def trials(target: Target) -> dict[str, Job]:
    basin = Curve(_WIDE_BAND, LayeredEarth([200, 8, 900], [300, 1500]).impedance(_WIDE_BAND), _ERRORS)
    deep_first = Reflectors(np.array([1.0, 3.0, 4.0]), np.array([0.1, -0.7, 0.3]))
    named = {
        "a sounding": sounding_job(basin, per_decade=2, passes=3),
        "a sounding in one pass": sounding_job(basin[:3], per_decade=3, passes=0),
        "data that no earth has": _beyond_the_limits(1).then(_beyond_the_limits(-1)),
        "bordering, and picks out of order": model_job(deep_first, _SMALL, picks=3, bordering=True),
        "one pick, of two that are nearly as strong": _close_call(-0.41).then(_close_call(-0.44)),
        "a noisy sounding": sounding_job(noisy_sounding(0, 6), per_decade=3, passes=2),
        "picks beyond their limit": _total_reflection(0.98).then(_total_reflection(-0.98)),
    }
    if target.port is Port.FORTRAN and target.has_task("janoth", Task.DIRECT):
        models = [deep_first, Reflectors(np.array([2.0]), np.array([0.6]))]
        ways = [Way(True, 1e-3), Way(False, 1e-2), Way(True, 0.1)]
        named["plain bordering"] = papers_job(models, _SMALL, ways, reference="plain bordering")
        named["square systems"] = direct_job(deep_first, _SMALL._replace(terms=7)).then(
            direct_job(models[1], _SMALL._replace(terms=2))
        )
    if target.is_native:  # many, where they cost next to nothing
        named["many soundings"] = in_one_run(
            sounding_job(any_sounding(seed), per_decade=2 + seed % 4, passes=seed % 7)
            for seed in range(_MANY)
        )
        named["many models"] = in_one_run(map(_any_model, range(_MANY)))
    return named


def _any_model(seed: int) -> Job:
    random = np.random.default_rng(seed)
    terms = int(random.integers(8, 20))
    reflectors = int(random.integers(1, 4))
    cells = np.sort(random.choice(np.arange(1.0, terms // 2 + 1), reflectors, replace=False))
    model = Reflectors(cells, random.uniform(-0.9, 0.9, reflectors))
    size = Size(terms, int(random.integers(6, 20)), kq=4 / terms, damping=10 ** random.uniform(-5, -3))
    return model_job(model, size, picks=reflectors, bordering=seed % 2 == 1)


def _beyond_the_limits(sign: int) -> Job:
    """rho_a changes by eight decades in one."""
    frequency = np.array([100.0, 30.0, 10.0])
    rho_a = 100 * 1e4 ** (sign * np.array([-1, 0.6, 1]))
    return sounding_job(
        Curve(frequency, from_rho_phase(frequency, rho_a, 45 - sign * 40), 0.002), 2, passes=2
    )


def _total_reflection(r: float) -> Job:
    return model_job(Reflectors(np.array([2.0]), np.array([r])), _SMALL._replace(terms=6, kq=0.7), picks=1)


def _close_call(deeper: float) -> Job:
    """The deeper reflector is smeared, and wins or loses by the weight that makes up for that."""
    return model_job(Reflectors(np.array([1.0, 4.0]), np.array([0.2, deeper])), _SMALL, picks=1)
