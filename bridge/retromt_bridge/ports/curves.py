"""A curve on its way to a port: as rows of period, rho_a and phase, and no more than the port holds."""

from typing import NamedTuple

import numpy as np

from retromt import Curve, from_rho_phase
from retromt.arrays import Floats
from retromt_bridge.ports.job import Port
from retromt_bridge.ports.shake import Shake

_MOST_IN_FORTRAN = 1000  # periods, in every program


class Thinned(NamedTuple):
    curve: Curve
    notes: list[str]


def rows_of(curve: Curve) -> Floats:
    return np.column_stack([curve.period, curve.rho_a, curve.phase])


def curve_from(rows: Floats, shake: Shake) -> Curve:
    """The reverse of `rows_of`. A fourth column, if there is one, holds the errors."""
    period, rho_a, phase, *error = rows.T
    impedance = shake(from_rho_phase(1 / period, rho_a, phase))
    return Curve(1 / period, impedance, *error)


def thinned_for(curve: Curve, port: Port | None, most_in_basic: int) -> Thinned:
    """The curve as that port takes it. Python, which runs no port, takes all of it."""
    most = most_in_basic if port is Port.BASIC else _MOST_IN_FORTRAN
    if port is None or len(curve) <= most:
        return Thinned(curve, [])
    note = f"thinned from {len(curve)} to {most} frequencies, the limit of the {port.value} port"
    return Thinned(curve.thinned(most), [note])
