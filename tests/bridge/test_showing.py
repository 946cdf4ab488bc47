"""Several results at once: the names of their plots, and their exit status."""

import shutil
from pathlib import Path

import click
import pytest

from retromt import InputError
from retromt_bridge import Batch, Failure, Result
from retromt_bridge.cli.plot_names import plot_paths
from retromt_bridge.cli.showing import Display
from support import BAD_INPUT, FAILED, ROOT, SUCCESS

BAD_FILE = Failure("bad/s.edi", InputError("cut short"))


def result(file, site="", failed=False):
    return Result(tables=[], fields={"file": file, "site": site}, draw=None, failed=failed)


def names(*entries):
    return [str(path) for path in plot_paths(Batch(entries), Path("p.png"))]


def test_three_files_give_three_plots(cli, tmp_path):
    files = [tmp_path / name for name in ("x/s.edi", "y/s.edi", "x/s-1.edi")]
    for file in files:
        file.parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / "examples" / "basin.edi", file)
    cli("show", *files, "--plot", tmp_path / "p.svg")
    assert sorted(path.name for path in tmp_path.glob("*.svg")) == ["p-s-1.svg", "p-s-2.svg", "p-s-3.svg"]


def test_files_of_one_name_are_numbered_by_their_place():
    found = names(result("a.edi"), BAD_FILE, result("x/s.edi"), result("x/s.edi"))
    assert found == ["p-a.png", "p-s-3.png", "p-s-4.png"]


@pytest.mark.parametrize(
    ("site", "in_the_name"),
    [("Mühle 2.5", "Mühle_2.5"), ('../a\\b:\0"c"\x1b', "a_b_c"), ("***", "site"), ("x" * 999, "x" * 40)],
)
def test_the_sites_of_one_file_are_named_safely(site, in_the_name):
    found = names(result("line.csv", site), result("line.csv", "B"), result("alone.edi", "C"))
    assert found == [f"p-line-{in_the_name}.png", "p-line-B.png", "p-alone.png"]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (result("s.edi"), result("S.edi")),
        (result("\u00e9.edi"), result("e\u0301.edi")),
        (result("line.csv", "a"), result("line.csv", "A")),
        (result("line.csv", "a/b"), result("line.csv", "a:b")),
    ],
)
def test_names_that_a_file_system_may_confuse_are_numbered(one, other):
    first, second = names(one, other)
    assert first.endswith("-1.png")
    assert second.endswith("-2.png")


def test_the_longest_names_fit_the_file_system(tmp_path):
    file = "ü" * 125 + ".csv"
    for name in names(result(file, "A"), result(file, "B")):
        (tmp_path / name).touch()
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    ("second", "status"),
    [(result("b.edi"), SUCCESS), (result("b.edi", failed=True), FAILED), (BAD_FILE, BAD_INPUT)],
)
def test_the_status_is_the_highest_of_the_entries(second, status):
    with click.Context(click.Command("any")), pytest.raises(click.exceptions.Exit) as stop:
        Display(as_json=True).show(Batch([result("a.edi"), second]))
    assert stop.value.exit_code == status
