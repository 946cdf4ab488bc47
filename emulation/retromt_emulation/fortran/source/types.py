"""Fortran's types."""

from enum import Enum


class Type(Enum):
    INTEGER = "INTEGER"
    REAL = "REAL"
    DOUBLE = "DOUBLE PRECISION"
    COMPLEX = "COMPLEX"
    DOUBLE_COMPLEX = "DOUBLE COMPLEX"
    LOGICAL = "LOGICAL"
    CHARACTER = "CHARACTER"
    HOLLERITH = "Hollerith text"  # of constants alone

    @property
    def is_complex(self) -> bool:
        return self in (Type.COMPLEX, Type.DOUBLE_COMPLEX)

    @property
    def is_double(self) -> bool:
        return self in (Type.DOUBLE, Type.DOUBLE_COMPLEX)

    @property
    def is_floating(self) -> bool:
        return self.is_complex or self in (Type.REAL, Type.DOUBLE)

    @property
    def is_number(self) -> bool:
        return self.is_floating or self is Type.INTEGER

    @property
    def part(self) -> "Type":
        """That of a complex number's two parts. Any other type is its own part."""
        return floating(self.is_double, is_complex=False) if self.is_complex else self


def floating(is_double: bool, is_complex: bool) -> Type:
    if is_complex:
        return Type.DOUBLE_COMPLEX if is_double else Type.COMPLEX
    return Type.DOUBLE if is_double else Type.REAL


def common_type(*types: Type) -> Type:
    """That in which numbers of these types are combined."""
    if not any(one.is_floating for one in types):
        return Type.INTEGER
    return floating(any(one.is_double for one in types), any(one.is_complex for one in types))
