from math import inf, nan

import mpmath
import numpy as np
import pytest

from refimpl.core.result import Result, bracket_text, number_text

THIRD = mpmath.mpf(1) / 3


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [
        (0.1, 5, "0.1"),
        (THIRD, 3, "0.333"),
        (THIRD, None, "0.33333333333333331"),
        (mpmath.inf, 5, "inf"),
    ],
)
def test_a_number_is_written_in_full(value, digits, text):
    assert number_text(value, digits) == text


def test_a_bracket_is_rounded_outwards():
    assert bracket_text((2 * THIRD, 4 * THIRD), 2) == ("0.6666", "1.334")
    assert bracket_text((-THIRD, mpmath.mpf(inf)), 2) == ("-0.3334", "inf")
    assert bracket_text((mpmath.inf, mpmath.inf), 2) == ("inf", "inf")


def test_a_result_shows_its_values_and_its_reason():
    result = Result("m", {"lower": THIRD, "upper": nan, "n": np.array([1])}, "why", 3)
    assert repr(result) == "Result(m: lower=0.333, upper=nan, n=array([1]), reason='why')"
    assert {"lower", "reason"} <= set(dir(result))
