"""Where the ports' source files are."""

from dataclasses import dataclass
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
_CHECKOUT = _PACKAGE.parents[1]
DATA_LINES = range(8000, 9000)  # of every listing: the stream of numbers that it reads when not typed in
_BUILT_IN = _PACKAGE if (_PACKAGE / "c64").is_dir() else _CHECKOUT


@dataclass(frozen=True, slots=True)
class Sources:
    """A folder that holds c64/ and fortran_ref/: the installed package, a checkout, or a user's copy."""

    root: Path = _BUILT_IN

    def listing(self, program: str) -> Path:
        return self.root / "c64" / f"{program}.bas"

    def whole_listing(self, program: str) -> str:
        """With the lines that it includes."""
        from retromt_emulation.commodore import list_program, read_program

        listing = read_program(self.listing(program))
        return listing if isinstance(listing, str) else list_program(listing)

    def own_fortran(self, program: str) -> list[Path]:
        """The Fortran that no other program shares."""
        return sorted((self._fortran / program).glob("*.f"))

    def drivers(self, program: str) -> list[Path]:
        """The Fortran that reads, prints and stops."""
        return [self._fortran / program / "main.f", self._fortran / "io.f"]

    def routines(self, program: str) -> list[Path]:
        """The Fortran that computes."""
        own = [path for path in self.own_fortran(program) if path.name != "main.f"]
        return own + sorted((self._fortran / "common").glob("*.f"))

    def files(self) -> list[Path]:
        """Every listing, and all the Fortran."""
        return [*(self.root / "c64").rglob("*.bas"), *self._fortran.rglob("*.f")]

    @property
    def _fortran(self) -> Path:
        return self.root / "fortran_ref"
