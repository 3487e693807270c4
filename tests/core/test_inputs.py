import pickle
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pandas as pd
import pytest

import refimpl
from refimpl import compute, float64
from refimpl.catalog import BY_ID
from refimpl.catalog.model import Largest
from refimpl.core.reasons import NUMERICAL_FAILURE

WILSON = "single.proportion.wilson"
CMH = "stratified.difference.cmh"
STRATIFIED, TREND = "stratified.proportion.wilson", "ordered.test.cochran_armitage"
WIDTH, PLAN = "paired.planning.width", dict(n=50, p1=0.5, p2=0.5, rho=0)


@pytest.mark.parametrize(
    ("method", "inputs", "message"),
    [
        (WILSON, dict(x=11.0, n=10), "x=11 exceeds n=10"),
        (WILSON, dict(x=[[1, 11]], n=10), "at index 0, 1"),
        (WILSON, dict(x=-1, n=10), "x must be a finite count"),
        (WILSON, dict(x=float("nan"), n=10), "x must be a finite count"),
        (WILSON, dict(x=1, n=float("inf")), "n must be a finite count"),
        (WILSON, dict(x=True, n=10), "x must be a number"),
        (WILSON, dict(x=2, n=10, level="x"), "level must be a number"),
        (WILSON, dict(x=None, n=10), "x must be a number"),
        (WILSON, dict(x="1e999999999", n=10), "out of range"),
        (WILSON, dict(x="1e-101", n=10), "out of range"),
        ("paired.test.nam_ratio", dict(a=1, b=2, c=3, d=4, null=10**101), "out of range"),
        (WILSON, dict(x=np.ma.array([1, 2], mask=[0, 1]), n=10), "masked"),
        (WILSON, dict(x=1, n=9, level=np.ma.array([0.9, 0.8], mask=[0, 1])), "masked"),
        (WILSON, dict(x=Fraction(10**400), n=10), "from 0 to 1,000,000,000"),
        (WILSON, dict(x=1, n=1e308), r"at most 1,000,000,000, not 1e\+308"),
        (WILSON, dict(x=[1, 2], n=[3, 4, 5]), r"same shape.* x \(2,\), n \(3,\)"),
        (WILSON, dict(x=1), "needs n"),
        (WILSON, dict(x=1, n=10, level=95), "write level=0.95"),
        (WILSON, dict(x=1, n=10, level=1), "below 1"),
        (WILSON, dict(x=1, n=10, level="0,95"), "decimal mark"),
        (WILSON, dict(x=1, n=10, alpha=0.05), "Did you mean level"),
        (WILSON, dict(x=1, n=10, alternative="two.sided"), "two-sided, less, greater"),
        (WILSON, dict(x=1, n=10, clip="maybe"), "true or false"),
        (WILSON, dict(x=1, n=10, digits=0), "digits must be"),
        (WILSON, dict(x=1, n=10**10), "at most 1,000,000,000"),
        ("wilson", dict(x=1, n=10), "Did you mean single.proportion.wilson"),
        ("single.proportion.wil", dict(x=1, n=10), "unknown method"),
        ("single.proportion.blaker", dict(x=1.5, n=10), "x must be a whole number"),
        ("single.proportion.blaker", dict(x="1.00000000000000000001", n=10), "whole number"),
        (WILSON, dict(x="10.00000000000000000001", n=10, digits=30), "exceeds n"),
        ("paired.test.mcnemar", dict(a=1, b=2, c=3, d=4, alternative="less"), "nam_difference"),
        (CMH, dict(x1=1, n1=2, x2=1, n2=2), "must be a list"),
        (CMH, dict(x1=[1, 1], n1=[2], x2=[1, 1], n2=[2, 2]), "same number of strata.* n1 has 1"),
        ("stratified.proportion.wilson", dict(x=[1, 1], n=[3, 3], weights=[1]), "2 strata"),
        (WIDTH, dict(n=50, p1=0.7, p2=0.41, rho=0.62), "between -0.785318 and 0.545729"),
        (WIDTH, dict(n=50, p11=0.6, p10=0.3, p01=0.2), "p11 must lie between 0 and 0.5"),
        (WIDTH, dict(n=50, p10=0.3, p01=0.2), "p11 is missing"),
        (WIDTH, dict(n=50, p1=0.5, p10=0.3), "either"),
        (WIDTH, PLAN | dict(n=50.5), "n must be a whole number, not 50.5"),
        (WIDTH, PLAN | dict(dropout=-0.1), r"at least 0 and below 1, not -0.1\.$"),
        (WIDTH, PLAN | dict(dropout=1.5), "write dropout=0.015"),
        (WIDTH, PLAN | dict(rho=-50), "at most 1, not -50. For -50%, write rho=-0.5"),
        (WIDTH, PLAN | dict(n=-50), r"not -50\.$"),
        *(
            (WILSON, dict(x=1, n=9, level=level), rf"above 0 and below 1, not {level}\.$")
            for level in (0, 1, 100, -95)
        ),
        (WILSON, dict(x=1, n=9, level="9e-16"), "1e-15 away"),
        (WILSON, dict(x=1, n=9, level="0.9999999999999991"), "1e-15 away"),
        (WILSON, dict(x=1, n=9, level="1/0"), "level must be a finite number"),
        (WILSON, dict(x=1, n=9, level="inf"), "level must be a finite number"),
        (WILSON, dict(x=1, n=9, level=[0.9, True]), r"must be a number, not 'True'\.$"),
        (WILSON, dict(x=1, n=9, conf_level=0.9), "Did you mean level"),
        (WILSON, dict(x=1, n=9, clipp=True), "Did you mean clip"),
        (WILSON, dict(x=1, n=9, zzz=1), r"'zzz'\. It takes x, n"),
        ("single.test.score", dict(x=1, n=9, alpha=0.05), r"'alpha'\. It takes"),
        *((WILSON, dict(x=1, n=9, digits=one), "digits must be") for one in (True, 2.5, 1001)),
        (WILSON, dict(x=[0, 0.5, -2], n=9), r"not -2 at index 2"),
        (WILSON, dict(x=1, n=1e101), r"^n must be at most 1,000,000,000, not 1e\+101\.$"),
        (WILSON, dict(x=[[1], [1, 2]], n=9), r"rows of x differ in length\.$"),
        (STRATIFIED, dict(x=[[1], [1, 2]], n=[9]), "Pad them with empty strata"),
        (STRATIFIED, dict(x=[[1, 1], [4, 1]], n=[3, 3]), "x=4 exceeds n=3 at index 1, 0"),
        (STRATIFIED, dict(x=[[1, 1]], n=[[6e8, 6e8]]), "^n is 1,200,000,000"),
        (STRATIFIED, dict(x=[1, 1], n=[3, 3], weights=[0, 0]), "one must be positive"),
        (STRATIFIED, dict(x=[1, 1], n=[3, 3], weights=[2, -1]), "not be negative"),
        (STRATIFIED, dict(x=[1, 1], n=[3, 3], weights=[2, "x"]), "weights must be a number"),
        (TREND, dict(x=[1, 1], n=[3, 3], scores=[1, 2, 3]), "3 numbers for 2 groups"),
    ],
)
def test_impossible_input_is_refused_with_its_cause(method, inputs, message):
    with pytest.raises(ValueError, match=message) as caught:
        compute(method, **inputs)
    assert isinstance(caught.value, refimpl.InputError)


