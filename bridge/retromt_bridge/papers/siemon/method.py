"""`--method siemon` on a user's sounding."""

import numpy as np

from retromt import Curve, InputError, siemon
from retromt_bridge.methods.method import Method, carrying_out
from retromt_bridge.methods.plan import Plan
from retromt_bridge.papers.siemon import jobs
from retromt_bridge.ports.curves import thinned_for
from retromt_bridge.results import Result
from retromt_bridge.targets import Target

_MOST_IN_BASIC = 120  # periods


def plan(curve: Curve, target: Target) -> Plan:
    if len(curve) < 2 and target.port:
        raise InputError("the ports of Siemon's transforms need at least two frequencies")
    given, notes = thinned_for(curve, target.port, _MOST_IN_BASIC)
    return Plan(
        jobs.transform_job(given),
        lambda outputs: _result(jobs.transforms_from(outputs, given)),
        notes,
        is_thinned=len(given) < len(curve),
    )


def _result(found: siemon.Transforms) -> Result:
    table = found.table()
    steep = int(np.isnan(found.rho_from_slope).sum())
    notes = [f"{steep} slopes are too steep for a layered earth"] if steep else []
    fields = {column: np.array(table[column]) for column in table.columns}
    return Result(fields=fields, tables=[table], draw=found.plot, notes=notes)


METHOD = Method("siemon", carrying_out(plan), plan)
