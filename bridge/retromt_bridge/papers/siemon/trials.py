"""Small jobs that lead Siemon's ports through their guards and their rarer ways."""

import numpy as np

from retromt import Curve, LayeredEarth, from_rho_phase, siemon
from retromt.arrays import Complexes
from retromt_bridge.papers.seeded import any_earth, any_sounding
from retromt_bridge.papers.siemon import jobs
from retromt_bridge.papers.siemon.example import GROUND, HELICOPTER, MODEL, model_data_job
from retromt_bridge.papers.siemon.jobs import Band, Coils, Sampled
from retromt_bridge.ports import Job, Port, in_one_run
from retromt_bridge.targets import Target

_PPM = 1e-6
_MANY = 60  # data
_THREE_LAYERS = LayeredEarth([60, 2, 300], [12, 6])


def trials(target: Target) -> dict[str, Job]:
    is_new = target.has_task("siemon", jobs.Task.TURNS)
    named = {
        "slopes on both sides of the steepest": _steep_slopes(),
        "coils over layers": _responses(),
        "airborne data that no half-space has": _airborne(target, sengpiel=is_new),
        "airborne data far from the start": _far_from_the_start(target, sengpiel=is_new),
        "two half-spaces on the ground": model_data_job(np.array([100.0]), GROUND, target),
        "a good conductor on the ground": _good_conductor(target, sengpiel=is_new),
    }
    if target.port is Port.FORTRAN:  # each datum would take a Commodore half an hour
        named["noisy data on the ground"] = _on_the_ground(target, sengpiel=is_new)
    if target.is_native:  # many, where they cost next to nothing
        named["many earths under coils"] = in_one_run(
            _any_coils(seed, target, is_new) for seed in range(_MANY)
        )
        named["many soundings"] = in_one_run(jobs.transform_job(any_sounding(seed)) for seed in range(_MANY))
    if is_new:
        no_turn = jobs.mt_turns_job(_THREE_LAYERS, Band(lowest=1, highest=10, samples=3), Sampled.RHO_A)
        named["a curve without a turn"] = no_turn
    return named


def _steep_slopes() -> Job:
    frequency = 10.0 ** -np.arange(8)
    slopes = np.array([0.9995, 0.9995, 1.0015, 1.0, -2.999, 1.0, -3.001])  # from each period to the next
    rho_a = 0.3 * 10 ** np.append(0, np.cumsum(slopes))
    phase = [44.9, 45.1, 10, 80, 30, 60, 3, 87]
    return jobs.transform_job(Curve(frequency, from_rho_phase(frequency, rho_a, phase)))


def _responses() -> Job:
    half_space = jobs.response_job(LayeredEarth([20]), np.array([5e3, 700]), *HELICOPTER)
    return half_space.then(
        jobs.response_job(_THREE_LAYERS, np.array([9e4]), *HELICOPTER),
        jobs.response_job(MODEL, np.array([3e3]), *GROUND),
    )


def _airborne(target: Target, sengpiel: bool) -> Job:
    """The last datum is a good one, from just one spacing above the ground."""
    height = np.array([30.0, 30.0, 30.0, 30.0, 30.0, 8.0])
    [good] = siemon.coil_response(_THREE_LAYERS, [2e3], height[-1], HELICOPTER.spacing)
    q = np.append(_PPM * np.array([0, -50 + 80j, 80 - 50j, 70j, 1e6 + 1e6j]), good)
    return jobs.half_space_job(np.full(len(q), 2e3), q, height, HELICOPTER.spacing, target, sengpiel)


def _far_from_the_start(target: Target, sengpiel: bool) -> Job:
    """At a very low induction number, and at a very high one."""
    frequency = np.array([12.0, 2e5])
    q = siemon.coil_response(LayeredEarth([3, 2000], [1.5]), frequency, *HELICOPTER)
    return jobs.half_space_job(frequency, q, *HELICOPTER, target, sengpiel)


def _good_conductor(target: Target, sengpiel: bool) -> Job:
    """Both parts are negative, so that the phase lies far from that of most starts."""
    frequency = np.array([1e4])
    coils = Coils(height=1.6, spacing=20.0)
    q = siemon.coil_response(LayeredEarth([1.2, 9], [8]), frequency, *coils)
    return jobs.half_space_job(frequency, q, *coils, target, sengpiel)


def _any_coils(seed: int, target: Target, sengpiel: bool) -> Job:
    """In the air: the half-spaces of an earth's response, and that response."""
    random = np.random.default_rng(seed)
    frequency = 10 ** random.uniform(2.5, 5, 2)
    earth = any_earth(random, layers=int(random.integers(2, 5)), frequency=1e6)
    coils = Coils(height=random.uniform(10, 70), spacing=random.uniform(5, 10))
    exact = siemon.coil_response(earth, frequency, *coils)
    q: Complexes = np.asarray(exact * random.normal(1, 0.03, len(frequency)))
    half_spaces = jobs.half_space_job(frequency, q, *coils, target, sengpiel)
    return half_spaces.then(jobs.response_job(earth, frequency, *coils))


def _on_the_ground(target: Target, sengpiel: bool) -> Job:
    """At every induction number, so that each start has its turn."""
    random = np.random.default_rng(0)
    frequency = 10 ** random.uniform(1, 5.5, _MANY)
    height = 10 ** random.uniform(-0.5, 1, _MANY)
    spacing = 10 ** random.uniform(1.01, 2, _MANY)
    exact = [
        siemon.coil_response(MODEL, [one[0]], one[1], one[2]).item()
        for one in zip(frequency, height, spacing, strict=True)
    ]
    q: Complexes = np.asarray(exact * random.normal(1, 0.03, _MANY))
    return jobs.half_space_job(frequency, q, height, spacing, target, sengpiel)
