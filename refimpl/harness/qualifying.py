"""What must be said beside the verdict of a check: its shortfalls, and the limits of a pass."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from refimpl.catalog import BY_ID, methods
from refimpl.catalog.suites import FIRST_SUITE, LATEST_SUITE
from refimpl.core.accuracy import ENGINE_TOLERANCE, UNDERFLOW
from refimpl.core.case import Printed, inputs_text, open_side
from refimpl.diagnosis.declined import declined_words
from refimpl.evidence.excerpts import lacks_reference
from refimpl.evidence.record import Comparison, Strength
from refimpl.evidence.renderings.wording import counted, some
from refimpl.harness.answers import Answered
from refimpl.harness.request import Request
from refimpl.judging.judge import Judgement
from refimpl.judging.no_value import CONVENTION, is_number_without_value, main_results
from refimpl.judging.scope import Scope
from refimpl.judging.tolerances import (
    DEFAULT_RELATIVE_TOLERANCE,
    DEFAULT_TOLERANCE,
    NEGLIGIBLE_ERROR,
    Criteria,
    is_judged_in_ratio,
    percent,
)

MOST_KINDS_DECLINED = 6

_MAIN = {id: main_results(method) for id, method in BY_ID.items()}


@dataclass
class Qualifications:
    shortfalls: list[str]
    limits: list[str]
    mostly_declined: list[str]


def qualify(
    request: Request, answered: Answered, judgement: Judgement, strength: Sequence[Strength]
) -> Qualifications:
    criteria = request.rules.criteria
    shortfalls = list(answered.incomplete)
    hiding = []
    if criteria.suite > FIRST_SUITE:
        hiding = [scope for scope in judgement.scopes if scope.is_mostly_declined]
        shortfalls += _shortfalls(request.selection.patterns, judgement, hiding)
    if criteria.strict:
        shortfalls += _strict_shortfalls(judgement, strength)
    compared = {c.method for c in judgement.comparisons if c.verdict == "pass"}
    limits = [
        *_declined(judgement),
        *answered.unchecked,
        *_numbers_without_value(judgement.comparisons),
        *_accepted(judgement),
        *_loose_tolerances(criteria, compared),
        *_rounding(judgement),
        *_small_values(judgement),
    ]
    if criteria.suite < LATEST_SUITE:
        limits.append(f"it is suite {criteria.suite}, and the latest is {LATEST_SUITE}")
    return Qualifications(shortfalls, limits, [scope.method.id for scope in hiding])


def _shortfalls(
    patterns: Sequence[str], judgement: Judgement, hiding: Sequence[Scope]
) -> Iterator[str]:
    compared = {
        c.method
        for c in judgement.comparisons
        if c.verdict in ("pass", "fail", "known")
        and (c.verdict != "known" or c.error is not None)
        and _is_main_result(c)
    }
    for pattern in patterns:
        if compared.isdisjoint(method.id for method in methods(pattern)):
            yield f"no limit or p-value was compared for --method {pattern}"
    if not (compared or patterns or any(one.answer.partial for one in judgement.judged)):
        yield "no limit or p-value was compared"
    if beyond := lacks_reference(judgement.comparisons):
        yield (
            f"refimpl cannot compute {counted(len(beyond), 'case')}, such as "
            f"{inputs_text(beyond[0].inputs)} ({beyond[0].note.partition('. ')[0]})"
        )
    shares = [
        f"{scope.small_asked - scope.small_answered:,} of {scope.small_asked:,} "
        f"for {scope.method.id}"
        for scope in hiding
    ]
    if shares:
        yield f"the target declined most small tables: {some(shares)}"


def _is_main_result(one: Comparison) -> bool:
    return one.quantity in _MAIN.get(one.method, ()) and one.quantity != open_side(one.inputs)


def _strict_shortfalls(judgement: Judgement, strength: Sequence[Strength]) -> Iterator[str]:
    if declined := judgement.declined_small_tables:
        names = list(dict.fromkeys(one.method for one in declined))
        yield f"--strict allows no declined small table ({len(declined):,} for {some(names)})"
    if weak := [s.method for s in strength if any(not one.accepted_by for one in s.missed)]:
        yield f"--strict allows no mistake or rival that would have passed too ({some(weak)})"


def _declined(judgement: Judgement) -> Iterator[str]:
    if words := declined_words(judgement.scopes):
        cases = sum(len(scope.declined) for scope in judgement.scopes if scope.answered)
        kinds = some(words, MOST_KINDS_DECLINED, "; ")
        yield f"the target declined {counted(cases, 'case')} ({kinds})"
    if whole := [scope.method.id for scope in judgement.scopes if not scope.answered]:
        names = some(whole) if len(whole) <= 2 else counted(len(whole), "method")
        yield f"the target declined every case of {names}"


def _numbers_without_value(comparisons: Sequence[Comparison]) -> Iterator[str]:
    given = [c for c in comparisons if is_number_without_value(c) and _is_main_result(c)]
    conventions = Counter(c.note.partition(CONVENTION)[2] for c in given)
    if named := [text for text, _ in conventions.most_common() if text]:
        yield f"it follows a convention where the method has no value ({some(named, 2, '; ')})"
    if others := [c for c in given if CONVENTION not in c.note]:
        first = others[0]
        yield (
            f"where the method has no value, the target gave {counted(len(others), 'number')}, "
            f"such as {first.quantity}={first.observed} for {first.method} "
            + inputs_text(first.inputs)
        )


def _accepted(judgement: Judgement) -> Iterator[str]:
    if ids := [id for id, one in judgement.deviations.items() if one.status == "applies"]:
        yield f"{counted(len(ids), 'accepted deviation')} ({some(ids)})"


def _loose_tolerances(criteria: Criteria, compared: set[str]) -> Iterator[str]:
    tolerances = [criteria.tolerances[id] for id in compared]
    if (loosest := max((one.value for one in tolerances), default=0)) > DEFAULT_TOLERANCE:
        yield f"the tolerance {loosest:g} is looser than the default, {DEFAULT_TOLERANCE:g}"
    loosest = max((one.relative or 0 for one in tolerances), default=0)
    if loosest > DEFAULT_RELATIVE_TOLERANCE:
        yield (
            f"the relative tolerance {percent(loosest)} is looser than the default, "
            f"{percent(DEFAULT_RELATIVE_TOLERANCE)}"
        )


def _rounding(judgement: Judgement) -> Iterator[str]:
    steps: dict[str, set[float]] = {}
    for one in judgement.judged:
        for name, value in one.answer.values.items():
            if isinstance(value, Printed) and one.comparisons[0].subject == "target":
                steps.setdefault("" if name in _MAIN[one.case.method] else name, set()).add(
                    value.step
                )
    if any(0 in found for found in steps.values()):
        yield "some results are only bounds, such as <0.0001"
    shown, main = [], max(steps.get("", {0}))
    for name, found in sorted(steps.items()):
        if (coarsest := max(found)) > max(2 * NEGLIGIBLE_ERROR, main if name else 0):
            decimals = counted(max(0, -int(f"{coarsest:e}".partition("e")[2])), "decimal")
            as_few = "as few as " * (len(found - {0}) > 1)
            shown.append(f"{as_few}{decimals}{f' for the {name}' if name else ''}")
    # A finished table shows percentages, so that a count of decimals would mislead.
    is_table = any(one.answer.partial for one in judgement.judged)
    if shown:
        detail = "" if is_table else f" ({'; '.join(shown)})"
        yield f"rounded results were judged at the digits shown{detail}"


def _small_values(judgement: Judgement) -> Iterator[str]:
    """Passes whose error is negligible, or within the user's tolerance, yet large in ratio."""
    largest: dict[str, list[float]] = {}
    for one in judgement.judged:
        for c in one.comparisons:
            if c.verdict != "pass" or not c.error or (c.correct_digits or 0) > 2:
                continue
            size, method = abs(float(c.expected or 0)), BY_ID[c.method]
            is_p_value = c.quantity == "p_value"
            if (
                is_judged_in_ratio(method, c.quantity)
                and not isinstance(one.answer.values[c.quantity], Printed)
                and size > (UNDERFLOW if is_p_value else ENGINE_TOLERANCE)
                and c.error * max(1, size) > DEFAULT_RELATIVE_TOLERANCE * size
            ):
                largest.setdefault("p-value" if is_p_value else "limit", []).append(size)
    for noun, sizes in largest.items():
        yield (
            f"{counted(len(sizes), noun)} of up to {max(sizes):.1g} passed with an error above "
            f"{percent(DEFAULT_RELATIVE_TOLERANCE)} of the value"
        )
