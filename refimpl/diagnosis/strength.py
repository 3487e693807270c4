"""The strength of a pass: which mistakes and rival methods the same cases would have caught.

Each is computed on the run's own cases, and held against the target's numbers at the run's
tolerance and printed precision. One that changes nothing under the run's options, on any of a few
telling tables, is the same method there and is left out.
"""

from collections.abc import Iterator, Sequence
from math import isfinite, isnan

from refimpl.catalog import BY_ID, Method
from refimpl.catalog.suites import FIRST_SUITE
from refimpl.core.case import Case, subjects
from refimpl.core.progress import Progress
from refimpl.diagnosis.hypotheses import Hypothesis, Predict, Recomputer
from refimpl.diagnosis.mistakes import other_methods, own_mistakes
from refimpl.diagnosis.readings import FLOAT_NOISE, Number, Reading, Values, distance, read_number
from refimpl.evidence.record import Lookalike, Strength
from refimpl.judging.no_value import main_results
from refimpl.judging.scope import options_of
from refimpl.judging.target_verdicts import Judged
from refimpl.judging.tolerances import Criteria, read_criteria
from refimpl.suite.selection import spread
from refimpl.suite.sweep.cases import like

MOST_CASES = 4000
"""Of one method. A sample can only make a pass look weaker than it is."""
MOST_ENUMERATED_CASES = 200
MOST_OPTION_SETS, MOST_ENUMERATED_OPTION_SETS = 24, 6
FIRST_CASES = 2

_STAGE = "Measuring the strength"
_GROWTH = 6


def measure_strength(
    judged: Sequence[Judged], criteria: Criteria, progress: Progress
) -> list[Strength]:
    """For each method that has no failure, and passed on a limit or a p-value."""
    if criteria.suite == FIRST_SUITE:
        return []
    passed: dict[str, list[Judged]] = {}
    failed = set()
    for one in judged:
        verdicts = {c.quantity: c.verdict for c in one.comparisons}
        if not {"fail", "error"}.isdisjoint(verdicts.values()):
            failed.add(one.case.method)
        elif any(verdicts.get(name) == "pass" for name in main_results(BY_ID[one.case.method])):
            passed.setdefault(one.case.method, []).append(one)
    methods = [BY_ID[id] for id in passed if id not in failed]
    correct, usual = Recomputer(quick_only=True), read_criteria()
    strength: list[Strength] = []
    for method in methods:
        progress(_STAGE, len(strength), len(methods))
        strength.append(_measure(method, passed[method.id], correct, usual))
    progress(_STAGE, len(methods), len(methods))
    return strength


def suspects(method: Method) -> list[Hypothesis]:
    return [one for one in (*own_mistakes(method), *other_methods(method)) if not one.imitates]


def _measure(
    method: Method, passed: list[Judged], correct: Recomputer, usual: Criteria
) -> Strength:
    sample = spread(passed, MOST_ENUMERATED_CASES if method.cost.enumerates else MOST_CASES)
    for one in sample:
        if one.reference:
            correct.remember(one.case, one.reference.values)
    readings = [_as_given(one) for one in sample]
    groups = _by_options(method, readings)
    first = [spread(group, FIRST_CASES + 2)[1:-1] or group for group in groups]
    names = {name for reading in readings for name in reading.numbers}
    telling = [case for group in groups for case in like(group[0].case)]
    strength = Strength(method=method.id, cases=len(sample), caught=0)
    witnesses: list[Reading] = []
    for hypothesis in suspects(method):
        predict = hypothesis.distort(correct)
        # Nearly all are caught at once, by the first cases of the commonest options.
        if any(_differs(predict, cases) for cases in first):
            strength.caught += 1
            continue
        if not witnesses:
            own = [reading.case for reading in spread(readings, len(telling) or MOST_CASES)]
            witnesses = as_computed(method, [*own, *telling], names, correct, usual)
        if not any(_differs(predict, cases) for cases in in_rounds(witnesses)):
            continue
        if any(_differs(predict, cases) for cases in in_rounds(readings)):
            strength.caught += 1
        elif any(predict(readings)):  # a slow rival is not computed on large tables
            strength.missed.append(_lookalike(hypothesis))
    return strength


def _by_options(method: Method, readings: Sequence[Reading]) -> list[list[Reading]]:
    """The commonest sets of options, and within each the smaller tables first."""
    groups: dict[str, list[Reading]] = {}
    for reading in sorted(readings, key=lambda one: subjects(method, one.case.inputs)):
        groups.setdefault(str(sorted(options_of(method, reading.case).items())), []).append(reading)
    return sorted(groups.values(), key=len, reverse=True)[
        : MOST_ENUMERATED_OPTION_SETS if method.cost.enumerates else MOST_OPTION_SETS
    ]


def in_rounds(readings: Sequence[Reading], count: int = _GROWTH**2) -> Iterator[Sequence[Reading]]:
    """Growing batches, since a rival may be slow and the first few cases show most."""
    start = 0
    while start < len(readings):
        yield readings[start : start + count]
        start, count = start + count, count * _GROWTH


def _as_given(one: Judged) -> Reading:
    numbers = {}
    for c in one.comparisons:
        if c.verdict == "pass" and c.observed and c.expected:
            relation, value = read_number(c.observed)
            numbers[c.quantity] = Number(value, relation, float(c.expected), c.tolerance or 0.0)
    return Reading(one.case, numbers)


def as_computed(
    method: Method, cases: Sequence[Case], names: set[str], correct: Predict, usual: Criteria
) -> list[Reading]:
    """What correct software gives, to every digit and at the default tolerance."""
    readings = [Reading(case) for case in cases]
    for reading, values in zip(readings, correct(readings), strict=True):
        if not values or all(isnan(values[name]) for name in main_results(method)):
            continue
        reading.numbers = {
            name: Number(value, "=", value, usual.tolerance(method, name, value).value)
            for name, value in values.items()
            if name in names and value == value
        }
    return readings


def _differs(predict: Predict, readings: Sequence[Reading]) -> bool:
    return any(map(is_told_apart, readings, predict(readings)))


def is_told_apart(reading: Reading, predicted: Values | None) -> bool:
    return predicted is not None and any(
        distance(number, predicted[name]) > _allowed(number)
        for name, number in reading.numbers.items()
    )


def _allowed(number: Number) -> float:
    if not isfinite(number.expected):
        return 0.0
    return number.tolerance * (1 + FLOAT_NOISE) * max(1.0, abs(number.expected))


def _lookalike(hypothesis: Hypothesis) -> Lookalike:
    if hypothesis.rival:
        return Lookalike(
            id=hypothesis.rival.id, text=hypothesis.text.removeprefix("the numbers are those of ")
        )
    return Lookalike(id=hypothesis.id, text=hypothesis.text)
