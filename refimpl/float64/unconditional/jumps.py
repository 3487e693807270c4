"""Where a table enters or leaves the score's tail.

Scores may cross at so flat an angle that float64 misplaces the point, and several may cross at the
same point. The few crossings that can decide a limit are therefore found in 60 decimal digits.
"""

from decimal import Context, Decimal, localcontext

import numpy as np

from refimpl.errors import ComputationError
from refimpl.float64.arrays import Floats
from refimpl.float64.unconditional.bands import Band, Table, staircases
from refimpl.float64.unconditional.binomial import Integers
from refimpl.float64.unconditional.score import MOST_STEPS, STANDS_FOR_ZERO, newton_step

_CONTEXT = Context(prec=60)
_ZERO = Decimal(STANDS_FOR_ZERO)
_LAST_STEP = Decimal("1e-28")
_TIE = Decimal("1e-45")
"""Scores this close are equal."""
_TOUCH = Decimal("1e-24")
"""Scores that touch without crossing are this close at an end of the narrowest range."""
_SOLVED = Decimal("1e-34")
_SAME_POINT = Decimal("1e-30")


def pieces(
    table: Table, band: Band, low: float, high: float, simple: bool
) -> tuple[Floats, Integers]:
    """Return the points from `low` to `high` at which the tail changes, and the tails.

    Tail 2i holds at point i, and tail 2i + 1 between points i and i + 1. Unless the range is
    `simple` it must be so narrow that a table counts throughout if it counts at either end.
    """
    x1, x2 = band.tables()
    with localcontext(_CONTEXT):
        start, end = Decimal(low), Decimal(high)
        own = _Score(table)
        leads = (
            _Lead(_Score(table._replace(x1=a, x2=b)), own)
            for a, b in zip(x1.tolist(), x2.tolist(), strict=True)
        )
        stays = [lead.stay(start, end, simple) for lead in leads]
        points = [start]
        for point in sorted([end, *(point for stay in stays for point in stay)]):
            if point - points[-1] > _SAME_POINT:
                points.append(point)
        present = np.zeros((2 * len(points) - 1, len(stays)), bool)
        for column, stay in enumerate(stays):
            if stay:
                first, last = (sum(point <= p for point in points) - 1 for p in stay)
                present[2 * first : 2 * last + 1, column] = True
    return np.array(points, dtype=np.float64), staircases(band.inner, x1, x2, present)


class _Score:
    """One table's gap and pull, as in score.py. Each fit starts from the last."""

    def __init__(self, table: Table) -> None:
        self._counts = [Decimal(count) for count in table]
        x1, n1, x2, n2 = self._counts
        self.observed = (x1 * n2 - x2 * n1) / (n1 * n2)
        self._share = (x1 + x2 + 1) / (n1 + n2 + 2)
        self._known: dict[Decimal, tuple[Decimal, Decimal]] = {}

    def at(self, difference: Decimal) -> tuple[Decimal, Decimal]:
        if difference not in self._known:
            gap = self.observed - difference
            self._known[difference] = gap, gap / self._variance(difference)
        return self._known[difference]

    def _variance(self, difference: Decimal) -> Decimal:
        x1, n1, x2, n2 = self._counts
        if difference < 0:
            x1, n1, x2, n2 = x2, n2, x1, n1
        counts = x2, x1 + _ZERO, n1 - x1, n2 - x2 + _ZERO
        distance = abs(difference)
        length = 1 - distance
        gone = length * self._share
        left = length - gone + _ZERO
        for _ in range(MOST_STEPS):
            step = min(max(newton_step(*counts, distance, gone, left), -gone), left)
            gone, left = gone + step + _ZERO, left - step + _ZERO
            if abs(step) <= _LAST_STEP * length:
                self._share = gone / (gone + left)
                return (gone + distance) * left / n1 + gone * (left + distance) / n2
        raise ComputationError("the constrained estimates did not converge. Give digits.")


class _Lead:
    """How far one table's score is above another's, on the scale of bands.py."""

    def __init__(self, other: _Score, own: _Score) -> None:
        self._other, self._own = other, own

    def at(self, difference: Decimal) -> Decimal:
        (gap, pull), (own_gap, own_pull) = self._other.at(difference), self._own.at(difference)
        if self._other.observed == self._own.observed:
            return pull - own_pull
        return pull * abs(gap) - own_pull * abs(own_gap)

    def stay(self, start: Decimal, end: Decimal, monotone: bool) -> tuple[Decimal, ...]:
        """The first and last point at which the lead is not negative, if there is one."""
        first, last = self.at(start), self.at(end)
        if not monotone:
            return (start, end) if max(first, last) >= -_TOUCH else ()
        if (first >= -_TIE) == (last >= -_TIE):
            return (start, end) if first >= -_TIE else ()
        if min(abs(first), abs(last)) <= _TIE:
            root = start if abs(first) <= _TIE else end
        else:
            root = self._root(start, first, end, last)
        return (start, root) if first > last else (root, end)

    def _root(self, a: Decimal, at_a: Decimal, b: Decimal, at_b: Decimal) -> Decimal:
        """Anderson and Bjorck's false position, which keeps the root between a and b."""
        for _ in range(MOST_STEPS):
            step = at_b * (a - b) / (at_b - at_a)
            if abs(step) <= _SOLVED:
                return b + step
            at_new = self.at(b + step)
            if (at_new < 0) != (at_b < 0):
                a, at_a = b, at_b
            else:
                at_a *= shrink if (shrink := 1 - at_new / at_b) > 0 else Decimal("0.5")
            b, at_b = b + step, at_new
        raise ComputationError("the crossing of two scores did not converge. Give digits.")
