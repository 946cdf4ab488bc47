"""`--method rodemann` on a user's sounding."""

from dataclasses import replace
from functools import partial

from retromt import Curve, InputError, rodemann
from retromt.rodemann import Reading, Triples, Variant
from retromt_bridge.methods.earths import earth_fields
from retromt_bridge.methods.method import Method, Option
from retromt_bridge.methods.plan import Plan, with_time
from retromt_bridge.papers.rodemann import jobs
from retromt_bridge.ports import Outputs
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target, clocked

_UNFIT = ("poor", "none")  # qualities
_HOST_STEPS = (
    "forms triples from the measured frequencies, interpolating where it must",
    "scores each estimate against the data, and chooses among them",
)
_CLOUDS_FOR_AN_OLD_PORT = "computes the point clouds, for which this copy of the port has no task"


def invert(
    curve: Curve,
    target: Target,
    progress: Progress,
    q: int | None = None,
    step: float | None = None,
    variant: Variant = "programmed",
) -> Result:
    if variant == "programmed":
        return plan(curve, target, q, step).carry_out(target, progress)
    _check_variant(variant, target)
    reading, time = clocked(lambda: rodemann.invert(curve, q, step, variant))
    result = with_time(_result(curve, reading, variant), time)
    return replace(result, notes=[*_interpolation_notes(reading.triples), *result.notes])


def plan(
    curve: Curve,
    target: Target,
    q: int | None = None,
    step: float | None = None,
    variant: Variant = "programmed",
) -> Plan:
    """The job is always the programmed variant."""
    _check_variant(variant, target)
    triples = rodemann.make_triples(curve, q, step)

    has_clouds = target.has_task("rodemann", jobs.Task.TRIPLES_WITH_CLOUDS)

    def finish(outputs: Outputs) -> Result:
        reading = rodemann.interpret(triples, jobs.estimates_from(outputs), curve)
        if has_clouds:
            reading = replace(reading, given_cloud=jobs.clouds_from(outputs))
        return _result(curve, reading, "programmed")

    job = partial(jobs.triples_job, triples.frequency, triples.impedance, triples.q)
    return Plan(
        job(clouds=has_clouds),
        finish,
        _interpolation_notes(triples),
        host_steps=_HOST_STEPS if has_clouds else (*_HOST_STEPS, _CLOUDS_FOR_AN_OLD_PORT),
        job_at_the_keyboard=job(),
    )


def _check_variant(variant: Variant, target: Target) -> None:
    if variant == "complex" and target.port:
        raise InputError("--variant complex runs in Python only; the ports take moduli, as the author's did")


def _interpolation_notes(triples: Triples) -> list[str]:
    count = int(triples.interpolated.any(axis=1).sum())
    if not count:
        return []
    return [
        f"in {count} of {len(triples.frequency)} triples an impedance was interpolated, to fit Q = {triples.q}"
    ]


def _result(curve: Curve, reading: Reading, variant: Variant) -> Result:
    tables = [reading.table()]
    three = reading.three_layers(curve)
    if three:
        caption = "Read from the highest and the lowest triple that fit, as in the paper's Tab. 4 and 5."
        tables.append(three.table("Three layers", caption))
    is_half_space = bool(reading.estimates.half_space.all())
    fields = {
        "q": reading.triples.q,
        "variant": variant,
        "interpolated": reading.triples.interpolated.any(),
        "half_space": is_half_space,
        "best": reading.best,
        "estimates": _estimates_fields(reading),
        "three_layers": earth_fields(curve, three) if three else None,
    }
    notes = []
    warnings = []
    count = len(reading.quality)
    fitting = sum(quality not in _UNFIT for quality in reading.quality)
    if is_half_space:
        notes.append(f"the data are those of a half-space of {abs(reading.estimates.rho1[0]):.5g} ohm m")
    elif fitting < count / 2:
        warnings.append(
            f"only {fitting} of {count} triples are two-layer responses; "
            "`--method auto` fits more layers to all the data"
        )
    result = Result(fields=fields, tables=tables, draw=reading.plot, notes=notes, warnings=warnings)
    if reading.best is None:
        return result
    return replace(result, earth=reading.earth(reading.best), rms=reading.rms)


def _estimates_fields(reading: Reading) -> list[dict[str, object]]:
    found = reading.estimates
    numbers = {**found.columns(), "misfit": reading.misfit, "departure": found.departure}
    cloud = reading.cloud().parameters()
    return [
        {
            "frequency_hz": reading.triples.frequency[index],
            **{name: values[index] for name, values in numbers.items()},
            "quality": quality,
            "half_space": found.half_space[index],
            "interpolated": reading.triples.interpolated[index].any(),
            "cloud": {name: values[index] for name, values in cloud.items()},
        }
        for index, quality in enumerate(reading.quality)
    ]


METHOD = Method(
    "rodemann",
    invert,
    plan,
    options=[
        Option("q", "the paper's Q [what the frequencies fit, else 2].", int, limits=(2, 4)),
        Option("step", "the paper's f; the middle frequency is (1+f)^2 times the lowest [1].", float),
        Option(
            "variant",
            "take moduli as the author's program did, or keep the imaginary parts [programmed].",
            str,
            choices=("programmed", "complex"),
        ),
    ],
)
