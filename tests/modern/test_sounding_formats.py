"""EDI, EMTF XML, J-, Z- and AVG files of our own making, with values that can be checked by hand.

In field units, mV/km/nT, rho_a = 0.2 T |Z|^2.
"""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from retromt import InputError, read, write_edi

FIELD_UNIT = 4e-4 * np.pi  # ohm
OF_EACH_PART = 0.5**0.5  # its standard deviation, over that of the complex number

EDI_RHO_PHASE = """\
>HEAD
  EMPTY=-999
>=DEFINEMEAS
  REFLAT=10:30S
  REFLON=200
>=MTSECT
  SECTID=hill NFREQ=3
>!a comment!
>FREQ //3
  1 10 100
>RHOXY ROT=30 //3
  100 -999 25
>PHSXY //3
  45 50 60
>PHSXY.ERR //3
  9 9 9
>RHOYX
  4D1 20 *****
>PHSYX //3
  30 40 50
>END
"""
XML = """\
<?xml version="1.0"?>
<EM_TF>
  <Site>
    <Id>lake</Id>
    <Location><Latitude>-20.5</Latitude><Longitude>-190</Longitude></Location>
    <Orientation angle_to_geographic_north="15"/>
  </Site>
  <Data>
    <Period value="10" units="secs">
      <Z units="[mV/km]/[nT]"><Value name="Zxy">3 4</Value></Z>
      <Z.VAR><Value name="Zxy">0.25</Value></Z.VAR>
    </Period>
    <Period value="2" units="Hz"><Z><Value output="Ey" input="Hx">-6 -8</Value></Z></Period>
  </Data>
</EM_TF>
"""
J_HEAD = "# a comment\n>AZIMUTH = -30\n>LATITUDE = 42\n>LONGITUDE = 141\nridge 1\n"
J_IMPEDANCES = "ZXY S.I.\n2\n10 3 4 0.5 1\n-2 6 8 -999 1\n"  # at 10 s and at 2 Hz
J_RESISTIVITIES = "RXY\n2\n10 50 53 55 45 62 44 1 1\n-2 10 53 11 9 62 44 1 1\n"
Z_FILE = """\
station    :dune
coordinate    36.0   240.0  declination    10.0
number of channels   5   number of frequencies   1
    1    20.00     0.00 DUN  Hx
    2   110.00     0.00 DUN  Hy
    3     0.00     0.00 DUN  Hz
    4    20.00     0.00 DUN  Ex
    5   110.00     0.00 DUN  Ey
period :   10.0    decimation level   1
 Transfer Functions
  0.1 0.1  0.1 0.1
  1 2  3 4
  -6-8  5 7
 Inverse Coherent Signal Power Matrix
  4 0
  7 7  9 0
 Residual Covariance
  7 0
  7 7  0.01 0
  7 7  7 7  0.25 0
"""
AVG = """\
$Rx.GdpStn= 24
$Rx.HPR=12,0,180
$GPS.Lat=32.5
$GPS.Lon=-107
Skp,Freq,Z.mag,Z.phz,Z.perr
$Rx.Cmp = Zxy
2, 1, 10, 500, 20
1, 2, 99, 500, 20
2, 1, 20, 600, 20
$Rx.Cmp = Zyxr
2, 4, 40, -2500, 30
2, 1, 30, -2400, 30
$Rx.Cmp = Tzx
2, 8, 0.1, 0, 10
"""


@pytest.fixture
def load(tmp_path):
    def loaded(text, **options):
        (tmp_path / "site.txt").write_text(text)
        return read(tmp_path / "site.txt", **options)

    return loaded


def spectra_edi(fields, types):
    """A file at 2 Hz of the mean cross-powers of `fields`, which is (channel, sample)."""
    samples = fields.shape[1]
    power = fields @ fields.conj().T / samples
    stored = np.tril(power.real) + np.tril(power.imag, -1).T
    lines = [">HEAD"]
    lines += [f">{kind[0]}MEAS ID={number}.001 CHTYPE={kind}" for number, kind in enumerate(types)]
    lines += [">=SPECTRASECT", "SECTID=moor", "NFREQ=1", f"//{len(types)}"]
    lines += [f"{number}.001" for number in range(len(types))]
    lines += [f">SPECTRA FREQ=2 ROTSPEC=25 AVGT={samples} //{stored.size}"]
    lines += [str(value) for value in stored.flat]
    return "\n".join([*lines, ">END"])


def complex_noise(seed, channels):
    return np.random.default_rng(seed).normal(size=(channels, 100)).view(complex)


SPECTRA = spectra_edi(complex_noise(0, 4), ["HX", "HY", "EX", "EY"])


