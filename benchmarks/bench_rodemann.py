"""A million triples in closed form, against scipy's least squares on the same job."""

import resource

import numpy as np
from scipy.optimize import least_squares

from measure import best_seconds, report
from retromt import response, rodemann, skin_depth

rng = np.random.default_rng(0)
rho = 10 ** rng.uniform(0, 3, (1_000_000, 2))
h = rng.uniform(0.1, 1, (len(rho), 1)) * skin_depth(rho[:, :1], 1.0)
frequency = np.array([1.0, 4.0, 9.0])
z = response(rho, h, frequency)


def iterate(data):
    root = np.sqrt(8e-7j * np.pi**2 * frequency)

    def residual(p):
        s1, s2, t = np.exp(p[0] / 2), np.exp(p[1] / 2), np.tanh(root * np.exp(p[2] - p[0] / 2))
        r = np.log(root * s1 * (s2 + s1 * t) / (s1 + s2 * t) / data)
        return np.concatenate([r.real, r.imag])

    rho_a = np.abs(data / root) ** 2
    return least_squares(residual, np.log([rho_a[2], rho_a[0], skin_depth(rho_a[1], 4.0) / 2]))


ours = best_seconds(lambda: rodemann.invert_triples(frequency, z), 3) / len(z)
report(
    "one triple of a million",
    ours,
    "scipy",
    best_seconds(lambda: [iterate(d) for d in z[:100]], 2) / 100,
    2000,
)
print(f"peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3:.0f} MB")
