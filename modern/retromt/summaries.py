"""The pieces of a short repr."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

__all__ = ["counted"]

_MOST_LISTED = 6
_LONGEST_NAME = 60  # characters


def counted(count: int, noun: str) -> str:
    """Such as `1 layer` or `3 layers`."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def listed(values: ArrayLike) -> str:
    """Four digits each, and of a long list only the ends."""
    texts = [_short(value) for value in np.ravel(values).tolist()]
    if len(texts) > _MOST_LISTED:
        texts = [*texts[:2], "...", *texts[-2:]]
    return f"[{', '.join(texts)}]"


def span(values: ArrayLike, unit: str) -> str:
    """Such as `0.001 to 1000 s`."""
    least = _short(np.min(values))
    most = _short(np.max(values))
    return f"{least} {unit}" if least == most else f"{least} to {most} {unit}"


def caution(warnings: Sequence[str]) -> str:
    """For the repr of what was found from a curve with these warnings."""
    return "see curve.warnings" if warnings else ""


def summary(kind: str, *facts: str) -> str:
    """Such as `<Fit: basin, 3 layers, rms 0.84>`. Empty facts are left out."""
    return f"<{kind}: {', '.join(fact for fact in facts if fact)}>"


def _short(value: float) -> str:
    rounded = float(f"{value:.4g}")
    return f"{rounded:g}"


def named(names: Sequence[str], most: int = 8) -> str:
    """A list for a message, which stays one short line."""
    shown = [" ".join(name.split())[:_LONGEST_NAME] for name in names[:most]]
    if len(names) > most:
        return f"{', '.join(shown)} and {len(names) - most:,} more"
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
