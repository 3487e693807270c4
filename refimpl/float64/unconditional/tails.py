"""The probability of a tail: a set of tables that is closed under raising x1 and lowering x2."""

import math
from fractions import Fraction

import numpy as np

from refimpl.errors import ComputationError
from refimpl.float64.arrays import Floats
from refimpl.float64.unconditional.binomial import Integers, binomial_rows, row_length

_NEGLIGIBLE = 1e-17
"""What may be left out of a probability, as a share of the tail probability that is sought."""
_SMALLEST_TAIL = Fraction(1, 10**200)
_CACHED_NUMBERS = 1 << 15


class Trial:
    """Two group sizes, and the probability `goal` that a tail must exceed.

    A tail is a staircase: for each x2 from 0 to n2, the least x1 in it, or n1 + 1 for none.
    Above one half, probabilities are held less 1, so that those near 1 keep their digits.
    """

    def __init__(self, n1: int, n2: int, tail: Fraction) -> None:
        smaller = min(tail, 1 - tail)
        if smaller < _SMALLEST_TAIL:
            raise ComputationError("the level is too near 0 or 1 for float64. Give digits.")
        self.n1, self.n2 = n1, n2
        self.less_one = tail > smaller
        self.goal = -float(smaller) if self.less_one else float(smaller)
        self.depth = -math.log(_NEGLIGIBLE * float(smaller))

    def chance(self, stairs: Integers, difference: Floats, angle: Floats) -> Floats:
        """Return the probability of each row's tail at each angle (a column).

        As the angle goes from 0 to pi, (p1, p2) crosses the unit square along p1 - p2 = difference.
        """
        difference = difference[:, None]
        length = 1 - np.abs(difference)
        gone, left = length * np.sin(angle / 2) ** 2, length * np.sin((np.pi - angle) / 2) ** 2
        ahead, behind = np.maximum(difference, 0), np.maximum(-difference, 0)
        p1, q1 = (gone + ahead).ravel(), (left + behind).ravel()
        p2, q2 = (gone + behind).ravel(), (left + ahead).ravel()
        row = np.repeat(np.arange(len(stairs)), gone.shape[1])
        values = np.empty(len(row))
        step = max(1, _CACHED_NUMBERS // row_length(self.n1, self.depth))
        for start in range(0, len(row), step):
            part = slice(start, start + step)
            values[part] = self._sum(stairs, row[part], p1[part], q1[part], p2[part], q2[part])
        return values.reshape(gone.shape)

    def _sum(
        self, stairs: Integers, row: Integers, p1: Floats, q1: Floats, p2: Floats, q2: Floats
    ) -> Floats:
        first1, mass1 = binomial_rows(self.n1, p1, q1, self.depth)
        first2, mass2 = binomial_rows(self.n2, p2, q2, self.depth)
        points, length = mass1.shape
        running = np.zeros((points, length + 1))
        if self.less_one:
            np.cumsum(-mass1, axis=1, out=running[:, 1:])
        else:
            np.cumsum(mass1[:, ::-1], axis=1, out=running[:, -2::-1])
        if first2 is None:
            least = stairs[row]
        else:
            # A count outside 0 to n2 has no mass, so it may read a neighbouring row.
            places = (row * (self.n2 + 1) + first2)[:, None] + np.arange(mass2.shape[1])
            least = stairs.take(places, mode="clip")
        if first1 is not None:
            least -= first1[:, None]
            np.minimum(np.maximum(least, 0, out=least), length, out=least)
        least += np.arange(0, running.size, length + 1)[:, None]
        mass2 *= running.take(least)
        total: Floats = mass2.sum(axis=1)
        return total
