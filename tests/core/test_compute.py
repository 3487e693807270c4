"""What `compute` makes of the engines' values."""

import mpmath
import numpy as np
import pytest

from refimpl import compute
from refimpl.core.result import number_text

WILSON = "single.proportion.wilson"
THIRD = "0." + "3" * 30


@pytest.mark.parametrize(
    ("method", "inputs"),
    [
        (WILSON, dict(x=1, n=3)),
        (WILSON, dict(x=[0, 1], n=[0, 3])),
        ("stratified.proportion.wilson", dict(x=[1, "4/3"], n=[3, 4])),
        ("paired.planning.width", dict(n=9, p10="1/2", p01="1/6", interval="wald")),
    ],
)
def test_every_digit_comes_through(method, inputs):
    result = compute(method, **inputs, digits=30)
    assert (result.method, result.digits) == (method, 30)
    assert number_text(np.ravel(result.estimate)[-1], 30) == THIRD


@pytest.mark.parametrize(("digits", "kind"), [(None, float), (5, mpmath.mpf)])
def test_every_result_has_the_engines_type(digits, kind):
    result = compute(WILSON, x=[0, 1], n=[0, 3], alternative="less", digits=digits)
    assert all(isinstance(value, kind) for one in result.values.values() for value in one)
    assert result.lower.dtype == (object if digits else float)


@pytest.mark.parametrize("digits", [None, 5])
def test_a_table_on_which_nothing_has_a_value_gets_its_reason(digits):
    assert compute("paired.test.mcnemar", a=1, b=0, c=0, d=1, digits=digits).reason


def test_each_table_has_its_own_bracket_and_an_empty_one_has_none():
    counts = dict(x1=[1, 0], n1=[1, 0], x2=0, n2=1, null=[[0.1], [0.2]], alternative="greater")
    result = compute("independent.test.santner_snell", **counts, digits=20)
    low, high = result.brackets["p_value"]
    assert all(map(mpmath.isnan, low[:, 1]))
    # The table alone is as extreme, and its chance is at most ((1 + null) / 2)^2.
    with mpmath.workdps(60):
        for row, chance in enumerate(map(mpmath.mpf, ("0.3025", "0.36"))):
            assert low[row, 0] <= chance <= high[row, 0] < low[row, 0] + 1e-18


def test_the_open_side_has_no_bracket():
    counts = dict(x1=1, n1=1, x2=1, n2=1, alternative="greater")
    result = compute("independent.difference.santner_snell", **counts, digits=1)
    assert list(result.brackets) == ["lower"]