@pytest.mark.parametrize(
    ("method", "inputs"),
    [
        (WILSON, dict(x=1, n=9, level=["1e-15", "0.999999999999999"])),
        (WILSON, dict(x="1e-100", n=9, digits=1)),
        (WILSON, dict(x=2.5, n=2.5)),
        (WIDTH, PLAN | dict(dropout=0)),
        (STRATIFIED, dict(x=[1, 1], n=[3, 3], weights=[0, 0.5])),
        (STRATIFIED, dict(x=[1], n=[3], weights="0.5")),
        (STRATIFIED, dict(x=[[1, 1]] * 3, n=[5e8, 5e8])),
    ],
)
def test_the_ends_of_each_range_are_accepted(method, inputs):
    assert np.all(compute(method, **inputs).upper > 0)


def test_a_table_too_large_for_digits_is_referred_to_float64(monkeypatch):
    monkeypatch.setitem(BY_ID, WILSON, replace(BY_ID[WILSON], largest=Largest(20, 10)))
    assert compute(WILSON, x=5, n=20).estimate == 0.25
    for n, digits, advice in ((20, 5, "Leave digits out"), (21, 5, "Use a"), (21, None, "Use a")):
        with pytest.raises(refimpl.InputError, match=advice):
            compute(WILSON, x=5, n=n, digits=digits)


def test_a_count_of_minus_zero_is_zero():
    assert compute("independent.ratio.koopman", x1=1, n1=9, x2=-0.0, n2=9).estimate == np.inf


def test_the_ends_of_the_stated_range_of_rho_are_feasible():
    for rho in ("-0.785318", "0.545729"):
        assert compute(WIDTH, n=50, p1=0.7, p2=0.41, rho=rho).width > 0
    assert compute(WIDTH, n=50, p1=0.3, p2=0.3, rho=1).estimate == 0


