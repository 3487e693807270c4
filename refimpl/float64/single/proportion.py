"""Intervals for one proportion."""

from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np
from scipy.special import expit, xlog1py

from refimpl.float64.acceptability import blaker_lower, sterne_lower
from refimpl.float64.arrays import (
    Floats,
    Results,
    around,
    interval,
    nan_where,
    once_each,
    with_mirror,
)
from refimpl.float64.beta import beta_quantile, exact_lower, mid_p_lower
from refimpl.float64.normal import critical_value
from refimpl.float64.roots import solve
from refimpl.float64.wilson import corrected_wilson_limits, limits_around


def wald(x: Floats, n: Floats, tail: Fraction, out: Sequence[Floats] | None = None) -> Results:
    p, lower, upper = out or np.empty((3, len(x)))
    # Until they are filled, the results hold the counts as floats, and the half width.
    p[:], lower[:] = x, n
    n = lower
    half_width = np.subtract(n, p, out=upper)
    p /= n
    half_width *= p
    np.sqrt(half_width, out=half_width)
    half_width /= n
    half_width *= critical_value(tail)
    return interval(p, np.subtract(p, half_width, out=lower), np.add(p, half_width, out=upper))


def wald_cc(x: Floats, n: Floats, tail: Fraction) -> Results:
    p = x / n
    return around(p, np.sqrt((n - x) * p) / n * critical_value(tail) + 0.5 / n)


def agresti_coull(x: Floats, n: Floats, tail: Fraction) -> Results:
    added = critical_value(tail) ** 2
    return wald(x + added / 2, n + added, tail) | {"estimate": x / n}


def wilson(x: Floats, n: Floats, tail: Fraction) -> Results:
    p = x / n
    return interval(p, *limits_around(p, x, n - x, n, critical_value(tail)))


def wilson_cc(x: Floats, n: Floats, tail: Fraction) -> Results:
    return interval(x / n, *corrected_wilson_limits(x, n - x, critical_value(tail)))


def jeffreys(x: Floats, n: Floats, tail: Fraction, edge_rule: bool) -> Results:
    def lower(x: Floats, y: Floats, tail: Fraction) -> Floats:
        return np.where((x == 0) & edge_rule, -np.inf, beta_quantile(x + 0.5, y + 0.5, tail))

    return _from_lower_logit(lower, x, n, tail)


def clopper_pearson(x: Floats, n: Floats, tail: Fraction) -> Results:
    return _from_lower_logit(exact_lower, x, n, tail)


def mid_p(x: Floats, n: Floats, tail: Fraction) -> Results:
    return _from_lower_logit(mid_p_lower, x, n, tail)


def blaker(x: Floats, n: Floats, tail: Fraction) -> Results:
    return _from_lower_logit(blaker_lower, x, n, tail)


def sterne(x: Floats, n: Floats, tail: Fraction) -> Results:
    return _from_lower_logit(sterne_lower, x, n, tail)


def logit(x: Floats, n: Floats, tail: Fraction) -> Results:
    y = n - x
    centre = nan_where((x == 0) | (y == 0), np.log(x / y))
    half_width = critical_value(tail) * np.sqrt(1 / x + 1 / y)
    return interval(x / n, expit(centre - half_width), expit(centre + half_width))


def likelihood_ratio(x: Floats, n: Floats, tail: Fraction) -> Results:
    z = critical_value(tail)

    def slack(drop: Floats, x: Floats, y: Floats) -> Floats:
        half_deviance = x * drop - xlog1py(y, -x / y * np.expm1(-drop))
        return np.asarray(z - np.sqrt(2 * np.maximum(half_deviance, 0)))

    def log_drop(x: Floats, y: Floats) -> Floats:
        """ln(p/lower). The second term of the half deviance lies between 0 and x."""
        least = np.where(x > 0, z * z / (2 * x), 0.0)
        most = least + ((x > 0) & (y > 0) & (z > 0))
        return solve(slack, least, most, (x, y), 1.0, least + z * np.sqrt(y / (x * (x + y))))

    p, y = x / n, n - x
    down, up = with_mirror(log_drop, (x, y), (y, x))
    return interval(p, p * np.exp(-down), p - y / n * np.expm1(-up))


def _from_lower_logit(
    lower_logit: Callable[[Floats, Floats, Fraction], Floats], x: Floats, n: Floats, tail: Fraction
) -> Results:
    lower, mirrored = with_mirror(once_each(lower_logit), (x, n - x), (n - x, x), tail)
    return interval(x / n, expit(lower), expit(-mirrored))
