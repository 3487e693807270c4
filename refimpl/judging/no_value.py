"""The verdicts where the method has no value.

A refusal is right there. A number is shown, and fails only if it is impossible, or claims what no
other method finds in the same data.
"""

from collections.abc import Iterator, Mapping, Sequence
from math import inf, isclose, isnan, nextafter

import numpy as np

from refimpl.catalog import BY_ID, Method
from refimpl.catalog.model import LIMITS
from refimpl.core.arguments import as_list
from refimpl.core.batch import compute_cases
from refimpl.core.case import Case, Printed, number, open_side, with_defaults
from refimpl.core.counts import empty_tables
from refimpl.evidence.record import Comparison
from refimpl.judging.target_verdicts import Judged
from refimpl.judging.tolerances import DEFAULT_TOLERANCE

SIGNIFICANCE = 0.05
CONVENTION = "the target follows a convention: "

Values = Mapping[str, float]

_NO_NUMBER = (None, "nan")
_PADDINGS = {
    "0.5 is added to every cell": (0.5, 1.0),
    "0.5 is added to each x and n": (0.5, 0.5),
}


def judge_without_value(judged: Sequence[Judged]) -> None:
    """Settle, in place, the cases on which the method has no value."""
    answering = {one.case.method for one in judged if not one.is_declined}
    _excuse_refusals([one for one in judged if _may_be_excused(one, answering)])
    for one in judged:
        if one.reference and one.reference.reason and (given := _numbers_given(one)):
            _judge_numbers(one, given)


def main_results(method: Method) -> tuple[str, ...]:
    """The results without which a method was not checked."""
    return {"interval": LIMITS, "test": ("p_value",)}.get(method.kind, method.results)


def is_number_without_value(one: Comparison) -> bool:
    """Whether the target gave a number, so far without fault, where the method has none."""
    return one.verdict == "undefined" and one.expected == "nan" and one.observed not in _NO_NUMBER


def _may_be_excused(one: Judged, answering: set[str]) -> bool:
    if not (one.answer.is_refusal or (one.is_declined and one.case.method in answering)):
        return False
    method = BY_ID[one.case.method]
    return (bool(method.undefined) and not method.cost.enumerates) or _is_empty(method, one.case)


def _is_empty(method: Method, case: Case) -> bool:
    counts = {name: np.array([*map(number, as_list(case.inputs[name]))]) for name in method.counts}
    return bool(counts) and bool(empty_tables(method, counts))


def _excuse_refusals(refused: Sequence[Judged]) -> None:
    for one, reference in zip(refused, compute_cases([r.case for r in refused]), strict=True):
        names = main_results(BY_ID[one.case.method])
        if not reference.failed and all(isnan(reference.values[name]) for name in names):
            (whole,) = one.comparisons
            whole.verdict = "undefined"
            whole.note = f"{reference.reason}; the target refuses: {one.answer.message}"


def _numbers_given(one: Judged) -> dict[str, Comparison]:
    return {c.quantity: c for c in one.comparisons if is_number_without_value(c)}


def _claimed(value: float | Printed) -> float:
    """A bound claims what lies just beyond it: <0.05 is significant."""
    if not isinstance(value, Printed):
        return value
    return nextafter(value.value, {"<": -inf, "=": value.value, ">": inf}[value.relation])


def _judge_numbers(one: Judged, given: Mapping[str, Comparison]) -> None:
    method = BY_ID[one.case.method]
    values = {name: _claimed(one.answer.values[name]) for name in given}
    main = {name: values[name] for name in main_results(method) if name in values}
    if method.kind == "interval":
        convention, fault = _on_interval(method, one, main)
        if "estimate" in values and _is_outside(method, values["estimate"]):
            _fail(given["estimate"], "is outside the parameter's range")
    elif method.kind == "test" and main:
        convention, fault = _on_p_value(method, one.case, main["p_value"])
    else:
        return
    for name in main:
        if fault:
            _fail(given[name], fault)
        elif convention:
            given[name].note += f"; {CONVENTION}{convention}"


def _fail(comparison: Comparison, fault: str) -> None:
    comparison.verdict = "fail"
    comparison.note = f"the method has no value ({comparison.note}), and the target's {fault}"


