"""Ways of building an interval that several methods share."""

from collections.abc import Callable
from fractions import Fraction

from refimpl.precise.arithmetic import (
    HALF,
    INF,
    NAN,
    ONE,
    ZERO,
    Real,
    Results,
    UnresolvedError,
    Value,
    log,
    mp,
    rational,
    real,
    reciprocal,
    sqrt,
)
from refimpl.precise.normal import quantile, rough_quantile
from refimpl.precise.roots import solve

Limits = tuple[Fraction, Fraction]
Table = tuple[Fraction, Fraction, Fraction, Fraction]


def interval(estimate: Value, lower: Value = NAN, upper: Value = NAN) -> Results:
    return {"estimate": estimate, "lower": lower, "upper": upper}


def wald_limits(
    centre: Fraction, variance: Fraction, tail: Fraction, correction: Fraction = ZERO
) -> Limits:
    margin = quantile(tail) * sqrt(variance) + correction
    return centre - margin, centre + margin


def log_wald_limits(ratio: Fraction, log_variance: Fraction, tail: Fraction) -> tuple[Real, Real]:
    factor = mp.exp(real(quantile(tail) * sqrt(log_variance)))
    return real(ratio) / factor, real(ratio) * factor


def wilson_limits(x: Fraction, n: Fraction, z: Fraction) -> Limits:
    centre = x + z**2 / 2
    margin = z * sqrt(x * (n - x) / n + z**2 / 4)
    return (centre - margin) / (n + z**2), (centre + margin) / (n + z**2)


def corrected_wilson_limits(x: Fraction, n: Fraction, z: Fraction) -> Limits:
    return (
        ZERO if x <= HALF else wilson_limits(x - HALF, n, z)[0],
        ONE if x >= n - HALF else wilson_limits(x + HALF, n, z)[1],
    )


def square_and_add(
    p1: Fraction, first: Limits, p2: Fraction, second: Limits, correlation: Fraction = ZERO
) -> Limits:
    """Limits for p1 - p2 from those for each proportion."""

    def combined(e: Fraction, f: Fraction) -> Fraction:
        return sqrt(e**2 - 2 * correlation * e * f + f**2)

    (l1, u1), (l2, u2) = first, second
    return p1 - p2 - combined(p1 - l1, u2 - p2), p1 - p2 + combined(u1 - p1, p2 - l2)


def ratio_limits(lower: Callable[..., Value], table: Table, swapped: Table) -> tuple[Value, Value]:
    """A ratio's upper limit is the reciprocal of the lower limit with the sides swapped."""
    return lower(*table), reciprocal(lower(*swapped))


def invert_score(
    score: Callable[[Fraction], Fraction], z: Fraction, floor: Fraction, estimate: Value
) -> Value:
    """The lower limit: where a score that falls from infinity at `floor` to 0 at `estimate` is z.

    The search runs over the log odds of the limit's place between the two. Against that, the
    logarithm of a score is nearly a straight line, and neither end costs any digits.
    """
    if not z or estimate == floor:
        return estimate

    def limit(position: Real) -> Fraction:
        odds = rational(mp.exp(position))
        if estimate is INF:
            return floor + 1 / odds
        return floor + Fraction(estimate - floor) * rational(1 / (1 + real(odds)))

    def excess(position: Real) -> Real:
        try:
            value = score(limit(position))
        except ZeroDivisionError:
            raise UnresolvedError from None
        if value <= 0:
            raise UnresolvedError
        return log(value / z)

    return limit(solve(excess, log(z) - 2, mp.one))


def invert_tail(
    tails: Callable[[Real], tuple[Real, Real]], tail: Fraction, centre: Real, spread: Real
) -> Real:
    """The log odds, or log odds ratio, at which a rising probability equals `tail`.

    `tails` gives the probability and its complement. `centre` and `spread` are those of a normal
    approximation, and only say where to start.
    """
    target = log(tail / (1 - tail))

    def excess(position: Real) -> Real:
        inside, outside = tails(position)
        if inside <= 0 or outside <= 0:
            raise UnresolvedError
        return mp.ln(inside / outside) - target

    return solve(excess, centre - spread * rough_quantile(tail), spread / 4)
