"""The tasks of the program `rodemann`, and their outputs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from retromt import apparent_resistivity, from_rho_phase, phase, response, rodemann
from retromt.arrays import Complexes, Floats
from retromt.bostick import bostick_depth, bostick_resistivity, exact_slope
from retromt_bridge.ports import Given, Job, Outputs, Shake

_INVERSION_LINES = range(100, 1000)
_SCALES = {"DEP": 1.0}
_DECISIONS = ("INFO",)
_CLOUD_POINTS = 9
_WHOLE_METRES_FROM = 10  # of a depth on the printer
_ON_THE_SCREEN = r"-?(?:\d+\.?\d*|\.\d+)(?:E[-+]\d+)?"  # a number
# The ports' generator of random numbers, which is exact in every target's arithmetic.
_MULTIPLIER = 171
_MODULUS = 30269
# Columns of a triple's row, after its lowest and its middle frequency.
_RHO_A_COLUMNS = slice(2, None, 2)
_PHASE_COLUMNS = slice(3, None, 2)


class Task(IntEnum):
    TRIPLES = 1
    TABLE = 2
    TABLE_ON_THE_SCREEN = 3
    TRIPLES_WITH_CLOUDS = 4
    TABLE_ON_THE_PRINTER = 5


class _Info(IntEnum):
    DONE = 0
    HALF_SPACE = 1
    NO_SOLUTION = 2


@dataclass(frozen=True, slots=True, kw_only=True)
class Example:
    """What heads each of the paper's tables."""

    rho: tuple[float, ...]  # ohm m
    thickness: tuple[float, ...]  # m
    lowest: float  # Hz
    highest: float
    rows: int
    noise_percent: float = 0.0
    seed: int = 1984

    def frequency(self) -> Floats:
        """Evenly spaced in their roots, so that every three neighbours are a triple with Q = 2."""
        return np.linspace(self.lowest**0.5, self.highest**0.5, self.rows) ** 2


def triples_job(frequency: Floats, impedance: Complexes, q: int, clouds: bool = False) -> Job:
    """Invert triples (triple, 3). A port gets two frequencies and three pairs of rho_a and phase."""
    rows = np.empty((len(frequency), 8))
    rows[:, :2] = frequency[:, :2]
    rows[:, _RHO_A_COLUMNS] = apparent_resistivity(frequency, impedance)
    rows[:, _PHASE_COLUMNS] = phase(impedance)

    def python(given: Given, shake: Shake) -> Mapping[str, ArrayLike]:
        rows = given["rows"]
        lowest, middle = rows[:, :2].T
        step = shake(np.sqrt(middle / lowest)) - 1
        frequency = rodemann.triple_frequencies(lowest, step, q)
        impedance = shake(from_rho_phase(frequency, rows[:, _RHO_A_COLUMNS], rows[:, _PHASE_COLUMNS]))
        outputs = _inverted(frequency, impedance, q, shake)
        if not clouds:
            return outputs
        two_layers = outputs["INFO"] == _Info.DONE
        return {**outputs, **_clouds(frequency[two_layers], impedance[two_layers], q, shake)}

    return Job(
        program="rodemann",
        task=Task.TRIPLES_WITH_CLOUDS if clouds else Task.TRIPLES,
        settings=(q, len(rows)),
        data={"rows": rows},
        python=python,
        decisions=_DECISIONS,
        scales=_SCALES,
        timed_lines=_INVERSION_LINES,
        untimed_files=("datum.f",),
    )


def table_job(example: Example) -> Job:
    """One of the paper's tables, forward response and noise included."""

    def python(given: Given, shake: Shake) -> Mapping[str, ArrayLike]:
        lowest, highest = given["band"]
        frequency = replace(example, lowest=lowest, highest=highest).frequency()
        impedance = shake(response(given["rho"], given["thickness"], frequency))
        slope = shake(exact_slope(given["rho"], given["thickness"], frequency))
        rho_a = apparent_resistivity(frequency, impedance)
        noisy = with_noise(impedance, float(given["noise"]), _draws(example.seed, example.rows))
        return {
            "F": frequency,
            "RHOA": rho_a,
            "PHASE": phase(impedance),
            "RHOB": bostick_resistivity(rho_a, slope),
            "ZB": bostick_depth(frequency, rho_a),
            **_inverted(neighbours(frequency), neighbours(noisy), 2, shake),
        }

    return Job(
        program="rodemann",
        task=Task.TABLE,
        settings=(len(example.rho), example.rows, example.seed),
        data={
            "noise": example.noise_percent,
            "rho": example.rho,
            "thickness": example.thickness,
            "band": (example.lowest, example.highest),
        },
        python=python,
        decisions=_DECISIONS,
        scales=_SCALES,
    )


def screen_table_job(example: Example) -> Job:
    """The same as the BASIC lays it out for a person, with two decimals and no names."""
    whole = table_job(example)

    def python(given: Given, shake: Shake) -> Outputs:
        found = {
            name: np.asarray(values, dtype=np.float64) for name, values in whole.python(given, shake).items()
        }
        row = np.arange(1.0, example.rows + 1)
        sounding = np.column_stack([row, found["RHOA"], found["PHASE"], found["RHOB"], found["ZB"]])
        inverted = np.column_stack([row[1:-1], found["F"][1:-1], found["RHO1"], found["RHO2"], found["H"]])
        heading = [*_layers_heading(given), *([given["noise"]] if example.noise_percent else [])]
        return {"HEADING": np.array(heading), "ROWS": np.vstack([sounding, inverted]).round(2)}

    read = partial(_read_table, heading_starts=("LAYER ", "NOISE UP"))
    return replace(whole, task=Task.TABLE_ON_THE_SCREEN, python=python, read=read, decisions=())


