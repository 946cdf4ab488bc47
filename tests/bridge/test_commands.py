import csv
import io
import re
import shlex
import shutil

import pytest
from numpy.testing import assert_allclose

from porting import TARGETS
from retromt_bridge.api.methods import METHODS
from support import FIELD_DATA, ROOT

BASIN = ROOT / "examples" / "basin.edi"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("target", TARGETS)
def test_forward_then_invert_keeps_the_earth_and_the_sites_name(cli, target):
    site = "=A 'b', c"
    cli(
        "forward",
        "--rho",
        "100,10",
        "--thickness",
        500,
        "--frequency",
        "1,4,9",
        "--site",
        site,
        "--out",
        "a.edi",
    )
    found = cli("invert", "a.edi", "--method", "rodemann", "--on", target, "--json").json
    [estimate] = found["estimates"]
    assert (found["site"], found["target"], estimate["frequency_hz"]) == (site, target, [1, 4, 9])
    assert_allclose([estimate[key] for key in ("rho1", "rho2", "h")], [100, 10, 500], rtol=1e-5)


@pytest.mark.parametrize("target", TARGETS)
def test_a_half_space_is_reported_as_one(cli, tmp_path, target):
    (tmp_path / "a.csv").write_text(cli("forward", "--rho", 30, "--frequency", "1,4,9").out)
    done = cli("invert", "a.csv", "--method", "rodemann", "--on", target, "--json", "--plot", "a.svg")
    assert (done.json["half_space"], done.json["estimates"][0]["h"]) == (True, None)
    assert "half-space of 30 ohm m" in done.err


@pytest.mark.parametrize(
    ("command", "status", "cause"),
    [
        ("invert two.csv --method rodemann", 2, "at least three frequencies, not 2"),
        ("forward --rho 100,-10 --thickness 5", 2, "resistivity must be positive, not -10"),
        ("invert absent.edi", 2, "absent.edi: No such file"),
        ("invert two.csv --method rodemann --on fortran", 3, "apt-get install gfortran"),
        ("invert two.csv --on c64", 2, "Python only"),
        ("invert two.csv --q 3", 2, "--q belongs to --method rodemann"),
        ("invert two.csv --csv two.csv", 2, "two.csv is an input"),
        ("show two.csv --plot a.jpg", 2, ".png, .svg or .pdf"),
        ("reproduce nobody", 2, "no paper 'nobody'"),
        ("basic two.csv", 2, "no line number"),
    ],
)
def test_a_failure_is_one_line_and_a_status(cli, tmp_path, monkeypatch, command, status, cause):
    monkeypatch.setenv("FC", "no-such-compiler")
    (tmp_path / "two.csv").write_text("f,rho_a,phase_deg\n1,10,45\n2,10,45\n")
    done = cli(*command.split())
    assert (done.status, done.out, done.err.count("\n")) == (status, "", 1)
    assert cause in done.err


def test_without_a_compiler_the_other_targets_still_run(cli, monkeypatch):
    monkeypatch.setenv("FC", "no-such-compiler")
    done = cli("compare", ROOT / "examples" / "two_layers.csv", "--method", "rodemann", "--json")
    assert [row["target"] for row in done.json["targets"]] == ["python", "c64", "cbm3032"]
    assert {row["what"]: row["at_hand"] for row in cli("doctor", "--json").json["checks"]}["fortran"] is False


def test_one_bad_file_in_a_folder_costs_the_others_nothing(cli, tmp_path):
    (tmp_path / "sites").mkdir()
    (tmp_path / "sites" / "a.edi").write_text(">HEAD\n")
    cli("forward", "--rho", 5, "--site", "=<b>$x", "--out", "sites/b.edi")
    done = cli("invert", "sites", "--json", "--csv", "out.csv", "--plot", "p.png", "--report", "r.html")
    assert done.status == 2
    assert "cut short" in done.json[0]["error"]
    assert done.json[1]["rho_ohm_m"] == pytest.approx([5])
    assert list(csv.reader((tmp_path / "out.csv").read_text().splitlines()))[1][0] == "'=<b>$x"
    assert "&lt;b&gt;" in (page := (tmp_path / "r.html").read_text()) and "<b>" not in page
    assert (tmp_path / "p-b.png").read_bytes().startswith(b"\x89PNG")


def test_what_show_saves_reads_back(cli, tmp_path):
    first = cli("show", BASIN, "--json", "--csv", "a.csv", "--plot", "a.pdf").json
    second = cli("show", "a.csv", "--json").json
    for key in ("frequency_hz", "rho_xy", "phase_yx", "rho_yx_error", "phase_xy_error"):
        assert_allclose(second[key], first[key])
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.field_data
@pytest.mark.parametrize("method", METHODS)
def test_every_real_file_gives_a_model_or_a_reason(cli, method):
    found = cli("invert", FIELD_DATA, "--method", method, "--json").json
    assert len([one for one in found if "error" not in one]) >= 19


def test_basic_types_piped_input_and_reports_errors(cli, tmp_path, monkeypatch):
    (tmp_path / "p.bas").write_text("10 INPUT A:PRINT 1/A")
    monkeypatch.setattr("sys.stdin", io.StringIO("4"))
    assert cli("basic", "p.bas", "--profile", "--json").json["output"] == "? \n .25 \n\n"
    done = cli("basic", "p.bas", "--input", 0, "--json")
    assert (done.status, done.json["error"]) == (1, "?DIVISION BY ZERO  ERROR IN 10")


def test_the_readmes_commands_and_example_run(cli, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copytree(ROOT / "c64", tmp_path / "c64")
    readme = (ROOT / "README.md").read_text()
    commands = re.findall(r"^retromt (.*)", readme, re.MULTILINE)
    assert len(commands) > 3
    for command in commands:
        assert cli(*shlex.split(command, comments=True)).status == 0, command
    exec(re.search(r"```python\n(.*?)```", readme, re.DOTALL)[1], {})
    assert (tmp_path / "basin.png").exists()
