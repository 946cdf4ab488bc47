"""Finding and installing the original ROMs. Made-up images stand in for them."""

import hashlib
import os

import pytest

from retromt_emulation import Availability
from retromt_emulation.commodore import (
    RomImage,
    install_roms,
    installed_folder,
    original_roms,
    resolve_rom,
    roms,
    status,
)
from retromt_emulation.errors import BadProgramError, UnavailableError
from retromt_emulation.rom import bundled_images

KNOWN = [
    ("c64", "basic"),
    ("c64", "chargen"),
    ("c64", "kernal"),
    ("cbm3032", "basic"),
    ("cbm3032", "chargen"),
    ("cbm3032", "editor"),
    ("cbm3032", "kernal"),
]


def made_up(machine, part):
    return f"{machine} {part}".encode().ljust(4096)


@pytest.fixture
def own_folder(tmp_path, monkeypatch):
    """Nothing is installed, and what will be goes below `tmp_path`."""
    monkeypatch.setattr("platformdirs.user_data_path", lambda name: tmp_path / name)


@pytest.fixture
def release(tmp_path, monkeypatch, own_folder):
    """A folder with the C-64's made-up BASIC and KERNAL, in a world where only made-up images are known."""
    hashes = {hashlib.sha256(made_up(*image)).hexdigest(): image for image in KNOWN}
    monkeypatch.setattr(roms, "ORIGINALS", hashes)
    monkeypatch.delenv("RETROMT_ROMS", raising=False)
    folder = tmp_path / "release"
    (folder / "deep").mkdir(parents=True)
    (folder / "deep" / "first").write_bytes(made_up("c64", "basic"))
    (folder / "second").write_bytes(made_up("c64", "kernal"))
    (folder / "dangling").symlink_to(tmp_path / "nowhere")
    roms._search.cache_clear()
    yield folder
    roms._search.cache_clear()


def test_images_are_recognised_by_content_under_any_name(release, monkeypatch):
    monkeypatch.setenv("RETROMT_ROMS", str(release))
    listed = original_roms()
    assert [(image.machine, image.part) for image in listed] == KNOWN
    assert [image for image in listed if image.path] == [
        RomImage("c64", "basic", release / "deep" / "first"),
        RomImage("c64", "kernal", release / "second"),
    ]


@pytest.mark.parametrize("data_folder", ["share/vice", "VICE.app/Contents/Resources/share/vice"])
def test_the_images_of_the_vice_on_the_path_are_found(release, tmp_path, monkeypatch, data_folder):
    emulator = tmp_path / "vice" / "bin" / "x64sc"
    emulator.parent.mkdir(parents=True)
    emulator.touch(0o755)
    images = tmp_path / "vice" / data_folder / "C64"
    images.parent.mkdir(parents=True)
    release.rename(images)
    monkeypatch.setenv("PATH", str(emulator.parent))
    assert resolve_rom("c64") == "original"


def test_installed_images_are_the_default_for_their_machine(release):
    assert resolve_rom("c64") == "bundled"
    assert set(install_roms(release)) == {("c64", "basic"), ("c64", "kernal")}
    assert sorted(path.name for path in installed_folder().iterdir()) == ["c64-basic.bin", "c64-kernal.bin"]
    assert resolve_rom("c64") == "original"
    assert resolve_rom("c64", "bundled") == "bundled"
    assert resolve_rom("cbm3032") == "bundled"
    assert Availability("c64, original ROM", True, "used by default") in status()


def test_the_named_folder_comes_before_the_installed_one(release, monkeypatch):
    install_roms(release)
    monkeypatch.setenv("RETROMT_ROMS", str(release))
    assert RomImage("c64", "kernal", release / "second") in original_roms()


def test_the_bundled_characters_stand_in_until_the_originals_come(release):
    install_roms(release)
    images = roms.rom_images("c64", "original")
    assert images["basic"] == made_up("c64", "basic")
    assert images["chargen"] == bundled_images("c64")["chargen"]

    (release / "third").write_bytes(made_up("c64", "chargen"))
    install_roms(release)
    assert roms.rom_images("c64", "original")["chargen"] == made_up("c64", "chargen")


def test_asking_for_a_missing_original_names_its_parts(release):
    with pytest.raises(UnavailableError, match="c64's original basic and kernal ROM was not found"):
        resolve_rom("c64", "original")


def test_a_named_folder_must_exist(tmp_path, monkeypatch):
    monkeypatch.setenv("RETROMT_ROMS", str(tmp_path / "missing"))
    with pytest.raises(BadProgramError, match="is not a folder"):
        resolve_rom("c64")
    checks = {check.what: check for check in status()}
    assert not checks["c64, original ROM"].at_hand
    assert "is not a folder" in checks["c64, original ROM"].detail


def test_a_folder_without_roms_is_refused(tmp_path):
    (tmp_path / "kernal").write_bytes(bytes(8192))
    with pytest.raises(BadProgramError, match="no original"):
        install_roms(tmp_path)


@pytest.mark.original_roms
def test_the_true_images_are_found_once_installed(own_folder, monkeypatch):
    assert sorted(install_roms(os.environ["RETROMT_ROMS"])) == KNOWN
    monkeypatch.delenv("RETROMT_ROMS")
    assert resolve_rom("cbm3032") == "original"
