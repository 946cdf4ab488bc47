"""The intrinsic functions of Fortran 77, and the few others that programs of its time take for granted."""

from dataclasses import dataclass

from retromt_emulation.fortran.source.types import Type

_I, _R, _D, _C, _Z = Type.INTEGER, Type.REAL, Type.DOUBLE, Type.COMPLEX, Type.DOUBLE_COMPLEX


@dataclass(frozen=True, slots=True)
class Intrinsic:
    generic: str  # the function's generic name, which says what it does
    takes: Type  # where the name is passed as an argument, and no call tells
    gives: Type | None = None  # where that does not follow from the arguments


def _family(generic: str, gives: Type | None = None, **takes: Type) -> dict[str, Intrinsic]:
    return {name: Intrinsic(generic, argument, gives) for name, argument in takes.items()}


_REAL_ONLY = ("TAN", "ASIN", "ACOS", "ATAN", "ATAN2", "SINH", "COSH", "TANH")
_COMPLEX_TOO = ("SQRT", "EXP", "SIN", "COS")
BITWISE = ("IAND", "IOR", "IEOR")

STANDARD = {
    **_family("INT", INT=_R, IFIX=_R, IDINT=_D),
    **_family("REAL", REAL=_R),
    **_family("REAL", _R, FLOAT=_I, SNGL=_D),
    **_family("REAL", _D, DBLE=_R),
    **_family("CMPLX", _C, CMPLX=_R),
    **_family("AINT", AINT=_R, DINT=_D),
    **_family("ANINT", ANINT=_R, DNINT=_D),
    **_family("ANINT", _I, NINT=_R, IDNINT=_D),
    **_family("ABS", ABS=_R, IABS=_I, DABS=_D, CABS=_C),
    **_family("MOD", MOD=_I, AMOD=_R, DMOD=_D),
    **_family("SIGN", SIGN=_R, ISIGN=_I, DSIGN=_D),
    **_family("DIM", DIM=_R, IDIM=_I, DDIM=_D),
    **_family("DPROD", DPROD=_R),
    **_family("MAX", MAX=_R, MAX0=_I, AMAX1=_R, DMAX1=_D),
    **_family("MAX", _R, AMAX0=_I),
    **_family("MAX", _I, MAX1=_R),
    **_family("MIN", MIN=_R, MIN0=_I, AMIN1=_R, DMIN1=_D),
    **_family("MIN", _R, AMIN0=_I),
    **_family("MIN", _I, MIN1=_R),
    **_family("AIMAG", AIMAG=_C),
    **_family("CONJG", CONJG=_C),
    **_family("LOG", LOG=_R, ALOG=_R, DLOG=_D, CLOG=_C),
    **_family("LOG10", LOG10=_R, ALOG10=_R, DLOG10=_D),
    **{name: Intrinsic(name, _R) for name in (*_REAL_ONLY, *_COMPLEX_TOO)},
    **{f"D{name}": Intrinsic(name, _D) for name in (*_REAL_ONLY, *_COMPLEX_TOO)},
    **{f"C{name}": Intrinsic(name, _C) for name in _COMPLEX_TOO},
    **{name: Intrinsic(name, Type.CHARACTER, _I) for name in ("LEN", "INDEX", "ICHAR")},
    **{name: Intrinsic(name, Type.CHARACTER, Type.LOGICAL) for name in ("LGE", "LGT", "LLE", "LLT")},
    **_family("CHAR", Type.CHARACTER, CHAR=_I),
}

# A program's own function of one of these names comes first.
CUSTOMARY = {
    **_family("REAL", _D, DFLOAT=_I, DREAL=_Z),
    **_family("CMPLX", _Z, DCMPLX=_D),
    **_family("AIMAG", DIMAG=_Z, IMAG=_C),
    **_family("CONJG", DCONJG=_Z),
    **{
        prefix + name: Intrinsic(name, _Z) for name in (*_COMPLEX_TOO, "ABS", "LOG") for prefix in ("CD", "Z")
    },
    **{name: Intrinsic(name, _I) for name in BITWISE},
    **_family("LEN_TRIM", _I, LEN_TRIM=Type.CHARACTER),
    **_family("TRIM", Type.CHARACTER, TRIM=Type.CHARACTER),
}

CUSTOMARY_SUBROUTINES = ("CPU_TIME", "EXIT", "FLUSH")

_WITH_TWO_ARGUMENTS = ("MOD", "SIGN", "DIM", "DPROD", "ATAN2", "INDEX", "LGE", "LGT", "LLE", "LLT", *BITWISE)


def fewest_arguments(generic: str) -> int:
    return 2 if generic in ("MAX", "MIN", *_WITH_TWO_ARGUMENTS) else 1


def takes_so_many(generic: str, count: int) -> bool:
    if generic in ("MAX", "MIN"):
        return count >= 2
    if generic == "CMPLX":
        return count in (1, 2)
    return count == fewest_arguments(generic)
