"""Values as JSON, and times as text."""

import json
import math
from collections.abc import Mapping
from typing import Any, NamedTuple


class _Unit(NamedTuple):
    name: str
    seconds: float
    used_from: float  # seconds


_UNITS = (
    _Unit("h", 3600.0, used_from=7200.0),
    _Unit("min", 60.0, used_from=120.0),
    _Unit("s", 1.0, used_from=1.0),
    _Unit("ms", 1e-3, used_from=1e-3),
    _Unit("us", 1e-6, used_from=-math.inf),
)


def duration(seconds: float | None) -> str:
    """Three digits, in the unit that suits."""
    if seconds is None:
        return ""
    unit = next(unit for unit in _UNITS if seconds >= unit.used_from)
    rounded = float(f"{seconds / unit.seconds:.3g}")
    return f"{rounded:g} {unit.name}"


def plain(value: object) -> Any:
    """In JSON's own types: arrays become lists, and NaN and infinity become None."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value


def json_text(value: object) -> str:
    """Of a value that is `plain`."""
    return json.dumps(value, indent=2, allow_nan=False)
