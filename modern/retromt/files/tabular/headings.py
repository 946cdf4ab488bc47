"""What a heading says."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

# For each name of a column, a regular expression for its heading's letters and digits in lower case.
# It may have the groups "unit" and "log", and any that start with "root". The first pattern that fits counts.
Patterns = Mapping[str, str]

_LONGEST_HEADING = 80  # characters

# Whole words of other scripts, and signs that mean something. Any other letter stays, and so fits no pattern.
_WORDS = {
    "частота": "frequency", "период": "period", "фаза": "phase", "ρк": "rho", "гц": "hz", "кгц": "khz",
    "с": "s", "сек": "s", "мс": "ms", "ом": "ohm", "м": "m", "омм": "ohmm", "км": "km",
    "сопротивление": "rho", "пикет": "site", "测点": "site", "电阻率": "rho",
    "град": "deg", "рад": "rad", "мрад": "mrad",
    "频率": "frequency", "周期": "period", "相位": "phase", "视电阻率": "rho", "赫兹": "hz", "千赫": "khz",
    "秒": "s", "毫秒": "ms", "度": "deg", "弧度": "rad", "欧姆": "ohm", "米": "m", "欧姆米": "ohmm",
}  # fmt: skip
_SIGNS = str.maketrans(
    {
        "ρ": "rho", "φ": "phi", "ω": "ohm", "σ": "sd", "δ": "d", "μ": "micro",
        "°": "deg", "%": "percent", "±": "err", "√": "sqrt", "\ufffd": "?",
    }
)  # fmt: skip
_CASE_MATTERS = {"mHz": "millihz", "мГц": "millihz", "МГц": "mhz"}
_FOREIGN_WORD = re.compile(r"[^\W\da-z_]+")
_NEGATED = re.compile(r"\s*-\s*[^\W\d]")  # as in -phase


@dataclass(frozen=True, slots=True)
class Meaning:
    name: str  # of the pattern that it fits
    unit: str  # "" if it gives none
    logarithm: str = ""  # log10 or ln, if the column holds one
    is_root: bool = False


def meaning_of(heading: str, patterns: Patterns) -> Meaning | None:
    if len(heading) > _LONGEST_HEADING or _NEGATED.match(heading):
        return None
    plain = plain_heading(heading)
    for name, pattern in patterns.items():
        if found := _compiled(pattern).fullmatch(plain):
            groups = found.groupdict()
            logarithm = "ln" if groups.get("log") == "ln" else "log10" if groups.get("log") else ""
            is_root = any(text for group, text in groups.items() if group.startswith("root"))
            return Meaning(name, groups.get("unit") or "", logarithm, is_root)
    return None


def plain_heading(heading: str) -> str:
    """Its letters and digits in lower case, with signs spelled out and without accents."""
    text = unicodedata.normalize("NFKC", heading)
    for spelled, plain in _CASE_MATTERS.items():
        text = text.replace(spelled, plain)
    text = _FOREIGN_WORD.sub(lambda word: _WORDS.get(word.group(), word.group()), text.lower())
    text = unicodedata.normalize("NFKD", text.translate(_SIGNS))
    return "".join(filter(str.isalnum, text))


@lru_cache(maxsize=1024)
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern)
