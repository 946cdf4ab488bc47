"""The profile inversion for field data, against lines whose earth is known."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt_bridge
from retromt import Curve, LayeredEarth, pracser, response, synthetic_sounding
from retromt.pracser import Profile
from support import BAD_INPUT, FIELD_DATA, ROOT

LINE = ROOT / "examples" / "line.csv"
RHO = np.array([30, 3, 300])
SITES = np.linspace(0, 14e3, 15)
FREQUENCY = np.logspace(3, -2, 31)
NOISE = 0.03  # in ln |Z|, and in the phase
SHIFT = 0.15  # in log10 rho
DRAWS = 20
WANTED_ERROR = 0.025  # of the basement's depth at its worst site, in the median draw


def true_thickness(position):
    """A basin under a dipping cover. No polynomial follows it exactly."""
    along = position / 14e3
    return np.column_stack([150 + 100 * along, 500 + 400 * np.sin(np.pi * along)])


def noisy_line(rng, *, noise=NOISE, factors=1.0, sites=SITES):
    """`factors` multiply the impedances (site, frequency), and the error bars know nothing of them."""
    exact = response(RHO, true_thickness(sites), FREQUENCY)
    in_size, in_phase = noise * rng.standard_normal((2, *exact.shape))
    data = exact * factors * np.exp(in_size + 1j * in_phase)
    curves = [Curve(FREQUENCY, row, noise, site=f"s{n}", component="xy") for n, row in enumerate(data)]
    return Profile(sites, curves)


def with_noisy_long_periods(rng):
    return noisy_line(rng, noise=np.where(np.arange(len(FREQUENCY)) < len(FREQUENCY) - 4, NOISE, 0.4))


def with_outliers(rng):
    """A tenth of the points are off by 25 to 60 % of |Z|, in any direction."""
    shape = (len(SITES), len(FREQUENCY))
    off = rng.uniform(0.25, 0.6, shape) * np.exp(2j * np.pi * rng.random(shape))
    return noisy_line(rng, factors=1 + off * (rng.random(shape) < 0.1))


def with_shifts(rng, shifts):
    """`shifts` are in log10 rho."""
    return noisy_line(rng, factors=10 ** (shifts[:, None] / 2))


def balanced_shifts(rng):
    """Their mean is 0: no data can tell a common shift from a deeper, more resistive earth."""
    shifts = rng.normal(0, SHIFT, len(SITES))
    return shifts - shifts.mean()


def with_balanced_shifts(rng):
    return with_shifts(rng, balanced_shifts(rng))


def basement_errors(fit):
    return fit.depth[:, -1] / true_thickness(fit.profile.position).sum(axis=1) - 1


@cache
def fits_of(draw):
    lines = [draw(np.random.default_rng(seed)) for seed in range(DRAWS)]
    return [pracser.invert_field(line, static_shift=draw is with_balanced_shifts) for line in lines]


@pytest.mark.parametrize("draw", [with_noisy_long_periods, with_outliers, with_balanced_shifts])
@pytest.mark.usefixtures("untraced")
def test_the_basement_is_found_in_spoilt_data(draw):
    worst = [np.abs(basement_errors(fit)).max() for fit in fits_of(draw)]
    assert np.median(worst) < WANTED_ERROR


@pytest.mark.usefixtures("untraced")
def test_the_ranges_allow_for_the_shift_that_all_sites_share():
    """The same data come from an earth of rho / c and depth / sqrt(c), if every shift is c times as great."""
    rng = np.random.default_rng(0)
    covered = []
    for fit in fits_of(with_balanced_shifts):
        common_shifts = 10 ** rng.normal(0, SHIFT, (100, len(SITES))).mean(axis=1, keepdims=True)
        true_depth = true_thickness(SITES).sum(axis=1) / np.sqrt(common_shifts)
        covered.append(np.abs(np.log(fit.depth[:, -1] / true_depth)) < fit.depth_spread[:, -1])
    assert 0.6 < np.mean(covered) < 0.8  # of ranges that claim 68 %


def test_each_sites_shift_comes_back_as_a_factor_on_rho():
    rng = np.random.default_rng(0)
    shifts = balanced_shifts(rng)
    found = retromt_bridge.profile(with_shifts(rng, shifts), static_shift=True).to_json()
    factors = np.array([site["static_shift"] for site in found["sites"]])
    assert_allclose(
        factors, 10**shifts, rtol=4 * 2 * NOISE / np.sqrt(len(FREQUENCY))
    )  # four errors of a mean
    assert np.log(factors).mean() == pytest.approx(0, abs=1e-12)
    assert found["rms"] == pytest.approx(1, abs=0.1)  # four deviations, for 930 data
    assert all(site["best_possible_rms"] < site["rms"] for site in found["sites"])


@pytest.fixture(scope="module")
def one_bad_point():
    factors = np.ones((5, len(FREQUENCY)))
    factors[2, 12] = 1.6
    return noisy_line(np.random.default_rng(0), factors=factors, sites=SITES[:5])


def test_an_outlier_is_listed_and_drawn_hollow(one_bad_point):
    result = retromt_bridge.profile(one_bad_point)
    sites = result.to_json()["sites"]
    assert [site["outliers_hz"] for site in sites] == [[], [], [FREQUENCY[12]], [], []]
    assert [site["static_shift"] for site in sites] == [1] * 5
    assert any("1 outlier left out" in note and "s2 (0.1 s)" in note for note in result.notes)
    lines = [line for axes in result.plot().axes for line in axes.lines]
    hollow = [line.get_xdata() for line in lines if line.get_fillstyle() == "none"]
    assert_allclose(hollow, [[0.1], [0.1]])  # in rho_a and in the phase


@pytest.mark.parametrize("option", ["keep_outliers", "paper"])
def test_an_outlier_can_be_kept(one_bad_point, option):
    found = retromt_bridge.profile(one_bad_point, **{option: True}).to_json()
    assert found["sites"][2]["outliers_hz"] == []
    assert found["sites"][2]["rms"] > 1.5  # 16 errors in one of 62 data make it 2.2


def test_a_band_can_be_excluded(cli, tmp_path):
    head, *rows = [row for row in LINE.read_text().splitlines() if not row.startswith("#")]
    without = tmp_path / "without.csv"
    without.write_text("\n".join([head, *(row for row in rows if not 2 < float(row.split(",")[1]) < 20)]))
    masked = cli("profile", LINE, "--exclude", "0.05,0.5", "--json").json
    assert masked["thickness_m"] == cli("profile", without, "--json").json["thickness_m"]
    assert masked["thickness_m"] != cli("profile", LINE, "--json").json["thickness_m"]


@pytest.mark.parametrize(("other", "cause"), [(["--paper"], "--paper"), (["--on", "c64"], "Python only")])
def test_the_papers_method_refuses_static_shift(cli, other, cause):
    done = cli("profile", LINE, "--static-shift", *other)
    assert done.status == BAD_INPUT
    assert cause in done.err


@pytest.mark.gfortran
def test_a_port_says_that_it_has_the_papers_residuals(cli):
    on_the_port = cli("profile", LINE, "--on", "fortran", "--json").json
    assert on_the_port["paper"]
    assert any("the paper's residuals" in note for note in on_the_port["notes"])
    assert not cli("profile", LINE, "--json").json["paper"]


@pytest.fixture(scope="module")
def line_with_a_gap():
    """No site from 3 to 11 km. Shifts that are not fitted make the series swing."""
    sites = SITES[(SITES <= 3e3) | (SITES >= 11e3)]
    rng = np.random.default_rng(0)
    return noisy_line(rng, factors=np.exp(rng.normal(0, 0.1, (len(sites), 1))), sites=sites)


def test_no_thickness_in_a_gap_lies_beyond_those_at_its_ends(line_with_a_gap):
    nodes = np.linspace(0, 14e3, 7)
    across = np.linspace(3e3, 11e3, 33)

    def overshoot(fit):
        log_thickness = np.log(fit.section.thickness_at(across))
        return np.max(np.ptp(log_thickness, axis=0) - np.abs(log_thickness[-1] - log_thickness[0]))

    assert overshoot(pracser.invert(line_with_a_gap, 3, nodes)) > np.log(1.5)
    assert overshoot(pracser.invert_field(line_with_a_gap, 3, nodes)) < 1e-12


def test_a_node_in_a_gap_is_reported_between_its_neighbours(line_with_a_gap):
    found = retromt_bridge.profile(line_with_a_gap, nodes=[0, 3e3, 7e3, 11e3, 14e3]).to_json()
    _, before, inside, after, _ = np.transpose(found["thickness_m"])
    assert_allclose(inside, np.sqrt(before * after))


def test_a_borehole_in_a_gap_is_honoured(line_with_a_gap):
    fit = pracser.invert_field(line_with_a_gap, boreholes={7e3: [200, 900]})
    assert_allclose(fit.section.thickness_at(7e3), [[200, 900]])


@pytest.mark.parametrize("paper", [False, True])
def test_a_gap_is_reported_and_left_blank(line_with_a_gap, paper):
    result = retromt_bridge.profile(line_with_a_gap, paper=paper)
    assert result.to_json()["gaps_m"] == [[3e3, 11e3]]
    assert any("no sites from 3 to 11 km" in warning for warning in result.warnings)
    section = result.plot().axes[0]
    fills = [path.vertices for fill in section.collections for path in fill.get_paths()]
    assert fills
    assert all(corners[:, 0].max() < 3.5 or corners[:, 0].min() > 10.5 for corners in fills)
    assert [text.get_text() for text in section.texts] == [curve.site for curve in line_with_a_gap.curves]


def test_a_layer_on_a_limit_brings_a_warning_unless_it_was_put_there():
    insulated = [Curve(FREQUENCY, response([100, 1e9], [depth], FREQUENCY)) for depth in (500, 600)]
    line = Profile(np.array([0, 1e3]), insulated)
    [warning] = [one for one in retromt_bridge.profile(line, layers=2).warnings if "limit" in one]
    assert "the resistivity of layer 2" in warning
    assert "limit" not in " ".join(retromt_bridge.profile(line, layers=2, fix={"rho2": 1e6}).warnings)


@pytest.mark.field_data
def test_the_real_line_keeps_off_the_limit_that_the_papers_residuals_reach():
    line = pracser.read_profile(FIELD_DATA / "profile")
    assert any("limit" in warning for warning in retromt_bridge.profile(line, paper=True).warnings)
    assert pracser.invert_field(line).section.rho.max() < 1e3  # no apparent resistivity there exceeds 100


def placed(east_km, north_km):
    """At the equator, where a degree is 111.2 km."""
    sounding = synthetic_sounding(LayeredEarth([100]), FREQUENCY[::6])
    return replace(sounding, latitude=north_km / 111.2, longitude=east_km / 111.2)


def test_a_grid_is_no_line_and_a_crooked_line_is():
    grid = [placed(east, north) for east in (0, 59, 118) for north in (0, 48, 96)]
    [warning] = pracser.read_profile(grid).warnings
    assert "no line: they cover 118 by 96 km" in warning
    crooked = [placed(km, km + (-1) ** km / 2) for km in range(12)]
    assert not pracser.read_profile(crooked).warnings


def test_a_grid_in_a_tables_own_coordinates_is_no_line(tmp_path):
    rows = [f"{x},{y},{hertz},100,45" for x in (0, 2, 4) for y in (0, 3) for hertz in (1, 10)]
    (tmp_path / "grid.csv").write_text("\n".join(["x_km,y_km,frequency_hz,rho_a,phase_deg", *rows]))
    [warning] = pracser.read_profile(tmp_path / "grid.csv").warnings
    assert "4 by 3 km" in warning
