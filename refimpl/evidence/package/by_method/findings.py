"""What each check found for each method."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from refimpl.catalog import BY_ID, Method
from refimpl.core.case import Case, value_text, with_defaults
from refimpl.errors import InputError
from refimpl.evidence.excerpts import NOT_OFFERED, by_case, was_compared
from refimpl.evidence.failures import FailureGroup
from refimpl.evidence.package.combination import Combination, EnvironmentResult
from refimpl.evidence.record import Comparison, MethodSummary, Record
from refimpl.evidence.renderings.failures import headline
from refimpl.evidence.renderings.wording import counted, subject_text

Word = Literal["agrees", "differs by convention", "differs", "not offered", "not checked"]

# These choose the question. The other options choose among conventions for answering it.
_QUESTION = ("level", "alternative", "null", "scores")
_SIDE_RESULTS = ("estimate", "statistic")


@dataclass(frozen=True)
class Finding:
    word: Word
    detail: str = ""
    cases: int = 0
    """Those that the target did not decline."""
    differing: int = 0


@dataclass(frozen=True)
class MethodTable(Combination):
    software: list[str] = field(default_factory=list)
    findings: dict[str, dict[str, Finding]] = field(default_factory=dict)
    """By method, then by software. Methods that no check touched are left out."""


def tabulate(rows: list[EnvironmentResult]) -> MethodTable:
    """Runs of one version share a column, unless they have a method in common."""
    columns: dict[str, dict[str, Finding]] = {}
    absent: dict[str, set[str]] = {}
    for row in rows:
        if not (record := row.record):
            continue
        if record.kind != "check":
            raise InputError(f"--by method takes checks, and {row.directory} is a validation.")
        name, found = subject_text(record.subject), _findings(record)
        if not found.keys().isdisjoint(columns.get(name, ())):
            name = f"{name} ({row.directory})"
        columns.setdefault(name, {}).update(found)
        absent.setdefault(name, set()).update(_declined_or_absent(record))
    findings = {
        id: {
            name: column.get(id) or Finding("not offered" if id in absent[name] else "not checked")
            for name, column in columns.items()
        }
        for id in BY_ID
        if any(id in column for column in columns.values())
    }
    return MethodTable(rows, list(columns), findings)


def _declined_or_absent(record: Record) -> list[str]:
    """Of the methods without a finding, those that the run did not just leave out."""
    absent = [id for id, reason in record.not_covered.items() if reason == NOT_OFFERED]
    return [*absent, *(summary.method for summary in record.methods)]


def _findings(record: Record) -> dict[str, Finding]:
    cases: dict[str, list[list[Comparison]]] = {}
    for case in by_case(record.comparisons):
        cases.setdefault(case[0].method, []).append(case)
    groups = {group.method: group for group in record.failures}
    return {
        summary.method: _finding(record, summary, cases[summary.method], groups.get(summary.method))
        for summary in record.methods
        if summary.method in BY_ID and not all(map(_is_declined, cases[summary.method]))
    }


def _is_declined(case: Sequence[Comparison]) -> bool:
    """Where the method has no value, a case that was declined is `undefined` as a whole."""
    return not case[0].quantity and case[0].verdict in ("unsupported", "undefined")


def _finding(
    record: Record,
    summary: MethodSummary,
    cases: list[list[Comparison]],
    group: FailureGroup | None,
) -> Finding:
    answered = sum(not _is_declined(case) for case in cases)
    differing = sum(any(c.verdict in ("fail", "error", "known") for c in case) for case in cases)
    if group:
        detail = headline(record, group).removeprefix(f"{group.method}: ")
        word: Word = "differs by convention" if _is_conventional(group) else "differs"
        return Finding(word, detail, answered, differing)
    if differing:
        accepted = f"{counted(differing, 'case')}, accepted by a deviations file."
        return Finding("differs", accepted if summary.counts["known"] else "", answered, differing)
    if summary.mostly_declined:
        return Finding("not checked", "the target declined most small tables.", answered)
    if not was_compared(summary):
        return Finding("not checked", "the method has no value on any of its cases.", answered)
    if all(c.quantity in _SIDE_RESULTS for case in cases for c in case if c.verdict == "pass"):
        return Finding("not checked", "no limit or p-value was compared.", answered)
    if followed := _other_conventions(BY_ID[summary.method], cases):
        return Finding("differs by convention", f"it agrees with {', '.join(followed)}.", answered)
    return Finding("agrees", "", answered)


def _is_conventional(group: FailureGroup) -> bool:
    is_explained = not (group.errors or group.unexplained) and bool(group.explanations)
    return is_explained and all(cause.is_convention for cause in group.explanations)


def _other_conventions(method: Method, cases: Iterable[list[Comparison]]) -> list[str]:
    """The options under which it answers a question that it declines under the defaults."""
    defaults = with_defaults(Case(method.id, {}))
    declined, answered = set(), []
    for case in cases:
        inputs = defaults | case[0].inputs
        question = repr([inputs.get(name) for name in (*method.counts, *_QUESTION)])
        chosen = [
            f"{name}={value_text(value)}"
            for name, value in inputs.items()
            if name not in (*method.counts, *_QUESTION) and value != defaults.get(name)
        ]
        if not chosen and case[0].verdict == "unsupported":
            declined.add(question)
        elif len(chosen) == 1 and not _is_declined(case):
            answered.append((question, chosen[0]))
    return sorted({option for question, option in answered if question in declined})
