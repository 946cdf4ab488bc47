"""The paper's model, with its two thin conductors, and its coils."""

import numpy as np

from retromt import Curve, LayeredEarth, siemon
from retromt.arrays import Floats
from retromt_bridge.papers.siemon.jobs import Band, Coils, half_space_job, transform_job
from retromt_bridge.ports import Job
from retromt_bridge.targets import Target

MODEL = LayeredEarth([100, 1, 100, 1, 100], [10, 1, 89, 10])
CONDUCTOR_TOPS = np.array([10.0, 100.0])  # m
CONDUCTOR_BASES = np.array([11.0, 110.0])
BAND = np.geomspace(3e5, 10, 91)  # Hz
SEARCHED = Band(lowest=10, highest=3e5, samples=19)
HELICOPTER = Coils(height=30.0, spacing=8.0)
GROUND = Coils(height=1.0, spacing=10.0)
WIDE_GROUND = Coils(height=1.0, spacing=100.0)
_MINIMA_OF_FIG_2 = np.array([34945, 205.9])  # Hz
_MINIMA_OF_FIG_4 = np.array([34490, 102.9])


def mt_curve(frequency: Floats) -> Curve:
    return Curve(frequency, MODEL.impedance(frequency))


def half_spaces(coils: Coils, frequency: Floats) -> siemon.HalfSpaces:
    q = siemon.coil_response(MODEL, frequency, coils.height, coils.spacing)
    return siemon.fit_half_spaces(frequency, q, coils.height, coils.spacing)


def model_data_job(frequency: Floats, coils: Coils, target: Target) -> Job:
    """The half-spaces of the model's response."""
    q = siemon.coil_response(MODEL, frequency, coils.height, coils.spacing)
    return half_space_job(frequency, q, coils.height, coils.spacing, target)


def built_in_job(target: Target) -> Job:
    return transform_job(mt_curve(_MINIMA_OF_FIG_2)).then(
        model_data_job(_MINIMA_OF_FIG_4, HELICOPTER, target)
    )
