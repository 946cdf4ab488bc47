"""What must hold for every paper and method."""

import pytest

from porting import PORTS, with_fault
from retromt_bridge.api.methods import PORTED_METHODS
from retromt_bridge.papers import PAPER_NAMES
from retromt_emulation.commodore import check_listing, run_basic
from support import FIELD_DATA, ROOT

LISTINGS = sorted((ROOT / "c64").glob("*.bas"))
BASIN = ROOT / "examples" / "basin.edi"
FAULTS = [
    ("siemon", "c64", "c64/siemon.bas", "X=2*A*G*G", "X=2*A*G*Y"),
    ("siemon", "fortran", "fortran_ref/siemon/centr.f", "SQRT(0.5)", "0.7071"),
    ("janoth", "c64", "c64/janoth.bas", "F=F-ATN(B/A)", "F=F-B/A"),
    ("janoth", "fortran", "fortran_ref/janoth/logdel.f", "TANH(0.5*G(J))", "0.5*G(J)"),
    ("fischer", "c64", "c64/fischer.bas", "H=G*S*SK/2", "H=G*S*SK/2.001"),
    ("fischer", "fortran", "fortran_ref/fischer/step2.f", "0.5*GAMMA", "0.50001*GAMMA"),
    ("rodemann", "c64", "c64/rodemann.bas", "P2=6.283185307", "P2=6.283285307"),
    ("rodemann", "fortran", "fortran_ref/rodemann/rodq2.f", "(G + 1.0)", "(G + 1.0000001)"),
]


@pytest.mark.parametrize("paper", PAPER_NAMES)
def test_a_paper_is_reproduced_with_no_unexplained_difference(cli, tmp_path, paper):
    done = cli("reproduce", paper, "--json", "--out", tmp_path)
    assert done.status == 0, done.err
    assert {"python", "c64", "cbm3032"} <= {
        claim["target"] for claim in done.json["claims"] if claim["verdict"] == "reproduced"
    }
    assert (
        (tmp_path / "report.html").read_text().count("data:image/png")
        == len(list(tmp_path.glob("*.png")))
        > 0
    )


def test_a_wrong_port_fails_the_reproduction(cli, tmp_path):
    folder = with_fault(tmp_path, "c64/rodemann.bas", "R2=R1*T*T", "R2=R1*T*T*1.001")
    done = cli("reproduce", "rodemann", "--on", "c64", "--sources", folder, "--json")
    assert done.status == 1
    assert "Tab. 4: rho_1, rho_2 and h" in [
        claim["claim"] for claim in done.json["claims"] if claim["failed"]
    ]


@pytest.mark.gfortran
@pytest.mark.parametrize(("method", "target", "file", "right", "wrong"), FAULTS)
def test_a_planted_fault_differs(cli, tmp_path, method, target, file, right, wrong):
    done = cli(
        "compare",
        BASIN,
        "--method",
        method,
        "--on",
        target,
        "--json",
        "--sources",
        with_fault(tmp_path, file, right, wrong),
    )
    assert (done.status, done.json["targets"][0]["verdict"]) == (1, "differs")


@pytest.mark.field_data
@pytest.mark.parametrize("method", PORTED_METHODS)
@pytest.mark.parametrize("target", PORTS)
def test_ports_agree_on_real_soundings(cli, method, target):
    name = (
        "profile/pb23c.edi" if target == "c64" else "empower_701.edi"
    )  # 98 frequencies on the smaller machine
    done = cli("compare", FIELD_DATA / name, "--method", method, "--on", target)
    assert done.status == 0, done.out


@pytest.mark.parametrize("listing", LISTINGS, ids=lambda path: path.name)
def test_a_listing_can_be_typed_and_prints_within_40_columns(listing):
    assert check_listing(listing.read_text()) == []
    run = run_basic(listing.read_text(), machine="cbm3032", keys="1\n")
    assert run.error is None
    assert max(len(line.rstrip()) for line in run.output.splitlines()) < 40


@pytest.mark.original_roms
@pytest.mark.parametrize("machine", ["c64", "cbm3032"])
@pytest.mark.parametrize("listing", LISTINGS, ids=lambda path: path.name)
def test_a_listing_runs_alike_on_both_roms(listing, machine):
    ours, theirs = (
        run_basic(listing.read_text(), machine=machine, rom=rom, keys="1\n")
        for rom in ("bundled", "original")
    )
    assert ours.output == theirs.output
    assert ours.cycles == pytest.approx(theirs.cycles, rel=0.1)
