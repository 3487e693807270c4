from math import inf, nan

import pytest

from judging.targets import verdicts
from refimpl import InputError, compute
from refimpl.catalog import lookup
from refimpl.core.accuracy import engines_error
from refimpl.core.case import Answer, Printed
from refimpl.judging.tolerances import read_criteria

SCORE, EXACT = "single.test.score", "single.proportion.clopper_pearson"
KATZ, KOOPMAN = "independent.ratio.katz", "independent.ratio.koopman"


def on_p_value(x, change, **criteria):
    right = compute(SCORE, x=x, n=100).p_value
    (verdict,) = verdicts(SCORE, f"x={x} n=100", {"p_value": change(right)}, **criteria)
    return verdict


@pytest.mark.parametrize(
    ("x", "change", "criteria", "verdict"),
    [
        (55, lambda p: p + 4.9e-5, {}, "pass"),
        (55, lambda p: p + 5.1e-5, {}, "fail"),
        (70, lambda p: p * 1.0099, {}, "pass"),  # 6e-5
        (70, lambda p: p * 1.0101, {}, "fail"),
        (70, lambda p: p * 1.1, {"relative_tolerance": 0.2}, "pass"),
        (70, lambda p: p * 1.005, {"relative_tolerance": 0.001}, "fail"),
        (70, lambda p: p / 2, {"tolerance": 5e-5}, "pass"),
        (70, lambda p: p / 2, {"tolerance": {"wilson": 5e-5}}, "fail"),
        (70, lambda p: p / 2, {"tolerance": 5e-5, "relative_tolerance": 0.01}, "fail"),
        (70, lambda p: p / 2, {"suite": 1}, "pass"),
        (95, lambda p: 0.99e-7, {}, "pass"),  # 2e-19
        (95, lambda p: 1.01e-7, {}, "fail"),
        (95, lambda p: 0.0, {"strict": True}, "fail"),
        (95, lambda p: p * 1.0099, {"strict": True}, "pass"),
        (95, lambda p: p * 1.0101, {"strict": True, "tolerance": 0.1}, "fail"),
        (95, lambda p: Printed("<.0001", 1e-4, 0, "<"), {}, "pass"),
        (95, lambda p: Printed("<.0001", 1e-4, 0, "<"), {"strict": True}, "fail"),
        (55, lambda p: Printed("<.0001", 1e-4, 0, "<"), {}, "fail"),
        (95, lambda p: Printed(">.9999", 0.9999, 0, ">"), {}, "fail"),
        (95, lambda p: Printed("0.0000", 0.0, 1e-4), {}, "pass"),
        (95, lambda p: Printed("0.0000", 0.0, 1e-4), {"strict": True}, "fail"),
        (70, lambda p: Printed("0.0000", 0.0, 1e-4), {}, "fail"),
    ],
)
def test_a_small_p_value_must_be_right_in_ratio(x, change, criteria, verdict):
    assert on_p_value(x, change, **criteria) == verdict


def test_a_p_value_that_underflows_is_not_held_against_the_target():
    assert verdicts(SCORE, "x=0 n=100000", {"p_value": 0.0}, strict=True) == {"pass"}


@pytest.mark.parametrize(
    ("method", "words", "verdict"),
    [
        (EXACT, "x=3 n=100000", "fail"),
        (KATZ, "x1=1 n1=9000 x2=800 n2=1000", "fail"),
        ("independent.difference.wald", "x1=9 n1=1000000 x2=0 n2=1000000", "pass"),
    ],
)
def test_so_must_a_small_limit_unless_it_is_a_difference(method, words, verdict):
    right = compute(method, **dict(word.split("=") for word in words.split()))
    limits = {"lower": 1.1 * right.lower, "upper": right.upper}
    assert verdicts(method, words, limits) == {"pass", verdict}


def test_a_finished_cell_must_be_right_to_every_digit():
    def cell(text):
        answer = Answer({"estimate": Printed(text, float(text), 1e-6)}, partial=True)
        return verdicts(EXACT, "x=1 n=3", answer)

    assert (cell("0.333333"), cell("0.333334")) == ({"pass"}, {"fail"})


@pytest.mark.parametrize(
    ("upper", "passes"), [(inf, True), (nan, False), (-inf, False), (1e300, False)]
)
def test_only_infinity_passes_for_an_unbounded_limit(upper, passes):
    limits = {"lower": compute(KOOPMAN, x1=3, n1=9, x2=0, n2=9).lower, "upper": upper}
    assert ("fail" not in verdicts(KOOPMAN, "x1=3 n1=9 x2=0 n2=9", limits)) == passes


@pytest.mark.parametrize("fast", [inf, -inf, nan, 1.0])
@pytest.mark.parametrize("precise", [inf, -inf, nan, 1.0])
def test_engines_agree_on_a_value_that_is_not_finite_only_if_it_is_the_same(fast, precise):
    assert engines_error("upper", fast, precise)[1] == (repr(fast) == repr(precise))


@pytest.mark.parametrize(
    ("criteria", "message"),
    [
        ({"relative_tolerance": 0}, "relative_tolerance must be at least"),
        ({"relative_tolerance": "1%"}, "relative_tolerance must be a number"),
        ({"tolerance": 1}, "^tolerance .* below 1"),
        ({"suite": 1, "strict": True}, "Add --suite 2"),
        ({"suite": 1, "relative_tolerance": 0.1}, "Add --suite 2"),
    ],
)
def test_impossible_criteria_are_refused(criteria, message):
    with pytest.raises(InputError, match=message):
        read_criteria(**criteria)


def test_the_pattern_that_matches_fewer_methods_holds():
    tolerances = read_criteria(
        tolerance={"proportion.clopper_pearson": 0.1, "single": 0.2}
    ).tolerances
    assert [tolerances[id].value for id in (EXACT, SCORE, KATZ)] == [0.1, 0.2, 5e-5]


@pytest.mark.parametrize(
    ("criteria", "expected", "value", "reason"),
    [
        ({}, 0.5, 5e-5, "fourth decimal"),
        ({}, 0.001, 1e-5, "1% of a small value"),
        ({"tolerance": 0.1}, 0.001, 0.1, "set by the user"),
        ({"tolerance": 0.1, "relative_tolerance": 0.025}, 20, 0.025, "2.5% of"),
    ],
)
def test_a_tolerance_gives_its_reason(criteria, expected, value, reason):
    found = read_criteria(**criteria).tolerance(lookup(KATZ), "upper", expected)
    assert (found.value, reason in found.reason) == (pytest.approx(value), True)
