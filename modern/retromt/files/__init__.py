"""Sounding files, read and written."""

from retromt.files.edi_writer import write_edi
from retromt.files.reader import read

__all__ = ["read", "write_edi"]