def test_edi_of_resistivity_and_phase_alone(load):
    sounding = load(EDI_RHO_PHASE)
    assert_allclose(sounding.frequency, [100, 10, 1])
    assert_allclose(sounding.rho_a("xy"), [25, np.nan, 100])
    assert_allclose(sounding.rho_a("yx"), [np.nan, 20, 40])
    assert_allclose(sounding.phase("yx"), [np.nan, 40 - 180, 30 - 180])
    assert_allclose(sounding.relative_errors("xy")[0], [np.pi / 20, np.nan, np.pi / 20])
    assert_allclose(sounding.rotation, 30)
    assert (sounding.site, sounding.latitude, sounding.longitude) == ("hill", -10.5, -160)


def test_spectra_give_the_least_squares_impedance_and_its_error(load):
    magnetic = complex_noise(1, 2)
    electric = np.array([[1, 3 + 4j], [-6 - 8j, 2j]]) @ magnetic + 0.1 * complex_noise(2, 2)
    sounding = load(spectra_edi(np.vstack([magnetic, electric]), ["HX", "HY", "EX", "EY"]))

    solution, squared_residuals, _, _ = np.linalg.lstsq(magnetic.T, electric.T)
    noise_power = squared_residuals / magnetic.shape[1]
    variance = np.outer(noise_power, np.linalg.inv(magnetic @ magnetic.conj().T).diagonal().real)
    assert_allclose(sounding.impedance[0] / FIELD_UNIT, solution.T)
    assert_allclose(sounding.error[0] / FIELD_UNIT, OF_EACH_PART * np.sqrt(variance))
    assert (sounding.site, sounding.frequency[0], sounding.rotation[0]) == ("moor", 2, 25)


def test_the_last_two_of_six_channels_are_a_remote_reference(load):
    magnetic, electric, remote = np.split(complex_noise(3, 6), 3)
    fields = np.vstack([magnetic, electric, remote])
    impedance = load(spectra_edi(fields, ["HX", "HY", "EX", "EY", "HX", "HY"])).impedance[0] / FIELD_UNIT
    residual = electric - impedance @ magnetic
    assert_allclose(residual @ remote.conj().T, 0, atol=1e-10)  # rounding, in sums of 50 terms near 1


def test_xml_in_seconds_and_in_hertz(load):
    sounding = load(XML)
    assert_allclose(sounding.frequency, [2, 0.1])
    assert_allclose(sounding.rho_a("xy"), [np.nan, 50])
    assert_allclose(sounding.rho_a("yx"), [10, np.nan])
    assert_allclose(sounding.error[1, 0, 1], OF_EACH_PART * 0.5 * FIELD_UNIT)
    assert_allclose(sounding.rotation, 15)
    assert (sounding.site, sounding.latitude, sounding.longitude) == ("lake", -20.5, 170)


@pytest.mark.parametrize(("unit", "in_ohm"), [("Ohm", 1), ("[V/m]/[A/m]", 1), ("[V/m]/[T]", 4e-7 * np.pi)])
def test_xml_names_its_unit(load, unit, in_ohm):
    assert_allclose(load(XML.replace("[mV/km]/[nT]", unit)).impedance[1, 0, 1], (3 + 4j) * in_ohm)


def test_j_file_of_resistivities_with_tm_in_the_first_quadrant(load):
    sounding = load(J_HEAD + J_RESISTIVITIES + "RTM\n2\n10 70 40\n-2 -5 40\n")
    assert_allclose(sounding.frequency, [2, 0.1])
    assert_allclose(sounding.rho_a("xy"), [10, 50])
    assert_allclose(sounding.relative_errors("xy")[0], np.radians(9))
    assert_allclose(sounding.phase("yx"), [np.nan, 40 - 180])  # the negative resistivity is a rejected one
    assert_allclose(sounding.rotation, -30)
    assert (sounding.site, sounding.latitude, sounding.longitude) == ("ridge", 42, 141)


@pytest.mark.parametrize(
    ("blocks", "z_unit", "in_ohm"),
    [
        pytest.param(J_IMPEDANCES + J_RESISTIVITIES, "ohm", FIELD_UNIT, id="resistivities say field"),
        pytest.param(J_IMPEDANCES + "RXY\n1\n10 3.2e7 53\n", "field", 1, id="resistivities say ohm"),
        pytest.param(J_IMPEDANCES.replace("S.I.", "field units"), None, FIELD_UNIT, id="label"),
        pytest.param(J_IMPEDANCES, "ohm", 1, id="user"),
    ],
)
def test_what_settles_the_unit_of_a_j_file(load, blocks, z_unit, in_ohm):
    sounding = load(J_HEAD + blocks, z_unit=z_unit)
    assert_allclose(sounding.impedance[:, 0, 1] / in_ohm, [6 + 8j, 3 + 4j])
    assert_allclose(sounding.error[:, 0, 1] / in_ohm, [np.nan, 0.5])


