"""From verdicts to the record: the counts, the outcome and what was not covered."""

from collections.abc import Callable, Iterable, Sequence
from datetime import UTC, datetime
from typing import Any, Literal

from refimpl.catalog import BY_ID
from refimpl.evidence.environment import describe_environment
from refimpl.evidence.excerpts import fails_the_run, lacks_reference, was_compared
from refimpl.evidence.record import (
    FORMAT_VERSION,
    VERDICTS,
    Comparison,
    Deviation,
    MethodSummary,
    Outcome,
    Record,
)


def utc_now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def make_record(
    kind: Literal["validate", "check"],
    comparisons: list[Comparison],
    *,
    why_no_case: Callable[[str], str],
    notes: Sequence[str] = (),
    deviations: Sequence[Deviation] = (),
    shortfalls: Sequence[str] = (),
    mostly_declined: Iterable[str] = (),
    **details: Any,
) -> Record:
    summaries = _summarise(comparisons)
    for id in mostly_declined:
        summaries[id].mostly_declined = True
    counts = {v: sum(summary.counts[v] for summary in summaries.values()) for v in VERDICTS}
    not_covered = {}
    for id in BY_ID:
        if id not in summaries:
            not_covered[id] = why_no_case(id)
        elif not was_compared(summaries[id]):
            not_covered[id] = (
                "no number was compared: deviations accept the errors"
                if summaries[id].counts["known"]
                else "every case was unsupported or undefined"
            )
    unpublished = [
        f"{id} has no published value. {method.unpublished}"
        for id, method in BY_ID.items()
        if method.unpublished and id not in not_covered
    ]
    return Record(
        format="refimpl-evidence",
        format_version=FORMAT_VERSION,
        kind=kind,
        outcome=_outcome(list(summaries.values()), deviations, shortfalls, comparisons),
        shortfalls=list(shortfalls),
        finished=utc_now(),
        environment=describe_environment(),
        counts=counts,
        methods=list(summaries.values()),
        not_covered=not_covered,
        notes=[*notes, *unpublished],
        deviations=list(deviations),
        comparisons=comparisons,
        **details,
    )


def _outcome(
    summaries: Sequence[MethodSummary],
    deviations: Sequence[Deviation],
    shortfalls: Sequence[str],
    comparisons: Sequence[Comparison],
) -> Outcome:
    stale = any(deviation.status in ("exceeded", "vanished") for deviation in deviations)
    if stale or any(map(fails_the_run, summaries)):
        return "failed"
    if not any(map(was_compared, summaries)) and not lacks_reference(comparisons):
        return "nothing_compared"
    return "incomplete" if shortfalls else "passed"


def _summarise(comparisons: Sequence[Comparison]) -> dict[str, MethodSummary]:
    summaries: dict[str, MethodSummary] = {}
    previous_inputs = None
    for comparison in comparisons:
        if (summary := summaries.get(comparison.method)) is None:
            summary = summaries[comparison.method] = MethodSummary(
                method=comparison.method, cases=0, counts=dict.fromkeys(VERDICTS, 0)
            )
        summary.counts[comparison.verdict] += 1
        summary.cases += comparison.inputs is not previous_inputs
        previous_inputs = comparison.inputs
        # The distance from a published value is its rounding, and says nothing of accuracy.
        if comparison.against == "published":
            continue
        error, digits = comparison.error, comparison.correct_digits
        if error is not None and (summary.worst_error is None or error > summary.worst_error):
            summary.worst_error = error
        fewest = summary.fewest_correct_digits
        if digits is not None and (fewest is None or digits < fewest):
            summary.fewest_correct_digits = digits
    return {id: summaries[id] for id in (*BY_ID, *summaries) if id in summaries}
