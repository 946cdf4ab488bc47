"""Every claim is the paper's, shows what it assumes, and can fail."""

from dataclasses import replace

import numpy as np
import pytest

from proving import exercises
from retromt_bridge import papers
from retromt_bridge.judging.agreement import Compared
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.claims import Claim
from retromt_bridge.papers import PAPER_NAMES
from retromt_bridge.results import Progress
from retromt_bridge.targets import Run, RunTime, make_target

pytestmark = exercises.SHARING_THE_RUN

# Read off the papers: every numbered table and figure.
TABLES_AND_FIGURES = {
    "rodemann": ["Tab. 1", "Tab. 2", "Tab. 3", "Tab. 4", "Tab. 5"],
    "fischer": ["Fig. 1", "Fig. 2", "IV.1", "IV.2", "IV.3"],
    "janoth": ["3-1 to 3-6", "3-7", "3-8", "3-9", "3-10", "3-11", "3-12", "3-13", "3-14", "3-15", "Tab. 3/I"],
    "siemon": [f"Fig. {number}" for number in range(1, 6)],
    "pracser": [*(f"Fig. {number}" for number in range(1, 11)), "Figs. 11-13", "Eq. 15"],
}


def judged(paper):
    return [claim for claim in exercises.reproduction(paper).claims if claim.verdict != "untestable"]


def wrong_values(right, bounds):
    """All wrong at once; too few and too many; and each value alone, just beyond all that is allowed."""
    yield from (np.full(right.shape, value) for value in (1e9, -5.0, np.nan, np.inf))
    yield from (np.empty(0), right[:-1], np.append(right, right[-1]))
    low = np.min([one.low for one in bounds], axis=0)
    high = np.max([one.high for one in bounds], axis=0)
    beyond = np.maximum(high - low, 1e-9)
    for index in range(len(right)):
        for value in (low[index] - beyond[index], high[index] + beyond[index], np.nan):
            yield np.where(np.arange(len(right)) == index, value, right)


def test_nothing_differs_without_a_known_reason():
    assert exercises.whole_run().failures == []


@pytest.mark.parametrize("paper", PAPER_NAMES)
def test_every_claim_fails_on_wrong_values_on_nan_and_on_nothing(paper):
    passing = []
    for claim in judged(paper):
        assert not claim.failed
        pinned = (
            []
            if claim.statement.known is None
            else [replace(claim.asserted, low=claim.obtained, high=claim.obtained)]
        )
        bounds = [claim.asserted, *filter(None, [claim.open_range]), *pinned]
        for wrong in wrong_values(claim.obtained, bounds):
            fed = replace(claim, obtained=wrong)
            if not (fed.failed and fed.to_json()["failed"]):
                passing.append((str(claim.statement), claim.target.name, wrong))
    assert passing == []


@pytest.mark.parametrize("paper", PAPER_NAMES)
def test_every_check_of_our_own_fails_on_them_too(paper):
    for check in exercises.reproduction(paper).checks:
        assert all(
            replace(check, obtained=wrong).failed for wrong in wrong_values(check.obtained, [check.expected])
        )


def test_a_known_difference_fails_when_our_value_moves_by_its_last_digit():
    known = [claim for paper in PAPER_NAMES for claim in judged(paper) if claim.statement.known]
    assert known
    for claim in known:
        assert claim.verdict == "differs"
        assert replace(claim, obtained=claim.obtained + 2.5 * claim.statement.known.ours.units).failed


class Tampering(Bench):
    """Hands the claims other outputs than a port's, and runs nothing."""

    def __init__(self, target, change):
        super().__init__([target], Progress(), runs=None, workers=None)
        self.change = change

    def outputs(self, what, job, target):
        outputs = self.change(job.in_python())
        self.compared.append(Compared(what, job, Run(outputs, RunTime(target, 0, "")), None))
        return outputs

    def unjudged(self, what, job, target):
        return self.change({"C": np.zeros(3)})

    def spread(self, tasks):
        return [found for task in tasks for found in task(self)]


@pytest.mark.parametrize(
    "change",
    [lambda outputs: {}, lambda outputs: {name: values * np.nan for name, values in outputs.items()}],
    ids=["nothing", "NaN"],
)
@pytest.mark.parametrize("paper", PAPER_NAMES)
def test_a_port_that_prints_nan_or_nothing_fails_all_its_claims(paper, change):
    target = make_target("cyber172")
    [loaded] = papers.load(paper)
    findings = loaded.reproduce(Tampering(target, change))
    claims = [claim for claim in findings if isinstance(claim, Claim) and claim.target == target]
    assert claims
    assert [str(claim.statement) for claim in claims if not claim.failed] == []


@pytest.mark.parametrize("paper", PAPER_NAMES)
def test_every_entry_of_the_ledger_gets_a_verdict_and_every_table_and_figure_an_entry(paper):
    done = exercises.reproduction(paper)
    entries = [str(statement) for statement in done.paper.ledger]
    assert [str(claims[0].statement) for claims in done.claims_by_statement()] == entries
    assert len(set(entries)) == len(entries)
    sources = " ".join(f"{statement.source}," for statement in done.paper.ledger)
    assert [name for name in TABLES_AND_FIGURES[paper] if f"{name}," not in sources] == []


def test_the_json_shows_each_claims_grounds():
    claims = exercises.whole_run().to_json()["claims"]
    for claim in claims:
        assert claim["source"]
        assert claim["printed"] is not None
        assert claim["reason"]
        kinds = {assumption["kind"] for assumption in claim["assumptions"]}
        assert kinds <= {"inferred", "fitted"}
        if claim["verdict"] == "reproduced":
            assert "fitted" not in kinds
        if claim["verdict"] == "plausible":
            assert claim["range"]


def test_following_fischers_text_gives_seven_layers_and_another_start():
    claims = {claim["claim"]: claim for claim in exercises.whole_run().to_json()["claims"]}
    resistivities = claims["Section IV.1: the resistivities"]["to_the_letter"]["obtained"]
    start = claims["Section IV.1: the start: rho_1, h_1 (km) and rho_2"]["to_the_letter"]["obtained"]
    assert (len(resistivities), round(resistivities[2]), round(start[0])) == (
        7,
        534,
        561,
    )  # by a separate prototype


def test_a_machine_that_is_too_small_does_not_differ():
    on_the_c64 = [claim for claim in exercises.reproduction("janoth").claims if claim.target.name == "c64"]
    assert {claim.verdict for claim in on_the_c64} == {"reproduced", "untestable"}


def test_a_recorded_time_is_not_counted_under_the_bundled_rom():
    done = exercises.reproduction("rodemann")
    bundled = make_target("c64", rom="bundled")
    on_a_c64 = [claim for claim in done.claims if claim.target.name == "c64"]
    [recorded] = [claim for claim in on_a_c64 if claim.to_json()["rom"] == "original"]
    assert recorded.verdict == "reproduced"
    assert sum(done.tally(bundled).values()) == len(on_a_c64) - 1
