"""Picking out of a record's comparisons what the renderings show."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter

from refimpl.evidence.record import Comparison, Deviation, MethodSummary, Record, Verdict

FAILING: tuple[Verdict, ...] = ("fail", "error")
NOT_OFFERED = "the target does not have it"
"""One reason why a method is not covered."""

_CASE = attrgetter("method", "case", "source", "inputs")


def by_case(comparisons: Iterable[Comparison]) -> Iterator[list[Comparison]]:
    return (list(group) for _, group in groupby(comparisons, _CASE))


def by_result(comparisons: Iterable[Comparison]) -> Iterator[list[Comparison]]:
    """Join the comparisons of one result of one case: a validation makes up to three."""
    for case in by_case(comparisons):
        results: dict[str, list[Comparison]] = {}
        for comparison in case:
            results.setdefault(comparison.quantity, []).append(comparison)
        yield from results.values()


def failing(record: Record) -> list[Comparison]:
    return [comparison for comparison in record.comparisons if comparison.verdict in FAILING]


def errata(record: Record) -> list[Comparison]:
    """One comparison for each published value that is recorded as wrong and still is."""
    noted = (c for c in record.comparisons if c.printed is not None and c.verdict == "known")
    return [result[0] for result in by_result(noted)]


def unpublished(record: Record) -> set[str]:
    """The methods on which a validation could only hold one engine against the other."""
    if record.kind != "validate":
        return set()
    published = {c.method for c in record.comparisons if c.against == "published"}
    return {summary.method for summary in record.methods} - published


def failing_deviations(record: Record) -> list[Deviation]:
    return [entry for entry in record.deviations if entry.status in ("exceeded", "vanished")]


def has_failures(part: Record | MethodSummary) -> bool:
    return any(part.counts[verdict] for verdict in FAILING)


def fails_the_run(summary: MethodSummary) -> bool:
    return has_failures(summary) and not summary.mostly_declined


def was_compared(part: Record | MethodSummary) -> bool:
    """A crash or a NaN that a deviation accepts is no comparison: no number was judged."""
    if isinstance(part, Record):
        return any(map(was_compared, part.methods))
    has_known_number = part.counts["known"] > 0 and part.worst_error is not None
    return has_failures(part) or part.counts["pass"] > 0 or has_known_number


def lacks_reference(comparisons: Iterable[Comparison]) -> list[Comparison]:
    """The cases that the target answered and refimpl could not."""
    return [c for c in comparisons if c.verdict == "unsupported" and c.subject != "target"]
