"""What several test files share."""

import json
import os
from pathlib import Path

import numpy as np

from retromt import Curve, LayeredEarth, skin_depth

ROOT = Path(__file__).resolve().parent.parent
FIELD_DATA = Path(os.environ.get("RETROMT_FIELD_DATA") or ROOT.parent / "shared" / "field-data")


def parse_json(text):
    """Strictly: NaN and Infinity are not JSON."""

    def refuse(word):
        raise AssertionError(f"{word} in JSON")

    return json.loads(text, parse_constant=refuse)


def random_earth(rng, layers):
    """3 to 3,160 ohm m; each boundary 1.6 to 6.3 times deeper than the last, from the skin depth at 1 kHz on."""
    rho = 10 ** rng.uniform(0.5, 3.5, layers)
    depth = skin_depth(rho[0], 1e3) * np.cumprod(10 ** rng.uniform(0.2, 0.8, layers - 1))
    return LayeredEarth(rho, np.diff(depth, prepend=0))


def noisy(rng, curve, noise):
    """With that much Gaussian noise in ln rho_a, and half as much in the phase."""
    draws = rng.normal(0, noise / 2, (len(curve), 2)).view(complex)[:, 0]
    return Curve(curve.frequency, curve.impedance * np.exp(draws), noise / 2)
