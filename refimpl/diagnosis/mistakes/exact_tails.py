"""Imitations of the ways in which exact methods go wrong in their tail probabilities."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from math import isfinite, nan
from typing import Literal

import numpy as np
from scipy import special

from refimpl.catalog import BY_ID, Method
from refimpl.catalog.model import LIMITS
from refimpl.core.case import Case, Inputs, number
from refimpl.core.counts import Floats
from refimpl.diagnosis.fit import ORDINARY_SOLVER, SOLVER_NOISE
from refimpl.diagnosis.hypotheses import Hypothesis, Predict, option_of, reporting
from refimpl.diagnosis.mistakes.levels import tail_of
from refimpl.diagnosis.readings import Number, Reading, Values, distance
from refimpl.float64.restricted import difference_rates

LARGEST_GROUPS = 10**6
"""n1 n2, beyond which the unconditional interval is not imitated."""
LARGEST_SUPPORT = 10**5

_ROOT_WINDOW = 5e-5
_ROOT_SHARE_OF_WINDOW = 0.004
_GRID_POINTS = 257
_EQUAL_SCORE = 1e-9
_EQUAL_LOG_PROBABILITY = 1e-9

Ties = Literal["kept", "floating", "dropped", "by score"]

_LOST_TIES = (
    "some ties are lost in floating point: x1/n1 - x2/n2 is compared as a float, so tables "
    "that tie with the observed one drop out of the tail"
)
_LOST_SCORES = (
    "some ties are lost in floating point: a table whose score equals the observed one's drops out "
    "of the tail, and the search stops where the p-value without it crosses the level"
)
_MISSED_EDGE = (
    "a local search over the nuisance proportion misses the supremum, which often lies on the "
    "edge of its range"
)


def exact_tail_mistakes(method: Method) -> Iterator[Hypothesis]:
    if test := _inverted_test(method):
        yield _inner_crossing(test)
        yield _unconditional("lost_ties", _LOST_SCORES, "by score", local=False)
    if "ordered_by_difference" in method.traits and method.kind == "interval":
        ties = _unconditional("lost_ties", _LOST_TIES, "floating", local=False)
        edge = _unconditional("missed_edge", _MISSED_EDGE, "kept", local=True)
        text = (
            "some ties are lost in floating point, and a local search misses the supremum as well"
        )
        both = _unconditional("lost_ties+missed_edge", text, "floating", local=True)
        text = "the tails leave out all tables that tie with the observed one"
        yield from (ties, edge, replace(both, parts=(ties, edge), separable=True))
        yield _unconditional("ties_excluded", text, "dropped", local=False)
    elif "ordered_by_probability" in method.traits and not method.has_lists:
        text = (
            "some ties are lost, as in floating point: the outcome that is exactly as probable as "
            "the observed one is taken to be more or less so"
        )
        yield reporting("lost_ties", text, _without_tied_outcome)


def _inverted_test(method: Method) -> Method | None:
    """The exact test whose p-value, which need not be monotone, defines an interval."""
    if method.kind != "interval" or not method.cost.enumerates:
        return None
    test = BY_ID.get(f"{method.design}.test.{method.name}")
    is_monotone = "ordered_by_difference" in method.traits
    return test if test and test.null_measure == method.measure and not is_monotone else None


def _inner_crossing(test: Method) -> Hypothesis:
    def limit(reading: Reading, name: str, right: float, correct: Predict) -> float:
        seen, tail = reading.numbers[name], tail_of(reading.case)
        counts = {count: reading.case.inputs[count] for count in test.counts}
        side: Inputs = {"alternative": "greater" if name == "lower" else "less"}
        for window in (max(least, seen.half_step) for least in (2 * SOLVER_NOISE, _ROOT_WINDOW)):
            outwards = -window if name == "lower" else window
            if not (abs(seen.value) < 1 - window and (right - seen.value) / outwards > 1):
                break
            nulls = seen.value + outwards, seen.value - outwards
            cases = [Case(test.id, counts | side | {"null": null}) for null in nulls]
            outer, inner = correct(list(map(Reading, cases)))
            if outer and inner and outer["p_value"] <= tail < inner["p_value"]:
                return seen.value + outwards / 2  # no more digits are claimed than the window's
        return right

    def distort(correct: Predict) -> Predict:
        def predict(readings: Sequence[Reading]) -> list[Values | None]:
            return [
                values
                and values | {k: limit(r, k, values[k], correct) for k in LIMITS if k in r.numbers}
                for r, values in zip(readings, correct(readings), strict=True)
            ]

        return predict

    text = (
        "the search stops at an inner crossing: the p-value does cross the level there, but it is "
        "not monotone, and crosses again farther out"
    )
    return Hypothesis("inner_crossing", text, distort, accuracy=_ROOT_WINDOW, imitates=True)


def log_choose(n: float, k: Floats) -> Floats:
    logs: Floats = special.gammaln(n + 1) - special.gammaln(k + 1) - special.gammaln(n - k + 1)
    return logs


def _without_tied_outcome(reading: Reading, values: Values) -> Values | None:
    case = reading.case
    meaning = option_of(case, "alternative"), option_of(case, "two_sided")
    if meaning != ("two-sided", "smaller_probabilities"):
        return {}
    x, n = (number(case.inputs[name]) for name in ("x1", "n1", "x", "n") if name in case.inputs)
    if n > LARGEST_SUPPORT:
        return None
    if "n2" in case.inputs:
        n2, events = number(case.inputs["n2"]), x + number(case.inputs["x2"])
        outcomes = np.arange(max(0, events - n2), min(n, events) + 1)
        logs = log_choose(n, outcomes) + log_choose(n2, events - outcomes)
    else:
        outcomes = np.arange(n + 1)
        logs = log_choose(n, outcomes) + outcomes * special.logit(option_of(case, "null"))
    logs -= special.logsumexp(logs)
    tied = (abs(logs - logs[outcomes == x]) < _EQUAL_LOG_PROBABILITY) & (outcomes != x)
    lost = float(np.exp(logs[tied]).sum())
    # A tie counts half, and once lost either wholly or not at all.
    if case.method.endswith("mid_p"):
        seen = reading.numbers.get("p_value")
        lost *= -0.5 if seen and seen.value > values["p_value"] else 0.5
    return {"p_value": values["p_value"] - lost}


def _unconditional(id: str, text: str, ties: Ties, local: bool) -> Hypothesis:
    def change(reading: Reading, values: Values) -> Values | None:
        case = reading.case
        x1, n1, x2, n2 = (int(number(case.inputs[name])) for name in ("x1", "n1", "x2", "n2"))
        if not 0 < n1 * n2 <= LARGEST_GROUPS:
            return None
        side = option_of(case, "alternative")
        changes = {}
        for name, open_side in zip(LIMITS, ("less", "greater"), strict=True):
            if (seen := reading.numbers.get(name)) and side != open_side and abs(seen.value) != 1:
                # Each of these faults makes the p-value smaller, and so the interval narrower.
                if (seen.value - values[name]) * (1 if name == "upper" else -1) > _window(seen):
                    return {name: np.inf}
                # Scores tie only in groups of one size, and rounding need not lose the tie.
                is_right = distance(seen, values[name]) <= _window(seen)
                if ties == "by score" and (is_right or n1 != n2 or x1 + x2 == n1):
                    continue
                in_tail = _tables_in_tail((x1, n1, x2, n2), name, ties, seen.value)
                if not in_tail.any():  # every difference is rejected
                    changes[name] = 1.0 if name == "lower" else -1.0
                    continue
                p_value = _p_value_function(in_tail, local)
                changes[name] = root_near(seen, p_value, tail_of(case))
                if not isfinite(changes[name]):
                    return {name: np.inf}  # wherever that limit is, it is not the target's
        return changes

    return replace(
        reporting(id, text, change), accuracy=SOLVER_NOISE, imitates=True, is_costly=True
    )


def _tables_in_tail(table: tuple[int, ...], limit: str, ties: Ties, difference: float) -> Floats:
    """1 for each table in the tail that decides this limit."""
    x1, n1, x2, n2 = table
    first, second = np.meshgrid(np.arange(n1 + 1.0), np.arange(n2 + 1.0), indexing="ij")
    if ties == "floating":
        excess = (first / n1 - second / n2) - (x1 / n1 - x2 / n2)
    elif ties == "by score":
        columns = (first, n1 - first, second, n2 - second, np.full_like(first, difference))
        r1, s1, r2, s2 = difference_rates(*(column.ravel() for column in columns))
        spread = np.sqrt(r1 * s1 / n1 + r2 * s2 / n2).reshape(first.shape)
        scores = (first / n1 - second / n2 - difference) / spread
        excess = scores - scores[x1, x2]
        excess[abs(excess) < _EQUAL_SCORE] = nan
        excess[x1, x2] = 0
    else:
        excess = (first - x1) * n2 - (second - x2) * n1
    excess = excess if limit == "lower" else -excess
    return np.asarray(excess > 0 if ties == "dropped" else excess >= 0, dtype=float)


def _binomial(n: int) -> Callable[[Floats], Floats]:
    events = np.arange(n + 1.0)
    log_ways = log_choose(n, events)

    def probabilities(p: Floats) -> Floats:
        logs = log_ways + special.xlogy(events, p) + special.xlog1py(n - events, -p)
        return np.asarray(np.exp(logs))

    return probabilities


def _p_value_function(in_tail: Floats, local: bool) -> Callable[[float], float]:
    first, second = (_binomial(length - 1) for length in in_tail.shape)

    def on_grid(difference: float, low: float, high: float) -> tuple[Floats, Floats]:
        grid = np.linspace(low, high, _GRID_POINTS)
        p2 = grid[:, None]
        return grid, ((first(np.clip(p2 + difference, 0, 1)) @ in_tail) * second(p2)).sum(axis=1)

    def p_value(difference: float) -> float:
        low, high = max(0.0, -difference), min(1.0, 1 - difference)
        if local and low < high:
            from scipy import optimize  # slow to import

            found = optimize.minimize_scalar(
                lambda p2: -first(p2 + difference) @ in_tail @ second(p2),
                bounds=(low, high),
                method="bounded",
                options={"xatol": ORDINARY_SOLVER},
            )
            return float(-found.fun)
        grid, heights = on_grid(difference, low, high)
        top = int(heights.argmax())
        if not 0 < top < _GRID_POINTS - 1:
            return float(heights[top])
        return float(on_grid(difference, grid[top - 1], grid[top + 1])[1].max())

    return p_value


def _window(seen: Number) -> float:
    return max(_ROOT_WINDOW, seen.tolerance, seen.half_step)


def root_near(seen: Number, function: Callable[[float], float], goal: float) -> float:
    """Where a function of the difference crosses the goal beside the target's limit, or NaN.

    After a local search the function has jumps and several crossings. Which of them a root
    finder lands on says nothing about the fault, so any will do.
    """
    if not abs(seen.value) < 1:
        return nan
    window = _window(seen)
    ends = max(-1.0, seen.value - window), min(1.0, seen.value + window)
    excess = cache(lambda difference: function(difference) - goal)
    if not excess(ends[0]) * excess(ends[1]) <= 0:
        return nan
    from scipy import optimize  # slow to import

    try:
        return float(optimize.brentq(excess, *ends, xtol=_ROOT_WINDOW * _ROOT_SHARE_OF_WINDOW))
    except ValueError:  # the function has no value somewhere between
        return nan
