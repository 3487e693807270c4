"""What the proven intervals promise."""

import decimal
from fractions import Fraction
from itertools import product
from math import inf

import mpmath
import pytest

import refimpl
from precise.unconditional.support import (
    BRUTE_FORCE_ERROR,
    EXHAUSTIVE,
    RATIO_SCORE,
    SANTNER_SNELL,
    SCORE,
    TWO_SIDED,
    USUAL_TAIL,
    all_tables,
    exact,
    solve,
)
from refimpl.precise.unconditional.intervals import (
    agresti_min,
    chan_zhang,
    chan_zhang_ratio,
    santner_snell,
)

LARGER = [
    (santner_snell, SANTNER_SNELL, 3, 57, "0.025"),
    (chan_zhang, SCORE, 9, 5, "0.025"),
    (chan_zhang_ratio, RATIO_SCORE, 5, 5, "0.05"),
]

both = pytest.mark.parametrize("method", [santner_snell, chan_zhang])
slow = pytest.mark.slow


@pytest.mark.parametrize(
    ("table", "tail", "side", "text"),
    [
        ((40, 78, 5, 17), "0.025", "lower", "-0.046593352279100949419370234166636"),
        ((27, 57, 3, 3), "0.025", "lower", "-0.90570067594975392335965082652296"),
        ((27, 57, 3, 3), "0.025", "upper", "0.1196767922"),
        ((27, 57, 3, 3), "0.005", "lower", "-0.9585998493"),
        ((36, 154, 12, 77), "0.025", "lower", "-0.062047"),
        ((36, 154, 12, 77), "0.025", "upper", "0.215891"),
        ((9, 10, 3, 10), "0.025", "lower", "0.126772"),
        ((8, 10, 7, 10), "0.025", "lower", "-0.369444"),
        ((0, 12, 1, 7), "0.025", "lower", "-0.578723"),
    ],
)
def test_santner_snell_values_computed_separately_from_the_definition(table, tail, side, text):
    places = len(text.partition(".")[2])
    assert round(solve(santner_snell, table, tail, 35)[side], places) == Fraction(text)


@pytest.mark.parametrize(
    ("table", "lower", "upper"),
    [
        ((10, 10, 0, 20), "0.6915", "1"),  # SAS, in WUSS 2016 paper 127
        ((13, 13, 0, 7), "0.5904", "1"),  # StatXact 11, as the tests of exact2x2 quote it
        ((6, 13, 2, 7), "-0.3108", "0.5787"),
        pytest.param((56, 70, 48, 80), "0.0382", "0.3453", marks=slow),  # WUSS 2016 paper 127
        pytest.param((84, 101, 89, 105), "-0.1227", "0.0869", marks=slow),
    ],
)
def test_published_chan_zhang_limits(table, lower, upper):
    result = solve(chan_zhang, table)
    assert round(result["lower"], 4) == Fraction(lower)
    assert round(result["upper"], 4) == Fraction(upper)


@pytest.mark.parametrize(
    ("method", "table"),
    [
        *product(
            (santner_snell, chan_zhang),
            [(9, 10, 3, 10), (27, 57, 3, 3), (3, 11, 1, 2), (5, 6, 2, 9)],
        ),
        *product((agresti_min, chan_zhang_ratio), [(3, 4, 1, 4), (3, 7, 1, 2)]),
    ],
)
@pytest.mark.parametrize("digits", [1, 50])
def test_digits_and_brackets_hold_at_a_higher_precision(method, table, digits):
    result, finer = solve(method, table, digits=digits), solve(method, table, digits=120)
    for side in ("lower", "upper"):
        low, high = result[f"{side}_bracket"]
        assert low <= finer[side] <= high
        assert low <= result[side] <= high
        assert high - low <= abs(finer[side]) / 10 ** (digits + 2)


@both
@pytest.mark.parametrize("tail", ["1/40", "5e-8", "1e-20", "0.9"])
@pytest.mark.parametrize("n", [1, 6])
def test_the_most_extreme_table_has_a_closed_form(method, n, tail):
    result = solve(method, (n, n, 0, n), tail, 40)
    low, high = result["lower_bracket"]
    assert ((1 + low) / 2) ** (2 * n) <= Fraction(tail) <= ((1 + high) / 2) ** (2 * n)
    assert result["estimate"] == result["upper"] == 1
    assert result["upper_bracket"] == (1, 1)
    assert solve(method, (0, n, n, n), tail, 40)["lower"] == -1


@both
def test_a_peak_on_the_edge_has_a_closed_form_to_a_thousand_digits(method):
    # At p1 = 0 the tail of 1/1 - 2/2 holds only (0, 0), whose probability is (1 + d)^2; at p2 = 1
    # it holds only (1, 2), with 1 + d.
    low, high = solve(method, (1, 1, 2, 2), digits=1000)["lower_bracket"]
    assert low <= USUAL_TAIL - 1 <= high
    assert high - low < Fraction(1, 10**1000)


