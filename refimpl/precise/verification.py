"""Correct digits as a checked property: a result stands once two precisions agree on it."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from math import ceil, log2
from typing import Any

import mpmath
from mpmath.libmp import mpf_pos, round_nearest

from refimpl.errors import ComputationError
from refimpl.precise.arithmetic import Real, Results, UnresolvedError, mp, precision, real

FEWEST_DIGITS = 15
SPARE_DIGITS = 2
"""The two runs agree to this many digits more than were asked for."""
HEADROOM_BITS = 12
"""What an ordinary formula may lose without causing a third run."""
CHECK_BITS = 32
"""How much more precise the second run is than the first."""
LEAST_GUARD_BITS = 16
MOST_EXTRA_BITS = 8192


def verified(
    method_id: str, method: Callable[..., Results], inputs: Mapping[str, Any], digits: int
) -> dict[str, Any]:
    """Run a method at rising precision until two runs in a row agree on every result."""
    needed = ceil((max(digits, FEWEST_DIGITS) + SPARE_DIGITS) * log2(10))
    # Rounding must not swallow a small input, since it would do so in both runs alike.
    guard = LEAST_GUARD_BITS + 2 * _longest(inputs.values())
    earlier = None
    extra = 0
    while extra <= MOST_EXTRA_BITS:
        with precision(needed + HEADROOM_BITS + extra, guard):
            results = _attempt(method, inputs)
            if earlier and results and all(_agree(earlier[k], results[k], needed) for k in results):
                return {
                    name: _export(value, needed + CHECK_BITS) for name, value in results.items()
                }
        earlier = results
        extra = 2 * extra or CHECK_BITS
    raise ComputationError(
        f"{method_id} could not be verified to {digits} digits on this input, even with "
        f"{MOST_EXTRA_BITS} more bits. Please report the input."
    )


def _attempt(method: Callable[..., Results], inputs: Mapping[str, Any]) -> dict[str, Real] | None:
    try:
        return {name: real(value) for name, value in method(**inputs).items()}
    except UnresolvedError:
        return None


def _longest(values: Iterable[Any]) -> int:
    """The bits in the longest numerator or denominator."""
    longest = 0
    for value in values:
        if isinstance(value, tuple):
            longest = max(longest, _longest(value))
        elif isinstance(value, Fraction):
            longest = max(longest, value.numerator.bit_length(), value.denominator.bit_length())
    return longest


def _agree(first: Real, second: Real, bits: int) -> bool:
    if mp.isnan(first) or mp.isnan(second):
        return bool(mp.isnan(first) and mp.isnan(second))
    if mp.isinf(first) or mp.isinf(second):
        return bool(first == second)
    return bool(abs(first - second) <= mp.ldexp(abs(second), -bits))


def _export(value: Real, bits: int) -> Any:
    """Drop the noise, so that a p-value of 1 is 1, and hand over to mpmath's public class."""
    return mpmath.mp.make_mpf(mpf_pos(value._mpf_, bits, round_nearest))
