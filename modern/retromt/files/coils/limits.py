"""How large a file of coil data may be."""

from retromt.errors import InputError
from retromt.files.assembly import MOST_SITES
from retromt.files.text import MEGABYTE

LARGEST_COIL_FILE = 200 * MEGABYTE  # some 800,000 helicopter soundings
MOST_ROWS = 5_000_000
MOST_DATA = 10_000_000  # soundings times frequencies; the results take some 70 bytes for each
MOST_LINES_OF_TEXT = 100_000  # among the rows


class Budget:
    """Counts what a file, with all its tables, sheets or members, has given so far."""

    def __init__(self) -> None:
        self._data = 0
        self._sites = 0

    def foresee(self, rows: int, data_in_a_row: int) -> None:
        """Refuse what will not fit, before it is read."""
        if rows > MOST_ROWS:
            raise InputError(f"the file has more than the limit of {MOST_ROWS:,} rows")
        _check_data(self._data + rows * data_in_a_row)

    def spend(self, data: int) -> None:
        """On one line or station."""
        self._data += data
        self._sites += 1
        _check_data(self._data)
        check_lines(self._sites)


def check_lines(count: int) -> None:
    if count > MOST_SITES:
        raise InputError(f"the file has more than the limit of {MOST_SITES:,} lines or stations")


def check_lines_of_text(count: int) -> None:
    if count > MOST_LINES_OF_TEXT:
        raise InputError(f"the file has more than the limit of {MOST_LINES_OF_TEXT:,} lines of text")


def _check_data(count: int) -> None:
    if count > MOST_DATA:
        raise InputError(f"the file has more than the limit of {MOST_DATA:,} data")