def test_a_decimal_level_is_exact_however_it_is_written():
    levels = (0.95, "0.95", "19/20", Decimal("0.95"), Fraction(19, 20), np.float32(0.95))
    assert len({compute(WILSON, x=3, n=10, level=level, digits=40).lower for level in levels}) == 1


def test_a_float32_level_means_the_same_in_an_array():
    levels = np.array([0.95], np.float32)
    for level in (levels, [levels[0], 0.9]):
        found = compute(WILSON, x=3, n=10, level=level).lower
        assert (found[0], found.dtype) == (compute(WILSON, x=3, n=10).lower, float)


@pytest.mark.parametrize("digits", [None, 20])
@pytest.mark.parametrize("x", [np.float16(4112), np.float32(123456792)])
def test_a_whole_count_in_a_narrow_float_keeps_every_digit(x, digits):
    whole, narrow = (compute(WILSON, x=one, n=10**9, digits=digits) for one in (int(x), x))
    assert narrow.values == whole.values


def test_an_mpf_keeps_its_digits_beyond_the_global_precision():
    def lower(x, level):
        return mpmath.nstr(np.ravel(compute(WILSON, x=x, n=9, level=level, digits=40).lower)[0], 35)

    with mpmath.workdps(60):
        x, level = mpmath.mpf(1) / 3, mpmath.mpf(19) / 21
    assert lower(x, level) == lower([x], [level]) == lower("1/3", "19/21")
    assert lower(1, mpmath.mpf("0.95")) == lower(1, "19/20")


def test_series_with_the_same_labels_in_another_order_are_refused():
    x, n = pd.Series({"high": 8, "low": 1}), pd.Series({"low": 10, "high": 20})
    with pytest.raises(refimpl.InputError, match=r"n.reindex\(x.index\)"):
        compute(WILSON, x=x, n=n)
    assert compute(WILSON, x=x, n=n.reindex(x.index)).estimate.tolist() == [0.4, 0.1]
    assert compute(WILSON, x=x, n=pd.Series([20, 10])).estimate.tolist() == [0.4, 0.1]


def test_a_lone_stratum_takes_a_weight_on_the_command_line(cli):
    done = cli("compute", "stratified.proportion.wilson", "x=1", "n=4", "weights=3")
    assert done.status == 0
    assert "estimate  0.25" in done.out


@pytest.mark.parametrize("digits", [None, 20])
def test_options_broadcast_against_counts(digits):
    levels = np.array([0.9, 0.95, 0.99])
    grid = compute("single.proportion.logit", x=[[0], [4]], n=10, level=levels, digits=digits)
    assert grid.upper.shape == grid.reason.shape == (2, 3)
    assert all("infinite" in reason for reason in grid.reason[0])
    for column, level in enumerate(levels):
        one = compute("single.proportion.logit", x=4, n=10, level=level, digits=digits)
        assert (grid.upper[1, column], grid.reason[1, column]) == (one.upper, None)


def test_planning_takes_arrays_and_gives_whole_sizes():
    planned = compute("paired.planning.sample_size", width=0.1, p1=[0.5, 0.6], p2=0.41, rho=0.51)
    assert planned.n.tolist() == [371, 364]
    assert planned.n.dtype.kind == "i"
    widths = compute(WIDTH, n=[370, 371], p1=0.5, p2=0.41, rho=0.51).width
    assert widths[0] > 0.1 >= widths[1]


@pytest.mark.parametrize("digits", [None, 20])
def test_no_tables_give_no_results(digits):
    assert compute(WILSON, x=[], n=[], digits=digits).lower.shape == (0,)


@pytest.mark.parametrize("digits", [None, 20])
def test_an_empty_table_is_nan_with_a_reason(digits):
    result = compute(WILSON, x=0, n=0, alternative="less", digits=digits)
    assert all(value != value for value in result.values.values())
    assert "no observations" in result.reason


def test_a_nan_that_no_rule_covers_is_reported_as_a_fault(monkeypatch, cli):
    broken = {"estimate": np.array([0.3]), "lower": np.array([np.nan]), "upper": np.array([0.6])}
    monkeypatch.setattr(float64, "find", lambda id: lambda x, n, tail: broken)
    assert compute(WILSON, x=3, n=10).reason == NUMERICAL_FAILURE
    assert cli("compute", WILSON, "x=3", "n=10").status == 2


def test_a_result_survives_pickling_and_names_what_it_has():
    result = pickle.loads(pickle.dumps(compute(WILSON, x=3, n=10)))
    assert type(result.estimate) is float
    assert result.estimate == 0.3
    with pytest.raises(AttributeError, match="estimate, lower, upper"):
        _ = result.p_value


def test_every_public_name_resolves():
    names = [name for name in refimpl.__all__ if name != "__version__"]
    assert [getattr(refimpl, name).__name__ for name in names] == names
