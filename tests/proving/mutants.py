"""Plant single-token faults in every port, and report who survives.

    python -m proving.mutants [COUNT] [SEED] [PROGRAM ...]

A mutant is caught if a job of `reproduce` differs or stops, or if a bad stream is no longer refused. A survivor
then gets fresh inputs. It has escaped if it moves one of their outputs by over 100 times what rounding explains.
"""

import sys
import tempfile
from collections import Counter
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

from proving import exercises, fresh, mutation, refusals
from retromt_bridge.judging.agreement import judge
from retromt_bridge.papers import PAPER_NAMES
from retromt_bridge.ports import Sources
from retromt_bridge.targets import commodore
from retromt_emulation.errors import BadProgramError, RunError
from retromt_emulation.fortran import toolchain

FAR_BEYOND_ROUNDING = 100
FRESH_INPUTS = {False: 24, True: 4}  # by whether the port is BASIC
PATIENCE = 3  # times the unharmed port's cycles, after which a mutant counts as endless
FORTRAN_SECONDS = 10

CAUGHT = "caught"
UNCHANGED = "survives, and changes no output"
WITHIN_ROUNDING = "survives, and moves no output by over 100 times what rounding explains"
ESCAPED = "ESCAPED"
UNBUILT = "does not build"


class Fate(NamedTuple):
    kind: str
    detail: str = ""


@contextmanager
def impatient(sound_run):
    cycles = PATIENCE * sound_run.time.details.get("cycles", 0) + 10**9
    with (
        patch.object(commodore, "_CYCLE_LIMIT", cycles),
        patch.object(toolchain, "_TIME_LIMIT", FORTRAN_SECONDS),
    ):
        yield


def excess(job, sound_run, target):
    """By which the mutant goes beyond what rounding explains: 0 within it, and None if no digit changes."""
    try:
        with impatient(sound_run):
            outputs = target.run(job).outputs
    except RunError:
        return np.inf
    sound = sound_run.outputs
    if outputs.keys() == sound.keys() and all(np.array_equal(outputs[name], sound[name]) for name in sound):
        return None
    return judge(job, target, outputs).excess


@cache
def fresh_runs(program, is_basic):
    target = exercises.target_for(is_basic)
    return [(job, target.run(job)) for job in fresh.jobs(program, target, FRESH_INPUTS[is_basic])]


def fate(mutant, program):
    with tempfile.TemporaryDirectory() as folder:
        target = exercises.target_for(mutant.is_basic, sources=mutant.plant(Path(folder)))
        try:
            return fate_on(target, program, mutant.is_basic)
        except BadProgramError:
            return Fate(UNBUILT)


def fate_on(target, program, is_basic):
    excesses = []
    for sound in exercises.comparisons(program, is_basic):
        excesses.append(excess(sound.job, sound.run, target))
        if excesses[-1]:
            return Fate(CAUGHT, sound.what)
    for refusal in refusals.refusals_of(program, target):
        with patch.object(toolchain, "_TIME_LIMIT", FORTRAN_SECONDS):
            if not refusals.is_refused(refusal, target):
                return Fate(CAUGHT, f"the stream {refusal.stream}")
    excesses += [excess(job, run, target) for job, run in fresh_runs(program, is_basic)]
    moved = [value for value in excesses if value is not None]
    if not moved:
        return Fate(UNCHANGED)
    if max(moved) > FAR_BEYOND_ROUNDING:
        return Fate(ESCAPED, f"by {max(moved):.2g} times what rounding explains")
    return Fate(WITHIN_ROUNDING)


def sources_of(program, is_basic):
    """The Fortran that programs share is tried with Rodemann's, unless only others use it."""
    sources = Sources()
    if is_basic:
        return [sources.listing(program)]
    shared = {
        "rodemann": ["datum", "layers", "respj", "rhophi"],
        "fischer": ["resp"],
        "janoth": ["clear", "copy", "normal"],
    }
    common = [sources.root / "fortran_ref" / "common" / f"{name}.f" for name in shared.get(program, [])]
    reading = [sources.root / "fortran_ref" / "io.f"] if program == "fischer" else []
    return [*sources.own_fortran(program), *common, *reading]


def sample(count, seed, programs=PAPER_NAMES):
    """So many mutants that build, each with its fate, from the ports in turn."""
    rng = np.random.default_rng(seed)
    ports = [(program, is_basic) for program in programs for is_basic in (False, True)]
    for number in range(count):
        program, is_basic = ports[number % len(ports)]
        while True:
            mutant = mutation.draw(rng, sources_of(program, is_basic))
            outcome = fate(mutant, program)
            if outcome.kind != UNBUILT:
                yield mutant, outcome
                break


def main(count=300, seed=None, *programs):
    seed = int(np.random.default_rng().integers(10**6) if seed is None else seed)
    print(f"{count} mutants, from the seed {seed}")
    tally = Counter()
    for mutant, outcome in sample(int(count), seed, programs or PAPER_NAMES):
        tally[outcome.kind] += 1
        if outcome.kind != CAUGHT:
            print(f"{outcome.kind} {outcome.detail}".strip(), f"    {mutant}", sep="\n", flush=True)
    print()
    for kind in (CAUGHT, UNCHANGED, WITHIN_ROUNDING, ESCAPED):
        print(f"{tally[kind]:5}  {kind}")
    return 1 if tally[ESCAPED] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
