"""What in a routine's assembly is sent to `runtime.c`, what may stay, and what would escape it."""

import re

_PREFIX = "cyber_"  # of every routine in the runtime

# The runtime's routine for each that the compiler calls in place of an operator.
_OPERATORS = {
    "__addtf3": "add",
    "__subtf3": "subtract",
    "__multf3": "multiply",
    "__divtf3": "divide",
    "__eqtf2": "compare",
    "__netf2": "compare",
    "__lttf2": "compare",
    "__letf2": "compare",
    "__gttf2": "compare",
    "__getf2": "compare",
    "__powitf2": "integer_power",
    "_gfortran_pow_r16_i4": "integer_power",
    "_gfortran_pow_r17_i4": "integer_power",
    "_gfortran_pow_c16_i4": "complex_integer_power",
}

_LIBRARY = (
    "sqrt", "exp", "log", "log10", "pow", "fmod",
    "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh",
    "cabs", "csqrt", "clog", "cexp", "csin", "ccos", "cpow",
)  # fmt: skip
_SUFFIXES = ("q", "l", "f128")  # of a 16-byte function: they vary with processor and compiler
_FUNCTIONS = {name + suffix: name for name in _LIBRARY for suffix in _SUFFIXES}

_REDIRECTED = _OPERATORS | _FUNCTIONS

# Calls that give the same in any arithmetic.
_EXACT = re.compile(
    rf"""
      (copysign | fabs | fmax | fmin | round | lround | llround | trunc | conj) ({"|".join(_SUFFIXES)})
    | __float[sd]itf | __fixtf[sd]i                      # from and to an integer
    | __unordtf2                                         # the test for NaN
    | _gfortran_pow_i4_i4                                # a power of integers
    | memcpy | memmove | memset
    | __stack_chk_\w+ | _GLOBAL_OFFSET_TABLE_            # the compiler's housekeeping
    """,
    re.VERBOSE,
)

# The processor's own floating point, as DOUBLE PRECISION would use it.
_HARDWARE = re.compile(
    r"""
    ^ \s+
    (?P<mnemonic>
          v? (add | sub | mul | div | sqrt | u?comi | max | min) [sp][sd]   # x86: arithmetic
        | v? cvt \w+                                                        # x86: conversions
        | [su] cvtf                                                         # ARM: from an integer
        | f (n?m?add | n?m?sub | n?mul | div | sqrt | cmp | cvt) \w*        # ARM, and the x87
    )
    \s
    """,
    re.MULTILINE | re.VERBOSE,
)


def redirected(assembly: str) -> str:
    """With the runtime's routines in place of the compiler's and the library's."""
    return re.sub(r"\w+", lambda word: _new_name(word.group()), assembly)


def hardware_instruction(assembly: str) -> str | None:
    """The first floating-point instruction, if there is one. No renaming could capture it."""
    found = _HARDWARE.search(assembly)
    return found["mnemonic"] if found else None


def is_harmless(symbol: str) -> bool:
    """Whether a routine that calls it stays within the Cyber's arithmetic."""
    return symbol.startswith(_PREFIX) or _EXACT.fullmatch(symbol) is not None


def _new_name(symbol: str) -> str:
    return _PREFIX + _REDIRECTED[symbol] if symbol in _REDIRECTED else symbol
