"""`--method siemon` on a user's sounding."""

import numpy as np

from retromt.curve import Curve
from retromt.errors import InputError
from retromt.plots.siemon import depth_figure
from retromt_bridge.curves import fitted
from retromt_bridge.paper import Method, Plan
from retromt_bridge.papers.siemon.jobs import TRANSFORMS, transform_job
from retromt_bridge.ports import Outputs
from retromt_bridge.result import Result
from retromt_bridge.tables import Table
from retromt_bridge.targets import Target

_KEYS = ("rho_ohm_m", "z_star_m", "z_a_m", "depth_m", "z_veeser_m", "rho_nb_phase", "rho_nb_slope")
_CAPTION = (
    "rho_ohm_m is rho*, and belongs at depth_m; rho_a belongs at z_a_m. nb: Niblett-Bostick, at depth_m."
)


def plan(curve: Curve, target: Target) -> Plan:
    if len(curve) < 2 and target.name != "python":
        raise InputError("the ports of Siemon's transforms need at least two frequencies")
    given, notes = fitted(curve, target, 120)

    def finish(outputs: Outputs) -> Result:
        found = {
            key: np.where(outputs[name] > 0, outputs[name], np.nan)
            for key, name in zip(_KEYS, TRANSFORMS, strict=True)
        }
        columns = {
            "frequency_hz": given.frequency,
            "rho_ohm_m": found["rho_ohm_m"],
            "depth_m": found["depth_m"],
            "rho_a": given.rho_a,
        } | found
        curves = {
            "ρ* at |C|": (found["rho_ohm_m"], found["depth_m"]),
            "ρₐ at |C|/√2": (given.rho_a, found["z_a_m"]),
        }
        table = Table(
            "Centroid depths", list(columns), np.column_stack(list(columns.values())).tolist(), _CAPTION
        )
        steep = int(np.isnan(found["rho_nb_slope"]).sum())
        return Result(
            columns,
            [table],
            lambda: depth_figure(curve.site, curves),
            [f"{steep} slopes are too steep for a layered earth"] * bool(steep),
        )

    return Plan(transform_job(given), finish, notes)


METHOD = Method("siemon", plan)
