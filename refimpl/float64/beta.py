"""Inverting binomial tails. Limits are logits, so that both P and 1 - P keep their digits.

SciPy's betaincinv is not used: 1.17 gives 0.251 for the 0.975 quantile of Beta(1000, 9091), which
is 0.105. Its betainc fixes a proportion to about 1e-15, but not large odds; those need `for_odds`.
"""

from collections.abc import Callable
from fractions import Fraction
from math import log, log1p

import numpy as np
from scipy.special import betainc, betaln, expit

from refimpl.float64.arrays import Floats, Pair
from refimpl.float64.normal import critical_value
from refimpl.float64.probabilities import log_beta_tail, rates
from refimpl.float64.roots import not_converged, solve

# Steps are measured against the distance over which the log tail bends. The series of a step has
# an error of the fifth order, so the last step leaves about 1e-15.
_LAST_STEP = 1e-3
_LONGEST_SERIES_STEP = 0.5
_QUICK_STEPS = 8
_CAREFUL_STEPS = 200
# Only a count far below 1 has a limit out here, where wide numbers are about to overflow.
_LARGEST_LOGIT = 600.0


def beta_quantile(a: Floats, b: Floats, tail: Fraction, for_odds: bool = False) -> Floats:
    """The logit of the quantile of Beta(a, b), for positive a and b."""
    if tail > 0.5:
        return -beta_quantile(b, a, 1 - tail, for_odds)
    start = _normal_approximation(a, b, critical_value(tail))
    logit, found = _iterate(_quick_tail, a, b, log(tail), start, _QUICK_STEPS)
    rows = np.flatnonzero(~found | for_odds)
    if len(rows):
        start = np.where(found, logit, np.log(a / b))[rows]
        logit[rows], found = _iterate(
            _careful_tail, a[rows], b[rows], log(tail), start, _CAREFUL_STEPS
        )
        if not found.all():
            raise not_converged("a quantile of the beta distribution")
    return logit


def exact_lower(x: Floats, y: Floats, tail: Fraction, for_odds: bool = False) -> Floats:
    """The logit of Clopper and Pearson's lower limit for x events and y non-events."""
    return np.where(x > 0, beta_quantile(x + (x == 0), y + 1, tail, for_odds), -np.inf)


def mid_p_lower(x: Floats, y: Floats, tail: Fraction, for_odds: bool = False) -> Floats:
    """The logit of the mid-p lower limit, which lies between the exact ones for x and x + 1."""

    def at_least(x: Floats, y: Floats, logit: Floats) -> Floats:
        if for_odds:
            return np.exp(log_beta_tail(x, y + 1, *rates(logit))[0])
        return np.asarray(betainc(x, y + 1, expit(logit)))

    def shortfall(logit: Floats, x: Floats, y: Floats) -> Floats:
        both = at_least(x, y, logit) + at_least(x + 1, y - 1, logit)
        return np.asarray(np.log(float(2 * tail) / both))

    # With y = 0 the equation is P^x/2 = tail.
    log_rate = (log1p(2 * tail - 1) if tail > 0.25 else log(2 * tail)) / x
    logit = np.where(x > 0, log_rate - np.log(abs(np.expm1(log_rate))), -np.inf)
    rows = np.flatnonzero((x > 0) & (y > 0))
    x, y = x[rows], y[rows]
    low, high = beta_quantile(x, y + 1, tail), beta_quantile(x + 1, y, tail)
    logit[rows] = solve(shortfall, low, high, (x, y), 1.0, (low + high) / 2)
    return logit


def _normal_approximation(a: Floats, b: Floats, z: float) -> Floats:
    """Abramowitz and Stegun's formula 26.5.22, which is meant for a and b of at least 1."""
    s, t = 1 / (2 * np.maximum(a, 1) - 1), 1 / (2 * np.maximum(b, 1) - 1)
    h, spread = 2 / (s + t), (z * z - 3) / 6
    w = z * np.sqrt(h + spread) / h - (t - s) * (spread + 5 / 6 - (s + t) / 3)
    return np.asarray(np.log(a / b) - 2 * w)


def _quick_tail(a: Floats, b: Floats, logit: Floats) -> tuple[Floats, ...]:
    p = 1 / (1 + np.exp(-logit))
    log_p, log_q = np.log(p), np.log1p(-p)
    log_slope = a * log_p + b * log_q - betaln(a, b)
    return log_p - log_q, p, 1 - p, np.log(betainc(a, b, p)), log_slope


def _careful_tail(a: Floats, b: Floats, logit: Floats) -> tuple[Floats, ...]:
    logit = np.clip(logit, -_LARGEST_LOGIT, _LARGEST_LOGIT)
    p, q = rates(logit)
    return logit, p.high, q.high, *log_beta_tail(a, b, p, q)


def _iterate(
    tail_at: Callable[[Floats, Floats, Floats], tuple[Floats, ...]],
    a: Floats,
    b: Floats,
    log_target: float,
    logit: Floats,
    most_steps: int,
) -> Pair:
    """Newton's method with three more terms. The log tail is concave in the logit.

    `tail_at` gives the logit that it really used, p, 1 - p, and the logs of the tail and its slope.
    """
    result, found, rows = np.empty_like(a), np.zeros(len(a), bool), np.arange(len(a))
    for count in range(most_steps):
        logit, p, q, log_tail, log_slope = tail_at(a, b, logit)
        slope = np.exp(log_slope - log_tail)
        step = (log_target - log_tail) / slope
        # The second derivative of the log tail over the first, and its own two derivatives.
        bend, variance = a * q - b * p - slope, (a + b) * p * q
        bend1 = -variance - slope * bend
        bend2 = -variance * (q - p) - slope * (bend * bend + bend1)
        third = (2 * bend * bend - bend1) / 6
        fourth = (bend * (7 * bend1 - 6 * bend * bend) - bend2) / 24
        series = step * (1 + step * (-bend / 2 + step * (third + step * fourth)))
        size = abs(step) * (abs(bend) + np.sqrt(variance) + 1)
        outside = (abs(logit) == _LARGEST_LOGIT) & (step * logit > 0)
        longest = np.where(outside, np.inf, 2.0 + count * count)
        logit = logit + np.where(
            size < _LONGEST_SERIES_STEP, series, np.minimum(np.maximum(step, -longest), longest)
        )
        done = (size < _LAST_STEP) | outside
        result[rows], found[rows] = logit, done
        if done.all():
            break
        rows, a, b, logit = (v[~done] for v in (rows, a, b, logit))
    return result, found