def test_z_file_with_a_vertical_channel(load):
    sounding = load(Z_FILE)
    assert_allclose(sounding.impedance[0] / FIELD_UNIT, [[1 + 2j, 3 + 4j], [-6 - 8j, 5 + 7j]])
    assert_allclose(sounding.error[0] / FIELD_UNIT / OF_EACH_PART, [[0.1 * 2, 0.1 * 3], [0.5 * 2, 0.5 * 3]])
    assert (sounding.frequency[0], sounding.rotation[0], sounding.sensor_axes) == (0.1, 20 + 10, None)
    assert (sounding.site, sounding.latitude, sounding.longitude) == ("dune", 36, -120)


def test_z_file_without_a_place_takes_the_name_of_the_file(load):
    sounding = load(Z_FILE[Z_FILE.index("number of channels") :])
    assert (sounding.site, sounding.latitude, sounding.rotation[0]) == ("site", None, 20)


def test_a_reversed_sensor_is_turned_back_for_edi(load, tmp_path):
    sounding = load(Z_FILE.replace(" 20.00     0.00 DUN  Ex", "200.00     0.00 DUN  Ex"))
    assert sounding.sensor_axes == (180, 90, 0, 90)
    write_edi(sounding, tmp_path / "turned.edi")
    turned = read(tmp_path / "turned.edi").impedance[0] / FIELD_UNIT
    assert_allclose(turned, [[-1 - 2j, -3 - 4j], [-6 - 8j, 5 + 7j]])


def test_avg_pairs_its_elements_by_frequency_and_skips_rejected_rows(load):
    sounding = load(AVG)
    assert_allclose(sounding.frequency, [4, 1, 1])
    assert_allclose(sounding.rho_a("xy"), [np.nan, 20, 80])
    assert_allclose(sounding.rho_a("yx"), [80, 180, np.nan])
    assert_allclose(sounding.phase("xy"), np.degrees([np.nan, 0.5, 0.6]))
    assert_allclose(sounding.relative_errors("yx")[0], [0.03, 0.03, np.nan])
    assert_allclose(sounding.rotation, 12)
    assert (sounding.site, sounding.latitude, sounding.longitude) == ("24", 32.5, -107)


REFUSED = {
    ">FREQ has 2 values, not the 3": EDI_RHO_PHASE.replace("1 10 100", "1 10"),
    ">RHOYX has 2 values for 3 frequencies": EDI_RHO_PHASE.replace("*****", ""),
    "'4x' in >RHOYX is not a number": EDI_RHO_PHASE.replace("4D1", "4x"),
    "no >FREQ block": EDI_RHO_PHASE.replace(">FREQ", ">OTHER"),
    "holds 2 sites, hill and hill": EDI_RHO_PHASE + EDI_RHO_PHASE,
    "a frequency lies outside": EDI_RHO_PHASE.replace("1 10 100", "1 10 1e13"),
    "1 of the 2 spectra": SPECTRA.replace("NFREQ=1", "NFREQ=2"),
    "does not fit the 3 channels": SPECTRA.replace("//4\n0.001", "//3"),
    "a tipper is not enough": SPECTRA.replace("CHTYPE=EX", "CHTYPE=HZ"),
    "XML is damaged or cut short .*line 15": XML.replace("</EM_TF>\n", ""),
    "<Period> has no value": XML.replace('value="10"', ""),
    "Period> has no value": XML.replace('value="10"', 'value="1:30"'),  # only angles have minutes
    "<Z> of period 2 is incomplete": XML.replace("-6 -8", "-6"),
    "unit 'furlongs' is not known": XML.replace("[mV/km]/[nT]", "furlongs"),
    "--z-unit": J_HEAD + J_IMPEDANCES,
    "ZXY block is cut short": J_HEAD + J_IMPEDANCES.removesuffix(" -999 1\n"),
    "a block for xx, but not all": J_HEAD + J_IMPEDANCES.replace("ZXY", "ZXX") + J_IMPEDANCES,
    "more than the limit of 10,000 frequencies": J_HEAD + "ZXY\n10001\n",
    "lacks channels or periods": Z_FILE.replace("frequencies   1", "frequencies   2"),
    "period 1 is cut short": Z_FILE.removesuffix("0.25 0\n"),
    "has no impedances": Z_FILE.replace("Ey", "Hz"),
    "line 7 is cut short": AVG.replace("10, 500, 20", "10"),
    "has Zxx, but not all": AVG.replace("Tzx", "Zxx"),
    "holds 2 sites, 24 and 24": AVG + AVG,
    "needs Zxy or Zyx": AVG.replace("= Z", "= T"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_damaged_file_names_its_cause(load, cause):
    with pytest.raises(InputError, match=cause):
        load(REFUSED[cause])
