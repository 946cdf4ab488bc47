"""A claim is one statement of a paper: the printed value, ours, and a computed verdict."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from retromt_bridge.tables import cell_text
from retromt_bridge.targets import Target

Verdict = Literal["reproduced", "plausible", "differs", "untestable"]
Value = str | float | list[float] | None


@dataclass(frozen=True, slots=True)
class Claim:
    claim: str
    target: Target
    printed: Value
    obtained: Value
    verdict: Verdict
    reason: str
    known: bool = False  # a difference that is understood: shown, and not a failure

    @property
    def failed(self) -> bool:
        return self.verdict == "differs" and not self.known


def holds(condition: object, verdict: Verdict = "reproduced") -> Verdict:
    """`verdict` if the condition is true, else `differs`."""
    return verdict if condition else "differs"


def close(
    claim: str,
    target: Target,
    printed: ArrayLike,
    obtained: ArrayLike,
    rtol: float,
    *,
    known: str = "",
    verdict: Verdict = "reproduced",
) -> Claim:
    """The claim that numbers agree within the fraction `rtol`. `known` explains an expected difference."""
    theirs, ours = np.asarray(printed, dtype=np.float64), np.asarray(obtained, dtype=np.float64)
    if theirs.shape == ours.shape:
        apart = float(np.max(np.abs(ours / theirs - 1)))
        reason = f"{100 * apart:.2g} % apart, {100 * rtol:g} % allowed"
    else:
        apart, reason = np.inf, f"{ours.size} values for {theirs.size}"
    verdict = holds(apart <= rtol, verdict)
    if known and verdict == "differs":
        reason += f"; {known}"
    return Claim(claim, target, theirs.tolist(), ours.tolist(), verdict, reason, bool(known))


def value_text(value: Value) -> str:
    return ", ".join(map(cell_text, value)) if isinstance(value, list) else cell_text(value)
