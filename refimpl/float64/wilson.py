"""Wilson's limits for x events and y non-events, in forms that lose no digits near 0 or 1."""

import numpy as np

from refimpl.float64.arrays import TINY, Floats, Pair, swap_where

Quantile = Floats | float


def wilson_limits(x: Floats, y: Floats, z: Quantile) -> Pair:
    """The lower and the upper limit. A negative z exchanges them."""
    n = x + y
    lower, upper = limits_around(x / n, x, y, n, np.abs(z))
    negative = np.less(z, 0)
    return swap_where(negative, lower, upper) if negative.any() else (lower, upper)


def limits_around(p: Floats, x: Floats, y: Floats, n: Floats, z: Quantile) -> Pair:
    """The same for z >= 0, where p = x/n and n = x + y are at hand."""
    reach = _pull(p, y, z)
    reach += x
    lower = x / (reach if np.all(z) else reach + TINY)
    lower *= p
    reach /= n + z * z
    return lower, reach


def corrected_wilson_limits(x: Floats, y: Floats, z: Quantile) -> Pair:
    lower, _ = wilson_limits(x - 0.5, y + 0.5, z)
    _, upper = wilson_limits(x + 0.5, y - 0.5, z)
    return np.where(x <= 0.5, 0.0, lower), np.where(y <= 0.5, 1.0, upper)


def wilson_distances(x: Floats, y: Floats, z: Quantile) -> Pair:
    """How far the limits lie below and above x/(x + y), for z >= 0."""
    p, q = x / (x + y), y / (x + y)
    pull = _pull(p, y, z)
    return p * (pull / (x + pull + TINY)), q * (pull / (y + pull + TINY))


def _pull(p: Floats, y: Floats, z: Quantile) -> Floats:
    """z^2/2 + z sqrt(n p q + z^2/4), in place for speed."""
    pull: Floats = p * y
    pull += z * z / 4
    np.sqrt(pull, out=pull)
    pull *= z
    pull += z * z / 2
    return pull
