"""Tables of several sites, and what else a table may say of its rows; in workbooks and archives too."""

import zipfile

import numpy as np
import pytest
from numpy.testing import assert_allclose

from packing import workbook, zipped
from retromt import InputError, read, read_all
from retromt.files import archives
from retromt.files.tabular import header

ONE_SITE = "f,rho,phase\n10,100,50\n1,40,60\n"
TWO_SITES = {  # each with 100 and 40 ohm m at the first, and 7 and 9 at the second
    "a station column": "station,f,rho,phase\nA,10,100,50\nA,1,40,60\nB,10,7,50\nB,1,9,60\n",
    "rows by frequency": "f,Site ID,rho,phase\n10,A,100,50\n10,B,7,50\n1,A,40,60\n1,B,9,60\n",
    "merged cells": "site,f,rho,phase\nA,10,100,50\n,1,40,60\nB,10,7,50\n,1,9,60\n",
    "one number on two lines": "line,stn,f,rho,phase\n1,5,10,100,50\n1,5,1,40,60\n2,5,10,7,50\n2,5,1,9,60\n",
    "coordinates": "lat,lon,f,rho,phase\n50,9,10,100,50\n50,9,1,40,60\n50,9.1,10,7,50\n50,9.1,1,9,60\n",
    "a heading of the user's": "Messpunkt,f,rho,phase\nA,10,100,50\nA,1,40,60\nB,10,7,50\nB,1,9,60\n",
    "a gap": ONE_SITE + "\n10,7,50\n1,9,60\n",
    "titles": "# site: A\n" + ONE_SITE + "Station 7,,\n12,7,50\n1.2,9,60\n",
    "the header again": ONE_SITE + "f,rho,phase\n10,7,50\n1,9,60\n",
}
SAME_SITE = {  # as ONE_SITE
    "a weight of 0": "f,rho,phase,weight\n10,100,50,1\n3,999,10,0\n1,40,60,1\n",
    "a mark of rejection": "f,rho,phase,skip\n10,100,50,\n3,999,10,x\n1,40,60,\n",
    "dummies": "f,rho,phase\n10,100,50\n3,-9999,-9999\n2,1e32,1e32\n1,40,60\n",
    "a declared dummy": "# missing value: -1\nf,rho,phase\n10,100,50\n3,-1,-1\n1,40,60\n",
    "a resistivity of 0": "f,rho,phase\n10,100,50\n3,0,0\n1,40,60\n",
    "German truths": "f;rho;phase;use\n10;100;50;WAHR\n3;9;9;FALSCH\n1;40;60;WAHR\n",
    "units between blanks": "f rho phase\nkHz ohm m deg\n0.01 100 50\n0.001 40 60\n",
    "units in brackets": "f rho phase\n[kHz] [ohm m] [deg]\n0.01 100 50\n0.001 40 60\n",
    "units in a comment": "# f,rho,phase\n# kHz,ohm m,deg\n0.01,100,50\n0.001,40,60\n",
    "units twice": "Freq (Hz),rho,phase,coh\nHz,ohm m,deg,0..1\n10,100,50,1\n1,40,60,1\n",
    "a root in the unit": "T,rho,phase\nsqrt(s),ohm m,deg\n0.316227766,100,50\n1,40,60\n",
    "a footer": ONE_SITE + "\nMeasured on 3 May 1984\n",
    "a time factor alone": "# exp(-iwt)\nf,rho,phase\n10,100,-50\n1,40,-60\n",
    "titles of modes": "TE mode\n" + ONE_SITE + "\nTM mode\nf,rho,phase\n10,3,30\n1,4,30\n",
    "a counter": "id,f,rho,phase\n1,10,100,50\n2,1,40,60\n",
    "the root of the period": "sqrt(T),rho,phase\n0.316227766,100,50\n1,40,60\n",
    "Cyrillic": "Частота (кГц);ρк (Ом·м);Фаза (град)\n0,01;100;50\n0,001;40;60\n",
    "Chinese": "周期(毫秒),视电阻率(欧姆米),相位(度)\n100,100,50\n1000,40,60\n",
    "a declared time factor": "# sign convention: exp(-iwt)\nf,rho,phase\n10,100,-50\n1,40,-60\n",
    "a column of components": "f,comp,rho,phase\n10,xy,100,50\n10,yx,3,30\n1,xy,40,60\n1,yx,4,30\n",
    "a line break in a cell": 'f,rho,phase,remark\n10,100,50,"wet,\n5 cows"\n1,40,60,\n',
}
REFUSED = {
    "as if the table held several sites": ONE_SITE + "10,7,50\n1,9,60\n",
    r"not understood: 'f \(ТГц\)'": ONE_SITE.replace("f,", "f (ТГц),"),
    "come again with very different": "f,rho,phase\n100,8,45\n10,4,45\n1,2,45\n90,80,45\n9,40,45\n1.1,20,45\n",
    "line 4 is another header": ONE_SITE + "period,rho,phase\n10,7,50\n",
    "no row has all that a datum needs": "f,rho,phase\n10,100,\n",
    "'perhaps' under use is neither yes": "f,rho,phase,use\n1,2,45,perhaps\n",
}


