"""Which tables score at least as high as the observed one: at one d, or throughout a range.

Z rises with a, falls with b and falls with d. Two scores at the same d are in the order of the
sign of their gap, e |e| V(observed) - e(observed) |e(observed)| V, which needs no root or quotient.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from refimpl.precise.unconditional.enclosure import Enclosure
from refimpl.precise.unconditional.region import Region
from refimpl.precise.unconditional.score import Score, Scores, Table, variance, variance_slope

WORD = 64
CACHED_POINTS = 16
# A gap is an algebraic number of at most this degree, whose conjugates are at most this large.
GAP_DEGREE = 9
LARGEST_CONJUGATE = 1024


class Bounds(NamedTuple):
    """Every tail in question holds `inner`, and lies within `outer`."""

    inner: Region
    outer: Region

    def undecided(self) -> Iterator[Table]:
        for a, heights in enumerate(zip(self.inner.heights, self.outer.heights, strict=True)):
            yield from ((a, b) for b in range(*heights))

    def tightened(
        self, inside: Callable[[Table], bool], outside: Callable[[Table], bool]
    ) -> "Bounds":
        """Walk along both staircases; one table settles all those beyond it."""
        inner, outer, n2 = list(self.inner.heights), list(self.outer.heights), self.inner.n2
        height = 0
        for a in range(len(inner)):
            height = max(height, inner[a])
            while height < outer[a] and inside((a, height)):
                height += 1
            inner[a] = height
        height = n2 + 1
        for a in reversed(range(len(outer))):
            height = min(height, outer[a])
            while height > inner[a] and outside((a, height - 1)):
                height -= 1
            outer[a] = height
        return Bounds(Region(tuple(inner), n2), Region(tuple(outer), n2))


class Ranking:
    def __init__(self, x1: int, n1: int, x2: int, n2: int) -> None:
        self.n1, self.n2, self.observed = n1, n2, (x1, x2)
        self.estimate = Fraction(x1, n1) - Fraction(x2, n2)
        # With equal groups the mirror table has the same score at every d.
        self.twins = [(x1, x2), (n2 - x2, n1 - x1)][: 1 + (n1 == n2)]
        self.scores = lru_cache(CACHED_POINTS)(lambda d, bits: Scores(n1, n2, d, bits))

    def widest_bounds(self) -> Bounds:
        n1, n2 = self.n1, self.n2
        inner = (max((b + 1 for x, b in self.twins if x <= a), default=0) for a in range(n1 + 1))
        return Bounds(Region(tuple(inner), n2), Region((n2 + 1,) * (n1 + 1), n2))

    def tail_at(self, d: Fraction, bounds: Bounds) -> Region:
        """Exactly the tail at a d in (-1, 1)."""
        scores = self.scores(d, WORD)

        def inside(table: Table) -> bool:
            side, observed_side = scores.side(table), scores.side(self.observed)
            if side != observed_side or not side:
                return side >= observed_side
            return (side if self._is_level(table) else 1) * self._gap_sign(table, d) >= 0

        return bounds.tightened(inside, lambda table: False).inner

    def bounds_between(self, start: Fraction, end: Fraction, bounds: Bounds) -> Bounds:
        """Bounds for the open range from start to end, in which neither 0 nor the estimate lies."""
        bits = bits_for(end - start)
        first, last = self.scores(start, bits), self.scores(end, bits)
        most, least = first[self.observed].most, last[self.observed].least
        bounds = bounds.tightened(lambda t: last[t].least > most, lambda t: first[t].most < least)
        # Slopes cost more than they settle while the band of undecided tables is broad.
        if start == -1 or end == 1 or bounds.outer.size - bounds.inner.size > self.n1 + self.n2:
            return bounds
        order = lru_cache(None)(lambda table: self._order_between(table, start, end, bits))
        return bounds.tightened(lambda table: order(table) > 0, lambda table: order(table) < 0)

    def crossing_guess(self, table: Table, start: Fraction, end: Fraction) -> Fraction | None:
        """Where the table's score would pass the observed one if their gap were linear."""
        before, after = (self._gap(table, d, bits_for(end - start)) for d in (start, end))
        if before.sign * after.sign >= 0:
            return None
        return start + (end - start) * Fraction(before.low, before.low - after.low)

    def _order_between(self, table: Table, start: Fraction, end: Fraction, bits: int) -> int:
        """1 or -1 if the table is above or below the observed one all the way; 0 if unknown."""
        slope = self._gap_slope(table, self.scores(start, bits), self.scores(end, bits))
        if slope.sign:
            ends = self._gap_sign(table, start, bits) + self._gap_sign(table, end, bits)
            sign = (ends > 0) - (ends < 0)
        else:
            width, steepest = end - start, abs(slope).high
            drift = Enclosure(-steepest, steepest, bits)
            drift *= Enclosure.ratio(width.numerator, width.denominator, bits)
            sign = (self._gap(table, start, bits) + self._gap(table, end, bits) + drift).sign
        return -sign if self._is_level(table) and start >= self.estimate else sign

    def _is_level(self, table: Table) -> bool:
        """Whether it has the observed difference. Its gap then leaves out the common e |e|."""
        return (table[0] - self.observed[0]) * self.n2 == (table[1] - self.observed[1]) * self.n1

    def _gap(self, table: Table, d: Fraction, bits: int) -> Enclosure:
        scores = self.scores(d, bits)
        its, own = scores[table], scores[self.observed]
        if self._is_level(table):
            return own.variance - its.variance
        return _signed_square(its.excess) * own.variance - _signed_square(own.excess) * its.variance

    def _gap_sign(self, table: Table, d: Fraction, bits: int = WORD) -> int:
        """The exact sign: by Liouville's argument a gap that is small enough is 0."""
        denominator = (self.n1 + self.n2) ** 2 * (self.n1 * self.n2) ** 3 * d.denominator**4
        smallest_bits = GAP_DEGREE * (LARGEST_CONJUGATE * denominator).bit_length()
        while not (gap := self._gap(table, d, bits)).sign:
            if abs(gap).high.bit_length() <= bits - smallest_bits:
                return 0
            bits *= 2
        return gap.sign

    def _gap_slope(self, table: Table, first: Scores, last: Scores) -> Enclosure:
        its, own = (self._across(t, first[t], last[t]) for t in (table, self.observed))
        if self._is_level(table):
            return own.variance_slope - its.variance_slope

        def slope_of_product(x: _Across, y: _Across) -> Enclosure:
            size = abs(x.excess)
            return _signed_square(x.excess) * y.variance_slope - (size + size) * y.variance

        return slope_of_product(its, own) - slope_of_product(own, its)

    def _across(self, table: Table, first: Score, last: Score) -> "_Across":
        # Each fitted rate is monotone in d, so it stays between its values at the two ends.
        rate1, rate2 = first.rate1.hull(last.rate1), first.rate2.hull(last.rate2)
        return _Across(
            first.excess.hull(last.excess),
            variance(self.n1, self.n2, rate1, rate2),
            variance_slope(table, self.n1, self.n2, rate1, rate2),
        )


class _Across(NamedTuple):
    """Enclosures that hold throughout a range of d."""

    excess: Enclosure
    variance: Enclosure
    variance_slope: Enclosure


def bits_for(width: Fraction) -> int:
    """Whole words, so that neighbouring ranges share their scores."""
    zeros = width.denominator.bit_length() - width.numerator.bit_length()
    return WORD * (1 + (2 * max(zeros, 0) + WORD // 2) // WORD)


def _signed_square(number: Enclosure) -> Enclosure:
    return number * abs(number)
