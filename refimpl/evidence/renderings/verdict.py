"""The verdict's own line: why the outcome is what it is, and what a pass does not show."""

from refimpl.evidence.excerpts import failing_deviations, has_failures, lacks_reference
from refimpl.evidence.record import Record, Strength
from refimpl.evidence.renderings.wording import counted, some


def verdict_text(record: Record) -> str:
    shortfalls = "; ".join(record.shortfalls)
    too_little = f"Too little was compared: {shortfalls}." if shortfalls else ""
    if record.outcome == "failed":
        return _joined(_failure(record), too_little)
    if has_failures(record):
        return _joined(too_little, f"Besides, {_failure(record)}")
    if record.outcome == "nothing_compared":
        return _joined("No result could be compared, so this run shows nothing.", _limits(record))
    return _joined(too_little, _agreement(record), _limits(record), strength_text(record))


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _of_all(record: Record) -> str:
    return f"of {counted(sum(record.counts.values()), 'comparison')}"


def _agreement(record: Record) -> str:
    counts = record.counts
    beyond = record.shortfalls and lacks_reference(record.comparisons)
    words = {
        "known": f"under {'errata' if record.kind == 'validate' else 'accepted deviations'}",
        "undefined": "where the method has no value",
        "unsupported": "declined or beyond refimpl" if beyond else "declined",
    }
    rest = [f"{number:,} {words[v]}" for v, number in counts.items() if number and v in words]
    under = " under --strict" if record.strict and record.passed else ""
    others = f" The rest: {', '.join(rest)}." if rest else ""
    return f"{counts['pass']:,} {_of_all(record)} agreed{under} and none failed.{others}"


def _limits(record: Record) -> str:
    return f"Limits: {'; '.join(record.limits)}." if record.limits else ""


def _failure(record: Record) -> str:
    counts, causes = record.counts, []
    if counts["fail"]:
        errors = f", and {counts['error']:,} ended in an error" if counts["error"] else ""
        causes.append(f"{counts['fail']:,} {_of_all(record)} disagreed{errors}.")
    elif has_failures(record):
        causes.append(f"{counts['error']:,} {_of_all(record)} ended in an error.")
    if stale := len(failing_deviations(record)):
        verb = "holds" if stale == 1 else "hold"
        causes.append(f"{counted(stale, 'accepted deviation')} no longer {verb}.")
    return _joined(*causes) or "The run did not pass."


def strength_text(record: Record) -> str:
    caught = sum(one.caught for one in record.strength)
    weak = [one for one in record.strength if one.missed]
    tried = caught + sum(len(one.missed) for one in weak)
    if not tried:
        return ""
    share = f"{caught:,} of {tried:,}" if weak else f"all {tried:,}"
    text = f"Strength: it would have caught {share} known mistakes and rival methods"
    if len(weak) == 1:
        return f"{text}; {lookalikes_text(record, weak[0], most=3)}."
    if weak:
        named = [f"{one.method} ({some(_ids(one), 2)})" for one in weak]
        return f"{text}; others fit as well for {some(named, 3, '; ')}."
    return f"{text}."


def _ids(strength: Strength) -> list[str]:
    """Rival methods first."""
    return sorted(dict.fromkeys(one.id for one in strength.missed), key=lambda id: "." not in id)


def lookalikes_text(record: Record, strength: Strength, most: int) -> str:
    noun = "row" if record.subject.kind == "results_file" and not record.finished_files else "case"
    these = f"this {noun} fits" if strength.cases == 1 else f"these {strength.cases:,} {noun}s fit"
    names = {
        one.id: one.text if "." in one.id else f'"{one.text}"' for one in strength.missed[::-1]
    }
    return f"{these} {some([names[id] for id in _ids(strength)], most)} as well"
