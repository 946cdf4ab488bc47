"""What must hold for every paper and method."""

from typing import NamedTuple

import pytest

from porting import PORTS, with_fault
from retromt_bridge.api.methods import PORTED_METHODS
from retromt_bridge.papers import PAPER_NAMES
from retromt_emulation.commodore import check_listing, run_basic
from support import FAILED, FIELD_DATA, ROOT, SUCCESS

LISTINGS = sorted((ROOT / "c64").glob("*.bas"))
BASIN = ROOT / "examples" / "basin.edi"
BUILT_IN_DATA = "1\n"  # the answer to a listing's first question


class Fault(NamedTuple):
    """One small change to a port's source."""

    method: str
    target: str
    file: str
    right: str
    wrong: str


FAULTS = [
    Fault("siemon", "c64", "c64/siemon.bas", "X=2*A*G*G", "X=2*A*G*Y"),
    Fault("siemon", "fortran", "fortran_ref/siemon/centr.f", "SQRT(0.5)", "0.7071"),
    Fault("janoth", "c64", "c64/janoth.bas", "F=F-ATN(B/A)", "F=F-B/A"),
    Fault("janoth", "fortran", "fortran_ref/janoth/logdel.f", "TANH(0.5*G(J))", "0.5*G(J)"),
    Fault("fischer", "c64", "c64/fischer.bas", "H=G*S*SK/2", "H=G*S*SK/2.001"),
    Fault("fischer", "fortran", "fortran_ref/fischer/step2.f", "0.5*GAMMA", "0.50001*GAMMA"),
    Fault("rodemann", "c64", "c64/rodemann.bas", "P2=6.283185307", "P2=6.283285307"),
    Fault("rodemann", "fortran", "fortran_ref/rodemann/rodq2.f", "(G + 1.0)", "(G + 1.0000001)"),
]


@pytest.mark.parametrize("paper", PAPER_NAMES)
def test_a_paper_is_reproduced_with_no_unexplained_difference_and_every_figure_in_its_report(
    cli, tmp_path, paper
):
    done = cli("reproduce", paper, "--json", "--out", tmp_path)
    assert done.status == SUCCESS, done.err
    claims = done.json["claims"]
    reproduced_on = {claim["target"] for claim in claims if claim["verdict"] == "reproduced"}
    assert {"python", "c64", "cbm3032"} <= reproduced_on

    figures = list(tmp_path.glob("*.png"))
    report = (tmp_path / "report.html").read_text()
    assert figures
    assert report.count("data:image/png") == len(figures)


def test_a_wrong_port_fails_the_reproduction(cli, tmp_path):
    sources = with_fault(tmp_path, "c64/rodemann.bas", right="R2=R1*T*T", wrong="R2=R1*T*T*1.001")
    done = cli("reproduce", "rodemann", "--on", "c64", "--sources", sources, "--json")
    assert done.status == FAILED
    failed_claims = [claim["claim"] for claim in done.json["claims"] if claim["failed"]]
    assert "Tab. 4: rho_1, rho_2 and h" in failed_claims


@pytest.mark.gfortran
@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.file)
def test_a_planted_fault_differs(cli, tmp_path, fault):
    sources = with_fault(tmp_path, fault.file, fault.right, fault.wrong)
    done = cli(
        "compare", BASIN, "--method", fault.method, "--on", fault.target, "--json", "--sources", sources
    )
    assert done.status == FAILED
    comparison = done.json["targets"][0]
    assert comparison["verdict"] == "differs"


@pytest.mark.field_data
@pytest.mark.parametrize("method", PORTED_METHODS)
@pytest.mark.parametrize("target", PORTS)
def test_ports_agree_on_real_soundings(cli, method, target):
    # Of the two Commodores, the smaller gets the longer sounding, with 98 frequencies.
    name = "profile/pb23c.edi" if target == "c64" else "empower_701.edi"
    done = cli("compare", FIELD_DATA / name, "--method", method, "--on", target)
    assert done.status == SUCCESS, done.out


@pytest.mark.parametrize("listing", LISTINGS, ids=lambda path: path.name)
def test_a_listing_can_be_typed(listing):
    assert check_listing(listing.read_text()) == []


@pytest.mark.parametrize("listing", LISTINGS, ids=lambda path: path.name)
def test_a_listing_runs_and_prints_within_40_columns(listing):
    run = run_basic(listing.read_text(), machine="cbm3032", keys=BUILT_IN_DATA)
    assert run.error is None
    widths = [len(line.rstrip()) for line in run.output.splitlines()]
    assert max(widths) < 40


@pytest.mark.original_roms
@pytest.mark.parametrize("machine", ["c64", "cbm3032"])
@pytest.mark.parametrize("listing", LISTINGS, ids=lambda path: path.name)
def test_a_listing_runs_alike_on_both_roms(listing, machine):
    text = listing.read_text()
    bundled = run_basic(text, machine=machine, rom="bundled", keys=BUILT_IN_DATA)
    original = run_basic(text, machine=machine, rom="original", keys=BUILT_IN_DATA)
    assert bundled.output == original.output
    assert bundled.cycles == pytest.approx(original.cycles, rel=0.1)
