"""The lower limit for one fixed region: search, and return only what the verifier accepts."""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from refimpl.errors import ComputationError
from refimpl.precise.unconditional.proof import compare, is_witness, objection
from refimpl.precise.unconditional.region import Region
from refimpl.precise.unconditional.rounding import leading_zeros
from refimpl.precise.unconditional.search import descend, first_guess

# A bracket is this many digits narrower than was asked for.
GUARD_DIGITS = 4
USUAL_LEADING_ZEROS = 2
MOST_SEARCHES = 100
CACHED_LIMITS = 1024


class Limit(NamedTuple):
    """A value, and a proven bracket that holds both it and the true limit."""

    low: Fraction
    value: Fraction
    high: Fraction

    @classmethod
    def exactly(cls, value: Fraction | int) -> "Limit":
        return cls(Fraction(value), Fraction(value), Fraction(value))

    def mirrored(self) -> "Limit":
        return Limit(-self.high, -self.value, -self.low)


@lru_cache(maxsize=CACHED_LIMITS)
def lower_limit(region: Region, tail: Fraction, digits: int) -> Limit:
    """The d at which the region's largest probability passes the tail."""
    if region.is_everything:
        return Limit.exactly(-1)
    guess = first_guess(region, tail)
    places = digits + GUARD_DIGITS + USUAL_LEADING_ZEROS
    for _ in range(MOST_SEARCHES):
        guess = descend(region, tail, guess, places)
        margin = Fraction(1, 10**places)
        low, high = max(guess.d - margin, Fraction(-1)), min(guess.d + margin, Fraction(1))
        holds_zero = low <= 0 <= high
        if not holds_zero and places < (needed := digits + GUARD_DIGITS + leading_zeros(guess.d)):
            places = needed
            continue
        # With equal groups every peak has a twin.
        peaks = [guess.position, 1 - guess.position][: 1 + (region.n1 == region.n2)]
        if (higher_peak := objection(region, low, tail, places, peaks)) is not None:
            guess = guess._replace(position=higher_peak)
        elif not is_witness(region, high, guess.position, tail, places):
            break
        elif not holds_zero:
            return Limit(low, guess.d, high)
        elif compare(region, Fraction(0), tail)[0] == 0:
            return Limit.exactly(0)
        else:
            places *= 2
    raise ComputationError(
        f"the limit near {float(guess.d):.6g} could not be proven, so none is given. "
        "Try other digits, and report the table."
    )
