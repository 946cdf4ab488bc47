"""The shared kernel, a fit from a given start, and the direct methods, against pyGIMLi, scipy and SimPEG."""

from functools import partial

import numpy as np
import pygimli
from scipy.optimize import least_squares

import retromt
import simpeg_peer
from measure import best_seconds, report
from retromt import LayeredEarth, fischer, janoth
from retromt.arrays import Floats
from retromt.layers import refine

EARTH = LayeredEarth([150, 40, 400], [1500, 1500])
START = LayeredEarth([100, 50, 300], [1000, 2000])
NOISE = 0.02
SIXTEEN_FREQUENCIES = np.geomspace(80, 0.0025, 16)
FIFTY_LAYERS = np.geomspace(20, 20e3, 49)  # their thicknesses

random = np.random.default_rng(0)
core = pygimli.core.MT1dModelling(1 / SIXTEEN_FREQUENCIES, 3, False)  # takes thicknesses, then resistivities


def many_responses() -> None:
    our_count, peer_count = 200_000, 2000
    rho = 10 ** random.uniform(0, 3, (our_count, 3))
    thickness = 10 ** random.uniform(2, 3.5, (our_count, 2))
    models = [pygimli.Vector(row) for row in np.hstack([thickness, rho])[:peer_count]]
    ours = best_seconds(lambda: retromt.response(rho, thickness, SIXTEEN_FREQUENCIES)) / our_count
    peer = best_seconds(lambda: [core.response(model) for model in models]) / peer_count
    report("3 layers, 16 frequencies", ours, "pyGIMLi", peer, goal=5)


def fit_from_a_start() -> None:
    curve = retromt.synthetic_sounding(EARTH, SIXTEEN_FREQUENCIES, noise=NOISE).curve()
    measured = np.append(curve.rho_a, np.radians(curve.phase))
    log_measured = np.log(measured)
    start = np.append(START.thickness, START.rho)

    def residual(parameters: Floats) -> Floats:
        computed = np.asarray(core.response(np.exp(parameters)))
        return np.log(np.abs(computed)) - log_measured

    def by_scipy() -> None:
        least_squares(residual, np.log(start))

    def by_pygimli() -> None:
        fit = pygimli.core.RInversion(measured, core, False, False)
        logarithm = pygimli.trans.TransLog()
        fit.setTransData(logarithm)
        fit.setTransModel(logarithm)
        fit.setRelativeError(0.03)
        fit.setMarquardtScheme(0.8)
        fit.setModel(start)
        fit.run()

    ours = best_seconds(lambda: refine(curve, START), repeats=50)
    peer = min(best_seconds(by_scipy), best_seconds(by_pygimli))
    report("a three-layer fit", ours, "the faster peer", peer, goal=5)


def jacobian() -> None:
    frequency = np.geomspace(1e3, 1e-3, 60)
    rho = 10 ** random.uniform(0, 3, 50)
    simulation = simpeg_peer.simulation(frequency, FIFTY_LAYERS)

    def by_simpeg() -> None:
        nudge = 1e-6 * random.normal()  # for the same model it would hand out its last Jacobian
        simulation.getJ(nudge - np.log(rho))

    ours = best_seconds(lambda: retromt.response_and_jacobian(rho, FIFTY_LAYERS, frequency), repeats=50)
    report("Jacobian of 50 layers", ours, "SimPEG", best_seconds(by_simpeg), goal=10)


def direct_methods() -> None:
    curve = retromt.synthetic_sounding(EARTH, np.geomspace(1e3, 1e-3, 40), noise=NOISE).curve()

    def misfit(earth: LayeredEarth) -> str:
        return f"misfit {curve.misfit(earth.impedance(curve.frequency)):.3f}"

    by_simpeg = partial(simpeg_peer.smooth_inversion, curve, FIFTY_LAYERS)
    peer = best_seconds(by_simpeg, repeats=2)
    peer_name = f"SimPEG, {misfit(by_simpeg())}"
    for name, invert in (("Fischer", fischer.invert), ("Janoth", janoth.invert)):
        ours = best_seconds(partial(invert, curve))
        report(f"{name}, {misfit(invert(curve).earth)}", ours, peer_name, peer, goal=50)


if __name__ == "__main__":
    many_responses()
    fit_from_a_start()
    jacobian()
    direct_methods()
