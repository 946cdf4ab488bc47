"""The time factor that a file declares. It is never guessed from the phases."""

import re

_DECLARATION = re.compile(
    r"""
    (?: (?:sign|time) [ _-]? (?:convention|dependenc[ey]|factor) [ \t"]* (?: [=:] | (?:is[ ])? (?=exp|e\^) ) [ \t"]*
      | ^ [ \t\#%!]* (?= exp [ ]? \( [^()\n]{1,20} \) [ \t,;]* $ )  # alone on its line
    )
    (?P<text> .{0,100} )
    """,
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
_SIGN = re.compile(
    r"""
      \b (?: exp | e ) [\s^*({\[]* (?P<in_exponent> [-+]? ) \s* (?: 2\s*\*?\s*(?:pi|π)\s*\*?\s* )? (?: [ij] | \\?omega | [wω] )
    | ^ \s* (?P<alone> [-+] | negative | minus | positive | plus )
    | \b exp \s* \( \s* (?P<bare> [-+] )
    """,
    re.VERBOSE | re.IGNORECASE,
)
_NOTHING = re.compile(r'[\s"]*(none|unknown|\w+\s*=.*)?[\s"]*', re.IGNORECASE)


def declared_in(text: str) -> str:
    """What follows the first declaration, or ""."""
    found = _DECLARATION.search(text)
    return found["text"] if found else ""


def is_negative(declaration: str, notes: list[str]) -> bool:
    """The first factor that it names counts: what follows may tell what the data were converted from."""
    found = _SIGN.search(declaration)
    if not found:
        if not _NOTHING.fullmatch(declaration):
            notes.append(
                f"the sign convention {declaration.strip()[:40]!r} is not understood, and is taken as exp(+iwt)"
            )
        return False
    sign = found["in_exponent"] or found["alone"] or found["bare"] or "+"
    negative = sign.lower() in ("-", "negative", "minus")
    if negative:
        notes.append("the file declares exp(-iwt), and is conjugated")
    return negative