def sheet_job(example: Example) -> Job:
    """The same on the printer, in the paper's nine columns and below its header lines."""
    whole = table_job(example)

    def python(given: Given, shake: Shake) -> Outputs:
        found = {name: np.asarray(values) for name, values in whole.python(given, shake).items()}
        depth = np.where(found["ZB"] < _WHOLE_METRES_FROM, found["ZB"], found["ZB"].round())
        sounding = [
            np.arange(1, example.rows + 1),
            found["F"],
            found["RHOA"],
            found["PHASE"],
            found["RHOB"],
            depth,
        ]
        inverted = [np.pad(found[name], 1) for name in ("RHO1", "RHO2", "H")]
        noise = [given["noise"]] if example.noise_percent else []
        heading = [*_layers_heading(given), *given["band"], example.rows, *noise]
        return {"HEADING": np.array(heading), "ROWS": np.column_stack([*sounding, *inverted]).round(2)}

    read = partial(_read_table, heading_starts=("SCHICHT ", "FMIN", "MAX."))
    return replace(
        whole, task=Task.TABLE_ON_THE_PRINTER, python=python, read=read, decisions=(), on_paper=True
    )


def _layers_heading(given: Given) -> Floats:
    """Each layer's number, resistivity and thickness."""
    layers = np.column_stack([np.arange(1, len(given["rho"]) + 1), given["rho"], [*given["thickness"], 0]])
    return layers.ravel()[:-1]


def _read_table(text: str, heading_starts: tuple[str, ...]) -> Outputs:
    lines = text.splitlines()
    heading = [line for line in lines if line.startswith(heading_starts)]
    rows = [line for line in lines if re.match(r" ?\d+ +[-.\d]", line)]
    return {
        name: np.array(re.findall(_ON_THE_SCREEN, " ".join(found)), dtype=np.float64)
        for name, found in {"HEADING": heading, "ROWS": rows}.items()
    }


def estimates_from(outputs: Outputs) -> rodemann.Estimates:
    """The ports print 0 for what has no value."""
    two_layers = outputs["INFO"] == _Info.DONE
    half_space = outputs["INFO"] == _Info.HALF_SPACE
    solved = two_layers | half_space
    return rodemann.Estimates(
        rho1=np.where(solved, outputs["RHO1"], np.nan),
        rho2=np.where(solved, outputs["RHO2"], np.nan),
        h=np.where(two_layers, outputs["H"], np.nan),
        departure=np.where(solved, outputs["DEP"], np.nan),
        half_space=half_space,
    )


def clouds_from(outputs: Outputs) -> rodemann.Estimates:
    """As (triple, point). The ports print those of two layers; elsewhere every point is the estimate."""
    found = estimates_from(outputs)
    two_layers = outputs["INFO"] == _Info.DONE

    def points(of_each_triple: NDArray[Any], name: str = "") -> NDArray[Any]:
        values = np.repeat(of_each_triple[:, None], _CLOUD_POINTS, axis=1)
        if name in outputs:
            values[two_layers] = outputs[name].reshape(-1, _CLOUD_POINTS)
        return values

    return rodemann.Estimates(
        rho1=points(found.rho1, "CRHO1"),
        rho2=points(found.rho2, "CRHO2"),
        h=points(found.h, "CH"),
        departure=points(found.departure),
        half_space=points(found.half_space),
    )


def neighbours(values: NDArray[Any]) -> NDArray[Any]:
    """Every three neighbours along the last axis."""
    return np.lib.stride_tricks.sliding_window_view(values, 3, axis=-1)


def with_noise(impedance: Complexes, percent: float, draws: Floats) -> Complexes:
    """Real and imaginary parts scaled separately; `draws` (..., frequency, 2) lie in -1 to 1."""
    factor = 1 + percent / 100 * draws
    return np.asarray(impedance.real * factor[..., 0] + 1j * impedance.imag * factor[..., 1])


def _draws(seed: int, rows: int) -> Floats:
    states = []
    state = seed
    for _ in range(2 * rows):
        state = state * _MULTIPLIER % _MODULUS
        states.append(state)
    return 2 * np.reshape(states, (rows, 2)) / _MODULUS - 1


def _inverted(frequency: Floats, impedance: Complexes, q: int, shake: Shake) -> Outputs:
    """A port has no solution where it rounds R to 1 or -1, as for a sheet on an insulator."""
    found = rodemann.invert_triples(frequency, impedance, q)
    roots = np.sqrt([found.rho1, found.rho2])
    is_total = 2 * roots.min(axis=0) / roots.sum(axis=0) < shake.size  # that is 1 - |R|
    values = {"RHO1": found.rho1, "RHO2": found.rho2, "H": found.h, "DEP": found.departure}
    unsolved = np.isnan(found.h) | is_total
    return {
        **{name: np.where(is_total, 0, np.nan_to_num(column)) for name, column in values.items()},
        "INFO": np.select([found.half_space, unsolved], [_Info.HALF_SPACE, _Info.NO_SOLUTION], _Info.DONE),
    }


def _clouds(frequency: Floats, impedance: Complexes, q: int, shake: Shake) -> Mapping[str, ArrayLike]:
    """Under a thin layer the three F are nearly alike, and eq. 4 takes their differences."""
    cloud = rodemann.point_cloud(frequency, impedance, q, disturb=shake)
    return {"CRHO1": cloud.rho1, "CRHO2": cloud.rho2, "CH": cloud.h}
