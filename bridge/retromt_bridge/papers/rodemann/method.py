"""`--method rodemann` on a user's sounding."""

from collections import Counter

import click
import numpy as np

from retromt import rodemann
from retromt.curve import Curve
from retromt.errors import InputError
from retromt.plots.rodemann import reading_figure
from retromt.rodemann.inversion import Variant
from retromt.rodemann.reading import GOOD_MISFIT, WIDEST_FACTOR
from retromt_bridge.earth_results import earth_fields, earth_table
from retromt_bridge.paper import Method, Option, Plan
from retromt_bridge.papers.rodemann import jobs
from retromt_bridge.ports import Outputs
from retromt_bridge.result import Result
from retromt_bridge.tables import Table
from retromt_bridge.targets import Target

_LEGEND = (
    f"good: fits its three data within a misfit of {GOOD_MISFIT}. weak: fits, but the data's errors leave a "
    f"parameter open by more than a factor {WIDEST_FACTOR:g}. poor: not a two-layer response; do not use it. "
    "departure is Im V / |V|, which is 0 for two layers."
)


def plan(
    curve: Curve,
    target: Target,
    q: int | None = None,
    step: float | None = None,
    variant: Variant = "programmed",
) -> Plan:
    if variant == "complex" and target.name != "python":
        raise InputError("--variant complex runs in Python only; the ports take moduli, as the author's did")
    triples = rodemann.make_triples(curve, q, step)

    def finish(outputs: Outputs) -> Result:
        if variant == "complex":
            return _result(curve, rodemann.invert(curve, q, step, variant), variant)
        return _result(curve, rodemann.interpret(triples, jobs.estimates_from(outputs)), variant)

    count = int(triples.interpolated.any(axis=1).sum())
    note = f"in {count} of {len(triples.frequency)} triples an impedance was interpolated, to fit Q = {triples.q}"
    return Plan(
        jobs.triples_job(triples.frequency, triples.impedance, triples.q), finish, [note] * bool(count)
    )


def _result(curve: Curve, reading: rodemann.Reading, variant: Variant) -> Result:
    triples, found, counts = reading.triples, reading.estimates, Counter(reading.quality)
    parameters = {"rho1": found.rho1, "rho2": found.rho2, "h": found.h}
    numbers = {name: values.real for name, values in parameters.items()}
    if variant == "complex":
        numbers |= {f"{name}_imag": x.imag + 0 * x.real for name, x in parameters.items()}
    numbers |= {"misfit": reading.misfit, "departure": found.departure}
    cloud = rodemann.point_cloud(triples.frequency, triples.impedance, triples.q)
    estimates = [
        {
            "frequency_hz": triples.frequency[k],
            **{name: values[k] for name, values in numbers.items()},
            "quality": quality,
            "half_space": found.half_space[k],
            "interpolated": triples.interpolated[k].any(),
            "cloud": {"rho1": cloud.rho1[k], "rho2": cloud.rho2[k], "h": cloud.h[k]},
        }
        for k, quality in enumerate(reading.quality)
    ]
    rows = np.column_stack([triples.frequency, *numbers.values()]).tolist()
    tables = [
        Table(
            f"Two-layer estimates, Q = {triples.q} (ohm m, m)",
            ("f1_hz", "f2_hz", "f3_hz", *numbers, "quality"),
            [(*row, quality) for row, quality in zip(rows, reading.quality, strict=True)],
            ", ".join(f"{count} {quality}" for quality, count in counts.most_common()) + ". " + _LEGEND,
        )
    ]
    three = reading.three_layers(curve)
    if three:
        caption = "Read from the highest and the lowest triple that fit, as in the paper's Tab. 4 and 5."
        tables.append(earth_table(three, "Three layers", caption))
    fields = {
        "q": triples.q,
        "variant": variant,
        "interpolated": triples.interpolated.any(),
        "half_space": found.half_space.all(),
        "best": reading.best,
        "estimates": estimates,
        "three_layers": three and earth_fields(curve, three),
    }
    notes, warnings = [], []
    if found.half_space.all():
        notes.append(f"the data are those of a half-space of {abs(found.rho1[0]):.5g} ohm m")
    elif 2 * (counts["poor"] + counts["none"]) > len(estimates):
        fitting = len(estimates) - counts["poor"] - counts["none"]
        warnings.append(
            f"only {fitting} of {len(estimates)} triples are two-layer responses; "
            "`--method auto` fits more layers to all the data"
        )
    return Result(fields, tables, lambda: reading_figure(curve, reading), notes, warnings)


METHOD = Method(
    "rodemann",
    plan,
    [
        Option("--q", "the paper's Q [what the frequencies fit, else 2].", type=click.IntRange(2, 4)),
        Option("--step", "the paper's f; the middle frequency is (1+f)^2 times the lowest [1].", type=float),
        Option(
            "--variant",
            "take moduli as the author's program did, or keep the imaginary parts [programmed].",
            type=click.Choice(["programmed", "complex"]),
        ),
    ],
)
