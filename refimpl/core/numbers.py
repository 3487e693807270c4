"""Reading a number exactly as it was written, and writing it back."""

from decimal import Decimal, InvalidOperation
from fractions import Fraction

from refimpl.errors import InputError

# Bounds the work on text such as 1e999999999, and keeps every input inside float64's range.
LARGEST_EXPONENT = 100


def exact(name: str, value: object) -> Fraction:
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
    return Fraction(parts[0]) / Fraction(parts[1])


def plain(number: Fraction) -> int | float | str:
    """Return the simplest JSON value that `exact` reads back as this number."""
    if number.denominator == 1:
        return number.numerator
    if Fraction(repr(float(number))) == number:
        return float(number)
    return str(number)
