"""A second guard: whether the compiler made any floating-point operation of its own from a translated program."""

import re

_ESCAPE = re.compile(
    r"""
    ^ \s+ (
          v? (add | sub | mul | div | sqrt | u?comi | max | min) [sp][sd]   # x86: arithmetic
        | v? cvt \w+                                                        # x86: conversions
        | [su] cvtf                                                         # ARM: from an integer
        | f (n?m?add | n?m?sub | n?mul | div | sqrt | cmp | cvt) \w*        # ARM, and the x87
        | (call | bl) \s+ __ [a-z]+ t[fc] [a-z]* \d?                        # binary128, done by a routine
    ) \b
    """,
    re.MULTILINE | re.VERBOSE,
)


def escape_in(assembly: str) -> str | None:
    """The first instruction that computes in this computer's arithmetic, if there is one."""
    found = _ESCAPE.search(assembly)
    return " ".join(found[1].split()) if found else None
