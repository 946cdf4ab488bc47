"""Prácser's profile inversion, on the paper's test model and on a real line.

The paper's own data had noise, whose draw is lost. So the expected values are those that a prototype
found for the model's noise-free response.
"""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from porting import TARGETS, agreed
from retromt import pracser, read, response, write_edi
from retromt.files import read_profile_table
from retromt.pracser import Mesh, Profile
from retromt.pracser.inversion import problem
from retromt_bridge.papers.pracser import example, jobs
from retromt_bridge.targets import make_target
from support import BAD_INPUT, FIELD_DATA, ROOT

REFERENCE = Path(__file__).with_name("pracser_2d_clean.csv")  # its head says how it was computed
BASIN = ROOT / "examples" / "basin.edi"
REAL_LINE = FIELD_DATA / "profile"
REAL_LINE_MISFIT_LIMIT = 0.21  # the prototype reached 0.193 with four layers
THICKNESS_KM = np.array(  # (layer, node), from the effective data
    [
        [1.4838, 1.4577, 1.4242, 1.0764, 0.9276, 1.2592, 1.4001, 5.4199],
        [1.4913, 1.5718, 2.1054, 2.9632, 2.7704, 1.8476, 1.5478, 0.8556],
    ]
)


def reference_profile(component):
    soundings = read_profile_table(REFERENCE).values()
    curves = [sounding.curve(component) for sounding in soundings]
    return Profile(example.SITES, curves)


@pytest.mark.parametrize("target", TARGETS)
def test_every_target_finds_the_noise_free_values(target):
    profile = reference_profile("effective")
    job = jobs.profile_job(example.problem(profile, example.CASES["effective"]), make_target(target))
    outputs = agreed(job, target)
    assert_allclose(outputs["RHO"], [150.08, 40.42, 386.65], rtol=1e-3)  # printed: 149.9, 38.8, 391.5

    thickness_km = outputs["H"].reshape(THICKNESS_KM.shape) / 1e3
    along_the_sites = slice(7)  # the eighth node lies beyond the last site
    assert_allclose(thickness_km[:, along_the_sites], THICKNESS_KM[:, along_the_sites], rtol=1e-3)

    rms_correlation = np.sqrt(np.mean(outputs["CORR"] ** 2))
    assert rms_correlation == pytest.approx(0.3520, rel=1e-3)  # printed: 0.3580


@pytest.mark.parametrize(
    ("option", "value", "rho"),
    [
        ("--mode", "te", [149.81, 39.44, 410.83]),  # printed: 149.3, 36.8, 415.7
        ("--mode", "tm", [150.58, 43.18, 371.31]),  # printed: 150.1, 40.6, 370.1
        ("--borehole", "40:1190,1950", [150.52, 41.81, 387.49]),  # printed: 150.0, 40.8, 394.0
    ],
)
def test_the_command_needs_no_start(cli, option, value, rho):
    done = cli("profile", REFERENCE, "--nodes", "0,8,16,24,32,40,48,55", option, value, "--paper", "--json")
    assert_allclose(done.json["rho_ohm_m"], rho, rtol=1e-3)


def test_the_jacobian_matches_differences():
    section = example.start(reference_profile("xy"), example.CASES["borehole"]).section
    evaluate = problem(reference_profile("xy"), section, curvature=0.3)
    parameters = section.parameters
    _, jacobian = evaluate(parameters)

    step = 1e-5
    columns = []
    for direction in np.eye(len(parameters)):
        residual_behind, _ = evaluate(parameters - step * direction)
        residual_ahead, _ = evaluate(parameters + step * direction)
        # The Jacobian is that of the computed data, and a residual falls as they rise.
        columns.append((residual_behind - residual_ahead) / (2 * step))
    assert_allclose(jacobian, np.column_stack(columns), atol=1e-7)


def fit_with_basis(basis):
    """Three layers, the second held at its true 40 ohm m."""
    profile = reference_profile("effective")
    return pracser.invert(profile, 3, example.NODES, basis=basis, fix_rho={2: 40})


@pytest.fixture(scope="module")
def lagrange_fit():
    return fit_with_basis("lagrange")


def test_lagrange_and_chebyshev_polynomials_give_the_same_section(lagrange_fit):
    chebyshev_fit = fit_with_basis("chebyshev")
    assert_allclose(lagrange_fit.section.parameters, chebyshev_fit.section.parameters, atol=1e-3)


def test_a_fourier_series_fits_about_as_well_as_a_polynomial(lagrange_fit):
    fourier_fit = fit_with_basis("fourier")
    assert fourier_fit.misfit < 1.5 * lagrange_fit.misfit


