"""The headings of a sounding's table, as patterns for their letters and digits in lower case."""

from collections.abc import Mapping
from functools import cache

from retromt.files.tabular.columns import Column

# A table with one unnamed component is stored as xy.
ELEMENT_OF_MODE = {
    "": "xy", "xy": "xy", "te": "xy", "exhy": "xy",
    "yx": "yx", "tm": "yx", "eyhx": "yx",
    "xx": "xx", "exhx": "xx", "yy": "yy", "eyhy": "yy",
}  # fmt: skip
INVARIANT = (
    "(?:det|determinant|eff|effective|inv|av|avg)"  # a mode that is taken only where there is no other
)

_FORM = "(?:(?P<log>log(?:10)?|lg|ln)|(?P<root>sqrt|root))?"
_TO_THE_HALF = "(?P<root_after>05|12)?"  # as in T^0.5 and T^1/2
_FREQUENCY = f"{_FORM}(?:f|freq|freqs|frequency|frequencies|frequenz|frequence|frecuencia|1t){_TO_THE_HALF}"
_PERIOD = f"{_FORM}(?:t|per|period|periods|periode|periodo){_TO_THE_HALF}"
_LOG = "(?P<log>log(?:10)?|lg|ln)?"
_RHO = "(?:a|app|appt|apparent)?(?:rho|ro|res|resis|resist|resistivity|resistivities|resistivite)(?:a|s|app|apparent|apparente)?"
_PHASE = "(?:z|impedance|app)?(?:phase|phases|phi|phs|pha|ph|phz|fase)(?:angle|a)?"
_IMPEDANCE = "(?:z|impedance)"
_REAL = "(?:real|re|r)"
_IMAGINARY = "(?:imaginary|imag|im|i)"
_SIZE = "(?:abs|mag|magnitude|amp|amplitude|mod|modulus)"
_ERROR = "(?:error|errors|err|sd|std|stdev|stderr|sigma|d|delta|uncertainty)"

_ROOT_OF_UNIT = "(?P<root_of_unit>sqrt)?{}(?P<root_after_unit>05|12)?"
_FREQUENCY_UNIT = "(?:in)?" + _ROOT_OF_UNIT.format("(?P<unit>hz|khz|mhz|millihz|hertz|1s|rads)?")
_PERIOD_UNIT = "(?:in)?" + _ROOT_OF_UNIT.format("(?P<unit>s|sec|secs|seconds?|ms|micros|us|min|h)?")
_RHO_UNIT = "(?:in)?(?P<unit>ohmms?|ohmxm|ohmmet(?:er|re)s?|om|m|kohmm|ohmcm|percent|pct)?"
_PHASE_UNIT = "(?:in)?(?P<unit>deg|degs|degrees?|grad|rad|radians|mrad)?"
_IMPEDANCE_UNIT = "(?P<unit>ohms?|mvkmnt|field|vmt)?"


def _with_mode(stem: str, mode: str) -> str:
    """It stands before the stem or after it."""
    return f"(?:{mode}{stem}|{stem}{mode})" if mode else stem


def _error_pattern(stem: str, unit: str) -> str:
    """A word for an error must stand before the stem, after it, or after the unit."""
    return f"(?=.*{_ERROR}){_ERROR}?{stem}{_ERROR}?{unit}{_ERROR}?"


def _part_pattern(part: str, mode: str) -> str:
    """The real or imaginary part is named before the impedance, or after it."""
    return f"(?:{part}{_IMPEDANCE}{mode}|{_IMPEDANCE}{mode}{part}){_IMPEDANCE_UNIT}"


@cache
def _patterns_by_quantity(mode: str) -> dict[str, str]:
    """With a mode, R and P are enough for the resistivity and the phase."""
    rho = _LOG + _with_mode(f"(?:{_RHO}|r)" if mode else _RHO, mode)
    phase = _with_mode(f"(?:{_PHASE}|p)" if mode else _PHASE, mode)
    return {
        "rho": rho + _RHO_UNIT,
        "rho error": _error_pattern(rho, _RHO_UNIT),
        "phase": phase + _PHASE_UNIT,
        "phase error": _error_pattern(phase, _PHASE_UNIT),
        "z error": _error_pattern("z" + mode, _IMPEDANCE_UNIT),
        "z variance": f"(?:varz{mode}|z{mode}var(?:iance)?)",
        "real": _part_pattern(_REAL, mode),
        "imaginary": _part_pattern(_IMAGINARY, mode),
        "size": _part_pattern(_SIZE, mode),
    }


def _column_name(quantity: str, mode: str) -> str:
    return f"{quantity} {mode}"


AXIS_PATTERNS = {"frequency": _FREQUENCY + _FREQUENCY_UNIT, "period": _PERIOD + _PERIOD_UNIT}
SOUNDING_PATTERNS = AXIS_PATTERNS | {
    _column_name(quantity, mode): pattern
    for mode in (*ELEMENT_OF_MODE, INVARIANT)
    for quantity, pattern in _patterns_by_quantity(mode).items()
}

_LENGTH_UNIT = "(?:in)?(?P<unit>km|m|met(?:er|re)s?|ft|feet)"
LABEL_PATTERNS = {
    "position": f"(?:site|station|position|distance|dist|offset|chainage){_LENGTH_UNIT}|distance|offset|position",
    "site": "(?:site|station|stn|sta|sounding|point|location)(?:name|id|no|nr|number|code)?|name|code|id",
    "line": "(?:line|profile)(?:name|id|no|nr|number)?",
    "x": f"(?:x|east|easting|utmx|utme)(?:{_LENGTH_UNIT})?",
    "y": f"(?:y|north|northing|utmy|utmn)(?:{_LENGTH_UNIT})?",
    "latitude": "lat(?:itude)?(?:deg|dd)?",
    "longitude": "lon(?:g|gitude)?(?:deg|dd)?",
    "component": "comp(?:onent)?|cmp|mode|element|polari[sz]ation",
    "rotation": "(?:z?rot(?:ation)?|azimuth|azm)(?:angle)?(?:deg|degrees)?",
    "keep": "w|wt|wgt|weights?|used?|keep|valid|ok|good|include[d]?|accept(?:ed)?|active",
    "reject": "skip(?:ped)?|reject(?:ed)?|exclude[d]?|bad|omit(?:ted)?|outlier|masked",
}


def columns_of_mode(columns: Mapping[str, Column], mode: str) -> dict[str, Column]:
    """Those of one mode, by quantity ("rho", "phase error", ...), in the table's order."""
    quantities = {_column_name(quantity, mode): quantity for quantity in _patterns_by_quantity(mode)}
    return {quantities[name]: column for name, column in columns.items() if name in quantities}
