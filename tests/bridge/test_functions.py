"""The public functions of retromt_bridge: each is its command, called from Python."""

import dataclasses
import json
import shutil

import numpy as np
import pandas
import pytest
from numpy.testing import assert_allclose

import retromt
import retromt_bridge as bridge
from retromt import InputError, UnitWarning
from retromt_emulation.errors import UnavailableError
from support import ROOT

EXAMPLES = ROOT / "examples"
BASIN = EXAMPLES / "basin.edi"
TWO_LAYERS = EXAMPLES / "two_layers.csv"
LINE = EXAMPLES / "line.csv"
COILS = EXAMPLES / "helicopter.csv"
CALLS = {
    f"invert {BASIN}": lambda: bridge.invert(BASIN),
    f"invert {BASIN} --method layers --layers 4 --fix h1=120 --component xy --error-floor 5": lambda: (
        bridge.invert(BASIN, "layers", layers=4, fix={"h1": 120}, component="xy", error_floor=0.05)
    ),
    f"invert {TWO_LAYERS} --method rodemann --on c64 --rom bundled": lambda: bridge.invert(
        TWO_LAYERS, "rodemann", on="c64", rom="bundled"
    ),
    f"invert {BASIN} --method janoth --per-decade 5": lambda: bridge.invert(BASIN, "janoth", per_decade=5),
    f"invert {BASIN} {TWO_LAYERS} absent --method fischer": lambda: bridge.invert(
        [BASIN, TWO_LAYERS, "absent"], "fischer"
    ),
    f"invert {BASIN} {TWO_LAYERS} --method janoth": lambda: bridge.invert([BASIN, TWO_LAYERS], "janoth"),
    f"compare {TWO_LAYERS} --method siemon --on python,c64": lambda: bridge.compare(
        TWO_LAYERS, "siemon", on=["python", "c64"]
    ),
    f"profile {LINE} --nodes 0,4,10 --borehole 4:300 --fix rho1=80": lambda: bridge.profile(
        LINE, nodes=[0, 4e3, 10e3], borehole={4e3: [300]}, fix={"rho1": 80}
    ),
    f"dipole {COILS} --height 30 --spacing 8": lambda: bridge.dipole(COILS, height=30, spacing=8),
    "reproduce rodemann --on python": lambda: bridge.reproduce("rodemann", on=["python"]),
    "timing rodemann --on python,c64": lambda: bridge.timing("rodemann", on="python,c64"),
    f"export --out a.d64 --data {TWO_LAYERS}": lambda: bridge.export("a.d64", data=TWO_LAYERS),
    f"play --out a.html --data {TWO_LAYERS}": lambda: bridge.play(out="a.html", data=TWO_LAYERS),
    f"show {BASIN}": lambda: bridge.show(BASIN),
    "forward --rho 9,1 --thickness 50 --noise 2": lambda: bridge.forward([9, 1], [50], noise=0.02),
    "forward --rho 9 --height 30 --spacing 8": lambda: bridge.forward([9], height=30, spacing=8),
    "doctor": lambda: bridge.doctor(),
}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def without_times(value):
    if isinstance(value, list):
        return [without_times(item) for item in value]
    if isinstance(value, dict):
        return {key: "a time" if key == "seconds" else without_times(item) for key, item in value.items()}
    return value


@pytest.mark.parametrize("command", CALLS, ids=lambda command: command.replace(f"{EXAMPLES}/", ""))
def test_a_function_gives_its_commands_json_a_table_and_a_plot(cli, command):
    result = CALLS[command]()
    as_json = json.loads(json.dumps(result.to_json(), allow_nan=False))
    assert as_json == result.to_json()
    assert without_times(as_json) == without_times(cli(*command.split(), "--json").json)
    frame = pandas.DataFrame(result.table())
    assert list(frame.columns) == list(result.table().columns)
    assert len(frame) == len(result.table()) > 0
    assert retromt.plots.rendered(result.plot(), "png").startswith(b"\x89PNG")
    assert "\n" not in repr(result)
    assert len(repr(result)) < 200


@pytest.mark.gfortran
def test_a_curve_goes_to_the_old_machines():
    curve = retromt.read(TWO_LAYERS).curve()
    on_c64 = bridge.invert(curve, "siemon", on="c64")
    assert (on_c64.to_json()["target"], on_c64.to_json()["file"]) == ("c64", None)
    exact_depth = np.sqrt(curve.rho_a * curve.period / (8e-7 * np.pi**2))
    assert_allclose(on_c64.table()["depth_m"], exact_depth, rtol=1e-7)  # a Commodore prints nine digits
    compared = bridge.compare(curve, "fischer", on=["fortran", "c64"])
    assert [row["target"] for row in compared.to_json()["targets"]] == ["fortran", "c64"]
    assert not compared.failed


