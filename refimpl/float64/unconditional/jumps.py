"""Where a table enters or leaves the score's tail.

Scores may cross at so flat an angle that float64 misplaces the point, and several may cross at the
same point. The few crossings that can decide a limit are therefore found in 60 decimal digits.
"""

from collections.abc import Callable
from decimal import Context, Decimal, localcontext
from functools import cache

import numpy as np

from refimpl.errors import ComputationError
from refimpl.float64.arrays import Floats
from refimpl.float64.unconditional.bands import Band, Ranking
from refimpl.float64.unconditional.binomial import Integers
from refimpl.float64.unconditional.contrasts.model import Table

DIGITS = 60
_TIE = Decimal("1e-45")
"""A table whose score is this close to the observed one at an end of a range crosses it there."""
_TOUCH = Decimal("1e-24")
"""Scores that touch without crossing are this close at an end of the narrowest range."""
_SOLVED = Decimal("1e-34")
_SAME_POINT = Decimal("1e-30")
_MOST_STEPS = 60

Function = Callable[[Decimal], Decimal]


def pieces(
    ranking: Ranking, band: Band, low: float, high: float, simple: bool
) -> tuple[Floats, Integers]:
    """Return the points from `low` to `high` at which the tail changes, and the tails.

    Tail 2i holds at point i, and tail 2i + 1 between points i and i + 1. Unless the range is
    `simple` it must be so narrow that a table counts throughout if it counts at either end.
    """
    contrast, table, _ = ranking
    x1, column = band.tables()
    sides, x2 = np.divmod(column, table.n2 + 1)
    doubtful = list(zip(x1.tolist(), x2.tolist(), sides.tolist(), strict=True))
    with localcontext(Context(prec=DIGITS)):
        start, end = Decimal(low), Decimal(high)
        own = cache(contrast.decimal_score(table))

        @cache
        def stay_of(other: Table, side: int) -> tuple[Decimal, ...]:
            score = contrast.decimal_score(other)
            return _stay(lambda at: score(-at if side else at) - own(at), start, end, simple)

        stays = [
            stay_of(min(contrast.twins(table._replace(x1=a, x2=b))), side)
            for a, b, side in doubtful
        ]
        points = [start]
        for point in sorted([end, *(point for stay in stays for point in stay)]):
            if point - points[-1] > _SAME_POINT:
                points.append(point)
        stairs = band.inner[None].repeat(2 * len(points) - 1, axis=0)
        for (a, b, side), stay in zip(doubtful, stays, strict=True):
            if stay:
                first, last = (sum(point <= p for point in points) - 1 for p in stay)
                held = stairs[2 * first : 2 * last + 1, side, : b + 1]
                np.minimum(held, a, out=held)
    return np.array(points, dtype=np.float64), stairs


def _stay(lead: Function, start: Decimal, end: Decimal, monotone: bool) -> tuple[Decimal, ...]:
    """The first and last point at which the lead is not negative, if there is one."""
    first, last = lead(start), lead(end)
    if not monotone:
        return (start, end) if max(first, last) >= -_TOUCH else ()
    if (first >= -_TIE) == (last >= -_TIE):
        return (start, end) if first >= -_TIE else ()
    if min(abs(first), abs(last)) <= _TIE:
        root = start if abs(first) <= _TIE else end
    else:
        root = _root(lead, start, first, end, last)
    return (start, root) if first > last else (root, end)


def _root(lead: Function, a: Decimal, at_a: Decimal, b: Decimal, at_b: Decimal) -> Decimal:
    """Anderson and Bjorck's false position, which keeps the root between a and b."""
    for _ in range(_MOST_STEPS):
        step = at_b * (a - b) / (at_b - at_a)
        if abs(step) <= _SOLVED:
            return b + step
        at_new = lead(b + step)
        if (at_new < 0) != (at_b < 0):
            a, at_a = b, at_b
        else:
            at_a *= shrink if (shrink := 1 - at_new / at_b) > 0 else Decimal("0.5")
        b, at_b = b + step, at_new
    raise ComputationError("the crossing of two scores did not converge. Give digits.")
