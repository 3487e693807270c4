"""Lower limits for a proportion, as log odds, from x events and y non-events.

An upper limit is minus the lower one with x and y swapped. On this scale a limit near 0 or 1 keeps
its digits, and the same number serves the odds ratio of paired data.
"""

from fractions import Fraction

from refimpl.precise.arithmetic import (
    HALF,
    INF,
    Real,
    UnresolvedError,
    log,
    mp,
    real,
    tolerance,
)
from refimpl.precise.beta import Beta
from refimpl.precise.limits import invert_tail
from refimpl.precise.normal import quantile
from refimpl.precise.roots import close_in, first_true, solve

BLAKER_TIE_TOLERANCES = 2**16
"""Two tails closer than this many root tolerances cannot be told apart yet."""


def clopper_pearson(x: Fraction, y: Fraction, tail: Fraction) -> Real:
    return Beta(x, y + 1).quantile_logit(tail) if x else -INF


def jeffreys(x: Fraction, y: Fraction, tail: Fraction, edge_rule: bool) -> Real:
    return Beta(x + HALF, y + HALF).quantile_logit(tail) if x or not edge_rule else -INF


def mid_p(x: Fraction, y: Fraction, tail: Fraction) -> Real:
    if not x:
        return -INF
    if not y:
        return _logit_from_log(log(2 * tail) / real(x))  # P^x/2 = tail
    beta = Beta(x, y + 1)

    def tails(logit: Real) -> tuple[Real, Real]:
        at_least, fewer, density = beta.tails_and_density(logit)
        half_observed = density * (1 + mp.exp(logit)) / real(2 * x)
        return at_least - half_observed, fewer + half_observed

    return invert_tail(tails, tail, *Beta(x + HALF, y + HALF).normal_approximation())


def likelihood_ratio(x: Fraction, y: Fraction, tail: Fraction) -> Real:
    if not x:
        return -INF
    z = quantile(tail)
    if not y:
        return _logit_from_log(real(-(z**2) / (2 * x)))  # -2 x ln P = z^2
    if not z:
        return log(x / y)
    events, n, p, q, half_square = map(real, (x, x + y, x / (x + y), y / (x + y), z**2 / 2))

    def excess(log_distance: Real) -> Real:
        # With P this far below p in log odds: q/(1 - P) = q + p e^-distance, and p/P is e^distance
        # times that.
        distance = mp.exp(log_distance)
        half_deviance = events * distance + n * mp.ln(q + p * mp.exp(-distance))
        if half_deviance <= 0:
            raise UnresolvedError
        return mp.ln(half_deviance / half_square)

    return log(x / y) - mp.exp(solve(excess, log(z**2 * (1 / x + 1 / y)) / 2, mp.one / 4))


def blaker(x: Fraction, y: Fraction, tail: Fraction) -> Real:
    """The infimum of the P that Blaker's test accepts at the level 1 - 2 tail.

    Let G = Pr(X >= x). Then A(P) = G + Pr(X < k), with the largest k that has Pr(X < k) <= G.
    So A <= 2 G, and nothing up to Clopper and Pearson's limit is accepted. As P rises from there,
    k stays the same until Pr(X <= k) = G, where A jumps to 2 G and P is accepted. Before that jump
    A = 1 - Pr(k <= X < x) has a single valley, so it rises through 2 tail once at most. The limit
    is that crossing if there is one, and otherwise the jump. Later gaps do not matter.
    """
    if not x:
        return -INF
    n = int(x + y)
    observed = Beta(x, y + 1)
    start = observed.quantile_logit(tail)
    t = real(tail)

    def at_most(k: int) -> Beta:
        """Its upper tail is Pr(X <= k)."""
        return Beta(Fraction(k + 1), Fraction(n - k))

    def exceeds_tail(k: int) -> bool:
        gap = at_most(k).tails(start)[1] / t - 1
        # At k = n - x a tie means P = 1/2, the bottom of the valley, and either answer will do.
        if abs(gap) < BLAKER_TIE_TOLERANCES * tolerance() and k != y:
            raise UnresolvedError
        return bool(gap > 0)

    k = first_true(exceeds_tail, 0, int(x) - 1)
    joining = at_most(k)
    opposite = at_most(k - 1) if k else None

    def past_jump(logit: Real) -> Real:
        return mp.ln(observed.tails(logit)[0] / joining.tails(logit)[1])

    def acceptance(logit: Real) -> Real:
        return observed.tails(logit)[0] + (opposite.tails(logit)[1] if opposite else 0) - 2 * t

    jump = solve(past_jump, start, real(1 / x + 1 / (y + 1)) / 2)
    if (before_jump := acceptance(jump)) <= 0:
        return jump
    if (at_start := acceptance(start)) >= 0:
        return start
    return close_in(acceptance, (start, at_start), (jump, before_jump))


def _logit_from_log(log_p: Real) -> Real:
    return log_p - mp.ln(-mp.expm1(log_p)) if log_p else INF
