"""Deliberately wrong software, written from the textbook formulas with nothing of refimpl's.

Only the standard library is imported at the top, so that each starts quickly.
"""

import math
import operator
import os
import time
from fractions import Fraction
from statistics import NormalDist


def quantile(level, alternative):
    return NormalDist().inv_cdf(1 - (1 - level) / (2 if alternative == "two-sided" else 1))


def finish(estimate, lower, upper, alternative, clip, bottom=0.0):
    lower = bottom if alternative == "less" else lower
    upper = 1.0 if alternative == "greater" else upper
    if clip:
        lower, upper = max(lower, bottom), min(upper, 1.0)
    return {"estimate": estimate, "lower": lower, "upper": upper}


def wilson(method, x, n, level, alternative, clip, z=None):
    z = z or quantile(level, alternative)
    centre = (x + z * z / 2) / (n + z * z)
    half = z * math.sqrt(x * (n - x) / n + z * z / 4) / (n + z * z)
    lower, upper = 0.0 if x == 0 else centre - half, 1.0 if x == n else centre + half
    return finish(x / n, lower, upper, alternative, clip)


def wald(method, x, n, level, alternative, clip):
    half = quantile(level, alternative) * math.sqrt(x * (n - x) / n**3)
    return finish(x / n, x / n - half, x / n + half, alternative, clip)


def wald_difference(method, x1, n1, x2, n2, level, alternative, clip):
    estimate = x1 / n1 - x2 / n2
    variance = x1 * (n1 - x1) / n1**3 + x2 * (n2 - x2) / n2**3
    half = quantile(level, alternative) * math.sqrt(variance)
    return finish(estimate, estimate - half, estimate + half, alternative, clip, bottom=-1.0)


def score_test(method, x, n, null, alternative):
    z = (x - n * null) / math.sqrt(n * null * (1 - null))
    tails = {"less": NormalDist().cdf(z), "greater": NormalDist().cdf(-z)}
    return {"statistic": z, "p_value": tails.get(alternative, 2 * min(tails.values()))}


def binomial(k, n, p):
    return math.comb(n, k) * p**k * (1 - p) ** (n - k)


def bisect(rising, low, high, width):
    while high - low > width:
        middle = (low + high) / 2
        low, high = (low, middle) if rising(middle) > 0 else (middle, high)
    return (low + high) / 2


def each(result, change, names=("estimate", "lower", "upper")):
    return {name: change(value) if name in names else value for name, value in result.items()}


# Mistakes that have an explanation.


def groups_swapped(method, x1, n1, x2, n2, **options):
    return wald_difference(method, x2, n2, x1, n1, **options)


def groups_swapped_in_percent(method, **inputs):
    return each(groups_swapped(method, **inputs), lambda value: value * 100)


def events_swapped(method, x, n, **options):
    return wilson(method, n - x, n, **options)


def limits_swapped(method, **inputs):
    result = wilson(method, **inputs)
    return result | {"lower": result["upper"], "upper": result["lower"]}


def percent(method, **inputs):
    return each(wilson(method, **inputs), lambda value: value * 100)


def never_clipped(method, clip, **inputs):
    return wald(method, clip=False, **inputs)


def always_clipped(method, clip, **inputs):
    return wald(method, clip=True, **inputs)


def one_sided_quantile(method, **inputs):
    return wilson(method, z=NormalDist().inv_cdf(inputs["level"]), **inputs)


def two_sided_quantile(method, **inputs):
    return wilson(method, z=quantile(inputs["level"], "two-sided"), **inputs)


def p_value_not_doubled(method, **inputs):
    result = score_test(method, **inputs)
    return each(result, lambda p: p / 2, ["p_value"] * (inputs["alternative"] == "two-sided"))


def sides_swapped(method, alternative, **inputs):
    other = {"less": "greater", "greater": "less"}.get(alternative, alternative)
    return score_test(method, alternative=other, **inputs)


def null_ignored(method, null, **inputs):
    return score_test(method, null=0.5, **inputs)


