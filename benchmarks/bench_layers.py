"""The shared kernel, a fit from a given start, and the direct methods, against pyGIMLi, scipy and SimPEG."""

import contextlib
import io

import numpy as np
import pygimli
from discretize import TensorMesh
from scipy.optimize import least_squares
from simpeg import (
    data,
    data_misfit,
    directives,
    inverse_problem,
    inversion,
    maps,
    optimization,
    regularization,
)
from simpeg.electromagnetics import natural_source as mt

import retromt
from measure import best_seconds, report
from retromt import fischer, janoth
from retromt.layers import refine

rng, sixteen = np.random.default_rng(0), np.geomspace(80, 0.0025, 16)
rho, thickness = 10 ** rng.uniform(0, 3, (200_000, 3)), 10 ** rng.uniform(2, 3.5, (200_000, 2))
core = pygimli.core.MT1dModelling(1 / sixteen, 3, False)
models = [pygimli.Vector(row) for row in np.hstack([thickness, rho])[:2000]]
ours = best_seconds(lambda: retromt.response(rho, thickness, sixteen)) / len(rho)
report(
    "3 layers, 16 frequencies",
    ours,
    "pyGIMLi",
    best_seconds(lambda: [core.response(m) for m in models]) / 2000,
    5,
)

earth, start = (
    retromt.LayeredEarth([150, 40, 400], [1500, 1500]),
    retromt.LayeredEarth([100, 50, 300], [1000, 2000]),
)
curve = retromt.synthetic_sounding(earth, sixteen, noise=0.02).curve()
measured = np.log(np.append(curve.rho_a, np.radians(curve.phase)))
first = np.log([*start.thickness, *start.rho])


def by_scipy():
    return least_squares(lambda p: np.log(np.abs(np.asarray(core.response(np.exp(p))))) - measured, first)


def by_pygimli():
    fit = pygimli.core.RInversion(np.exp(measured), core, False, False)
    logarithm = pygimli.trans.TransLog()
    fit.setTransData(logarithm), fit.setTransModel(logarithm), fit.setRelativeError(0.03)
    fit.setMarquardtScheme(0.8), fit.setModel(np.exp(first))
    return fit.run()


report(
    "a three-layer fit",
    best_seconds(lambda: refine(curve, start), 50),
    "the faster peer",
    min(best_seconds(by_scipy), best_seconds(by_pygimli)),
    5,
)


def simulation(frequency, layers):
    """SimPEG's layers run upwards, and its parameters are ln conductivity."""
    receivers = [
        mt.receivers.Impedance([[0.0]], orientation="xy", component=c)
        for c in ("apparent_resistivity", "phase")
    ]
    survey = mt.Survey([mt.sources.Planewave(receivers, f) for f in frequency])
    return mt.Simulation1DRecursive(
        survey=survey, sigmaMap=maps.ExpMap(nP=len(layers) + 1), thicknesses=layers[::-1]
    )


layers, sixty, fifty = np.geomspace(20, 20e3, 49), np.geomspace(1e3, 1e-3, 60), 10 ** rng.uniform(0, 3, 50)
peer = simulation(sixty, layers)
theirs = best_seconds(lambda: peer.getJ(-np.log(fifty) + 1e-6 * rng.normal()))
report(
    "Jacobian of 50 layers",
    best_seconds(lambda: retromt.response_and_jacobian(fifty, layers, sixty), 50),
    "SimPEG",
    theirs,
    10,
)

forty = retromt.synthetic_sounding(earth, np.geomspace(1e3, 1e-3, 40), noise=0.02).curve()


def smooth():
    model, observed = (
        simulation(forty.frequency, layers),
        np.column_stack([forty.rho_a, forty.phase - 180]).ravel(),
    )
    given = data.Data(
        model.survey, observed, standard_deviation=np.column_stack([0.03 * forty.rho_a, np.ones(40)]).ravel()
    )
    penalty = regularization.WeightedLeastSquares(TensorMesh([np.ones(50)]), alpha_s=1e-4)
    problem = inverse_problem.BaseInvProblem(
        data_misfit.L2DataMisfit(given, model), penalty, optimization.InexactGaussNewton(maxIter=30)
    )
    steps = [
        directives.BetaEstimate_ByEig(random_seed=0),
        directives.BetaSchedule(2, 1),
        directives.TargetMisfit(),
    ]
    with contextlib.redirect_stdout(io.StringIO()):
        return retromt.LayeredEarth(
            np.exp(-inversion.BaseInversion(problem, steps).run(np.full(50, -np.log(100)))[::-1]), layers
        )


theirs = best_seconds(smooth, 2)
for name, method in (("Fischer", fischer.invert), ("Janoth", janoth.invert)):
    ours, peers = (
        forty.misfit(found.impedance(forty.frequency)) for found in (method(forty).earth, smooth())
    )
    report(
        f"{name}, misfit {ours:.3f}",
        best_seconds(lambda method=method: method(forty)),
        f"SimPEG, misfit {peers:.3f}",
        theirs,
        50,
    )
