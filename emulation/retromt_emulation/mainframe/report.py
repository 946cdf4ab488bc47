"""What passes between Python and `runtime/report.h`."""

import struct
from dataclasses import dataclass
from pathlib import Path

from retromt_emulation.mainframe.machine import Machine
from retromt_emulation.mainframe.prices import PREFIXES, prices

_HEAD = struct.Struct("q248s")
_TALLY = struct.Struct("24sqq")
_IS_DOUBLE = 1
_IS_COUNTED = 2
_FLAG_BITS = 2


@dataclass(frozen=True, slots=True)
class Report:
    statement: int  # the number of the last that called the runtime; 0 for none
    fault: str  # why the runtime stopped the program, if it did
    counts: dict[str, int]


def site(statement: int, is_double: bool, is_counted: bool) -> int:
    """The last argument of a call of the runtime."""
    return statement << _FLAG_BITS | _IS_DOUBLE * is_double | _IS_COUNTED * is_counted


def environment(machine: Machine, report: Path) -> dict[str, str]:
    """For a program that is to write its report there, and whose clock shows the middle estimate."""
    each = prices(machine, "middle")
    double = PREFIXES["double"]
    entries = [f" {name} {price!r} {each.get(double + name, price)!r}" for name, price in each.items()]
    return {"RETROMT_REPORT": str(report), "RETROMT_PRICES": "".join(entries), **dict(machine.settings)}


def read_report(path: Path) -> Report:
    content = path.read_bytes() if path.exists() else b""
    if len(content) < _HEAD.size:
        return Report(0, "", {})
    last_site, fault = _HEAD.unpack_from(content)
    counts = {}
    for name, *by_precision in _TALLY.iter_unpack(content[_HEAD.size :]):
        for prefix, count in zip(PREFIXES.values(), by_precision, strict=True):
            if count:
                counts[prefix + _text(name)] = count
    return Report(last_site >> _FLAG_BITS, _text(fault), counts)


def _text(field: bytes) -> str:
    return field.partition(b"\0")[0].decode(errors="replace")
