"""The command line as a user meets it: one command after another, failures, and the README's examples."""

import csv
import io
import re
import shlex
import shutil

import pytest
from numpy.testing import assert_allclose

from porting import TARGETS
from retromt_bridge.api.methods import METHODS
from support import BAD_INPUT, FAILED, FIELD_DATA, NOT_AT_HAND, ROOT, SUCCESS

BASIN = ROOT / "examples" / "basin.edi"
TWO_LAYERS = ROOT / "examples" / "two_layers.csv"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def no_compiler(monkeypatch):
    monkeypatch.setenv("FC", "no-such-compiler")


@pytest.mark.parametrize("target", TARGETS)
def test_forward_then_invert_keeps_the_earth_and_the_sites_name(cli, target):
    site = "=A 'b', c"
    earth_options = ("--rho", "100,10", "--thickness", 500)
    cli("forward", *earth_options, "--frequency", "1,4,9", "--site", site, "--out", "a.edi")
    found = cli("invert", "a.edi", "--method", "rodemann", "--on", target, "--json").json
    assert found["site"] == site
    assert found["target"] == target
    [estimate] = found["estimates"]
    assert estimate["frequency_hz"] == [1, 4, 9]
    assert_allclose(estimate["rho1"], 100, rtol=1e-5)
    assert_allclose(estimate["rho2"], 10, rtol=1e-5)
    assert_allclose(estimate["h"], 500, rtol=1e-5)


@pytest.mark.parametrize("target", TARGETS)
def test_a_half_space_is_reported_as_one(cli, tmp_path, target):
    forward = cli("forward", "--rho", 30, "--frequency", "1,4,9")
    (tmp_path / "a.csv").write_text(forward.out)
    done = cli("invert", "a.csv", "--method", "rodemann", "--on", target, "--json", "--plot", "a.svg")
    assert done.json["half_space"] is True
    estimate = done.json["estimates"][0]
    assert estimate["h"] is None
    assert "half-space of 30 ohm m" in done.err


@pytest.mark.parametrize(
    ("command", "status", "cause"),
    [
        ("invert two.csv --method rodemann", BAD_INPUT, "at least three frequencies, not 2"),
        ("forward --rho 100,-10 --thickness 5", BAD_INPUT, "resistivity must be positive, not -10"),
        ("invert absent.edi", BAD_INPUT, "absent.edi: No such file"),
        ("invert two.csv --method rodemann --on fortran", NOT_AT_HAND, "apt-get install gfortran"),
        ("invert two.csv --on c64", BAD_INPUT, "Python only"),
        ("invert two.csv --q 3", BAD_INPUT, "--q belongs to --method rodemann"),
        ("invert two.csv --csv two.csv", BAD_INPUT, "two.csv is an input"),
        ("show two.csv --plot a.jpg", BAD_INPUT, ".png, .svg or .pdf"),
        ("reproduce nobody", BAD_INPUT, "no paper 'nobody'"),
        ("basic two.csv", BAD_INPUT, "no line number"),
    ],
)
def test_a_failure_is_one_line_and_a_status(cli, tmp_path, no_compiler, command, status, cause):
    (tmp_path / "two.csv").write_text("f,rho_a,phase_deg\n1,10,45\n2,10,45\n")
    done = cli(*command.split())
    assert done.status == status
    assert done.out == ""
    assert done.err.count("\n") == 1
    assert cause in done.err


def test_without_a_compiler_the_other_targets_still_run(cli, no_compiler):
    done = cli("compare", TWO_LAYERS, "--method", "rodemann", "--json")
    targets = [row["target"] for row in done.json["targets"]]
    assert targets == ["python", "c64", "cbm3032"]


def test_doctor_reports_a_missing_compiler(cli, no_compiler):
    checks = cli("doctor", "--json").json["checks"]
    at_hand = {check["what"]: check["at_hand"] for check in checks}
    assert at_hand["fortran"] is False


def test_a_site_gets_every_output_despite_its_awkward_name_and_a_bad_file_beside_it(cli, tmp_path):
    folder = tmp_path / "sites"
    folder.mkdir()
    (folder / "a.edi").write_text(">HEAD\n")
    awkward_name = "=<b>$x"  # a formula to a spreadsheet, a tag to a browser, and mathematics to a plot
    cli("forward", "--rho", 5, "--site", awkward_name, "--out", "sites/b.edi")
    done = cli("invert", "sites", "--json", "--csv", "out.csv", "--plot", "p.png", "--report", "r.html")
    assert done.status == BAD_INPUT

    bad_site, good_site = done.json
    assert "cut short" in bad_site["error"]
    assert good_site["rho_ohm_m"] == pytest.approx([5])

    lines = (tmp_path / "out.csv").read_text().splitlines()
    _header, first_row, *_ = csv.reader(lines)
    assert first_row[0] == "'=<b>$x"

    page = (tmp_path / "r.html").read_text()
    assert "&lt;b&gt;" in page
    assert "<b>" not in page

    plot = (tmp_path / "p-b.png").read_bytes()
    assert plot.startswith(b"\x89PNG")


def test_show_saves_a_plot_and_a_table_that_reads_back(cli, tmp_path):
    original = cli("show", BASIN, "--json", "--csv", "a.csv", "--plot", "a.pdf").json
    read_back = cli("show", "a.csv", "--json").json
    for column in ("frequency_hz", "rho_xy", "phase_yx", "rho_yx_error", "phase_xy_error"):
        assert_allclose(read_back[column], original[column])
    plot = (tmp_path / "a.pdf").read_bytes()
    assert plot.startswith(b"%PDF")


@pytest.mark.field_data
@pytest.mark.parametrize("method", METHODS)
def test_every_real_file_gives_a_model_or_a_reason(cli, method):
    results = cli("invert", FIELD_DATA, "--method", method, "--json").json
    models = [result for result in results if "error" not in result]
    assert len(models) >= 19


@pytest.fixture
def reciprocal_program(tmp_path):
    (tmp_path / "p.bas").write_text("10 INPUT A:PRINT 1/A")
    return "p.bas"


def test_basic_types_piped_input(cli, reciprocal_program, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("4"))
    done = cli("basic", reciprocal_program, "--profile", "--json")
    assert done.json["output"] == "? \n .25 \n\n"


def test_basic_reports_a_programs_error(cli, reciprocal_program):
    done = cli("basic", reciprocal_program, "--input", 0, "--json")
    assert done.status == FAILED
    assert done.json["error"] == "?DIVISION BY ZERO  ERROR IN 10"


@pytest.fixture
def readme(tmp_path):
    """Its text. The files that it uses are copied into the scratch folder."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copytree(ROOT / "c64", tmp_path / "c64")
    return (ROOT / "README.md").read_text()


def test_the_readmes_commands_run(cli, readme):
    commands = re.findall(r"^retromt (.*)", readme, re.MULTILINE)
    assert len(commands) > 3
    for command in commands:
        arguments = shlex.split(command, comments=True)
        done = cli(*arguments)
        assert done.status == SUCCESS, command


def test_the_readmes_python_example_saves_its_plot(readme, tmp_path):
    example = re.search(r"```python\n(?P<code>.*?)```", readme, re.DOTALL)
    exec(example["code"], {})
    assert (tmp_path / "basin.png").exists()
