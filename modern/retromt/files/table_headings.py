"""The headings of a sounding's table, as patterns for their letters and digits in lower case."""

from collections.abc import Mapping

from retromt.files.tabular.columns import Column

# A table with one unnamed component is stored as xy.
ELEMENT_OF_MODE = {"": "xy", "xy": "xy", "te": "xy", "yx": "yx", "tm": "yx", "xx": "xx", "yy": "yy"}

_LOG = "(?P<log>log(?:10)?)?"
_FREQUENCY = f"{_LOG}(?:f|freq|frequency|frequencies|frequenz)"
_PERIOD = f"{_LOG}(?:t|per|period|periods|periode)"
_RHO = f"{_LOG}(?:app|apparent)?(?:rho|res|resistivity)(?:a|s|app|apparent)?"
_PHASE = "(?:phase|phi|phs|pha|ph)"
_IMPEDANCE = "(?:z|impedance)"
_REAL = "(?:real|re|r)"
_IMAGINARY = "(?:imaginary|imag|im|i)"
_ERROR = "(?:error|err|sd|std|stdev|sigma|d|uncertainty)"

_FREQUENCY_UNIT = "(?:in)?(?P<unit>hz|khz|mhz|millihz|hertz)?"
_PERIOD_UNIT = "(?:in)?(?P<unit>s|sec|secs|seconds?|ms)?"
_RHO_UNIT = "(?:in)?(?P<unit>ohmm|ohmmet(?:er|re)s?|m|percent|pct)?"
_PHASE_UNIT = "(?:in)?(?P<unit>deg|degs|degrees?|grad|rad|radians|mrad)?"
_IMPEDANCE_UNIT = "(?P<unit>ohms?|mvkmnt|field)?"


def _error_pattern(stem: str, unit: str) -> str:
    """A word for an error must stand before the stem, after it, or after the unit."""
    return f"(?=.*{_ERROR}){_ERROR}?{stem}{_ERROR}?{unit}{_ERROR}?"


def _part_pattern(part: str, mode: str) -> str:
    """The real or imaginary part is named before the impedance, or after it."""
    return f"(?:{part}{_IMPEDANCE}{mode}|{_IMPEDANCE}{mode}{part}){_IMPEDANCE_UNIT}"


def _patterns_by_quantity(mode: str) -> dict[str, str]:
    return {
        "rho": _RHO + mode + _RHO_UNIT,
        "rho error": _error_pattern(_RHO + mode, _RHO_UNIT),
        "phase": _PHASE + mode + _PHASE_UNIT,
        "phase error": _error_pattern(_PHASE + mode, _PHASE_UNIT),
        "z error": _error_pattern("z" + mode, _IMPEDANCE_UNIT),
        "real": _part_pattern(_REAL, mode),
        "imaginary": _part_pattern(_IMAGINARY, mode),
    }


def _column_name(quantity: str, mode: str) -> str:
    return f"{quantity} {mode}"


AXIS_PATTERNS = {"frequency": _FREQUENCY + _FREQUENCY_UNIT, "period": _PERIOD + _PERIOD_UNIT}
SOUNDING_PATTERNS = AXIS_PATTERNS | {
    _column_name(quantity, mode): pattern
    for mode in ELEMENT_OF_MODE
    for quantity, pattern in _patterns_by_quantity(mode).items()
}


def columns_of_mode(columns: Mapping[str, Column], mode: str) -> dict[str, Column]:
    """Those of one mode, by quantity ("rho", "phase error", ...), in the table's order."""
    quantities = {_column_name(quantity, mode): quantity for quantity in _patterns_by_quantity(mode)}
    return {quantities[name]: column for name, column in columns.items() if name in quantities}
