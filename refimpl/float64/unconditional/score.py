"""The score of each table as the difference D varies, and bounds on it over ranges of D.

With gap = x1/n1 - x2/n2 - D and the variance V at the constrained estimates (r1, r2), pull = gap/V
is the Lagrange multiplier of the constraint, and the signed square of the score is pull |gap|.
As D rises, r1 rises while r2, the gap and the pull fall; gap and pull also rise with x1 and fall
with x2. So the score falls with D, every tail is a staircase, and the ends of a range of D enclose
all of these within it.
"""

from typing import Any, NamedTuple

import numpy as np

from refimpl.errors import ComputationError
from refimpl.float64.arrays import Floats, Mask
from refimpl.float64.unconditional.binomial import Integers

STANDS_FOR_ZERO = 1e-100
"""An estimate on the boundary is held as this, so that 0/0 never arises and comes out as 0."""
MOST_STEPS = 60
_ON_BOUNDARY = 1e-50
_LAST_STEP = 1e-9
"""Newton's method squares the error, so a step of this relative size is the last one needed."""
_RELATIVE_ROUNDING = 1e-13
_GAP_ROUNDING = 1e-15


class Fit(NamedTuple):
    """Tables, their constrained estimates r = 1 - s, and what follows from those."""

    x1: Integers
    x2: Integers
    r1: Floats
    s1: Floats
    r2: Floats
    s2: Floats
    gap: Floats
    variance: Floats

    def score(self, plain: Mask | bool = False) -> tuple[Floats, Floats]:
        """Return the score's signed square, or where `plain` the pull, and its rounding error."""
        factor = np.where(plain, 1, np.abs(self.gap)) / self.variance
        value = factor * self.gap
        return value, _RELATIVE_ROUNDING * np.abs(value) + _GAP_ROUNDING * factor


def fit(n1: int, n2: int, x1: Integers, x2: Integers, difference: Floats) -> Fit:
    """Maximise the likelihood of each table subject to r1 - r2 = difference."""
    ahead = difference >= 0
    distance = np.abs(difference)
    length = 1 - distance
    y1, y2 = n1 - x1, n2 - x2
    a, b = np.where(ahead, x2, x1) + 0.0, np.where(ahead, x1, x2) + STANDS_FOR_ZERO
    c, d = np.where(ahead, y1, y2) + 0.0, np.where(ahead, y2, y1) + STANDS_FOR_ZERO
    events, others = a + b * length, c + d * length
    scale = length / (events + others)
    gone, left = scale * events, scale * others
    for _ in range(MOST_STEPS):
        step = newton_step(a, b, c, d, distance, gone, left)
        step = np.minimum(np.maximum(step, -gone), left)
        gone, left = gone + step + STANDS_FOR_ZERO, left - step + STANDS_FOR_ZERO
        if (np.abs(step) <= _LAST_STEP * length / (n1 + n2)).all():
            break
    else:
        raise ComputationError("the constrained estimates did not converge. Give digits.")
    up, down = np.maximum(difference, 0), np.maximum(-difference, 0)
    r1, s1, r2, s2 = gone + up, left + down, gone + down, left + up
    gap = (x1 * n2 - x2 * n1) / (n1 * n2) - difference
    return Fit(x1, x2, r1, s1, r2, s2, gap, r1 * s1 / n1 + r2 * s2 / n2)


def newton_step(a: Any, b: Any, c: Any, d: Any, distance: Any, gone: Any, left: Any) -> Any:
    """A step towards a/gone + b/(gone + distance) = c/left + d/(left + distance), in any numbers.

    That is the likelihood equation, with gone = min(r1, r2) and left = 1 - max(r1, r2). The
    reciprocals of its sides are nearly linear, and unlike the cubic have no false root at 0.
    """
    far_gone, far_left = gone + distance, left + distance
    m, k = far_gone / gone, far_left / left
    events, others = a * m + b, c * k + d
    slope = (a * m * m + b) / (events * events) + (c * k * k + d) / (others * others)
    return (far_left / others - far_gone / events) / slope


def fall_rate(n1: int, n2: int, at: Fit, plain: Mask) -> tuple[Floats, Floats]:
    """Bound how fast `at.score(plain)` falls, between each two neighbouring rows of `at`.

    The pull falls at the rate 1/(1/I1 + 1/I2), where I is a group's observed information,
    and 1/I is 0 while its estimate stays on the boundary.
    """
    least1, most1 = _give(at.x1, n1 - at.x1, at.r1, at.s1)
    least2, most2 = _give(at.x2, n2 - at.x2, at.r2, at.s2)
    slow, fast = 1 / (most1 + most2), 1 / (least1 + least2)
    least_gap, most_gap = _sizes(at.gap)
    least_pull, most_pull = _sizes(at.gap / at.variance)
    return (
        np.where(plain, slow, least_pull + least_gap * slow),
        np.where(plain, fast, most_pull + most_gap * fast),
    )


def _give(x: Integers, y: Integers, r: Floats, s: Floats) -> tuple[Floats, Floats]:
    """The least and the most of 1/I, where I = x/r^2 + y/s^2 and r is monotone."""
    events, others = x / (r * r), y / (s * s)
    stuck = np.minimum(r, s) < _ON_BOUNDARY
    least = 1 / (np.maximum(events[:-1], events[1:]) + np.maximum(others[:-1], others[1:]))
    most = 1 / (np.minimum(events[:-1], events[1:]) + np.minimum(others[:-1], others[1:]))
    least[stuck[:-1] | stuck[1:]] = STANDS_FOR_ZERO
    most[stuck[:-1] & stuck[1:]] = STANDS_FOR_ZERO
    return least, most


def _sizes(falling: Floats) -> tuple[Floats, Floats]:
    """The least and the most absolute value between neighbouring rows."""
    before, after = falling[:-1], falling[1:]
    return np.maximum(np.maximum(after, -before), 0), np.maximum(before, -after)
