"""Blaker's lower limit, from the piecewise form of the acceptability A(P).

Write U(P) = Pr(X >= x) and F_k(P) = Pr(X <= k). Below the estimate A = U + F_k, with k the largest
for which F_k <= U. So A <= 2U, and nothing is accepted up to Clopper and Pearson's limit P0, where
2U = alpha. The next jump is at the P1 with F_(k+1) = U; there A = 2U > alpha, so P1 is accepted.
Between the two k is fixed and A = 1 - Pr(k < X < x) first falls and then rises, so it crosses alpha
at most once. The limit is that crossing if there is one, and P1 otherwise.
"""

from fractions import Fraction
from math import comb, log1p, sqrt

import numpy as np
from scipy.special import betainc, expit

from refimpl.float64.arrays import Floats, Mask
from refimpl.float64.beta import beta_quantile
from refimpl.float64.probabilities import binomial_at_least, rates
from refimpl.float64.roots import first_where, solve

# A has a minimum at P = 1/2. A crossing this near to it is a double root, which floats blur. It
# takes a level that equals the table's own p-value; in a larger table the blur is below 1e-9.
_NEAR_CENTRE = 1e-8
_LARGEST_EXACT_TABLE = 2000


def blaker_lower(x: Floats, y: Floats, tail: Fraction) -> Floats:
    """The logit of the lower limit for x events and y non-events."""
    logit = np.full_like(x, -np.inf)
    rows = np.flatnonzero(x > 0)
    logit[rows] = _lower(x[rows], x[rows] + y[rows], tail)
    return logit


def _lower(x: Floats, n: Floats, tail: Fraction) -> Floats:
    def too_heavy(k: Floats, rows: Floats) -> Mask:
        return np.asarray(betainc(n[rows] - k, k + 1, expit(-start[rows])) > float(tail))

    def shortfall(logit: Floats, x: Floats, n: Floats, k: Floats) -> Floats:
        p, q = rates(logit)
        accepted = binomial_at_least(x, n - x, p, q) + binomial_at_least(n - k, k, q, p)
        return np.asarray(np.log(float(2 * tail) / accepted))

    start = beta_quantile(x, n - x + 1, tail)
    joining = first_where(too_heavy, np.full_like(x, -1), x - 1)
    past_jump = -beta_quantile(n - joining, joining + 1, tail)
    jump = solve(_imbalance, start, past_jump, (x, n, joining), 1.0, (start + past_jump) / 2)
    logit = solve(shortfall, start, jump, (x, n, joining - 1), 1.0)
    for row in np.flatnonzero((abs(start) < _NEAR_CENTRE) & (n <= _LARGEST_EXACT_TABLE)):
        if 2 * x[row] > n[row] + 1:
            logit[row] = _beside_centre(int(x[row]), int(n[row]), tail)
    return logit


def _imbalance(logit: Floats, x: Floats, n: Floats, k: Floats) -> Floats:
    below, above = betainc(n - k, k + 1, expit(-logit)), betainc(x, n - x + 1, expit(logit))
    return np.asarray(np.log(below / above))


def _beside_centre(x: int, n: int, tail: Fraction) -> float:
    """With k = n - x, A(1/2 + h) = 2 U(1/2) + U''(1/2) h^2 + O(h^4). Solve that exactly."""
    gap = 2 * (tail - Fraction(sum(comb(n, k) for k in range(x, n + 1)), 2**n))
    curvature = Fraction(4 * x * comb(n, x) * (2 * x - n - 1), 2**n)
    offset = sqrt(gap / curvature) if gap > 0 else 0.0
    return log1p(2 * offset) - log1p(-2 * offset)
