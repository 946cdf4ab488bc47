"""SimPEG's 1-D problem. Its layers run upwards, its parameters are ln conductivity, and its phase is near -135."""

import contextlib
import io
import logging

import numpy as np
from discretize import TensorMesh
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
from simpeg.electromagnetics import natural_source

from retromt import Curve, LayeredEarth
from retromt.arrays import Floats

logging.getLogger("SimPEG").setLevel(logging.ERROR)

_RHO_ERROR = 0.03  # relative
_PHASE_ERROR = 1.0  # degrees
_START_RHO = 100.0  # ohm m


def simulation(frequency: Floats, thickness: Floats) -> natural_source.Simulation1DRecursive:
    receivers = [
        natural_source.receivers.Impedance([[0.0]], orientation="xy", component=component)
        for component in ("apparent_resistivity", "phase")
    ]
    sources = [natural_source.sources.Planewave(receivers, one) for one in frequency]
    return natural_source.Simulation1DRecursive(
        survey=natural_source.Survey(sources),
        sigmaMap=maps.ExpMap(nP=len(thickness) + 1),
        thicknesses=thickness[::-1],
    )


def smooth_inversion(curve: Curve, thickness: Floats) -> LayeredEarth:
    layers = len(thickness) + 1
    model = simulation(curve.frequency, thickness)
    observed = np.column_stack([curve.rho_a, curve.phase - 180])
    errors = np.column_stack([_RHO_ERROR * curve.rho_a, np.full(len(curve), _PHASE_ERROR)])
    given = data.Data(model.survey, observed.ravel(), standard_deviation=errors.ravel())
    problem = inverse_problem.BaseInvProblem(
        data_misfit.L2DataMisfit(given, model),
        regularization.WeightedLeastSquares(TensorMesh([np.ones(layers)]), alpha_s=1e-4),
        optimization.InexactGaussNewton(maxIter=30),
    )
    steps = [
        directives.BetaEstimate_ByEig(random_seed=0),
        directives.BetaSchedule(coolingFactor=2, coolingRate=1),
        directives.TargetMisfit(),
    ]
    start = np.full(layers, -np.log(_START_RHO))
    with contextlib.redirect_stdout(io.StringIO()):
        log_conductivity = inversion.BaseInversion(problem, steps).run(start)
    return LayeredEarth(np.exp(-log_conductivity[::-1]), thickness)
