"""Triples in closed form, against scipy's least squares on the same job."""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.optimize import least_squares

from measure import Work, best_seconds, compare, peak_memory
from retromt import response, rodemann, skin_depth
from retromt.arrays import Complexes, Floats

FREQUENCY = np.array([1.0, 4.0, 9.0])
MU0 = 4e-7 * np.pi
ROOT_OF_I_OMEGA_MU0 = np.sqrt(2j * np.pi * FREQUENCY * MU0)


def random_triples(count: int) -> Complexes:
    """The impedances of two-layer earths whose boundary the lowest frequency reaches."""
    random = np.random.default_rng(0)
    rho = 10 ** random.uniform(0, 3, (count, 2))
    thickness = random.uniform(0.1, 1, (count, 1)) * skin_depth(rho[:, :1], 1.0)
    return response(rho, thickness, FREQUENCY)


def by_scipy(impedance: Complexes) -> None:
    def residual(parameters: Floats) -> Floats:
        log_rho1, log_rho2, log_thickness = parameters
        top = np.exp(log_rho1 / 2)
        below = np.exp(log_rho2 / 2)
        tanh = np.tanh(ROOT_OF_I_OMEGA_MU0 * np.exp(log_thickness - log_rho1 / 2))
        computed = ROOT_OF_I_OMEGA_MU0 * top * (below + top * tanh) / (top + below * tanh)
        apart = np.log(computed / impedance)
        return np.concatenate([apart.real, apart.imag])

    at_lowest, at_middle, at_highest = np.abs(impedance / ROOT_OF_I_OMEGA_MU0) ** 2
    start = [at_highest, at_lowest, skin_depth(at_middle, FREQUENCY[1]) / 2]
    least_squares(residual, np.log(start), method="lm")


if __name__ == "__main__":
    triples = random_triples(1_000_000)
    few = triples[:100]

    def one_by_one(invert: Callable[[Complexes], object]) -> Work:
        return lambda: [invert(triple) for triple in few]

    ours = partial(rodemann.invert_triples, FREQUENCY)
    peer = one_by_one(by_scipy)
    compare(f"{len(few)} triples, call for call", one_by_one(ours), {"scipy's lm": peer})
    in_bulk = best_seconds(partial(ours, triples), repeats=3) / len(triples)
    print(f"one triple of a million at once, for which scipy has no call: {in_bulk:.2g} s, {peak_memory()}")
