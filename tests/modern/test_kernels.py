"""The compiled loops against independent answers, and where they are kept."""

import os
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt
from retromt import InputError, LayeredEarth, siemon
from retromt.fitting import damped_least_squares
from retromt.kernels.elementary import decays
from retromt.layers import refine
from retromt.layers.solving import bounds
from support import ROOT, noisy, random_earth

FREQUENCY = np.geomspace(1e3, 1e-3, 25)
COIL_FREQUENCY = [386, 8370, 133200]


def python(script, **environment):
    command = [sys.executable, "-c", script]
    return subprocess.run(
        command, env={**os.environ, **environment}, capture_output=True, text=True, check=True
    )


def test_the_decay_is_the_librarys_exponential():
    rng = np.random.default_rng(0)
    exponent = np.geomspace(1e-12, 1e6, 2000) * np.exp(1j * rng.uniform(0, np.pi / 4, 2000))
    found = np.empty_like(exponent)
    decays(exponent, 1.0, found)
    assert_allclose(found, np.exp(-exponent), rtol=0, atol=4 * 2.0**-53)  # a few roundings of a number near 1


def test_one_earth_gets_the_digits_that_it_gets_among_many():
    rng = np.random.default_rng(0)
    rho = 10 ** rng.uniform(-3, 6, (20, 4))
    thickness = 10 ** rng.uniform(-1, 5, (20, 3))
    singly = [retromt.response(*earth, FREQUENCY) for earth in zip(rho, thickness, strict=True)]
    assert np.array_equal(singly, retromt.response(rho, thickness, FREQUENCY))


def test_each_earth_may_have_frequencies_of_its_own():
    frequency = np.array([FREQUENCY, 3 * FREQUENCY])
    both = retromt.response([100, 10], [500], frequency)
    assert np.array_equal(both[1], retromt.response([100, 10], [500], frequency[1]))


@pytest.mark.parametrize(
    ("rho", "thickness", "frequency", "cause"),
    [
        ([1, 0], [3], [1], "resistivity must be positive"),
        ([1, 2], [np.inf], [1], "thickness must be finite"),
        ([1, 2], [3], [np.nan], "frequency must be finite"),
        ([1, 2], [3, 4], [1], "one thickness fewer"),
        ([], [], [1], "one thickness fewer"),
        (["a", 2], [3], [1], "resistivity must be real numbers"),
        (np.ones((2, 2)), np.ones((3, 1)), [1], "do not broadcast"),
    ],
)
def test_bad_input_is_named_on_the_short_way_too(rho, thickness, frequency, cause):
    with pytest.raises(InputError, match=cause):
        retromt.response(rho, thickness, frequency)


def by_svd(curve, start, fix):
    """The general solver, with numpy's SVD, on the same problem."""
    layers = len(start.rho)

    def evaluate(parameters):
        values = np.exp(parameters)
        impedance, jacobian = retromt.response_and_jacobian(values[:layers], values[layers:], curve.frequency)
        residual = np.log(curve.impedance / impedance) / curve.error
        weighted = jacobian / curve.error[:, None]
        return np.append(residual.real, residual.imag), np.vstack([weighted.real, weighted.imag])

    return damped_least_squares(evaluate, np.log([*start.rho, *start.thickness]), *bounds(curve, layers, fix))


@pytest.mark.parametrize("fix", [{}, {"rho1": 30}])
@pytest.mark.parametrize("seed", range(12))
def test_the_compiled_fit_ends_where_the_svd_does(seed, fix):
    rng = np.random.default_rng(seed)
    earth = random_earth(rng, 2 + seed % 4)
    curve = noisy(rng, retromt.Curve(FREQUENCY, earth.impedance(FREQUENCY)), 0.03)
    start = LayeredEarth(earth.rho * 1.5, earth.thickness * 0.7)
    chi_square = 2 * len(curve) * refine(curve, start, fix).rms ** 2
    assert chi_square == pytest.approx(by_svd(curve, start, fix).cost, rel=1e-6)  # one step's least gain


@pytest.mark.parametrize(("height", "spacing"), [(30, 8), (1, 100)])
@pytest.mark.parametrize("layers", [1, 2, 5])
def test_the_coils_jacobian_matches_differences(layers, height, spacing):
    rng = np.random.default_rng(layers)
    parameters = np.append(rng.uniform(1, 6, layers), rng.uniform(1, 3, layers - 1))

    def arguments(at):
        return np.exp(at[:layers]), np.exp(at[layers:]), COIL_FREQUENCY, height, spacing

    q, jacobian = siemon.coil_responses_and_jacobian(*arguments(parameters))
    assert np.array_equal(q, siemon.coil_responses(*arguments(parameters)))
    step = 1e-4
    for column, change in enumerate(step * np.eye(len(parameters))):
        above = siemon.coil_responses(*arguments(parameters + change))
        below = siemon.coil_responses(*arguments(parameters - change))
        # Central differences err by step^2 times the third derivative, which is of Q's size.
        assert_allclose(
            jacobian[:, column], (above - below) / (2 * step), atol=10 * step**2 * np.abs(q).max()
        )


RESPONSE = "import retromt; print(retromt.response([100, 7], [333], [0.3]).tolist())"


def test_the_first_use_says_that_it_compiles_and_the_next_finds_it(tmp_path):
    first = python(RESPONSE, RETROMT_CACHE=str(tmp_path))
    second = python(RESPONSE, RETROMT_CACHE=str(tmp_path))
    assert "this happens once" in first.stderr
    assert (second.stdout, second.stderr) == (first.stdout, "")


def test_where_nothing_is_writable_it_is_compiled_in_memory(tmp_path):
    (tmp_path / "a file").write_text("")
    done = python(RESPONSE, RETROMT_CACHE=str(tmp_path / "a file" / "cache"))
    assert "set RETROMT_CACHE" in done.stderr
    assert done.stdout.strip() == str(retromt.response([100, 7], [333], [0.3]).tolist())


EVERY_KERNEL = f"""
import retromt
print(*retromt.invert({str(ROOT / "examples" / "basin.edi")!r}).earth.rho)
for height, spacing in ((30, 8), (1, 100)):
    q, jacobian = retromt.siemon.coil_responses_and_jacobian([100, 10], [20], [400, 8000], height, spacing)
    print(*abs(jacobian).ravel(), *retromt.siemon.fit_half_spaces([400, 8000], q, height, spacing).rho)
"""


def test_without_numba_the_same_loops_run_in_python():
    without = python("import sys; sys.modules['numba'] = None" + EVERY_KERNEL)
    assert "Numba is not at hand" in without.stderr
    compiled = python(EVERY_KERNEL)
    slow, quick = (np.array(done.stdout.split(), float) for done in (without, compiled))
    assert_allclose(slow, quick, rtol=1e-3)  # the root of the solver's tolerance
