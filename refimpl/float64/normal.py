"""The normal distribution: its quantile, and the p-values of large-sample tests."""

from fractions import Fraction
from math import sqrt

import numpy as np
from scipy.special import erfcx, erfinv, ndtri

from refimpl.float64.arrays import Floats, Mask, Results, nan_where
from refimpl.float64.wide import Wide


def critical_value(tail: Fraction) -> float:
    """The z that has this probability above it."""
    part, whole = tail.as_integer_ratio()
    if 2 * part > whole:
        return -critical_value(1 - tail)
    if 4 * part > whole:  # rounding the tail would spoil a z near 0
        return sqrt(2) * float(erfinv((whole - 2 * part) / whole))
    return -float(ndtri(part / whole))


def z_test(z: Wide, alternative: str, undefined: Mask | None = None) -> Results:
    return _results(z.high, _p_value(z * z, np.sign(z.high), alternative), undefined)


def chi_square_test(statistic: Wide, sign: Floats, alternative: str, undefined: Mask) -> Results:
    """A test on one degree of freedom, whose one-sided forms take the root with this sign."""
    return _results(statistic.high, _p_value(statistic, sign, alternative), undefined)


def _p_value(square: Wide, sign: Floats, alternative: str) -> Floats:
    both_tails: Floats = erfcx(np.sqrt(square.high / 2)) * np.exp(-square.high / 2)
    both_tails = np.minimum(both_tails - both_tails * square.low / 2, 1)
    if alternative == "two-sided":
        return np.asarray(both_tails)
    towards = sign if alternative == "greater" else -sign
    return np.where(towards == 0, 0.5, np.where(towards > 0, both_tails / 2, 1 - both_tails / 2))


def _results(statistic: Floats, p_value: Floats, undefined: Mask | None) -> Results:
    if undefined is not None:
        statistic, p_value = nan_where(undefined, statistic), nan_where(undefined, p_value)
    return {"statistic": statistic + 0.0, "p_value": p_value}  # -0.0 would be printed
