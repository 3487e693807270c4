from math import inf, nan

import pytest

from judging.targets import case_of, comparisons, verdicts
from refimpl import compute
from refimpl.catalog import lookup
from refimpl.core.case import Answer, Printed
from refimpl.judging.no_value import rival_results

LOGIT, KATZ = "single.proportion.logit", "independent.ratio.katz"
PEARSON, WALD = "independent.test.pearson", "paired.test.wald_difference"
HAUCK = "independent.difference.hauck_anderson"
NONE_IN_ONE, NONE_AT_ALL = "x1=0 n1=10 x2=3 n2=10", "x1=0 n1=10 x2=0 n2=10"
RAISED = Answer(status="error", message="no events", is_refusal=True)


def test_a_refusal_is_right_only_where_the_method_has_no_value():
    assert verdicts(KATZ, NONE_IN_ONE, RAISED) == {"undefined"}
    assert verdicts("single.proportion.wilson", "x=0 n=0", RAISED) == {"undefined"}
    assert verdicts(KATZ, "x1=1 n1=10 x2=3 n2=10", RAISED) == {"error"}
    assert verdicts("independent.ratio.koopman", NONE_AT_ALL, RAISED) == {"error"}
    assert verdicts(KATZ, NONE_IN_ONE, RAISED, suite=1) == {"error"}


def test_a_crash_is_no_refusal():
    assert verdicts(KATZ, NONE_IN_ONE, Answer(status="error", message="crashed")) == {"error"}


@pytest.mark.parametrize(
    ("method", "words", "lower", "upper", "fault"),
    [
        (LOGIT, "x=0 n=10", 0.9, 0.1, "crossed"),
        (LOGIT, "x=0 n=10", -0.2, 0.3, "outside"),
        (LOGIT, "x=10 n=10", 0.7, 1.3, "outside"),
        (LOGIT, "x=0 n=10", 0.6, 0.9, "above 0.5"),
        (LOGIT, "x=0 n=1000", 0.2, 0.4, "overlaps"),
        (KATZ, NONE_IN_ONE, 0.0, 0.0, "no width"),
        (KATZ, "x1=3 n1=10 x2=0 n2=10", inf, inf, "no width"),
        (KATZ, f"{NONE_IN_ONE} alternative=less", nan, 0.0, "no width"),
        (KATZ, f"{NONE_IN_ONE} clip=false", -1.0, 2.0, "outside"),
        (KATZ, NONE_AT_ALL, 1.2, 3.4, "above 1"),
        (KATZ, NONE_AT_ALL, 0.2, 0.4, "below 1"),
        (HAUCK, "x1=0 n1=1 x2=0 n2=9", 0.1, 0.5, "above 0"),
        (HAUCK, "x1=0 n1=1 x2=0 n2=9", -0.5, -0.1, "below 0"),
    ],
)
def test_an_impossible_interval_fails(method, words, lower, upper, fault):
    limits = {"lower": lower, "upper": upper}
    failed = [one for one in comparisons(method, words, limits) if one.verdict == "fail"]
    assert failed
    assert all(fault in one.note for one in failed)
    assert verdicts(method, words, limits, suite=1) == {"undefined"}


def test_an_impossible_estimate_fails():
    one, *_ = comparisons(KATZ, NONE_AT_ALL, {"estimate": -1.0, "lower": nan, "upper": nan})
    assert (one.verdict, "outside" in one.note) == ("fail", True)


def test_a_statistic_or_a_summary_claims_nothing():
    assert verdicts(PEARSON, NONE_AT_ALL, {"statistic": 9.0, "p_value": nan}) == {"undefined"}
    summary = "paired.summary.proportions"
    assert verdicts(summary, "a=1 b=0 c=0 d=1", {"odds_ratio": -1.0}) == {"undefined"}
    assert verdicts(summary, "a=0 b=0 c=0 d=0", RAISED) == {"undefined"}


@pytest.mark.parametrize(
    ("method", "words", "limits", "convention"),
    [
        (KATZ, NONE_IN_ONE, compute(KATZ, x1=0.5, n1=11, x2=3.5, n2=11).values, "to every cell"),
        (KATZ, NONE_IN_ONE, compute(KATZ, x1=0.5, n1=10.5, x2=3.5, n2=10.5).values, "each x and n"),
        (KATZ, NONE_IN_ONE, {"lower": 0.0, "upper": inf}, "whole range"),
        (LOGIT, "x=0 n=10", {"lower": 0.0, "upper": 1 - 0.025**0.1}, "clopper_pearson"),
        (
            LOGIT,
            "x=10 n=10 level=0.9 alternative=greater",
            {"lower": 0.1**0.1, "upper": 1.0},
            "clopper_pearson",
        ),
        (KATZ, NONE_IN_ONE, {"lower": 0.0, "upper": 7.0}, ""),
        (KATZ, NONE_IN_ONE, {"lower": 0.0, "upper": nan}, ""),
        (KATZ, NONE_AT_ALL, {"lower": 1.0, "upper": 3.0}, ""),
        (KATZ, NONE_AT_ALL, {"lower": 0.3, "upper": 1.0}, ""),
        (LOGIT, "x=0 n=10", {"lower": 0.0, "upper": 0.0}, ""),
        (LOGIT, "x=0 n=10", {"lower": -5e-5, "upper": 0.4}, ""),
        (LOGIT, "x=10 n=10", {"lower": 1.0, "upper": 1.0}, ""),
    ],
)
def test_a_convention_is_named_and_any_harmless_number_passes(method, words, limits, convention):
    found = comparisons(method, words, {name: limits[name] for name in ("lower", "upper")})
    assert {one.verdict for one in found} == {"undefined"}
    assert convention in found[0].note
    assert "infinite" in found[0].note or "events" in found[0].note
    assert ("convention" in found[0].note) == bool(convention)