@pytest.fixture
def saved(tmp_path):
    def save(content, name="survey.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


SHEET = [["A survey"], [], ["f", "rho", "phase"], [10, 100, 50], [1, 40.0, "60"]]


def assert_is_the_one_site(sounding):
    found = [sounding.frequency, sounding.rho_a("xy"), sounding.phase("xy")]
    assert_allclose(found, [[10, 1], [100, 40], [50, 60]])


@pytest.mark.parametrize("told_apart_by", TWO_SITES)
def test_sites_are_never_averaged(saved, told_apart_by):
    first, second = read_all(saved(TWO_SITES[told_apart_by]))
    assert_is_the_one_site(first)
    assert_allclose(second.rho_a("xy"), [7, 9])
    assert first.site != second.site


def test_repeated_runs_are_one_site(saved):
    sounding = read(saved("run,f,rho,phase\n1,10,100,50\n1,1,40,60\n2,10,110,50\n2,1,44,60\n"))
    assert_allclose(sounding.rho_a("xy"), [100, 110, 40, 44])


@pytest.mark.parametrize("having", SAME_SITE)
def test_what_a_table_says_of_its_rows_counts(saved, having):
    assert_is_the_one_site(read(saved(SAME_SITE[having])))


def test_a_column_that_is_not_understood_is_noted(saved):
    sounding = read(saved("f,rho,phase,coherence\n10,100,50,0.9\n"))
    assert sounding.notes == ("the column 'coherence' is not understood, and is passed over",)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("# frequencies in kHz\n" + ONE_SITE, "'frequencies in kHz' is not acted on"),
        (ONE_SITE + "Note: rho is log10\n", "'Note: rho is log10' is not acted on"),
        (ONE_SITE + "#3,70,55\n", "1 row left out: in a comment"),
        (ONE_SITE + "3,,55\n", "1 value left out: an empty cell"),
        ("distance,f,rho,phase\n5,10,100,50\n5,1,40,60\n", "'distance' gives no position"),
        ("f,rho,phase\n100,8,45\n10,4,45\n1,2,45\n90,8,45\n9,4,45\n1.1,2,45\n", "taken as one site's"),
    ],
)
def test_what_could_matter_and_is_not_acted_on_is_noted(saved, text, note):
    [only] = read(saved(text)).notes
    assert note in only


def test_titles_give_the_site_its_name_place_and_axes(saved):
    sounding = read(saved("# Station: KB07\n# lat: 51.2\n# lon: 9.3\n# rotation angle: 35 deg\n" + ONE_SITE))
    assert (sounding.site, sounding.latitude, sounding.longitude) == ("KB07", 51.2, 9.3)
    assert (sounding.rotation.tolist(), sounding.notes) == ([35, 35], ())


@pytest.mark.parametrize(
    "text",
    [
        "f,rho (kOhm m),rho_err,phase (mrad),phase_err\n1,0.1,0.01,800,20\n",
        "f,rho,rho_err,phase,phase_err (rad)\n1,100,10%,45,0.02\n",
    ],
)
def test_an_error_has_its_values_unit_unless_it_says_otherwise(saved, text):
    assert_allclose(read(saved(text)).relative_errors("xy"), [[0.05], [0.02]])


@pytest.mark.parametrize(("having", "encoding"), [("Cyrillic", "cp1251"), ("Chinese", "gbk")])
def test_a_heading_tells_a_local_code_page(saved, having, encoding):
    text = SAME_SITE[having].replace("ρк", "rho")
    assert_is_the_one_site(read(saved(text.encode(encoding))))


@pytest.mark.parametrize("yx_phases", [(130, 120), (-50, -60)])
def test_both_modes_in_the_other_time_convention_fold_to_the_right_phases(saved, yx_phases):
    text = "f,rho_xy,phase_xy,rho_yx,phase_yx\n10,100,-50,100,{}\n1,40,-60,40,{}\n".format(*yx_phases)
    sounding = read(saved(text))
    assert_allclose(sounding.phase("yx"), yx_phases)
    assert_allclose(sounding.curve(quadrant="fold").phase, [50, 60])
    with pytest.raises(InputError, match="--quadrant fold"):
        sounding.curve()


def test_a_column_of_angles_gives_the_axes(saved):
    assert_allclose(read(saved("f,rho,phase,rotation\n1,40,60,20\n10,100,50,30\n")).rotation, [30, 20])


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(saved, cause):
    with pytest.raises(InputError, match=cause):
        read_all(saved(REFUSED[cause]))


