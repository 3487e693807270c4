from sys import float_info

import pytest

from refimpl.core.accuracy import correct_digits, engines_error


@pytest.mark.parametrize(
    ("quantity", "fast", "precise", "error", "agree"),
    [
        ("lower", 1e-12, 0.0, 1e-12, True),
        ("lower", 1.5 + 3e-12, 1.5, 2e-12, False),
        ("lower", -1e6 - 5e-7, -1e6, 5e-13, True),
        ("p_value", 2e-20, 1e-20, 1, False),
        ("p_value", 0.0, float_info.min / 2, 5e-13, True),
    ],
)
def test_the_engines_error_is_relative_above_1_and_for_p_values(
    quantity, fast, precise, error, agree
):
    assert engines_error(quantity, fast, precise) == (pytest.approx(error, rel=1e-3, abs=0), agree)


@pytest.mark.parametrize(
    ("quantity", "observed", "reference", "digits"),
    [
        ("lower", 1 + 5e-16, 1.0, 15),
        ("lower", 1 + 2e-15, 1.0, 14.7),
        ("lower", -2.004, -2.0, 2.7),
        ("lower", 11.0, 10.0, 1),
        ("lower", 12.0, 10.0, 0),
        ("lower", 1e-3, 1e-12, 3),
        ("lower", 1e-3, 1e-11, 0),
        ("p_value", 1e-3, 1e-12, 0),
        ("p_value", 1e-3, 0.0, 3),
    ],
)
def test_correct_digits(quantity, observed, reference, digits):
    assert correct_digits(quantity, observed, reference) == digits