@pytest.mark.parametrize(
    ("method", "words", "p_value", "verdict"),
    [
        (PEARSON, NONE_AT_ALL, 0.0, "fail"),
        (PEARSON, NONE_AT_ALL, 0.049, "fail"),
        (PEARSON, NONE_AT_ALL, 1.5, "fail"),
        (PEARSON, NONE_AT_ALL, -0.5, "fail"),
        (PEARSON, NONE_AT_ALL, 0.05, "undefined"),
        (PEARSON, NONE_AT_ALL, 1.0, "undefined"),
        (PEARSON, NONE_AT_ALL, 1 + 5e-5, "undefined"),
        (WALD, "a=0 b=30 c=0 d=0", -5e-5, "undefined"),
        (WALD, "a=0 b=30 c=0 d=0", 0.0, "undefined"),
        (WALD, "a=0 b=1 c=0 d=0", 0.0, "fail"),
        (WALD, "a=900 b=0 c=0 d=900 null=-0.1", 0.0, "undefined"),
        (WALD, "a=2 b=0 c=0 d=2 null=-0.1", 0.0, "fail"),
    ],
)
def test_a_p_value_may_be_small_only_where_the_data_show_something(method, words, p_value, verdict):
    assert verdicts(method, words, {"p_value": p_value}) == {verdict}


def test_only_a_p_value_of_1_is_a_convention():
    notes = [comparisons(PEARSON, NONE_AT_ALL, {"p_value": p})[0].note for p in (1.0, 0.5)]
    notes.append(comparisons(WALD, "a=0 b=30 c=0 d=0", {"p_value": 0.0})[0].note)
    assert ["convention" in note for note in notes] == [True, False, False]
    assert "the p-value is 1" in notes[0]


def test_the_open_side_may_be_anything_and_the_end_of_the_range_is_inside_it():
    limits = {"lower": -inf, "upper": 0.3}
    assert verdicts(LOGIT, "x=0 n=10 alternative=less", limits) == {"undefined"}
    for one in comparisons(LOGIT, "x=0 n=10 alternative=less", limits | {"upper": nan}):
        assert (one.verdict, "convention" in one.note) == ("undefined", False)
    assert verdicts(LOGIT, "x=10 n=10", {"lower": 0.7, "upper": 1.0}) == {"undefined"}


def test_a_convention_is_recognised_at_the_printed_digits():
    right = compute(KATZ, x1=0.5, n1=11, x2=3.5, n2=11)

    def note(shift):
        values = {name: round(right.values[name], 2) + shift for name in ("lower", "upper")}
        printed = {name: Printed(str(value), value, 0.01) for name, value in values.items()}
        return comparisons(KATZ, NONE_IN_ONE, printed)[0].note

    assert ("every cell" in note(0), "every cell" in note(0.01)) == (True, False)


@pytest.mark.parametrize(
    ("factor", "step", "fits"),
    [(1 + 4e-5, 0, True), (1 + 6e-5, 0, False), (1.01, 0.25, True), (1.01, 0.2, False)],
)
def test_a_convention_fits_within_the_tolerance_or_half_a_unit(factor, step, fits):
    right = compute(KATZ, x1=0.5, n1=11, x2=0.5, n2=11, level=0.9, alternative="less").upper
    upper = Printed("", right + (factor - 1) * (11 if step else right), step)
    _, one = comparisons(
        KATZ, f"{NONE_AT_ALL} level=0.9 alternative=less", {"lower": nan, "upper": upper}
    )
    assert ("every cell" in one.note) == fits


def test_strata_are_not_padded():
    words, limits = "x1=0,0 n1=5,5 x2=0,0 n2=5,5", {"lower": 0.1, "upper": 9.0}
    assert verdicts("stratified.ratio.mantel_haenszel", words, limits) == {"undefined"}


def test_rivals_answer_the_same_question_and_have_a_value():
    def rivals(words):
        case = case_of(WALD, words)
        return {rival.name for rival, _ in rival_results(lookup(WALD), case)}

    assert rivals("a=9 b=0 c=0 d=9 null=-0.1") == {"nam_difference"}
    assert rivals("a=9 b=0 c=0 d=9 null=0") == rivals("a=9 b=0 c=0 d=9") >= {"mcnemar_exact"}
    assert rivals("a=9 b=0 c=0 d=9 null=0.1 alternative=less") == {"nam_difference"}
    assert "mcnemar" not in rivals("a=9 b=0 c=0 d=9")


@pytest.mark.parametrize(
    ("method", "words", "verdict"),
    [
        ("paired.difference.tango", "a=0 b=0 c=0 d=0", "undefined"),
        ("paired.difference.tango", "a=0 b=0 c=0 d=1", "error"),
        ("stratified.difference.cmh", "x1=0,1 n1=0,2 x2=1,0 n2=2,0", "undefined"),
        ("stratified.difference.cmh", "x1=0,1 n1=0,2 x2=1,0 n2=2,1", "error"),
        ("independent.test.barnard", "x1=0 n1=0 x2=1 n2=2", "undefined"),
        ("paired.planning.width", "n=50 p1=0.5 p2=0.5 rho=0", "error"),
    ],
)
def test_an_empty_table_of_any_design_may_be_refused(method, words, verdict):
    assert verdicts(method, words, RAISED) == {verdict}


@pytest.mark.parametrize(
    ("relation", "verdict"), [("<", "fail"), ("=", "undefined"), (">", "undefined")]
)
def test_a_p_value_printed_as_below_5_percent_is_significant(relation, verdict):
    printed = Printed(f"{relation}0.05", 0.05, relation=relation)
    assert verdicts(PEARSON, NONE_AT_ALL, {"p_value": printed}) == {verdict}
