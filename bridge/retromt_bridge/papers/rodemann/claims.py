"""Rodemann's statements, checked."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from retromt import rodemann
from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.forward import response
from retromt.plots.rodemann import reading_figure
from retromt_bridge.claims import Claim, close, holds
from retromt_bridge.paper import Bench, Compared, Finding, Picture, compare
from retromt_bridge.papers.rodemann import jobs
from retromt_bridge.papers.rodemann.printed import FORWARD, INVERTED, TABLES, last_digit, printed
from retromt_bridge.ports import Outputs
from retromt_bridge.tables import Cell, Table
from retromt_bridge.targets import Fortran, Python, Target

_HEADINGS = {"RHOA": "rho_a", "PHASE": "phase", "RHOB": "rho_B", "ZB": "z_B"}
_HEADINGS |= {"RHO1": "rho_1", "RHO2": "rho_2", "H": "h"}
_COMMODORE_NOISE = (4, "RHO2", 5)  # printed 2167.29; exact arithmetic gives 2167.282
_ARITHMETIC = {"python": "IEEE double", "fortran": "IEEE double", "cyber172": "Cyber"}
_SOUND_TRIPLES = 4  # of Tab. 3: those around frequencies below 20 Hz


def reproduce(bench: Bench) -> Iterator[Finding]:
    yield from _frequency_ratios()
    runs = {
        number: [bench.run(f"Tab. {number}", jobs.table_job(example), target) for target in bench.targets]
        for number, example in TABLES.items()
    }
    for number, done in runs.items():
        yield from _side_by_side(number, done)
        for one in done:
            yield _to_last_digit(number, FORWARD, one, "rho_a, phase and Bostick's transform")
            if number == 2:
                yield from _two_layers(one)
            elif number == 3:
                yield from _noise(one)
            else:
                yield _to_last_digit(number, INVERTED, one, "rho_1, rho_2 and h")
    yield _surviving_digits(runs[2])
    for high, low in zip(runs[4], runs[5], strict=True):
        yield _three_layers(high, low)
    yield _variants()
    yield from (_statements(target) for target in bench.targets if target.name == "fortran")
    yield _picture()


def _frequency_ratios() -> Iterator[Claim]:
    table = {2: (4, 9, 121, 144, 36, 121), 3: (4, 16, 121, 169, 36, 196), 4: (4, 25, 121, 196, 36, 441)}
    for q, ratios in table.items():
        ours = rodemann.triple_frequencies([1, 100, 1], [1, 0.1, 5], q)[:, 1:].ravel()
        known = "a misprint: 196 for (1 + 3 * 5)^2 = 256" if q == 3 else ""
        yield close(f"Tab. 1: frequency ratios for Q = {q}", Python(), ratios, ours.round(9), 0, known=known)


def _side_by_side(number: int, done: Sequence[Compared]) -> Iterator[Table]:
    example, theirs = TABLES[number], printed(number)
    model = f"{' / '.join(map(str, example.rho))} ohm m, {' / '.join(map(str, example.thickness))} m"
    first = done[0]
    columns = [x for name in FORWARD for x in (theirs[name], first.run.outputs[name])]
    yield Table(
        f"Tab. {number}, sounding ({model})",
        ("row", "Hz", *(x for name in FORWARD for x in (_HEADINGS[name], first.target.name))),
        _rows(1, example.frequency(), columns, 2),
        "Each printed column stands before ours.",
    )
    sources = {"printed": theirs} | {one.target.name: one.run.outputs for one in done}
    for name in INVERTED:
        yield Table(
            f"Tab. {number}, {_HEADINGS[name]}" + (" (another random draw)" if example.noise_percent else ""),
            ("row", "Hz", *sources),
            _rows(2, example.frequency()[1:-1], [outputs[name] for outputs in sources.values()], 3),
        )


def _rows(first: int, frequency: Floats, columns: Sequence[Floats], decimals: int) -> list[list[Cell]]:
    return [
        [first + k, float(hz), *(f"{column[k]:.{decimals}f}" for column in columns)]
        for k, hz in enumerate(frequency)
    ]


def _to_last_digit(number: int, names: Sequence[str], one: Compared, what: str) -> Claim:
    """Every value rounds to the printed one, or else the arithmetic that printed it explains the rest."""
    theirs, ours = printed(number), one.run.outputs
    missed = [
        (number, name, int(k))
        for name in names
        for k in np.flatnonzero(~(np.abs(ours[name] - theirs[name]) <= last_digit(number, name) / 2))
    ]
    count = sum(theirs[name].size for name in names)
    near = all(abs(ours[name][k] - theirs[name][k]) < 2 * last_digit(number, name) for _, name, k in missed)
    excused = set(missed) <= {_COMMODORE_NOISE} or (one.target.small and one.agreement.verdict != "differs")
    reason = "; ".join(
        f"{_HEADINGS[name]} {ours[name][k]:.3f} for {theirs[name][k]:g}" for _, name, k in missed
    )
    if missed and near and excused:
        reason += ": within the rounding of the Commodore that printed it"
    obtained = f"{count - len(missed)} to the last digit"
    return Claim(
        f"Tab. {number}: {what}", one.target, f"{count} values", obtained, holds(near and excused), reason
    )


def _two_layers(one: Compared) -> Iterator[Claim]:
    theirs, ours = printed(2), one.run.outputs
    yield _to_last_digit(2, ("RHO1", "H"), one, "rho_1 and h")
    printed_noise, noise = (float(np.abs(outputs["RHO2"] - 1000).max()) for outputs in (theirs, ours))
    if one.target.small:
        sized = printed_noise / 10 <= noise <= printed_noise * 10 and one.agreement.verdict == "rounding"
        reason = "the size is rounding noise; the digits depend on a listing that the paper does not print"
        yield Claim(
            "Tab. 2: rho_2 strays from 1000 by up to", one.target, printed_noise, noise, holds(sized), reason
        )
    else:
        reason = f"at most {noise:.1g} off; the printed 1002 is a Commodore's rounding"
        worst = float(ours["RHO2"][np.argmax(np.abs(ours["RHO2"] - 1000))])
        yield Claim(
            "Tab. 2: rho_2 comes back", one.target, 1000.0, worst, holds(noise <= printed_noise), reason
        )


@cache
def _noise_ranges() -> Outputs:
    """The least and the most of 2,000 draws of Tab. 3, as (2, triple) for each parameter."""
    example = TABLES[3]
    frequency, draws = example.frequency(), np.random.default_rng(3).uniform(-1, 1, (2000, example.rows, 2))
    draws[::2] = np.sign(draws[::2])  # the extremes, which uniform draws rarely reach
    noisy = jobs.with_noise(response(example.rho, example.thickness, frequency), example.noise_percent, draws)
    found = rodemann.invert_triples(jobs.neighbours(frequency), jobs.neighbours(noisy))
    values = zip(INVERTED, (found.rho1, found.rho2, found.h), strict=True)
    return {name: np.nanpercentile(value, [0, 100], axis=0).round(2) for name, value in values}


def _noise(one: Compared) -> Iterator[Claim]:
    theirs, ours, ranges = printed(3), one.run.outputs, _noise_ranges()
    if one.target.name == "python":
        inside = sum(
            int(np.sum(((low <= theirs[name]) & (theirs[name] <= high))[:_SOUND_TRIPLES]))
            for name, (low, high) in ranges.items()
        )
        count = len(ranges) * _SOUND_TRIPLES
        yield Claim(
            "Tab. 3: estimates below 20 Hz",
            one.target,
            f"{count} values",
            f"{inside} in range",
            holds(inside == count, "plausible"),
            "the author's draw is lost; the range is all that 1 % can do, and row 2's rho_2 lies at its very edge",
        )

    def error(outputs: Outputs) -> list[float]:
        both = np.abs(np.log(np.maximum([outputs["RHO2"] / 5, outputs["H"] / 3000], 1e-9)))
        return [float(np.exp(np.median(part))) for part in np.split(both, [_SOUND_TRIPLES], axis=1)]

    below, above = error(ours)
    yield Claim(
        "Tab. 3: 1 % noise spoils rho_2 and h only above 20 Hz",
        one.target,
        error(theirs),
        [below, above],
        holds(below < 1.5 < above, "plausible"),
        "median factor from the truth below and above 20 Hz, on our own draw",
    )


def _surviving_digits(done: Sequence[Compared]) -> Table:
    runs = {_ARITHMETIC.get(one.target.name, "Commodore"): one for one in done}
    for one in done:
        if isinstance(one.target, Fortran):
            single = replace(one.target, precision="single")
            runs["IEEE single"] = compare("Tab. 2", jobs.table_job(TABLES[2]), single)
    ordered = sorted(runs, key=lambda name: -runs[name].target.epsilon)
    columns = [printed(2)["RHO2"][4:], *(runs[name].run.outputs["RHO2"][4:] for name in ordered)]
    digits = [np.clip(-np.log10(np.abs(column / 1000 - 1) + 1e-16), 0, None) + 0.0 for column in columns]
    return Table(
        "Tab. 2, digits of rho_2 that survive each arithmetic",
        ("row", "Hz", "printed", *ordered),
        _rows(6, TABLES[2].frequency()[5:-1], digits, 1),
        "The last row loses about seven digits, so a Commodore's nine leave the printed 1002. "
        + "Run on: "
        + "; ".join(runs[name].target.label() for name in ordered)
        + ".",
    )


def _three_layers(high: Compared, low: Compared) -> Claim:
    both = {name: np.concatenate([low.run.outputs[name], x]) for name, x in high.run.outputs.items()}
    earth = rodemann.three_layers(jobs.estimates_from(both))
    ours = [earth.rho[0], earth.thickness[0], earth.rho[2]] if earth else []
    return close("Tab. 4 and 5 give rho_1, h_1 and rho_3 well", high.target, [100, 100, 100], ours, 0.05)


def _variants() -> Claim:
    example = TABLES[5]
    frequency = jobs.neighbours(example.frequency())
    impedance = response(example.rho, example.thickness, frequency)
    real, full = (rodemann.invert_triples(frequency, impedance, 2, how) for how in ("programmed", "complex"))
    ratios = np.abs([full.rho1 / real.rho1, full.rho2 / real.rho2, full.h / real.h])
    apart = float(np.median(np.abs(ratios - 1)))
    reason = "median change of Tab. 5's values in the complex variant; below 10 % counts as small"
    return Claim(
        "Taking moduli changes little", Python(), "small", f"{apart:.1%}", holds(apart < 0.1), reason
    )


def _statements(target: Target) -> Claim:
    from retromt_emulation.fortran import count_statements

    source = next(path for path in target.sources.routines("rodemann") if path.name == "rodq2.f")
    count = count_statements(source.read_text(encoding="utf-8"))
    reason = "statements of rodq2.f, with declarations and guards; within 20 % counts"
    return Claim("Q = 2 needs about 35 Fortran lines", target, 35, count, holds(abs(count - 35) <= 7), reason)


def _picture() -> Picture:
    example = TABLES[4]
    earth = LayeredEarth(example.rho, example.thickness)
    frequency = np.union1d(TABLES[5].frequency(), example.frequency().round())
    curve = Curve(frequency, earth.impedance(frequency), 0.005, site="Tab. 4 and 5")
    caption = "Two-layer estimates over the three-layer earth of Tab. 4 and 5."
    return Picture(
        "tables-4-and-5", caption, lambda: reading_figure(curve, rodemann.invert(curve, step=0.01), earth)
    )