def test_a_path_a_sounding_and_a_curve_give_one_model():
    sounding = retromt.read(BASIN)
    fit = retromt.invert(sounding.curve())
    for data in (BASIN, str(BASIN), sounding, sounding.curve()):
        result = bridge.invert(data)
        assert (result.earth.rho.tolist(), result.rms) == (fit.earth.rho.tolist(), fit.rms)


def test_data_that_are_read_already_give_what_their_files_do():
    line = bridge.profile(retromt.pracser.read_profile(LINE))
    assert line.rms == bridge.profile(LINE).rms
    coils = bridge.dipole(retromt.files.read_coils(COILS), height=30, spacing=8)
    assert coils.table().rows == bridge.dipole(COILS, height=30, spacing=8).table().rows


def test_a_folder_gives_a_batch_that_keeps_its_failures(tmp_path):
    shutil.copy(BASIN, tmp_path / "a.edi")
    (tmp_path / "b.edi").write_text(">HEAD\n")
    batch = bridge.invert(tmp_path)
    assert repr(batch) == "<Batch: 1 done, 1 failed>"
    assert [type(entry) for entry in batch] == [bridge.Result, bridge.Failure]
    assert "b.edi: the file is cut short" in batch[1].message
    assert set(batch.table()["site"]) == {retromt.read(BASIN).site}
    with pytest.raises(InputError, match="no sounding gave a result"):
        bridge.invert([tmp_path / "b.edi"]).plot()


def test_a_result_prints_and_shows_a_sites_name_as_text():
    curve = retromt.Curve([1, 4, 9], retromt.response([7], [], [1, 4, 9]), site="<b>x</b>", warnings=("<i>",))
    result = bridge.invert(curve)
    assert "rho_ohm_m" in str(result)
    assert str(result).endswith("warning: <i>")
    assert "&lt;b&gt;x" in result._repr_html_()
    assert "<i>" not in result._repr_html_()


def test_progress_is_told_every_step():
    class Counting(bridge.Progress):
        expected = 0
        done = 0

        def expect(self, steps):
            self.expected = steps

        def advance(self, steps=1):
            self.done += steps

    progress = Counting()
    bridge.invert([BASIN, TWO_LAYERS, "absent"], progress=progress)
    assert (progress.expected, progress.done) == (3, 3)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: bridge.invert(BASIN, "occult"), "no method 'occult'; choose from auto"),
        (lambda: bridge.invert(BASIN, errorfloor=0.05), "no option 'errorfloor'.*error_floor"),
        (lambda: bridge.invert(BASIN, "fischer", q=3), "--q belongs to --method rodemann"),
        (lambda: bridge.invert(BASIN, "fischer", rule="all"), "rule must be one of depth, gamma, both"),
        (lambda: bridge.invert(BASIN, "janoth", per_decade=0), "per_decade must be from 1 to 50"),
        (lambda: bridge.invert(BASIN, "layers", layers=2.5), "layers must be a whole number"),
        (lambda: bridge.invert(BASIN, "layers", fix=7), "NAME=VALUE"),
        (lambda: bridge.invert(BASIN, "siemon", on="vax"), "no target 'vax'"),
        (lambda: bridge.invert(BASIN, "siemon", on=["c64", "python"]), "one target"),
        (lambda: bridge.invert(BASIN, "siemon", on="c64", engine="steam"), "engine must be one of fast"),
        (lambda: bridge.invert(BASIN, "siemon", on="c64", sources="absent"), "sources must be a folder"),
        (lambda: bridge.invert(retromt.read(BASIN).curve(), component="xy"), "this is a finished curve"),
        (lambda: bridge.invert(retromt.read(BASIN), decimal="comma"), "read already"),
        (lambda: bridge.invert(42), "not int"),
        (lambda: bridge.invert([]), "empty"),
        (lambda: bridge.compare(BASIN, "auto"), "no ports to compare"),
        (lambda: bridge.compare(BASIN, "fischer", on="python", scan=True), "no port to compare"),
        (lambda: bridge.profile(LINE, borehole="4:300"), "thicknesses by position"),
        (lambda: bridge.profile(LINE, fix={"h1": 3}), "takes resistivities"),
        (lambda: bridge.profile(LINE, mode="xy"), "mode must be one of te"),
        (lambda: bridge.profile(retromt.pracser.read_profile(LINE), mode="te"), "read already"),
        (lambda: bridge.dipole(retromt.read(BASIN)), "not Sounding"),
        (lambda: bridge.export("a.d64", machine="amiga"), "machine must be one of c64, cbm3032"),
        (lambda: bridge.reproduce(["rodemann", "nobody"]), "no paper 'nobody'"),
    ],
)
def test_a_wrong_call_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_missing_target_is_an_error_if_named_and_else_a_warning(monkeypatch):
    monkeypatch.setenv("FC", "no-such-compiler")
    with pytest.raises(UnavailableError, match="gfortran"):
        bridge.compare(TWO_LAYERS, "siemon", on="fortran")
    assert bridge.compare(TWO_LAYERS, "siemon").warnings[0].startswith("leaving out fortran")


