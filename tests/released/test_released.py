"""What commit 5d0d773 offered to programs, and the files that it wrote, keep working.

The folder beside this file was written by that commit and is never changed. More may be offered; nothing may go.
"""

import gzip
import hashlib
import json
import zipfile
from pathlib import Path

import numpy as np
import pytest
from d64 import DiskImage
from numpy.testing import assert_allclose

import retromt
import surface
from porting import ONE_OF_EACH_PORT
from retromt_bridge.ports import Job
from retromt_bridge.targets import make_target
from retromt_emulation.commodore import resolve_rom, roms, run_basic

RELEASE = Path(__file__).with_name("5d0d773")
BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
ANY_NUMBER = ("VAR_POSITIONAL", "VAR_KEYWORD")


def recorded(name):
    return json.loads((RELEASE / f"{name}.json").read_text())


def broken_calls(before, now):
    """Why a call that fitted the parameters `before` might not fit those of `now`."""
    reasons = []
    by_position = [parameter for parameter in before if parameter[1] in BY_POSITION]
    if now[: len(by_position)] != by_position:
        reasons.append("the positional parameters changed")
    reasons += [f"{parameter[0]} changed or went" for parameter in before if parameter not in now]
    for name, kind, default in now:
        if [name, kind, default] not in before and default is None and kind not in ANY_NUMBER:
            reasons.append(f"{name} is new and has no default")
    return reasons


def broken_uses(before, now):
    reasons = broken_calls(before.get("parameters", []), now.get("parameters", []))
    if before.get("value") != now.get("value"):
        reasons.append("the value changed")
    reasons += [f"it is no longer a {base}" for base in before.get("bases", []) if base not in now["bases"]]
    for name, member in before.get("members", {}).items():
        if name not in now["members"]:
            reasons.append(f"{name} went")
        elif member.keys() != now["members"][name].keys():
            reasons.append(f"{name} changed between a method and an attribute")
        else:
            reasons += [f"{name}: {reason}" for reason in broken_uses(member, now["members"][name])]
    return reasons


def test_every_public_name_takes_the_calls_that_it_took():
    now = surface.python_names()
    assert [name for name in recorded("names") if name not in now] == []
    reasons = {name: broken_uses(before, now[name]) for name, before in recorded("names").items()}
    assert {name: why for name, why in reasons.items() if why} == {}


@pytest.mark.parametrize(
    ("changed", "breaks"),
    [
        (lambda a, b=1, d=0, *, c=2, e=3: None, False),
        (lambda x, b=1, *, c=2: None, True),
        (lambda a, d=0, b=1, *, c=2: None, True),
        (lambda a, b=5, *, c=2: None, True),
        (lambda a, b=1: None, True),
        (lambda a, b=1, *, c=2, d: None, True),
    ],
)
def test_a_breaking_signature_would_be_noticed(changed, breaks):
    before = surface.described(lambda a, b=1, *, c=2: None)
    assert bool(broken_uses(before, surface.described(changed))) is breaks


def test_every_flag_stays_with_its_default_and_its_choices():
    now = json.loads(json.dumps(surface.flags()))
    for command, flags in recorded("flags").items():
        for flag, before in flags.items():
            today = now[command][flag]
            assert set(before.pop("choices")) <= set(today.pop("choices")), (command, flag)
            assert today.pop("repeats") >= before.pop("repeats"), (command, flag)
            assert today == before, (command, flag)
        added = now[command].keys() - flags.keys()
        assert not [flag for flag in added if now[command][flag]["required"]], command


@pytest.mark.gfortran
@pytest.mark.parametrize(("command", "keys"), recorded("json_keys").items(), ids=list(recorded("json_keys")))
@pytest.mark.usefixtures("untraced")
def test_every_json_key_stays(command, keys):
    assert keys
    assert set(keys) - set(surface.json_keys(command, RELEASE)) == set()


def test_its_edi_opens_whole():
    sounding = retromt.read(RELEASE / "sounding.edi")
    frequency = np.geomspace(1000, 0.01, 16)
    truth = retromt.response([100, 10, 1000], [500, 2000], frequency)
    assert sounding.site == "Pin A"
    assert_allclose(sounding.frequency, frequency, rtol=1e-11)  # twelve digits were written
    assert_allclose([sounding.impedance[:, 0, 1], -sounding.impedance[:, 1, 0]], [truth, truth], rtol=1e-11)


@pytest.mark.parametrize("name", ["noisy.edi", "noisy.csv", "shown.csv"])
def test_its_files_of_one_noisy_sounding_keep_their_values_and_errors(name):
    frequency, rho_a, phase = np.loadtxt(RELEASE / "noisy.csv", delimiter=",", skiprows=1)[::-1, :3].T
    curve = retromt.read(RELEASE / name).curve("xy", error_floor=0.001)
    assert_allclose([curve.frequency, curve.rho_a, curve.phase], [frequency, rho_a, phase], rtol=1e-10)
    assert_allclose([curve.error, curve.phase_error], 0.03, rtol=1e-10)  # made with --noise 3


