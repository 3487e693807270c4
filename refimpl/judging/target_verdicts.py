"""The verdicts on a target's answer to one case."""

from dataclasses import dataclass, replace
from math import floor, inf, isfinite, log10
from sys import float_info

from refimpl.catalog import BY_ID, Method
from refimpl.catalog.model import LIMITS
from refimpl.catalog.paired.studies import WHOLE_RESULTS
from refimpl.catalog.suites import FIRST_SUITE
from refimpl.core.accuracy import ENGINE_TOLERANCE, UNDERFLOW, correct_digits
from refimpl.core.batch import Reference
from refimpl.core.case import Answer, Case, Printed, open_side
from refimpl.evidence.record import Comparison
from refimpl.judging.tolerances import Criteria, Tolerance, percent

PRINTED_REASON = "half a unit of the column's last place"
STRICT_ONLY = "it fails only under --strict"

_EXACT = Tolerance(0.0, "a number of pairs must be exact")
_EVERY_DIGIT = Tolerance(ENGINE_TOLERANCE, "every printed digit must be right")


@dataclass(slots=True)
class Judged:
    case: Case
    answer: Answer
    reference: Reference | None
    comparisons: list[Comparison]

    @property
    def is_declined(self) -> bool:
        return self.answer.status == "unsupported" and self.comparisons[0].verdict == "unsupported"


def judge_answer(
    case: Case, answer: Answer, reference: Reference | None, criteria: Criteria
) -> list[Comparison]:
    """`reference` is None for a case that the target did not answer."""
    if reference is None:
        whole = _unjudged(case, answer, "")
        whole.verdict = "unsupported" if answer.status == "unsupported" else "error"
        whole.note = answer.message
        return [whole]
    if reference.failed:
        whole = _unjudged(case, answer, "")
        whole.subject, whole.note = "float64", f"there is no reference value: {reference.reason}"
        if criteria.suite > FIRST_SUITE:  # the target is not to blame
            whole.verdict = "unsupported"
        return [whole]
    method = BY_ID[case.method]
    open_limit = open_side(case.inputs)
    comparisons = []
    for quantity, expected in reference.values.items():
        observed = answer.values.get(quantity)
        if observed is None and not _is_essential(method, quantity, open_limit, answer):
            continue
        comparison = _unjudged(case, answer, quantity)
        comparisons.append(comparison)
        comparison.expected = repr(expected)
        if observed is not None:
            comparison.observed = observed.text if isinstance(observed, Printed) else repr(observed)
        if expected != expected:
            comparison.verdict, comparison.note = "undefined", reference.reason or ""
        elif observed is None:
            comparison.note = f"the target gave no {quantity}"
        elif quantity == open_limit and observed != expected and _is_left_open(quantity, observed):
            comparison.verdict, comparison.note = "undefined", "the open side of the interval"
        elif quantity in WHOLE_RESULTS:
            exactly = replace(observed, step=0.0) if isinstance(observed, Printed) else observed
            _judge_value(comparison, exactly, expected, _EXACT)
        else:
            tolerance = criteria.tolerance(method, quantity, expected)
            if answer.partial and criteria.tolerances[method.id].is_default:
                tolerance = _EVERY_DIGIT
            _judge_value(comparison, observed, expected, tolerance)
            if criteria.strict and quantity == "p_value" and comparison.verdict == "pass":
                _judge_strictly(comparison, expected, criteria.strict)
    return comparisons


def _unjudged(case: Case, answer: Answer, quantity: str) -> Comparison:
    return Comparison(
        method=case.method,
        inputs=case.inputs,
        case=case.id,
        source=case.source,
        quantity=quantity,
        subject="target",
        against="float64",
        verdict="error",
        warnings=answer.warnings,
    )


def _is_essential(method: Method, quantity: str, open_limit: str | None, answer: Answer) -> bool:
    """An interval must not pass on its estimate alone, a test on its statistic, nor a plan on
    anything but what it solves for.
    """
    if answer.partial:
        return False
    if method.kind == "interval":
        return quantity in LIMITS and quantity != open_limit
    if method.kind == "test":
        return quantity == "p_value"
    if method.kind == "planning":
        return quantity in ("n", "width") and quantity not in method.inputs
    return answer.values.keys().isdisjoint(method.results)


def _is_left_open(limit: str, observed: float | Printed) -> bool:
    return observed != observed or observed == (-inf if limit == "lower" else inf)


def _judge_value(
    comparison: Comparison, observed: float | Printed, expected: float, tolerance: Tolerance
) -> None:
    value, step = observed, 0.0
    if isinstance(observed, Printed):
        if observed.relation != "=":
            holds = (
                expected < observed.value if observed.relation == "<" else expected > observed.value
            )
            comparison.verdict = "pass" if holds else "fail"
            comparison.tolerance_reason = "printed as a bound"
            return
        value, step = observed.value, observed.step
    assert not isinstance(value, Printed)
    comparison.tolerance, comparison.tolerance_reason = tolerance.value, tolerance.reason
    if not (isfinite(value) and isfinite(expected)):
        comparison.verdict = "pass" if value == expected else "fail"
        if value != expected:
            comparison.correct_digits = 0.0
        return
    scale = max(1.0, abs(expected))
    if step and step / 2 / scale >= tolerance.value:
        comparison.tolerance, comparison.tolerance_reason = step / 2 / scale, PRINTED_REASON
    comparison.error = min(abs(value - expected) / scale, float_info.max)
    # A value halfway between two printed ones may round either way, and the reference is inexact.
    allowed = max(tolerance.value, step / 2 / scale + ENGINE_TOLERANCE)
    comparison.verdict = "pass" if comparison.error <= allowed else "fail"
    digits = correct_digits(comparison.quantity, value, expected)
    if not step:
        comparison.correct_digits = digits
    elif value:
        shown = max(1, floor(log10(abs(value))) - round(log10(step)) + 1)
        comparison.correct_digits = min(digits, float(shown))
    elif comparison.verdict == "fail":
        comparison.correct_digits = 0.0


def _judge_strictly(comparison: Comparison, expected: float, share: float) -> None:
    """No size and no rounding excuses a p-value. A bound shows no digit of it."""
    allowed = max(share * expected, UNDERFLOW)
    if comparison.tolerance is None or allowed < comparison.tolerance:
        comparison.tolerance = allowed
        comparison.tolerance_reason = f"{percent(share)} of a p-value of any size (--strict)"
    if comparison.error is None or comparison.error > allowed:
        comparison.verdict, comparison.note = "fail", STRICT_ONLY
