"""A claim is one statement of a paper: the printed value, ours, and a computed verdict."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from retromt.tables import cell_text
from retromt_bridge.targets import Target

Verdict = Literal["reproduced", "plausible", "differs", "untestable"]
VERDICTS: tuple[Verdict, ...] = ("reproduced", "plausible", "differs", "untestable")
Value = str | float | list[float] | None


@dataclass(frozen=True, slots=True)
class Claim:
    statement: str
    target: Target
    printed: Value
    obtained: Value
    verdict: Verdict
    reason: str = ""
    known: bool = False  # a difference that is understood: shown, and not a failure

    @property
    def failed(self) -> bool:
        return self.verdict == "differs" and not self.known

    @property
    def verdict_text(self) -> str:
        return "differs (known)" if self.verdict == "differs" and self.known else self.verdict

    @property
    def evidence(self) -> str:
        """Printed against obtained, and why the verdict is what it is."""
        parts = []
        if self.obtained is not None:
            parts.append(f"printed {value_text(self.printed)}; ours {value_text(self.obtained)}")
        if self.reason:
            parts.append(self.reason)
        return ". ".join(parts)

    def to_json(self) -> dict[str, object]:
        return {
            "claim": self.statement,
            **self.target.identity(),
            "printed": self.printed,
            "obtained": self.obtained,
            "verdict": self.verdict,
            "reason": self.reason,
            "failed": self.failed,
        }


def holds(condition: object, verdict: Verdict = "reproduced") -> Verdict:
    """`verdict` if the condition is true, else `differs`."""
    return verdict if condition else "differs"


def close(
    statement: str,
    target: Target,
    printed: ArrayLike,
    obtained: ArrayLike,
    *,
    within: float,
    known: str = "",
    verdict: Verdict = "reproduced",
) -> Claim:
    """The claim that numbers agree `within` that fraction. `known` explains an expected difference."""
    theirs = np.asarray(printed, dtype=np.float64)
    ours = np.asarray(obtained, dtype=np.float64)
    if theirs.shape == ours.shape:
        apart = float(np.max(np.abs(ours / theirs - 1)))
        reason = f"{100 * apart:.2g} % apart, {100 * within:g} % allowed"
    else:
        apart = np.inf
        reason = f"{ours.size} values for {theirs.size}"
    verdict = holds(apart <= within, verdict)
    if known and verdict == "differs":
        reason += f"; {known}"
    return Claim(statement, target, theirs.tolist(), ours.tolist(), verdict, reason, known=bool(known))


def value_text(value: Value) -> str:
    return ", ".join(map(cell_text, value)) if isinstance(value, list) else cell_text(value)
