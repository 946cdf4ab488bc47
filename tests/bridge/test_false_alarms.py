"""An unharmed port does not differ. `make alarms` tries many more inputs."""

import numpy as np
import pytest

import retromt
from porting import PORTS
from proving import alarms, fresh
from retromt_bridge.judging.agreement import run_and_judge
from retromt_bridge.targets import make_target
from support import FIELD_DATA

SEEDS = {"fortran": 20, "cyber172": 10, "tr440": 5, "c64": 3, "cbm3032": 1}


@pytest.mark.parametrize("name", PORTS)
@pytest.mark.usefixtures("untraced")
def test_on_seeded_data(name):
    target = make_target(name)
    count = SEEDS[name]
    jobs = alarms.sounding_jobs(alarms.seeded_curves(count), target) | alarms.other_seeded_jobs(count, target)
    assert len(jobs) > 8 * count
    assert alarms.false_alarms(jobs, target) == []


@pytest.mark.field_data
@pytest.mark.parametrize("name", PORTS)
@pytest.mark.usefixtures("untraced")
def test_on_every_real_sounding(name):
    """A Commodore does Fischer's method alone, whose decisions are the closest."""
    target = make_target(name)
    ways = alarms.PLAIN_WAYS if name == "fortran" else [("fischer", {})]
    jobs = alarms.sounding_jobs(alarms.field_curves(), target, ways)
    assert len(jobs) > 30
    assert alarms.false_alarms(jobs, target) == []


@pytest.mark.field_data
@pytest.mark.parametrize("name", PORTS[:-1])
def test_on_the_real_profile(name):
    target = make_target(name)
    assert alarms.false_alarms({"three layers": alarms.real_profile_job(target, 3)}, target) == []


@pytest.mark.field_data
def test_on_frequencies_that_are_nearly_round_in_binary():
    """Such a factor costs a Commodore two digits if it stands on the right."""
    target = make_target("c64")
    curves = {"empower": retromt.read(FIELD_DATA / "empower_701.edi").curve()}
    assert alarms.false_alarms(alarms.sounding_jobs(curves, target, [("rodemann", {"q": 3})]), target) == []


def test_a_searched_top_layer_is_never_followed_by_one_of_no_thickness():
    for seed in range(60):
        thickness = retromt.fischer.invert(fresh.sounding(seed), rule="depth").earth.thickness
        assert np.all(thickness[1:2] > 1e-6 * thickness[:1])


@pytest.mark.parametrize("name", PORTS[:-1])
@pytest.mark.parametrize(
    ("rho", "thickness"),
    [([1e5, 0.3], 2000), ([1, 1e5], 20), ([1e6, 1e-3], 100)],
    ids=["ice", "cover", "metal"],
)
def test_at_great_contrasts(name, rho, thickness):
    frequency = np.logspace(3, -3, 19)
    curve = retromt.Curve(frequency, retromt.response(rho, [thickness], frequency))
    target = make_target(name)
    assert (
        alarms.false_alarms(alarms.sounding_jobs({"exact": curve}, target, alarms.PLAIN_WAYS), target) == []
    )


@pytest.mark.parametrize("method", ["rodemann", "siemon"])
def test_a_listing_does_not_divide_by_zero_at_a_slope_of_one(method):
    frequency = np.logspace(3, -3, 19)
    sheet = retromt.Curve(frequency, retromt.from_rho_phase(frequency, 10 / frequency, 1.0))
    target = make_target("c64")
    assert alarms.false_alarms(alarms.sounding_jobs({"sheet": sheet}, target, [(method, {})]), target) == []


def test_where_the_first_period_has_only_a_faint_echo():
    target = make_target("c64")
    curves = {seed: fresh.sounding(seed) for seed in (12, 90, 122, 130, 187, 354)}
    assert (
        alarms.false_alarms(alarms.sounding_jobs(curves, target, [("fischer", {"rule": "depth"})]), target)
        == []
    )


def test_where_a_value_inside_the_port_is_nearly_round():
    target = make_target("c64")
    job = fresh.sounding_job("rodemann", fresh.sounding(299), target)
    agreement = run_and_judge("seed 299", job, target).agreement
    assert agreement.verdict == "rounding"
    assert "nearly round" in agreement.reason
