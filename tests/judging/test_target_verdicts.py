"""One answer against made-up reference values."""

from math import inf, nan
from sys import float_info

import pytest

from refimpl.core.accuracy import UNDERFLOW
from refimpl.core.batch import Reference
from refimpl.core.case import Answer, Case, Printed
from refimpl.core.reasons import NUMERICAL_FAILURE
from refimpl.judging.target_verdicts import PRINTED_REASON, STRICT_ONLY, judge_answer
from refimpl.judging.tolerances import read_criteria

WALD, SCORE = "paired.difference.wald", "single.test.score"
SIZE, WIDTH = "paired.planning.sample_size", "paired.planning.width"
SUMMARY = "paired.summary.proportions"
USUAL, STRICT = read_criteria(), read_criteria(strict=True)


def judged(method, right, given, criteria=USUAL, partial=False, **inputs):
    answer = Answer(given, partial=partial)
    return judge_answer(Case(method, inputs), answer, Reference(right, "why"), criteria)


def single(expected, observed, quantity="upper", method=WALD, **details):
    (one,) = judged(method, {quantity: expected}, {quantity: observed}, **details)
    return one


def printed(text, step=0.0):
    return Printed(text, float(text.lstrip("<>")), step, text[0] if text[0] in "<>" else "=")


@pytest.mark.parametrize(
    ("expected", "observed", "verdict", "error", "tolerance", "digits"),
    [
        (0.5, 0.5, "pass", 0, 5e-5, 15),
        (0.0, 5e-5, "pass", 5e-5, 5e-5, 4.3),
        (1.5, 1.50009, "fail", 6e-5, 5e-5, 4.2),
        (-200.0, -200.008, "pass", 4e-5, 5e-5, 4.4),
        (-1e308, 1e308, "fail", float_info.max, 5e-5, 0),
        (inf, inf, "pass", None, 5e-5, None),
        (0.5, nan, "fail", None, 5e-5, 0),
        (0.125, printed("0.12", 0.01), "pass", 0.005, 0.005, 1.4),
        (0.125, printed("0.13", 0.01), "pass", 0.005, 0.005, 1.4),
        (0.1251, printed("0.12", 0.01), "fail", 0.0051, 0.005, 1.4),
        (20.04, printed("20.0", 0.1), "pass", 0.04 / 20.04, 0.05 / 20.04, 2.7),
        (20.06, printed("20.0", 0.1), "fail", 0.06 / 20.06, 0.05 / 20.06, 2.5),
        (0.25, printed("0.250000", 1e-6), "pass", 0, 5e-5, 6),
        (0.25, printed("0.2500", 1e-4), "pass", 0, 5e-5, 4),
        (20.0, printed("20.000", 1e-3), "pass", 0, 5e-5, 5),
        (0.01, printed("0.01", 0.01), "pass", 0, 0.005, 1),
        (0.004, printed("0.00", 0.01), "pass", 0.004, 0.005, None),
        (0.006, printed("0.00", 0.01), "fail", 0.006, 0.005, 0),
        (0.01, printed("<0.01"), "fail", None, None, None),
        (0.99, printed(">0.99"), "fail", None, None, None),
        (0.995, printed(">0.99"), "pass", None, None, None),
    ],
)
def test_the_verdict_and_its_figures(expected, observed, verdict, error, tolerance, digits):
    one = single(expected, observed)
    assert (one.verdict, one.correct_digits) == (verdict, digits)
    assert (one.error, one.tolerance) == pytest.approx((error, tolerance))
    assert (one.expected, one.observed) == (str(expected), getattr(observed, "text", str(observed)))
    assert one.tolerance_reason
    assert (one.tolerance_reason == PRINTED_REASON) == (
        getattr(observed, "step", 0) in (0.1, 0.01, 1e-4)
    )


@pytest.mark.parametrize(
    ("method", "right", "given", "inputs", "missing"),
    [
        (WALD, "estimate lower upper", "", {}, "lower upper"),
        (WALD, "estimate lower upper", "", {"alternative": "less"}, "upper"),
        (WALD, "estimate lower upper", "", {"alternative": "greater"}, "lower"),
        (WALD, "estimate lower upper", "estimate", {"partial": True}, ""),
        (SCORE, "statistic p_value", "", {}, "p_value"),
        (SIZE, "n lower width", "", {}, "n"),
        (WIDTH, "lower width", "", {}, "width"),
        (SUMMARY, "p1 p2", "", {}, "p1 p2"),
        (SUMMARY, "p1 p2", "p2", {}, ""),
    ],
)
def test_which_results_must_be_given(method, right, given, inputs, missing):
    values = (dict.fromkeys(names.split(), 1.0) for names in (right, given))
    found = judged(method, *values, **inputs)
    errors = [one.quantity for one in found if one.verdict == "error" and one.quantity in one.note]
    assert errors == missing.split()
    assert len(found) == len(errors) + len(given.split())


