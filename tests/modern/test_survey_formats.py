"""Files of several sites, and those of inversion programs, with values that can be checked by hand.

In field units, mV/km/nT, rho_a = 0.2 T |Z|^2.
"""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from retromt import InputError, read, read_all
from retromt.pracser import read_profile

FIELD_UNIT = 4e-4 * np.pi  # ohm


def modem_block(rows, kind="Full_Impedance", unit="[mV/km]/[nT]", sign="+", orientation=0, sites=1):
    return (
        f"# title\n> {kind}\n> exp({sign}i\\omega t)\n> {unit}\n> {orientation}\n> 0 0\n> 1 {sites}\n{rows}"
    )


MODEM_ROWS = """\
10 A 50 10 0 0 0 ZXY 3 4 0.5
10 A 50 10 0 0 0 ZYX -6 -8 2e15
10 B 50 10.1 3000 4000 0 ZXY 6 8 0.5
"""
MODEM = modem_block(MODEM_ROWS, sites=2)
OCCAM_2_D = """\
FORMAT: OCCAM2MTDATA_1.0
TITLE: line, strike=20 deg
SITES: 2
  west
  east
OFFSETS (M):
  0 1500
FREQUENCIES: 1
  0.1
DATA BLOCKS: 7
SITE FREQ TYPE DATUM ERROR
1 1 1 2.0 0.1
1 1 2 50 3
1 1 3 0.2 0.1
2 1 9 40 4
2 1 2 60 3
2 1 5 1.0 0.1
2 1 6 30 3
"""
EM_DATA = """\
Format: EMData_2.1
# MT Frequencies: 2
10
1
# MT Receivers: 2
! X Y Z Theta Alpha Beta Name
0 0 0 15 0 0 near
0 700 0 15 0 0 far
# Data: 5
! Type Freq Tx Rx Data StdErr
123 1 1 1 2 0.1
104 1 1 1 40 2
RealZxy 2 0 2 0.003 0.0005
ImagZxy 2 0 2 0.004 0.0005
133 1 1 1 0.1 0.1
"""
OLD_AVG = """\
\\ AMTAVG 7.40
skp Station Freq Comp Amps Resistivity Phase %Rho sPhz
\\-++------++----+
 2 100.0 8 ExHy 0 50 500 10 20
 1 100.0 4 ExHy 0 99 500 10 20
 2 150.0 8 ExHy 0 70 600 10 20
 2 150.0 8 EyHx 0 80-2500 10 20
"""


def edi(blocks="", head="", info="", sensors="", rot="", site="S"):
    """Zxy = 3 + 4i and Zyx = -6 - 8i at 10 s, each with the variance 0.5."""
    values = {"ZXYR": 3, "ZXYI": 4, "ZXY.VAR": 0.5, "ZYXR": -6, "ZYXI": -8, "ZYX.VAR": 0.5}
    data = "".join(f">{name} {rot} //1\n{value}\n" for name, value in values.items())
    opening = f'>HEAD\nDATAID="{site}" {head}\n>INFO\n{info}\n>=DEFINEMEAS\n{sensors}\n>=MTSECT\n'
    return f"{opening}>FREQ //1\n0.1\n{data}{blocks}>END\n"


@pytest.fixture
def saved(tmp_path):
    def save(text):
        path = tmp_path / "survey.txt"
        path.write_text(text, encoding="utf-8")
        return path

    return save


def z_xy(sounding):
    return sounding.impedance[0, 0, 1] / FIELD_UNIT


def remarks(sounding):
    return " ".join(sounding.notes + sounding.warnings)


def test_modem_sites_with_their_places_and_masks(saved):
    first, second = read_all(saved(MODEM))
    assert_allclose([first.rho_a("xy"), second.rho_a("xy")], [[50], [200]])
    assert np.isnan(first.rho_a("yx")).all()
    assert "masked in yx" in remarks(first)
    assert_allclose([first.position, second.position], [0, 5000], atol=1e-9)
    assert_allclose(first.error[0, 0, 1] / FIELD_UNIT, 0.5)
    assert (second.site, second.latitude, second.longitude) == ("B", 50, 10.1)


