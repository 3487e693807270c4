"""The verifier: facts about U(d), a region's largest probability subject to p1 - p2 = d.

U rises strictly with d, so U(low) < tail < U(high) proves that the limit lies between the two.
Nothing here trusts the search. docs/proof.md gives the argument.
"""

from collections.abc import Sequence
from decimal import ROUND_FLOOR, Decimal
from fractions import Fraction
from itertools import accumulate
from math import comb, lcm

from refimpl.errors import ComputationError
from refimpl.precise.unconditional.bernstein import (
    doubtful_position,
    excess_coefficients,
    power_form,
)
from refimpl.precise.unconditional.region import Region, masses, rates
from refimpl.precise.unconditional.rounding import arithmetic, rounded, working_digits
from refimpl.precise.unconditional.sturm import sign_of_peak

FIRST_PLACES = 6
# Beyond the digits of d and the tail, before U(d) is suspected of being exactly the tail.
PLACES_BEFORE_EXACT = 40
# The integers of a Sturm chain have about (n1 + n2)^2 digits.
MOST_SUBJECTS_FOR_EXACT = 120


def is_witness(
    region: Region, d: Fraction, position: Fraction, tail: Fraction, places: int
) -> bool:
    """Whether the probability at this one position, rounded down, proves U(d) > tail."""
    if not (0 <= position <= 1 and -1 <= d <= 1):
        return False
    p1, p2 = rates(d, position)
    with arithmetic(working_digits(places, tail), ROUND_FLOOR):
        first = masses(region.n1, rounded(p1), rounded(1 - p1))
        second = masses(region.n2, rounded(p2), rounded(1 - p2))
        below = list(accumulate(second, initial=Decimal(0)))
        chance = sum(mass * below[h] for mass, h in zip(first, region.heights, strict=True))
    return Fraction(chance) > tail


def objection(
    region: Region, d: Fraction, tail: Fraction, places: int, hints: Sequence[Fraction] = ()
) -> Fraction | None:
    """None if U(d) < tail is proven; otherwise the position that stands in the way."""
    coefficients = excess_coefficients(region, d, tail, working_digits(places, tail))
    return doubtful_position(coefficients, hints)


def compare(region: Region, d: Fraction, tail: Fraction) -> tuple[int, Fraction | None]:
    """The sign of U(d) - tail, and the witness if one decided it."""
    enough = PLACES_BEFORE_EXACT + (d.denominator * tail.denominator).bit_length() // 3
    places = FIRST_PLACES
    while True:
        if (position := objection(region, d, tail, places)) is None:
            return -1, None
        if is_witness(region, d, position, tail, places):
            return 1, position
        if places >= enough:
            return _compare_exactly(region, d, tail), None
        places = min(4 * places, enough)


def _compare_exactly(region: Region, d: Fraction, tail: Fraction) -> int:
    degree = region.n1 + region.n2
    if degree > MOST_SUBJECTS_FOR_EXACT:
        raise ComputationError(
            f"the p-value at a difference of {float(d):.6g} seems to equal the tail probability "
            f"exactly, which can be proven only up to n1 + n2 = {MOST_SUBJECTS_FOR_EXACT}. "
            "Change the level slightly."
        )
    if d <= 0:
        powers = power_form(region, d, Fraction)
        excess = [c - tail * comb(degree, k) for k, c in enumerate(powers)]
    else:
        powers = power_form(region.opposite(), -d, Fraction)
        excess = [(1 - tail) * comb(degree, k) - c for k, c in enumerate(powers)]
    scale = lcm(*(c.denominator for c in excess))
    # Up to a positive factor this is a polynomial in the odds of the position; its first and
    # last coefficients are the values at the two ends of the segment.
    inside = sign_of_peak([int(c * scale) for c in excess])
    return max(inside, 0) if not (excess[0] and excess[-1]) else inside
