"""No two sites of one file end up with one name."""

import pytest

from packing import zipped
from retromt import read_all
from support import ROOT

TABLE = (ROOT / "examples" / "two_layers.csv").read_bytes()


@pytest.mark.parametrize(
    ("stems", "names"),
    [
        (["A", "A", "A"], ["A", "A (2)", "A (3)"]),
        (["A", "A", "A (2)"], ["A", "A (3)", "A (2)"]),
        (["A (2)", "A", "A", "A (2)"], ["A (2)", "A", "A (3)", "A (2) (2)"]),
    ],
)
def test_a_repeated_name_gets_a_number_that_no_other_site_has(tmp_path, stems, names):
    path = tmp_path / "survey.zip"
    path.write_bytes(zipped({f"{folder}/{stem}.csv": TABLE for folder, stem in enumerate(stems)}))
    assert [sounding.site for sounding in read_all(path)] == names