def test_a_modem_response_has_no_errors_and_is_not_masked(saved):
    sounding = read(saved(modem_block("10 A 0 0 0 0 0 ZXY 3 4 2e15\n")))
    assert_allclose(z_xy(sounding), 3 + 4j)
    assert np.isnan(sounding.error).all()


@pytest.mark.parametrize(("unit", "in_field_units"), [("Ohm", 1 / FIELD_UNIT), ("[V/m]/[T]", 1e-3)])
def test_modems_head_gives_the_unit_the_sign_and_the_axes(saved, unit, in_field_units):
    sounding = read(saved(modem_block("10 A 0 0 0 0 0 ZXY 3 -4 1\n", unit=unit, sign="-", orientation=25)))
    assert_allclose(z_xy(sounding), (3 + 4j) * in_field_units)
    assert_allclose(sounding.rotation, 25)


def test_a_modem_row_may_end_in_its_sensors_azimuths(saved):
    sounding = read(saved("+ MT\n" + modem_block("10 A 0 0 0 0 0 ZXY 3 4 1 30 120 40 120\n")))
    assert (sounding.rotation[0], sounding.sensor_axes) == (30, (10, 90, 0, 90))


@pytest.mark.parametrize(
    ("written", "taken"), [(np.log, "natural logarithms"), (np.asarray, "as resistivities")]
)
def test_the_phases_tell_whether_modem_lists_logarithms(saved, written, taken):
    period = 2.0 ** np.arange(5)
    rho = 3 * period**0.5  # a power law, whose phase is 45 (1 - 0.5) degrees
    rows = "".join(
        f"{seconds} A 0 0 0 0 0 RHOXY {value} 0.1\n{seconds} A 0 0 0 0 0 PHSXY 22.5 1\n"
        for seconds, value in zip(period, written(rho), strict=True)
    )
    sounding = read(saved(modem_block(rows, kind="Off_Diagonal_Rho_Phase", unit="[]")))
    assert_allclose(sounding.rho_a("xy"), rho)
    assert taken in remarks(sounding)


def test_occam_2_d(saved):
    west, east = read_all(saved(OCCAM_2_D))
    assert_allclose([west.rho_a("xy"), east.rho_a("xy"), east.rho_a("yx")], [[100], [40], [10]])
    assert_allclose(east.phase("yx"), 30 - 180)
    assert_allclose(west.relative_errors("xy"), [[0.1 * np.log(10) / 2], [np.radians(3)]])
    assert (east.site, east.position, east.rotation[0]) == ("east", 1500, 20)
    assert "kind 3 are passed over" in remarks(west)


def test_em_data_by_number_and_by_name(saved):
    near, far = read_all(saved(EM_DATA))
    assert_allclose([near.frequency, near.rho_a("xy"), near.phase("xy")], [[10], [100], [40]])
    assert_allclose(far.impedance[0, 0, 1], 0.003 + 0.004j)
    assert (far.site, far.position, far.rotation[0]) == ("far", pytest.approx(700), 15)


def test_zonges_old_form(saved):
    first, second = read_all(saved(OLD_AVG))
    assert_allclose([first.frequency, first.rho_a("xy"), first.phase("xy")], [[8], [50], [np.degrees(0.5)]])
    assert_allclose(second.phase("yx"), np.degrees(-2.5))
    assert_allclose(first.relative_errors("xy"), [[0.05], [0.02]])
    assert (first.position, second.position, first.warnings) == (100, 150, ())


def test_a_transmitters_current_brings_a_warning_of_the_near_field(saved):
    first, _ = read_all(saved(OLD_AVG.replace("ExHy 0", "ExHy 5")))
    assert "CSAMT" in first.warnings[0]


def test_a_profile_takes_its_positions_from_one_file(saved):
    assert_allclose(read_profile(saved(OCCAM_2_D), "te").position, [0, 1500])