@both
@pytest.mark.parametrize(
    ("table", "tail"), [((1, 1, 0, 1), "1/4"), ((1, 1, 0, 2), "4/27"), ((3, 3, 0, 3), "1/64")]
)
def test_a_limit_of_zero_is_exact_and_one_beside_it_keeps_its_digits(method, table, tail):
    result = solve(method, table, tail)
    assert (result["lower"], *result["lower_bracket"]) == (0, 0, 0)
    for sign in (-1, 1):
        nearly = Fraction(tail) + Fraction(sign, 10**60)
        low, high = solve(method, table, nearly)["lower_bracket"]
        assert 0 < sign * low < Fraction(1, 10**58)
        assert high - low < abs(low) / 10**20


@both
def test_a_binary_fraction_comes_back_exactly(method):
    assert solve(method, (0, 1, 0, 1), "1/4")["lower"] == Fraction(-3, 4)


@pytest.mark.parametrize(
    ("method", "brute", "n1", "n2", "tail"),
    [
        (santner_snell, SANTNER_SNELL, 5, 5, "0.025"),
        (santner_snell, SANTNER_SNELL, 7, 3, "0.005"),
        (santner_snell, SANTNER_SNELL, 1, 12, "0.6"),
        pytest.param(santner_snell, SANTNER_SNELL, 10, 10, "0.025", marks=slow),
        (chan_zhang, SCORE, 3, 3, "0.025"),
        (chan_zhang, SCORE, 4, 2, "0.7"),
        pytest.param(chan_zhang, SCORE, 7, 7, "0.05", marks=slow),
        pytest.param(chan_zhang, SCORE, 1, 16, "0.25", marks=slow),
        (agresti_min, TWO_SIDED, 2, 3, "0.1"),
        pytest.param(agresti_min, TWO_SIDED, 4, 4, "0.25", marks=slow),
        pytest.param(agresti_min, TWO_SIDED, 5, 3, "0.025", marks=slow),
        (chan_zhang_ratio, RATIO_SCORE, 3, 2, "0.025"),
        pytest.param(chan_zhang_ratio, RATIO_SCORE, 4, 2, "0.7", marks=slow),
        *(LARGER if EXHAUSTIVE else []),
    ],
)
def test_every_table_agrees_with_brute_force(method, brute, n1, n2, tail):
    for x1, _, x2, _ in all_tables(n1, n2):
        lower = solve(method, (x1, n1, x2, n2), tail, 12)["lower"]
        expected = brute.lower_limit((x1, n1, x2, n2), Fraction(tail))
        assert float(lower) == pytest.approx(expected, abs=BRUTE_FORCE_ERROR), (x1, x2)
        if method is chan_zhang_ratio:
            upper = solve(method, (x2, n2, x1, n1), tail, 12)["upper"]
            assert upper == (pytest.approx(1 / lower, rel=1e-14) if lower else inf)
        else:
            assert solve(method, (n1 - x1, n1, n2 - x2, n2), tail, 12)["upper"] == -lower


@pytest.mark.parametrize("tail", ["1/40", "1e-15", "0.9", "0.999999999999999"])
def test_the_ratio_of_the_most_extreme_table_has_a_closed_form(tail):
    def largest(r):
        """Of p1 (1 - p2), with p1 = r p2."""
        return r / 4 if r <= 2 else 1 - 1 / r

    result = solve(chan_zhang_ratio, (1, 1, 0, 1), tail, 40)
    low, high = result["lower_bracket"]
    assert largest(low) <= Fraction(tail) <= largest(high)
    assert high - low < low / 10**42
    assert (result["estimate"], result["upper"], *result["upper_bracket"]) == (inf,) * 4


def test_a_ratio_with_no_events_has_every_value_and_no_estimate():
    result = refimpl.compute("independent.ratio.chan_zhang", x1=0, n1=4, x2=0, n2=5, digits=9)
    assert mpmath.isnan(result.estimate)
    assert result.brackets == {"lower": (0, 0), "upper": (inf, inf)}


@pytest.mark.parametrize(
    ("table", "tail"),
    [
        ((1, 1, 0, 1), "1/4"),  # from 0 upwards the p-value is (1 + d^2)/2
        ((2, 3, 0, 3), "1/16"),  # it rises to 8/64 below 0, and jumps to 14/64 there
    ],
)
def test_a_two_sided_p_value_that_equals_the_threshold_at_zero_gives_a_limit_of_zero(table, tail):
    result = solve(agresti_min, table, tail)
    low, high = result["lower_bracket"]
    assert low <= result["lower"] == 0 <= high < low + Fraction(1, 10**22)


@both
def test_global_precisions_are_neither_used_nor_changed(method):
    with mpmath.workprec(10), decimal.localcontext(prec=2, traps=[decimal.Inexact]) as context:
        result = refimpl.compute(
            f"independent.difference.{method.__name__}", x1=4, n1=7, x2=1, n2=3, digits=33
        )
        assert (mpmath.mp.prec, context.prec) == (10, 2)
    assert type(result.lower) is mpmath.mpf
    assert abs(exact(result.estimate) - Fraction(5, 21)) < Fraction(1, 10**35)
    low, high = map(exact, result.brackets["lower"])
    assert low < solve(method, (4, 7, 1, 3), digits=60)["lower"] < high < low + Fraction(1, 10**35)
