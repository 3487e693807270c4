"""Reading a number exactly as it was written, and writing it back."""

from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

from refimpl.errors import InputError

# Bounds the work on text such as 1e999999999, and keeps every input inside float64's range.
LARGEST_EXPONENT = 100


def exact(name: str, value: Any) -> Fraction:
    """Return the rational number that was meant: the float 0.95 is 19/20."""
    if isinstance(value, Fraction):
        return value
    if type(value) is int and abs(value) < 10**LARGEST_EXPONENT:
        return Fraction(value)
    # str() of a float is the shortest decimal that identifies it; of a bool, no number at all.
    text = str(value).strip()
    top, slash, bottom = text.partition("/")
    try:
        parts = [Decimal(top), Decimal(bottom if slash else 1)]
    except InvalidOperation:
        hint = " Write the decimal mark as a point." if "," in text else ""
        raise InputError(f"{name} must be a number, not {text[:60]!r}.{hint}") from None
    if not all(part.is_finite() for part in parts) or not parts[1]:
        raise InputError(f"{name} must be a finite number, not {text[:60]}.")
    if any(part and abs(part.adjusted()) > LARGEST_EXPONENT for part in parts):
        raise InputError(
            f"{name}={text[:60]} is out of range: its exponent must lie within "
            f"+/-{LARGEST_EXPONENT}."
        )
    if hasattr(value, "_mpf_"):
        return _exact_mpf(value, text)
    if _is_narrow_float(value) and float(value).is_integer():
        return Fraction(int(value))  # the float32 123456792 prints as 1.2345679e+08
    return Fraction(parts[0]) / Fraction(parts[1])


def _is_narrow_float(value: Any) -> bool:
    return type(value).__name__ in ("float16", "float32")


def _exact_mpf(value: Any, text: str) -> Fraction:
    """An mpf prints at mpmath's global precision, which may be far below its own."""
    from mpmath import mpf
    from mpmath.libmp import to_rational

    if mpf(text) == value:
        return Fraction(text)
    return Fraction(*map(int, to_rational(value._mpf_)))


def plain(number: Fraction) -> int | float | str:
    """Return the simplest JSON value that `exact` reads back as this number."""
    if number.denominator == 1:
        return number.numerator
    if Fraction(repr(float(number))) == number:
        return float(number)
    return str(number)