def test_read_refuses_several_sites_unless_one_is_named(saved):
    path = saved(edi(site="North") + edi(site="007"))
    with pytest.raises(InputError, match="holds 2 sites, North and 007"):
        read(path)
    assert [read(path, site=name).site for name in ("North", "north", "7")] == ["North", "North", "007"]


@pytest.mark.parametrize(
    ("phase_error", "option", "meaning", "reason"),
    [
        (None, None, "complex", "as EDI defines it"),
        (0.5**0.5 / 5, None, "part", "own phase errors"),
        (0.5 / 5, None, "complex", "own phase errors"),
        (0.5 / 5, "part", "part", "--variance"),
    ],
)
def test_what_settles_the_meaning_of_a_variance(saved, phase_error, option, meaning, reason):
    blocks = f">PHSXY.ERR //1\n{np.degrees(phase_error)}\n" if phase_error else ""
    sounding = read(saved(edi(blocks)), variance=option)
    assert_allclose(sounding.error[0, 0, 1] / FIELD_UNIT, {"part": 0.5**0.5, "complex": 0.5}[meaning])
    assert sounding.variance == meaning
    assert reason in sounding.variance_reason


@pytest.mark.parametrize(
    ("declaration", "phase_sign"),
    [
        ("SIGNCONVENTION=exp(-i\\omega t)", -1),
        ("Sign convention: e^{-jwt}", -1),
        ("time dependence = exp( - i 2 pi f t)", -1),
        ("sign_convention = -", -1),
        ("SIGNCONVENTION=exp(+iwt), converted from exp(-iwt)", 1),
        ("ModEM would use exp(-iwt)", 1),
    ],
)
def test_a_declared_time_factor_counts(saved, declaration, phase_sign):
    assert_allclose(z_xy(read(saved(edi(info=declaration)))), 3 + phase_sign * 4j)


def test_a_time_factor_that_is_not_understood_is_noted(saved):
    assert "'Swiss' is not understood" in remarks(read(saved(edi(info="SIGNCONVENTION=Swiss"))))


TURNED_SENSORS = ">HMEAS ID=1 CHTYPE=HX AZM=30\n>HMEAS ID=2 CHTYPE=HY AZM=120"


@pytest.mark.parametrize(
    ("rot", "blocks", "degrees"),
    [
        ("", "", 30),
        ("ROT=NONE", "", 30),
        ("ROT=NORTH", "", 0),
        ("ROT=12.5", "", 12.5),
        ("ROT=ZROT", ">ZROT //1\n-40\n", -40),
        ("ROT=MYROT", ">MYROT //1\n55\n", 55),
    ],
)
def test_what_settles_the_axes_of_an_edi_file(saved, rot, blocks, degrees):
    assert_allclose(read(saved(edi(blocks, sensors=TURNED_SENSORS, rot=rot))).rotation, degrees)


@pytest.mark.parametrize(
    "harmless",
    [
        lambda text: text.replace(">FREQ", "!a comment\n>!another!\n>FREQ"),
        lambda text: text.replace("0.1\n", "0.1 /* Hz */\n"),
        lambda text: text.replace("0.1\n", "0.1 # Hz\n"),
        lambda text: text.replace(">INFO\n", ">INFO\n>50 ohm m was expected\n>FREQ was low\n"),
        lambda text: text.replace(">END", ">COH MEAS1=1 //2\nx y\n>END"),
        lambda text: text.replace(">END\n", ""),
        lambda text: text.replace("0.5\n", "0.5 0.5 0.5\n"),
    ],
)
def test_edi_is_read_leniently_where_the_meaning_is_plain(saved, harmless):
    text = harmless(edi())
    assert text != edi()
    assert_allclose(z_xy(read(saved(text))), 3 + 4j)


