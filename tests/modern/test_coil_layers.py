"""Upright pairs of coils, and layered models of coil data. empymod supplies the truth."""

import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from retromt import InputError, LayeredEarth, siemon, skin_depth
from retromt.files import CoilLine, read_coils
from retromt.siemon.coil_sounding import CoilErrors, CoilSounding
from support import FIELD_DATA

FREQUENCY = np.array([400, 1800, 5400, 8400, 41000, 133000.0])
COVER = LayeredEarth([100, 5], [15])
EMPYMOD_CODES = {"hcp": 66, "vcp": 55, "coaxial": 44}  # magnetic dipoles along z, y and x


def empymod_response(earth, height, spacing, geometry):
    """The secondary field over the primary, with the sign of the coaxial pair turned."""
    empymod = pytest.importorskip("empymod")
    coils = {"src": [0, 0, -height], "rec": [spacing, 0, -height], "ab": EMPYMOD_CODES[geometry]}

    def field(depth, rho, direct):
        none = np.zeros(len(rho))
        return empymod.dipole(
            **coils,
            depth=depth,
            res=rho,
            freqtime=FREQUENCY,
            epermH=none,
            epermV=none,
            xdirect=direct,
            verb=0,
        )

    ratio = field([0, *earth.depth], [2e20, *earth.rho], None) / field([], [2e20], True)
    return np.asarray(-ratio if geometry == "coaxial" else ratio)


def line_over(earths, geometry=("hcp",) * 6, distance=None, noise=0.0):
    """At a height of 30 m and a spacing of 8 m."""
    pairs = list(zip(FREQUENCY, geometry, strict=True))
    q = np.array(
        [[siemon.coil_response(one, f, 30, 8, geometry=kind)[0] for f, kind in pairs] for one in earths]
    )
    scatter = np.random.default_rng(1).normal(size=(2, *q.shape))
    q += noise * np.abs(q) * (scatter[0] + 1j * scatter[1])
    record = np.arange(float(len(q)))
    distance = 10 * record if distance is None else np.array(distance, dtype=float)
    return CoilLine(
        "line", FREQUENCY, q, np.full(len(q), 30.0), np.full(6, 8.0), record, distance, geometry=geometry
    )


@pytest.mark.usefixtures("untraced")
@pytest.mark.parametrize("geometry", ["vcp", "coaxial"])
@pytest.mark.parametrize(("height", "spacing"), [(30, 8), (1, 50), (0.1, 4)])
def test_upright_pairs_agree_with_empymod(geometry, height, spacing):
    random = np.random.default_rng(7)
    for _ in range(3):
        earth = LayeredEarth(10 ** random.uniform(0, 3, 4), random.uniform(2, 50, 3))
        ours = siemon.coil_response(earth, FREQUENCY, height, spacing, geometry=geometry)
        assert_allclose(ours, empymod_response(earth, height, spacing, geometry), rtol=1e-6)


@pytest.mark.parametrize(("geometry", "share"), [("hcp", 1), ("vcp", 1 / 2), ("coaxial", 1 / 4)])
def test_high_above_a_perfect_conductor_each_pair_has_its_positive_share_of_the_image(geometry, share):
    [q] = siemon.coil_response(LayeredEarth([1e-6], []), 1e5, height=100, spacing=1, geometry=geometry)
    assert q == pytest.approx(
        share * 2 / 200**3, rel=1e-3
    )  # terms in (r / h)^2 and skin depth / h are left out


@pytest.mark.parametrize("geometry", ["vcp", "coaxial"])
def test_the_jacobian_is_that_of_central_differences(geometry):
    def response(parameters):
        rho, thickness = np.split(np.exp(parameters), [3], axis=-1)
        return siemon.coil_responses_and_jacobian(rho, thickness, FREQUENCY, 30, 8, geometry=geometry)

    parameters = np.log([50, 3, 200, 8, 12])
    step = 1e-5
    differences = response(parameters + step * np.eye(5))[0] - response(parameters - step * np.eye(5))[0]
    assert_allclose(response(parameters)[1], differences.T / (2 * step), atol=1e-12)  # 1e-8 of Q


