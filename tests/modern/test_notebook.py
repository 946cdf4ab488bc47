"""The library as a newcomer meets it, at a prompt or in a notebook."""

import dataclasses
import importlib.metadata
import os
import pkgutil
import subprocess
import sys

import numpy as np
import pandas
import pytest
from jupyter_client.manager import start_new_kernel
from numpy.testing import assert_allclose, assert_array_equal

import retromt
from retromt import InputError, Table, UnitWarning
from retromt_bridge.papers.fischer import examples
from retromt_bridge.papers.pracser import example
from support import ROOT

BASIN = ROOT / "examples" / "basin.edi"
SOUNDING = retromt.read(BASIN)
CURVE = SOUNDING.curve()
COILS = retromt.files.read_coils(ROOT / "examples" / "helicopter.csv")
INVERSIONS = {
    "auto": retromt.invert,
    "layers": lambda data: retromt.fit_layers(data, 3),
    "fischer": retromt.fischer.invert,
    "scan": retromt.fischer.scan,
    "janoth": retromt.janoth.invert,
}
SHOWN = {
    "sounding": lambda: SOUNDING,
    "curve": lambda: CURVE,
    "earth": lambda: retromt.LayeredEarth(np.arange(1, 41), np.arange(1, 40)),
    "half-space": lambda: retromt.LayeredEarth([5]),
    **{name: lambda invert=invert: invert(CURVE) for name, invert in INVERSIONS.items()},
    "rodemann": lambda: retromt.rodemann.invert(BASIN),
    "siemon": lambda: retromt.siemon.transform(BASIN),
    "coils": lambda: retromt.siemon.fit_half_spaces(COILS.frequency, COILS.q[0], 30, 8),
    "coil line": lambda: retromt.siemon.fit_half_spaces(COILS.frequency, COILS.q * [[1], [0.9]], 30, 8),
    "pracser": lambda: retromt.pracser.invert(retromt.pracser.read_profile(ROOT / "examples" / "line.csv")),
}


def python(*arguments, **environment):
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, check=True, env=os.environ | environment
    )


def test_one_import_reaches_every_subpackage_and_loads_nothing_heavy():
    subpackages = [found.name for found in pkgutil.iter_modules(retromt.__path__) if found.ispkg]
    assert {"rodemann", "fischer", "janoth", "siemon", "pracser", "plots"} <= set(subpackages)
    reached = ", ".join(f"retromt.{name}" for name in subpackages)
    script = f"import sys, retromt; {reached}; print(retromt.__version__, *sys.modules)"
    version, *modules = python("-c", script).stdout.split()
    assert version == importlib.metadata.version("retromt")
    assert not {"matplotlib", "numba", "scipy", "pandas"} & set(modules)
    assert {"siemon", "__version__"} <= set(dir(retromt))
    with pytest.raises(AttributeError, match="occult"):
        _ = retromt.occult


def test_reading_a_sounding_does_not_load_what_only_coils_or_writing_need():
    script = "import sys, retromt; retromt.read(sys.argv[1]); print(*sys.modules)"
    modules = python("-c", script, BASIN).stdout.split()
    assert "retromt.files.edi" in modules
    assert not {"retromt.files.coils.reader", "importlib.metadata"} & set(modules)
    assert {"read_coils", "read_all_coils"} <= set(dir(retromt.files))
    with pytest.raises(AttributeError, match="read_minds"):
        _ = retromt.files.read_minds


def test_python_m_retromt_is_the_command():
    assert python("-m", "retromt", "forward", "--rho", "7", "--frequency", "1").stdout.startswith(
        "frequency_hz"
    )


