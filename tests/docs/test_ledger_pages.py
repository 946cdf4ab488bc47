"""The README and each method's page say what the ledger says."""

import re

import pytest

from proving import exercises
from retromt_bridge.judging.claims import VERDICTS
from retromt_bridge.papers import PAPER_NAMES
from retromt_bridge.results.formats import duration
from support import ROOT

pytestmark = exercises.SHARING_THE_RUN


def flowing(path):
    return " ".join((ROOT / path).read_text(encoding="utf-8").split())


def counts_in(text):
    sentence = r"(\d+) statements: (\d+) reproduced, (\d+) plausible, (\d+) differing and (\d+) untestable"
    total, *counts = map(int, re.search(sentence, text).groups())
    assert total == sum(counts)
    return dict(zip(VERDICTS, counts, strict=True))


def claim(paper, words, target="python"):
    claims = exercises.reproduction(paper).claims
    return next(one for one in claims if words in str(one.statement) and one.target.name == target)


@pytest.mark.parametrize("paper", PAPER_NAMES)
def test_a_methods_page_counts_the_verdicts_and_lists_what_differs(paper):
    done = exercises.reproduction(paper)
    assert counts_in(flowing(f"docs/{paper}.md")) == done.statement_tally()
    _, _, table = (
        (ROOT / "docs" / f"{paper}.md")
        .read_text(encoding="utf-8")
        .partition("| Differs | Why |\n|---|---|\n")
    )
    listed = [row.split("|")[1].strip() for row in table.partition("\n\n")[0].splitlines()]
    assert listed == [
        claims[0].statement.source for claims in done.claims_by_statement() if claims[0].verdict == "differs"
    ]


def test_the_readme_counts_the_verdicts():
    tallies = [exercises.reproduction(paper).statement_tally() for paper in PAPER_NAMES]
    assert counts_in(flowing("README.md")) == {
        verdict: sum(tally[verdict] for tally in tallies) for verdict in VERDICTS
    }


def test_the_readmes_times_are_the_ledgers():
    readme = flowing("README.md")
    timings = {
        (one.paper, one.time.target.label()): one
        for done in exercises.whole_run().findings.done
        for one in done.timings
    }
    recorded = timings["rodemann", "c64 (original ROM, recorded)"]
    assert f"is {recorded.claim().verdict}: {duration(recorded.time.seconds)} of the emulated clock" in readme
    cyber = timings["rodemann", "cyber172"]
    least, most = cyber.time.seconds_range
    assert f"is {cyber.claim().verdict}: {1e3 * least:.1f} to {1e3 * most:.1f} ms, modelled" in readme
    minutes = f"{timings['pracser', 'c64 (bundled ROM, fast engine)'].time.seconds / 60:.0f} minutes"
    assert minutes in readme
    assert minutes in flowing("docs/pracser.md")


def test_the_readmes_other_headlines_are_the_ledgers():
    rodemann = exercises.reproduction("rodemann").claims
    assert {one.verdict for one in rodemann if one.statement.source in ("Tab. 2", "Tab. 4", "Tab. 5")} == {
        "reproduced"
    }
    fischer = exercises.reproduction("fischer").claims
    assert "reproduced" not in {
        one.verdict for one in fischer if one.statement.source.startswith("Section IV")
    }
    assert len(claim("fischer", "IV.1: the resistivities").letter.obtained) == 7
    assert claim("pracser", "Fig. 9: the resistivities").verdict == "plausible"


def test_the_sample_in_the_page_on_verdicts_is_what_all_prints(cli):
    [sample] = re.findall(
        r"```text\n(.*?)```", (ROOT / "docs/verdicts.md").read_text(encoding="utf-8"), re.DOTALL
    )
    printed = cli("reproduce", "fischer", "--on", "python", "--all").out
    assert " ".join(sample.split()) in " ".join(printed.split())
