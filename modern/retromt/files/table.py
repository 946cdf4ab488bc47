"""A sounding as a table: frequency or period, with resistivity and phase or with the impedance's parts."""

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.files import assembly
from retromt.files.tabular import Column, read_columns
from retromt.impedances import from_rho_phase
from retromt.sounding import ELEMENTS, Sounding

AXIS_PATTERNS = {
    "frequency": r"(?P<log>log(?:10)?)?(?:f|freq|frequency|frequencies|frequenz)(?:in)?(?P<unit>hz|khz|mhz|millihz|hertz)?",
    "period": r"(?P<log>log(?:10)?)?(?:t|per|period|periods|periode)(?:in)?(?P<unit>s|sec|secs|seconds?|ms)?",
}
_SCALES = {"khz": 1e3, "mhz": 1e6, "millihz": 1e-3, "ms": 1e-3, "rad": 180 / np.pi, "radians": 180 / np.pi}
_SCALES |= {"mrad": 0.18 / np.pi}
_MODES = {"": "xy", "xy": "xy", "te": "xy", "yx": "yx", "tm": "yx", "xx": "xx", "yy": "yy"}
_ERROR = "(?:error|err|sd|std|stdev|sigma|d|uncertainty)"
_RHO = "(?P<log>log(?:10)?)?(?:app|apparent)?(?:rho|res|resistivity)(?:a|s|app|apparent)?"
_PHASE, _ANGLE = "(?:phase|phi|phs|pha|ph)", "(?:in)?(?P<unit>deg|degs|degrees?|grad|rad|radians|mrad)?"
_OHM_M, _Z_UNIT = "(?:in)?(?P<unit>ohmm|ohmmet(?:er|re)s?|m|percent|pct)?", "(?P<unit>ohms?|mvkmnt|field)?"


def _patterns() -> dict[str, str]:
    patterns = dict(AXIS_PATTERNS)
    for mode in _MODES:
        for name, stem, unit in (("rho", _RHO, _OHM_M), ("phase", _PHASE, _ANGLE), ("z", "z", _Z_UNIT)):
            patterns[f"{name} {mode}"] = f"{stem}{mode}{unit}" if name != "z" else "(?!)"
            patterns[f"{name} error {mode}"] = f"(?=.*{_ERROR}){_ERROR}?{stem}{mode}{_ERROR}?{unit}{_ERROR}?"
        for name, part in (("real", "(?:real|re|r)"), ("imaginary", "(?:imaginary|imag|im|i)")):
            patterns[f"{name} {mode}"] = (
                f"(?:{part}(?:z|impedance){mode}|(?:z|impedance){mode}{part}){_Z_UNIT}"
            )
    return patterns


PATTERNS = _patterns()
_EXPECTED = "it should name frequency_hz or period_s, rho_a and phase_deg"


def parse(text: str, decimal: str | None = None, z_unit: str | None = None) -> Sounding:
    return from_columns(read_columns(text, PATTERNS, _EXPECTED, assembly.MOST_FREQUENCIES, decimal), z_unit)


def frequency_of(columns: dict[str, Column]) -> Floats:
    """In Hz, from a column of frequencies or of periods."""
    given = [
        (name, _scaled(columns[name].complete(), positive=True)) for name in AXIS_PATTERNS if name in columns
    ]
    frequencies = [values if name == "frequency" else 1 / values for name, values in given]
    if not frequencies:
        raise InputError("no column is a frequency (Hz, kHz, mHz) or a period (s, ms)")
    if not np.allclose(frequencies[0], frequencies[-1], rtol=0.05, atol=0):
        raise InputError("the columns of frequency and period contradict each other")
    return frequencies[0]


def from_columns(columns: dict[str, Column], z_unit: str | None = None) -> Sounding:
    """A table with one unnamed component is stored as xy."""
    frequency = frequency_of(columns)
    impedance, error = assembly.blank_tensor(len(frequency))
    phase_error = error.copy()
    for mode, element in _MODES.items():
        mine = {
            name.rpartition(" ")[0]: column for name, column in columns.items() if name.endswith(f" {mode}")
        }
        if not mine.keys() & {"rho", "phase", "real", "imaginary"}:
            continue
        if np.isfinite(impedance[:, *ELEMENTS[element]]).any():
            raise InputError(f"two sets of columns give the {element} component: keep one")
        z, relative = _impedance(frequency, mine, z_unit)
        angle = np.radians(_error(mine["phase error"])) if "phase error" in mine else relative
        where = (slice(None), *ELEMENTS[element])
        impedance[where] = assembly.into_third_quadrant(z) if element == "yx" else z
        error[where], phase_error[where] = np.abs(z) * np.where(np.isnan(relative), angle, relative), angle
    if np.isnan(impedance).all():
        raise InputError(f"no column holds data that can be read: {_EXPECTED}")
    return assembly.sounding(frequency, impedance, error, format="table", unit=1.0, phase_error=phase_error)


def _impedance(frequency: Floats, columns: dict[str, Column], z_unit: str | None) -> tuple[Complexes, Floats]:
    """In ohm, and |dZ| / |Z|."""
    relative = np.full(len(frequency), np.nan)
    if {"rho", "phase"} <= columns.keys():
        rho, phase = _scaled(columns["rho"], positive=True), _scaled(columns["phase"])
        columns["phase"].require(np.abs(phase) <= 360, "an angle between -360 and 360 degrees")
        if not columns["phase"].match["unit"] and 0 < np.nanmax(np.abs(phase), initial=0) < np.pi / 2:
            raise InputError(
                f"{columns['phase'].heading} may be in radians: name the column phase_rad or phase_deg"
            )
        if column := columns.get("rho error"):
            whole = (
                1 / np.log(10)
                if column.match["log"]
                else 100
                if column.match["unit"] in ("percent", "pct")
                else rho
            )
            relative = _error(column) / whole / 2
        return from_rho_phase(frequency, rho, phase), relative
    if {"real", "imaginary"} <= columns.keys():
        named = columns["real"].match["unit"] or columns["imaginary"].match["unit"]
        z: Complexes = np.asarray(columns["real"].values + 1j * columns["imaginary"].values)
        relative = _error(columns["z error"]) / np.abs(z) if "z error" in columns else relative
        return z * assembly.stated_unit(("ohm" if "ohm" in named else "field") if named else z_unit), relative
    found = next(iter(columns.values())).heading
    raise InputError(
        f"the column {found} lacks its partner: rho_a goes with phase_deg, and z_real with z_imag"
    )


def _scaled(column: Column, positive: bool = False) -> Floats:
    values = (
        10**column.values
        if column.match.groupdict().get("log")
        else column.positive()
        if positive
        else column.values
    )
    return values * _SCALES.get(column.match["unit"], 1.0)


def _error(column: Column) -> Floats:
    column.require(column.values >= 0, "zero or positive")
    return np.where(column.values > 0, column.values, np.nan) * _SCALES.get(column.match["unit"], 1.0)