def test_given_columns_may_name_the_site_and_pass_one_over(saved):
    first, _ = read_all(
        saved("A 10 x 100 50\nA 1 x 40 60\nB 1 x 9 60\n"), columns="site,frequency,-,rho,phase"
    )
    assert_is_the_one_site(first)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [("f,rho", "names 2 columns, and the rows have 3"), ("f,rho,fez", "'fez' is no known")],
)
def test_given_columns_must_fit(saved, columns, cause):
    with pytest.raises(InputError, match=cause):
        read(saved("10 100 50\n"), columns=columns)


def test_no_number_is_tried_as_a_heading(saved, monkeypatch):
    """So that a large matrix is refused at once."""
    tried = []
    monkeypatch.setattr(header, "meaning_of", lambda heading, patterns: tried.append(heading))
    matrix = np.random.default_rng(0).normal(size=(20, 400))
    with pytest.raises(InputError, match="--columns"):
        read(saved("\n".join(" ".join(f"{value:.4f}" for value in row) for row in matrix)))
    assert len(set(tried)) <= 2 * len(matrix)  # whole lines, as the separators that they lack leave them


def test_a_workbook_with_one_table(saved):
    sounding = read(saved(workbook(Notes=[["by the lake"]], Data=SHEET), "lake.xlsx"))
    assert_is_the_one_site(sounding)
    assert sounding.site == "lake"
    assert "'Notes'" in sounding.notes[0]


def test_each_sheet_may_be_a_site(saved):
    soundings = read_all(saved(workbook(North=SHEET, South=SHEET)))
    assert [sounding.site for sounding in soundings] == ["North", "South"]


def test_a_bad_sheet_costs_the_others_nothing(saved):
    errors = []
    soundings = read_all(saved(workbook(Good=SHEET, Bad=[*SHEET, [2, "wet", 3]])), on_error=errors.append)
    assert len(soundings) == 1
    assert "sheet 'Bad': line 6" in str(*errors)


def test_an_archive_gives_the_sites_of_its_files(saved):
    members = {
        "d/b.csv": ONE_SITE,
        "d/a.xlsx": workbook(Data=SHEET),
        "__MACOSX/d/._b.csv": "x",
        "README.txt": "x",
    }
    soundings = read_all(saved(zipped(members)))
    assert [sounding.site for sounding in soundings] == ["a", "b"]
    assert "README.txt: passed over" in soundings[0].notes[0]


def test_a_bad_file_in_an_archive_costs_the_others_nothing_if_its_error_is_taken(saved):
    path = saved(zipped({"good.csv": ONE_SITE, "bad.csv": "f,rho,phase\n"}))
    errors = []
    assert len(read_all(path, on_error=errors.append)) == 1
    assert "bad.csv: the table has a header and no rows" in str(*errors)
    with pytest.raises(InputError, match=r"bad\.csv"):
        read_all(path)


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ({f"{number}.csv": " " * 15_000_000 for number in range(7)}, "larger than the limit of 100 MB"),
        ({"a.csv": " " * 20_000_001}, "larger than the limit of 20 MB"),
        ({"xl/workbook.xml": " " * 20_000_001}, "larger than the limit of 20 MB"),
        ({f"{number}.csv": "" for number in range(10_001)}, "limit of 10,000 files"),
    ],
    ids=["in all", "one file", "a workbook", "their number"],
)
def test_an_archive_past_a_limit_is_refused_before_it_is_unpacked(saved, monkeypatch, members, cause):
    path = saved(zipped(members))
    monkeypatch.setattr(zipfile.ZipFile, "open", lambda *_: pytest.fail("it was unpacked"))
    with pytest.raises(InputError, match=cause):
        read_all(path)


def test_a_workbooks_empty_cells_count_towards_its_limit(saved, monkeypatch):
    monkeypatch.setattr(archives, "_MOST_CELLS", 100)
    with pytest.raises(InputError, match="limit of 100 cells"):
        read(saved(workbook(Data=[*SHEET, [None] * 100 + ["far"]])))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"a.zip": zipped({"a.csv": ONE_SITE})}), "an archive within an archive"),
        (zipped({"a.csv": ONE_SITE}, zipfile.ZIP_BZIP2), "packed in an unusual way"),
        (zipped({"a.csv": ONE_SITE})[:-30], "damaged or cut short"),
        (zipped({"a.png": "x", "b.png": "x"}), "has no file ending in"),
        (zipped({"META-INF/manifest.xml": ""}), "OpenDocument"),
        (b"\xd0\xcf\x11\xe0", "save it as .xlsx"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_unpacked_is_named(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read_all(saved(content))
