import numpy as np
import pytest
from numpy.testing import assert_allclose

from porting import TARGETS, agreed
from retromt import response, rodemann, skin_depth
from retromt_bridge.judging.runs import Runs
from retromt_bridge.judging.times import measure
from retromt_bridge.papers.rodemann import PAPER, jobs
from retromt_bridge.papers.rodemann.printed import TABLES
from retromt_bridge.results import Progress
from retromt_bridge.targets import make_target


@pytest.mark.parametrize("name", TARGETS)
@pytest.mark.parametrize("q", [2, 3, 4])
def test_random_two_layer_earths_come_back(name, q):
    rng = np.random.default_rng(q)
    step, skin_depths = np.repeat([[0.3, 0.4], [1, 0.4], [5, 0.1], [1, 1.6], [5, 0.35]], 8, axis=0).T
    skin_depths *= rng.uniform(1, 1.15, 40)  # the last two kinds lie beyond the logarithm's principal branch
    rho = 10 ** rng.uniform(0, 3, (40, 1)) * np.stack(
        [np.ones(40), 10 ** (rng.choice([-1, 1], 40) * rng.uniform(0.5, 1.5, 40))], axis=1
    )
    frequency = rodemann.triple_frequencies(10 ** rng.uniform(-2, 2, 40), step, q)
    h = skin_depths * skin_depth(rho[:, 0], frequency[:, 0])
    outputs = agreed(jobs.triples_job(frequency, response(rho, h[:, None], frequency), q), name)
    # these triples lose up to six digits, of a Commodore's nine and the Cyber's fourteen
    assert_allclose(
        [outputs[key] for key in ("RHO1", "RHO2", "H")],
        [*rho.T, h],
        rtol=1e-3 if "c64" in name or "cbm" in name else 1e-8,
    )


@pytest.mark.gfortran
def test_the_cyber_keeps_tab_2_in_its_own_arithmetic():
    job = jobs.table_job(TABLES[2])
    ours, double = (agreed(job, name)["RHO2"][-1] for name in ("cyber172", "fortran"))
    assert abs(double / 1000 - 1) < abs(ours / 1000 - 1) < 1e-6


@pytest.mark.original_roms
def test_the_recorded_times_are_true_and_within_the_claim():
    for name, seconds in PAPER.timed[0].recorded.items():
        original, _ = measure(
            PAPER.name, PAPER.timed, [make_target(name, rom="original")], Progress(), Runs()
        )
        assert round(original.time.seconds, 3) == seconds <= 1.15


def test_timing_shows_both_roms_and_they_are_near(cli):
    rows = cli("timing", "rodemann", "--on", "c64", "--rom", "bundled", "--json").json["rows"]
    assert [(row["rom"], row["how"][:8], row["claimed_seconds"]) for row in rows] == [
        ("bundled", "emulated", 1),
        ("original", "recorded", 1),
    ]
    assert rows[0]["seconds"] == pytest.approx(rows[1]["seconds"], rel=0.1)
