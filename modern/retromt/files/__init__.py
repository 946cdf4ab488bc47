"""Files of soundings, profiles and coil data, read and written."""

from retromt.files.assembly import MOST_FREQUENCIES
from retromt.files.coil_line import CoilLine
from retromt.files.coils import read_coils
from retromt.files.edi_writer import write_edi
from retromt.files.profile_table import read_profile_table
from retromt.files.reader import read

__all__ = ["MOST_FREQUENCIES", "CoilLine", "read", "read_coils", "read_profile_table", "write_edi"]
