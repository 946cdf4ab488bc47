"""What several test files share."""

import json
import os
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from retromt import Curve, LayeredEarth, skin_depth

ROOT = Path(__file__).resolve().parent.parent
_DEFAULT_FIELD_DATA = ROOT.parent / "shared" / "field-data"
FIELD_DATA = Path(os.environ.get("RETROMT_FIELD_DATA") or _DEFAULT_FIELD_DATA)
ONE_OF_EACH_FORMAT = [
    "lowercase_bp04.edi",
    "rho_phase_s08.edi",
    "quantec_spectra.edi",
    "emtf_s08.xml",
    "birrp_bp05.j",
    "egbert_pkd.zrr",
    "zonge_24.avg",
]

# The command's exit statuses. They are not imported, so that a change in the product shows.
SUCCESS = 0
FAILED = 1
BAD_INPUT = 2
NOT_AT_HAND = 3


def parse_json(text):
    """Parse strictly: NaN and Infinity are not JSON."""

    def refuse(word):
        raise AssertionError(f"{word} in JSON")

    return json.loads(text, parse_constant=refuse)


@contextmanager
def without_tracing():
    """Coverage slows long Python work severalfold, and pytest-cov's own `no_cover` leaves a tracer in a worker."""
    tracer, of_threads = sys.gettrace(), threading.gettrace()
    sys.settrace(None)
    threading.settrace(None)
    try:
        yield
    finally:
        threading.settrace(of_threads)
        sys.settrace(tracer)


def random_earth(rng, layers):
    """An earth with resistivities of 3 to 3,160 ohm m.

    Each boundary is 1.6 to 6.3 times deeper than the last, from the top layer's skin depth at 1 kHz on.
    """
    rho = 10 ** rng.uniform(0.5, 3.5, layers)
    depth_ratios = 10 ** rng.uniform(0.2, 0.8, layers - 1)
    top_skin_depth = skin_depth(rho[0], 1e3)
    depth = top_skin_depth * np.cumprod(depth_ratios)
    thickness = np.diff(depth, prepend=0)
    return LayeredEarth(rho, thickness)


def noisy(rng, curve, noise):
    """The curve with that much Gaussian noise in ln rho_a, and half as much in the phase in radians."""
    error = noise / 2  # of ln |Z|, since rho_a goes with |Z| squared
    draws = rng.normal(0, error, (len(curve), 2))
    in_size, in_phase = draws.T
    impedance = curve.impedance * np.exp(in_size + 1j * in_phase)
    return Curve(curve.frequency, impedance, error)
