"""D+, the outliers that it finds, and Occam's smooth model."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import least_squares

import retromt
from retromt import Curve, LayeredEarth, best_possible, fischer, janoth, occam, without_outliers
from support import FIELD_DATA, noisy, random_earth

FREQUENCY = np.geomspace(1e3, 1e-3, 37)
NOISE = 0.03
WITHIN = 0.005  # what D+ promises, for its grid of poles
PROTOTYPE = {  # an independent program's D+, and its roughness at an rms of 1
    "../data/coprod_new.csv": (0.6865, 0.155),
    "empower_701.edi": (0.6191, 0.388),
    "cgg_egc.edi": (0.5989, 1.154),
    "metronix_geo858.edi": (0.3163, 0.412),
    "profile/pb23c.edi": (0.8412, 0.924),
}
THREE_LAYERS = LayeredEarth([100, 10, 1000], [500, 2000])


def exact(earth):
    return Curve(FREQUENCY, earth.impedance(FREQUENCY))


def seeded(count, seed):
    """Pairs of an exact curve and a noisy one."""
    rng = np.random.default_rng(seed)
    for _ in range(count):
        clean = exact(random_earth(rng, rng.integers(2, 6)))
        yield clean, noisy(rng, clean, NOISE)


def spoilt(rng, curve, count):
    """With that many points off by 25 to 60 % of |Z|, in any direction."""
    impedance = curve.impedance.copy()
    points = rng.choice(len(curve), count, replace=False)
    impedance[points] *= 1 + rng.uniform(0.25, 0.6, count) * np.exp(2j * np.pi * rng.random(count))
    return curve.with_impedance(impedance)


@pytest.mark.field_data
@pytest.mark.parametrize("name", PROTOTYPE)
def test_real_soundings_give_the_prototypes_figures(name):
    curve = retromt.read(FIELD_DATA / name, variance="part" if name.endswith("edi") else None).curve()
    best_rms, roughness = PROTOTYPE[name]
    assert_allclose(best_possible(curve).rms, best_rms, rtol=WITHIN)
    assert_allclose(
        occam.invert(curve, 1).roughness, roughness, rtol=0.1
    )  # meshes differ by up to a layer in 20


def test_a_phase_beyond_90_degrees_is_missed_by_just_that_much():
    """One datum of any size and a phase within 0-90 degrees is some layered earth's."""
    curve = Curve([1.0], [np.exp(1j * (np.pi / 2 + 0.1))], 0.025)
    assert_allclose(best_possible(curve).rms, 0.1 / 0.025 / np.sqrt(2), rtol=WITHIN)


def test_data_that_no_earth_comes_near_still_have_a_best_fit():
    opposite = exact(THREE_LAYERS).with_impedance(-THREE_LAYERS.impedance(FREQUENCY))
    least_turn = np.radians(90)  # from the third quadrant to the first
    assert best_possible(opposite).rms >= least_turn / opposite.error[0] / np.sqrt(2)


def test_no_method_fits_better_than_the_best_possible():
    for _, curve in seeded(25, seed=1):
        best = best_possible(curve).rms
        earths = [
            retromt.invert(curve, keep_outliers=True).earth,
            retromt.fit_layers(curve, 9, keep_outliers=True).earth,
            occam.invert(curve, 1.03 * best, keep_outliers=True).earth,
            fischer.invert(curve).earth,
            janoth.invert(curve).earth,
        ]
        least = min(map(curve.rms, earths))
        assert (1 - WITHIN) * best <= least < 1.05 * best


def test_clean_data_have_hardly_any_outliers():
    flagged = [len(without_outliers(curve).outliers_hz) for _, curve in seeded(100, seed=2)]
    assert np.mean(flagged) < 0.01 * len(FREQUENCY)


def test_with_a_tenth_of_the_data_spoilt_auto_still_ends_within_the_noise():
    rng = np.random.default_rng(3)
    is_near = [
        clean.misfit(retromt.invert(spoilt(rng, curve, 4)).earth) < NOISE
        for clean, curve in seeded(200, seed=4)
    ]
    assert np.mean(is_near) >= 0.95


