"""The cache, the ROM's assembly and the Fortran compiler, and what is said where a tool is missing."""

import shutil
import subprocess
import sys

import pytest

from retromt_emulation import cache_folder, commodore, fortran
from retromt_emulation.cache import cached, cached_bytes
from retromt_emulation.errors import BadProgramError, RunError, UnavailableError
from retromt_emulation.rom import building, bundled_images


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("RETROMT_CACHE", str(tmp_path / "cache"))
    return cache_folder()


def test_importing_the_package_loads_no_numpy():
    check = "import sys, retromt_emulation; print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", check], text=True) == "False\n"


def test_each_set_of_inputs_is_built_once(empty_cache):
    builds = []
    first = cached("thing", ["ab", "c"], builds.append)
    assert first.parent == empty_cache
    assert cached("thing", ["ab", b"c"], builds.append) == first
    assert cached("thing", ["a", "bc"], builds.append) != first
    assert len(builds) == 2


def test_a_build_that_is_overtaken_yields_to_the_first(empty_cache):
    def overtaken(draft):
        cached("thing", [], lambda other: (other / "result").write_text("first"))
        (draft / "result").write_text("second")

    assert (cached("thing", [], overtaken) / "result").read_text() == "first"


def test_an_unwritable_cache_says_what_to_do_and_builds_all_the_same(empty_cache, capsys):
    empty_cache.write_text("a file is in the way")
    assert len(bundled_images("c64")["basic"]) == 8192
    assert "set RETROMT_CACHE" in capsys.readouterr().err


def test_the_rom_assembles_into_the_sockets_sizes(empty_cache):
    sizes = {part: len(image) for part, image in bundled_images("cbm3032").items()}
    assert sizes == {"basic": 8192, "editor": 2048, "kernal": 4096, "chargen": 2048}


def test_a_rom_that_does_not_assemble_leaves_nothing_behind(empty_cache, tmp_path, monkeypatch):
    (tmp_path / "c64.asm").write_text("jmp nowhere\n")
    monkeypatch.setattr(building, "_SOURCE", tmp_path)
    with pytest.raises(BadProgramError, match=r"does not assemble.*nowhere"):
        bundled_images("c64")
    assert list(empty_cache.iterdir()) == []


def test_there_is_no_rom_for_another_machine():
    with pytest.raises(BadProgramError, match="no bundled ROM for 'vic20'"):
        bundled_images("vic20")


def test_missing_programs_come_with_a_way_to_get_them(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("FC", raising=False)
    missing = {
        check.what: check.detail for check in fortran.status() + commodore.status() if not check.at_hand
    }
    assert "install gfortran" in missing["fortran"]
    assert "install vice" in missing["vice engine"]
    with pytest.raises(UnavailableError, match="x64sc was not found"):
        commodore.run_basic("10 END", engine="vice")


def test_another_program_is_not_taken_for_gfortran(monkeypatch):
    monkeypatch.setenv("FC", shutil.which("false"))
    [check] = fortran.status()
    assert not check.at_hand
    assert "is not a working gfortran" in check.detail


@pytest.fixture
def run_statement(tmp_path):
    def run(statement, **settings):
        (tmp_path / "main.f").write_text(f"      {statement}\n      END\n")
        return fortran.run_fortran([tmp_path / "main.f"], [], "", **settings)

    return run


@pytest.mark.gfortran
@pytest.mark.parametrize(("precision", "bits"), [("single", 24), ("double", 53)])
def test_the_precision_sets_the_length_of_a_real(run_statement, precision, bits):
    assert int(run_statement("PRINT *, DIGITS(1.0)", precision=precision).output) == bits


def test_an_unknown_precision_is_refused(run_statement):
    with pytest.raises(BadProgramError, match="double or single"):
        run_statement("CONTINUE", precision="half")


@pytest.mark.gfortran
@pytest.mark.parametrize(
    ("statement", "error", "cause"),
    [
        ("A = (", BadProgramError, r"does not build: .*main\.f:1.*Error"),
        ("READ *, A", RunError, "stopped: Fortran runtime error: End of file"),
        ("STOP 3", RunError, "stopped: status 3"),
    ],
)
def test_a_failure_of_fortran_names_its_cause(run_statement, statement, error, cause):
    with pytest.raises(error, match=cause):
        run_statement(statement)


def test_comments_and_continuations_are_not_statements():
    assert fortran.count_statements("C NOTE\n\n      A = 1 +\n     &    2\n   10 END\n") == 2


def test_damaged_machine_code_is_built_anew(tmp_path, monkeypatch):
    monkeypatch.setenv("RETROMT_CACHE", str(tmp_path))
    builds = [b"third", b"second", b"first"]
    assert cached_bytes("code", ["input"], builds.pop) == b"first"
    assert cached_bytes("code", ["input"], builds.pop) == b"first"
    [kept] = tmp_path.glob("code-*/*")
    kept.write_bytes(b"fir")
    assert cached_bytes("code", ["input"], builds.pop) == b"second"


def test_machine_code_is_built_in_memory_where_nothing_is_writable(tmp_path, monkeypatch):
    (tmp_path / "a file").write_text("")
    monkeypatch.setenv("RETROMT_CACHE", str(tmp_path / "a file" / "cache"))
    assert cached_bytes("code", ["input"], lambda: b"code") == b"code"