def test_its_coil_table_gives_the_half_space_back(cli):
    found = cli("dipole", RELEASE / "coils.csv", "--height", 30, "--spacing", 8, "--json").json
    assert_allclose(found["rho_ohm_m"], 20, rtol=1e-6)  # the two filters agree to 1e-8 in the air


@pytest.mark.parametrize("machine", ["c64", "cbm3032"])
@pytest.mark.parametrize(
    ("name", "printed"),
    [("c64-my-rodemann.prg", "H= 499.999988"), ("cbm3032-rodemann.prg", " 132.06   483.18   204.85")],
)
def test_its_prg_files_run(cli, name, printed, machine):
    done = cli("basic", RELEASE / name, "--machine", machine, "--input", 1)
    assert done.status == 0
    assert printed in done.out


def test_the_programs_on_its_disk_run(tmp_path):
    (tmp_path / "disk.d64").write_bytes(gzip.decompress((RELEASE / "disk.d64.gz").read_bytes()))
    with DiskImage(tmp_path / "disk.d64") as disk:
        menu = disk.path(b"MENU").open().read()
        program = disk.path(b"MY-RODEMANN").open().read()
    assert "RODEMANN ON SOUNDING" in run_basic(menu).output
    assert "H= 499.999988" in run_basic(program, keys="1\n").output


@pytest.mark.parametrize("target", ONE_OF_EACH_PORT)
@pytest.mark.parametrize("case", recorded("streams"), ids=lambda case: case["program"] + case["stream"][0])
def test_its_streams_mean_the_same_to_todays_ports(case, target):
    task, *numbers, _end = map(float, case["stream"].split())
    job = Job(program=case["program"], task=task, settings=(), data={"all": numbers}, python=None)
    outputs = make_target(target).run(job).outputs
    for name, values in case["outputs"].items():
        # A test of meaning, not of accuracy: a stream that is read in another way changes the leading digits.
        assert_allclose(outputs[name], values, atol=0.01 * max(1, *np.abs(values)), err_msg=name)


@pytest.fixture(scope="module")
def its_sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    with zipfile.ZipFile(RELEASE / "sources.zip") as archive:
        archive.extractall(folder)
    return folder


@pytest.mark.gfortran
@pytest.mark.usefixtures("untraced")
def test_a_copy_of_its_fortran_reproduces_every_paper(cli, its_sources):
    done = cli("reproduce", "--on", "fortran", "--sources", its_sources, "--json")
    assert done.status == 0, done.err
    assert len({row["paper"] for row in done.json["comparisons"]}) == 5


@pytest.mark.parametrize("target", ONE_OF_EACH_PORT)
def test_python_does_what_a_copy_of_its_ports_has_no_task_for_and_says_so(cli, its_sources, target):
    there = ("--on", target, "--sources", its_sources, "--json")
    sounding = RELEASE / "sounding.edi"
    for arguments in (
        ("invert", sounding, "--method", "rodemann"),
        ("invert", sounding, "--method", "fischer", "--dispersion", "--periods", "0.01,100"),
        ("dipole", RELEASE / "coils.csv", "--height", 30, "--spacing", 8),
        ("profile", RELEASE / "profile.csv"),
    ):
        assert cli(*arguments, *there).json["host_steps"][-1].endswith("this copy of the port has no task")


@pytest.mark.parametrize("method", ["rodemann", "fischer", "janoth", "siemon"])
def test_a_copy_of_its_listings_agrees_with_python(cli, its_sources, method):
    done = cli(
        "compare", RELEASE / "sounding.csv", "--method", method, "--on", "c64", "--sources", its_sources
    )
    assert done.status == 0, done.out


def test_a_copy_of_its_listings_takes_coils_and_a_profile(cli, its_sources):
    there = ("--on", "c64", "--sources", its_sources, "--json")
    coils = cli("dipole", RELEASE / "coils.csv", "--height", 30, "--spacing", 8, *there).json
    assert_allclose(coils["rho_ohm_m"], 20, rtol=1e-4)  # the ports' filter is good to 3e-5
    profile = cli("profile", RELEASE / "profile.csv", *there).json
    assert_allclose(profile["rho_ohm_m"], [100, 10, 300], rtol=1e-3)  # from data of six digits


def test_roms_that_it_adopted_are_found(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    monkeypatch.delenv("RETROMT_ROMS", raising=False)
    folder = tmp_path / "retromt" / "roms"
    folder.mkdir(parents=True)
    stand_ins = {}
    for part in ("basic", "kernal"):
        image = part.encode().ljust(8192)
        (folder / f"c64-{part}.bin").write_bytes(image)
        stand_ins[hashlib.sha256(image).hexdigest()] = ("c64", part)
    monkeypatch.setattr(roms, "ORIGINALS", stand_ins)
    assert resolve_rom("c64") == "original"