def chi_square_for_z(method, **inputs):
    return each(score_test(method, **inputs), lambda z: z * z, ["statistic"])


def level_ignored(method, level, **inputs):
    return wilson(method, level=0.95, **inputs)


def always_ninety(method, level, **inputs):
    return wilson(method, level=0.9, **inputs)


def alpha_for_level(method, level, **inputs):
    return wilson(method, level=1 - level, **inputs)


def plain_jeffreys(method, x, n, level, **_):
    from scipy.special import betaincinv

    lower, upper = betaincinv(x + 0.5, n - x + 0.5, [(1 - level) / 2, (1 + level) / 2])
    return {"lower": lower, "upper": upper}


def capped_correction(method, level, alternative, clip, cap_correction, **counts):
    plain = wald_difference(method, **counts, level=level, alternative=alternative, clip=False)
    estimate, lower, upper = plain.values()
    extra = min(abs(estimate), (1 / counts["n1"] + 1 / counts["n2"]) / 2)
    return finish(estimate, lower - extra, upper + extra, alternative, clip, bottom=-1.0)


def always_196(method, **inputs):
    return wilson(method, z=1.96, **inputs)


def z_from_a_table(method, **inputs):
    return wilson(method, z=round(quantile(inputs["level"], inputs["alternative"]), 2), **inputs)


def rounded(method, **inputs):
    return each(wilson(method, **inputs), lambda value: round(value, 3), ("lower", "upper"))


def truncated(method, **inputs):
    return each(wilson(method, **inputs), lambda value: int(value * 1e4) / 1e4)


def centre_as_estimate(method, **inputs):
    z = quantile(inputs["level"], inputs["alternative"])
    centre = (inputs["x"] + z * z / 2) / (inputs["n"] + z * z)
    return wilson(method, **inputs) | {"estimate": centre}


def correction_dropped_at_one_half(method, x, n, **options):
    if 2 * x == n:
        return wilson(method, x, n, **options)
    lower = wilson(method, max(x - 0.5, 0), n, **options)["lower"]
    upper = wilson(method, min(x + 0.5, n), n, **options)["upper"]
    return {"estimate": x / n, "lower": lower, "upper": upper}


def wald_in_small_samples(method, x, n, **options):
    return (wald if n < 8 else wilson)(method, x, n, **options)


def pairing_ignored(method, a, b, c, d, **options):
    n = a + b + c + d
    return wald_difference(method, a + b, n, a + c, n, **options)


def strata_ignored(method, x1, n1, x2, n2, **options):
    return wald_difference(method, sum(x1), sum(n1), sum(x2), sum(n2), **options)


def half_added(method, x1, n1, x2, n2, level, alternative, clip):
    cells = [count + 0.5 for count in (x1, n1 - x1, x2, n2 - x2)]
    ratio = cells[0] * cells[3] / (cells[1] * cells[2])
    factor = math.exp(quantile(level, alternative) * math.sqrt(sum(1 / cell for cell in cells)))
    return {"estimate": ratio, "lower": ratio / factor, "upper": ratio * factor}


def smaller_probabilities(method, x, n, null, **_):
    chances = [binomial(k, n, Fraction(str(null))) for k in range(n + 1)]
    return {"p_value": float(sum(chance for chance in chances if chance <= chances[x]))}


def fisher_by_logarithms(method, x1, n1, x2, n2, **_):
    m = x1 + x2
    margins = sum(math.lgamma(total + 1) for total in (n1, n2, m, n1 + n2 - m))
    logs = {}
    for k in range(max(0, m - n2), min(n1, m) + 1):
        logs[k] = margins
        for count in (k, n1 - k, m - k, n2 - m + k, n1 + n2):
            logs[k] -= math.lgamma(count + 1)
    return {"p_value": sum(math.exp(value) for value in logs.values() if value <= logs[x1])}


def clopper_pearson(method, x, n, level, alternative, clip, width=1e-12):
    tail = (1 - level) / 2

    def at_least(k, p):
        return sum(binomial(i, n, p) for i in range(k, n + 1))

    lower = bisect(lambda p: at_least(x, p) - tail, 0, 1, width) if x else 0.0
    upper = bisect(lambda p: at_least(x + 1, p) - 1 + tail, 0, 1, width) if x < n else 1.0
    return {"estimate": x / n, "lower": lower, "upper": upper}


