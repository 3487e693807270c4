"""Sides and clipping, above all at one-sided levels under 0.5."""

from math import inf, isnan

import pytest

from refimpl import InputError, compute

WILSON = "single.proportion.wilson"

pytestmark = pytest.mark.parametrize("digits", [None, 20], ids=["float64", "precise"])


@pytest.mark.parametrize(
    ("method", "counts"),
    [
        ("single.proportion.wilson", {"x": 0, "n": 10}),
        ("single.proportion.wilson", {"x": 10, "n": 10}),
        ("independent.ratio.koopman", {"x1": 3, "n1": 10, "x2": 0, "n2": 12}),
        ("independent.odds_ratio.gart", {"x1": 0, "n1": 10, "x2": 0, "n2": 12}),
        ("single.proportion.logit", {"x": "0.00001", "n": 10}),
        ("independent.odds_ratio.woolf", {"x1": "1e-9", "n1": 2, "x2": 5, "n2": 10}),
    ],
)
def test_a_low_level_gives_the_opposite_limit(method, counts, digits):
    both = compute(method, **counts, level="0.98", digits=digits)
    low_level = {"level": "0.01", "digits": digits}
    assert compute(method, **counts, **low_level, alternative="greater").lower == both.upper
    assert compute(method, **counts, **low_level, alternative="less").upper == both.lower


@pytest.mark.parametrize("alternative", ["less", "greater"])
def test_a_table_without_information_excludes_nothing_at_any_level(alternative, digits):
    counts = {"x1": 0, "n1": 10, "x2": 0, "n2": 12}
    result = compute(
        "independent.ratio.koopman", **counts, level="0.01", alternative=alternative, digits=digits
    )
    assert (result.lower, result.upper) == (0, inf)


@pytest.mark.parametrize(
    ("method", "inputs", "limit"),
    [
        (
            "paired.difference.wald",
            {"a": 1, "b": 0, "c": 1, "d": 0, "alternative": "less"},
            -1.3225,
        ),
        ("single.proportion.wald", {"x": 1, "n": 2, "alternative": "greater"}, 1.3225),
        ("single.proportion.wald_cc", {"x": 1, "n": 2, "alternative": "less"}, -0.0725),
    ],
)
def test_limits_stay_in_order_when_one_leaves_the_range(method, inputs, limit, digits):
    result = compute(method, **inputs, level="0.01", clip=False, digits=digits)
    assert result.lower == result.upper
    assert float(result.lower) == pytest.approx(limit, abs=1e-4)
    clipped = compute(method, **inputs, level="0.01", digits=digits)
    assert clipped.lower == clipped.upper == round(limit)


def test_an_interval_without_a_value_has_no_open_side_either(digits):
    result = compute("single.proportion.logit", x=0, n=9, alternative="less", digits=digits)
    assert isnan(result.lower)


def test_a_level_just_above_a_half_is_not_reflected(digits):
    one_sided = compute(WILSON, x=3, n=9, level="0.6", alternative="less", digits=digits)
    assert one_sided.upper == compute(WILSON, x=3, n=9, level="0.2", digits=digits).upper


def test_blakers_interval_is_clopper_pearsons_only_on_one_side(digits):
    def upper(name, **options):
        return compute(f"single.proportion.{name}", x=1, n=3, digits=digits, **options).upper

    assert upper("blaker") < upper("clopper_pearson")
    assert upper("blaker", alternative="less") == upper("clopper_pearson", alternative="less")


def test_a_method_may_refuse_a_one_sided_level_below_a_half(digits):
    inputs = {"x1": 1, "n1": 3, "x2": 1, "n2": 4, "alternative": "less", "digits": digits}
    assert compute("independent.difference.newcombe_cc", **inputs, level="0.5").upper > 0
    with pytest.raises(InputError, match=r"at least 0\.5"):
        compute("independent.difference.newcombe_cc", **inputs, level="0.49")
