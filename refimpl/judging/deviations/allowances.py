"""Accepting known differences. New, worse and vanished ones fail."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from refimpl.core.case import Case, case_key, inputs_text, with_defaults
from refimpl.core.numbers import exact
from refimpl.evidence.record import Comparison, Deviation, Strength
from refimpl.evidence.renderings.wording import counted
from refimpl.judging.deviations.format import (
    DECLINED,
    NO_NUMBER,
    UNDETECTED,
    DeviationEntry,
    Range,
)
from refimpl.judging.target_verdicts import Judged

Between = tuple[Fraction | float, Fraction | float]


@dataclass
class Allowance:
    entry: DeviationEntry
    methods: frozenset[str]
    bound: float | None
    where: dict[str, Between | str | bool]
    case_keys: frozenset[Any]
    is_for_strict: bool

    @property
    def is_for_results(self) -> bool:
        return self.entry.bound not in (DECLINED, UNDETECTED)

    def outcome(self, status: Any, accepted: int = 0) -> Deviation:
        entry = self.entry
        return Deviation(
            id=entry.id,
            method=entry.method,
            reason=entry.reason,
            bound=_bound_text(self),
            status=status,
            comparisons=accepted,
        )

    def covers(self, case: Case) -> bool:
        if case.method not in self.methods:
            return False
        if self.case_keys and case_key(case) not in self.case_keys:
            return False
        inputs = with_defaults(case) if self.where else {}
        return all(_meets(inputs.get(name), wanted) for name, wanted in self.where.items())

    def concerns(self, comparison: Comparison) -> bool:
        results = self.entry.results
        return comparison.subject == "target" and (not results or comparison.quantity in results)

    def accepts(self, comparison: Comparison) -> bool:
        if self.bound is None or comparison.error is None:
            return self.bound is None and comparison.error is None
        return comparison.error <= self.bound


def _meets(value: Any, wanted: Between | str | bool) -> bool:
    if not isinstance(wanted, tuple):
        return bool(value == wanted)
    values = value if isinstance(value, list) else [value]
    return value is not None and all(wanted[0] <= exact("", one) <= wanted[1] for one in values)


def apply_deviations(
    allowances: Sequence[Allowance], judged: Sequence[Judged]
) -> tuple[list[Deviation], list[str]]:
    """Turn accepted failures into `known`. Return what became of each entry, and notes."""
    scopes = [[one for one in judged if allowance.covers(one.case)] for allowance in allowances]
    # Found before any is marked, so that entries which overlap do not depend on their order.
    accepted = [
        [c for one in scope for c in _failures(allowance, one) if allowance.accepts(c)]
        for allowance, scope in zip(allowances, scopes, strict=True)
    ]
    for allowance, taken in zip(allowances, accepted, strict=True):
        _mark_known(allowance, taken)
    outcomes, notes = [], []
    for allowance, scope, taken in zip(allowances, scopes, accepted, strict=True):
        left = [c for one in scope for c in _failures(allowance, one)]
        errors = [c.error for c in (*taken, *left) if c.error is not None]
        outcome = allowance.outcome("applies", len(taken))
        outcome.worst_error = max(errors, default=None) if allowance.bound else None
        mended = _mended(scope, taken) if allowance.case_keys else []
        if not scope:
            outcome.status = "not_exercised"
        elif left:
            outcome.status = "exceeded"
        elif not taken:
            outcome.status = "vanished"
        elif mended:
            outcome.status = "vanished"
            notes.append(
                f"Deviation {outcome.id}: {len(mended)} of its cases no longer differ, the first "
                f"being {inputs_text(mended[0].inputs)}. Remove them from the file."
            )
        outcomes.append(outcome)
    return outcomes, notes


def accept_declined(
    allowance: Allowance, judged: Sequence[Judged], declined: Sequence[Judged]
) -> Deviation:
    """Mark the declined small tables that the entry covers."""
    taken = [one.comparisons[0] for one in declined if allowance.covers(one.case)]
    for comparison in taken:
        comparison.note = f"deviation {allowance.entry.id} ({comparison.note})"
    was_run = any(allowance.covers(one.case) for one in judged)
    return allowance.outcome(_status(bool(taken), was_run), len(taken))


def accept_lookalikes(allowance: Allowance, strength: Sequence[Strength]) -> Deviation:
    measured = [one for one in strength if one.method in allowance.methods]
    taken = [m for one in measured for m in one.missed if m.id in allowance.entry.lookalikes]
    for lookalike in taken:
        lookalike.accepted_by = allowance.entry.id
    return allowance.outcome(_status(bool(taken), bool(measured)))


def _status(is_needed: bool, was_run: bool) -> str:
    return "applies" if is_needed else "vanished" if was_run else "not_exercised"


def _failures(allowance: Allowance, one: Judged) -> list[Comparison]:
    return [c for c in one.comparisons if c.verdict in ("fail", "error") and allowance.concerns(c)]


def _mended(scope: Sequence[Judged], taken: Sequence[Comparison]) -> list[Case]:
    """A file may hold a case twice. It still differs while either row does."""
    differing = {case_key(Case(one.method, one.inputs)) for one in taken}
    cases = {case_key(one.case): one.case for one in scope}
    return [case for key, case in cases.items() if key not in differing]


def _mark_known(allowance: Allowance, taken: Sequence[Comparison]) -> None:
    for comparison in taken:
        if comparison.verdict != "known":
            detail = f" ({comparison.note})" if comparison.note else ""
            comparison.verdict = "known"
            comparison.note = f"deviation {allowance.entry.id}{detail}"


def _bound_text(allowance: Allowance) -> str:
    entry = allowance.entry
    words = {
        NO_NUMBER: "an error or no finite number",
        DECLINED: "declined small tables",
        UNDETECTED: f"that {', '.join(entry.lookalikes)} would have passed too",
    }
    parts = [words.get(entry.bound, f"error up to {entry.bound}")]
    if allowance.is_for_strict:
        parts.append("under --strict")
    if entry.results:
        parts.append(f"in {', '.join(entry.results)}")
    for name, condition in entry.where.items():
        if isinstance(condition, Range):
            parts.append(f"{name} from {condition.min or 'any'} to {condition.max or 'any'}")
        else:
            parts.append(f"{name}={condition}")
    if entry.cases:
        parts.append(f"on {counted(len(entry.cases), 'listed case')}")
    return "; ".join(parts)