def test_outliers_are_named_and_may_be_kept():
    factor = np.ones(len(FREQUENCY))
    factor[[6, 18]] = 1.5
    curve = exact(THREE_LAYERS).with_impedance(THREE_LAYERS.impedance(FREQUENCY) * factor)
    for invert in (retromt.invert, occam.invert, lambda data, **more: retromt.fit_layers(data, 3, **more)):
        screened = invert(curve).curve
        assert_allclose(screened.outliers_hz, [100, 1])
        assert "2 outliers, at 0.01 s and 1 s, left out" in screened.notes[0]
        assert len(invert(curve, keep_outliers=True).curve) == len(curve)


def test_no_more_than_a_quarter_are_left_out():
    factor = np.ones(len(FREQUENCY))
    factor[1::3] += 0.5 * 0.4 ** np.arange(12)  # so that each stands out once the greater ones are gone
    curve = Curve(FREQUENCY, THREE_LAYERS.impedance(FREQUENCY) * factor, 1e-6)
    assert len(without_outliers(curve).outliers_hz) == len(FREQUENCY) // 4


def test_occam_reaches_its_target_on_seeded_earths():
    for _, curve in seeded(60, seed=6):
        smooth = occam.invert(curve)
        assert smooth.target_rms == max(1, 1.2 * best_possible(smooth.curve).rms)
        assert smooth.reached
        assert smooth.rms > 0.999 * smooth.target_rms or smooth.roughness == 0


def test_no_model_of_that_rms_is_smoother():
    """scipy minimises chi-square plus a multiple of the roughness. Occam at its rms must find its roughness."""
    curve = noisy(np.random.default_rng(7), exact(THREE_LAYERS), NOISE)
    thickness = occam.invert(curve).earth.thickness

    def residuals(log_rho):
        of_data = curve.residuals(retromt.response(10**log_rho, thickness, FREQUENCY))
        return np.concatenate([*of_data, 10 * np.diff(log_rho)])

    log_rho = least_squares(residuals, np.full(len(thickness) + 1, 2.0)).x
    ours = occam.invert(curve, curve.rms(LayeredEarth(10**log_rho, thickness)))
    assert_allclose(np.log10(ours.earth.rho), log_rho, atol=0.01)  # it stops at steps of 0.02 in ln rho


def test_a_half_space_stays_one_and_is_seen_for_two_skin_depths():
    """A tenfold contrast at depth z changes ln Z by 2 r exp(-2 z / skin depth), with r = 0.52."""
    frequency = np.array([1e3, 1.0])
    smooth = occam.invert(Curve(frequency, LayeredEarth([100]).impedance(frequency), 0.05))
    assert_allclose(smooth.earth.rho, 100)
    reflection = (10**0.5 - 1) / (10**0.5 + 1)
    unseen_from = retromt.skin_depth(100, 1.0) / 2 * np.log(2 * reflection / 0.05)
    assert unseen_from <= smooth.depth_of_investigation <= 10**0.1 * unseen_from  # the next boundary


def test_a_target_below_the_best_possible_is_not_reached_and_gives_a_calm_model():
    curve = noisy(np.random.default_rng(8), exact(THREE_LAYERS), NOISE)
    smooth = occam.invert(curve, 0.1)
    assert not smooth.reached
    assert_allclose(smooth.rms, 1.2 * best_possible(curve).rms, rtol=1e-3)


def test_below_the_depth_of_investigation_nothing_shows_even_in_a_resistive_basement():
    smooth = occam.invert(exact(LayeredEarth([10, 1e5], [3000]))[:25])
    assert smooth.depth_of_investigation > smooth.earth.depth[-1]
    thickness = np.diff([0, *smooth.earth.depth, smooth.depth_of_investigation])
    own = smooth.curve.with_impedance(smooth.earth.impedance(smooth.curve.frequency))
    changed = LayeredEarth([*smooth.earth.rho, smooth.earth.rho[-1] / 10], thickness)
    assert np.sum(np.square(own.residuals(changed))) < 1
