"""The shared kernel, a fit from a given start, and the direct methods, against pyGIMLi, scipy and SimPEG."""

from functools import partial

import numpy as np
import pygimli
from scipy.optimize import least_squares

import retromt
import simpeg_peer
from measure import compare
from retromt import Curve, LayeredEarth, fischer, janoth, occam
from retromt.arrays import Floats
from retromt.layers import refine

EARTH = LayeredEarth([150, 40, 400], [1500, 1500])
START = LayeredEarth([100, 50, 300], [1000, 2000])
NOISE = 0.02
SIXTEEN_FREQUENCIES = np.geomspace(80, 0.0025, 16)
FIFTY_LAYERS = np.geomspace(20, 20e3, 49)  # their thicknesses

random = np.random.default_rng(0)
core = pygimli.core.MT1dModelling(1 / SIXTEEN_FREQUENCIES, 3, False)  # takes thicknesses, then resistivities


def one_response() -> None:
    model = pygimli.Vector(np.append(EARTH.thickness, EARTH.rho))
    ours = partial(retromt.response, EARTH.rho, EARTH.thickness, SIXTEEN_FREQUENCIES)
    assert np.allclose(retromt.apparent_resistivity(SIXTEEN_FREQUENCIES, ours()), core.response(model)[:16])
    compare("response of 3 layers, one call", ours, {"pyGIMLi": partial(core.response, model)}, calls=2000)


def many_responses() -> None:
    """pyGIMLi has no call for many. It gets its models ready made, and its answers are not gathered."""
    count = 20_000
    rho = 10 ** random.uniform(0, 3, (count, 3))
    thickness = 10 ** random.uniform(2, 3.5, (count, 2))
    models = [pygimli.Vector(row) for row in np.hstack([thickness, rho])]

    def by_pygimli() -> None:
        for model in models:
            core.response(model)

    ours = partial(retromt.response, rho, thickness, SIXTEEN_FREQUENCIES)
    compare(f"the same, {count:,} at once", ours, {"pyGIMLi": by_pygimli}, goal=10)


def fit_from_a_start() -> None:
    curve = retromt.synthetic_sounding(EARTH, SIXTEEN_FREQUENCIES, noise=NOISE).curve()
    measured = np.append(curve.rho_a, np.radians(curve.phase))
    log_measured = np.log(measured)
    start = np.append(START.thickness, START.rho)

    weight = np.repeat([0.5, 1], 16)  # as ours: ln |Z| is half of ln rho_a

    def residual(parameters: Floats) -> Floats:
        computed = np.asarray(core.response(np.exp(parameters)))
        return weight * np.append(np.log(computed[:16]) - log_measured[:16], computed[16:] - measured[16:])

    def by_scipy(method: str) -> Floats:
        return np.exp(least_squares(residual, np.log(start), method=method, ftol=1e-6).x)

    def by_pygimli() -> Floats:
        fit = pygimli.core.RInversion(measured, core, False, False)
        logarithm = pygimli.trans.TransLog()
        fit.setTransData(logarithm)
        fit.setTransModel(logarithm)
        fit.setRelativeError(0.03)
        fit.setMarquardtScheme(0.8)
        fit.setModel(start)
        return np.array(fit.run())

    peers = {f"scipy's {method}": partial(by_scipy, method) for method in ("trf", "lm")}
    peers["pyGIMLi"] = by_pygimli
    for name, peer in peers.items():
        found = peer()
        print(f"  {name} reaches rms {curve.rms(LayeredEarth(found[2:], found[:2])):.4f}")
    print(f"  ours reaches rms {refine(curve, START).rms:.4f}")
    compare("a three-layer fit", partial(refine, curve, START), peers, goal=12, calls=20)


def jacobian() -> None:
    frequency = np.geomspace(1e3, 1e-3, 60)
    rho = 10 ** random.uniform(0, 3, 50)
    simulation = simpeg_peer.simulation(frequency, FIFTY_LAYERS)
    fifty = pygimli.core.MT1dModelling(1 / frequency, 50, False)

    def by_simpeg() -> None:
        nudge = 1e-2 * random.normal()  # for nearly the same model it would hand out its last Jacobian
        simulation.getJ(nudge - np.log(rho))

    peers = {"SimPEG": by_simpeg, "pyGIMLi": partial(fifty.createJacobian, np.append(FIFTY_LAYERS, rho))}
    ours = partial(retromt.response_and_jacobian, rho, FIFTY_LAYERS, frequency)
    compare("Jacobian of 50 layers", ours, peers, calls=5)


def smooth_by_pygimli(curve: Curve) -> LayeredEarth:
    period = pygimli.Vector(curve.period)
    thickness = pygimli.Vector(FIFTY_LAYERS)
    model = pygimli.core.MT1dRhoModelling(period, thickness, False)
    fit = pygimli.core.RInversion(np.append(curve.rho_a, np.radians(curve.phase)), model, False, False)
    logarithm = pygimli.trans.TransLog()
    fit.setTransData(logarithm)
    fit.setTransModel(logarithm)
    fit.setRelativeError(0.03)
    fit.setModel(np.full(50, 100.0))
    return LayeredEarth(np.array(fit.run()), FIFTY_LAYERS)


def forty_frequencies() -> Curve:
    return retromt.synthetic_sounding(EARTH, np.geomspace(1e3, 1e-3, 40), noise=NOISE).curve()


def smooth_inversions() -> None:
    """Ours is given the rms that pyGIMLi's ends at. Neither looks for outliers."""
    curve = forty_frequencies()
    peer = partial(smooth_by_pygimli, curve)
    ours = partial(occam.invert, curve, curve.rms(peer()), keep_outliers=True)
    what = f"Occam, {len(ours().earth.rho)} layers, rms {ours().rms:.3f}"
    compare(what, ours, {f"pyGIMLi's smooth inversion, rms {curve.rms(peer()):.3f}": peer}, goal=10, calls=3)


def direct_methods() -> None:
    curve = forty_frequencies()
    peers = {
        "SimPEG's smooth inversion": partial(simpeg_peer.smooth_inversion, curve, FIFTY_LAYERS),
        "pyGIMLi's smooth inversion": partial(smooth_by_pygimli, curve),
    }
    peers = {f"{name}, misfit {curve.misfit(peer()):.3f}": peer for name, peer in peers.items()}
    for name, invert in (("Fischer", fischer.invert), ("Janoth", janoth.invert)):
        what = f"{name}, misfit {curve.misfit(invert(curve).earth):.3f}"
        compare(what, partial(invert, curve), peers, rounds=2)


if __name__ == "__main__":
    one_response()
    many_responses()
    fit_from_a_start()
    jacobian()
    smooth_inversions()
    direct_methods()
