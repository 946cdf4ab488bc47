"""Telling a format by its content."""

from retromt.errors import InputError
from retromt.files.assembly import Record
from retromt.files.edi import is_edi, parse_edi
from retromt.files.egbert import is_z_file, parse_z_file
from retromt.files.emtf_xml import is_emtf_xml, parse_emtf_xml
from retromt.files.jones import parse_j_file
from retromt.files.jones_blocks import is_j_file
from retromt.files.modem import parse_modem
from retromt.files.modem_blocks import is_modem
from retromt.files.occam import is_occam, parse_occam
from retromt.files.options import Options
from retromt.files.table import parse_table
from retromt.files.zonge import parse_avg
from retromt.files.zonge_rows import is_avg

_MOST_LINES = 1_000_000

# Each test, with the parser for what passes it. The first that passes counts, and what passes none is a table.
_FORMATS = (
    (is_emtf_xml, parse_emtf_xml),
    (is_edi, parse_edi),
    (is_z_file, parse_z_file),
    (is_avg, parse_avg),
    (is_modem, parse_modem),
    (is_occam, parse_occam),
    (is_j_file, parse_j_file),
)


def is_of_a_format(text: str) -> bool:
    """Other than a table."""
    return any(is_of_the_format(text) for is_of_the_format, _ in _FORMATS)


def records_in(text: str, options: Options) -> list[Record]:
    if text.count("\n") > _MOST_LINES:
        raise InputError(f"the file has more than the limit of {_MOST_LINES:,} lines")
    for is_of_the_format, parse in _FORMATS:
        if is_of_the_format(text):
            records = parse(text)
            _refuse_what_is_for_tables(records, options)
            return records
    return parse_table(text, options)


def _refuse_what_is_for_tables(records: list[Record], options: Options) -> None:
    for record in records[:1]:
        if options.columns:
            options.refuse("--columns", f"it is {record.format}, and no table", record.warnings)
        if options.decimal == "comma":
            record.warnings.append(f"--decimal comma has no effect: {record.format} has decimal points")
