"""Small jobs that lead Prácser's ports through their bounds, their rejected steps and their rarer ways."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from retromt import Curve, LayeredEarth, from_rho_phase
from retromt.pracser import Profile, Section, Start
from retromt_bridge.papers.pracser.jobs import Problem, profile_job, started_job
from retromt_bridge.papers.seeded import any_earth, with_noise
from retromt_bridge.ports import Job, Port, in_one_run
from retromt_bridge.targets import Target

_SITES = np.array([0.0, 400.0, 1000.0])  # m
_ENDS = _SITES[[0, -1]]
_FREQUENCY = np.array([300.0, 10.0, 0.3])
_MANY = 30  # profiles


def trials(target: Target) -> dict[str, Job]:
    sloping = _line([[80, 6]] * 3, [[200], [260], [450]])
    three_layers = _line([[80, 6, 300]] * 3, [[150, 400], [200, 300], [300, 350]], np.geomspace(1e3, 0.1, 5))
    problems = {
        "sites with more and fewer periods": _any_problem(seed=0, layers=2),
        "its own start, and a borehole": _problem(
            three_layers, [1, 1, 1], [[150, 1], [1, 1]], fixed=[3], given=[3]
        ),
        "rejected steps": _problem(sloping, [800, 2], [[200, 400]], shown_step=5),
        "an odd number of rejected steps": _problem(sloping, [90, 200], [[3, 10]], shown_step=7),
        "a start above the bounds": _problem(sloping, [5e6, 3], [[1e8, 300]], shown_step=1),
        "a start below the bounds": _problem(sloping, [70, 1e-4], [[1e-3, 300]], shown_step=1),
        "a basement at the upper bound": _problem(
            _line([[80, 1e9]] * 3, [[300]] * 3), [80, 3e5], [[250, 350]]
        ),
        "a basement at the lower bound": _problem(
            _line([[80, 1e-6]] * 3, [[300]] * 3), [80, 3e-3], [[250, 350]]
        ),
        "a polynomial that runs wild": _problem(
            sloping, [60, 9], [[200, 600]], nodes=[390, 410], fixed=[2, 3]
        ),
        "a start with more layers than data": _problem(
            _two_extreme_data(), [1] * 4, [[1]] * 3, nodes=[0], fixed=range(7), given=[]
        ),
    }
    named = {name: profile_job(problem, target) for name, problem in problems.items()}
    given_starts = [_problem(sloping, [50, 10], [[300, 300]], fixed=fixed) for fixed in ([0], [3])]
    named["a given start, twice"] = in_one_run(started_job(problem, target) for problem in given_starts)
    if target.port is Port.FORTRAN:  # it would take a Commodore an hour
        named["the last step allowed"] = profile_job(
            _problem(sloping, [0.1, 400], [[400, 200]], shown_step=200), target
        )
    if target.is_native:  # many, where they cost next to nothing
        named["many profiles"] = in_one_run(
            profile_job(_any_problem(seed, layers=2 + seed % 2), target) for seed in range(1, _MANY + 1)
        )
    return named


def _any_problem(seed: int, layers: int) -> Problem:
    """The port finds its start. Each site has another number of periods."""
    random = np.random.default_rng(seed)
    mean = any_earth(random, layers, frequency=300.0)
    curves = []
    for periods in random.permutation(2 * layers + np.arange(len(_SITES))) - 1:
        earth = LayeredEarth(mean.rho, mean.thickness * random.uniform(0.7, 1.4, layers - 1))
        curves.append(with_noise(earth, np.geomspace(1e3, 0.05, periods), 0.015, random))
    return _problem(Profile(_SITES, curves), np.ones(layers), np.ones((layers - 1, len(_ENDS))), given=[])


def _line(rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike = _FREQUENCY) -> Profile:
    """An earth for each site, with 3 % noise."""
    random = np.random.default_rng(1)
    curves = []
    for earth in map(LayeredEarth, np.asarray(rho), np.asarray(thickness)):
        exact = Curve(frequency, earth.impedance(frequency))
        in_rho_a, in_phase = 1 + random.normal(0, 0.03, (2, len(exact)))
        phase = np.minimum(exact.phase * in_phase, 89)
        curves.append(exact.with_impedance(from_rho_phase(exact.frequency, exact.rho_a * in_rho_a, phase)))
    return Profile(_SITES, curves)


def _two_extreme_data() -> Profile:
    """Their phases lie beyond what Bostick's transform is trusted with."""
    curves = [Curve([hertz], from_rho_phase([hertz], 50, phase)) for hertz, phase in ((100.0, 88), (1.0, 2))]
    return Profile(_ENDS, curves)


def _problem(
    profile: Profile,
    rho: ArrayLike,
    thickness: ArrayLike,
    *,
    nodes: ArrayLike = _ENDS,
    fixed: Sequence[int] = (),
    given: Sequence[int] | None = None,
    shown_step: int = 2,
) -> Problem:
    """`fixed` and `given` list parameters by index. By default the whole start is given."""
    section = Section(np.asarray(rho, float), np.asarray(nodes, float), np.asarray(thickness, float))
    index = np.arange(len(section.parameters))
    is_given = np.isin(index, index if given is None else given)
    return Problem(
        profile,
        Start(section, np.isin(index, fixed)),
        correlations_at=300.0,
        given=is_given,
        shown_step=shown_step,
    )