def test_a_fixed_resistivity_is_held(lagrange_fit):
    _, second_rho, _ = lagrange_fit.section.rho
    assert second_rho == pytest.approx(40)


@pytest.mark.parametrize("node_count", range(3, 9))
@pytest.mark.parametrize("power", [1, 1.3], ids=["even", "uneven"])
def test_the_fourier_basis_holds_its_first_harmonic_between_any_nodes(node_count, power):
    length = 8e3

    def true_thickness(position):
        harmonic = np.cos(np.pi * position / length - 1)
        return 300 * np.exp(0.4 * harmonic)

    nodes = length * np.linspace(0, 1, node_count) ** power
    rho = np.array([100, 10])
    thickness_at_nodes = np.array([true_thickness(nodes)])
    section = pracser.Section(rho, nodes, thickness_at_nodes, "fourier")
    between = np.linspace(0, length, 41)
    top_thickness = section.thickness_at(between)[:, 0]
    assert_allclose(top_thickness, true_thickness(between), rtol=1e-10)  # rounding only


@pytest.mark.parametrize(("mode", "component"), [("te", "xy"), ("tm", "yx")])
def test_the_2d_solver_matches_the_fine_reference(mode, component):
    solved = example.clean(mode).ravel()
    reference = reference_profile(component).column("impedance")
    log_ratio = np.log(solved / reference)
    rho_a_errors = 2 * np.abs(log_ratio.real)
    phase_errors = np.degrees(np.abs(log_ratio.imag))
    assert rho_a_errors.max() < 0.01
    assert phase_errors.max() < 0.25


def error_on_flat_layers(mode, cell_height):
    """The 2-D solver's largest relative error, where the 1-D response is exact."""

    def flat_rho(y, z):
        return example.true_rho(np.zeros_like(y), z)

    mesh = Mesh.around(left=0, right=1e4, depth=4300, width=1e4, height=cell_height)
    sites = [0]
    [solved] = pracser.response_2d(flat_rho, mesh, sites, example.FREQUENCY, mode)
    exact = response(example.RHO, [1500, 1500], example.FREQUENCY)
    return np.abs(solved / exact - 1).max()


@pytest.mark.parametrize("mode", ["te", "tm"])
def test_the_2d_solver_converges_on_flat_layers(mode):
    coarse = error_on_flat_layers(mode, cell_height=120)
    medium = error_on_flat_layers(mode, cell_height=60)
    fine = error_on_flat_layers(mode, cell_height=30)
    assert medium < coarse
    assert fine < medium
    assert fine < 2e-3


@pytest.mark.field_data
def test_the_real_line_runs_from_west_to_east_over_deepening_sediments(cli):
    found = cli("profile", REAL_LINE, "--layers", 4, "--json").json
    assert found["misfit"] <= REAL_LINE_MISFIT_LIMIT

    sites = found["sites"]
    west = sites[0]
    east = sites[-1]
    assert west["site"] == "pb44"
    assert sites[8]["site"] == "pb23"  # the first by name is the ninth by position
    assert east["site"] == "pb33"

    sediments_base = 1  # the second boundary, which the prototype put at about 520 and 780 m
    assert east["depth_m"][sediments_base] > 1.3 * west["depth_m"][sediments_base]


@pytest.mark.field_data
def test_the_real_line_is_fitted_with_a_frequency_missing_at_one_site(cli, tmp_path):
    line = tmp_path / "line"
    shutil.copytree(REAL_LINE, line, copy_function=shutil.copyfile)
    line.chmod(0o755)  # the original may be read-only
    path = line / "pb23c.edi"
    whole = read(path)
    without_the_first = replace(
        whole,
        frequency=whole.frequency[1:],
        impedance=whole.impedance[1:],
        error=whole.error[1:],
        rotation=whole.rotation[1:],
    )
    write_edi(without_the_first, path)
    found = cli("profile", line, "--layers", 4, "--json").json
    assert found["misfit"] <= REAL_LINE_MISFIT_LIMIT


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([BASIN, BASIN], "no position"),
        ([REFERENCE, "--nodes", "0,1,2,3,4,5,6,7,8,9,10,11"], "12 nodes are too many for 11 sites"),
        ([REFERENCE, "--nodes", "0,8,8"], "node at 8 km is repeated"),
        ([REFERENCE, "--borehole", "70:100"], "off the line"),
        ([REFERENCE, "--layers", 5, "--nodes", "0,10,20,30,40,50", "--on", "c64"], "the limit is 24"),
    ],
)
def test_a_bad_profile_gets_a_message(cli, arguments, cause):
    done = cli("profile", *arguments)
    assert done.status == BAD_INPUT
    assert cause in done.err