def test_edi_may_give_its_frequencies_in_khz_and_errors_for_variances(saved):
    sounding = read(saved(edi().replace(">FREQ", ">FREQ UNITS=KHZ").replace(".VAR", ".ERR")), variance="part")
    assert_allclose([sounding.frequency[0], sounding.error[0, 0, 1] / FIELD_UNIT], [100, 0.5])


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        (edi(">ZXYR //1\n9\n"), ">ZXYR: the file has it twice"),
        (edi(head="\nCOORDINATE_SYSTEM=Geomagnetic North\nDECLINATION=14.5"), "14.5 degrees is not added"),
    ],
)
def test_what_is_doubtful_in_edi_is_said(saved, text, remark):
    assert remark in remarks(read(saved(text)))


def test_em_datas_strike_turns_its_receivers(saved):
    origin = "UTM of x,y origin (UTM zone, N, E, 2D strike): 11 N 0 0 40\n"
    assert_allclose(read(saved(origin + EM_DATA), site="far").rotation, 40 + 15)


def test_one_station_number_on_two_of_zonges_lines_is_two_sites(saved):
    block = "$Line.Name={}\n$Rx.Stn=25\n$Rx.Cmp={}\nFreq,Z.mag,Z.phz\n1,10,500\n"
    assert len(read_all(saved(block.format(1, "Zxy") + block.format(2, "Zyx")))) == 2


@pytest.mark.parametrize(("z_unit", "has_a_hint"), [("ohm", True), ("field", False)])
def test_resistivities_that_no_earth_has_bring_a_hint(saved, z_unit, has_a_hint):
    warnings = " ".join(read(saved(edi()), z_unit=z_unit).curve("xy").warnings)
    assert ("--z-unit field" in warnings) == has_a_hint


REFUSED = {
    "site B: >ZXYR has 2 values": edi(site="A") + edi(site="B").replace("\n3\n", "\n3 7\n"),
    "line 10 is cut short": MODEM.removesuffix(" 0.5\n"),
    "unit 'furlongs' is not known": MODEM.replace("[mV/km]/[nT]", "furlongs"),
    "all 0, as in a template": modem_block("10 A 0 0 0 0 0 ZXY 0 0 1\n"),
    "a tipper is not enough": modem_block("10 A 0 0 0 0 0 TX 1 1 1\n", kind="Full_Vertical_Components"),
    "blocks differ in their time factor": MODEM + modem_block("1 A 50 10 0 0 0 ZXY 3 4 1\n", sign="-"),
    "has 6 data, and announces 7": OCCAM_2_D.removesuffix("2 1 6 30 3\n"),
    "names the site 3, and the file has 2": OCCAM_2_D.replace("2 1 6", "3 1 6"),
    "lacks its part DATA": EM_DATA[: EM_DATA.index("# Data")],
    "line 4 is cut short": OLD_AVG.replace("50 500 10 20", "50"),
    "Stratagem .EH4. Z file": 2 * "10 0.9 100 45 0.9 100 45\n1 2 3 4 5 6 7 8\n" + "\n",
    "conductivity meter": "x,y,Cond.1[mS/m]\n1,2,30\n",
    "`retromt dipole` reads those": "station,I_380,Q_380\n1,20,30\n",
    "a model of Occam's": "Format: OCCAMITER_FLEX\n",
    "limit of 1,000,000 lines": "f,rho,phase" + "\n" * 1_000_001,
    "limit of 1,000,000 tags": "<EM_TF>" + "<a/>" * 1_000_000,
    "limit of 100,000 blocks": "RXY\n0\n" * 100_001,
    "the file is binary": "".join(map(chr, range(1, 128))),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(saved, cause):
    with pytest.raises(InputError, match=cause):
        read_all(saved(REFUSED[cause]))


@pytest.mark.parametrize(
    ("text", "options", "refusal"),
    [
        (edi(), {"columns": "f,rho,phase"}, "--columns does not suit this file: it is EDI"),
        (OCCAM_2_D, {"variance": "part"}, "--variance does not suit this file"),
    ],
)
def test_an_option_that_cannot_be_obeyed_is_refused_and_among_other_files_warned_of(
    saved, text, options, refusal
):
    with pytest.raises(InputError, match=refusal):
        read_all(saved(text), **options)
    first, *_ = read_all(saved(text), **options, among_others=True)
    assert "is not applied here" in first.warnings[0]
