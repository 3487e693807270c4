"""Calling the proven methods, and the same results by brute force in floats."""

import os
from fractions import Fraction
from itertools import pairwise
from math import inf

import numpy as np
from mpmath.libmp import to_rational
from scipy.optimize import brentq
from scipy.special import comb

EXHAUSTIVE = bool(os.environ.get("REFIMPL_EXHAUSTIVE"))
USUAL_TAIL = Fraction(1, 40)
BRUTE_FORCE_ERROR = 1e-8
TIE = 1e-9
NEARLY_ONE = 1 - 1e-9


def exact(number):
    return inf if number == inf else Fraction(*map(int, to_rational(number._mpf_)))


def as_fractions(results):
    return {
        name: tuple(map(exact, value)) if name.endswith("bracket") else exact(value)
        for name, value in results.items()
        if value == value
    }


def solve(method, table, tail=USUAL_TAIL, digits=20):
    """An interval for (x1, n1, x2, n2)."""
    return as_fractions(method(*table, tail=Fraction(tail), digits=digits))


def all_tables(n1, n2):
    return [(x1, n1, x2, n2) for x1 in range(n1 + 1) for x2 in range(n2 + 1)]


def _masses(n, p):
    k, p = np.arange(n + 1), np.clip(p, 0, 1)[:, None]
    return comb(n, k) * p**k * (1 - p) ** (n - k)


class Difference:
    """A score test and its inversion, from the definitions. The subclasses change one part each."""

    ends = -NEARLY_ONE, NEARLY_ONE
    grid = np.linspace(-0.9999, 0.9998, 300)

    def first_rate(self, p2, d):
        return p2 + d

    def second_rates(self, d):
        return np.maximum(0, -d), np.minimum(1, 1 - d)

    def first_rate_slope(self, d):
        return 1

    def special_points(self, x1, n1, x2, n2):
        return {0, x1 / n1 - x2 / n2}

    def ordering(self, scores):
        return scores

    def largest_chance(self, members, d):
        """Of a mask over all tables: on a grid of p2, then on finer ones about its best point."""
        low, high = self.second_rates(d)
        for points in (201, 41, 41, 41):
            p2 = np.linspace(low, high, points)
            first = _masses(len(members) - 1, self.first_rate(p2, d))
            chances = ((first @ members) * _masses(len(members.T) - 1, p2)).sum(axis=1)
            best = chances.argmax()
            low, high = p2[max(best - 1, 0)], p2[min(best + 1, points - 1)]
        return chances.max()

    def fitted_rate(self, a, n1, b, n2, d):
        """By bisection on the derivative of the log likelihood."""
        low, high = (end + 0.0 * a for end in self.second_rates(d))
        for _ in range(46):
            r2 = (low + high) / 2
            r1 = self.first_rate(r2, d)
            first = self.first_rate_slope(d) * (a - n1 * r1) * r2 * (1 - r2)
            rising = first + (b - n2 * r2) * r1 * (1 - r1) > 0
            low, high = np.where(rising, r2, low), np.where(rising, high, r2)
        return r2

    def score(self, a, n1, b, n2, d):
        r2 = self.fitted_rate(a, n1, b, n2, d)
        r1 = self.first_rate(r2, d)
        variance = r1 * (1 - r1) / n1 + self.first_rate_slope(d) ** 2 * r2 * (1 - r2) / n2
        return (a / n1 - self.first_rate(b / n2, d)) / np.sqrt(variance)

    def tail(self, table, d):
        x1, n1, x2, n2 = table
        a, b = np.indices((n1 + 1, n2 + 1))
        scores = self.ordering(self.score(a, n1, b, n2, d))
        return scores >= scores[x1, x2] - TIE

    def p_value(self, table, d):
        return self.largest_chance(self.tail(table, d), d)

    def jumps(self, table):
        """Every d at which a grid sees some table's score pass the observed one."""
        x1, n1, x2, n2 = table
        a, b = (counts.reshape(-1, 1) for counts in np.indices((n1 + 1, n2 + 1)))

        def is_in(a, b, d, tie):
            own = self.ordering(self.score(x1, n1, x2, n2, d))
            return self.ordering(self.score(a, n1, b, n2, d)) >= own - tie

        members = is_in(a, b, self.grid, TIE)
        rows, steps = np.nonzero(members[:, 1:] != members[:, :-1])
        low, high = self.grid[steps], self.grid[steps + 1]
        for _ in range(36):
            middle = (low + high) / 2
            same = is_in(a[rows, 0], b[rows, 0], middle, 0) == members[rows, steps]
            low, high = np.where(same, middle, low), np.where(same, high, middle)
        return low

    def first_excess(self, members, start, end, tail):
        if self.largest_chance(members, start) > tail + TIE * tail:
            return start
        if self.largest_chance(members, end) <= tail + TIE * tail:
            return None
        if self.largest_chance(members, start) >= tail:
            return start
        return brentq(lambda d: self.largest_chance(members, d) - tail, start, end, xtol=1e-13)

    def lower_limit(self, table, tail):
        """Try each jump, and each stretch between two jumps, from the left."""
        first, last = self.ends
        if self.p_value(table, first) > tail:
            return round(first)
        points = np.round([*self.special_points(*table), *self.jumps(table)], 11)
        inside = sorted({point for point in points if first < point < last})
        for start, end in pairwise([first, *inside, last]):
            if self.p_value(table, start) > tail + TIE * tail:
                return start
            found = self.first_excess(self.tail(table, (start + end) / 2), start, end, float(tail))
            if found is not None:
                return found
        raise AssertionError("the p-value never passes the tail")


class SantnerSnell(Difference):
    def score(self, a, n1, b, n2, d):
        return a * n2 - b * n1

    def lower_limit(self, table, tail):
        return self.first_excess(self.tail(table, 0), -1, 1, float(tail))


class TwoSided(Difference):
    def ordering(self, scores):
        return abs(scores)

    def lower_limit(self, table, tail):
        return super().lower_limit(table, 2 * tail)


class Ratio(Difference):
    ends = 1e-9, 1e3
    grid = np.geomspace(1e-4, 1e3, 300)

    def first_rate(self, p2, d):
        return p2 * d

    def second_rates(self, d):
        return 0 * d, np.minimum(1, 1 / d)

    def first_rate_slope(self, d):
        return d

    def special_points(self, x1, n1, x2, n2):
        return {1, x1 * n2 / (x2 * n1) if x2 else 1}


SCORE, SANTNER_SNELL, TWO_SIDED, RATIO_SCORE = Difference(), SantnerSnell(), TwoSided(), Ratio()