@pytest.mark.parametrize("geometry", siemon.GEOMETRIES)
@pytest.mark.parametrize("height", [8, 30, 200])
def test_the_fits_quick_filter_is_good_to_a_ten_thousandth(geometry, height):
    random = np.random.default_rng(2)
    for _ in range(10):
        earth = LayeredEarth(10 ** random.uniform(-1, 4, 3), random.uniform(1, 50, 2))
        q = siemon.coil_response(earth, FREQUENCY, height, 8, geometry=geometry)
        line = replace(line_over([earth], (geometry,) * 6), q=q[None], height=np.array([height]))
        residual, _ = CoilSounding.of(line, 0, CoilErrors(1, 0)).residuals(earth.rho, earth.thickness)
        assert np.abs(residual).max() < 1e-4


@pytest.mark.usefixtures("untraced")
@pytest.mark.parametrize("geometry", siemon.GEOMETRIES)
@pytest.mark.parametrize(("height", "spacing"), [(30, 8), (1, 40)])
def test_seeded_earths_come_back_from_empymods_data(geometry, height, spacing):
    random = np.random.default_rng(3)
    for typical in ([100, 5], [10, 100], [100, 8, 60], [20, 100, 3]):
        layers = len(typical)
        earth = LayeredEarth(typical * random.uniform(0.7, 1.4, layers), random.uniform(8, 16, layers - 1))
        q = empymod_response(earth, height, spacing, geometry)
        placed = {"q": q[None], "height": np.array([height]), "spacing": np.full(6, spacing)}
        found = siemon.fit_coil_layers(replace(line_over([earth], (geometry,) * 6), **placed), layers)
        # Exact data must do as well as the errors that are assumed for them.
        assert_allclose(found.rho[0], earth.rho, rtol=0.03)
        assert_allclose(found.thickness[0], earth.thickness, rtol=0.03)


@pytest.mark.parametrize("geometry", siemon.GEOMETRIES)
def test_any_three_layers_below_ground_coils_are_fitted_without_a_start(geometry):
    random = np.random.default_rng(0)
    for _ in range(25):
        earth = LayeredEarth(10 ** random.uniform(0, 3, 3), random.uniform(3, 30, 2))
        q = siemon.coil_response(earth, FREQUENCY, 1, 50, geometry=geometry)
        line = replace(
            line_over([earth], (geometry,) * 6), q=q[None], height=np.ones(1), spacing=np.full(6, 50)
        )
        assert siemon.fit_coil_layers(line, 3).rms[0] < 1


def test_a_noisy_line_follows_its_earth_over_a_fault():
    earths = [LayeredEarth([100, 5], [depth]) for depth in np.linspace(10, 20, 15)]
    earths += [LayeredEarth([3, 40], [6])] * 15
    found = siemon.fit_coil_layers(line_over(earths, noise=0.01), 2)
    assert found.rms.max() < 1
    assert_allclose(found.thickness, [earth.thickness for earth in earths], rtol=0.2)


def test_neighbours_steady_each_other_but_not_across_a_gap():
    line = line_over([LayeredEarth([300, 30, 5], [8, 15])] * 20, noise=0.03)
    alone = [siemon.fit_coil_layers(line.with_soundings([index]), 3).rho[0] for index in range(20)]
    found = siemon.fit_coil_layers(replace(line, distance=line.distance + 500 * (line.record == 19)), 3)
    assert np.abs(np.diff(np.log(found.rho), axis=0)).mean() < np.abs(np.diff(np.log(alone), axis=0)).mean()
    assert_array_equal(found.rho[19], alone[19])


def test_needless_layers_do_not_run_away():
    found = siemon.fit_coil_layers(line_over([LayeredEarth([30], [])] * 30, noise=0.03), 4)
    assert 3 < found.rho.min() < found.rho.max() < 300  # a decade about the truth


