"""The two engines agree. REFIMPL_EXHAUSTIVE=1 adds some minutes of further sizes and levels."""

import sys

import numpy as np
import pytest

from float64.unconditional.calls import RATIO, TESTS, all_tables, fast, outcome, precise_lower
from precise.unconditional.support import EXHAUSTIVE

AGREEMENT = 1e-12
TAILS = ("0.25", "0.025", "0.00000005")
ONE_SIDED = ("0.5", "0.9")


def cases(method, sizes, tails, *marks):
    return [pytest.param(method, *size, tail, marks=marks) for size in sizes for tail in tails]


slow = pytest.mark.slow
EVERY_TABLE = [
    *cases("santner_snell", [(1, 1), (2, 3), (10, 10), (1, 12)], TAILS + ONE_SIDED),
    *cases("santner_snell", [(3, 57), (12, 7), (20, 20)], TAILS, slow),
    *cases("santner_snell", [(20, 19)], ["0.025"], slow),
    *cases("chan_zhang", [(1, 1), (2, 2), (4, 2), (1, 5)], TAILS + ONE_SIDED),
    *cases("chan_zhang", [(6, 6), (6, 4)], TAILS + ONE_SIDED, slow),
    *cases("chan_zhang", [(10, 10), (3, 14)], ["0.025"], slow),
    *cases("agresti_min", [(1, 1), (2, 2)], TAILS),
    *cases("agresti_min", [(4, 2), (4, 4), (5, 3)], TAILS[:2], slow),
    *cases(RATIO, [(1, 1), (2, 2)], TAILS + ONE_SIDED),
    *cases(RATIO, [(4, 2), (4, 4), (5, 3)], TAILS[:2], slow),
]
if EXHAUSTIVE:
    EVERY_TABLE += [
        *cases("santner_snell", [(1, 200), (20, 19), (2, 99), (30, 17), (50, 50)], TAILS),
        *cases("santner_snell", [(3, 57), (1, 200), (20, 19)], ONE_SIDED),
        *cases("chan_zhang", [(10, 10), (12, 8), (3, 14), (1, 30)], TAILS + ONE_SIDED),
        *cases("chan_zhang", [(13, 7), (16, 16), (25, 9), (3, 57)], ["0.025"]),
        *cases("agresti_min", [(6, 6), (10, 10), (12, 8), (3, 14), (1, 20)], TAILS),
        *cases(RATIO, [(6, 6), (10, 10), (12, 8), (3, 14), (1, 20)], TAILS + ONE_SIDED),
    ]


def precise_limits(method, tables, tail):
    """The lower limits of the tables and of their mirror images, which give the upper limits."""

    known = {}

    def lower(x1, n1, x2, n2):
        # Santner-Snell limits depend on a table only through its difference.
        key = x1 * n2 - x2 * n1 if method == "santner_snell" else (x1, n1, x2, n2)
        if key not in known:
            known[key] = precise_lower(method, (x1, n1, x2, n2), tail)
        return known[key]

    def mirror(x1, n1, x2, n2):
        return (x2, n2, x1, n1) if method == RATIO else (n1 - x1, n1, n2 - x2, n2)

    return np.array([(lower(*table), lower(*mirror(*table))) for table in tables]).T


def worst_error(method, tables, tail):
    lower, mirrored = precise_limits(method, np.reshape(tables, (-1, 4)).tolist(), tail)
    result = fast(method, tables, tail)
    if method != RATIO:
        return np.abs([result["lower"] - lower, result["upper"] + mirrored]).max()
    found, expected = np.array([result["lower"], 1 / result["upper"]]), np.array([lower, mirrored])
    return (np.abs(found - expected) / np.where(expected, expected, sys.float_info.min)).max()


@pytest.mark.parametrize(("method", "n1", "n2", "tail"), EVERY_TABLE)
def test_every_table(method, n1, n2, tail, record_property):
    record_property("worst_error", error := float(worst_error(method, all_tables(n1, n2), tail)))
    assert error <= AGREEMENT


@slow
@pytest.mark.parametrize("seed", range(30 if EXHAUSTIVE else 6))
@pytest.mark.parametrize(
    ("method", "largest"),
    [("santner_snell", 300), ("chan_zhang", 45), ("agresti_min", 25), (RATIO, 35)],
)
def test_random_larger_tables(method, largest, seed, record_property):
    random = np.random.default_rng(seed)
    n1, n2 = random.integers(1, largest, 2)
    x1, x2 = random.integers(0, [n1 + 1, n2 + 1])
    error = float(worst_error(method, (x1, n1, x2, n2), TAILS[seed % len(TAILS)]))
    record_property("worst_error", error)
    assert error <= AGREEMENT


def assert_tests_agree(test, tables, **options):
    found, expected = (outcome(test, tables, **options, digits=digits) for digits in (None, 20))
    assert found.p_value == pytest.approx(expected.p_value.astype(float), rel=AGREEMENT, abs=0)
    assert found.statistic == pytest.approx(expected.statistic.astype(float), rel=AGREEMENT, abs=0)


TEST_SIZES = [(1, 1), (4, 4), (3, 6), pytest.param((9, 9), marks=slow)]


@pytest.mark.parametrize("sizes", TEST_SIZES + EXHAUSTIVE * [(12, 8), (1, 30), (15, 15), (20, 10)])
@pytest.mark.parametrize("test", TESTS)
def test_the_tests_on_every_table(test, sizes):
    nulls = ("0", "-1/3", "0.5") if test in ("santner_snell", "chan_zhang") else (None,) * 3
    for null, side in zip(nulls, ("greater", "two-sided", "less"), strict=True):
        options = {"null": null} if null else {}
        assert_tests_agree(test, all_tables(*sizes), alternative=side, **options)


@pytest.mark.parametrize("null", ["1e-30", "-0.999999", "0." + "9" * 20, "0.5" + "0" * 50 + "1"])
def test_a_null_that_float64_cannot_hold(null):
    assert_tests_agree("chan_zhang", all_tables(4, 2), alternative="greater", null=null)


@slow
@pytest.mark.parametrize("test", TESTS)
def test_the_tests_on_large_tables_and_far_into_the_tail(test):
    assert_tests_agree(test, [(80, 200, 60, 150), (3, 140, 125, 131), (290, 300, 1, 9)])
