"""Enclosures of the score Z = e / sqrt(V) of any table at one difference d."""

from fractions import Fraction
from math import inf
from typing import NamedTuple

from refimpl.precise.unconditional.enclosure import Enclosure

Table = tuple[int, int]
"""The events in each group."""


class Score(NamedTuple):
    rate1: Enclosure
    rate2: Enclosure
    """The rates that maximise the likelihood subject to rate1 - rate2 = d."""
    excess: Enclosure
    """e, the table's difference minus d."""
    variance: Enclosure
    least: float
    most: float
    """Bounds on Z |Z| 2^bits: integers, or infinite."""


class Scores(dict[Table, Score]):
    """Each table's score, worked out when it is first asked for."""

    def __init__(self, n1: int, n2: int, d: Fraction, bits: int) -> None:
        self.n1, self.n2, self.bits = n1, n2, bits
        self.top, self.bottom = d.numerator, d.denominator

    def side(self, table: Table) -> int:
        """The exact sign of the score."""
        excess = self._scaled_excess(table)
        return (excess > 0) - (excess < 0)

    def __missing__(self, table: Table) -> Score:
        n1, n2, bits = self.n1, self.n2, self.bits
        low, high = self._second_rate(table)
        shift = self.top << bits
        rate1 = Enclosure(low + shift, high + shift, bits).over(self.bottom)
        rate2 = Enclosure(low, high, bits).over(self.bottom)
        spread = variance(n1, n2, rate1, rate2)
        top, bottom = self._scaled_excess(table), n1 * n2 * self.bottom
        least: float = 0
        most: float = 0
        if top:
            square = Enclosure.ratio(top * top << bits, bottom * bottom, bits)
            least = square.low // spread.high if spread.high else inf
            most = -(-square.high // spread.low) if spread.low else inf
        if top < 0:
            least, most = -most, -least
        self[table] = Score(rate1, rate2, Enclosure.ratio(top, bottom, bits), spread, least, most)
        return self[table]

    def _scaled_excess(self, table: Table) -> int:
        a, b = table
        return (a * self.n2 - b * self.n1) * self.bottom - self.top * self.n1 * self.n2

    def _second_rate(self, table: Table) -> tuple[int, int]:
        """Neighbouring integers that hold rate2 `one`; the same integer at an end of its range."""
        a, b = table
        n1, n2 = self.n1, self.n2
        one, d = self.bottom << self.bits, self.top << self.bits
        if not d:
            return (a + b) * one // (n1 + n2), -(-(a + b) * one // (n1 + n2))
        # The log likelihood is concave, and its derivative has the sign of this cubic in r2:
        # (a - n1 r1) r2 (1 - r2) + (b - n2 r2) r1 (1 - r1).
        c3 = n1 + n2
        c2 = (n1 + 2 * n2) * d - (a + b + c3) * one
        c1 = ((a + b) * one - (c3 + 2 * b) * d) * one + n2 * d * d
        c0 = b * one * d * (one - d)

        def cubic(r: int) -> tuple[int, int]:
            return ((c3 * r + c2) * r + c1) * r + c0, (3 * c3 * r + 2 * c2) * r + c1

        low, high = max(0, -d), min(one, one - d)
        if a in (0, n1) or b in (0, n2):
            for end in (low, high):
                value, slope = cubic(end)
                if value == 0 and slope <= 0:
                    return end, end
        rate = -c2 // (3 * c3)  # From the inflection, Newton's method cannot overshoot this root.
        while high - low > 1:
            rate = min(max(rate, low + 1), high - 1)
            value, slope = cubic(rate)
            low, high = (rate, high) if value > 0 else (low, rate)
            rate = rate - value // slope if slope < 0 else (low + high) // 2
        return low, high


def variance(n1: int, n2: int, rate1: Enclosure, rate2: Enclosure) -> Enclosure:
    return (rate1 * rate1.complement()).over(n1) + (rate2 * rate2.complement()).over(n2)


def variance_slope(table: Table, n1: int, n2: int, rate1: Enclosure, rate2: Enclosure) -> Enclosure:
    """Enclose dV/dd over a range of d in which the fitted rates stay inside these enclosures."""
    bits = rate1.bits
    low1, high1 = _mobility(table[0], n1, rate1)
    low2, high2 = _mobility(table[1], n2, rate2)
    # The rates share a change of d in proportion to their mobility.
    share = Enclosure(
        (low1 << bits) // (low1 + high2) if high2 else 1 << bits,
        -(-(high1 << bits) // (high1 + low2)) if high1 else 0,
        bits,
    )
    first, second = rate1.complement() - rate1, rate2.complement() - rate2
    return (share * first).over(n1) - (share.complement() * second).over(n2)


def _mobility(events: int, n: int, rate: Enclosure) -> tuple[int, int]:
    """Bounds on 2^bits over the observed information; 0 while the rate is held at 0 or 1."""
    one, low, high = 1 << rate.bits, rate.low, rate.high
    if high == 0 or low == one:
        return 0, 0

    def inverse_information(p: int, q: int) -> int:
        return (p * q) ** 2 // ((events * q * q + (n - events) * p * p) << rate.bits)

    most = inverse_information(high, one - low) + 1
    return (inverse_information(low, one - high) if low > 0 and high < one else 0), most
