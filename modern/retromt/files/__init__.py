"""Files of soundings, profiles and coil data, read and written."""

from retromt.files.coils.line import CoilLine
from retromt.files.coils.reader import read_all_coils, read_coils
from retromt.files.edi_writer import write_edi
from retromt.files.profile_table import read_profile_table
from retromt.files.reader import ENDINGS, chosen_sites, read, read_all
from retromt.files.tensors import MOST_FREQUENCIES

__all__ = [
    "ENDINGS",
    "MOST_FREQUENCIES",
    "CoilLine",
    "chosen_sites",
    "read",
    "read_all",
    "read_all_coils",
    "read_coils",
    "read_profile_table",
    "write_edi",
]
