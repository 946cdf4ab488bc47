"""What several test files share."""

import json
import os
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FIELD_DATA = Path(os.environ.get("RETROMT_FIELD_DATA") or ROOT.parent / "shared" / "field-data")


def parse_json(text):
    """Strictly: NaN and Infinity are not JSON."""

    def refuse(word):
        raise AssertionError(f"{word} in JSON")

    return json.loads(text, parse_constant=refuse)
