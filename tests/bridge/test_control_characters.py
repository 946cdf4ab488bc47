"""Control characters in a user's text spoil no plot and no page."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

import retromt
import retromt_bridge
from retromt.plots import Trace, depth_figure, model_figure, rendered, traces_figure
from support import ROOT, SUCCESS

BASIN = ROOT / "examples" / "basin.edi"
SITE = "A\x1b\0\x9b\udcff\uffffB"  # \udcff is what Python makes of a byte in a file's name that is not UTF-8
BLANKED = re.compile("A +B")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def curve():
    basin = retromt.read(BASIN).curve()
    return retromt.Curve(basin.frequency, basin.impedance, site=SITE)


def test_a_files_escape_sequence_reaches_neither_plot_nor_page(cli):
    Path("e.edi").write_text(BASIN.read_text().replace('"basin"', '"A\x1b[31mB"'))
    assert cli("show", "e.edi", "--plot", "e.svg", "--report", "e.html").status == SUCCESS
    ElementTree.parse("e.svg")
    assert "<h2>A [31mB" in Path("e.html").read_text()


EARTH = retromt.LayeredEarth([100, 10], [500])
FIGURES = {
    "title": lambda curve: curve.plot(),
    "ticks": lambda curve: traces_figure([Trace(SITE, curve.period, curve.phase)]),
    "other models": lambda curve: model_figure(curve, EARTH, others={SITE: EARTH}),
    "depth curves": lambda curve: depth_figure("", {SITE: (curve.rho_a, curve.period)}),
}


@pytest.mark.parametrize("place", FIGURES)
def test_svg_is_well_formed_and_keeps_the_rest_of_the_text(curve, place):
    svg = rendered(FIGURES[place](curve), "svg")
    ElementTree.fromstring(svg)
    assert BLANKED.search(svg.decode())


def test_pdf_is_drawn(curve):
    assert rendered(curve.plot(), "pdf").startswith(b"%PDF")


def test_a_notebook_gets_blanks(curve):
    batch = retromt_bridge.invert([curve], "siemon")
    assert BLANKED.search(batch._repr_html_())
    assert BLANKED.search(batch[0]._repr_html_())


def test_the_machines_page_gets_blanks():
    Path("A\x1bB.bas").write_text("10 END")
    retromt_bridge.play("A\x1bB.bas", out="p.html")
    assert "<title>A B.bas" in Path("p.html").read_text()
