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
from support import FIELD_DATA, ROOT

CLEAN = Path(__file__).with_name("pracser_2d_clean.csv")
THICKNESS = [
    [1.4838, 1.4577, 1.4242, 1.0764, 0.9276, 1.2592, 1.4001, 5.4199],
    [1.4913, 1.5718, 2.1054, 2.9632, 2.7704, 1.8476, 1.5478, 0.8556],
]


def clean(component):
    return Profile(
        example.SITES, [sounding.curve(component) for sounding in read_profile_table(CLEAN).values()]
    )


@pytest.mark.parametrize("target", TARGETS)
def test_the_noise_free_values(target):
    found = agreed(
        jobs.profile_job(
            clean("effective"), example.start(example.CASES["effective"]), 10e3, make_target(target)
        ),
        target,
    )
    assert_allclose(found["RHO"], [150.08, 40.42, 386.65], rtol=1e-3)
    assert_allclose(found["H"].reshape(2, 8)[:, :7] / 1e3, np.array(THICKNESS)[:, :7], rtol=1e-3)
    assert np.sqrt(np.mean(found["CORR"] ** 2)) == pytest.approx(0.3520, rel=1e-3)


@pytest.mark.parametrize(
    ("options", "rho"),
    [
        ("--mode te", [149.81, 39.44, 410.83]),
        ("--mode tm", [150.58, 43.18, 371.31]),
        ("--borehole 40:1190,1950", [150.52, 41.81, 387.49]),
    ],
)
def test_the_command_needs_no_start(cli, options, rho):
    found = cli("profile", CLEAN, "--nodes", "0,8,16,24,32,40,48,55", *options.split(), "--json").json
    assert_allclose(found["rho_ohm_m"], rho, rtol=1e-3)


def test_the_jacobian_matches_differences():
    start = example.start(example.CASES["borehole"]).section
    evaluate, p = problem(clean("xy"), start, curvature=0.3), start.parameters
    steps = [(evaluate(p - step)[0] - evaluate(p + step)[0]) / 2e-5 for step in 1e-5 * np.eye(len(p))]
    assert_allclose(evaluate(p)[1], np.transpose(steps), atol=1e-7)


def test_the_bases_and_a_fixed_resistivity():
    fits = [
        pracser.invert(clean("effective"), 3, example.NODES, basis=basis, fix_rho={2: 40})
        for basis in ("lagrange", "chebyshev", "fourier")
    ]
    assert_allclose(fits[0].section.parameters, fits[1].section.parameters, atol=1e-3)
    assert fits[2].misfit < 1.5 * fits[0].misfit
    assert fits[0].section.rho[1] == pytest.approx(40)


@pytest.mark.parametrize("count", range(3, 9))
@pytest.mark.parametrize("power", [1, 1.3], ids=["even", "uneven"])
def test_the_fourier_basis_holds_its_first_harmonic_between_any_nodes(count, power):
    def wave(position):
        return 300 * np.exp(0.4 * np.cos(np.pi * position / 8e3 - 1))

    nodes = 8e3 * np.linspace(0, 1, count) ** power
    section = pracser.Section(np.array([100, 10]), nodes, np.array([wave(nodes)]), "fourier")
    between = np.linspace(0, 8e3, 41)
    assert_allclose(section.thickness_at(between)[:, 0], wave(between), rtol=1e-10)  # rounding only


@pytest.mark.parametrize(("mode", "component"), [("te", "xy"), ("tm", "yx")])
def test_the_2d_solver_matches_the_fine_reference_and_converges_on_flat_layers(mode, component):
    apart = np.log(example.clean(mode).ravel() / clean(component).column("impedance"))
    assert 2 * np.abs(apart.real).max() < 0.01
    assert np.degrees(np.abs(apart.imag).max()) < 0.25
    errors = []
    for height in (120, 60, 30):
        flat = pracser.response_2d(
            lambda y, z: example.true_rho(0 * y, z),
            Mesh.around(0, 1e4, 4300, 1e4, height),
            [0],
            example.FREQUENCY,
            mode,
        )
        errors.append(np.abs(flat[0] / response(example.RHO, [1500, 1500], example.FREQUENCY) - 1).max())
    assert errors[0] > errors[1] > errors[2] < 2e-3


@pytest.mark.field_data
def test_the_real_profile_with_a_frequency_missing(cli, tmp_path):
    found = cli("profile", FIELD_DATA / "profile", "--layers", 4, "--json").json
    assert found["misfit"] <= 0.21
    assert [found["sites"][k]["site"] for k in (0, 8, -1)] == ["pb44", "pb23", "pb33"]
    assert found["sites"][-1]["depth_m"][1] > 1.3 * found["sites"][0]["depth_m"][1]
    shutil.copytree(FIELD_DATA / "profile", tmp_path / "line", copy_function=shutil.copyfile)
    (tmp_path / "line").chmod(0o755)
    site = read(tmp_path / "line" / "pb23c.edi")
    write_edi(
        replace(
            site,
            **{name: getattr(site, name)[1:] for name in ("frequency", "impedance", "error", "rotation")},
        ),
        tmp_path / "line" / "pb23c.edi",
    )
    assert cli("profile", tmp_path / "line", "--layers", 4, "--json").json["misfit"] <= 0.21


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([ROOT / "examples" / "basin.edi"] * 2, "no position"),
        ([CLEAN, "--nodes", ",".join(map(str, range(12)))], "12 nodes are too many for 11 sites"),
        ([CLEAN, "--nodes", "0,8,8"], "node at 8 km is repeated"),
        ([CLEAN, "--borehole", "70:100"], "off the line"),
        ([CLEAN, "--layers", 5, "--nodes", "0,10,20,30,40,50", "--on", "c64"], "the limit is 24"),
    ],
)
def test_a_bad_profile_gets_a_message(cli, arguments, cause):
    done = cli("profile", *arguments)
    assert done.status == 2
    assert cause in done.err
