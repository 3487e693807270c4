"""Guessing where a region's probability first reaches the tail. Nothing here is trusted.

At each position along the segment the probability reaches the tail at one d. The limit is the
least of those.
"""

from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, pairwise
from operator import mul
from typing import NamedTuple

from refimpl.precise.unconditional.region import Region, masses, rates
from refimpl.precise.unconditional.rounding import arithmetic, rounded, working_digits

SCAN_STEPS = 8
ROUGH_PLACES = 3
# The search is this many places finer than the bracket that it is to fill.
EXTRA_PLACES = 3
# Enough for bisection alone, which gains a place in 3.3 steps.
STEPS_PER_PLACE = 8
LOGARITHM_DIGITS = 6


class Guess(NamedTuple):
    d: Fraction
    position: Fraction


class _Crossing(NamedTuple):
    d: Decimal
    position: Decimal
    slope: Decimal
    """Of d against the position."""


def first_guess(region: Region, tail: Fraction) -> Guess:
    with arithmetic(working_digits(ROUGH_PLACES, tail)):
        curve = _Curve(region, rounded(tail), ROUGH_PLACES)
        d = curve.crossing(Decimal(1) / 2, Decimal(0)).d
        positions = (Decimal(step) / SCAN_STEPS for step in range(SCAN_STEPS + 1))
        return Guess(Fraction(d), Fraction(max(positions, key=lambda s: curve.chance(d, s)[0])))


def descend(region: Region, tail: Fraction, start: Guess, places: int) -> Guess:
    """Go downhill to a local minimum of d, to so many decimal places."""
    with arithmetic(working_digits(places, tail)):
        curve = _Curve(region, rounded(tail), places + EXTRA_PLACES)
        lowest = curve.minimum(curve.crossing(rounded(start.position), rounded(start.d)))
    return Guess(round(Fraction(lowest.d), places + 1), Fraction(lowest.position))


class _Curve:
    def __init__(self, region: Region, tail: Decimal, places: int) -> None:
        self.region, self.tail = region, tail
        self.tolerance = Decimal(1).scaleb(-places)
        self.most_steps = STEPS_PER_PLACE * places

    def chance(self, d: Decimal, position: Decimal) -> tuple[Decimal, Decimal, Decimal]:
        """The probability, and its derivatives by p1 and by p2."""
        n1, n2, heights = self.region.n1, self.region.n2, self.region.heights
        p1, p2 = rates(d, position)
        q1, q2, zero = 1 - p1, 1 - p2, Decimal(0)
        # With one subject of each group left out, the same masses serve all three.
        first = masses(n1 - 1, p1, q1)
        second = [zero, *masses(n2 - 1, p2, q2), zero]
        below = list(accumulate(second, initial=zero))
        columns = [below[h] + q2 * second[h] for h in heights]
        weights = [p1 * x + q1 * y for x, y in pairwise([zero, *first, zero])]
        by_p1 = sum((m * (y - x) for m, (x, y) in zip(first, pairwise(columns), strict=True)), zero)
        by_p2 = sum(map(mul, weights, (second[h] for h in heights)), zero)
        return sum(map(mul, weights, columns), zero), n1 * by_p1, -n2 * by_p2

    def crossing(self, position: Decimal, d: Decimal) -> _Crossing:
        """Newton's method from d, held inside a bracket."""
        low, high, slope = Decimal(-1), Decimal(1), Decimal(0)
        for _ in range(self.most_steps):
            if not low < d < high:
                d = (low + high) / 2
            chance, by_p1, by_p2 = self.chance(d, position)
            low, high = (low, d) if chance > self.tail else (d, high)
            share = 1 - position if d > 0 else position
            by_d = share * by_p1 - (1 - share) * by_p2
            if by_d > 0 and 0 < chance < 1:
                slope = -(1 - abs(d)) * (by_p1 + by_p2) / by_d
                step = self._shortfall(chance) / by_d
                if abs(step) <= self.tolerance:
                    break
                d += step
            if high - low <= self.tolerance:
                return _Crossing(low, position, slope)
        return _Crossing(d, position, slope)

    def _shortfall(self, chance: Decimal) -> Decimal:
        """What the probability lacks; from afar on the logit scale, where it is nearly linear."""
        odds_ratio = self.tail * (1 - chance) / (chance * (1 - self.tail))
        if 10 * abs(odds_ratio - 1) < 1:
            return self.tail - chance
        with arithmetic(LOGARITHM_DIGITS):
            return (+odds_ratio).ln() * chance * (1 - chance)

    def minimum(self, best: _Crossing) -> _Crossing:
        """The secant method on the slope. A minimum always lies between `best` and `fence`."""
        fence = Decimal(1 if best.slope < 0 else 0)
        stride = Decimal(1) / (2 * SCAN_STEPS + self.region.n1)
        fenced, other = False, best
        for _ in range(self.most_steps):
            room = fence - best.position
            if min(abs(best.slope), abs(room)) <= self.tolerance:
                break
            step = Decimal(0)
            if other.slope != best.slope:
                step = best.slope * (other.position - best.position) / (best.slope - other.slope)
            reach = abs(room) if fenced else min(stride, abs(room))
            if step * room <= 0 or abs(step) >= reach:
                step = room / 2 if fenced else reach.copy_sign(room)
                stride *= 2
            position = fence if step == room else best.position + step
            trial = self.crossing(position, best.d + best.slope * step / 2)
            if trial.d > best.d + 4 * self.tolerance:
                fence, fenced, other = position, True, trial
                continue
            if trial.slope * room > 0:
                fence, fenced = best.position, True
            best, other = trial, best
        return best
