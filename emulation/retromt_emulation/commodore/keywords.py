"""BASIC's keywords, and the one-byte tokens that stand for them in a stored line."""

import re
from functools import lru_cache

from retromt_emulation.commodore import petscii

FIRST_TOKEN = 0x80
# In the order of their tokens, eight to a row. Of two that begin alike, the earlier is recognised.
KEYWORDS = (
    "END", "FOR", "NEXT", "DATA", "INPUT#", "INPUT", "DIM", "READ",
    "LET", "GOTO", "RUN", "IF", "RESTORE", "GOSUB", "RETURN", "REM",
    "STOP", "ON", "WAIT", "LOAD", "SAVE", "VERIFY", "DEF", "POKE",
    "PRINT#", "PRINT", "CONT", "LIST", "CLR", "CMD", "SYS", "OPEN",
    "CLOSE", "GET", "NEW", "TAB(", "TO", "FN", "SPC(", "THEN",
    "NOT", "STEP", "+", "-", "*", "/", "^", "AND",
    "OR", ">", "=", "<", "SGN", "INT", "ABS", "USR",
    "FRE", "POS", "SQR", "RND", "LOG", "EXP", "COS", "SIN",
    "TAN", "ATN", "PEEK", "LEN", "STR$", "VAL", "ASC", "CHR$",
    "LEFT$", "RIGHT$", "MID$", "GO",
)  # fmt: skip
TOKENS = {keyword: token for token, keyword in enumerate(KEYWORDS, FIRST_TOKEN)}
TOKENS["?"] = TOKENS["PRINT"]

# Patterns for the text that BASIC leaves as it is.
STRING = r'"[^"]*"?'  # at the end of a line the closing quote may be missing
DATA_ITEMS = rf'(?:{STRING}|[^:"])*'  # up to a colon outside quotes

_KEYWORD = "|".join(re.escape(keyword) for keyword in TOKENS)
_PIECE = re.compile(
    rf"{STRING}|REM(?P<remark>.*)|DATA(?P<items>{DATA_ITEMS})|(?P<keyword>{_KEYWORD})", re.DOTALL
)

BYTE_FOR_BYTE = "latin-1"  # the codec that gives each byte the character of the same number


@lru_cache(maxsize=4096)  # a listing is loaded for each of its jobs
def crunch(text: str) -> bytes:
    """One line's text with a token for every keyword outside quotes, REM and DATA."""
    typed = petscii.encode(text).decode(BYTE_FOR_BYTE)
    return _PIECE.sub(_crunched_piece, typed).encode(BYTE_FOR_BYTE)


def _crunched_piece(piece: re.Match[str]) -> str:
    if piece["remark"] is not None:
        return chr(TOKENS["REM"]) + piece["remark"]
    if piece["items"] is not None:
        return chr(TOKENS["DATA"]) + piece["items"]
    if piece["keyword"] is not None:
        return chr(TOKENS[piece["keyword"]])
    return piece.group()