@pytest.mark.parametrize("name", INVERSIONS)
def test_an_inversion_takes_a_path_a_sounding_or_a_curve_and_knows_its_rms(name):
    results = [INVERSIONS[name](data) for data in (BASIN, str(BASIN), SOUNDING, CURVE)]
    residual = np.log(results[0].earth.impedance(CURVE.frequency) / CURVE.impedance)
    by_hand = np.sqrt(np.mean(np.square([residual.real / CURVE.error, residual.imag / CURVE.phase_error])))
    assert_allclose([result.rms for result in results], by_hand, rtol=1e-12)
    assert_allclose(
        [result.misfit for result in results], np.sqrt(2 * np.mean(np.abs(residual) ** 2)), rtol=1e-12
    )


def test_rodemanns_best_estimate_of_two_layers_fits_the_whole_curve():
    assert retromt.rodemann.invert(ROOT / "examples" / "two_layers.csv").rms < 1e-3  # six digits over 2.5 %


@pytest.mark.parametrize("name", SHOWN)
def test_a_thing_has_a_short_repr_a_table_and_a_plot(name):
    thing = SHOWN[name]()
    assert "\n" not in repr(thing)
    assert len(repr(thing)) < 100
    table = thing.table()
    for frame in (pandas.DataFrame(table), table.to_pandas()):
        assert (list(frame.columns), len(frame)) == (list(table.columns), len(table))
        assert frame.select_dtypes("number").shape[1] >= 3
    assert retromt.plots.rendered(thing.plot(), "png").startswith(b"\x89PNG")


def test_the_parts_of_results_have_short_reprs_too():
    reading = retromt.rodemann.invert(CURVE)
    profile = example.profile("tm")
    mesh = retromt.pracser.Mesh.around(0, 5e4, 4e3, 5e3, 1e3)
    smooth = retromt.pracser.smooth_inversion(profile, mesh, np.array([1e3, 3e3]))
    section = example.start(profile, example.CASES["TM"]).section
    arrivals = retromt.janoth.invert(CURVE).arrivals()
    dispersion = retromt.fischer.check_dispersion(examples.jones())
    for part in (
        reading.triples,
        reading.estimates,
        profile,
        mesh,
        smooth,
        section,
        arrivals,
        dispersion,
        COILS,
    ):
        assert "array" not in repr(part)
        assert len(repr(part)) < 120
    assert retromt.plots.rendered(smooth.plot(), "png").startswith(b"\x89PNG")


def test_a_result_that_was_built_without_its_curve_says_what_it_lacks():
    found = retromt.fischer.invert(CURVE)
    by_hand = retromt.fischer.Stripping(found.earth, found.steps, found.verdicts)
    assert repr(by_hand) == f"<Stripping: {len(found.earth.rho)} layers>"
    with pytest.raises(InputError, match="without its curve"):
        by_hand.plot()


def test_a_curve_is_sliced_and_masked_with_its_errors_and_its_name():
    curve = retromt.Curve(
        [1, 10, 100, 1000], [1 + 1j, 2 + 2j, 3 + 3j, 4 + 4j], [0.1, 0.2, 0.3, 0.4], site="a"
    )
    for part in (
        curve[1:3],
        curve[(curve.period > 0.005) & (curve.period < 0.5)],
        curve[[2, 1]],
        curve[2:0:-1],
    ):
        assert part.site == "a"
        assert_array_equal(
            [part.frequency, part.impedance, part.error], [[100, 10], [3 + 3j, 2 + 2j], [0.3, 0.2]]
        )
    with pytest.raises(InputError, match="leaves none"):
        curve[curve.period > 5]
    with pytest.raises(InputError, match="a curve of 4 points"):
        curve[[True, False]]
    with pytest.raises(KeyError, match=r"curve\[\[0\]\]"):
        curve[0]


def test_numpy_takes_a_curve_as_one_object():
    curves = [CURVE, CURVE[:3], CURVE]
    assert np.array(curves)[[1, 0]].tolist() == [curves[1], CURVE]
    assert np.array([CURVE, CURVE], dtype=object).shape == (2,)


