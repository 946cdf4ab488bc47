"""Whether a measured phase is the one that the measured resistivity implies."""

from dataclasses import dataclass

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.fischer.field import field_curve
from retromt.inputs import Data, as_curve
from retromt.summaries import summary
from retromt.tables import Table

_ALWAYS_COMPATIBLE = 3.0  # degrees, root mean square; the smoothing alone may cost that


@dataclass(frozen=True, slots=True, repr=False)
class DispersionCheck:
    curve: Curve
    phase: Floats  # degrees, from the smoothed rho_a by eq. 24

    def __repr__(self) -> str:
        return summary("DispersionCheck", self.curve.site, self.verdict)

    @property
    def apart(self) -> float:
        """The root mean square of the two phases' difference, in degrees."""
        return float(np.sqrt(np.mean((self.phase - self.curve.phase) ** 2)))

    @property
    def compatible(self) -> bool:
        """Within 3 degrees, or within twice the usual error of the phase."""
        usual_error = np.degrees(np.median(self.curve.phase_error))
        return bool(self.apart <= max(_ALWAYS_COMPATIBLE, 2 * usual_error))

    @property
    def verdict(self) -> str:
        belong = "belong" if self.compatible else "do not belong"
        return f"resistivity and phase {belong} together: {self.apart:.1f} degrees apart"

    def table(self) -> Table:
        columns = {"period_s": self.curve.period, "phase_deg": self.curve.phase, "from_rho_a": self.phase}
        return Table.of_columns("Dispersion relation", columns, self.verdict)


def check_dispersion(curve: Data) -> DispersionCheck:
    """Compare the measured phase with the one that the field procedure derives from rho_a."""
    curve = as_curve(curve)
    return DispersionCheck(curve, field_curve(curve).curve.phase)
