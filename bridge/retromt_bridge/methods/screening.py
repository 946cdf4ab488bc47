"""What every inversion of a sounding gets: the best possible rms, and the outliers that it shows."""

from dataclasses import replace
from typing import NamedTuple

from retromt import Curve, best_possible
from retromt.outliers import described, screened
from retromt_bridge.methods.method import Method
from retromt_bridge.results import Result


class Screening(NamedTuple):
    curve: Curve  # for the method
    best_rms: float  # on that curve
    warnings: list[str]

    def added_to(self, result: Result) -> Result:
        """On exact data a model may come nearer than D+ on its grid of poles, and is then the best that is known."""
        best = self.best_rms if result.earth is None else min(self.best_rms, self.curve.rms(result.earth))
        first, *others = result.tables
        sentence = f"The best possible rms of a layered earth is {best:.3g}."
        caption = f"{first.caption.removesuffix('.')}. {sentence}" if first.caption else sentence
        return replace(
            result,
            fields={**result.fields, "best_possible_rms": best, "outliers_hz": self.curve.outliers_hz},
            tables=[replace(first, caption=caption), *others],
            warnings=[*self.warnings, *result.warnings],
        )


def screen(curve: Curve, method: Method, keep_outliers: bool) -> Screening:
    """The papers' methods take the data as they are."""
    if keep_outliers:
        return Screening(curve, best_possible(curve).rms, [])
    best = screened(curve)
    outliers = best.curve.outliers
    if method.leaves_outliers_out or outliers is curve.outliers or outliers is None:
        return Screening(best.curve, best.rms, [])
    warning = f"{described(outliers)} kept, as this method takes all data: --exclude leaves a band out"
    return Screening(curve, best_possible(curve).rms, [warning])