@pytest.mark.parametrize(("factor", "said"), [(1, None), (-1, "sign"), (4, "divided by 4"), (2j, "left out")])
def test_the_data_decide_how_a_coaxial_pair_is_read(factor, said):
    line = line_over([COVER], ("hcp", "hcp", "coaxial", "hcp", "hcp", "hcp"))
    line.q[:, 2] *= factor
    found = siemon.fit_coil_layers(line, 2)
    assert [said in note for note in found.notes] == ([True] if said else [])
    assert ("coaxial" in found.line.geometry) == (said != "left out")
    assert_allclose(found.rho[0], COVER.rho, rtol=0.03)


def test_the_depth_seen_is_where_a_change_below_it_is_just_felt():
    line = line_over([LayeredEarth([10], [])])
    [depth] = siemon.fit_coil_layers(line, 1).depth_seen
    changed = siemon.coil_response(LayeredEarth([10, 10 * np.exp(0.01)], [depth]), FREQUENCY, 30, 8)
    in_errors = np.abs(changed - line.q[0]) / (0.03 * np.abs(line.q[0]) + 5e-6)
    assert np.linalg.norm(in_errors) / 0.01 == pytest.approx(1, rel=0.3)  # probes are a factor 1.5 apart
    assert depth < 2 * skin_depth(10, FREQUENCY[0])


def colours_at(figure, distance):
    """Of the section's column there, with the depth of each."""
    [mesh] = [one for axes in figure.axes[:-1] for one in axes.collections if hasattr(one, "get_coordinates")]
    corners = mesh.get_coordinates()
    column = np.searchsorted(corners[0, :, 0], distance) - 1
    return np.ma.filled(mesh.get_array(), np.nan)[:, column], corners[:-1, 0, 1]


def test_both_sections_leave_gaps_blank_and_the_layers_end_where_the_data_do():
    earths = [LayeredEarth([100, 0.3], [10])] * 4 + [COVER] * 3
    line = line_over(earths, distance=[0, 10, 20, 30, 500, 510, 520])
    line.q[1] = np.nan
    found = siemon.fit_coil_layers(line, 2)
    layered = found.plot()
    centroids = siemon.fit_half_spaces(FREQUENCY, line.q, 30, 8).plot("", line.distance)
    for figure in (layered, centroids):
        drawn = [
            place for place in (0, 10, 30, 50, 480, 500) if np.isfinite(colours_at(figure, place)[0]).any()
        ]
        assert drawn == [0, 30, 500]
    rho, depth = colours_at(layered, 0)
    assert depth[np.isfinite(rho)].max() == pytest.approx(found.depth_seen[0], abs=depth[1])


def test_memory_grows_with_the_arrays_alone():
    one = line_over([COVER])
    siemon.fit_coil_layers(one, 1)
    peaks = []
    for count in (50, 350):
        line = one.with_soundings(np.zeros(count, dtype=int))
        tracemalloc.start()
        siemon.fit_coil_layers(line, 1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] - peaks[0] < 300 * 3 * one.q.nbytes


@pytest.mark.parametrize(
    "options", [{"layers": 0}, {"layers": 2.5}, {"layers": 99}, {"error": -1}, {"error": 0, "error_ppm": 0}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError, match=next(iter(options))):
        siemon.fit_coil_layers(line_over([COVER]), **{"layers": 2, **options})


@pytest.mark.parametrize("options", [{"geometry": "upright"}, {"geometry": "vcp", "rule": "short"}])
def test_a_geometry_that_cannot_be_computed_is_refused(options):
    with pytest.raises(InputError, match=options["geometry"]):
        siemon.coil_responses([10], [], FREQUENCY, 30, 8, **options)


@pytest.mark.field_data
def test_three_layers_fit_the_langeoog_line_with_its_coaxial_pair():
    line = read_coils(FIELD_DATA / "dipole" / "langeoog_hem_line16.xyz", all_pairs=True)
    found = siemon.fit_coil_layers(line, 3)
    assert (found.error, found.error_ppm) == (0.03, 5)
    assert "coaxial" in found.line.geometry
    assert np.median(found.rms) <= 0.35
    assert 0.1 < found.rho.min() < found.rho.max() < 1e4  # from sea water to dry sand