def _is_outside(method: Method, value: float) -> bool:
    low, high = method.parameter_range
    return not low - DEFAULT_TOLERANCE <= value <= high + DEFAULT_TOLERANCE


def _on_p_value(method: Method, case: Case, p_value: float) -> tuple[str, str]:
    """Return the convention that it follows and what is wrong with it; at most one is not empty."""
    if not -DEFAULT_TOLERANCE <= p_value <= 1 + DEFAULT_TOLERANCE:
        return "", "p-value is no probability"
    if p_value >= SIGNIFICANCE:
        return "the p-value is 1" if p_value == 1 else "", ""
    if any(values["p_value"] < SIGNIFICANCE for _, values in rival_results(method, case)):
        return "", ""
    return "", "p-value is significant, which that of no other test is"


def _on_interval(method: Method, one: Judged, given: Values) -> tuple[str, str]:
    low, high = method.parameter_range
    open_limit = open_side(one.case.inputs)
    shown = {name: value for name, value in given.items() if name != open_limit}
    if not shown:
        return "", ""
    is_complete = all(name in shown or name == open_limit for name in LIMITS)
    lower, upper = shown.get("lower", low), shown.get("upper", high)
    for text, values in padded_results(method, one.case):
        if _fits(one, shown, values):
            return text, ""
    if lower > upper:
        return "", "limits are crossed"
    must_be_inside = with_defaults(one.case)["clip"] or high == inf
    if must_be_inside and (_is_outside(method, lower) or _is_outside(method, upper)):
        return "", "limits are outside the parameter's range"
    if (lower, upper) == (low, high):
        return "the interval is the whole range" if is_complete else "", ""
    rivals = list(rival_results(method, one.case))
    for rival, values in rivals:
        if is_complete and lower < upper and _fits(one, shown, values):
            return f"the limits are those of {rival.id}", ""
    if lower == upper and high == inf:
        return "", "interval has no width"
    return "", _overclaim(method, lower, upper, [values for _, values in rivals])


def _overclaim(method: Method, lower: float, upper: float, others: Sequence[Values]) -> str:
    null = method.no_effect
    if lower > null and not any(values["lower"] > null for values in others):
        return f"interval lies above {null:g}, which that of no other method does"
    if upper < null and not any(values["upper"] < null for values in others):
        return f"interval lies below {null:g}, which that of no other method does"
    if others and not any(v["lower"] <= upper and lower <= v["upper"] for v in others):
        return "interval overlaps that of no other method"
    return ""


def _fits(one: Judged, shown: Values, values: Values) -> bool:
    def allowed(name: str) -> float:
        return max(DEFAULT_TOLERANCE, getattr(one.answer.values[name], "step", 0.0) / 2)

    return all(
        isclose(value, values[name], rel_tol=DEFAULT_TOLERANCE, abs_tol=allowed(name))
        for name, value in shown.items()
    )


def padded_results(method: Method, case: Case) -> Iterator[tuple[str, Values]]:
    if method.whole_counts or method.has_lists:
        return
    for text, (to_events, to_total) in _PADDINGS.items():
        added = {name: to_total if name[0] == "n" else to_events for name in method.counts}
        counts = {name: number(case.inputs[name]) + added[name] for name in added}
        (reference,) = compute_cases([Case(method.id, case.inputs | counts)])
        if not reference.failed:
            yield text, reference.values


def rival_results(method: Method, case: Case) -> Iterator[tuple[Method, Values]]:
    """The other methods that answer the same question, and have a value on this table."""
    usual = with_defaults(Case(method.id, {}))
    question = {
        name: value
        for name, value in case.inputs.items()
        if name in (*method.counts, "level", "alternative", "null") and value != usual.get(name)
    }
    for rival in BY_ID.values():
        if (
            rival is not method
            and (rival.design, rival.measure) == (method.design, method.measure)
            and question.keys() <= set(rival.inputs)
            and ("null" not in question or rival.null_measure == method.null_measure)
            and not rival.cost.enumerates
        ):
            (reference,) = compute_cases([Case(rival.id, question)])
            if not reference.failed and not any(
                isnan(reference.values[name]) for name in main_results(rival)
            ):
                yield rival, reference.values
