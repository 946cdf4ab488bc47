"""`dipole --layers` and `--geometry`, from the file to what is shown."""

import csv

import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt_bridge
from retromt import InputError, LayeredEarth, siemon
from retromt.files import read_all_coils, read_coils
from support import BAD_INPUT, SUCCESS

EARTH = LayeredEarth([100, 5], [15])
FREQUENCIES = (400, 5000, 40000)
BIRD = ("--height", 30, "--spacing", 8)
LONG = "frequency_hz,orientation,in_phase_ppm,quadrature_ppm"


def cells(geometry, *frequencies):
    ppm = 1e6 * siemon.coil_response(EARTH, frequencies, 30, 8, geometry=geometry)
    return ",".join(f"{value.real},{value.imag}" for value in ppm)


def wide(geometry, prefix=""):
    headings = ",".join(f"{prefix}I_{hertz},{prefix}Q_{hertz}" for hertz in FREQUENCIES)
    return [f"x,{headings}", *(f"{x},{cells(geometry, *FREQUENCIES)}" for x in (0, 10, 20))]


MIXED = {
    "rows": [LONG, *(f"{f},{kind},{cells(kind, f)}" for f in FREQUENCIES for kind in ("vcp", "hcp"))],
    "columns": [
        "frequency_hz,VCP_I,VCP_Q,HCP_I,HCP_Q",
        *(f"{f},{cells('vcp', f)},{cells('hcp', f)}" for f in FREQUENCIES),
    ],
    "wide": [
        ",".join(f"{kind}_I_{f},{kind}_Q_{f}" for kind in ("HCP", "VCP") for f in FREQUENCIES),
        f"{cells('hcp', *FREQUENCIES)},{cells('vcp', *FREQUENCIES)}",
    ],
}


@pytest.fixture
def saved(tmp_path):
    def save(lines):
        path = tmp_path / "coils.csv"
        path.write_text("\n".join(lines) + "\n")
        return path

    return save


def assert_is_the_earth(layered):
    assert_allclose(np.divide(layered["rho_ohm_m"], EARTH.rho), 1, rtol=0.03)  # the errors that are assumed
    assert_allclose(np.divide(layered["thickness_m"], EARTH.thickness), 1, rtol=0.03)


@pytest.mark.parametrize("geometry", siemon.GEOMETRIES)
def test_what_forward_writes_comes_back_without_naming_the_geometry_again(cli, tmp_path, geometry):
    path = tmp_path / "bird.csv"
    earth = ("--rho", "100,5", "--thickness", 15, "--band", "400,130000,5")
    cli("forward", *earth, *BIRD, "--geometry", geometry, "--out", path)
    done = cli("dipole", path, *BIRD, "--layers", 2, "--json")
    assert_is_the_earth(done.json["layered"])
    assert done.json["layered"]["geometry"] == [geometry] * 5
    assert ("depth_m" in done.json) == (geometry == "hcp")


@pytest.mark.parametrize("form", MIXED)
def test_upright_pairs_are_read_on_request_and_used_by_the_layers_alone(saved, form):
    path = saved(MIXED[form])
    assert read_coils(path).frequency.tolist() == list(FREQUENCIES)
    line = read_coils(path, all_pairs=True)
    assert line.geometry == ("hcp", "vcp") * 3
    half_spaces = retromt_bridge.dipole(line, height=30, spacing=8)
    assert len(half_spaces.table()) == 3
    assert "400 Hz is left out" in str(half_spaces)
    result = retromt_bridge.dipole(path, height=30, spacing=8, layers=2)
    assert result.to_json()["layered"]["geometry"] == list(line.geometry)
    assert_is_the_earth(result.to_json()["layered"])
    assert "2 layers, rms" in str(result)


def test_a_soundings_plot_shows_its_model(saved):
    figure = retromt_bridge.dipole(saved(MIXED["wide"]), height=30, spacing=8, layers=2).plot()
    [model] = figure.axes[1].get_lines()
    assert_allclose(model.get_xdata(), np.repeat(EARTH.rho, 2), rtol=0.03)


