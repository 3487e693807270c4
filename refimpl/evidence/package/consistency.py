"""Does a record agree with itself? The sums are made anew here, not by the code that made them."""

from collections import Counter
from collections.abc import Iterator
from math import isfinite
from operator import attrgetter

from refimpl.core.accuracy import ENGINE_TOLERANCE
from refimpl.evidence.excerpts import (
    failing_deviations,
    fails_the_run,
    has_failures,
    lacks_reference,
    was_compared,
)
from refimpl.evidence.record import VERDICTS, Comparison, Outcome, Record
from refimpl.evidence.renderings.wording import counted, counts_text, result_name

# A verdict allows for the inexactness of float64 on top of the stated tolerance.
PASS_SLACK = 2 * ENGINE_TOLERANCE


def inconsistencies(record: Record) -> Iterator[str]:
    yield from _wrong_counts(record)
    if record.outcome != (outcome := _outcome(record)):
        yield f"its outcome is {record.outcome}, but its counts and deviations make it {outcome}"
    wrong = [c for c in record.comparisons if c.verdict == "pass" and not _could_pass(c)]
    if wrong:
        yield (
            f"it calls {counted(len(wrong), 'comparison')} a pass whose values are not within "
            f"tolerance, the first being {result_name(wrong[0])}"
        )


def _wrong_counts(record: Record) -> Iterator[str]:
    found = Counter(map(attrgetter("method", "verdict"), record.comparisons))
    totals = {v: sum(n for (_, verdict), n in found.items() if verdict == v) for v in VERDICTS}
    if totals != record.counts:
        yield f"it counts {counts_text(record.counts)}, but holds {counts_text(totals)}"
    stated = Counter({(s.method, v): n for s in record.methods for v, n in s.counts.items()})
    if methods := sorted({key[0] for key in stated | found if stated[key] != found[key]}):
        yield (
            f"the counts of {counted(len(methods), 'method')} do not match the comparisons, "
            f"the first being {methods[0]}"
        )


def _outcome(record: Record) -> Outcome:
    if any(map(fails_the_run, record.methods)) or failing_deviations(record):
        return "failed"
    if not was_compared(record):
        return "incomplete" if lacks_reference(record.comparisons) else "nothing_compared"
    is_short = record.shortfalls or has_failures(record) or lacks_reference(record.comparisons)
    return "incomplete" if is_short else "passed"


def _could_pass(comparison: Comparison) -> bool:
    """True of every pass, since no kind of tolerance is looser than the one relative above 1."""
    if comparison.expected is None or comparison.observed is None:
        return False
    try:
        expected, observed = float(comparison.expected), float(comparison.observed)
    except ValueError:
        return any(
            text.startswith(("<", ">")) for text in (comparison.expected, comparison.observed)
        )
    if not (isfinite(expected) and isfinite(observed)):
        return expected == observed
    allowed = (comparison.tolerance or 0.0) * (1 + PASS_SLACK) + PASS_SLACK
    return abs(observed - expected) <= allowed * max(1.0, abs(expected))
