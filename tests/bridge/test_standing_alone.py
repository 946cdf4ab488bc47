"""The ports do the papers' steps themselves, and what Python still does is listed."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import retromt_bridge
from porting import with_fault
from support import ROOT

EXAMPLES = ROOT / "examples"
COILS = {"height": 30, "spacing": 8}
pytestmark = pytest.mark.gfortran


def point_clouds(**where):
    estimates = retromt_bridge.invert(EXAMPLES / "two_layers.csv", "rodemann", **where).to_json()["estimates"]
    return [estimate["cloud"]["h"] for estimate in estimates]


def derived_phase(**where):
    result = retromt_bridge.invert(
        EXAMPLES / "basin.edi", "fischer", dispersion=True, periods=(0.01, 100), **where
    )
    return result.to_json()["dispersion"]["phase_deg"]


def sengpiel_depths(**where):
    return retromt_bridge.dipole(EXAMPLES / "helicopter.csv", **COILS, **where).to_json()["sengpiel_depth_m"]


def correlation(**where):
    return retromt_bridge.profile(EXAMPLES / "line.csv", paper=True, **where).to_json()["correlation"][
        "matrix"
    ][1][0]


def log_deviations(**where):
    return np.log(
        retromt_bridge.profile(EXAMPLES / "line.csv", paper=True, **where).tables[1]["within_factor"]
    )


@pytest.mark.parametrize(
    ("read", "file", "right", "doubled"),
    [
        (point_clouds, "rodemann/cloud.f", "CH(J, I) = H*", "CH(J, I) = 2.0*H*"),
        (derived_phase, "fischer/main.f", "PUT1('PHASE24', PHASE)", "PUT1('PHASE24', 2.0*PHASE)"),
        (
            sengpiel_depths,
            "siemon/main.f",
            "          CALL PUT1('ZS', ZSTAR)",
            "          CALL PUT1('ZS', 2.0*ZSTAR)",
        ),
        (correlation, "pracser/correl.f", "CORR(NEXT) = DOT(", "CORR(NEXT) = 2.0*DOT("),
        (log_deviations, "pracser/correl.f", "COV(NEXT) = VARIAN", "COV(NEXT) = 4.0*VARIAN"),
    ],
)
def test_a_result_is_the_ports_own_and_agrees_with_pythons(tmp_path, read, file, right, doubled):
    on_the_port = np.array(read(on="fortran"))
    # The two use other filters for coils, and other starts for a profile, where a gain of 1e-6 ends the fit.
    assert_allclose(on_the_port, read(), rtol=1e-3)
    sources = with_fault(tmp_path, f"fortran_ref/{file}", right, doubled)
    assert_allclose(read(on="fortran", sources=sources), 2 * on_the_port, rtol=1e-12)


def test_host_steps_are_listed_for_a_port_and_not_for_python():
    path = EXAMPLES / "basin.edi"
    assert retromt_bridge.invert(path, "janoth").to_json()["host_steps"] == []
    assert "blocky" in " ".join(retromt_bridge.invert(path, "janoth", on="fortran").to_json()["host_steps"])
    in_python, on_the_port = retromt_bridge.compare(path, "rodemann", on="python,fortran").to_json()[
        "targets"
    ]
    assert in_python["host_steps"] == []
    assert "triples" in on_the_port["host_steps"][0]


def test_thinning_is_a_host_step_and_compare_notes_it():
    result = retromt_bridge.compare(EXAMPLES / "basin.edi", "janoth", on="c64")
    [on_the_port] = result.to_json()["targets"]
    assert "thins" in on_the_port["host_steps"][0]
    assert "outside the port, Python thins" in result.notes[-1]


@pytest.mark.parametrize("on", ["python", "fortran"])
def test_a_curve_whose_phase_cannot_be_derived_still_gets_its_model(on):
    result = retromt_bridge.invert(EXAMPLES / "basin.edi", "fischer", dispersion=True, on=on)
    plain = retromt_bridge.invert(EXAMPLES / "basin.edi", "fischer", on=on)
    assert result.to_json()["rho_ohm_m"] == plain.to_json()["rho_ohm_m"]
    assert result.to_json()["dispersion"] is None
    assert "could not be checked" in result.warnings[-1]