def loose_solver(method, **inputs):
    return clopper_pearson(method, width=1e-3, **inputs)


def unconditional(x1, n1, x2, n2, level, divide, supremum, beyond=operator.ge):
    """Santner and Snell's interval. The upper limit is the lower one of the negated statistic."""
    tables = [(i, j) for i in range(n1 + 1) for j in range(n2 + 1)]
    seen = divide(x1, n1) - divide(x2, n2)
    limits = {}
    for name, sign in (("lower", 1), ("upper", -1)):
        tail = [
            (i, j) for i, j in tables if beyond(sign * (divide(i, n1) - divide(j, n2)), sign * seen)
        ]

        def excess(signed, tail=tail, sign=sign):
            d = sign * signed

            def chance(p):
                first = [binomial(i, n1, p + d) for i in range(n1 + 1)]
                second = [binomial(j, n2, p) for j in range(n2 + 1)]
                return sum(first[i] * second[j] for i, j in tail)

            return supremum(chance, max(0, -d), min(1, 1 - d)) - (1 - level) / 2

        limits[name] = sign * bisect(excess, -1, 1, 1e-7)
    return limits


def over_the_whole_range(function, low, high):
    for _ in range(3):
        grid = [low + (high - low) * step / 12 for step in range(13)]
        best = max(range(13), key=lambda step: function(grid[step]))
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, 12)]
    return function(grid[best])


def like_r_optimize(function, low, high):
    from scipy.optimize import fminbound

    return function(fminbound(lambda p: -function(p), low, high, xtol=1.22e-4))


def lost_ties(method, x1, n1, x2, n2, level, **_):
    return unconditional(x1, n1, x2, n2, level, lambda x, n: x / n, over_the_whole_range)


def missed_edge(method, x1, n1, x2, n2, level, **_):
    return unconditional(x1, n1, x2, n2, level, Fraction, like_r_optimize)


def lost_ties_and_missed_edge(method, x1, n1, x2, n2, level, **_):
    return unconditional(x1, n1, x2, n2, level, lambda x, n: x / n, like_r_optimize)


def ties_excluded(method, x1, n1, x2, n2, level, **_):
    return unconditional(x1, n1, x2, n2, level, Fraction, over_the_whole_range, beyond=operator.gt)


def wald_rounded(method, **inputs):
    return each(wald(method, **inputs), lambda value: round(value, 3))


def two_faults(method, x, n, **options):
    return (percent if n == 12 else limits_swapped)(method, x=x, n=n, **options)


# Mistakes that have none.


def constant_bias(method, **inputs):
    return each(wilson(method, **inputs), lambda value: value + 1e-4, ("lower", "upper"))


def slightly_narrow(method, **inputs):
    return wilson(method, z=0.998 * quantile(inputs["level"], inputs["alternative"]), **inputs)


def wrong_at_one_edge(method, x, n, **options):
    result = wilson(method, x, n, **options)
    return result | {"upper": 3 / (n + 3)} if x == 0 else result


def unknown_formula(method, x, n, **options):
    """At x = n/2 it happens to be Wald's interval."""
    lean = (x / n - 0.5) / n
    return each(wald(method, x, n, **options), lambda value: value - lean, ("lower", "upper"))


def nan_at_zero(method, x, n, **options):
    return wilson(method, x, n, **options) | ({"lower": math.nan} if x == 0 else {})


def raises(method, x, n, **options):
    return wilson(method, x, n, **options) | {"estimate": x / n * (n - x) / (n - x)}


def crashes(method, x, n, **options):
    if x == 2:
        os._exit(3)
    return wilson(method, x, n, **options)


def hangs(method, x, n, **options):
    if x == 2:
        time.sleep(600)
    return wilson(method, x, n, **options)


def silent(method, x, n, **options):
    return None if x == 2 else wilson(method, x, n, **options)
