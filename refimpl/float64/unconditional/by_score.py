"""The intervals and tests whose tails order the tables by their score."""

from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import partial

import numpy as np

from refimpl.float64.arrays import TINY, Floats, Results, interval, with_mirror
from refimpl.float64.independent.test import farrington_manning
from refimpl.float64.unconditional.bands import Ranking
from refimpl.float64.unconditional.binomial import Integers
from refimpl.float64.unconditional.contrasts.difference import DIFFERENCE
from refimpl.float64.unconditional.contrasts.model import GAP_ROUNDING, Contrast, Table
from refimpl.float64.unconditional.contrasts.ratio import LOG_RATIO
from refimpl.float64.unconditional.crossing import crossing
from refimpl.float64.unconditional.jumps import DIGITS
from refimpl.float64.unconditional.limits import by_size, difference_interval
from refimpl.float64.unconditional.outermost import Search
from refimpl.float64.unconditional.p_values import p_values, ranked_tails, rounded, suprema
from refimpl.float64.unconditional.tails import Trial

_ROOM = 1e-12
"""A root may lie on an end of its piece, and Newton's method needs room around it."""


def chan_zhang_difference(
    *, x1: Floats, n1: Floats, x2: Floats, n2: Floats, tail: Fraction
) -> Results:
    return difference_interval(partial(_lower_differences, tail, 1), x1, n1, x2, n2)


def agresti_min_difference(
    *, x1: Floats, n1: Floats, x2: Floats, n2: Floats, tail: Fraction
) -> Results:
    return difference_interval(partial(_lower_differences, 2 * tail, 2), x1, n1, x2, n2)


def chan_zhang_ratio(*, x1: Floats, n1: Floats, x2: Floats, n2: Floats, tail: Fraction) -> Results:
    estimate = x1 * n2 / (x2 * n1)
    logs = with_mirror(by_size, (x1, n1, x2, n2), (x2, n2, x1, n1), partial(_lower_logs, tail))
    # A limit at the estimate must not pass it by the rounding of its logarithm.
    return interval(
        estimate, np.fmin(np.exp(logs[0]), estimate), np.fmax(np.exp(-logs[1]), estimate)
    )


def chan_zhang_test(
    *, x1: Floats, n1: Floats, x2: Floats, n2: Floats, null: Fraction, alternative: str
) -> Results:
    score = farrington_manning(x1, n1, x2, n2, null, alternative)["statistic"]
    p_value = p_values(_tails, (x1, n1, x2, n2), alternative, null)
    return {"statistic": np.where(np.isnan(score), 0.0, score), "p_value": p_value}


def barnard_test(*, x1: Floats, n1: Floats, x2: Floats, n2: Floats, alternative: str) -> Results:
    score = _pooled_score(n1, n2, x1, x2)
    if alternative != "two-sided":
        return {"statistic": score, "p_value": p_values(_tails, (x1, n1, x2, n2), alternative)}
    x1, x2 = np.where(score < 0, [n1 - x1, n2 - x2], [x1, x2])
    return {"statistic": score, "p_value": suprema(_tails, (x1, n1, x2, n2), Fraction(0), sides=2)}


def _lower_differences(
    tail: Fraction, sides: int, n1: int, n2: int, x1: Integers, x2: Integers
) -> Floats:
    limits, rows = np.full(len(x1), -1.0), (x1 > 0) | (x2 < n2)
    trial = Trial.seeking(n1, n2, tail, sides)
    limits[rows] = _lower_limits(trial, DIFFERENCE, sides, x1[rows], x2[rows])
    return limits


def _lower_logs(tail: Fraction, n1: int, n2: int, x1: Integers, x2: Integers) -> Floats:
    limits, rows = np.full(len(x1), -np.inf), x1 > 0
    limits[rows] = _lower_limits(Trial.seeking(n1, n2, tail), LOG_RATIO, 1, x1[rows], x2[rows])
    return limits


def _lower_limits(
    trial: Trial, contrast: Contrast, sides: int, x1: Integers, x2: Integers
) -> Floats:
    given = (Table(a, trial.n1, b, trial.n2) for a, b in zip(x1.tolist(), x2.tolist(), strict=True))
    places: dict[Table, int] = {}
    place = [places.setdefault(min(contrast.twins(one)), len(places)) for one in given]
    tables, limits = list(places), np.empty(len(places))
    for rows in trial.batches(np.arange(len(tables))):
        found = [Search(trial, Ranking(contrast, tables[row], sides)).first_piece() for row in rows]
        low, high, stairs, angle = (np.array(column) for column in zip(*found, strict=True))
        if (smooth := low < high).any():
            a, b = low[smooth], high[smooth]
            bracket = a - _ROOM, b + _ROOM
            roots = crossing(
                trial, contrast, stairs[smooth, 0], bracket, (a + b) / 2, angle[smooth]
            )
            low[smooth] = np.clip(roots, a, b)
        limits[rows] = low
    return limits[place]


def _tails(n1: int, n2: int, x1: Integers, x2: Integers, null: Fraction) -> Integers:
    if null == 0:
        return ranked_tails(n1, n2, x1, x2, partial(_pooled_score, n1, n2), _leads_at_zero)
    at = rounded(null)

    def rank(a: Integers, b: Integers) -> Floats:
        return DIFFERENCE.fit(n1, n2, a, b, at).score()[0]

    rounding = GAP_ROUNDING / (1 - abs(at.item()))
    return ranked_tails(n1, n2, x1, x2, rank, partial(_leads, null), rounding)


def _pooled_score(n1: Floats | int, n2: Floats | int, x1: Floats, x2: Floats) -> Floats:
    size, events = n1 + n2, x1 + x2
    return np.asarray(
        (x1 * n2 - x2 * n1) / np.sqrt(n1 * n2 / size * events * (size - events) + TINY)
    )


def _leads_at_zero(other: Table, own: Table) -> bool:
    def signed_square(x1: int, n1: int, x2: int, n2: int) -> Fraction:
        gap, events = x1 * n2 - x2 * n1, x1 + x2
        return Fraction(gap * abs(gap), events * (n1 + n2 - events) or 1)

    return signed_square(*other) >= signed_square(*own)


def _leads(null: Fraction, other: Table, own: Table) -> bool:
    """Exact, since scores that differ do so by more than H^-10; see docs/performance.md."""
    if other in DIFFERENCE.twins(own):
        return True
    height = (own.n1 + own.n2) ** 7 * null.denominator**4
    places = 10 * Decimal(height).adjusted() + 11
    with localcontext(Context(prec=DIGITS + 2 * places)):
        at = Decimal(null.numerator) / null.denominator
        lead = DIFFERENCE.decimal_score(other)(at) - DIFFERENCE.decimal_score(own)(at)
        return lead >= -(Decimal(10) ** -places)
