from fractions import Fraction

import pytest

from judging.targets import case_of
from refimpl.catalog import lookup
from refimpl.core.case import Case
from refimpl.judging.golden_verdicts import ROUNDING_REASON, judge_golden
from refimpl.suite.golden.loading import Expectation, GoldenCase
from refimpl.suite.golden.published import read_published

THIRD = Case("single.proportion.wald", {"x": 1, "n": 3})


def judged(printed, case=THIRD, result="estimate", **details):
    golden = GoldenCase(case, "source", {result: Expectation(read_published(printed), **details)})
    comparisons = judge_golden(golden)
    assert {one.source_id for one in comparisons} == {"source"}
    fast, precise = (one for one in comparisons if one.against == "published")
    assert (fast.subject, precise.subject) == ("float64", "mpmath")
    assert {(one.quantity, one.expected) for one in (fast, precise)} == {(result, printed)}
    between = [one.quantity for one in comparisons if one.against == "mpmath"]
    assert between == list(lookup(case.method).results)
    return fast, precise


def test_the_record_has_the_error_the_tolerance_and_its_reason():
    for one in judged("0.33"):
        assert (one.tolerance, one.tolerance_reason) == (0.005, ROUNDING_REASON)
        assert one.error == pytest.approx(1 / 300)
    for one in judged("0.34", tolerance=Fraction(1, 100), reason="a loose solver"):
        assert (one.verdict, one.tolerance, one.tolerance_reason) == (
            "pass",
            0.01,
            "a loose solver",
        )
    assert {(one.verdict, one.tolerance) for one in judged("<0.4")} == {("pass", None)}


def test_float64_is_allowed_its_own_accuracy_and_no_more():
    fast, precise = judged("0.33333333333383")
    assert (fast.verdict, precise.verdict) == ("pass", "fail")
    assert fast.tolerance == pytest.approx(1.005e-12, rel=1e-6, abs=0)
    assert fast.tolerance_reason.startswith(f"{ROUNDING_REASON}, within")
    assert judged("0.33333333333533")[0].verdict == "fail"


def test_that_accuracy_is_relative_for_a_p_value():
    case = Case("single.test.exact_binomial", {"x": 0, "n": 60, "alternative": "less"})
    verdicts = [judged(p, case, "p_value")[0].verdict for p in ("8.674e-19", "8.675e-19")]
    assert verdicts == ["pass", "fail"]


def test_an_erratum_holds_while_its_misprint_is_not_reproduced():
    for one in judged("0.33", misprint=read_published("0.43"), reason="a slip"):
        assert (one.verdict, one.printed, one.note) == ("known", "0.43", "a slip")
    for one in judged("0.333", misprint=read_published("0.33")):
        assert (one.verdict, "no longer applies" in one.note) == ("fail", True)


def test_mpmath_is_asked_for_more_digits_than_are_printed():
    right, wrong = (judged("0." + "3" * 29 + last)[1].verdict for last in "34")
    assert (right, wrong) == ("pass", "fail")


@pytest.mark.parametrize(
    ("printed", "x", "verdict", "note"),
    [
        ("nan", 0, "undefined", "infinite"),
        ("0.1", 0, "fail", "infinite"),
        ("nan", 1, "fail", ""),
        ("0.1", 4, "error", "exceeds"),
    ],
)
def test_a_missing_value_comes_with_its_reason(printed, x, verdict, note):
    for one in judged(printed, Case("single.proportion.logit", {"x": x, "n": 3}), "lower"):
        assert (one.verdict, note in one.note, bool(one.note)) == (verdict, True, bool(note))


def test_a_wrong_result_is_not_explained_by_another_that_has_no_value():
    one, _ = judged("0.5", Case("single.proportion.logit", {"x": 0, "n": 3}))
    assert (one.verdict, one.note) == ("fail", "")


def test_an_infeasible_scenario_is_undefined_in_both_engines():
    case = Case("paired.planning.width", {"n": 50, "p1": 0.1, "p2": 0.9, "rho": 0.9})
    golden = GoldenCase(case, "", {"width": Expectation(read_published("nan"))}, infeasible=True)
    assert [one.verdict for one in judge_golden(golden)] == ["undefined"] * 2


def test_a_case_without_published_values_still_compares_the_engines():
    assert [one.verdict for one in judge_golden(GoldenCase(THIRD))] == ["pass"] * 3


def test_a_proven_value_is_recorded_with_its_bracket():
    case = case_of("independent.test.barnard", "x1=1 n1=1 x2=0 n2=1")
    low, high = judged("0.5", case, "p_value")[1].bracket
    assert float(low) <= 0.5 <= float(high)
