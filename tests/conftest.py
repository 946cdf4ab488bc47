import os
import shutil
from dataclasses import dataclass

import pytest
from hypothesis import settings
from playwright.sync_api import sync_playwright

from retromt.kernels import compiling
from retromt_bridge.cli import main
from support import FIELD_DATA, parse_json, without_tracing
from visiting import Visit

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

NEEDS = {
    "original_roms": (bool(os.environ.get("RETROMT_ROMS")), "RETROMT_ROMS names no folder of original ROMs"),
    "field_data": (FIELD_DATA.is_dir(), "other people's sounding files are not part of the project"),
    "gfortran": (bool(shutil.which("gfortran")), "gfortran is not installed"),
    "f2c": (bool(shutil.which("f2c")), "f2c is not installed"),
    "vice": (bool(shutil.which("x64sc")), "VICE is not installed"),
    "chromium": (bool(shutil.which("chromium")), "Chromium is not installed"),
}


def pytest_runtest_setup(item):
    for marker, (at_hand, reason) in NEEDS.items():
        if item.get_closest_marker(marker) and not at_hand:
            if marker in os.environ.get("RETROMT_REQUIRE", "").split(","):
                pytest.fail(reason)
            pytest.skip(reason)


@pytest.fixture
def untraced():
    with without_tracing():
        yield


@pytest.fixture(scope="session", autouse=True)
def untraced_compiling():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(compiling, "_compile", without_tracing()(compiling._compile))
        yield


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)


@pytest.fixture
def visit(browser, tmp_path):
    """Open a page, given as its text or its path. It may ask for nothing else, and may log no error."""
    visits = []

    def open_page(page, **options):
        if isinstance(page, str):
            path = tmp_path / f"page-{len(visits)}.html"
            path.write_text(page, encoding="utf-8", errors="replace")
            page = path
        visits.append(Visit(browser, page, **options))
        return visits[-1]

    yield open_page
    for one in visits:
        one.page.close()
    assert [trouble for one in visits for trouble in one.troubles] == []


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return parse_json(self.out)


@pytest.fixture
def cli(capsys):
    """Run the command line in this process: cli("show", path, "--json").json"""

    def run(*args):
        with pytest.raises(SystemExit) as stop:
            main([str(arg) for arg in args])
        out, err = capsys.readouterr()
        assert "internal error" not in err
        return Outcome(stop.value.code, out, err)

    return run
