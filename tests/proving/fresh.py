"""Seeded inputs that no port, job or allowance was written for."""

import numpy as np

from retromt import Curve, InputError, from_rho_phase, pracser, siemon
from retromt_bridge.api.methods import method_named
from retromt_bridge.papers.janoth import jobs as janoth_jobs
from retromt_bridge.papers.pracser import line_data
from retromt_bridge.papers.siemon import jobs as siemon_jobs
from support import noisy, random_earth


def sounding(seed, most_periods=30):
    """Of two to five layers, with 1 to 10 % noise, over three to six decades."""
    rng = np.random.default_rng(seed)
    earth = random_earth(rng, rng.integers(2, 6))
    frequency = np.logspace(3, 3 - rng.uniform(3, 6), rng.integers(7, most_periods + 1))
    curve = noisy(rng, Curve(frequency, earth.impedance(frequency)), rng.uniform(0.01, 0.1))
    return curve.with_impedance(from_rho_phase(curve.frequency, curve.rho_a, np.clip(curve.phase, 1, 89)))


def sounding_job(method, curve, target, **options):
    return method_named(method).plan(curve, target, **options).job


def profile_job(seed, target):
    rng = np.random.default_rng(seed)
    layers = int(rng.integers(2, 4))
    earth = random_earth(rng, layers)
    curves = []
    for periods in rng.integers(5, 8, 3):
        frequency = np.logspace(3, -1, periods)
        thickness = earth.thickness * rng.uniform(0.7, 1.4, layers - 1)
        curves.append(
            noisy(rng, Curve(frequency, type(earth)(earth.rho, thickness).impedance(frequency)), 0.03)
        )
    profile = pracser.Profile(np.array([0.0, 700.0, 2000.0]), curves)
    model = line_data.Model(
        layers=layers, nodes=None, boreholes={}, fix_rho={}, basis="lagrange", curvature=0
    )
    return line_data.plan(profile, model, target).job


def coil_job(seed, target, on_the_ground=False):
    rng = np.random.default_rng(seed)
    earth = random_earth(rng, 3)
    shallow = type(earth)(earth.rho / 10, earth.thickness / 30)
    height, spacing = (
        (rng.uniform(0.5, 2), rng.uniform(5, 50)) if on_the_ground else (rng.uniform(20, 60), 8.0)
    )
    frequency = 10 ** rng.uniform(2.5, 5, 1 if on_the_ground else 2)
    q = siemon.coil_response(shallow, frequency, height, spacing) * rng.normal(1, 0.02, len(frequency))
    response = siemon_jobs.response_job(shallow, frequency, height, spacing)
    return siemon_jobs.half_space_job(frequency, q, height, spacing, target, sengpiel=True).then(response)


def reflectors_job(seed):
    rng = np.random.default_rng(seed)
    cells = np.sort(rng.choice(np.arange(1.0, 7), 2, replace=False))
    size = janoth_jobs.Size(terms=12, samples=10, kq=0.3, damping=1e-4)
    model = janoth_jobs.Reflectors(cells, rng.uniform(-0.8, 0.8, 2))
    return janoth_jobs.model_job(model, size, picks=2, bordering=bool(seed % 2))


def jobs(program, target, count):
    """Small ones, so that a Commodore can do them for every surviving mutant."""
    made = []
    for seed in range(1000, 1000 + count):
        if program == "pracser":
            made.append(profile_job(seed, target))
            continue
        curve = sounding(seed, most_periods=9)
        options = {
            "rodemann": {"q": 2 + seed % 3},
            "fischer": {"rule": ("depth", "gamma", "both")[seed % 3], "field": seed % 4 == 3},
            "janoth": {"per_decade": 3},
            "siemon": {},
        }[program]
        try:
            made.append(sounding_job(program, curve, target, **options))
        except InputError:  # no two layers continue this curve
            continue
        if program == "siemon":
            made.append(coil_job(seed, target, on_the_ground=seed % 4 == 3))
        if program == "janoth":
            made.append(reflectors_job(seed))
    return made
