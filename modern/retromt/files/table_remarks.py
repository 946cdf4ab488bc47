"""What the lines of text around a table's rows say: a title names a site or a mode, and a doubt gets a note."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from retromt.files import conventions
from retromt.files.tabular.cells import uncommented
from retromt.files.tabular.columns import Columns, Labels
from retromt.files.tabular.dummies import declared_dummies
from retromt.files.tabular.headings import Meaning
from retromt.files.tabular.rows import Remark
from retromt.summaries import counted, named

_LONGEST = 200  # characters of a line that are looked at
_NUMBER = r"[-+]?\d+\.?\d*"
_TITLES = {  # by the name of the column that each stands for
    "site": r"(?:site|station|sounding)(?: name| id)?(?: ?[:=] ?(?P<one>.+)| (?P<other>\S*\d\S*|\S{1,2}))",
    "component": r"(?:component|mode) ?[:=]? ?z?(?P<one>xy|yx|te|tm)|z?(?P<other>xy|yx|te|tm)(?:[ -](?:mode|component))?",
    "rotation": rf"(?:rotation|rotated|azimuth)(?: angle| to)? ?[:=]? ?(?P<one>{_NUMBER}) ?(?:°|deg|degrees)?",
    "latitude": rf"lat(?:itude)? ?[:=] ?(?P<one>{_NUMBER})",
    "longitude": rf"lon(?:g|gitude)? ?[:=] ?(?P<one>{_NUMBER})",
}
_COULD_MATTER = re.compile(
    r"\b(?:[km]hz|ms|m?rad(?:ians?)?|k ?ohm|log\w*|ln|sqrt|per ?cent|rotat\w+|azimuth|strike|conjugate\w*|missing|dummy"
    r"|period|freq\w*|xy|yx|te|tm)\b|\bexp ?\(|√|\w ?\(?%",
    re.IGNORECASE,
)


def with_titles(table: Columns, notes: list[str]) -> Columns:
    """A title such as "Site: A" or "TM mode" holds for the rows below it, as if a column said so."""
    texts = [Remark(number, _plain(text)) for number, text in table.remarks]
    labels = dict(table.labels)
    understood = set()
    for name in _TITLES.keys() - labels.keys():
        titles = list(_titles(texts, name))
        if titles and titles[0].line_number < table.line_numbers[0]:
            latest = np.searchsorted([title.line_number for title in titles], table.line_numbers) - 1
            labels[name] = Labels(name, Meaning(name, ""), [titles[index].text for index in latest])
            understood |= {title.line_number for title in titles}
    others = [one for one in texts if one.line_number not in understood and not _declares(one, table)]
    doubtful = [repr(one.text) for one in others if _COULD_MATTER.search(one.text)]
    if doubtful:
        notes.append(f"the text {named(doubtful)} is not acted on: units and the like belong in the headings")
    if table.commented_out:
        notes.append(f"{counted(table.commented_out, 'row')} left out: in a comment")
    return replace(table, labels=labels)


def _plain(text: str) -> str:
    """Without the marks of a comment, and the separators that a spreadsheet adds."""
    return " ".join(re.sub(r'[",;|]', " ", uncommented(text[:_LONGEST])).split())


def _titles(remarks: list[Remark], name: str) -> Iterator[Remark]:
    for number, text in remarks:
        if found := re.fullmatch(_TITLES[name], text, re.IGNORECASE):
            yield Remark(number, found["one"] or found["other"])


def _declares(remark: Remark, table: Columns) -> bool:
    """The time factor or a dummy, which count above the rows."""
    is_above = remark.line_number < table.line_numbers[0]
    return bool(is_above and (conventions.declared_in(remark.text) or declared_dummies(remark.text)))
