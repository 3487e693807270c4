"""What a target declined, and whether that is an honest limit of its scope.

Declining a method, an option, fractional counts or large sizes is. Declining small tables under
options that it otherwise answers is how a fault hides.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from refimpl.catalog import BY_ID, Method
from refimpl.core.case import Case, with_defaults
from refimpl.judging.target_verdicts import Judged
from refimpl.suite.sweep.tables import is_small

# So few answers among over ten times as many small tables show nothing, whatever their options.
MOST_TOKEN_ANSWERS, TOKEN_SHARE = 3, 10


@dataclass
class Scope:
    """The cases of a method of which the target declined some."""

    method: Method
    answered: list[Case] = field(default_factory=list)
    declined: list[Judged] = field(default_factory=list)
    small_declined: list[Judged] = field(default_factory=list)
    """The small tables of whole counts among them whose options are not the reason."""
    small_answered: int = 0
    small_asked: int = 0

    @property
    def is_mostly_declined(self) -> bool:
        is_token = len(self.answered) <= MOST_TOKEN_ANSWERS < self.small_asked / TOKEN_SHARE
        return is_token or len(self.small_declined) > self.small_answered


def scopes(judged: Sequence[Judged]) -> list[Scope]:
    found = {o.case.method: Scope(BY_ID[o.case.method]) for o in judged if o.is_declined}
    for one in judged if found else ():
        if scope := found.get(one.case.method):
            if one.is_declined:
                scope.declined.append(one)
            elif one.answer.status != "unsupported":
                scope.answered.append(one.case)
    for scope in found.values():
        if scope.answered:
            _find_small_tables(scope)
    return list(found.values())


def has_whole_counts(method: Method, case: Case) -> bool:
    counts = [case.inputs[name] for name in method.counts]
    items = (item for count in counts for item in (count if isinstance(count, list) else [count]))
    return all(isinstance(item, int) for item in items)


def options_of(method: Method, case: Case) -> dict[str, Any]:
    """All lists count as one value of an option, since their length goes with the table."""
    options = {k: v for k, v in with_defaults(case).items() if k not in method.counts}
    return {name: list if isinstance(value, list) else value for name, value in options.items()}


def _find_small_tables(scope: Scope) -> None:
    method = scope.method

    def counts(case: Case) -> str:
        return str([case.inputs[name] for name in method.counts])

    def is_small_table(case: Case) -> bool:
        return (
            bool(method.counts) and has_whole_counts(method, case) and is_small(method, case.inputs)
        )

    scope.small_answered = sum(map(is_small_table, scope.answered))
    scope.small_asked = scope.small_answered + sum(is_small_table(o.case) for o in scope.declined)
    # Large tables may have had levels and nulls of their own.
    numbers = {option.name for option in method.options if option.kind == "number"}
    ignored = set() if scope.small_answered else numbers

    def options(case: Case) -> frozenset[Any]:
        return frozenset((k, v) for k, v in options_of(method, case).items() if k not in ignored)

    answered_options, answered_tables = (set(map(key, scope.answered)) for key in (options, counts))
    scope.small_declined = [
        one
        for one in scope.declined
        if is_small_table(one.case)
        and options(one.case) in answered_options
        # Software that always clips can answer clip=false only where that changes nothing.
        and not (one.case.inputs.get("clip") is False and counts(one.case) in answered_tables)
    ]