@pytest.mark.parametrize(
    ("alternative", "quantity", "expected", "observed", "verdict"),
    [
        ("less", "lower", -1.0, -inf, "undefined"),
        ("less", "lower", -1.0, nan, "undefined"),
        ("less", "lower", -1.0, inf, "fail"),
        ("less", "lower", -1.0, printed("-0.5", 0.1), "fail"),
        ("less", "upper", 1.0, inf, "fail"),
        ("greater", "upper", 1.0, inf, "undefined"),
        ("greater", "upper", inf, inf, "pass"),
        ("two-sided", "upper", 1.0, nan, "fail"),
    ],
)
def test_only_the_open_side_may_be_left_open(alternative, quantity, expected, observed, verdict):
    one = single(expected, observed, quantity, alternative=alternative)
    assert (one.verdict, "open side" in one.note) == (verdict, verdict == "undefined")


@pytest.mark.parametrize(
    ("observed", "verdict"),
    [(100_001.0, "pass"), (100_000.0, "fail"), (printed("1.00e5", 1000), "fail")],
)
def test_no_rounding_excuses_a_number_of_pairs(observed, verdict):
    one = single(100_001, observed, "n", SIZE)
    assert (one.verdict, one.tolerance) == (verdict, 0)


def test_a_tolerance_that_the_user_set_holds_for_a_finished_cell():
    cell = {"criteria": read_criteria(tolerance=0.01), "partial": True}
    assert single(0.5, printed("0.505", 0.001), **cell).verdict == "pass"


@pytest.mark.parametrize(
    ("expected", "observed", "verdict", "tolerance", "by_strict"),
    [
        (0.5, 0.5, "pass", 5e-5, False),
        (0.5, 0.6, "fail", 5e-5, False),
        (1e-20, 1.005e-20, "pass", 1e-22, True),
        (1e-20, 2e-20, "fail", 1e-22, True),
        (0.0, UNDERFLOW, "pass", UNDERFLOW, True),
        (1e-20, printed("<0.001"), "fail", 1e-22, True),
    ],
)
def test_strict_records_the_tolerance_that_held(expected, observed, verdict, tolerance, by_strict):
    one = single(expected, observed, "p_value", SCORE, criteria=STRICT)
    assert (one.verdict, one.tolerance) == (verdict, pytest.approx(tolerance, abs=0, rel=1e-9))
    assert ("1% of a p-value" in one.tolerance_reason) == by_strict
    assert (one.note == STRICT_ONLY) == (by_strict and verdict == "fail")


def test_strict_concerns_p_values_alone():
    assert single(1e-20, 2e-20, "statistic", SCORE, criteria=STRICT).verdict == "pass"


def test_a_tiny_p_value_has_digits_of_its_own():
    assert single(1e-20, 1.001e-20, "p_value", SCORE).correct_digits == 3


@pytest.mark.parametrize(
    ("status", "reference", "suite", "recorded", "note"),
    [
        ("unsupported", None, 2, ("unsupported", "target", ""), "its words"),
        ("error", None, 2, ("error", "target", ""), "its words"),
        ("answered", Reference({}, "too large"), 2, ("unsupported", "float64", ""), "too large"),
        ("answered", Reference({}, "too large"), 1, ("error", "float64", ""), "too large"),
        (
            "answered",
            Reference({"upper": nan}, NUMERICAL_FAILURE),
            2,
            ("unsupported", "float64", ""),
            "report it",
        ),
        ("answered", Reference({"upper": nan}, "why"), 2, ("undefined", "target", "upper"), "why"),
    ],
)
def test_what_was_not_compared_says_where_and_why(status, reference, suite, recorded, note):
    case = Case(WALD, {"a": 1}, "row 3", "a.csv")
    answer = Answer(status=status, message="its words", warnings=("beware",))
    (one,) = judge_answer(case, answer, reference, read_criteria(suite))
    assert (one.verdict, one.subject, one.quantity) == recorded
    assert note in one.note
    assert Case(one.method, one.inputs, one.case, one.source) == case
    assert (one.against, one.warnings, one.observed) == ("float64", ("beware",), None)
