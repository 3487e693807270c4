"""The verdicts on one golden case: each engine against the source, and against the other."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal

from refimpl.catalog import lookup
from refimpl.core.accuracy import (
    ENGINE_TOLERANCE,
    ENGINE_TOLERANCE_REASON,
    PRECISE_DIGITS,
    correct_digits,
    engine_scale,
    engines_error,
)
from refimpl.core.case import Case
from refimpl.core.compute import compute
from refimpl.core.reasons import NUMERICAL_FAILURE
from refimpl.core.result import bracket_text, number_text
from refimpl.core.scenario import InfeasibleError
from refimpl.errors import RefimplError
from refimpl.evidence.record import Comparison
from refimpl.harness.golden import Expectation, GoldenCase

SPARE_DIGITS = 8
ROUNDING_REASON = "rounds to the printed digits"


@dataclass
class EngineAnswer:
    engine: Literal["float64", "mpmath"]
    digits: int | None
    values: dict[str, str] = field(default_factory=dict)
    brackets: dict[str, tuple[str, str]] = field(default_factory=dict)
    reason: str = ""
    infeasible: bool = False

    def uncertainty(self, quantity: str, value: Decimal) -> Fraction:
        if not value.is_finite():
            return Fraction(0)
        if self.digits:
            return abs(Fraction(value)) / Fraction(10) ** (self.digits - 1)
        return Fraction(ENGINE_TOLERANCE) * Fraction(engine_scale(quantity, float(value)))


def ask_engine(case: Case, digits: int | None) -> EngineAnswer:
    answer = EngineAnswer("mpmath" if digits else "float64", digits)
    try:
        result = compute(case.method, digits=digits, **case.inputs)
    except RefimplError as error:
        answer.reason, answer.infeasible = str(error), isinstance(error, InfeasibleError)
        return answer
    answer.reason = result.reason or ""
    if result.reason != NUMERICAL_FAILURE:
        answer.values = {name: number_text(value, digits) for name, value in result.values.items()}
        if digits:
            answer.brackets = {k: bracket_text(v, digits) for k, v in result.brackets.items()}
    return answer


def judge_golden(golden: GoldenCase) -> list[Comparison]:
    case = golden.case
    printed_digits = (len(one.value.value.as_tuple().digits) for one in golden.expected.values())
    digits = max(PRECISE_DIGITS, max(printed_digits, default=0) + SPARE_DIGITS)
    fast, precise = ask_engine(case, None), ask_engine(case, digits)
    comparisons = [
        _against_source(golden, quantity, expectation, answer)
        for quantity, expectation in golden.expected.items()
        for answer in (fast, precise)
    ]
    if not golden.infeasible:
        comparisons += (
            compare_engines(case, quantity, fast, precise, golden.source_id)
            for quantity in lookup(case.method).results
        )
    return comparisons


def _unjudged(case: Case, quantity: str, **details: Any) -> Comparison:
    return Comparison(
        method=case.method,
        inputs=case.inputs,
        case=case.id,
        source=case.source,
        quantity=quantity,
        verdict="error",
        **details,
    )


def _against_source(
    golden: GoldenCase, quantity: str, expectation: Expectation, answer: EngineAnswer
) -> Comparison:
    expected, misprint = expectation.value, expectation.misprint
    comparison = _unjudged(
        golden.case,
        quantity,
        source_id=golden.source_id,
        subject=answer.engine,
        against="published",
        expected=expected.text,
        observed=answer.values.get(quantity),
        printed=misprint.text if misprint else None,
        bracket=answer.brackets.get(quantity),
    )
    if comparison.observed is None and not answer.infeasible:
        comparison.note = answer.reason
        return comparison
    computed = Decimal(comparison.observed or "nan")
    slack = answer.uncertainty(quantity, expected.value)
    if expected.value.is_finite() and not expected.relation:
        own = expectation.tolerance
        comparison.tolerance = float(expected.half_unit if own is None else own)
        comparison.tolerance_reason = ROUNDING_REASON if own is None else expectation.reason
        if slack > expected.half_unit:
            comparison.tolerance += float(slack)
            comparison.tolerance_reason += f", within the {ENGINE_TOLERANCE_REASON}"
        if computed.is_finite():
            comparison.error = float(abs(computed - expected.value))
    if not expected.agrees(computed, slack, expectation.tolerance):
        comparison.verdict = "fail"
        comparison.note = answer.reason if computed.is_nan() else ""
    elif misprint and misprint.agrees(computed, Fraction(0)):
        comparison.verdict = "fail"
        comparison.note = "the erratum no longer applies: the printed value is reproduced"
    elif misprint:
        comparison.verdict, comparison.note = "known", expectation.reason
    elif computed.is_nan():
        comparison.verdict, comparison.note = "undefined", answer.reason
    else:
        comparison.verdict = "pass"
    return comparison


def compare_engines(
    case: Case, quantity: str, fast: EngineAnswer, precise: EngineAnswer, source_id: str = ""
) -> Comparison:
    comparison = _unjudged(
        case,
        quantity,
        source_id=source_id,
        subject="float64",
        against="mpmath",
        expected=precise.values.get(quantity),
        observed=fast.values.get(quantity),
        tolerance=ENGINE_TOLERANCE,
        tolerance_reason=ENGINE_TOLERANCE_REASON,
        bracket=precise.brackets.get(quantity),
    )
    if comparison.observed is None or comparison.expected is None:
        comparison.note = precise.reason if fast.values else fast.reason
        return comparison
    observed, expected = float(comparison.observed), float(comparison.expected)
    comparison.error, agree = engines_error(quantity, observed, expected)
    if comparison.error is not None:
        comparison.correct_digits = correct_digits(quantity, observed, expected)
    if agree and expected != expected:
        comparison.verdict, comparison.note = "undefined", precise.reason
    else:
        comparison.verdict = "pass" if agree else "fail"
    return comparison
