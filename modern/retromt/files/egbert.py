"""Egbert's Z-files (.zss, .zrr, .zmm), which are in the sensors' own axes."""

import re

import numpy as np

from retromt.errors import InputError
from retromt.files import assembly
from retromt.files.text import numbers
from retromt.sounding import Sounding

_FLAGS = re.MULTILINE | re.IGNORECASE
_SIZES = re.compile(r"number of channels\s+(\d{1,9})\s+number of frequencies\s+(\d{1,9})", _FLAGS)
_CHANNEL = re.compile(r"^[ \t]*\d+[ \t]+(-?[\d.]+)[ \t]+-?[\d.]+[ \t].*?([EH][xyz])\w*[ \t]*$", _FLAGS)
_PLACE = re.compile(r"^(.*)\n[ \t]*coordinate[ \t]+(\S+)[ \t]+(\S+)[ \t]+declination[ \t]+(\S+)", _FLAGS)
_SECTION = re.compile(r"Transfer Functions|Inverse Coherent Signal Power Matrix|Residual Covariance", _FLAGS)


def recognises(text: str) -> bool:
    return bool(_SIZES.search(text))


def parse(text: str) -> Sounding:
    head, *blocks = re.split(r"^[ \t]*period[ \t]*:", text, flags=_FLAGS)
    sizes, channels = _SIZES.search(head), _CHANNEL.findall(head)
    if not sizes or len(channels) != int(sizes[1]) or len(blocks) != int(sizes[2]):
        raise InputError("the file is cut short or damaged: it lacks channels or periods that it announces")
    names = [name.lower() for _, name in channels]
    outputs = names[2:]
    if not {"ex", "ey"} <= set(outputs):
        raise InputError(assembly.NO_IMPEDANCES)
    rows, n = [outputs.index("ex"), outputs.index("ey")], len(outputs)
    impedance, error = assembly.blank_tensor(len(blocks))
    period = np.array([assembly.degrees("".join(block.split()[:1])) for block in blocks])
    for k, block in enumerate(blocks):
        parts = [numbers(part, f"period {k + 1}") for part in _SECTION.split(block)[1:]]
        if [len(part) for part in parts] != [4 * n, 6, n * (n + 1)] or np.isnan(period[k]):
            raise InputError(f"period {k + 1} is cut short or damaged")
        impedance[k] = parts[0].view(np.complex128).reshape(n, 2)[rows]
        noise = parts[2][[row * (row + 3) for row in rows]]  # the diagonal of a packed triangle
        error[k] = np.sqrt(np.outer(noise, parts[1][[0, 4]]))
    ex, ey, hx, hy = (assembly.degrees(channels[k][0]) for k in (rows[0] + 2, rows[1] + 2, 0, 1))
    axes = (ex - hx, ey - hx, 0.0, hy - hx)
    place = _PLACE.search(head) or ("",) * 5
    return assembly.sounding(
        1 / period,
        impedance,
        error,
        format="Z-file",
        rotation=hx + np.nan_to_num(assembly.degrees(place[4])),
        site=re.sub(r"^\s*station\s*:", "", place[1], flags=_FLAGS),
        position=(place[2], place[3]),
        sensor_axes=axes if np.isfinite(axes).all() and axes != (0, 90, 0, 90) else None,
    )