def test_a_curves_table_reads_back(tmp_path):
    (tmp_path / "a.csv").write_text(CURVE.table().to_csv())
    back = retromt.read(tmp_path / "a.csv").curve(error_floor=1e-6)
    assert_allclose(
        [back.impedance, back.error, back.phase_error], [CURVE.impedance, CURVE.error, CURVE.phase_error]
    )


def test_a_table_shows_its_head_as_text_and_prints_whole():
    table = Table("<T>", ("n", "name"), [(number, "<b>") for number in range(100)])
    assert table["n"] == list(range(100))
    assert len(str(table).splitlines()) == 103
    assert repr(table).endswith("The first 60 of 100 rows.")
    assert table._repr_html_().count("&lt;b&gt;") == 60
    assert "<T>" not in table._repr_html_()
    with pytest.raises(KeyError, match="choose from n, name"):
        table["m"]


@pytest.mark.parametrize(
    "call",
    [lambda: SOUNDING.curve(error_floor=5), lambda: retromt.Curve(CURVE.frequency, CURVE.impedance, 5)],
)
def test_an_error_meant_as_per_cent_gets_a_warning(call):
    with pytest.warns(UnitWarning, match=r"5 means 500 %.*give 0\.05") as caught:
        call()
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.filterwarnings("error")
def test_a_large_but_sensible_error_floor_gets_none():
    assert SOUNDING.curve(error_floor=0.2).error.min() == 0.2


def test_a_figure_and_a_table_show_in_a_fresh_jupyter_kernel(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    manager, client = start_new_kernel(cwd=tmp_path)

    def shown(cell):
        outputs = []
        client.execute_interactive(cell, output_hook=outputs.append, timeout=300)
        return [output["content"]["data"] for output in outputs if "data" in output["content"]]

    try:
        [figure] = shown(f"import retromt\nfit = retromt.invert({str(BASIN)!r})\nfit.plot()")
        [table] = shown("fit.table()")
        [after_pyplot] = shown("import matplotlib.pyplot as plt\nplt.close(plt.figure())\nfit.plot()")
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert "image/png" in figure
    assert "image/png" in after_pyplot
    assert "<table>" in table["text/html"]


DIGITS = f"""
import numpy as np, retromt
def digits():
    fit = retromt.invert({str(BASIN)!r})
    return [*fit.earth.rho.tolist(), *retromt.response([100, 7, 900], [333, 777], [0.3, 30]).tolist()]
print(digits())
retromt.response_and_jacobian(np.full((100_000, 6), 9.0), np.arange(1.0, 6), np.geomspace(1, 100, 10))
print(digits())
"""


def test_the_same_call_gives_the_same_digits_after_much_other_work():
    before, after = python("-c", DIGITS).stdout.splitlines()
    assert before == after


@pytest.mark.parametrize(
    "method",
    [
        retromt.invert,
        retromt.rodemann.invert,
        retromt.fischer.invert,
        retromt.janoth.invert,
        retromt.siemon.transform,
    ],
)
def test_a_results_repr_points_to_the_curves_warnings(method):
    curve = retromt.read(BASIN).curve()
    assert "warnings" not in repr(method(curve))
    assert "see curve.warnings" in repr(method(dataclasses.replace(curve, warnings=("far from 1-D",))))


def test_arrays_in_another_convention_get_a_warning():
    curve = retromt.read(BASIN).curve()
    with pytest.warns(retromt.UnitWarning, match="mV/km/nT"):
        retromt.Curve(curve.frequency, curve.impedance / (4e-4 * np.pi))
    with pytest.warns(retromt.UnitWarning, match="give the conjugate"):
        retromt.Curve(curve.frequency, curve.impedance.conj())


def test_a_table_saves_itself_as_a_file_that_can_be_read(tmp_path):
    curve = retromt.read(BASIN).curve()
    curve.table().to_csv(tmp_path / "curve.csv")
    assert_allclose(retromt.read(tmp_path / "curve.csv").curve().impedance, curve.impedance, rtol=1e-12)
