"""How far apart two values are, and how far our two engines may be."""

from math import isfinite, log10
from sys import float_info

ENGINE_TOLERANCE = 1e-12
ENGINE_TOLERANCE_REASON = "accuracy of float64; relative above 1 and for p-values"
PRECISE_DIGITS = 20
"""What the harness asks of the mpmath engine, unless a source prints more."""
FLOAT64_DIGITS = 15.0
UNDERFLOW = float_info.min / ENGINE_TOLERANCE
"""Below this a float has too few digits left to be right in ratio."""


def engine_scale(quantity: str, reference: float) -> float:
    """What a difference between the engines is divided by."""
    return max(abs(reference), UNDERFLOW if quantity == "p_value" else 1.0)


def engines_error(quantity: str, fast: float, precise: float) -> tuple[float | None, bool]:
    """Return float64's error, where both values are finite, and whether the engines agree."""
    if not (isfinite(fast) and isfinite(precise)):
        return None, str(fast) == str(precise)
    error = abs(fast - precise) / engine_scale(quantity, precise)
    return error, error <= ENGINE_TOLERANCE


def correct_digits(quantity: str, observed: float, reference: float) -> float:
    """NIST's log relative error: the absolute one where the reference is 0, and 0 if under 1."""
    is_zero = abs(reference) <= (float_info.min if quantity == "p_value" else ENGINE_TOLERANCE)
    error = abs(observed - reference) / (1.0 if is_zero else abs(reference))
    if error <= 10**-FLOAT64_DIGITS:
        return FLOAT64_DIGITS
    return round(-log10(error), 1) if error <= 0.1 else 0.0
