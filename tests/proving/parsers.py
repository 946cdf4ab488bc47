"""The families of our parsers, each with what it is to be given first."""

import io
import zipfile
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from packing import workbook, zipped
from retromt import InputError, read_all
from retromt.files import read_all_coils
from retromt_bridge.disk.soundings import PREFIX, soundings_on
from retromt_emulation import tr440
from retromt_emulation.commodore import (
    DiskFiles,
    disk_image,
    first_program,
    list_program,
    read_program,
    tokenise,
)
from retromt_emulation.errors import BadProgramError
from retromt_emulation.fortran.source import program as fortran
from retromt_emulation.mainframe.translating.program import translate
from support import FIELD_DATA, ROOT

REFUSALS = (InputError, BadProgramError, FileNotFoundError)  # the last for what a program includes
CASES = ROOT / "tests" / "modern" / "cases"
SHEET_PART = "xl/worksheets/sheet1.xml"
SECTOR = 256
DIRECTORY = 357 * SECTOR  # track 18, with the map of free blocks first
FIRST_FILES = 336 * SECTOR  # track 17


class Family(NamedTuple):
    parse: Callable  # of the content, and a folder to save it in
    seeds: Callable
    sources: list[str]  # patterns of the parsers' files


def saved(content, folder, name):
    (folder / name).write_bytes(content)
    return folder / name


def files(*patterns):
    folders = (CASES, FIELD_DATA, FIELD_DATA / "surveys", FIELD_DATA / "dipole", ROOT)
    return lambda: [path.read_bytes() for folder in folders for one in patterns for path in folder.glob(one)]


def soundings(content, folder, **options):
    for sounding in read_all(saved(content, folder, "input"), **options):
        sounding.table()
        sounding.curve(quadrant="fold")
        sounding.curve("det", rotate=30)


def edi_seeds():
    sensors = "".join(
        f">{kind[0]}MEAS ID={number} CHTYPE={kind}\n" for number, kind in enumerate(["HX", "HY", "EX", "EY"])
    )
    spectra = ">=SPECTRASECT\nNFREQ=1\n//4\n0 1 2 3\n>SPECTRA FREQ=2 AVGT=9 //16\n2 0 0 1 0 2 -1 0 0 1 9 0 -1 0 0 9\n"
    return [*files("*.edi")(), f">HEAD\n{sensors}{spectra}>END\n".encode()]


def tables(content, folder):
    has_a_header = not content[:1].isdigit()
    columns = None if has_a_header else "period,rho,phase,rho_error,phase_error"
    soundings(content, folder, columns=columns, z_unit="field")


@cache
def parts_of_a_workbook():
    rows = [["site", "f", "rho", "phase"], ["A", 10, 100, 50], ["A", 1, 40.5, 60]]
    archive = zipfile.ZipFile(io.BytesIO(workbook(Data=rows)))
    return {name: archive.read(name) for name in archive.namelist()}


def archives(content, folder):
    """A checksum would stop nearly all changes to a sheet, so a sheet is given unpacked."""
    is_a_sheet = content.startswith(b"<")
    soundings(zipped(parts_of_a_workbook() | {SHEET_PART: content}) if is_a_sheet else content, folder)


def archive_seeds():
    members = {"a/b.csv": "f,rho,phase\n1,2,45\n", "c.txt": "x"}
    return [parts_of_a_workbook()[SHEET_PART], zipped(members), zipped(members, zipfile.ZIP_STORED)]


def coils(content, folder):
    read_all_coils(saved(content, folder, "input"))


def basic(content, folder):
    program = read_program(saved(content, folder, "input"))
    for machine in ("c64", "cbm3032"):
        prg = tokenise(program, machine) if isinstance(program, str) else program
        tokenise(list_program(prg), machine)


def basic_seeds():
    listings = files("c64/**/*.bas", "tests/released/*/*.bas")()
    petcat = b';x.prg ==0801==\n10 print "{clr}{down*3}{$a0}":data "a",b:rem c\n20 ?"{reverse on}";~\n'
    return [*(listing[:600] for listing in listings), petcat, tokenise(petcat.decode())]


@cache
def a_disk():
    sounding = b"RETROMT SOUNDING 1\rA\r0\r1\r1\r100\r45\r"
    return disk_image("disk", {"first": tokenise("10 END"), PREFIX.decode() + "A": sounding})


def disks(content, folder):
    """The content takes the place of the directory and the first files."""
    image = bytearray(a_disk())
    of_directory, of_files = content[: 2 * SECTOR], content[2 * SECTOR :]
    image[DIRECTORY : DIRECTORY + len(of_directory)] = of_directory
    image[FIRST_FILES : FIRST_FILES + len(of_files)] = of_files
    disk = DiskFiles(bytes(image))
    for name in disk.names():
        disk.read(name)
    soundings_on(saved(image, folder, "input.d64"))
    first_program(bytes(image))


def disk_seeds():
    return [a_disk()[DIRECTORY : DIRECTORY + 2 * SECTOR] + a_disk()[FIRST_FILES:DIRECTORY]]


def fortran_77(content, folder):
    translate(fortran.read_program([saved(content, folder, "input.f")]), tr440.machine())


def readers(*names):
    return [f"modern/retromt/files/{name}.py" for name in names]


FAMILIES = {
    "edi": Family(soundings, edi_seeds, readers("edi*", "spectra", "conventions")),
    "responses": Family(
        soundings, files("*.xml", "*.j", "*.z[mrs]?", "*.avg"), readers("emtf*", "jones*", "egbert", "zonge*")
    ),
    "lists": Family(soundings, files("modem*", "occam*"), readers("modem*", "occam")),
    "tables": Family(tables, files("[!c]*.csv", "common*", "*.txt"), readers("table*", "tabular/*")),
    "archives": Family(archives, archive_seeds, readers("archives")),
    "coils": Family(coils, files("coil_*", "*.xyz", "resolve*"), readers("coils/*")),
    "basic": Family(
        basic, basic_seeds, ["emulation/*/commodore/listings/*.py", "emulation/*/commodore/keywords.py"]
    ),
    "disks": Family(disks, disk_seeds, ["bridge/*/disk/soundings.py"]),
    "fortran": Family(
        fortran_77, files("examples/*.f", "tests/emulation/fixtures/*.f"), ["emulation/*/fortran/source/*.py"]
    ),
}