def test_rows_of_each_orientation_in_a_wide_table_make_a_line(saved):
    header, *horizontal = wide("hcp")
    rows = [f"HCP,{row}" for row in horizontal] + [f"VCP,{row}" for row in wide("vcp")[1:]]
    lines = read_all_coils(saved([f"orientation,{header}", *rows]), all_pairs=True)
    assert [(line.name, line.geometry) for line in lines] == [("hcp", ("hcp",) * 3), ("vcp", ("vcp",) * 3)]


def test_a_line_has_an_entry_and_a_row_for_each_sounding(cli, saved, tmp_path):
    path = saved([*wide("coaxial"), "30,*,*,*,*,*,*"])
    options = ("--layers", 2, "--geometry", "coaxial", "--error", 2, "--error-ppm", 1)
    done = cli("dipole", path, *BIRD, *options, "--json", "--csv", tmp_path / "models.csv")
    assert done.status == SUCCESS
    layered = done.json["layered"]
    assert (layered["error"], layered["error_ppm"]) == (0.02, 1)
    assert layered["rms"][3] is None
    assert "no model" in done.json["warnings"][0]
    assert_is_the_earth({key: layered[key][:3] for key in ("rho_ohm_m", "thickness_m")})
    rows = list(csv.DictReader((tmp_path / "models.csv").read_text().splitlines()))
    assert_allclose([float(row["thickness_1_m"]) for row in rows[:3]], 15, rtol=0.03)


def test_many_stations_get_a_row_each(saved):
    rows = [f"S{number},{f},hcp,{cells('hcp', f)}" for number in range(13) for f in FREQUENCIES]
    batch = retromt_bridge.dipole(saved([f"station,{LONG}", *rows]), height=30, spacing=8, layers=2)
    assert_allclose(batch.digest["thickness_1_m"], [15] * 13, rtol=0.03)


def test_ground_coils_far_apart_get_an_error_of_one_per_cent(saved):
    path = saved(["880Hz_I,880Hz_Q,3520Hz_I,3520Hz_Q", "16.2,8.5,34.5,-23.1"])
    assert (
        retromt_bridge.dipole(path, height=1, spacing=50, layers=1).to_json()["layered"]["error_ppm"] == 1e4
    )


@pytest.mark.parametrize(
    ("prefix", "options", "said"),
    [
        ("", ("--layers", 2, "--on", "c64"), "Python only"),
        ("", ("--geometry", "vcp"), "--layers"),
        ("", ("--error", 5), "--layers"),
        ("VCP_", (), "--layers"),
        ("VCP_", ("--layers", 2, "--geometry", "hcp"), "contradicts"),
        ("HCP_", ("--geometry", "coaxial"), "contradicts"),
    ],
)
def test_what_cannot_be_obeyed_is_refused(cli, saved, prefix, options, said):
    done = cli("dipole", saved(wide("vcp", prefix)), *BIRD, *options)
    assert done.status == BAD_INPUT
    assert said in done.err


def test_forward_refuses_a_geometry_without_coils():
    with pytest.raises(InputError, match="--height"):
        retromt_bridge.forward([10], geometry="vcp")


def test_a_geometry_that_is_assumed_is_said(cli, tmp_path):
    (tmp_path / "long.csv").write_text("frequency_hz,in_phase_ppm,quadrature_ppm\n400,9.8,52\n")
    said = cli("dipole", tmp_path / "long.csv", "--height", 30, "--spacing", 8, "--layers", 1).err
    assert "does not give the coils' geometry" in said


def test_a_resistivity_on_a_limit_is_warned_of(cli, tmp_path):
    flown = ("--height", 30, "--spacing", 8)
    cli("forward", "--rho", 1e6, "--band", "400,130000,6", *flown, "--out", tmp_path / "ice.csv")
    assert "a resistivity on a limit" in cli("dipole", tmp_path / "ice.csv", *flown, "--layers", 1).err
