"""Wilson's limits for x events and y non-events, in forms that lose no digits near 0 or 1."""

import numpy as np

from refimpl.float64.arrays import TINY, Floats, Pair, swap_where

Quantile = Floats | float


def wilson_limits(x: Floats, y: Floats, z: Quantile) -> Pair:
    """The lower and the upper limit. A negative z exchanges them."""
    n = x + y
    reach = x + _pull(x, y, n, np.abs(z))
    lower, upper = x / n * (x / (reach + TINY)), reach / (n + z * z)
    negative = np.less(z, 0)
    return swap_where(negative, lower, upper) if negative.any() else (lower, upper)


def corrected_wilson_limits(x: Floats, y: Floats, z: Quantile) -> Pair:
    lower, _ = wilson_limits(x - 0.5, y + 0.5, z)
    _, upper = wilson_limits(x + 0.5, y - 0.5, z)
    return np.where(x <= 0.5, 0.0, lower), np.where(y <= 0.5, 1.0, upper)


def wilson_distances(x: Floats, y: Floats, z: Quantile) -> Pair:
    """How far the limits lie below and above x/(x + y), for z >= 0."""
    n = x + y
    pull = _pull(x, y, n, z)
    return x / n * (pull / (x + pull + TINY)), y / n * (pull / (y + pull + TINY))


def _pull(x: Floats, y: Floats, n: Floats, z: Quantile) -> Floats:
    pull: Floats = z * z / 2 + z * np.sqrt(x * y / n + z * z / 4)
    return pull
