"""The Cyber's time and the 3032's clock, against times that were measured on real machines."""

import math
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from retromt import Table
from retromt_bridge.judging.times import Timing
from retromt_bridge.papers.paper import Evidence
from retromt_bridge.papers.rodemann import ledger, wigan
from retromt_bridge.results.study import Study
from retromt_bridge.targets import RunTime, Target

_PET = {"cbm3032": True}
_WIGAN = "Wigan (1982) ran nine small programs on many machines. Ours are written from his description."


def evidence(targets: Sequence[Target], timings: Sequence[Timing], c64_seconds: float) -> Evidence:
    """`c64_seconds` is the time of one inversion on the C-64's original ROM."""
    tables = []
    estimates = []
    for by_prices in (timing for timing in timings if timing.claimed is ledger.CYBER_TIME):
        estimates.append(_by_scaling(by_prices, c64_seconds))
        tables += [_estimates_table(by_prices, estimates[-1]), _cyber_table(by_prices.time.target)]
    tables += [_pet_table(target) for target in targets if target.own(_PET)]
    studies = [Study("evidence", "The times against outside evidence", _WIGAN, tables)] if tables else []
    return Evidence(studies, estimates)


def _on_a_172(seconds_on_a_171: float) -> tuple[float, float]:
    slowest, fastest = wigan.CYBER_172_OVER_171
    return seconds_on_a_171 / fastest, seconds_on_a_171 / slowest


def _by_scaling(by_prices: Timing, c64_seconds: float) -> Timing:
    speed_of_a_171 = wigan.C64_SECONDS_FOR_PRIMES / wigan.PRIMES.cyber_171_seconds
    least, most = _on_a_172(c64_seconds / speed_of_a_171)
    how = f"modelled: the C-64's recorded time over {speed_of_a_171:.0f}, as on a real Cyber 171, and by ratings"
    time = RunTime(by_prices.time.target, math.sqrt(least * most), how, (least, most), {"way": "by scaling"})
    return replace(by_prices, time=time)


def _estimates_table(by_prices: Timing, by_scaling: Timing) -> Table:
    def row(way: str, timing: Timing, assumed: str) -> tuple[str, float, float, float, str]:
        least, most = timing.time.seconds_range or (math.nan, math.nan)
        return (way, _short(1e3 * least), _short(1e3 * timing.time.seconds), _short(1e3 * most), assumed)

    rows = [
        row("by prices", by_prices, "a 6400's prices, partly recalled; the library's are assumed"),
        row("by scaling", by_scaling, "that an inversion scales as BM9 does, which calls no library"),
    ]
    return Table(
        "One inversion on the Cyber 172, in ms; the paper says about 2",
        ("estimate", "low", "middle", "high", "it rests on"),
        rows,
        "Both are modelled, and of the work that the C-64 does in its second: from three impedances to the model. The "
        "prices were chosen knowing the claim. Scaling uses none of them: the C-64's recorded time is divided by its "
        "ratio to a real Cyber 171 on BM9, and by the 172's rating over the 171's.",
    )


def _cyber_table(cyber: Target) -> Table:
    start_up = wigan.EMPTY_LOOP.cyber_171_seconds
    rows = []
    for benchmark in wigan.BENCHMARKS:
        time = _priced(benchmark, cyber)
        beyond = round(benchmark.cyber_171_seconds - start_up, 2)
        rows.append(
            (
                benchmark.name,
                _short(1e3 * benchmark.cyber_171_seconds),
                _span(_on_a_172(beyond)) if beyond else "",
                _short(1e3 * time.seconds),
                _span(time.seconds_range or (time.seconds, time.seconds)),
                benchmark.what,
            )
        )
    return Table(
        "Wigan's Fortran on a real Cyber 171, and at our prices, in ms",
        ("", "171, measured", "so on a 172", "172, priced", "its range", "work"),
        rows,
        "His times are whole jobs, given to 10 ms, and scatter by 5 to 15 %: only BM9's is firm. For the 172, BM1's time "
        "is taken off as the loading, and the rest is divided by 1.5 to 2.7, from a competitor's ratings. We price no printing.",
    )


def _priced(benchmark: wigan.Benchmark, cyber: Target) -> RunTime:
    from retromt_emulation.fortran import Given, read_program

    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, f"{benchmark.name}.f")
        file.write_text(wigan.fixed_form(benchmark), encoding="utf-8")
        return cyber.run_program(read_program([file]), Given()).time


def _pet_table(pet: Target) -> Table:
    rows = []
    for benchmark in wigan.BENCHMARKS:
        time = pet.time_listing(benchmark.basic)
        ratio = time.seconds / benchmark.pet_2001_seconds
        rows.append(
            (
                benchmark.name,
                benchmark.pet_2001_seconds,
                round(time.seconds, 1),
                f"{ratio:.2f}",
                benchmark.what,
            )
        )
    return Table(
        "Rugg and Feldman's BASIC on a real PET 2001, and on our CBM 3032, in s",
        ("", "PET, measured", "3032, emulated", "ratio", "work"),
        rows,
        f"The PET's times are from Wigan's tables; ours are of the {time.target.label()}. Timing by hand would explain "
        "the tenths of a second. The gap in BM9 is not explained; Wigan did not run that entry himself.",
    )


def _short(value: float) -> float:
    return float(f"{value:.2g}")


def _span(seconds: tuple[float, float]) -> str:
    least, most = (_short(1e3 * one) for one in seconds)
    return f"{least:g} to {most:g}"
