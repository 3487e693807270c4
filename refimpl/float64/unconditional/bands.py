"""Which tables are in the score's tail throughout a range of differences, and which may be."""

from typing import NamedTuple

import numpy as np

from refimpl.float64.arrays import Floats, Mask
from refimpl.float64.unconditional.binomial import Integers
from refimpl.float64.unconditional.score import Fit, fall_rate, fit

_FEW_TABLES = 600
_TABLES_A_COLUMN = 3
"""A band with more tables than these allow is narrowed by bisection, not table by table."""


class Table(NamedTuple):
    x1: int
    n1: int
    x2: int
    n2: int


class Band(NamedTuple):
    """Two staircases between which the tail stays, for one range or for each of several."""

    outer: Integers
    inner: Integers

    def tables(self) -> tuple[Integers, Integers]:
        """The x1 and x2 of the tables in doubt, for one range."""
        heights = self.inner - self.outer
        x2 = np.repeat(np.arange(len(heights)), heights)
        return np.arange(len(x2)) + (self.inner - heights.cumsum())[x2], x2


def widest_band(table: Table) -> Band:
    """What holds at every difference, because the score rises with x1 and falls with x2."""
    x1, n1, x2, n2 = table
    outer, inner = np.zeros(n2 + 1, np.int64), np.full(n2 + 1, n1 + 1)
    # With equal groups, exchanging both groups and outcomes gives a table that always ties.
    for y1, y2 in [(x1, x2), (n2 - x2, n1 - x1)] if n1 == n2 else [(x1, x2)]:
        inner[: y2 + 1] = np.minimum(inner[: y2 + 1], y1)
        outer[y2] = max(outer[y2], y1)
        outer[y2 + 1 :] = np.maximum(outer[y2 + 1 :], y1 + 1)
    return Band(outer, inner)


def narrow(table: Table, band: Band, cuts: Floats) -> tuple[Band, Mask]:
    """Return the band of each range between neighbouring cuts, given the band of the whole.

    The mask marks ranges in which each table in doubt crosses the observed one at most once.
    """
    if (band.inner - band.outer).sum() > _FEW_TABLES + _TABLES_A_COLUMN * (table.n2 + 1):
        return _by_bisection(table, band, cuts), np.zeros(len(cuts) - 1, bool)
    x1, x2 = band.tables()
    lowest, highest, monotone = _lead(table, x1, x2, cuts)
    outer, inner = (staircases(band.inner, x1, x2, lead >= 0) for lead in (highest, lowest))
    in_doubt = (outer[:, x2] <= x1) & (x1 < inner[:, x2])
    return Band(outer, inner), np.asarray((monotone | ~in_doubt).all(axis=1))


def _lead(table: Table, x1: Integers, x2: Integers, cuts: Floats) -> tuple[Floats, Floats, Mask]:
    """Bound each table's lead over the observed one in each range, and say if it is monotone."""
    n1, n2 = table.n1, table.n2
    both = fit(n1, n2, np.append(x1, table.x1), np.append(x2, table.x2), cuts[:, None])
    other = Fit._make(field[..., :-1] for field in both)
    own = Fit._make(field[..., -1:] for field in both)
    # Tables with the same difference share the factor |gap|, which would make them tangent.
    plain = (x1 - table.x1) * n2 == (x2 - table.x2) * n1
    (score, error), (own_score, own_error) = other.score(plain), own.score(plain)
    error = error + own_error
    (slow, fast), (own_slow, own_fast) = (fall_rate(n1, n2, at, plain) for at in (other, own))
    up, down = np.maximum(own_fast - slow, 0), np.maximum(fast - own_slow, 0)

    lead, width = score - own_score, np.diff(cuts)[:, None]
    top, bottom = lead + error, lead - error
    highest = _summit(top[:-1], top[1:], up, down, width)
    lowest = -_summit(-bottom[:-1], -bottom[1:], down, up, width)
    # In a wide range it says more that both scores fall.
    error = error[:-1] + error[1:]
    highest = np.fmin(highest, score[:-1] - own_score[1:] + error)
    lowest = np.fmax(lowest, score[1:] - own_score[:-1] - error)
    return lowest, highest, (up == 0) | (down == 0)


def _summit(first: Floats, last: Floats, up: Floats, down: Floats, width: Floats) -> Floats:
    """The most that a function with these ends can reach, rising and falling at these rates."""
    with np.errstate(invalid="ignore"):
        summit: Floats = (up * last + down * first + up * down * width) / (up + down)
    return np.maximum(summit, np.maximum(first, last))


def staircases(base: Integers, x1: Integers, x2: Integers, chosen: Mask) -> Integers:
    """For each row of `chosen`, the least staircase that holds `base` and the chosen tables."""
    stairs = np.tile(base, (len(chosen), 1))
    row, which = np.nonzero(chosen)
    np.minimum.at(stairs, (row, x2[which]), x1[which])
    return np.minimum.accumulate(stairs[:, ::-1], axis=1)[:, ::-1]


def _by_bisection(table: Table, band: Band, cuts: Floats) -> Band:
    """Use only that scores fall: compare each at one end of a range with ours at the other."""
    x1, n1, x2, n2 = table
    ends = np.array([cuts[:-1], cuts[1:]])[:, :, None]
    lenient = np.array([1, -1])[:, None, None]
    own_score, own_error = fit(n1, n2, np.array(x1), np.array(x2), ends[::-1]).score()
    low, high = (np.broadcast_to(stairs, (2, len(cuts) - 1, n2 + 1)) for stairs in band)
    while (open_ := low < high).any():
        middle = np.minimum((low + high) // 2, n1)
        score, error = fit(n1, n2, middle, np.arange(n2 + 1), ends).score()
        within = score - own_score + lenient * (error + own_error) >= 0
        low, high = (
            np.where(open_ & ~within, middle + 1, low),
            np.where(open_ & within, middle, high),
        )
    return Band(high[0], high[1])
