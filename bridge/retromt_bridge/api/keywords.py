"""Sorting a public function's keywords by what they concern."""

from collections.abc import Collection
from typing import Any

from retromt import InputError
from retromt.inputs import READ_OPTIONS
from retromt_bridge.targets import target_settings

FILE_OPTIONS = READ_OPTIONS
BAND_OPTIONS = ("rotate", "periods", "exclude", "error_floor", "quadrant")  # of Sounding.curve
SELECTING_OPTIONS = ("component", *BAND_OPTIONS)
CURVE_OPTIONS = (*FILE_OPTIONS, *SELECTING_OPTIONS)


class Keywords:
    """Those that a caller gave. None stands for the default, as a flag that is left out does."""

    def __init__(self, given: dict[str, Any]) -> None:
        self._left = dict(given)
        self._known: list[str] = []

    def take(self, names: Collection[str]) -> dict[str, Any]:
        self._known += names
        taken = {name: self._left.pop(name, None) for name in names}
        return {name: value for name, value in taken.items() if value is not None}

    def take_target_settings(self) -> dict[str, Any]:
        return self.take([*target_settings(), "sources"])

    def refuse_others(self) -> None:
        for name in self._left:
            raise InputError(f"there is no option {name!r}; the others are {', '.join(self._known)}")
