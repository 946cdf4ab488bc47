"""Labels for logarithmic axes. Matplotlib's own, such as 3 x 10^1, run into each other on a narrow one."""

import math

from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

_NARROW = 1.7  # decades: fewer may hold a single power of ten
_PLAIN_UP_TO = 1e5
_PLAIN_FROM = 1e-3


def label_plainly(axis: Axis) -> None:
    """A narrow axis gets 1, 2 and 5 as plain numbers, and any other the powers of ten alone."""
    if axis.get_scale() != "log":
        return
    axis.set_minor_formatter(NullFormatter())
    low, high = sorted(axis.get_view_interval())
    if low > 0 and math.log10(high / low) < _NARROW:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(FuncFormatter(_plain))


def _plain(value: float, _position: int) -> str:
    if _PLAIN_FROM <= value < _PLAIN_UP_TO:
        return f"{value:g}"
    mantissa, exponent = f"{value:.0e}".split("e")
    return f"{mantissa}e{int(exponent)}"
