"""Both limits of many tables, from a routine that finds lower limits at one pair of sizes."""

from collections.abc import Callable, Iterator
from fractions import Fraction

import numpy as np

from refimpl.float64.arrays import Floats, Results
from refimpl.float64.unconditional.binomial import Integers
from refimpl.float64.unconditional.tails import Trial

LowerLimits = Callable[[Trial, Integers, Integers], Floats]

_NUMBERS_AT_ONCE = 1 << 16


def interval(
    lower_limits: LowerLimits, x1: Floats, n1: Floats, x2: Floats, n2: Floats, tail: Fraction
) -> Results:
    """Call `lower_limits` once for each pair of sizes, always with n1 >= n2."""
    estimate = (x1 * n2 - x2 * n1) / (n1 * n2)
    # Exchanging both the groups and the outcomes changes neither the difference nor a statistic.
    counts = np.where(n1 >= n2, [x1, n1, x2, n2], [n2 - x2, n2, n1 - x1, n1]).astype(np.int64)
    lower, upper = np.empty(len(x1)), np.empty(len(x1))
    for rows in _rows_by_size(counts[1], counts[3]):
        y1, m1, y2, m2 = counts[:, rows]
        trial = Trial(int(m1[0]), int(m2[0]), tail)
        # Exchanging the outcomes alone mirrors the interval.
        limits = lower_limits(trial, np.concatenate([y1, m1 - y1]), np.concatenate([y2, m2 - y2]))
        lower[rows], upper[rows] = limits[: len(rows)], 0.0 - limits[len(rows) :]
    return {"estimate": estimate, "lower": lower, "upper": upper}


def batches(trial: Trial, rows: Integers) -> Iterator[Integers]:
    """Split rows so that memory does not grow with their number."""
    step = max(2, _NUMBERS_AT_ONCE // (trial.n1 + trial.n2))
    return (rows[start : start + step] for start in range(0, len(rows), step))


def _rows_by_size(n1: Integers, n2: Integers) -> list[Integers]:
    if not len(n1):
        return []
    order = np.lexsort((n2, n1))
    changes = (np.diff(n1[order]) != 0) | (np.diff(n2[order]) != 0)
    return np.split(order, np.flatnonzero(changes) + 1)
