"""From a target's answers to verdicts: compare, confirm, accept what is known."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from refimpl.catalog import BY_ID
from refimpl.catalog.suites import FIRST_SUITE
from refimpl.core.batch import collector_paused, compute_cases
from refimpl.core.case import Answer, Case, subjects
from refimpl.core.progress import Progress, silent
from refimpl.evidence.record import Baseline, Comparison, Confirmation, Deviation, Strength
from refimpl.judging.baseline import compare_with_baseline
from refimpl.judging.confirmation import confirm
from refimpl.judging.deviations.allowances import (
    accept_declined,
    accept_lookalikes,
    apply_deviations,
)
from refimpl.judging.deviations.format import DECLINED, UNDETECTED
from refimpl.judging.no_value import judge_without_value
from refimpl.judging.rules import Rules
from refimpl.judging.scope import Scope, scopes
from refimpl.judging.target_verdicts import Judged, judge_answer
from refimpl.judging.tolerances import Criteria

CASES_IN_A_BATCH = 50_000
WORK_IN_A_BATCH = 2_000_000
"""In the unit of the catalog's costs: about two seconds, after which progress is reported."""


@dataclass
class Judgement:
    judged: list[Judged]
    comparisons: list[Comparison]
    scopes: list[Scope]
    confirmations: list[Confirmation]
    deviations: dict[str, Deviation]
    """By id, in the order of the file."""
    baseline: Baseline | None
    notes: list[str]
    declined_small_tables: list[Comparison]
    """Those that no deviation accepts."""


def judge(
    cases: Sequence[Case], answers: Sequence[Answer], rules: Rules, progress: Progress
) -> Judgement:
    criteria = rules.criteria
    judged = _compare(cases, answers, criteria, progress)
    confirmations = confirm(judged, criteria, progress)
    if criteria.suite > FIRST_SUITE:
        judge_without_value(judged)
    in_force = [one for one in rules.allowances if criteria.strict or not one.is_for_strict]
    outcomes, notes = apply_deviations([one for one in in_force if one.is_for_results], judged)
    found = scopes(judged)
    small = [one for scope in found for one in scope.small_declined]
    for_declined = [one for one in in_force if one.entry.bound == DECLINED]
    outcomes += [accept_declined(allowance, judged, small) for allowance in for_declined]
    left = [o.comparisons[0] for o in small if not any(a.covers(o.case) for a in for_declined)]
    deviations = {one.entry.id: one.outcome("not_exercised") for one in rules.allowances}
    deviations |= {outcome.id: outcome for outcome in outcomes}
    comparisons = [comparison for one in judged for comparison in one.comparisons]
    baseline = compare_with_baseline(rules.earlier, comparisons) if rules.earlier else None
    return Judgement(judged, comparisons, found, confirmations, deviations, baseline, notes, left)


def judge_strength(judgement: Judgement, strength: Sequence[Strength], rules: Rules) -> None:
    """Let the deviations accept what would have passed too."""
    for allowance in rules.allowances if rules.criteria.strict else ():
        if allowance.entry.bound == UNDETECTED:
            judgement.deviations[allowance.entry.id] = accept_lookalikes(allowance, strength)


def judge_probes(
    cases: Sequence[Case], answers: Sequence[Answer], criteria: Criteria
) -> list[list[Comparison]]:
    """The verdicts on cases that the diagnosis asks, and that the record does not keep."""
    judged = _compare(cases, answers, criteria, silent)
    if criteria.suite > FIRST_SUITE:
        judge_without_value(judged)
    return [one.comparisons for one in judged]


@collector_paused()
def _compare(
    cases: Sequence[Case], answers: Sequence[Answer], criteria: Criteria, progress: Progress
) -> list[Judged]:
    judged: list[Judged] = []
    for pairs in _batches(cases, answers):
        references = iter(compute_cases([c for c, answer in pairs if answer.status == "answered"]))
        for case, answer in pairs:
            reference = next(references) if answer.status == "answered" else None
            comparisons = judge_answer(case, answer, reference, criteria)
            judged.append(Judged(case, answer, reference, comparisons))
        progress("Comparing", len(judged), len(cases))
    return judged


def _batches(
    cases: Sequence[Case], answers: Sequence[Answer]
) -> Iterator[list[tuple[Case, Answer]]]:
    batch, work = [], 0.0
    for case, answer in zip(cases, answers, strict=True):
        batch.append((case, answer))
        if answer.status == "answered":
            method = BY_ID[case.method]
            work += method.cost.work(subjects(method, case.inputs) if method.cost.enumerates else 0)
        if len(batch) >= CASES_IN_A_BATCH or work >= WORK_IN_A_BATCH:
            yield batch
            batch, work = [], 0.0
    if batch:
        yield batch
