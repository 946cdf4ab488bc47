"""The strike from the phase tensor, against tensors that were turned and distorted here."""

from dataclasses import replace

import numpy as np
import pytest

import retromt_bridge
from retromt import Sounding, response
from retromt.pracser import estimate_strike, read_profile

FREQUENCY = np.logspace(2, -2, 25)
ALONG = response([100, 5, 300], [300, 800], FREQUENCY)
ACROSS = response([100, 60, 30], [300, 800], FREQUENCY)


def line(strike, *, across=ACROSS, noise=0.0, axes=0.0):
    """Eight sites, each with a distortion of its own, measured with x at the azimuth `axes`."""
    rng = np.random.default_rng(0)
    turn = np.radians(strike - axes)
    along_strike = np.array([np.cos(turn), np.sin(turn)])
    across_strike = np.array([-np.sin(turn), np.cos(turn)])
    of_e_along = np.multiply.outer(ALONG, np.outer(along_strike, across_strike))
    of_e_across = np.multiply.outer(-across, np.outer(across_strike, along_strike))
    soundings = []
    for site in range(8):
        tensor = (np.eye(2) + rng.uniform(-0.4, 0.4, (2, 2))) @ (of_e_along + of_e_across)
        size = np.linalg.norm(tensor, axis=2, keepdims=True) * np.ones(2)
        real, imaginary = noise * size * rng.standard_normal((2, *tensor.shape))
        error = noise * size if noise else np.full(size.shape, np.nan)
        rotation = np.full(len(FREQUENCY), axes)
        soundings.append(
            Sounding(FREQUENCY, tensor + real + 1j * imaginary, error, rotation, position=1e3 * site)
        )
    return soundings


@pytest.mark.parametrize(("strike", "axes"), [(25, 0), (70, 0), (125, 0), (25, -40)])
def test_no_distortion_and_no_choice_of_axes_moves_the_strike(strike, axes):
    found = estimate_strike(line(strike, axes=axes))
    assert found.azimuth == pytest.approx(strike % 90, abs=1e-9)  # rounding only
    assert found.spread < 1e-5  # the root of the rounding


def test_noisy_directions_are_averaged_across_north():
    found = estimate_strike(line(89.5, noise=0.03))
    off = (found.azimuth - 89.5 + 45) % 90 - 45
    count = found.share * 8 * len(FREQUENCY)
    assert abs(off) < 3 * found.spread / np.sqrt(count)
    assert 1 < found.spread < 12  # an ellipse of 2.5 errors, the least that counts, turns by about 8 degrees


def test_the_spread_is_that_of_the_sites():
    found = estimate_strike([*line(20), *line(30)])
    assert found.azimuth == pytest.approx(25, abs=0.5)  # the two lines show nearly as many directions
    assert found.spread == pytest.approx(5, abs=0.2)  # a circular deviation is a little above the plain one


@pytest.mark.parametrize("noise", [0, 0.03, 0.1])
def test_a_distorted_layered_earth_has_no_strike(noise):
    assert estimate_strike(line(25, across=ALONG, noise=noise)) is None


@pytest.mark.parametrize("diagonal", [0, np.nan])
def test_two_modes_alone_give_no_strike(diagonal):
    off_diagonal = ~np.eye(2, dtype=bool)
    sites = [replace(one, impedance=np.where(off_diagonal, one.impedance, diagonal)) for one in line(25)]
    assert estimate_strike(sites) is None


def test_a_band_above_the_structure_gives_no_strike():
    deep = np.where(FREQUENCY < 1, ACROSS, ALONG)
    assert read_profile(line(25, across=deep)).strike is not None
    assert read_profile(line(25, across=deep), periods=[0, 1]).strike is None


def test_the_command_gives_the_strike_from_north_whatever_the_rotation():
    found = retromt_bridge.profile(line(25), rotate=25, mode="te").to_json()
    assert found["strike"]["azimuth_deg"] == pytest.approx(25)
    assert found["strike"]["alternative_deg"] == pytest.approx(115)
    assert any("--rotate 25 or 115" in note for note in found["notes"])