@pytest.mark.parametrize(
    ("call", "flag", "targets"),
    [
        (lambda: bridge.invert(BASIN, rom="bundled"), "rom", "c64 or cbm3032"),
        (lambda: bridge.invert(TWO_LAYERS, "siemon", on="cbm3032", video="ntsc"), "video", "c64"),
        (lambda: bridge.compare(TWO_LAYERS, "siemon", on="c64", rounding="+"), "rounding", "cyber172"),
        (lambda: bridge.profile(LINE, precision="single"), "precision", "fortran or tr440"),
        (lambda: bridge.dipole(COILS, height=30, spacing=8, engine="py65"), "engine", "c64 or cbm3032"),
        (lambda: bridge.timing("rodemann", on="python", video="pal"), "video", "c64"),
        (
            lambda: bridge.invert(BASIN, sources=ROOT),
            "sources",
            "fortran or cyber172 or tr440 or c64 or cbm3032",
        ),
    ],
)
def test_a_setting_that_no_chosen_target_has_brings_a_warning(call, flag, targets):
    assert f"--{flag} changes no result: it is for --on {targets}" in call().warnings


def test_a_setting_that_one_of_the_targets_has_brings_none():
    compared = bridge.compare(TWO_LAYERS, "siemon", on="c64,cbm3032", video="ntsc")
    assert not any("--video" in warning for warning in compared.warnings)


@pytest.mark.parametrize(
    "call",
    [
        lambda: bridge.invert(BASIN, error_floor=5),
        lambda: bridge.profile(LINE, nodes=[0, 5, 10]),
        lambda: bridge.profile(LINE, borehole={5: [300]}),
    ],
)
def test_a_value_in_the_commands_unit_gets_a_warning_at_the_callers_line(call):
    with pytest.warns(UnitWarning) as caught:
        call()
    assert caught[0].filename == __file__


def test_a_batch_shows_its_warnings_and_names_its_failures():
    curve = retromt.read(BASIN).curve()
    doubtful = dataclasses.replace(curve, warnings=("far from 1-D",))
    batch = bridge.invert([curve, doubtful, "missing.edi"], "siemon")
    assert repr(batch) == "<Batch: 2 done, 1 with warnings, 1 failed>"
    assert batch.overview()["remarks"][:2] == ["", "far from 1-D"]
    assert "failed: missing.edi" in str(batch)


@pytest.mark.parametrize(
    "kind", [lambda table: table, retromt.Table.to_pandas, lambda table: np.array(table.rows)]
)
def test_a_table_is_not_taken_for_a_list_of_files(kind):
    table = retromt.read(BASIN).curve().table()
    with pytest.raises(InputError, match="for arrays, make a Curve"):
        bridge.invert(kind(table))


def test_what_a_newcomer_passes_is_taken_or_named():
    earth = retromt.LayeredEarth([100, 10], [1000])
    assert bridge.forward(earth).to_json() == bridge.forward([100, 10], [1000]).to_json()
    drilled = bridge.profile(EXAMPLES / "line.csv", borehole={4e3: 340})
    assert drilled.table()["base_1_m"][4] == pytest.approx(340)
    assert bridge.__version__ == retromt.__version__
    with pytest.raises(InputError, match="given as data="):
        bridge.export(retromt.read(BASIN))
    with pytest.raises(InputError, match="not 500 %"):
        bridge.forward(earth, noise=5)


MISTAKES = {
    "layers must be from 1": lambda: retromt.fit_layers(BASIN, 3.5),
    "passes must not be negative": lambda: retromt.janoth.invert(BASIN, passes=-1),
    "periods must be real numbers": lambda: bridge.invert(BASIN, periods="0.1,10"),
    "seed must not be negative": lambda: bridge.forward([100], noise=0.1, seed=-1),
    "curvature must not be negative": lambda: bridge.profile(EXAMPLES / "line.csv", curvature=-1),
    "smooth must be True or False": lambda: bridge.invert(BASIN, "fischer", smooth="no"),
    "holds a Sounding, not a Curve": lambda: retromt.write_edi(retromt.read(BASIN).curve(), "never.edi"),
}


@pytest.mark.parametrize("cause", MISTAKES)
def test_a_value_of_the_wrong_kind_is_named(cause):
    with pytest.raises(InputError, match=cause):
        MISTAKES[cause]()
