"""The verdicts on one golden case: each engine against the source, and against the other."""

from decimal import Decimal
from fractions import Fraction

from refimpl.catalog import lookup
from refimpl.core.accuracy import ENGINE_TOLERANCE_REASON, PRECISE_DIGITS
from refimpl.evidence.record import Comparison
from refimpl.judging.engines import EngineAnswer, ask_engine, compare_engines, unjudged
from refimpl.suite.golden.loading import Expectation, GoldenCase

SPARE_DIGITS = 8
ROUNDING_REASON = "rounds to the printed digits"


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


def _against_source(
    golden: GoldenCase, quantity: str, expectation: Expectation, answer: EngineAnswer
) -> Comparison:
    expected, misprint = expectation.value, expectation.misprint
    comparison = unjudged(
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
