"""Fischer's examples over what the paper leaves open, and as its text has them."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from retromt import Curve, InputError, LayeredEarth, fischer, from_rho_phase
from retromt.arrays import Floats
from retromt_bridge.judging.bounds import Bounds, spanned_by
from retromt_bridge.judging.claims import Letter
from retromt_bridge.papers.fischer import examples

Values = Callable[[LayeredEarth], Floats]  # those of an earth that a statement prints

_ROUNDINGS = 40  # draws
_HALF_A_DIGIT = 0.05  # of Jones's data, in ohm m and in degrees
_PERIODS_A_DECADE = range(3, 11)


class Literal(NamedTuple):
    reading: str
    earth: LayeredEarth


class Alternatives(NamedTuple):
    """Those that give as many layers as the paper prints."""

    over: str
    earths: Sequence[LayeredEarth]
    literal: Literal | None = None  # where an assumption departs from the text

    def range_of(self, values: Values) -> Bounds:
        return spanned_by([values(earth) for earth in self.earths], self.over)

    def letter(self, values: Values) -> Letter | None:
        if self.literal is None:
            return None
        reading, earth = self.literal
        return Letter(reading, np.ravel(values(earth)), f"{len(earth.rho)} layers")


@cache
def of_the_start() -> Alternatives:
    earths = [_start(curve) for curve in _rounded_otherwise()]
    over = f"{_ROUNDINGS} changes of the data within their rounding"
    return Alternatives(over, earths, Literal("from 10 and 25 s", _start(examples.jones_to_the_letter())))


@cache
def of_example_1() -> Alternatives:
    earths = [fischer.strip(curve, examples.JONES.rho[0], "both").earth for curve in _rounded_otherwise()]
    literal = fischer.strip(examples.jones_to_the_letter(), examples.JONES.rho[0], "gamma").earth
    return _with_layers(
        6,
        "changes of the data within their rounding",
        earths,
        Literal("without 16 s, by the gamma rule alone", literal),
    )


@cache
def of_example_2() -> Alternatives:
    def stripped(per_decade: int = 5) -> LayeredEarth:
        return fischer.strip(examples.fischer(per_decade), examples.FISCHER.rho[0], "depth").earth

    earths = [fischer.merge(stripped(per_decade)) for per_decade in _PERIODS_A_DECADE]
    return _with_layers(6, "samplings with 3 to 10 periods a decade", earths, Literal("unmerged", stripped()))


@cache
def of_example_3() -> Alternatives:
    curve = examples.station_new()
    middle = len(curve) // 2
    earths = []
    for anchors in product(range(1, middle + 1), range(middle, len(curve) - 1)):
        with suppress(InputError):  # no two layers continue the curve from there
            earths.append(_by_the_field_procedure(curve, anchors))
    return _with_layers(4, "pairs of anchors from the two halves of the band", earths)


def _with_layers(
    layers: int, tried: str, earths: Sequence[LayeredEarth], literal: Literal | None = None
) -> Alternatives:
    kept = [earth for earth in earths if len(earth.rho) == layers]
    return Alternatives(
        f"those {len(kept)} of {len(earths)} {tried} that give {layers} layers", kept, literal
    )


def _rounded_otherwise() -> list[Curve]:
    curve = examples.jones()
    changes = np.random.default_rng(0).uniform(-_HALF_A_DIGIT, _HALF_A_DIGIT, (_ROUNDINGS, 2, len(curve)))
    return [
        curve.with_impedance(from_rho_phase(curve.frequency, curve.rho_a + in_rho_a, curve.phase + in_phase))
        for in_rho_a, in_phase in changes
    ]


def _start(curve: Curve) -> LayeredEarth:
    return fischer.invert(curve[:2], rule="depth").earth


def _by_the_field_procedure(curve: Curve, anchors: tuple[int, int]) -> LayeredEarth:
    made = fischer.field_curve(curve, anchors)
    short_end, _ = made.ends
    return fischer.strip(made.curve, short_end.rho[0], "gamma").earth
