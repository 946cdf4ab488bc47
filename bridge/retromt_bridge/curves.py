"""A curve on its way to a port: as rows of period, rho_a and phase, and no more than the machine holds."""

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.impedances import from_rho_phase
from retromt_bridge.ports import Shake
from retromt_bridge.targets import Target

_FORTRAN_POINTS = 1000


def rows_of(curve: Curve) -> Floats:
    return np.column_stack([curve.period, curve.rho_a, curve.phase])


def curve_from(rows: Floats, shake: Shake) -> Curve:
    """A fourth column, if there is one, holds the errors."""
    period, rho_a, phase, *error = rows.T
    return Curve(1 / period, shake(from_rho_phase(1 / period, rho_a, phase)), *error)


def fitted(curve: Curve, target: Target, commodore_points: int) -> tuple[Curve, list[str]]:
    """The curve, thinned to what the target's port takes, and a note if it was."""
    most = commodore_points if target.small else len(curve) if target.name == "python" else _FORTRAN_POINTS
    note = f"thinned from {len(curve)} to {most} frequencies, the limit of the {'BASIC' if target.small else 'Fortran'} port"
    return curve.thinned(most), [note] * (len(curve) > most)
