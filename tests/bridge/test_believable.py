"""What `invert` adds to the papers: D+, outliers, masks, Occam, open ranges, and the pictures."""

import csv

import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt
import retromt_bridge
from support import BAD_INPUT, ROOT

MOOR = ROOT / "examples" / "moor.edi"  # synthetic, with its 7th and 10th point spoilt
SPOILT_HZ = np.geomspace(1e3, 1e-3, 43)[[6, 9]]
LINE = ROOT / "examples" / "line.csv"


@pytest.mark.parametrize("method", ["auto", "layers", "occam", "all"])
def test_the_additions_leave_outliers_out_unless_asked(cli, method):
    screened = cli("invert", MOOR, "--method", method, "--json").json
    assert_allclose(screened["outliers_hz"], SPOILT_HZ)
    kept = cli("invert", MOOR, "--method", method, "--keep-outliers", "--json").json
    assert kept["outliers_hz"] == []
    assert screened["best_possible_rms"] < 1.2 < kept["best_possible_rms"]


@pytest.mark.parametrize("method", ["rodemann", "fischer", "janoth", "siemon"])
def test_a_papers_method_keeps_them_and_says_so(cli, method):
    outcome = cli("invert", MOOR, "--method", method, "--json")
    assert outcome.json["outliers_hz"] == []
    assert outcome.json["best_possible_rms"] == retromt.best_possible(MOOR).rms
    assert "2 outliers, at 0.0072 s and 0.0193 s, kept" in outcome.err


def test_bands_are_excluded_by_hand(cli):
    outcome = cli(
        "invert", MOOR, "--exclude", "0.007,0.008", "--exclude", "0.019,0.02", "--exclude", "1e4,1e5"
    )
    assert "at 41 frequencies" in outcome.out
    assert "outlier" not in outcome.err
    assert "no point lies in the excluded band of 10000 to 100000 s" in outcome.err


@pytest.mark.parametrize("band", ["5", "2,1", "1,2,3", "0,1e9"])
def test_a_bad_band_is_refused(cli, band):
    outcome = cli("invert", MOOR, "--exclude", band)
    assert outcome.status == BAD_INPUT
    assert "exclude" in outcome.err


def test_an_open_side_is_open_in_text_json_csv_and_plot(cli, tmp_path):
    assert " above " in cli("invert", MOOR, "--csv", tmp_path / "m.csv").out
    low, high = cli("invert", MOOR, "--json").json["rho_range_ohm_m"][2]
    assert high is None
    resistor = list(csv.DictReader((tmp_path / "m.csv").read_text().splitlines()))[2]
    assert (float(resistor["rho_low"]), resistor["rho_high"]) == (pytest.approx(low), "")
    labels = [
        text.get_text()
        for axes in retromt.invert(MOOR).plot().axes
        if axes.get_legend()
        for text in axes.get_legend().texts
    ]
    assert {"open on that side", "outliers, left out", "smoothest", "not seen by the data"} <= set(labels)


def test_occam_has_autos_keys_and_its_own(cli):
    smooth = cli("invert", MOOR, "--method", "occam", "--target-rms", 1.5, "--json").json
    assert set(cli("invert", MOOR, "--json").json) < set(smooth)
    assert_allclose(smooth["rms"], 1.5, rtol=1e-3)
    assert_allclose(smooth["roughness"], np.sum(np.diff(np.log10(smooth["rho_ohm_m"])) ** 2))


def test_a_target_out_of_reach_is_warned_of_and_a_senseless_one_refused(cli):
    assert (
        "an rms of 0.2 is out of reach" in cli("invert", MOOR, "--method", "occam", "--target-rms", 0.2).err
    )
    assert cli("invert", MOOR, "--method", "occam", "--target-rms", 0).status == BAD_INPUT


def test_a_poor_fit_is_blamed_on_the_model_or_on_the_data(cli):
    assert "this model is too simple" in cli("invert", MOOR, "--method", "layers", "--layers", 1).err
    frequency = np.geomspace(100, 0.01, 13)
    rising_rho_with_a_high_phase = retromt.from_rho_phase(frequency, 100 / frequency**0.5, 70)
    [warning] = retromt_bridge.invert(retromt.Curve(frequency, rising_rho_with_a_high_phase)).warnings
    assert "no layered earth gets below" in warning


def test_all_methods_see_the_same_data_and_the_papers_run_on_the_target(cli, tmp_path):
    sounding = ROOT / "examples" / "two_layers.csv"
    found = cli(
        "invert", sounding, "--method", "all", "--on", "c64", "--json", "--plot", tmp_path / "all.svg"
    ).json
    targets = {one["method"]: one["target"] for one in found["methods"]}
    assert targets == {"auto": "python", "occam": "python"} | dict.fromkeys(
        ["rodemann", "fischer", "janoth", "siemon"], "c64"
    )
    curve = retromt.read(sounding).curve()
    for one in found["methods"]:
        assert_allclose(one["rms"], curve.rms(retromt.LayeredEarth(one["rho_ohm_m"], one["thickness_m"])))
        assert one["seconds"] > 0
    assert "siemon" in (tmp_path / "all.svg").read_text()


def test_a_survey_gets_a_section_beside_each_sites_plot(cli, tmp_path):
    cli("invert", LINE, "--site", "0 km", "--site", "2 km", "--method", "occam", "--plot", tmp_path / "p.svg")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["p-line-0_km.svg", "p-line-2_km.svg", "p.svg"]


def test_a_section_names_its_sites_and_leaves_a_gap_blank():
    sites = ["0 km", "1 km", "2 km", "8 km"]
    rho_a, _phase, model, *_ = retromt_bridge.invert(LINE, site=sites).section().axes
    [names] = rho_a.child_axes
    assert [label.get_text() for label in names.get_xticklabels()] == sites
    [cells] = model.collections
    spans = np.array([path.get_extents().intervalx for path in cells.get_paths()])
    assert not ((spans[:, 0] < 7) & (spans[:, 1] > 3)).any()


@pytest.mark.parametrize("method", ["auto", "occam"])
def test_a_transmitters_near_field_brings_a_warning(method):
    frequency = np.geomspace(1e3, 0.1, 17)
    over_an_insulator = retromt.response([100, 1e12], [100], frequency)
    result = retromt_bridge.invert(retromt.Curve(frequency, over_an_insulator, 0.001), method)
    assert "not to be believed" in result.warnings[0]


def test_a_site_without_data_costs_a_profile_nothing(cli, tmp_path):
    header, *rows = [line for line in LINE.read_text().splitlines() if not line.startswith("#")]
    assert header == "site_km,frequency_hz,rho_a,phase_deg"
    (tmp_path / "line.csv").write_text("\n".join([header, *rows, "9,1,100,170", "9,2,100,45.5", ""]))
    outcome = cli("profile", tmp_path / "line.csv", "--exclude", "0.45,0.55", "--json")
    assert len(outcome.json["sites"]) == 9
    assert "left out: 9 km: no xy datum is left" in outcome.err
